import { before, describe } from 'node:test';
import { compileForNode } from '../../../host/compile/load';
import { setHttpEngine } from '../../../host/kits/http/engine';
import { nodeEngine } from '../../../host/relay/nodeEngine';
import * as core from '../../../hydrant/src/main/ets/core/index';

export type Library = typeof core;

let onKits: Promise<Library> | undefined;

/** The library as an app has it: on the kits, with the web's globals hidden. */
export function loadOnKits() {
  setHttpEngine(nodeEngine);
  return (onKits ??= compileForNode<Library>(`
    import { installKits } from './hydrant/src/main/ets/platform/install';
    installKits();
    export * from './hydrant/src/main/ets/core/index';
  `).then((run) => run()));
}

/** Declares the same tests over both transports. `lib` is filled in before the first of them runs. */
export function onBothTransports(title: string, declare: (lib: Library, transport: 'fetch' | 'kit') => void) {
  describe(`${title}, over fetch`, () => declare(core, 'fetch'));
  describe(`${title}, over @kit.NetworkKit`, () => {
    const lib = {} as Library;
    before(async () => void Object.assign(lib, await loadOnKits()));
    declare(lib, 'kit');
  });
}

/** Each copy of the library knows only the classes that its own decorators have seen. */
export function definePerson({ Id, Min, Nested }: Library) {
  class Pet {
    name = '';
  }
  class Person {
    @Id() id: number = 0;
    name = '';
    @Min(0) age: number = 0;
    @Nested(() => Pet) pet: Pet = new Pet();
  }
  return { Person, Pet };
}
