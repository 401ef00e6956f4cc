import type { ModelClass, ModelStore } from '../model/index';
import type { Arrival } from '../records/Arrival';
import { type EditedRecord, keptApart, type SharedModels } from '../records/SharedModels';

/** Where a query keeps its models: with the account's, or apart. */
export type QueryModels =
  Pick<SharedModels, 'take' | 'prepare' | 'find' | 'at' | 'edited' | 'editedRecord' | 'shows' | 'idOfModel' | 'copyOf'>;

/** As `take`, for a long reply. */
export async function takeInSlices(
  models: QueryModels, arrival: Arrival, isWanted: () => boolean,
): Promise<object[] | undefined> {
  const prepared = isWanted() ? await models.prepare(arrival) : undefined;
  return prepared !== undefined && isWanted() ? models.take(arrival) : undefined;
}

/** The models of a query with `shared: false`. They follow its replies, and nothing else. */
export class OwnModels implements QueryModels {
  constructor(private readonly store: ModelStore) {}

  take({ Model, records, collection, source, setAside }: Arrival): object[] {
    const models = this.store.mergeList(Model, records, { scope: collection, source, setAside });
    models.forEach((model) => keptApart.set(model, this.store));
    return models;
  }

  prepare({ Model, records, collection, source, setAside }: Arrival): Promise<object[]> {
    return this.store.mergeListAsync(Model, records, { scope: collection, source, setAside });
  }

  find(Model: ModelClass<object>, collection: string, id: string): object | undefined {
    return this.store.get(Model, id, collection);
  }

  at(Model: ModelClass<object>, collection: string, id: string): object | undefined {
    return this.find(Model, collection, id);
  }

  edited(): EditedRecord[] {
    return [];
  }

  editedRecord(): undefined {
    return undefined;
  }

  shows(): boolean {
    return true;
  }

  idOfModel(): undefined {
    return undefined;
  }

  copyOf(): undefined {
    return undefined;
  }
}
