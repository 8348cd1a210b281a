/** The tests that Spark can hand to a file's reader: those that set a column against constants. */

import type { Builder } from '../../ir/define.js';
import type { Call, Expr, Literal } from '../../ir/expression.js';
import { constantOf, literal } from '../../ir/nodes.js';
import { isCall, substitute } from '../../ir/tree.js';
import type { ColumnFilter, Filter } from '../../runtime/table.js';
import { type DataType, isFloating, type StructType } from '../../runtime/types.js';
import type { Present, Value } from '../../runtime/values.js';
import { withNotInside } from './factors.js';

type Sign = '=' | '<=>' | '<' | '<=' | '>' | '>=';
type Place = Pick<ColumnFilter, 'column' | 'path'>;

const MIRRORED: Readonly<Record<string, Sign>> = { '=': '=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' };
const SEARCHES = { startswith: 'startsWith', endswith: 'endsWith', contains: 'contains' } as const;
const DIGITS: Partial<Record<DataType['kind'], number>> = { tinyint: 3, smallint: 5, int: 10, bigint: 20 };

/** For a pure expression: the outermost shared values, written out at each use. */
export function withoutLets(expr: Expr): Expr {
  if (expr.kind === 'let')
    return withoutLets(substitute(expr.body, (used) => (used === expr.variable ? expr.value : used)));
  return expr;
}

/** `columns` are the table's, in the order of its schema. Nothing, for a test that is not simple. */
export function filterOf(written: Expr, columns: readonly Expr[], build: Builder): Filter | undefined {
  const test = withNotInside(withoutLets(written));
  if (test.kind === 'and' || test.kind === 'or') {
    const known = test.operands.filter((operand) => test.kind === 'and' || !isNeverTrue(operand));
    const operands = known.map((operand) => filterOf(operand, columns, build));
    if (!operands.every((operand) => operand !== undefined)) return undefined;
    return (
      (test.origin === 'in' && listOf(operands, known.length < test.operands.length)) || { kind: test.kind, operands }
    );
  }
  if (test.kind === 'call' && test.operation.name === 'not') {
    const operand = filterOf(test.args[0], columns, build);
    return operand && negated(operand);
  }
  if (test.kind === 'coalesce' && test.origin === '<=>') {
    const equality = filterOf(test.operands[0], columns, build);
    return equality?.kind === '=' ? { ...equality, kind: '<=>' } : undefined;
  }
  const flag = placeOf(test, columns);
  if (flag) return { ...flag, kind: '=', value: true };
  return test.kind === 'call' ? columnFilterOf(test, columns, build) : undefined;
}

function isNeverTrue(written: Expr): boolean {
  const test = withNotInside(written);
  return constantOf(test) === null || (test.kind === 'and' && test.operands.some(isNeverTrue));
}

/** Puts an IN together again, from the tests of its items. */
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
  const own = side && isCall(side, 'cast') && widens(side.args[0].type, side.type) ? side.args[0] : side;
  const place = own && placeOf(own, columns);
  if (place && name === 'isnull') return { ...place, kind: 'isNull' };
  if (!place || constant?.kind !== 'literal' || constant.value === null) return undefined;
  if (Object.hasOwn(MIRRORED, name)) {
    const comparison = narrowed(isMirrored ? MIRRORED[name] : (name as Sign), constant, own.type, build);
    return comparison && { ...place, ...comparison };
  }
  if (name === 'in_set') {
    const items = (constant.value as Value[]).map((item) => narrowed('=', literal(item, side.type), own.type, build));
    return { ...place, kind: 'in', values: items.flatMap((item) => (item ? [item.value] : [])) };
  }
  const { value } = constant;
  if (typeof value !== 'string') return undefined;
  if (Object.hasOwn(SEARCHES, name)) return { ...place, kind: SEARCHES[name as keyof typeof SEARCHES], value };
  const [, before, text, after] = (name === 'like' && /^(%*)([^%_]+)(%*)$/.exec(value)) || [];
  if (!text || value.includes(constantOf(args[2]) as string)) return undefined;
  return {
    ...place,
    kind: before && after ? 'contains' : before ? 'endsWith' : after ? 'startsWith' : '=',
    value: text,
  };
}

function placeOf(expr: Expr, columns: readonly Expr[]): Place | undefined {
  if (expr.kind === 'variable') return columns.includes(expr) ? { column: columns.indexOf(expr), path: [] } : undefined;
  if (!isCall(expr, 'field')) return undefined;
  const [struct, index] = expr.args;
  const outer = placeOf(struct, columns);
  return (
    outer && { ...outer, path: [...outer.path, (struct.type as StructType).fields[constantOf(index) as number].name] }
  );
}

/** Whether the cast keeps every number as it is. */
function widens(from: DataType, to: DataType): boolean {
  const whole = (type: DataType): number =>
    type.kind === 'decimal' ? type.precision - type.scale : (DIGITS[type.kind] ?? NaN);
  if (isFloating(to))
    return from.kind === 'float' || (from.kind !== 'decimal' && whole(from) <= (to.kind === 'float' ? 5 : 10));
  if (from.kind === 'decimal' && (to.kind !== 'decimal' || to.scale < from.scale)) return false;
  return whole(from) <= whole(to);
}

/** Spark moves a widening cast over to the constant, and where that rounds it, takes in or leaves out the boundary. */
function narrowed(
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
