/**
 * Queries printed by `toSQL()` and run by Spark give the local answer: conformance cases, the functions' examples, and
 * random expressions. `EVERY=1` runs all the cases, `EFFORT=10` more random expressions, and `SEED=7` others of both.
 */
import fc from 'fast-check';
import { afterAll, describe, expect, inject, test } from 'vitest';
import { connect } from '../../src/connect.js';
import { documentedFunctions } from '../../src/functions/describe.js';
import { col, type DataFrame, SparkError, sql, Variant } from '../../src/index.js';
import { sampleOfCases } from '../conformance/cases.js';
import { expressions, sourceFor } from '../support/expressions.js';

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
  // Where an argument must be a constant, we accept any expression of constants. Spark accepts only most.
  if ('condition' in remote && remote.condition === 'NON_FOLDABLE_ARGUMENT') return;
  const [wanted, actual] = (isLostInArrow(local, remote) ? await run(asText(frame)) : [local, remote]).map((outcome) =>
    'condition' in outcome
      ? { fails: !hasStableCondition || outcome.condition }
      : { columns: outcome.schema.map(({ name, type }) => `${name} ${type}`), rows: outcome.rows },
  );
  expect(actual, frame.toSQL()).toStrictEqual(wanted);
}

// `npm test` holds every case to Spark's recorded answer. What is new here is the printer and the client.
describe.concurrent('conformance cases', () => {
  for (const { sql: text, options, expected } of sampleOfCases(8)) {
    const error = 'error' in expected ? expected.error : undefined;
    let frame: DataFrame;
    try {
      frame = sql(text, options);
    } catch (refusal) {
      if (error) continue;
      throw refusal;
    }
    test(`${text} (ANSI ${options.ansi ? 'on' : 'off'}, ${options.timeZone})`, () => expectSame(frame, error !== '*'));
  }
});

describe.concurrent('examples', () => {
  // Spark takes these only in FROM, or only on the column that `window` makes.
  const isOurs = /^(variant_explode|window_time)/;
  for (const { name, examples } of documentedFunctions().filter((record) => !isOurs.test(record.name))) {
    for (const [text] of examples) test(`${name}: ${text}`, () => expectSame(sql(`SELECT ${text}`), true));
  }
});

describe.concurrent('random expressions', () => {
  const numRuns = 100 * Number(process.env.EFFORT ?? 1);
  const texts = fc.sample(expressions(), { seed: Number(process.env.SEED ?? 2026), numRuns });
  for (const [i, text] of texts.entries()) {
    // Partitions run side by side, so Spark may report the error of any of them.
    test(text, () => expectSame(sourceFor({ ansi: i % 3 === 0, seed: 1 }).selectExpr(`${text} AS x`), false));
  }
});
