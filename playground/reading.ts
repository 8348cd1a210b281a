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
    label: 'Infer from rows',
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
/** Flags and options of the library, which the page does not have. */
const NOT_ON_THE_PAGE = / --[a-z]|\blimits\.\w|`(tables|args|cores|conf|functions)`|TMPDIR|command line/;

const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/`tables`| --table\b/, 'Drop a file on the page to add a table.'],
  [/limits\.memory/, 'Try fewer rows.'],
  [/`args`/, 'Write the value into the query.'],
];

/** Rewrites the library's advice for the page. A flag becomes the label of its box, and other advice is replaced or dropped. */
export function forThePage(reason: string): string {
  const [first, ...rest] = reason
    .replace(/ \((limits\.\w+|[a-z]\w*: \w+)\)/g, '')
    .replace(/(?<= )--(no-)?header\b/g, (_, no) => `“${BOXES.header.label}” ${no ? 'no' : 'yes'}`)
    .replace(FLAG, (flag, name: string) => (Object.hasOwn(BOXES, name) ? `“${BOXES[name].label}”` : flag))
    .replace(/, or (run|use) [^.,]*--remote/g, '')
    .split(/(?<=[.?]) (?=[A-Z])/);
  const advice = rest.map((sentence) =>
    NOT_ON_THE_PAGE.test(sentence) ? ADVICE.find(([pattern]) => pattern.test(sentence))?.[1] : sentence,
  );
  return [first, ...advice].filter(Boolean).join(' ');
}
