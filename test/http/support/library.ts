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

let onRcp: Promise<Library> | undefined;

/** The same, with `RcpTransport` as the default, on the host's stand-in for that kit. */
export function loadOnRcp() {
  setHttpEngine(nodeEngine);
  return (onRcp ??= compileForNode<Library>(`
    import { installTransport } from './hydrant/src/main/ets/core/http/defaultTransport';
    import { RcpTransport } from './hydrant_rcp/Index';
    installTransport(new RcpTransport());
    export * from './hydrant/src/main/ets/core/index';
  `).then((run) => run()));
}

/** Declares the same tests over each transport. `lib` is filled in before the first of them runs. */
export function onEachTransport(title: string, declare: (lib: Library, transport: 'fetch' | 'kit' | 'rcp') => void) {
  describe(`${title}, over fetch`, () => declare(core, 'fetch'));
  for (const [transport, name, load] of [['kit', '@kit.NetworkKit', loadOnKits], ['rcp', 'rcp', loadOnRcp]] as const) {
    describe(`${title}, over ${name}`, () => {
      const lib = {} as Library;
      before(async () => void Object.assign(lib, await load()));
      declare(lib, transport);
    });
  }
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
