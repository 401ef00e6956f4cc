import { unwrapValue } from '../http/envelope';
import type { ApiError } from '../http/index';
import { isPlain } from '../json/values';
import { say } from '../language';
import { type ModelClass, ValidationError } from '../model/index';
import { idOf } from '../model/internal';
import { isGone } from '../records/failures';
import { decodeId, parentOf, plainPath } from '../records/paths';
import { isLong } from './Body';
import type { QueryOptions } from './options';
import type { Answer, Content, DataNeeds, Page, Place, QueryData, Shown } from './QueryData';
import { type ReadRequest, singleRequest, sourceOf } from './ReadRequest';
import { sameJson } from './sameReply';

/** The data of a `Query`: one model. */
export class ModelData implements QueryData {
  readonly many = false;
  readonly followsValues = false;
  readonly headerNames = [];
  readonly path: string;
  readonly collection: string | undefined;
  readonly first: ReadRequest;
  readonly home: string;
  /** The id that the request names, or `''`. */
  private readonly id: string;

  constructor(
    private readonly needs: DataNeeds,
    path: string,
    private readonly Model: ModelClass<object>,
    private readonly options: QueryOptions,
  ) {
    this.path = plainPath(path);
    this.collection = options.collection && plainPath(options.collection);
    this.home = this.collection ?? parentOf(this.path);
    const request = singleRequest(path, options, false);
    this.first = { ...request, options: { ...request.options, fills: Model } };
    const inPath = decodeId(this.path.slice(this.path.lastIndexOf('/') + 1));
    const inValues = this.collection === undefined ? '' : idOf(Model, options.query) || idOf(Model, options.body);
    this.id = inValues || inPath;
  }

  page(answer: Answer, { replaced, isWanted }: Place): Page | Promise<Page | undefined> {
    const { Model, home } = this;
    const { client, models } = this.needs;
    const { body, stamp } = answer;
    const { envelope = client.options.envelope, resultCode = client.options.resultCode } = this.options;
    const record = unwrapValue(body.value as Object | null, Model, { envelope, resultCode }) ?? null;
    if (record === null) return { ...answer, items: [], alike: replaced?.items.length === 0 };
    if (!isPlain(record)) {
      const constraints = [say('it is not an object', '它不是一个对象')];
      throw new ValidationError([{ property: '', value: record, constraints }]);
    }
    const alike = sameJson(replaced?.rows, [record]);
    const rows = alike ? (replaced?.rows as unknown[]) : [record];
    const page: Page = { ...answer, items: [], rows, alike };
    // A model without an id is made anew by each merge.
    if (alike && idOf(Model, record) === '') return { ...page, items: (replaced as Page).items };
    const etag = body.headers['etag'];
    const { address } = this.first;
    const source = sourceOf(this.first, this.options, client);
    const arrival = { Model, records: rows, stamp, etag, collection: home, source, address };
    // A query that opens on a reply which another one has read shows at once.
    const atOnce = !isLong(body) || models.hasTaken(arrival) || (body.merged && replaced === undefined);
    if (atOnce) return { ...page, items: models.take(arrival) };
    return models.takeInSlices(arrival, isWanted).then((items) => items && { ...page, items });
  }

  content({ pages: [page] }: Shown, error: ApiError | undefined): Content {
    const { models, writes } = this.needs;
    const given = page?.items[0];
    const gone = isGone(error) && !writes.isUnborn(this.path);
    // Without a reply, a list or an edit may have brought the record.
    const id = page === undefined && !gone ? this.id : given && models.idOfModel(given);
    // Also with one, this joins the model to edits that were made through another class, or to the user's own instance.
    const model = (id === undefined ? undefined : models.at(this.Model, this.home, id)) ?? given;
    const items = model !== undefined && models.shows(model) ? [model] : [];
    return { items, total: items.length, invalid: [], local: items.length > 0 };
  }
}
