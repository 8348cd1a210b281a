import type { Library } from '../ir/define.js';
import { type FunctionDefinition, functionsByName } from '../ir/define.js';
import type { Operation } from '../ir/operation.js';
import { cast, literalLabel } from './casts/index.js';
import { datetimeLiteral } from './casts/literals.js';
import * as families from './index.js';

/** All the functions, and the internal operations that their rewrites call. */
export const records = Object.values<FunctionDefinition | Operation>(families);

export const builtins: readonly FunctionDefinition[] = records.filter((record) => 'overloads' in record);

export const library: Library = {
  functions: functionsByName(builtins),
  cast,
  datetimeLiteral,
  literalLabel,
};
