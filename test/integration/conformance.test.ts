/** Every conformance query that we can analyse, printed by `toSQL()` and run by Spark, gives the local answer. */
import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, describe, expect, inject, test } from 'vitest';
import { connect } from '../../src/connect.js';
import { type DataFrame, SparkError, sql } from '../../src/index.js';
import { parseCases } from '../conformance/cases.js';

const FOLDER = new URL('../conformance/', import.meta.url);
/** `EVERY=10` runs a tenth of the cases. */
const EVERY = Number(process.env.EVERY ?? 1);

const spark = await connect(`sc://127.0.0.1:${inject('port')}`);
afterAll(() => spark.close());

async function outcome(open: () => Promise<DataFrame>, hasStableError: boolean): Promise<object> {
  try {
    const frame = await open();
    return { columns: frame.schema.map(({ name, type }) => `${name} ${type}`), rows: await frame.collectAsync() };
  } catch (error) {
    if (error instanceof SparkError) return { error: !hasStableError || error.condition.split('.')[0] };
    throw error;
  }
}

for (const file of readdirSync(FOLDER).filter((name) => name.endsWith('.sql'))) {
  describe.concurrent(file, () => {
    const cases = parseCases(readFileSync(new URL(file, FOLDER), 'utf8')).filter((_, index) => index % EVERY === 0);
    for (const { sql: text, options, expected } of cases) {
      const error = 'error' in expected ? expected.error : undefined;
      let frame: DataFrame;
      try {
        frame = sql(text, options);
      } catch (refusal) {
        if (error) continue;
        throw refusal;
      }
      test(`${text} (ANSI ${options.ansi ? 'on' : 'off'}, ${options.timeZone})`, async () => {
        const local = await outcome(async () => frame, error !== '*');
        expect(await outcome(() => spark.sql(frame), error !== '*'), frame.toSQL()).toStrictEqual(local);
      });
    }
  });
}
