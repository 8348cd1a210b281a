/** The messages between the page and its worker. */
import type { Explanation } from '../src/api/explain.js';
import type { FormatOptions } from '../src/formats/write/formats.js';
import type { Place } from '../src/runtime/errors.js';
import type { Reading } from './reading.js';
import type { Setup } from './setup.js';

export const SHOWN_ROWS = 100;
/** Of a longer result, this many rows are charted, compared and timed. */
export const SAMPLE_ROWS = 100_000;
export const DOWNLOAD_ROWS = 1_000_000;

export interface Job {
  readonly setup: Setup;
  /** Fixed for the job, so that a download holds the rows that were shown. */
  readonly now: Date;
  /** By the name of their table. */
  readonly files: ReadonlyMap<string, { readonly file: File; readonly reading: Reading }>;
  /** Asks for a file of the rows, in place of the reports. */
  readonly download?: FormatOptions;
}

export interface Heading {
  readonly name: string;
  readonly type: string;
  readonly isNumeric: boolean;
}

export interface Chart {
  /** Short lines under the chart that say what it shows. */
  readonly caption: readonly string[];
  /** The same in full, for a tooltip or a screen reader. */
  readonly description: string;
  readonly bars: readonly { readonly label: string; readonly value: number; readonly isNull?: boolean }[];
  /** A label for each bar, for the two ends, or for the middle. */
  readonly axis: readonly string[];
}

export interface Reports {
  /** Of all the tables, for completion. */
  columns: readonly string[];
  note: string;
  plan: Explanation;
  rows: {
    readonly headings: readonly Heading[];
    readonly firstRow: bigint;
    readonly cells: readonly (readonly (string | null)[])[];
    readonly hasMore: boolean;
  };
  /** One for each column, absent where it has nothing to chart. */
  charts: readonly (Chart | undefined)[];
  agreement: { readonly rows: number; readonly difference: string | undefined };
  /** The best time of each, in milliseconds. */
  speed: { readonly codegen: number; readonly interpreter: number };
  file: { readonly blob: Blob; readonly name: string; readonly rows: number };
  failure: {
    readonly condition?: string;
    readonly reason: string;
    readonly place?: Place | undefined;
    /** The table whose file the reason names. */
    readonly table?: string | undefined;
  };
}

export type Report = { [Kind in keyof Reports]: readonly [Kind, Reports[Kind]] }[keyof Reports];
