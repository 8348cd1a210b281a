/** What the controls hold, and its form as a link. Links outlive releases, so version 1 must always be read. */

/** Numbers are kept as they were typed: the worker checks them, and a seed may be past 2^53. */
export interface Setup {
  readonly sql: string;
  readonly seed: string;
  readonly partitions: string;
  readonly firstRow: string;
  readonly timeZone: string;
  readonly ansi: boolean;
}

export const DEFAULTS: Setup = { sql: '', seed: '42', partitions: '1', firstRow: '0', timeZone: 'UTC', ansi: true };

const VERSION = '1';

/** A fragment never reaches a server. */
export function toFragment({ sql, seed, partitions, firstRow, timeZone, ansi }: Setup): string {
  const fields = { v: VERSION, seed, partitions, row: firstRow, zone: timeZone, ansi: ansi ? 'on' : 'off', sql };
  return `#${new URLSearchParams(fields)}`;
}

/** Nothing for a fragment that is not a link of ours. */
export function fromFragment(fragment: string): Setup | undefined {
  const fields = new URLSearchParams(fragment.slice(1));
  if (!fields.has('v')) return undefined;
  if (fields.get('v') !== VERSION) throw new Error('This link was made by a later version of the playground.');
  return {
    sql: fields.get('sql') ?? DEFAULTS.sql,
    seed: fields.get('seed') ?? DEFAULTS.seed,
    partitions: fields.get('partitions') ?? DEFAULTS.partitions,
    firstRow: fields.get('row') ?? DEFAULTS.firstRow,
    timeZone: fields.get('zone') ?? DEFAULTS.timeZone,
    ansi: fields.get('ansi') !== 'off',
  };
}
