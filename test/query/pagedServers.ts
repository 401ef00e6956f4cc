import { serve } from './support';

export const ids = (list: any) => list.data.map((note: any) => note.id);
export const range = (from: number, to: number) => Array.from({ length: to - from + 1 }, (_, index) => from + index);
export const note = (id: number) => ({ id, text: 'note' });

export function numbered(t: any, all: number[], counted = true) {
  return serve(t, ({ query }) => {
    const [page, limit] = [Number(query.get('page')), Number(query.get('limit'))];
    const data = all.slice((page - 1) * limit, page * limit).map(note);
    return [200, { data, pagination: counted ? { total: all.length } : undefined }];
  });
}

export async function toTheEnd(list: any) {
  for (let count = 0; list.hasMore && count < 200; count++) await list.loadMore();
  return list;
}

type Kind = [string, object, (request: any, all: number[]) => number, ((end: number) => object)?];

/** For each kind of paging: the list's path and options, and how the server finds the first row and words the rest. */
export const KINDS: Record<string, Kind> = {
  'a number in the query': ['/notes', {}, ({ query }) => query.get('page') * 2 - 2],
  'a number in the path': ['/notes/{page}', { firstPage: 0 }, ({ path }) => path.split('/')[2] * 2],
  'a number in a JSON body': ['/notes', { method: 'POST', pageParam: 'at.page' }, ({ body }) => body.at.page * 2 - 2],
  'a number in a form': [
    '/notes', { method: 'POST', contentType: 'application/x-www-form-urlencoded' },
    ({ body }) => Number(new URLSearchParams(body).get('page')) * 2 - 2,
  ],
  'an offset': ['/notes', { offsetParam: 'skip' }, ({ query }) => Number(query.get('skip'))],
  'a token in the reply': ['/notes', { tokenParam: 'at' }, ({ query }) => Number(query.get('at')), (end) => ({ nextPageToken: end })],
  'a URL in the reply': ['/notes', { nextUrlField: 'next' }, ({ query }) => Number(query.get('at')), (end) => ({ next: `?at=${end}` })],
  'a token from the rows': [
    '/notes', { tokenParam: 'after', nextToken: (notes: any[]) => notes.at(-1).id },
    ({ query }, all) => all.indexOf(Number(query.get('after'))) + 1,
  ],
};
