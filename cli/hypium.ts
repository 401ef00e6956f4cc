// `npm run test:unit` and `npm run test:ui`: `hydrant test` for one kind, on this project and with its server.
import { ROOT } from '../host/paths';
import { runAsProcess } from './run';
import { testCommand } from './test';

const [kind, ...flags] = process.argv.slice(2);
runAsProcess(() => testCommand([`--${kind}`, '--server', '--project', ROOT, ...flags]));
