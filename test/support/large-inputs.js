// Run by limits.test.ts in a small heap. Prints the outcome of each large input as JSON.
import { col, compile, range, sql } from '../../dist/index.js';

const backend = process.argv[2];
const list = (length, make) => Array.from({ length }, (_, i) => make(i));
const bothWays = (text, id) => [
  compile(text, { schema: 'id BIGINT', backend })({ id }),
  range(id, id + 1, { backend })
    .selectExpr(`${text} AS x`)
    .collect()[0].x,
];
const evaluate = (text) => sql(`SELECT ${text} FROM range(2)`, { backend }).collect().length;

const INPUTS = {
  or: () => bothWays(list(5000, (i) => `id = ${i}`).join(' OR '), 4999),
  in: () => bothWays(`id IN (${list(50_000, (i) => 2 * i)})`, 99_998),
  case: () => bothWays(`CASE ${list(5000, (i) => `WHEN id = ${i} THEN ${i + 1}`).join(' ')} END`, 4999),
  calls: () => bothWays(`${'abs(nullif('.repeat(100)}int(id)${', 7))'.repeat(100)}`, -3),
  terms: () => bothWays(list(900, () => 'int(id)').join(' + '), 2),
  columns: () =>
    Object.values(sql(`SELECT ${list(2000, (i) => `int(id) + ${i}`)} FROM range(3)`, { backend }).collect()[2])[1999],
  chain: () => {
    let frame = range(3, { backend }).withColumn('c0', col('id').cast('int'));
    for (let i = 1; i <= 1000; i++)
      frame = frame.withColumn(
        `c${i}`,
        col(`c${i - 1}`)
          .plus(col(`c${i - 1}`))
          .mod(1009),
      );
    return frame.collect()[1].c1000;
  },
  parentheses: () => evaluate(`${'('.repeat(100_000)}1${')'.repeat(100_000)}`),
  nots: () => evaluate(`${'NOT '.repeat(100_000)}true`),
  methods: () =>
    compile(
      list(100_000, () => 1).reduce((sum, one) => sum.plus(one), col('id')),
      { schema: 'id INT', backend },
    ),
  limits: () =>
    list(20_000, () => 1)
      .reduce((frame) => frame.limit(5), range(9, { backend }))
      .count(),
  randstr: () => evaluate('randstr(2147483647)'),
  repeat: () => evaluate("repeat('ab', 2000000000)"),
  sequence: () => evaluate('sequence(1, 2000000000)'),
  exponent: () => evaluate("CAST('1e999999999' AS DECIMAL(10,2))"),
  explodes: () => sql('SELECT explode(sequence(1, 99999)), explode(sequence(1, 99999))', { backend }).collect().length,
};

const outcomes = Object.entries(INPUTS).map(([name, run]) => {
  try {
    return [name, run()];
  } catch (error) {
    return [name, error.condition ?? String(error)];
  }
});
console.log(JSON.stringify(Object.fromEntries(outcomes)));
