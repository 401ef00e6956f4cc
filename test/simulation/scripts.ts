// Scripts that only a long run draws, each of which has found a fault. A step is "kind phone a b".
import type { Conventions } from './conventions';
import type { Step } from './steps';

export const PLAIN: Conventions = {
  failures: 'status', routes: 'rest', ids: 'client', idKind: 'digits', guard: 'version', updates: 'whole', bodies: 'plain',
  ignoresKeys: false, summaries: false, omitsNulls: false, terse: false, extraArrays: false, slow: false,
  repeatsTitles: false, namesList: false, idempotent: false, merge: false, v2: false,
};

const SCRIPTS: Record<string, [Partial<Conventions>, string]> = {
  'a delete of a record that has come back': [
    { routes: 'calls', ids: 'record', guard: 'none', ignoresKeys: true, terse: true, merge: true, v2: true, namesList: true },
    `delete 1 18 7, restart 1 21 3, release 1 30 10, edit 0 20 17, saveForm 1 30 2, mend 0 15 22, create 0 18 14,
    openForm 0 23 18, edit 0 17 15, saveForm 0 16 4, saveForm 0 6 13, edit 0 20 31, restore 0 8 1, mishap 0 5 13,
    mend 0 22 11, offline 1 19 25, create 0 25 4, release 0 9 11, mend 1 12 0, openForm 0 10 29, mishap 1 6 19,
    offline 1 24 8, poll 0 29 27, offline 1 4 5, poll 1 0 27, firewall 0 8 0, mishap 0 31 29, offline 1 6 16,
    edit 0 26 23, mishap 1 28 6, answer 1 18 2, delete 0 27 15, mend 0 0 11, backUp 0 8 17, edit 0 28 6,
    release 0 15 16, mishap 1 7 28, wait 1 26 15, restart 1 16 19`,
  ],
  'a null that a list leaves out after a restore': [
    { failures: 'code', routes: 'fewCalls', guard: 'none', ignoresKeys: true, omitsNulls: true, terse: true, merge: true, namesList: true },
    `release 1 17 2, mend 1 11 30, mishap 0 6 24, firewall 0 6 0, saveForm 0 4 3, edit 1 29 5, edit 1 17 6,
    openForm 1 17 14, edit 0 21 28, mishap 0 1 5, edit 0 22 28, mishap 1 20 20, mishap 0 2 16, saveForm 1 23 5,
    poll 1 2 26, firewall 1 17 0, lock 1 20 25, firewall 0 27 0, expire 0 10 9, fuse 1 11 18, restore 1 31 17,
    mishap 0 10 25, mend 1 16 9, openForm 1 17 2, edit 1 27 31, release 1 20 22, edit 1 21 13, mishap 1 19 4,
    lock 0 15 1, restore 1 24 3, offline 0 16 26, create 1 2 28, saveForm 0 23 13, edit 1 3 22, expire 1 25 9,
    saveForm 0 2 5, edit 1 2 0, saveForm 0 18 2, mishap 1 6 19, answer 1 17 2, proxy 0 23 27, edit 0 0 26,
    edit 1 25 21, proxy 0 11 30, proxy 1 2 27, mend 0 23 3`,
  ],
  'a value under a waiting edit': [
    { failures: 'code', routes: 'calls', ids: 'nowhere', ignoresKeys: true, summaries: true, terse: true, merge: true, namesList: true },
    `create 0 20 1, poll 0 28 23, edit 1 23 23, firewall 0 19 0, create 0 5 10, saveForm 1 19 27, edit 1 17 16,
    mend 1 30 9, answer 1 4 2, restore 1 21 30, mishap 0 13 24, saveForm 1 26 24, edit 1 9 21, edit 0 1 27,
    fuse 0 20 27, mishap 1 18 16, openForm 1 2 3, release 1 28 29, poll 0 0 4, mend 0 28 24, release 0 2 8,
    edit 1 3 27, create 1 20 29, edit 1 10 13, mishap 1 21 28, saveForm 0 11 15, wait 1 1 30, fuse 1 17 10,
    edit 0 5 12, poll 1 15 7, answer 0 17 0, wait 1 22 13`,
  ],
  'a value that a colleague clears while a late read is on its way': [
    { omitsNulls: true },
    'openForm 0 19 15, mishap 1 2 5, edit 1 25 5, saveForm 0 20 4, poll 1 0 24, restart 1 28 28',
  ],
  'a value that a restore brings back, and a colleague clears': [
    { summaries: true, omitsNulls: true },
    'edit 0 8 28, restore 1 18 18, openForm 0 6 27, edit 1 4 3',
  ],
  'a repeated create that meets its own id, changed by a colleague': [
    { ignoresKeys: true },
    `create 0 16 14, mishap 1 15 9, create 1 29 2, create 0 0 0, edit 0 28 31, delete 1 0 12, delete 1 12 16,
    edit 1 25 19`,
  ],
  'a value in a dropped conflict, which a restore has taken away': [
    { summaries: true, omitsNulls: true },
    'delete 0 11 21, edit 1 19 9, restore 1 26 26, answer 1 5 2, create 1 19 3',
  ],
  'a value from the read of one record, which a restore has taken away': [
    { omitsNulls: true },
    'edit 1 1 29, openForm 0 29 22, restore 0 5 16, create 0 19 3',
  ],
  'a value from another list, which a restore has taken away': [
    { omitsNulls: true, merge: true },
    'edit 0 5 2, edit 1 5 5, poll 0 27 1, restore 1 15 4, create 1 5 10',
  ],
  'a deleted record that only a result code and a list of a query tell of': [
    { failures: 'code', routes: 'fewCalls' },
    'delete 1 4 0, edit 0 22 18',
  ],
  'a repeated create that was made before any list had come': [
    { failures: 'code', routes: 'fewCalls', ignoresKeys: true, slow: true },
    'stall 0 31 25, create 0 28 14, restart 0 27 29',
  ],
  'an edit that is kept while the disk is still full': [
    { ids: 'location' },
    `mishap 1 10 13, create 1 26 21, mishap 1 17 2, edit 1 17 17, fill 1 6 3, create 1 18 0, answer 1 29 11,
    mend 1 25 21, fuse 1 5 11, release 1 18 31`,
  ],
  'a value that goes back to what a stored read has': [
    { summaries: true },
    'edit 0 14 17, restore 0 5 22',
  ],
  'an action whose refusal is lost, and then replayed': [
    {},
    'mishap 0 6 3, lock 0 15 0, perform 0 13 4',
  ],
  'a record that is made again, with a value that its body function changes': [
    { ids: 'nowhere', summaries: true, bodies: 'named' },
    'firewall 0 31 18, edit 0 19 11, delete 1 1 8, edit 0 7 11',
  ],
  'a problem of a row that then turns out to be a new record of ours': [
    { ids: 'nowhere', slow: true },
    `mend 0 27 22, poll 0 18 30, mishap 1 5 15, release 1 0 20, answer 0 2 25, create 1 20 28, lock 0 16 14,
    release 0 8 3, restart 1 6 13, edit 0 11 23, edit 0 2 27, edit 0 24 31, edit 0 25 12, delete 1 14 28`,
  ],
  'an edit of the row of a new record, while its id is still sought': [
    { ids: 'count', slow: true },
    `proxy 0 19 19, create 1 29 3, proxy 1 7 9, backUp 1 9 0, poll 0 31 18, edit 1 16 23, answer 0 11 3,
    proxy 1 17 17, mend 1 17 0, create 0 2 17, mishap 0 8 21, answer 1 13 22, poll 0 19 3, mend 0 6 11,
    openForm 0 18 13, mend 1 31 5, saveForm 0 22 26, saveForm 1 13 21, edit 1 31 16, offline 1 16 17,
    mend 1 20 26, saveForm 0 13 4, openForm 1 14 3, fill 0 9 22, edit 1 8 24, wait 0 2 2`,
  ],
  'a reference to a record that was made again under a new id': [
    { routes: 'calls', ids: 'nowhere', idKind: 'text', bodies: 'branching' },
    `create 1 19 4, mishap 1 17 0, restart 0 0 2, delete 0 10 23, offline 1 0 13, edit 1 4 5, openForm 1 8 31,
    saveForm 1 29 14, edit 1 28 21, mend 1 17 23, edit 1 3 19, answer 1 8 1`,
  ],
  'a row that shows apart from its record, whose id a slow search has just found': [
    { routes: 'fewCalls', ids: 'bare', slow: true },
    `offline 0 7 24, create 0 24 12, edit 0 26 2, offline 1 19 27, edit 1 25 13, firewall 0 21 14, mend 0 14 7,
    fuse 0 24 23, create 0 13 24, mishap 1 29 4, perform 0 29 11`,
  ],
  'an older equal row, and a second create that the list is too old to have': [
    { ids: 'nowhere', slow: true, repeatsTitles: true },
    'create 1 19 29, delete 1 18 2, create 1 18 21, create 1 10 30, edit 1 7 12',
  ],
  'an equal row of a colleague among several of ours, one of which has changed': [
    { ids: 'nowhere', repeatsTitles: true, idempotent: true },
    `create 0 8 23, mishap 1 20 11, create 1 10 19, create 1 0 23, create 1 6 24, edit 1 7 30, restart 1 29 15,
    create 1 13 26, edit 0 28 30, edit 0 20 6`,
  ],
  'a problem that is let go and held again': [
    { ids: 'count', slow: true, repeatsTitles: true },
    `proxy 1 16 21, answer 0 30 26, create 1 15 2, expire 1 30 15, answer 0 16 6, firewall 0 3 30, restore 0 5 17,
    release 0 7 12, create 1 19 13, firewall 1 11 9, poll 1 20 7, create 0 1 29, create 0 11 17, delete 0 11 13,
    create 1 19 24, edit 1 2 29`,
  ],
  'two equal rows, of which ours then changes': [
    { ids: 'count', slow: true, repeatsTitles: true },
    'create 1 28 9, edit 1 13 24, edit 1 29 17',
  ],
  'three rows of one create, and an older one with its title': [
    { ids: 'nowhere', ignoresKeys: true, summaries: true, slow: true, repeatsTitles: true },
    'stall 0 20 23, create 0 20 3, delete 0 10 21',
  ],
  'a row with the same title in a list that the new record is not in': [
    { ids: 'nowhere', slow: true, repeatsTitles: true },
    'offline 0 17 8, saveForm 0 4 22, create 0 1 18, edit 0 0 0, poll 0 28 6, create 1 6 2, edit 1 20 2',
  ],
  'a create that arrived twice, and a later one with its values': [
    { ids: 'count', ignoresKeys: true, slow: true, repeatsTitles: true },
    'mishap 1 18 15, create 1 22 27, perform 1 14 8, create 1 4 2',
  ],
};

function readStep(text: string): Step {
  const [kind, ...numbers] = text.trim().split(' ');
  const [phone, a, b] = numbers.map(Number);
  return { kind, phone, a, b };
}

export const rareScripts = Object.entries(SCRIPTS)
  .map(([title, [unusual, steps]]) => ({ title, is: { ...PLAIN, ...unusual }, steps: steps.split(',').map(readStep) }));

/** A script as it would stand above. */
export function describeScript(steps: Step[], is: Conventions) {
  const unusual = Object.entries(is).filter(([key, value]) => value !== PLAIN[key as keyof Conventions]);
  const values = unusual.map(([key, value]) => `${key}: ${typeof value === 'string' ? `'${value}'` : value}`);
  return `{ ${values.join(', ')} }, '${steps.map(({ kind, phone, a, b }) => `${kind} ${phone} ${a} ${b}`).join(', ')}'`;
}
