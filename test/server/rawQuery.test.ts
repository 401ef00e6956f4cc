import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { Type } from 'class-transformer';
import { IsBoolean, IsDate, IsInt, IsNumber, IsNumberString, IsOptional, IsString } from 'class-validator';
import { Database } from '../../server/db/Database';
import { IsBigInt, RowValidationError, withValidatedQueries } from '../../server/index';
import { tempDir } from './support';

class FileRow {
  @IsString() name!: string;
  @IsInt() size: number = 0;
}
class NumberSum {
  @Type(() => Number) @IsInt() total!: number;
}
class BigSum {
  @IsBigInt() total!: bigint;
}
class TextSum {
  @IsNumberString() total!: string;
}

describe('raw queries on SQLite', () => {
  const db = withValidatedQueries(new Database(join(tempDir(), 'files.db')));
  db.exec(`CREATE TABLE files (name, size); INSERT INTO files VALUES ('a', 1), ('b', 2), ('c', 'large');
    CREATE TABLE big (n); INSERT INTO big VALUES (9007199254740991), (2)`);

  it('gives validated instances', async () => {
    const rows = await db.$queryRaw`SELECT * FROM files WHERE size <= ${2}`.as(FileRow);
    assert.ok(rows.every((row) => row instanceof FileRow));
    assert.deepEqual(rows.map((row) => [row.name, row.size]), [['a', 1], ['b', 2]]);
  });

  it('binds values, so that text stays text', async () => {
    const name = "a' OR '1'='1";
    assert.deepEqual(await db.$queryRaw`SELECT * FROM files WHERE name = ${name}`.as(FileRow), []);
    assert.deepEqual(await db.$queryRaw`SELECT ${name} AS name, ${true} AS yes`, [{ name, yes: 1n }]);
    assert.throws(() => db.$queryRaw('SELECT 1' as any), /template tag/);
    await assert.rejects(db.$queryRaw`SELECT ${{} as any}`, /cannot be bound/);
  });

  it('names the row and the field of a changed type', async () => {
    await assert.rejects(db.$queryRaw`SELECT * FROM files`.as(FileRow), (error) => {
      assert.ok(error instanceof RowValidationError);
      assert.equal(error.row, 2);
      assert.equal(error.message, 'Row 2 is not a valid FileRow: size: size must be an integer number');
      return true;
    });
  });

  it('notices a renamed or added column, despite a default', async () => {
    await assert.rejects(db.$queryRaw`SELECT name, size AS bytes FROM files`.as(FileRow), /Row 0 .*column size is missing/);
    await assert.rejects(db.$queryRaw`SELECT *, 1 AS age FROM files`.as(FileRow), /Row 0 .*property age should not exist/);
  });

  it('gives a 64-bit sum exactly, or an error', async () => {
    const sum = () => db.$queryRaw`SELECT sum(n) AS total FROM big`;
    assert.equal((await sum().as(BigSum))[0].total, 9007199254740993n);
    assert.equal((await sum().as(TextSum))[0].total, '9007199254740993');
    await assert.rejects(sum().as(NumberSum), /total is beyond 2\^53/);
    await assert.rejects(db.$queryRaw`SELECT sum(${2n ** 62n}) AS total FROM big`.as(BigSum), /overflow/);
  });

  it('reads booleans, dates and nulls', async () => {
    class Flags {
      @IsBoolean() done!: boolean;
      @Type(() => Date) @IsDate() at!: Date;
      @IsOptional() @IsNumber() mean!: number | null;
    }
    const [row] = await db.$queryRaw`SELECT 1 AS done, 86400000 AS at, NULL AS mean`.as(Flags);
    assert.deepEqual({ ...row }, { done: true, at: new Date('1970-01-02'), mean: null });
  });
});

describe('raw queries on another client', () => {
  class LazyClient {
    #calls: unknown[][] = [];
    constructor(private readonly total: unknown) {}
    calls() {
      return this.#calls;
    }
    $queryRaw(strings: TemplateStringsArray, ...values: unknown[]): PromiseLike<unknown> {
      return {
        then: (resolve, reject) => {
          this.#calls.push([strings.join('?'), ...values]);
          return Promise.resolve([{ total: this.total }]).then(resolve, reject);
        },
      };
    }
  }
  const sumOf = (total: unknown) => withValidatedQueries(new LazyClient(total)).$queryRaw`SELECT`;

  it('keeps a lazy query lazy, runs it once, and leaves other methods working', async () => {
    const db = withValidatedQueries(new LazyClient(3n));
    const query = db.$queryRaw`SELECT ${'x'}`;
    assert.deepEqual(db.calls(), []);
    assert.equal((await query.as(NumberSum))[0].total, 3);
    assert.deepEqual(db.calls(), [['SELECT ?', 'x']]);
  });

  it('is exact or fails with sums that come as decimals, as text or already rounded', async () => {
    const decimal = { toFixed: () => '9007199254740993' };
    for (const total of [decimal, '9007199254740993']) assert.equal((await sumOf(total).as(BigSum))[0].total, 9007199254740993n);
    for (const total of [decimal, '9007199254740993', 2 ** 53]) await assert.rejects(sumOf(total).as(NumberSum), /beyond 2\^53/);
    await assert.rejects(sumOf(2 ** 53).as(BigSum), /must be a bigint/);
  });
});
