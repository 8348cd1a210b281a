/**
 * What an emitted module says of itself, as plain data. People commit these modules, so every release must read what
 * any earlier one wrote: the shapes here and in `Link`, the operations' ids and what their kernels take and give.
 */

import type { CastRule } from '../../functions/casts/rule.js';
import { castsOf } from '../../functions/casts/rule.js';
import type { FunctionDefinition } from '../../ir/define.js';
import type { Link } from '../../ir/links.js';
import type { Operation } from '../../ir/operation.js';
import type { DataType } from '../../runtime/types.js';

export const FORMAT = 2;

/** The name that `mini-tungsten/runtime/v2` exports an operation under: `round(numeric, int)` is `$round_numeric_int`. */
export const exportNameOf = (id: string): string =>
  `$${id
    .replace(/^\W+?(?=\(|$)/, (sign) => Array.from(sign, (each) => each.charCodeAt(0)).join('_'))
    .replace(/\W+/g, '_')
    .replace(/_$/, '')}`;

type Saved<Each> = Each extends { operation: unknown } ? Omit<Each, 'operation'> & { readonly id: string } : Each;

/** A link with its operation's id in place of the operation. */
export type SavedLink = Saved<Link>;

export interface Manifest {
  readonly format: number;
  readonly sql: string;
  readonly type: DataType;
  readonly nullable: boolean;
  readonly columns: readonly string[];
  readonly links: readonly SavedLink[];
}

// Finds an operation in the record or the cast rules that define it, so that a page needs no others.

export type Holder = FunctionDefinition | Operation | readonly CastRule[];

export function operationsIn(holder: Holder): Operation[] {
  if ('length' in holder) return holder.flatMap(castsOf);
  return 'overloads' in holder
    ? holder.overloads.flatMap((each) => ('operation' in each ? each.operation : []))
    : [holder];
}

export const operationIn = (holder: Holder, id: string): Operation =>
  operationsIn(holder).find((operation) => operation.id === id) as Operation;
