import type { DtoClass } from './createDto';
import { validateRows } from './rows';

/** Any client whose `$queryRaw` is a template tag that binds its values and resolves to rows, as Prisma's does. */
export interface RawQueryClient {
  $queryRaw(strings: TemplateStringsArray, ...values: never[]): PromiseLike<unknown>;
}

export interface ValidatedQuery {
  /** Resolves to one validated instance a row, or rejects with a `RowValidationError`. */
  as<T extends object>(Row: DtoClass<T>): Promise<T[]>;
}

export type ValidatedClient<Client extends RawQueryClient> = {
  $queryRaw(...query: Parameters<Client['$queryRaw']>): ReturnType<Client['$queryRaw']> & ValidatedQuery;
} & Client;

/** Gives the client's `$queryRaw` results an `as(RowDto)`. All else about the client is unchanged. */
export function withValidatedQueries<Client extends RawQueryClient>(client: Client): ValidatedClient<Client> {
  const $queryRaw = (strings: TemplateStringsArray, ...values: never[]): ValidatedQuery => {
    if (typeof strings === 'string') {
      throw new TypeError('$queryRaw is a template tag: write $queryRaw`...`, so that values are bound as parameters');
    }
    // The client's own promise is kept: Prisma's is lazy, and `$transaction([...])` accepts no other.
    const query = client.$queryRaw(strings, ...values);
    return Object.assign(query, { as: async <T extends object>(Row: DtoClass<T>) => validateRows(Row, await query) });
  };
  return new Proxy(client, {
    get(target, key): unknown {
      if (key === '$queryRaw') return $queryRaw;
      const member: unknown = Reflect.get(target, key);
      // A method that uses #private fields fails when `this` is a proxy.
      return typeof member === 'function' && key !== 'constructor' ? member.bind(target) : member;
    },
  }) as ValidatedClient<Client>;
}
