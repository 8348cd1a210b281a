/** What may be a key of a sort, a group, a window or a repartition. */

import type { Builder } from '../../ir/define.js';
import type { Expr } from '../../ir/expression.js';
import type { Assignment } from '../../ir/logical.js';
import { mapChildren } from '../../ir/tree.js';
import { fail, type Place } from '../../runtime/errors.js';
import { isOrderable } from '../../runtime/ordering.js';
import { type DataType, typeName } from '../../runtime/types.js';
import { hold } from './relation.js';

export function requireOrder({ type }: Expr, { place }: { readonly place?: Place | undefined }): void {
  if (!isOrderable(type)) fail('DATATYPE_MISMATCH.INVALID_ORDERING_TYPE', `A ${typeName(type)} has no order.`, place);
}

export function holdsKind(type: DataType, kind: DataType['kind']): boolean {
  if (type.kind === kind) return true;
  if (type.kind === 'struct') return type.fields.some((field) => holdsKind(field.type, kind));
  if (type.kind === 'map') return holdsKind(type.key, kind) || holdsKind(type.value, kind);
  return type.kind === 'array' && holdsKind(type.element, kind);
}

/** A value as groups and DISTINCT compare it. */
export function comparable(value: Expr, { call }: Builder): Expr {
  if (holdsKind(value.type, 'variant')) {
    fail('GROUP_EXPRESSION_TYPE_IS_NOT_ORDERABLE', `Rows cannot be grouped by a ${typeName(value.type)}.`);
  }
  return holdsKind(value.type, 'map') ? call('sorted maps', value) : value;
}

/** Spark evaluates each random function of a key for every row, before the key, whatever branch it is in. */
export function withRandomHoisted(assignments: Assignment[], key: Expr): Expr {
  if (key.kind === 'lambda' || key.kind === 'let') return key;
  const rest = mapChildren(key, (child) => withRandomHoisted(assignments, child));
  return key.kind === 'call' && key.operation.perPartition ? hold(assignments, rest, 'random') : rest;
}
