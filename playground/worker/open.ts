/** Turns a job into a DataFrame: opens its files, and runs its script. */
import { type DataFrame, frameOf } from '../../src/api/dataframe.js';
import { range, sql } from '../../src/api/sources.js';
import { Catalog } from '../../src/catalog/catalog.js';
import { lastQueryOf } from '../../src/catalog/run.js';
import { type InspectedTable, tableOfBytes } from '../../src/formats/read/table.js';
import { fail, orNothing, SparkError } from '../../src/runtime/errors.js';
import { sameName } from '../../src/runtime/names.js';
import { isQuery, parseExpression } from '../../src/sql/parse.js';
import { classOf, statementsOf } from '../../src/sql/script.js';
import { type Job, SAMPLE_ROWS } from '../protocol.js';
import { optionsOf } from '../reading.js';

interface Tables {
  readonly opened: ReadonlyMap<string, InspectedTable>;
  /** Why each of the other files could not be read. */
  readonly broken: ReadonlyMap<string, unknown>;
}

export async function openTables({ files, setup }: Job): Promise<Tables> {
  const [opened, broken] = [new Map<string, InspectedTable>(), new Map<string, unknown>()];
  for (const [name, { file, reading }] of files) {
    try {
      const bytes = new Uint8Array(await file.arrayBuffer().catch(() => unreadable(file)));
      opened.set(name, await tableOfBytes(file.name, bytes, { timeZone: setup.timeZone, ...optionsOf(reading) }));
    } catch (error) {
      broken.set(name, error);
    }
  }
  return { opened, broken };
}

export const mentions = (text: string, table: string): boolean =>
  text.split(/[^\p{L}\p{M}\p{N}_]+/u).some((word) => sameName(word, table));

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

/** A bare expression runs on a range. A script gives its last query, if it has one. */
export async function openFrame(
  { setup, now }: Job,
  { opened, broken }: Tables,
  note: (text: string) => void,
): Promise<DataFrame | undefined> {
  const text = setup.sql;
  const options = {
    seed: wholeNumber('Seed', setup.seed),
    partitions: Number(wholeNumber('Partitions', setup.partitions, 1n)),
    ansi: setup.ansi,
    timeZone: setup.timeZone,
    tables: Object.fromEntries(opened),
    now,
  };
  const statements = statementsOf(text);
  try {
    if (statements.length === 1 && !isQuery(text) && (!text.includes(';') || orNothing(() => parseExpression(text)))) {
      return range(SAMPLE_ROWS, options).selectExpr(text);
    }
    if (statements.length < 2 && statements.every((each) => classOf(each.text) === 'query')) return sql(text, options);
    const query = await lastQueryOf(new Catalog({ options, note }), text);
    return query && frameOf(query);
  } catch (error) {
    // A file that cannot be read stops only a query that uses its table.
    const place = error instanceof SparkError && error.condition === 'TABLE_OR_VIEW_NOT_FOUND' && error.place;
    const [, cause] =
      [...broken].find(([name]) => place && mentions(place.text.slice(place.start, place.end), name)) ?? [];
    throw cause ?? error;
  }
}
