/** Renders rows as a text table, for `show()` and the command line. */
import { eastAsianWidth } from 'get-east-asian-width';
import { converter } from '../functions/casts/index.js';
import type { Settings } from '../runtime/settings.js';
import { type DataType, isNumeric, STRING, type StructField } from '../runtime/types.js';
import type { Value } from '../runtime/values.js';

export interface ViewOptions {
  readonly settings: Settings;
  /** Whether the result has more rows than these. */
  readonly isCut: boolean;
  /** The terminal's width. Long text is shortened to fit; numbers never are. */
  readonly width?: number | undefined;
}

const MAX_CELL_WIDTH = 1000;
const MIN_CELL_WIDTH = 12;
const FRAME_WIDTH = ' | '.length;
const ASCII = /^[ -~]*$/;
/** Characters that would move the cursor, restyle the terminal or reorder the text around it. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;
const ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export function renderTable(
  fields: readonly StructField[],
  rows: readonly (readonly Value[])[],
  { settings, isCut, width = Infinity }: ViewOptions,
): string {
  const columns = fields.map(({ name, type }, column) => {
    const toText = cellText(type, settings);
    const cells = [name, ...rows.map((row) => toText(row[column]))].map(printable);
    const widest = (texts: string[]): number => texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
    const least = Math.max(MIN_CELL_WIDTH, isNumeric(type) ? widest(cells.slice(1)) : 0);
    return { cells, isNumber: isNumeric(type), natural: widest(cells), least };
  });
  const widths = fitWidths(columns, width - 1 - FRAME_WIDTH * columns.length);
  const rule = `+${widths.map((size) => `${'-'.repeat(size + 2)}+`).join('')}`;
  const line = (row: number): string =>
    `|${columns.map(({ cells, isNumber }, column) => ` ${fit(cells[row], widths[column], isNumber)} |`).join('')}`;
  const note = isCut ? [`only showing the first ${rows.length} ${rows.length === 1 ? 'row' : 'rows'}`] : [];
  return [rule, line(0), rule, ...rows.map((_, row) => line(row + 1)), rule, ...note].join('\n');
}

export function cellText(type: DataType, settings: Settings, most = MAX_CELL_WIDTH): (value: Value) => string {
  const toText = converter(type, STRING, settings);
  const hex = (byte: number): string => byte.toString(16).toUpperCase().padStart(2, '0');
  return (value) => {
    if (value instanceof Uint8Array) return `[${Array.from(value.subarray(0, most), hex).join(' ')}]`;
    return value === null ? 'NULL' : (toText(value) as string).slice(0, 4 * most);
  };
}

/** Escapes the control characters that a terminal would act on. */
export const printable = (text: string): string =>
  text.replace(UNPRINTABLE, (odd) => ESCAPES[odd] ?? `\\u${odd.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Lowers a common maximum width until the table fits, so the widest columns shrink first. */
function fitWidths(columns: readonly { natural: number; least: number }[], room: number): number[] {
  for (let ceiling = MAX_CELL_WIDTH; ; ceiling--) {
    const widths = columns.map(({ natural, least }) => Math.min(natural, Math.max(ceiling, least)));
    if (ceiling <= MIN_CELL_WIDTH || widths.reduce((sum, size) => sum + size, 0) <= room) return widths;
  }
}

function fit(text: string, width: number, isRightAligned: boolean): string {
  const shown = widthOf(text) > width ? `${startOf(text, width - 1)}…` : text;
  const padding = ' '.repeat(width - widthOf(shown));
  return isRightAligned ? padding + shown : shown + padding;
}

function startOf(text: string, width: number): string {
  let used = 0;
  const fits = (grapheme: string): boolean => {
    used += graphemeWidth(grapheme);
    return used <= width;
  };
  return graphemes(text).filter(fits).join('');
}

export const widthOf = (text: string): number =>
  ASCII.test(text) ? text.length : graphemes(text).reduce((sum, grapheme) => sum + graphemeWidth(grapheme), 0);

let segmenter: Intl.Segmenter | undefined;

function graphemes(text: string): string[] {
  if (ASCII.test(text) || !Intl.Segmenter) return [...text];
  segmenter ??= new Intl.Segmenter('en');
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

function graphemeWidth(grapheme: string): number {
  if (/^[\p{Mn}\p{Me}\p{Cf}]+$/u.test(grapheme)) return 0;
  if (/\p{Emoji_Presentation}|\p{Emoji}\ufe0f/u.test(grapheme)) return 2;
  return eastAsianWidth(grapheme.codePointAt(0) as number);
}
