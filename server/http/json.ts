// The library's reader and writer: they keep a 64-bit integer in `attributes` exact, where JSON.parse rounds it.
export { JsonError } from '../../hydrant/src/main/ets/core/json/JsonError';
export { parseJson as readJson } from '../../hydrant/src/main/ets/core/json/parseJson';
export { stringify as writeJson } from '../../hydrant/src/main/ets/core/json/stringify';
