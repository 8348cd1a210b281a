/** Programs that read the same in Python, against what PySpark 4.3 gave for them. record.py describes the file. */
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { functions, SparkSession, types, Window } from '../../src/spark.js';

const CASES = readFileSync('test/spark/programs.jsonl', 'utf8')
  .trimEnd()
  .split('\n')
  .map((line) => JSON.parse(line));

const scope = { spark: SparkSession.builder.master('local[4]').create(), F: functions, types, Window };
const run = (program) => new Function(...Object.keys(scope), `return ${program}`)(...Object.values(scope));
for (const { name, program } of CASES) if (name) scope[name] = run(program);

const sorted = (rows) => rows.map((row) => JSON.stringify([...row])).sort();

test.each(CASES.filter(({ name }) => !name))('$program', ({ program, columns, rows, printed, error }) => {
  if (error) return expect(() => run(program).collect()).toThrow(`[${error.split('.')[0]}`);
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  const frame = run(program);
  if (printed) return expect(`${log.mock.lastCall}\n`).toBe(printed);
  expect(frame.dtypes.map((pair) => pair.join(': '))).toEqual(columns);
  const numbered = frame.toDF(...columns.map((_, i) => `c${i}`));
  const texts = numbered.select(numbered.columns.map((name) => numbered[name].cast('string')));
  expect(sorted(texts.collect())).toEqual(sorted(rows));
});
