// Calls a generated function with values that a sampler takes from the description, and checks what it read.
import assert from 'node:assert/strict';
import { sample } from 'openapi-sampler';
import type { Generated } from '../../cli/generate/generate';
import { allFields, fieldNames, namesOfFields, type Operation, type Type } from '../../generator/src/main/ets/index';

const sampleOf = (schema: any, options = {}): any => sample(schema ?? {}, { quiet: true, ...options });

/** The operation and its parameters, in a description whose references have been followed. */
export function nodeOf(description: any, { source }: Operation) {
  const [, , path, method] = source.split('/').map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
  const item = description.paths[path];
  return { ...item[method], parameters: [...item.parameters ?? [], ...item[method].parameters ?? []] };
}

function schemaIn(holder: any) {
  const content = Object.entries<any>(holder?.content ?? {});
  return holder?.schema ?? (content.find(([type]) => /json|\*/.test(type)) ?? content[0])?.[1].schema;
}

export function sampleReply(node: any) {
  const [status, response] = Object.entries<any>(node.responses ?? {}).find(([code]) => code.startsWith('2')) ?? ['200', node.responses?.default];
  const schema = schemaIn(response);
  return { status: Number(status) || 200, json: schema && sampleOf(schema, { skipWriteOnly: true }) };
}

/** A value for each parameter by its key, and the body. */
export function sampleRequest(node: any) {
  const values: Record<string, any> = {};
  const bodySchema = schemaIn(node.requestBody ?? node.parameters.find((each: any) => each.in === 'body'));
  const body = bodySchema && sampleOf(bodySchema, { skipReadOnly: true });
  for (const parameter of node.parameters) {
    const value = sampleOf(schemaIn(parameter) ?? { ...parameter, required: undefined, type: parameter.type?.replace('file', 'string') });
    for (const [key, part] of Object.entries(value?.constructor === Object ? value : {})) {
      values[key] = values[`${parameter.name}[${key}]`] = part;
    }
    values[parameter.name] = value;
  }
  return { values, body };
}

export function argumentsFor(library: any, api: any, { files }: Generated, operation: Operation, request: any) {
  const file = { bytes: new Uint8Array([80, 78, 71]), fileName: 'a.png' };
  const valueOf = ({ key, type, place }: Operation['parameters'][number]) => {
    if (type.kind === 'file') return file;
    if (type.kind === 'list' && type.item.kind === 'file') return [file];
    return (place === 'form' ? request.body?.[key] : undefined) ?? request.values[key] ?? (place === 'path' ? 'x' : undefined);
  };
  const args = operation.parameters.filter(({ place }) => place === 'path').map(valueOf);
  if (operation.body !== undefined) {
    const [, name] = new RegExp(`function ${operation.name}\\([^]*?body: ([^,\\s[]+)`).exec([...files.values()].join())!;
    const hydrate = Array.isArray(request.body) ? library.hydrateList : library.hydrate;
    const isClass = typeof api[name] === 'function';
    args.push(isClass ? hydrate(api[name], request.body) : operation.body.kind === 'file' ? 'text' : request.body ?? {});
  }
  const named = operation.parameters.filter(({ place }) => place !== 'path');
  const names = fieldNames(named.map(({ key }) => key));
  const params = Object.fromEntries(named.map((each, index) => [names[index], valueOf(each)]));
  return named.length === 0 ? args : [...args, params];
}

/** Each value of the JSON is in the model, at its field. */
export function assertRead(value: any, json: any, type: Type, path = 'reply') {
  if (json === null || json === undefined) return;
  if (type.kind === 'model') {
    const names = namesOfFields(type.model);
    allFields(type.model).forEach((field, index) => assertRead(value[names[index]], json[field.key], field.type, `${path}.${field.key}`));
  } else if (type.kind === 'list') {
    assert.equal(value.length, json.length, path);
    json.forEach((item: any, index: number) => assertRead(value[index], item, type.item, `${path}[${index}]`));
  } else if (type.kind === 'date') {
    assert.equal(value.getTime(), new Date(json).getTime(), path);
  } else if (type.kind === 'map') {
    assert.deepEqual(value instanceof Map ? [...value.keys()] : Object.keys(value), Object.keys(json), path);
  } else {
    assert.equal(typeof json === 'object' ? JSON.stringify(value) : String(value), typeof json === 'object' ? JSON.stringify(json) : String(json), path);
  }
}
