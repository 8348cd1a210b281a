/** Translates a predicate for a table's reader. Spark pushes down only those that compare a column with constants. */

import type { Builder } from '../ir/define.js';
import type { Call, Expr, Literal } from '../ir/expression.js';
import { constantOf, literal } from '../ir/nodes.js';
import { isCall } from '../ir/tree.js';
import type { ColumnFilter, Filter } from '../runtime/table.js';
import type { DataType, StructType } from '../runtime/types.js';
import type { Present, Value } from '../runtime/values.js';
import { withNotInside, withoutLets, withoutWidening } from './predicates.js';

type Sign = '=' | '<=>' | '<' | '<=' | '>' | '>=';
type FieldPath = Pick<ColumnFilter, 'column' | 'path'>;

const MIRRORED: Readonly<Record<string, Sign>> = { '=': '=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' };
const SEARCHES = { startswith: 'startsWith', endswith: 'endsWith', contains: 'contains' } as const;

/** `columns` are the table's, in the order of its schema. Undefined if the predicate is not that simple. */
export function tableFilterOf(written: Expr, columns: readonly Expr[], build: Builder): Filter | undefined {
  const predicate = withNotInside(withoutLets(written));
  if (predicate.kind === 'and' || predicate.kind === 'or') {
    const known = predicate.operands.filter((operand) => predicate.kind === 'and' || !isNeverTrue(operand));
    const operands = known.map((operand) => tableFilterOf(operand, columns, build));
    if (!operands.every((operand) => operand !== undefined)) return undefined;
    return (
      (predicate.origin === 'in' && listOf(operands, known.length < predicate.operands.length)) || {
        kind: predicate.kind,
        operands,
      }
    );
  }
  if (predicate.kind === 'call' && predicate.operation.name === 'not') {
    const operand = tableFilterOf(predicate.args[0], columns, build);
    return operand && negated(operand);
  }
  if (predicate.kind === 'coalesce' && predicate.origin === '<=>') {
    const equality = tableFilterOf(predicate.operands[0], columns, build);
    return equality?.kind === '=' ? { ...equality, kind: '<=>' } : undefined;
  }
  const flag = fieldOf(predicate, columns);
  if (flag) return { ...flag, kind: '=', value: true };
  return predicate.kind === 'call' ? columnFilterOf(predicate, columns, build) : undefined;
}

function isNeverTrue(written: Expr): boolean {
  const predicate = withNotInside(written);
  return constantOf(predicate) === null || (predicate.kind === 'and' && predicate.operands.some(isNeverTrue));
}

/** Puts an IN together again, from the equalities that it was rewritten to. */
function listOf(items: readonly Filter[], hasNull: boolean): Filter | undefined {
  const [first] = items;
  const isAlike = (item: Filter): item is ColumnFilter =>
    (item.kind === '=' || item.kind === 'in') &&
    'column' in first &&
    `${item.column},${item.path}` === `${first.column},${first.path}`;
  if (items.length === 0 || !items.every(isAlike)) return undefined;
  const values = items.flatMap((item) => ('values' in item ? item.values : 'value' in item ? [item.value] : []));
  return { kind: 'in', column: items[0].column, path: items[0].path, values: hasNull ? [...values, null] : values };
}

function negated(filter: Filter): Filter {
  if (filter.kind === 'not') return filter.operand;
  if ('operands' in filter)
    return { kind: filter.kind === 'and' ? 'or' : 'and', operands: filter.operands.map(negated) };
  return filter.kind === 'isNull' ? { ...filter, kind: 'isNotNull' } : { kind: 'not', operand: filter };
}

function columnFilterOf(
  { operation: { name }, args }: Call,
  columns: readonly Expr[],
  build: Builder,
): Filter | undefined {
  const isMirrored = Object.hasOwn(MIRRORED, name) && args[0].kind === 'literal';
  const [side, constant] = isMirrored ? args.toReversed() : args;
  const own = side && withoutWidening(side);
  const field = own && fieldOf(own, columns);
  if (field && name === 'isnull') return { ...field, kind: 'isNull' };
  if (!field || constant?.kind !== 'literal' || constant.value === null) return undefined;
  if (Object.hasOwn(MIRRORED, name)) {
    const comparison = unwrapCast(isMirrored ? MIRRORED[name] : (name as Sign), constant, own.type, build);
    return comparison && { ...field, ...comparison };
  }
  if (name === 'in_set') {
    const items = (constant.value as Value[]).map((item) => unwrapCast('=', literal(item, side.type), own.type, build));
    return { ...field, kind: 'in', values: items.flatMap((item) => (item ? [item.value] : [])) };
  }
  const { value } = constant;
  if (typeof value !== 'string') return undefined;
  if (Object.hasOwn(SEARCHES, name)) return { ...field, kind: SEARCHES[name as keyof typeof SEARCHES], value };
  const [, before, text, after] = (name === 'like' && /^(%*)([^%_]+)(%*)$/.exec(value)) || [];
  if (!text || value.includes(constantOf(args[2]) as string)) return undefined;
  return {
    ...field,
    kind: before && after ? 'contains' : before ? 'endsWith' : after ? 'startsWith' : '=',
    value: text,
  };
}

function fieldOf(expr: Expr, columns: readonly Expr[]): FieldPath | undefined {
  if (expr.kind === 'variable') return columns.includes(expr) ? { column: columns.indexOf(expr), path: [] } : undefined;
  if (!isCall(expr, 'field')) return undefined;
  const [struct, index] = expr.args;
  const outer = fieldOf(struct, columns);
  return (
    outer && { ...outer, path: [...outer.path, (struct.type as StructType).fields[constantOf(index) as number].name] }
  );
}

/** Moves a widening cast from the column to the constant. For an INT, `n >= 1.5` becomes `n > 1`. */
function unwrapCast(
  sign: Sign,
  constant: Literal,
  type: DataType,
  build: Builder,
): { kind: Sign; value: Present } | undefined {
  const narrow = build.cast(constant, type);
  const value = constantOf(narrow) ?? null;
  if (value === null) return undefined;
  const compare = (by: Sign): unknown => constantOf(build.call(by, build.cast(narrow, constant.type), constant));
  if (narrow === constant || compare('=')) return { kind: sign, value };
  if (sign === '=') return undefined;
  const [above, below] = compare('<') ? (['>', '<='] as const) : (['>=', '<'] as const);
  return { kind: sign.startsWith('>') ? above : below, value };
}
