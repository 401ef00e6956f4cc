export { JsonError } from './JsonError';
export { parseJson } from './parseJson';
