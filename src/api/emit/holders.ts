/** Finds an operation in the record or the cast rules that define it, so that a page needs no others. */
import { castsOf } from '../../functions/casts/operation.js';
import type { CastRule } from '../../functions/casts/rule.js';
import type { FunctionDefinition } from '../../ir/define.js';
import type { Operation } from '../../ir/operation.js';

export type Holder = FunctionDefinition | Operation | readonly CastRule[];

export function operationsIn(holder: Holder): Operation[] {
  if ('length' in holder) return holder.flatMap(castsOf);
  return 'overloads' in holder
    ? holder.overloads.flatMap((each) => ('operation' in each ? each.operation : []))
    : [holder];
}

export const operationIn = (holder: Holder, id: string): Operation =>
  operationsIn(holder).find((operation) => operation.id === id) as Operation;
