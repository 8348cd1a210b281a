// Arithmetic and filters over columns in memory, on one thread, in nanoseconds a row. Each engine holds its own copy.
import { Float64, makeData, makeVector, Table, type Vector } from 'apache-arrow';
import { compile, sql } from 'mini-tungsten';
import { bestOf, type Cell, checkAgreement, printTable, type Timed } from './measure.js';
import {
  type ArqueroTable,
  connectToDuck,
  type DuckConnection,
  loadPeer,
  type PolarsExpression,
  type PolarsQuery,
} from './peers/index.js';

type Column = Float64Array | (number | null)[];

interface Task {
  readonly sql: string;
  polars(frame: PolarsQuery): PolarsQuery;
  arquero(table: ArqueroTable): ArqueroTable;
  arqueroWithNulls?(table: ArqueroTable): ArqueroTable;
}

const [arquero, { default: polars }] = [await loadPeer('arquero'), await loadPeer('nodejs-polars')];
const { col, lit } = polars;
const ROWS = 2_000_000;
const NAMES = ['a', 'b', 'c', 'd'];

const price = (): PolarsExpression =>
  col('a')
    .mul(lit(1).sub(col('b')))
    .mul(lit(1).add(col('c')))
    .add(col('d'));
const TASKS: Record<string, Task> = {
  arithmetic: {
    sql: 'SELECT sum(a * (1 - b) * (1 + c) + d) AS total FROM t',
    polars: (frame) => frame.select(price().sum()),
    arquero: (table) => table.rollup({ total: (r) => op.sum(r.a * (1 - r.b) * (1 + r.c) + r.d) }),
    // JavaScript takes null for 0, so Arquero must be told.
    arqueroWithNulls: (table) =>
      table.rollup({
        total: (r) =>
          op.sum(r.a == null || r.b == null || r.c == null || r.d == null ? null : r.a * (1 - r.b) * (1 + r.c) + r.d),
      }),
  },
  filter: {
    sql: 'SELECT sum(c * d) AS total FROM t WHERE a > 0.5 AND b < 0.6',
    polars: (frame) => frame.filter(col('a').gt(0.5).and(col('b').lt(0.6))).select(col('c').mul(col('d')).sum()),
    arquero: (table) =>
      table.filter((r) => r.a > 0.5 && r.b != null && r.b < 0.6).rollup({ total: (r) => op.sum(r.c * r.d) }),
  },
};
const { op } = arquero;

function arrowColumn(values: Column): Vector {
  const nullBitmap = new Uint8Array(ROWS / 8);
  for (const [i, value] of values.entries()) nullBitmap[i >> 3] |= Number(value !== null) << (i & 7);
  return makeVector(
    makeData({ type: new Float64(), length: ROWS, nullBitmap, data: Float64Array.from(values, Number) }),
  );
}

async function duckTable(columns: Record<string, Column>): Promise<DuckConnection> {
  const connection = await connectToDuck();
  await connection.run(`CREATE TABLE t (${NAMES.map((name) => `${name} DOUBLE`)})`);
  const appender = await connection.createAppender('t');
  for (let row = 0; row < ROWS; row++) {
    for (const name of NAMES) {
      const value = columns[name][row];
      if (value === null) appender.appendNull();
      else appender.appendDouble(value);
    }
    appender.endRow();
  }
  appender.closeSync();
  return connection;
}

const lines: Cell[][] = [];
for (const hasNulls of [false, true]) {
  const byName = <Made>(make: (name: string, i: number) => Made): Record<string, Made> =>
    Object.fromEntries(NAMES.map((name, i) => [name, make(name, i)]));
  const columns = byName((_, i): Column => {
    const next = compile(hasNulls ? `if(rand(${10 * i}) < 0.1, NULL, rand(${10 * i + 5}))` : `rand(${10 * i})`);
    const values = Array.from({ length: ROWS }, () => next() as number | null);
    return hasNulls ? values : Float64Array.from(values, Number);
  });
  const tables = { t: hasNulls ? new Table(byName((name) => arrowColumn(columns[name]))) : columns };
  const duck = await duckTable(columns);
  const frame = polars.DataFrame(NAMES.map((name) => polars.Series(name, [...columns[name]], polars.Float64)));
  const table = arquero.table(columns);

  for (const [name, task] of Object.entries(TASKS)) {
    const engines: Record<string, () => unknown> = {
      'mini-tungsten': () => sql(task.sql, { tables }).collect()[0].total,
      DuckDB: async () => (await duck.runAndReadAll(task.sql)).getRows()[0][0],
      Polars: () => task.polars(frame.lazy()).collectSync().row(0)[0],
      Arquero: () => ((hasNulls && task.arqueroWithNulls) || task.arquero)(table).get('total', 0),
    };
    const results: Timed<unknown>[] = [];
    for (const [engine, run] of Object.entries(engines)) {
      results.push(await bestOf(engine === 'Arquero' ? 5 : 20, run));
      checkAgreement(engine, results[0].answer, results.at(-1)?.answer);
    }
    lines.push([hasNulls ? `${name}, 10% NULL` : name, ...results.map(({ nanoseconds }) => nanoseconds / ROWS)]);
  }
}
printTable(['Task', 'mini-tungsten', 'DuckDB', 'Polars', 'Arquero'], lines);
