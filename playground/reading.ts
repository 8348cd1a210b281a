/** The boxes that say how a file is read. Each stands for the command line's flag that is its key. */
import type { ReadOptions } from '../src/formats/read/options.js';

/** What was typed in each box. */
export type Reading = Readonly<Record<string, string>>;

interface Box {
  readonly label: string;
  readonly hint: string;
  read(text: string): ReadOptions;
}

const isYes = (text: string): boolean => /^\s*(y|true)/i.test(text);

export const BOXES: Readonly<Record<string, Box>> = {
  delimiter: { label: 'Delimiter', hint: ';', read: (text) => ({ delimiter: text.replace('\\t', '\t') }) },
  escape: { label: 'Escape', hint: '"', read: (text) => ({ escape: text as ReadOptions['escape'] }) },
  encoding: { label: 'Encoding', hint: 'windows-1252', read: (encoding) => ({ encoding }) },
  header: { label: 'Header', hint: 'no', read: (text) => ({ header: isYes(text) }) },
  'skip-rows': { label: 'Skip rows', hint: '2', read: (text) => ({ skipRows: Number(text) }) },
  'keep-rows': { label: 'Keep short rows', hint: 'yes', read: (text) => ({ keepRows: isYes(text) }) },
  'null-value': { label: 'NULL text', hint: 'NA', read: (text) => ({ nullValues: [text] }) },
  'date-format': { label: 'Date format', hint: 'd/M/yyyy', read: (dateFormat) => ({ dateFormat }) },
  'timestamp-format': { label: 'Time format', hint: 'd/M/yyyy H:mm', read: (timestampFormat) => ({ timestampFormat }) },
  'decimal-separator': {
    label: 'Decimal mark',
    hint: ',',
    read: (text) => ({ decimalSeparator: text as ReadOptions['decimalSeparator'] }),
  },
  'infer-rows': {
    label: 'Rows to infer from',
    hint: 'all',
    read: (text) => ({ inferRows: text === 'all' ? Infinity : Number(text) }),
  },
  schema: { label: 'Types', hint: 'zip STRING', read: (schema) => ({ schema }) },
};

/** Advice is written for a shell, with quotes that may be copied along. */
const unquoted = (text: string): string => text.replace(/^(["'])(.+)\1$/, '$2');

export const optionsOf = (reading: Reading): ReadOptions =>
  Object.assign({}, ...Object.entries(reading).map(([flag, text]) => (text ? BOXES[flag].read(unquoted(text)) : {})));

const FLAG = /(?<= )--([a-z][a-z-]*)/g;

/** The library's advice names flags. On the page a box takes the place of each, or else the advice is left out. */
export function forThePage(reason: string): string {
  return reason
    .replace(FLAG, (flag, name: string) => (Object.hasOwn(BOXES, name) ? `“${BOXES[name].label}”` : flag))
    .replace(/ [A-Z][^.]* --table\b[^.]*\./, ' Drop a file on the page to add a table.')
    .replace(/, or run [^.]* --remote/, '')
    .replace(/ [A-Z][^.]* --(remote|arg)\b.*?\.(?= [A-Z]|$)/, '');
}
