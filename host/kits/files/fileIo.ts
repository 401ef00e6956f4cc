// The promise and Sync forms of @ohos.file.fs.
import { onlyOptions, strictKit, UnsupportedError } from '../strict';
import { DESCRIPTOR_CALLS, OpenMode } from './descriptors';
import { mounted, persist, slowDisk } from './disk';
import { fail } from './errors';
import { PATH_CALLS } from './paths';

type Call = (...args: unknown[]) => unknown;

function checkArguments(name: string, args: unknown[]): void {
  for (const arg of args.slice(1)) {
    if (typeof arg === 'function') throw new UnsupportedError(`fileIo.${name} with a callback`);
    if (arg?.constructor !== Object) continue;
    onlyOptions(`fileIo.${name}`, arg as object, name === 'read' || name === 'write' ? ['offset', 'length'] : []);
  }
}

/** The device keeps only the address of a buffer that it is to write, and writes rubbish if that has been collected. */
function heldWeakly(arg: unknown): unknown {
  return arg instanceof ArrayBuffer ? new WeakRef(arg) : arg;
}

function takenBack(arg: unknown): unknown {
  const value = arg instanceof WeakRef ? arg.deref() : arg;
  if (value === arg || value !== undefined) return value;
  throw new Error('The buffer of fileIo.write was collected before it was written. Hold it until the write has settled');
}

function bothForms(name: string, call: Call): [string, Call][] {
  const perform = async (args: unknown[]): Promise<unknown> => {
    await mounted();
    if (name === 'write') await slowDisk.delay?.();
    const result = call(...args.map(takenBack));
    await persist().catch(() => fail('full'));
    return result;
  };
  const later: Call = async (...args) => {
    checkArguments(name, args);
    return perform(name === 'write' ? args.map(heldWeakly) : args);
  };
  const atOnce: Call = (...args) => {
    checkArguments(name, args);
    const result = call(...args);
    void persist();
    return result;
  };
  return [[name, later], [`${name}Sync`, atOnce]];
}

const calls = Object.entries({ ...PATH_CALLS, ...DESCRIPTOR_CALLS });

export const fileIo = strictKit('fileIo', {
  OpenMode: strictKit('fileIo.OpenMode', OpenMode),
  ...Object.fromEntries(calls.flatMap(([name, call]) => bothForms(name, call as Call))),
});
