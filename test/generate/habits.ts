// Small descriptions, each with the habits of one framework's real ones.
import { get, json, object, openapi, ref } from './support';

export const text = { type: 'string' };
export const integer = { type: 'integer' };
export const list = (items: object) => ({ type: 'array', items });
export const inPath = (name: string, schema: object = integer) => ({ name, in: 'path', required: true, schema });
export const inQuery = (name: string, schema: object = integer, more = {}) => ({ name, in: 'query', schema, ...more });
export const write = (operationId: string, body?: object, reply?: object, more = {}) =>
  ({ operationId, requestBody: body && json(body), responses: reply ? { 200: json(reply) } : { 204: {} }, ...more });
export const secured = (description: any, securitySchemes: object) => ({
  ...description,
  security: [Object.fromEntries(Object.keys(securitySchemes).map((name) => [name, []]))],
  components: { ...description.components, securitySchemes },
});

const definition = (name: string) => ({ $ref: `#/definitions/${name}` });

const coded = (data: object = {}) => ({ 200: { schema: { allOf: [definition('response.Response'), object({ data })] } } });
const book = { name: 'data', in: 'body', schema: definition('model.Book') };

export const GO_SWAG = {
  swagger: '2.0',
  host: 'api.example',
  securityDefinitions: { ApiKeyAuth: { type: 'apiKey', name: 'x-token', in: 'header' } },
  paths: {
    '/book/getBookList': { get: { operationId: 'listBooks', responses: coded(object({ list: list(definition('model.Book')), total: integer })) } },
    '/book/findBook': { get: { operationId: 'findBook', parameters: [{ name: 'ID', in: 'query', ...integer }], responses: coded(definition('model.Book')) } },
    '/book/createBook': { post: { operationId: 'createBook', parameters: [book], responses: coded(definition('model.Book')) } },
    '/book/updateBook': { put: { operationId: 'updateBook', parameters: [book], responses: coded() } },
    '/book/updateCover': { put: { operationId: 'updateCover', parameters: [book], responses: coded() } },
    '/book/deleteBook': { delete: { operationId: 'deleteBook', parameters: [{ ...book, schema: object({ ids: list(integer) }) }], responses: coded() } },
  },
  definitions: {
    'response.Response': object({ code: { ...integer, description: '0: success' }, msg: text, data: {} }),
    'model.Book': object({ ID: integer, title: text, isbn: { ...integer, format: 'uint64' }, prints: list(integer) }),
  },
};

/** .NET 10 says of every number that it may be text. */
const dotnet = (format: string, more = {}) => ({ type: ['integer', 'string'], pattern: '^-?(?:0|[1-9]\\d*)$', format, ...more });
const everyJson = (schema: object) => ({ content: { 'application/json-patch+json': { schema }, 'application/json': { schema }, 'application/*+json': { schema } } });

export const ASP_NET = openapi({
  '/Ingredient': {
    ...get(object({ count: dotnet('int64'), items: list(ref('IngredientResponse')) }, ['count', 'items']), {
      operationId: 'listIngredients', parameters: [inQuery('PageIndex', dotnet('int32', { default: 0 })), inQuery('PageSize', dotnet('int32'))],
    }),
    post: { ...write('addIngredient', undefined, ref('IngredientResponse')), requestBody: everyJson(object({ name: text, supplierId: integer })) },
  },
  '/Ingredient/{id}': {
    parameters: [inPath('id')],
    ...get(ref('IngredientResponse'), { operationId: 'getIngredient' }),
    patch: { ...write('changeIngredient', undefined, ref('IngredientResponse')), requestBody: everyJson(object({ name: text, unit: text })) },
    delete: write('removeIngredient'),
  },
  '/Order/{id}/lines': get(list(ref('OrderDetail')), { operationId: 'listLines', parameters: [inPath('id')] }),
}, {
  IngredientResponse: object({ ingredientId: dotnet('int32'), name: text, unit: text }, ['ingredientId']),
  OrderDetail: object({ orderId: integer, sku: text }),
});

export const GRPC_GATEWAY = {
  swagger: '2.0',
  host: 'api.example',
  paths: {
    '/v1/memos': {
      get: {
        operationId: 'listMemos',
        parameters: [{ name: 'pageSize', in: 'query', ...integer }, { name: 'pageToken', in: 'query', ...text }],
        responses: { 200: { schema: object({ memos: list(definition('v1Memo')), nextPageToken: text, totalSize: { ...text, format: 'int64' } }) } },
      },
    },
    '/v1/{name_1}': {
      get: { operationId: 'getMemo', parameters: [{ name: 'name_1', in: 'path', required: true, ...text, pattern: 'memos/[^/]+' }], responses: { 200: { schema: definition('v1Memo') } } },
    },
    '/v1/{name=memos/*}': { delete: { operationId: 'deleteMemo', parameters: [{ name: 'name', in: 'path', required: true, ...text }], responses: { 200: {} } } },
    '/v1/tags/{tag}': { delete: { operationId: 'deleteTag', parameters: [{ name: 'tag', in: 'path', required: true, ...text, pattern: '[^/]+' }], responses: { 200: {} } } },
  },
  definitions: { v1Memo: object({ name: text, content: text }) },
};

const maybe = (schema: object) => ({ anyOf: [schema, { type: 'null' }] });

export const FAST_API = secured(openapi({
  '/shelves/{shelf_id}/collections/': {
    parameters: [inPath('shelf_id', text)],
    ...get(list(ref('Collection')), { operationId: 'listCollections', parameters: [inQuery('skip'), inQuery('limit')] }),
    post: write('createCollection', ref('CollectionCreate'), ref('Collection')),
  },
  '/shelves/{shelf}/collections/{collection_id}': {
    parameters: [inPath('shelf', text), inPath('collection_id')],
    ...get(ref('Collection'), { operationId: 'readCollection' }),
    put: write('updateCollection', object({ name: maybe(text) }), ref('Collection')),
    delete: write('deleteCollection'),
  },
}, {
  Collection: object({ id: integer, name: text, created_at: { ...text, format: 'date-time' } }, ['id', 'name']),
  CollectionCreate: object({
    name: { ...text, maxLength: '20' },
    size: { ...integer, default: 12 },
    shared: { type: 'boolean', default: 'true' },
    order: { ...ref('Order'), default: 'newest' },
    labels: { ...list(text), default: ['inbox'] },
    colour: { ...maybe(text), default: "it's red" },
    revision: { ...integer, const: 2 },
    layout: { ...object({ columns: integer }), default: { columns: 2 } },
    hint: { ...text, default: 'none' },
  }, ['name', 'size', 'shared', 'order', 'labels', 'colour', 'revision', 'layout']),
  Order: { ...text, enum: ['oldest', 'newest'] },
}), { OAuth2PasswordBearer: { type: 'oauth2', flows: { password: { tokenUrl: '/token', scopes: {} } } } });

/** The same, with a create that a record can fill. Its class has the name of the library's. */
export const SHELVES = { ...FAST_API, components: { ...FAST_API.components, schemas: { ...FAST_API.components.schemas, CollectionCreate: object({ name: text }, ['name']) } } };

const file = { ...text, format: 'binary' };

export const SPRINGDOC = secured(openapi({
  '/posts': {
    get: {
      operationId: 'listPosts',
      parameters: [
        inQuery('page'),
        { name: 'ids', in: 'query', ...json(list(integer)) },
        { name: 'where', in: 'query', ...json(object({ city: text })) },
        { name: 'X-Tenant', in: 'header', required: true, schema: text },
      ],
      responses: { 200: json(object({ content: list(ref('Post')), total_elements: integer })) },
    },
    post: {
      ...write('addPost'),
      requestBody: {
        content: {
          'multipart/form-data': {
            schema: object({ post: ref('Post'), place: object({ city: text }), related: list(ref('Post')), tags: list(text), cover: file }),
            encoding: {
              post: { contentType: 'application/json' },
              related: { contentType: 'application/json' },
              tags: { explode: false },
              cover: { contentType: 'image/webp', headers: { 'X-Alt': { schema: text } } },
            },
          },
        },
      },
    },
  },
  '/labels': { post: write('addLabel', ref('Label')), put: write('changeLabel', ref('Label')) },
  '/articles': { get: { operationId: 'listArticles', parameters: [inQuery('page')], responses: { 200: { ...json(list(ref('Article'))), headers: { 'X-Total-Count': { schema: integer } } } } } },
  '/articles/{slug}': get(ref('Article'), { operationId: 'getArticle', parameters: [inPath('slug', text)] }),
}, {
  Post: object({ id: { ...integer, format: 'int64' }, orderNo: { ...integer, format: 'int64' }, likes: { ...integer, format: 'int32' } }, ['orderNo']),
  Label: object({ id: { ...integer, readOnly: true }, name: text }, ['id', 'name']),
  Article: object({ slug: text }),
}), { key: { type: 'apiKey', in: 'query', name: 'app_key' }, jwt: { type: 'http', scheme: 'bearer' } });

const yapiReply = (data: object) => JSON.stringify(object({ code: { ...integer, description: '200：成功' }, msg: text, data }));

export const YAPI = [{
  name: '新闻',
  list: [
    {
      method: 'GET', path: '/news/list', title: '列表', res_body_type: 'json', res_body_is_json_schema: true,
      req_query: [{ name: 'page', required: '1', example: '1' }, { name: 'keyword', required: '0' }],
      res_body: yapiReply(object({ list: list(object({ news_id: { type: 'number' }, title: text })), total: { type: 'number' } })),
    },
    {
      method: 'POST', path: '/news/:id/comment', req_params: [{ name: 'id' }], req_body_type: 'form', res_body_type: 'json',
      req_body_form: [{ name: 'text', type: 'text', required: '1' }], res_body: '{"code":200,"msg":"成功","data":{"floor":3}}',
    },
    { method: 'GET', path: '/news/hot', req_query: [], res_body_type: 'json', res_body: '{ code: 200 // 成功\n}' },
  ],
}];

export const HABITS = {
  goSwag: GO_SWAG, aspNet: ASP_NET, grpc: GRPC_GATEWAY, fastApi: FAST_API, shelves: SHELVES, springdoc: SPRINGDOC,
  yapi: YAPI,
};

/** Programs that were written against what format 1 first generated from these. Each still has to compile. */
export const PROGRAMS: Record<string, string> = {
  goSwag: `import { ModelBook } from './index';
export function next(book: ModelBook): number { return (book.id ?? 0) + (book.isbn ?? 0) + (book.prints?.[0] ?? 0); }`,
  aspNet: `import { IngredientResponse } from './index';
export function idOf(row: IngredientResponse): number | string | null { row.ingredientId = '7'; return row.ingredientId; }
export function clear(row: IngredientResponse): number | string | null { return row.ingredientId; }`,
  shelves: `import { Account, ListQueryV2 } from 'hydrant';
import { Collection, listCollectionsQuery } from './index';
export function open(account: Account): ListQueryV2<Collection> { return listCollectionsQuery(account, 'top'); }`,
  springdoc: `import { Post } from './index';
export function half(post: Post): number { return post.orderNo / 2; }`,
};
