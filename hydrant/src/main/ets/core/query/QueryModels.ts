import type { ModelClass, ModelStore } from '../model/index';
import type { Arrival } from '../records/Arrival';
import { type EditedRecord, keptApart, type SharedModels } from '../records/SharedModels';

/** Where a query keeps its models: with the account's, or apart. */
export type QueryModels = Pick<
  SharedModels,
  | 'revision' | 'take' | 'takeInSlices' | 'hasTaken'
  | 'find' | 'at' | 'edited' | 'editedRecord' | 'shows' | 'idOfModel' | 'copyOf'
>;

/** The models of a query with `shared: false`. They follow its replies, and nothing else. */
export class OwnModels implements QueryModels {
  /** Only a reply changes which of them show. */
  readonly revision = 0;

  constructor(private readonly store: ModelStore) {}

  take({ Model, records, collection, source, setAside }: Arrival): object[] {
    return this.keepApart(this.store.mergeList(Model, records, { scope: collection, source, setAside }));
  }

  async takeInSlices({ Model, records, collection, source, setAside }: Arrival): Promise<object[]> {
    return this.keepApart(await this.store.mergeListAsync(Model, records, { scope: collection, source, setAside }));
  }

  hasTaken(): boolean {
    return false;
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

  private keepApart(models: object[]): object[] {
    models.forEach((model) => keptApart.set(model, this.store));
    return models;
  }
}
