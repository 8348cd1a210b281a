/** What `show` and `printSchema` print, laid out as PySpark does. */
import { limitClause } from '../api/clauses.js';
import type { Query } from '../api/query.js';
import { valuesOf } from '../api/runnable.js';
import { cellText, printable, widthOf } from '../api/table-view.js';
import type { Settings } from '../runtime/settings.js';
import type { DataType, Field } from '../runtime/types.js';
import type { MapValue, Value } from '../runtime/values.js';
import { longName } from './types.js';

const MIN_WIDTH = 3;

const widest = (texts: readonly string[], least = 0): number =>
  texts.reduce((most, text) => Math.max(most, widthOf(text)), least);

function padded(text: string, width: number, isRightAligned = false): string {
  const padding = ' '.repeat(width - widthOf(text));
  return isRightAligned ? padding + text : text + padding;
}

function grid(rows: readonly string[][], isRightAligned: boolean): string[] {
  const widths = rows[0].map((_, i) =>
    widest(
      rows.map((row) => row[i]),
      MIN_WIDTH,
    ),
  );
  const rule = `+${widths.map((width) => '-'.repeat(width)).join('+')}+`;
  const [head, ...body] = rows.map(
    (row) => `|${row.map((cell, i) => padded(cell, widths[i], isRightAligned)).join('|')}|`,
  );
  return [rule, head, rule, ...body, rule];
}

function records([names, ...rows]: readonly string[][]): string[] {
  const [nameWidth, valueWidth] = [widest(names, MIN_WIDTH), widest(rows.flat(), MIN_WIDTH)];
  const lines = rows.flatMap((row, r) => [
    `-RECORD ${r}`.padEnd(nameWidth + valueWidth + 5, '-'),
    ...row.map((cell, i) => ` ${padded(names[i], nameWidth)} | ${padded(cell, valueWidth)} `),
  ]);
  return rows.length > 0 ? lines : ['(0 rows)'];
}

/** Unlike a cast to text, it shows the NULLs and bytes inside a value as it shows any others. */
function prettyText(type: DataType, settings: Settings): (value: Value) => string {
  const parts = branchesOf(type).map(([, part]) => prettyText(part, settings));
  const scalar = cellText(type, settings, Infinity);
  return (value) => {
    if (value === null || parts.length === 0) return scalar(value);
    if (type.kind === 'array') return `[${(value as Value[]).map(parts[0]).join(', ')}]`;
    if (type.kind === 'struct') return `{${(value as Value[]).map((each, i) => parts[i](each)).join(', ')}}`;
    const { keys, values } = value as MapValue;
    return `{${keys.map((key, i) => `${parts[0](key)} -> ${parts[1](values[i])}`).join(', ')}}`;
  };
}

/** Cells longer than `most` are cut short, unless it is 0. */
export function tableText(query: Query, count: number, most: number, isVertical: boolean): string {
  const values = valuesOf(query.with(limitClause(count + 1)));
  const toText = query.fields.map(({ type }) => prettyText(type, query.session.settings));
  const shorten = (text: string): string => {
    if (most <= 0 || text.length <= most) return text;
    return most < 4 ? text.slice(0, most) : `${text.slice(0, most - 3)}...`;
  };
  const rows = [
    query.fields.map(({ name }) => printable(name)),
    ...values.slice(0, count).map((row) => row.map((value, i) => shorten(printable(toText[i](value))))),
  ];
  const note = values.length > count ? `only showing top ${count} ${count === 1 ? 'row' : 'rows'}` : '';
  return [...(isVertical ? records(rows) : grid(rows, most > 0)), note].join('\n');
}

type Branch = readonly [name: string, type: DataType, note: string];

function branchesOf(type: DataType): Branch[] {
  if (type.kind === 'struct') return type.fields.map(({ name, type }) => [name, type, ' (nullable = true)']);
  if (type.kind === 'array') return [['element', type.element, ' (containsNull = true)']];
  return type.kind === 'map'
    ? [
        ['key', type.key, ''],
        ['value', type.value, ' (valueContainsNull = true)'],
      ]
    : [];
}

export function schemaText(fields: readonly Field[], levels: number): string {
  const linesOf = ([name, type, note]: Branch, depth: number): string[] => [
    `${' |   '.repeat(depth)} |-- ${printable(name)}: ${longName(type)}${note}`,
    ...(depth + 1 < levels ? branchesOf(type).flatMap((branch) => linesOf(branch, depth + 1)) : []),
  ];
  const lines = fields.flatMap(({ name, type, nullable }) => linesOf([name, type, ` (nullable = ${nullable})`], 0));
  return ['root', ...lines, ''].join('\n');
}
