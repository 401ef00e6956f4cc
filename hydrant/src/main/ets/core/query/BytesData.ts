import { plainPath } from '../records/paths';
import type { Writes } from '../records/Writes';
import type { QueryOptions } from './options';
import type { Answer, Content, Page, QueryData, Shown } from './QueryData';
import { type ReadRequest, singleRequest } from './ReadRequest';

/** The data of a `BytesQuery`: the reply as it is, or the bytes that wait to replace it. */
export class BytesData implements QueryData {
  readonly many = false;
  readonly followsValues = false;
  readonly headerNames = [];
  readonly path: string;
  readonly collection: string | undefined;
  readonly first: ReadRequest;

  constructor(private readonly writes: Writes, path: string, options: QueryOptions) {
    this.path = plainPath(path);
    this.collection = options.collection && plainPath(options.collection);
    this.first = singleRequest(path, options, true);
  }

  page(answer: Answer): Page {
    return { ...answer, items: [answer.body.value as Uint8Array] };
  }

  content({ pages: [page] }: Shown): Content {
    const unsent = this.writes.unsentBytes(this.path);
    let items = page?.items ?? [];
    if (unsent !== undefined) items = unsent.bytes === undefined ? [] : [unsent.bytes];
    return { items, total: items.length, invalid: [], local: unsent !== undefined, pending: unsent?.reading };
  }
}
