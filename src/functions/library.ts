import type { FunctionDefinition } from '../ir/define.js';
import * as records from './index.js';
import type { Operation } from '../ir/operation.js';

const everything = Object.values<FunctionDefinition | Operation>(records);

export const builtins: readonly FunctionDefinition[] = everything.filter((record) => 'overloads' in record);

/** Every built-in function and operator, under each of its names. */
export const builtinsByName: ReadonlyMap<string, FunctionDefinition> = new Map(
  builtins.flatMap((definition) =>
    [definition.name, ...(definition.aliases ?? [])].map((name) => [name, definition] as const),
  ),
);

/** What the functions do, and the operations that only their rewrites invoke. */
export const functionOperations = (): Operation[] =>
  everything.flatMap((record) =>
    'overloads' in record
      ? record.overloads.flatMap((overload) => ('operation' in overload ? [overload.operation] : []))
      : [record],
  );
