/** From a job to a DataFrame. */
import type { DataFrame } from '../../src/api/dataframe.js';
import { range, sql } from '../../src/api/sources.js';
import { type InspectedTable, tableOfBytes } from '../../src/formats/read/table.js';
import { fail } from '../../src/runtime/errors.js';
import { isQuery, parseQuery } from '../../src/sql/parse.js';
import { partsOf, tableKey } from '../../src/sql/walk.js';
import { type Job, SAMPLE_ROWS } from '../protocol.js';
import { optionsOf } from '../reading.js';

type Tables = ReadonlyMap<string, InspectedTable>;

/** A file that cannot be read stops only a query that names its table. */
export async function openTables({ files, setup }: Job): Promise<{ all: Tables; named: InspectedTable[] }> {
  const sources = isQuery(setup.sql) ? partsOf(parseQuery(setup.sql)).sources : [];
  const names = sources.flatMap((source) => (source.kind === 'table' ? [tableKey(source)] : []));
  const all = new Map<string, InspectedTable>();
  for (const [name, { file, reading }] of files) {
    try {
      const bytes = new Uint8Array(await file.arrayBuffer().catch(() => unreadable(file)));
      all.set(name, await tableOfBytes(file.name, bytes, { timeZone: setup.timeZone, ...optionsOf(reading) }));
    } catch (error) {
      if (names.includes(name)) throw error;
    }
  }
  return { all, named: [...all].flatMap(([name, table]) => (names.includes(name) ? [table] : [])) };
}

/** A browser may read a file only as it was when it was chosen. */
const unreadable = ({ name }: File): never =>
  fail('FAILED_READ_FILE', `${name} was changed or moved after it was added. Add it again.`);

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
