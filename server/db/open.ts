import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { StartupError } from '../StartupError';
import { Database } from './Database';
import { sql } from './sql';
import { MIGRATIONS } from './migrations';

/** "HYDR", in the file's header. It keeps the migrations away from another program's database. */
const APPLICATION_ID = 0x48594452;

interface Header {
  version: number;
  application: number;
  tables: number;
}

/** Opens or makes the database in `dataDir`, and brings its schema up to date. */
export function openDatabase(dataDir: string, migrations = MIGRATIONS): Database {
  const file = resolve(dataDir, 'survey.db');
  let db: Database | undefined;
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    db = new Database(file);
    prepare(db, migrations);
    return db;
  } catch (cause) {
    db?.close();
    throw new StartupError(`Cannot use the database ${file}: ${explain(cause as NodeJS.ErrnoException)}`, { cause });
  }
}

function prepare(db: Database, migrations: readonly string[]): void {
  // First, since even the change of journal mode writes to the file.
  schemaVersion(db, migrations.length);
  // FULL syncs the log on each commit, so that an acknowledged write also survives a power cut.
  db.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON');
  db.write(() => {
    for (const migration of migrations.slice(schemaVersion(db, migrations.length))) db.exec(migration);
    db.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${migrations.length}`);
  });
}

function schemaVersion(db: Database, latest: number): number {
  const [{ version, application, tables }] = db.all<Header>(sql`
    SELECT user_version AS version, application_id AS application, (SELECT count(*) FROM sqlite_schema) AS tables
    FROM pragma_user_version, pragma_application_id`);
  if (application !== APPLICATION_ID && (tables > 0 || version > 0)) {
    throw new Error('it belongs to another program. Choose another data folder.');
  }
  if (version > latest) {
    throw new Error(`a newer Hydrant wrote it (schema ${version}; this one reads up to ${latest}). Upgrade Hydrant.`);
  }
  return version;
}

function explain({ code, message }: NodeJS.ErrnoException): string {
  if (code === 'EEXIST' || code === 'ENOTDIR') return 'the data folder is a file.';
  if (code === 'SQLITE_NOTADB' || code === 'SQLITE_CORRUPT') {
    return 'it is damaged, or is not an SQLite file. Restore a backup, or choose another data folder.';
  }
  if (code === 'EACCES' || code?.startsWith('SQLITE_READONLY') || message.startsWith('ConnectionFailed')) {
    return 'it cannot be opened for writing. Check the permissions of the file and its folder.';
  }
  return message;
}
