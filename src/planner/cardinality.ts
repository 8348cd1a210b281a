/** Estimates how many rows a plan gives, from the tables' statistics. No answer depends on an estimate. */
import type { Expr, Variable } from '../ir/expression.js';
import { isSemiOrAnti, type Join, type Plan, preserves, type RowOperator, type Scan, SIDES } from '../ir/logical.js';
import { constantOf } from '../ir/nodes.js';
import { freeVariables } from '../ir/tree.js';
import { idAt } from '../runtime/range.js';
import { type DataType, isIntegral } from '../runtime/types.js';
import type { Value } from '../runtime/values.js';
import { equalityOf, refolded, withNotInside, withoutLets, withoutWidening } from './predicates.js';
import { chainOf, replaceColumns } from './trees.js';

interface ColumnEstimate {
  /** The rows of the table that it comes from. Of two joined tables, the smaller is taken to hold the key. */
  readonly tableRows: number;
  /** How many different values it has in that table. Undefined where not even a bound is known. */
  readonly domain?: number | undefined;
  /** How many of them are left after filters and joins. */
  readonly distinct: number;
  readonly min?: number | undefined;
  readonly max?: number | undefined;
  readonly constant?: Expr | undefined;
}

export interface Estimate {
  readonly rows: number;
  readonly columns: ReadonlyMap<Expr, ColumnEstimate>;
}

/** Guesses, where the statistics say nothing. */
const UNKNOWN_ROWS = 1000;
const EQUALITY = 0.05;
const OTHER_PREDICATE = 0.25;
const GENERATED_ROWS = 4;
const BYTES_PER_VALUE = 8;

const known = new WeakMap<Plan, Estimate>();

export function estimate(plan: Plan): Estimate {
  if (!known.has(plan)) {
    const { base, chain } = chainOf(plan);
    known.set(plan, chain.reduce(afterRowOperator, chain.length > 0 ? estimate(base) : ofOperator(base)));
  }
  return known.get(plan) as Estimate;
}

const unique = (rows: number): ColumnEstimate => ({ tableRows: rows, distinct: rows });

/** A computed value is taken to vary as the most varied column that it reads. */
function columnOf({ rows, columns }: Estimate, written: Expr): ColumnEstimate {
  const expr = withoutWidening(written);
  const own = columns.get(expr);
  if (own) return expr === written ? own : { ...own, constant: undefined };
  if (expr.kind === 'variable') return unique(rows);
  const [most = { ...unique(1), constant: written.kind === 'literal' ? written : undefined }] = freeVariables(expr)
    .map((column) => columns.get(column) ?? unique(rows))
    .map(({ tableRows, distinct }) => ({ tableRows, distinct }))
    .sort((a, b) => b.distinct - a.distinct);
  return most;
}

function withRows({ columns }: Pick<Estimate, 'columns'>, count: number): Estimate {
  const rows = Math.max(count, 1e-3);
  const capped = (column: ColumnEstimate): ColumnEstimate =>
    column.distinct > rows ? { ...column, distinct: Math.max(rows, 1) } : column;
  return { rows, columns: new Map(Array.from(columns, ([column, each]) => [column, capped(each)])) };
}

function ofOperator(node: Exclude<Plan, RowOperator>): Estimate {
  switch (node.kind) {
    case 'range': {
      const rows = Number(node.range.count);
      const [min, max] = [node.range.start, idAt(node.range, node.range.count)].map(Number).sort((a, b) => a - b);
      return { rows, columns: new Map([[node.id, { ...unique(rows), domain: rows, min, max }]]) };
    }
    case 'scan':
      return ofScan(node);
    case 'join':
      return ofJoin(node, estimate(node.left), estimate(node.right));
    case 'aggregate': {
      const input = estimate(node.input);
      const groups = node.keys.reduce((product, key) => product * columnOf(input, key).distinct, 1);
      const rows = node.keys.length > 0 ? Math.min(groups, input.rows) : 1;
      const columns = new Map<Expr, ColumnEstimate>(node.aggregates.map(({ variable }) => [variable, unique(rows)]));
      for (const key of node.keys) columns.set(key, columnOf(input, key));
      return withRows({ columns }, rows);
    }
    case 'limit':
      return withRows(estimate(node.input), Math.min(estimate(node.input).rows, node.limit));
    case 'cte': {
      const source = estimate(node.cte.plan);
      return {
        rows: source.rows,
        columns: new Map(Array.from(node.columns, ([own, column]) => [own, columnOf(source, column)])),
      };
    }
    case 'union':
    case 'recursive': {
      const rows = node.branches.reduce((sum, { plan }) => sum + estimate(plan).rows, 0);
      const merged = (i: number): ColumnEstimate => {
        const parts = node.branches.map(({ plan, columns }) => columnOf(estimate(plan), columns[i]));
        return { ...parts.reduce((a, b) => (a.distinct < b.distinct ? b : a)), tableRows: rows, constant: undefined };
      };
      return { rows, columns: new Map(node.columns.map((own, i) => [own, merged(i)])) };
    }
    case 'working':
      return { rows: UNKNOWN_ROWS, columns: new Map() };
    default:
      return estimate(node.input);
  }
}

function numberOf(value: Value | undefined, type: DataType): number | undefined {
  if (typeof value !== 'number' && typeof value !== 'bigint') return undefined;
  return Number(value) / (type.kind === 'decimal' ? 10 ** type.scale : 1);
}

function ofScan({ table, columns }: Scan): Estimate {
  const statistics = table.statistics?.();
  const { schema, sizeInBytes } = table;
  const rows =
    statistics?.rows ??
    (sizeInBytes === undefined ? UNKNOWN_ROWS : sizeInBytes / (BYTES_PER_VALUE * (schema.length + 1)));
  const ofColumn = ({ type }: Variable, i: number): ColumnEstimate => {
    const given = statistics?.columns?.[i];
    const [min, max] = [given?.min, given?.max].map((bound) => numberOf(bound, type));
    const span =
      (isIntegral(type) || type.kind === 'date') && min !== undefined && max !== undefined ? max - min + 1 : undefined;
    const bounds = [given?.distinct, span].filter((each) => each !== undefined);
    const distinct = Math.max(Math.min(rows, ...bounds), 1);
    return { tableRows: rows, domain: bounds.length > 0 ? distinct : undefined, distinct, min, max };
  };
  return { rows, columns: new Map(columns.map((column, i) => [column, ofColumn(column, i)])) };
}

function afterRowOperator(input: Estimate, node: RowOperator): Estimate {
  if (node.kind === 'filter') return node.predicates.reduce(afterPredicate, input);
  if (node.kind !== 'project')
    return withRows(input, input.rows * (node.kind === 'sample' ? OTHER_PREDICATE : GENERATED_ROWS));
  const columns = new Map(input.columns);
  for (const { variable, value } of node.assignments) columns.set(variable, columnOf({ ...input, columns }, value));
  return { ...input, columns };
}

/** A comparison narrows the column's range, so the two halves of a BETWEEN are not taken to be independent. */
export function afterPredicate(input: Estimate, written: Expr): Estimate {
  const constants = new Map(
    freeVariables(written).flatMap((column) => {
      const constant = input.columns.get(column)?.constant;
      return constant ? [[column, constant] as const] : [];
    }),
  );
  const predicate = withNotInside(
    constants.size > 0 ? refolded(replaceColumns(written, constants)) : withoutLets(written),
  );
  const keeping = (fraction: number): Estimate => withRows(input, input.rows * Math.min(fraction, 1));
  const fractionOf = (operand: Expr): number => afterPredicate(input, operand).rows / input.rows;
  if (predicate.kind === 'literal') return keeping(predicate.value ? 1 : 0);
  if (predicate.kind === 'and') return predicate.operands.reduce(afterPredicate, input);
  if (predicate.kind === 'or')
    return keeping(predicate.operands.reduce((sum, operand) => sum + fractionOf(operand), 0));
  if (predicate.kind !== 'call') return keeping(OTHER_PREDICATE);
  if (predicate.operation.name === 'not') return keeping(Math.max(1 - fractionOf(predicate.args[0]), EQUALITY));

  const { name } = predicate.operation;
  const isMirrored = predicate.args[0]?.kind === 'literal';
  const [operand, bound] = isMirrored ? predicate.args.toReversed() : predicate.args;
  if (/^(isnull|r?like|startswith|endswith|contains)$/.test(name)) return keeping(EQUALITY);
  if (bound?.kind !== 'literal') return keeping(name === '=' ? EQUALITY : OTHER_PREDICATE);
  const column = columnOf(input, operand);
  const narrowed = (fraction: number, range: Partial<ColumnEstimate> = {}): Estimate => {
    const scaled = (count: number): number => Math.max(count * fraction, 1);
    const changed = {
      ...column,
      ...range,
      distinct: scaled(column.distinct),
      domain: column.domain && scaled(column.domain),
    };
    return withRows({ columns: new Map(input.columns).set(withoutWidening(operand), changed) }, input.rows * fraction);
  };
  const one = column.domain ? 1 / column.domain : EQUALITY;
  if (name === '=') return narrowed(one);
  if (name === 'in_set') return narrowed(Math.min((constantOf(bound) as readonly Value[]).length * one, 1));
  const value = numberOf(bound.value, bound.type);
  if (!/^[<>]/.test(name) || value === undefined || column.min === undefined || column.max === undefined)
    return keeping(OTHER_PREDICATE);
  const isUpper = name.startsWith('<') !== isMirrored;
  const [min, max] = isUpper ? [column.min, Math.min(column.max, value)] : [Math.max(column.min, value), column.max];
  const fraction = (max - min) / (column.max - column.min);
  return narrowed(fraction >= 0 ? Math.min(fraction + one, 1) : one, { min, max });
}

/** Each row is taken to match those of the other side that have one value of the keys, of all the values that there are. */
export function ofJoin(join: Pick<Join, 'type' | 'predicates'>, left: Estimate, right: Estimate): Estimate {
  const columns = new Map([...left.columns, ...right.columns]);
  const isOver = (side: Estimate) => (expr: Expr) => freeVariables(expr).some((column) => side.columns.has(column));
  const residual: Expr[] = [];
  let [product, largest, keyRows] = [1, 1, 1];
  for (const predicate of join.predicates) {
    const sides = equalityOf(predicate)?.sides ?? [];
    const ordered =
      sides.length > 0 && (isOver(right)(sides[0]) || isOver(left)(sides[1])) ? sides.toReversed() : sides;
    if (ordered.length === 0) {
      residual.push(predicate);
      continue;
    }
    const [a, b] = [columnOf(left, ordered[0]), columnOf(right, ordered[1])];
    const key = a.tableRows <= b.tableRows ? a : b;
    const values = Math.max(key.distinct, Math.min(a.domain ?? a.tableRows, b.domain ?? b.tableRows));
    [product, largest, keyRows] = [product * values, Math.max(largest, values), Math.max(keyRows, key.tableRows)];
    const distinct = Math.min(a.distinct, b.distinct);
    if (join.type === 'inner' || join.type === 'semi') {
      columns.set(withoutWidening(ordered[0]), { ...a, distinct }).set(withoutWidening(ordered[1]), { ...b, distinct });
    }
  }
  // The columns of a composite key are not independent: together they have at most a value for each row of their table.
  const combinations = Math.max(largest, Math.min(product, keyRows));
  const pairs = residual.reduce(afterPredicate, withRows({ columns }, (left.rows * right.rows) / combinations)).rows;
  if (isSemiOrAnti(join)) {
    const matched = Math.min(pairs, left.rows);
    return withRows(
      { columns },
      join.type === 'semi' ? matched : Math.max(left.rows - matched, left.rows * OTHER_PREDICATE),
    );
  }
  return withRows(
    { columns },
    Math.max(pairs, ...SIDES.map((side) => (preserves(join, side) ? { left, right }[side].rows : 0))),
  );
}
