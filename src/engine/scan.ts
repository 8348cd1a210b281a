/**
 * Drops rows before a pipeline's loop sees them, so that their other columns are never decoded or fetched.
 *
 *   SELECT … FROM sales JOIN days ON sales.day = days.id WHERE days.year = 2024 AND sales.channel = 'web'
 *
 * Here the scan of `sales` tests `channel` once for each entry of its dictionary, tests `day` against a filter made from
 * the join's build side, and decodes the other columns only for the rows that pass both. A row is dropped early only
 * where no random function and no error could tell.
 */
import type { Expr, Variable } from '../ir/expression.js';
import { isInfallible } from '../ir/infallible.js';
import { logical } from '../ir/nodes.js';
import { keepsUnmatched } from '../ir/operators.js';
import {
  type Aggregate,
  accumulatorOf,
  definitionsOf,
  type Join,
  type Pipeline,
  resultsOf,
  type Source,
} from '../ir/plan.js';
import { freeVariables } from '../ir/tree.js';
import type { Batch } from '../runtime/batch.js';
import { NO_ROWS, projection, rowsWhere, selectRows } from '../runtime/gather.js';
import { type KeyFilter, rowsPassing } from '../runtime/key-filter.js';
import { isFloating, isIntegral, MAX_PRECISION } from '../runtime/types.js';
import { vectorOf } from '../runtime/vectors/convert.js';
import { select } from '../runtime/vectors/lazy.js';
import { Arena, type Memory } from '../runtime/vectors/memory.js';
import { type Dictionary, typedArrayOf } from '../runtime/vectors/vector.js';
import { type Executor, type Predicate, predicateOf, type RuntimeFilter } from './flow.js';

/** Whether dropping whole groups ahead of it hides no error. */
function isSkippableAggregate(aggregate: Aggregate): boolean {
  const { shortcut } = accumulatorOf(aggregate, true);
  const { type } = aggregate.call.args[0];
  if (shortcut !== 'sum') return shortcut !== undefined;
  // A decimal sum has ten more digits than its terms.
  return isFloating(type) || (type.kind === 'decimal' && type.precision + 10 <= MAX_PRECISION);
}

// Pushing runtime filters down

/** The same filters on a pipeline's inputs, for those of its outputs that are inputs under another name. */
export function pushedThroughSteps({ steps, inputs }: Pipeline, filters: readonly RuntimeFilter[]): RuntimeFilter[] {
  if (filters.length === 0 || !steps.every(({ kind, value }) => kind !== 'explode' && isInfallible(value))) return [];
  const definitions = definitionsOf(steps);
  const originOf = (expr: Expr): Expr => {
    const isIntegerCast = expr.kind === 'call' && expr.operation.name === 'cast' && isIntegral(expr.type);
    const inner = isIntegerCast ? expr.args[0] : definitions.get(expr);
    return inner ? originOf(inner) : expr;
  };
  return filters.flatMap(({ column, keys }) => {
    const origin = originOf(column) as Variable;
    return inputs.includes(origin) ? [{ column: origin, keys }] : [];
  });
}

/** The filters whose columns a union's branch or a join's side gives, in terms of its own outputs. */
export const renamed = (filters: readonly RuntimeFilter[], columns: ReadonlyMap<Variable, Variable>): RuntimeFilter[] =>
  filters.flatMap(({ column, keys }) =>
    columns.has(column) ? [{ column: columns.get(column) as Variable, keys }] : [],
  );

/** The filters that may run on one side of a join in place of its output. */
export function pushedIntoSide(plan: Join, side: Join['build'], filters: readonly RuntimeFilter[]): RuntimeFilter[] {
  const other = side === 'left' ? 'right' : 'left';
  if (keepsUnmatched(plan, other) || (plan.condition && !isInfallible(plan.condition))) return [];
  return renamed(filters, plan[side].columns);
}

/** A filter on a grouping key drops whole groups, so it may run first. */
export function pushedIntoGroup(source: Source, filters: readonly RuntimeFilter[]): RuntimeFilter[] {
  if (source.kind !== 'group' || !source.aggregates.every(isSkippableAggregate)) return [];
  return filters.filter(({ column }) => source.keys.includes(column));
}

// Filtering

/** A pipeline's leading filters, joined where they read the same columns, and the pipeline without them. */
export interface Split {
  readonly conditions: readonly { readonly columns: readonly Variable[]; readonly value: Expr }[];
  readonly rest: Pipeline;
}

/** Each condition has a loop of its own, so a WHERE with very many leaves the others in the pipeline's loop. */
const MAX_CONDITIONS = 32;
const splits = new WeakMap<Pipeline, Split>();

export function splitOf(pipeline: Pipeline): Split {
  const known = splits.get(pipeline);
  if (known) return known;
  const { steps, inputs } = pipeline;
  const byColumns = new Map<string, { columns: Variable[]; tests: Expr[] }>();
  let count = 0;
  for (const { kind, value } of steps.slice(0, MAX_CONDITIONS)) {
    if (kind !== 'filter' || !isInfallible(value)) break;
    const read = new Set(freeVariables(value));
    const key = inputs.map((input) => +read.has(input)).join('');
    if (!byColumns.has(key)) byColumns.set(key, { columns: inputs.filter((input) => read.has(input)), tests: [] });
    byColumns.get(key)?.tests.push(value);
    count++;
  }
  const conditions = Array.from(byColumns.values(), ({ columns, tests }) => ({
    columns,
    value: logical('and', tests),
  }));
  const later = steps.slice(count);
  const needed = new Set([...later.flatMap(({ value }) => freeVariables(value)), ...resultsOf(pipeline)]);
  const rest =
    count === 0 ? pipeline : { ...pipeline, steps: later, inputs: inputs.filter((each) => needed.has(each)) };
  splits.set(pipeline, { conditions, rest });
  return { conditions, rest };
}

interface Test {
  /** Its columns' positions among the pipeline's inputs. */
  readonly positions: readonly number[];
  readonly run: (batch: Batch, memory: Memory) => Int32Array;
  /** A runtime filter may be left out, since its join tests every row again. */
  readonly isOptional: boolean;
  /** Of a row, relative to a test on one number. */
  cost: number;
  seen: number;
  passed: number;
}

const TEXT_COST = 8;
/** After this many rows, a runtime filter that passes more than `MAX_PASS_RATE` of them is left out. */
const TRIAL_ROWS = 2 ** 16;
const MAX_PASS_RATE = 0.75;

/** The classic order for predicates: by cost for each row dropped. */
const rankOf = ({ cost, seen, passed }: Test): number => (cost * (seen + 2)) / (seen - passed + 1);

/** Returns a function that keeps the rows which pass, with the inputs of `rest`. Each result lasts until the next. */
export function rowFilter(
  pipeline: Pipeline,
  filters: readonly RuntimeFilter[],
  executor: Executor,
): (batch: Batch) => Batch {
  const { inputs, source } = pipeline;
  const { conditions, rest } = splitOf(pipeline);
  const testOf = (columns: readonly Variable[], run: Test['run'], isOptional: boolean): Test => {
    return { positions: columns.map((column) => inputs.indexOf(column)), run, isOptional, cost: 1, seen: 0, passed: 0 };
  };
  let tests = [
    ...conditions.map(({ columns, value }) =>
      testOf(columns, passingRows(predicateOf(value, columns, source, executor), columns), false),
    ),
    ...filters.map(({ column, keys }) => testOf([column], matchingRows(keys), true)),
  ];
  const [needed, arena] = [projection(inputs, rest.inputs), new Arena()];

  return (batch) => {
    arena.reset();
    let rows: Int32Array | undefined;
    for (const test of tests) {
      const length = rows?.length ?? batch.length;
      const columns = test.positions.map((at) =>
        rows ? select(batch.columns[at], inputs[at].type, rows, length, arena) : batch.columns[at],
      );
      const passed = test.run({ length, columns }, arena);
      test.cost = test.positions.reduce(
        (sum, at, i) => sum + (typedArrayOf(inputs[at].type) || columns[i].dictionary ? 1 : TEXT_COST),
        0,
      );
      test.seen += length;
      test.passed += passed.length;
      if (passed.length === length) continue;
      if (rows) for (let i = 0; i < passed.length; i++) passed[i] = rows[passed[i]];
      rows = passed;
      if (rows.length === 0) break;
    }
    tests = tests
      .filter(({ isOptional, seen, passed }) => !isOptional || seen < TRIAL_ROWS || passed < MAX_PASS_RATE * seen)
      .sort((a, b) => rankOf(a) - rankOf(b));
    if (rows?.length === 0) return NO_ROWS;
    return rows ? selectRows(needed(batch), rest.inputs, rows, arena) : needed(batch);
  };
}

const matchingRows =
  (keys: KeyFilter): Test['run'] =>
  ({ columns, length }, memory) => {
    const rows = memory.allocate(Int32Array, length);
    return rows.subarray(0, rowsPassing(keys, columns[0], rows));
  };

/** A predicate on one dictionary vector is evaluated once for each entry, and once for NULL. */
function passingRows(predicate: Predicate, fields: readonly Variable[]): Test['run'] {
  let cached: Dictionary | undefined;
  let byEntry: Uint8Array = new Uint8Array(0);
  return (batch, memory) => {
    const { length } = batch;
    const { dictionary, indices } = batch.columns[0] ?? {};
    if (fields.length !== 1 || !dictionary || !indices) return rowsWhere(predicate(batch), 1, memory);
    const { size, entries } = dictionary;
    if (dictionary !== cached) {
      [cached, byEntry] = [dictionary, new Uint8Array(size + 1)];
      byEntry.set(predicate({ length: size, columns: [entries] }));
      if (fields[0].nullable) byEntry[size] = predicate({ length: 1, columns: [vectorOf([null], fields[0].type)] })[0];
    }
    const [passes, { nulls }, rows] = [byEntry, batch.columns[0], memory.allocate(Int32Array, length)];
    let count = 0;
    for (let row = 0; row < length; row++) {
      rows[count] = row;
      count += passes[nulls?.[row] ? size : indices[row]];
    }
    return rows.subarray(0, count);
  };
}
