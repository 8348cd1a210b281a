/** Every conformance query that we can analyse, printed by `toSQL()` and run by Spark, gives the local answer. */
import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, describe, expect, inject, test } from 'vitest';
import { connect } from '../../src/connect.js';
import { col, type DataFrame, SparkError, sql, Variant } from '../../src/index.js';
import { parseCases } from '../conformance/cases.js';

const FOLDER = new URL('../conformance/', import.meta.url);
/** `EVERY=10` runs a tenth of the cases. */
const EVERY = Number(process.env.EVERY ?? 1);

const spark = await connect(`sc://127.0.0.1:${inject('port')}`);
afterAll(() => spark.close());

// The same variant may list its keys in another order, or keep some that it does not use.
expect.addEqualityTesters([(a, b) => (a instanceof Variant && b instanceof Variant ? `${a}` === `${b}` : undefined)]);

type Outcome = { readonly condition: string } | { readonly schema: DataFrame['schema']; readonly rows: object[] };

async function outcomeOf(frame: DataFrame | Promise<DataFrame>): Promise<Outcome> {
  try {
    return { schema: (await frame).schema, rows: await (await frame).collectAsync() };
  } catch (error) {
    if (error instanceof SparkError) return { condition: error.condition.split('.')[0] };
    throw error;
  }
}

/** Spark cannot put a very long calendar interval in Arrow, and sends 0 for a NULL that it did not foresee. */
function isLostInArrow(local: Outcome, remote: Outcome): boolean {
  if ('condition' in local) return false;
  if ('condition' in remote) return remote.condition === 'DATETIME_OVERFLOW';
  return local.rows.some((row) => Object.values(row).some((cell, i) => cell === null && !remote.schema[i].nullable));
}

function asText(frame: DataFrame): DataFrame {
  const names = frame.columns.map((_, i) => `c${i}`);
  return frame.toDF(...names).select(...names.map((name) => col(name).cast('string')));
}

async function expectSame(frame: DataFrame, hasStableCondition: boolean): Promise<void> {
  const run = (each: DataFrame): Promise<Outcome[]> => Promise.all([each, spark.sql(each)].map(outcomeOf));
  const [local, remote] = await run(frame);
  const [wanted, actual] = (isLostInArrow(local, remote) ? await run(asText(frame)) : [local, remote]).map((outcome) =>
    'condition' in outcome
      ? { fails: !hasStableCondition || outcome.condition }
      : { columns: outcome.schema.map(({ name, type }) => `${name} ${type}`), rows: outcome.rows },
  );
  expect(actual, frame.toSQL()).toStrictEqual(wanted);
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
      test(`${text} (ANSI ${options.ansi ? 'on' : 'off'}, ${options.timeZone})`, () =>
        expectSame(frame, error !== '*'));
    }
  });
}
