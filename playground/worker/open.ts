/** From a job to a DataFrame. */
import type { DataFrame } from '../../src/api/dataframe.js';
import { range, sql } from '../../src/api/sources.js';
import { type InspectedTable, tableOfBytes } from '../../src/io/read/table.js';
import { fail } from '../../src/runtime/errors.js';
import { isQuery } from '../../src/sql/parse.js';
import { type Job, SAMPLE_ROWS } from '../protocol.js';

type Tables = ReadonlyMap<string, InspectedTable>;

export async function openTables({ files, setup: { timeZone } }: Job): Promise<Tables> {
  const tables = new Map<string, InspectedTable>();
  for (const [name, file] of files) {
    tables.set(name, await tableOfBytes(file.name, new Uint8Array(await file.arrayBuffer()), { timeZone }));
  }
  return tables;
}

/** Takes `1,000`, `1_000` and `1e3`. */
export function wholeNumber(label: string, text: string, least?: bigint): bigint {
  const [, digits, exponent = '0'] = /^(-?\d+)(?:e(\d\d?))?$/i.exec(text.replace(/[,_\s]/g, '')) ?? [];
  const value = digits === undefined ? undefined : BigInt(digits) * 10n ** BigInt(exponent);
  if (value !== undefined && BigInt.asIntN(64, value) === value && value >= (least ?? value)) return value;
  return fail('INVALID_ARGUMENT', `“${label}” must be a 64-bit integer${least === undefined ? '' : ` from ${least}`}.`);
}

/** A bare expression runs on a range. */
export function openFrame({ setup, now }: Job, tables: Tables): DataFrame {
  const options = {
    seed: wholeNumber('Seed', setup.seed),
    partitions: Number(wholeNumber('Partitions', setup.partitions, 1n)),
    ansi: setup.ansi,
    timeZone: setup.timeZone,
    tables: Object.fromEntries(tables),
    now,
  };
  const isExpression = setup.sql.trim() !== '' && !isQuery(setup.sql);
  return isExpression ? range(SAMPLE_ROWS, options).selectExpr(setup.sql) : sql(setup.sql, options);
}
