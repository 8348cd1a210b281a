import type { FunctionDefinition } from '../ir/define.js';
import type { Library } from '../ir/library.js';
import type { Operation } from '../ir/operation.js';
import { datetimeLiteral } from './casts/datetime-literal.js';
import { cast } from './casts/index.js';
import { literalLabel } from './casts/literal-label.js';
import * as records from './index.js';

const everything = Object.values<FunctionDefinition | Operation>(records);

export const builtins: readonly FunctionDefinition[] = everything.filter((record) => 'overloads' in record);

export const library: Library = {
  functions: new Map(
    builtins.flatMap((definition) =>
      [definition.name, ...(definition.aliases ?? [])].map((name) => [name, definition] as const),
    ),
  ),
  cast,
  datetimeLiteral,
  literalLabel,
};

/** What the functions do, and the operations that only their rewrites invoke. */
export const functionOperations = (): Operation[] =>
  everything.flatMap((record) =>
    'overloads' in record
      ? record.overloads.flatMap((overload) => ('operation' in overload ? [overload.operation] : []))
      : [record],
  );
