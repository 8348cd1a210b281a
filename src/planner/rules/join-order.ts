/** In `FROM a, b, c`, Spark takes next the first table that a condition links to those before it, and so avoids a product. */
import type { Expr, Variable } from '../../ir/expression.js';
import { logical } from '../../ir/nodes.js';
import type { Branch, Join, Pipeline, Source } from '../../ir/plan.js';
import { isStateful } from '../../ir/tree.js';
import { columnsIn } from './beneath.js';
import { conjunctsOf } from './conjuncts.js';

/** Inner joins, taken apart. A table's columns go by every variable that they had at any level. */
interface Tables {
  readonly tables: readonly Branch[];
  readonly tests: readonly Expr[];
}

const isFree = (source: Source): source is Join =>
  source.kind === 'join' && source.type === 'inner' && !source.isFixed && source.keys.length === 0;

export function reorderJoins(pipeline: Pipeline): Pipeline {
  if (!isFree(pipeline.source)) return pipeline;
  const { tables, tests } = flattened(pipeline.source);
  const ordered = linkedFirst(tables, tests.map(columnsIn));
  if (ordered.every((table, i) => table === tables[i]) || tests.some(isStateful)) return pipeline;
  const left = ordered.slice(0, -1).reduce((before, next) => asBranch(product(before, next)));
  return { ...pipeline, source: { ...product(left, ordered[ordered.length - 1]), condition: logical('and', tests) } };
}

function flattened({ left, right, condition }: Join): Tables {
  const own = condition ? conjunctsOf(condition) : [];
  const { source, steps } = left.input;
  if (!isFree(source) || steps.some(({ kind }) => kind !== 'filter')) return { tables: [left, right], tests: own };
  const inner = flattened(source);
  const renamed = inner.tables.map(({ input, columns }): Branch => {
    const outer = [...left.columns].flatMap(([name, was]) =>
      columns.has(was) ? [[name, columns.get(was) as Variable] as const] : [],
    );
    return { input, columns: new Map([...columns, ...outer]) };
  });
  return { tables: [...renamed, right], tests: [...inner.tests, ...steps.map(({ value }) => value), ...own] };
}

function linkedFirst([first, ...others]: readonly Branch[], tests: readonly (readonly Variable[])[]): Branch[] {
  const ordered = [first];
  const joined = new Set(first.columns.keys());
  const isLinked = ({ columns }: Branch): boolean =>
    tests.some(
      (read) =>
        read.every((column) => joined.has(column) || columns.has(column)) &&
        read.some((column) => joined.has(column)) &&
        read.some((column) => columns.has(column)),
    );
  while (others.length > 0) {
    const [next] = others.splice(Math.max(others.findIndex(isLinked), 0), 1);
    ordered.push(next);
    for (const column of next.columns.keys()) joined.add(column);
  }
  return ordered;
}

const product = (left: Branch, right: Branch): Join => ({
  kind: 'join',
  type: 'inner',
  left,
  right,
  keys: [],
  build: 'right',
});

function asBranch(source: Join): Branch {
  const columns = [...source.left.columns.keys(), ...source.right.columns.keys()];
  const input = { source, inputs: columns, steps: [], outputs: columns, aggregates: [] };
  return { input, columns: new Map(columns.map((column) => [column, column])) };
}
