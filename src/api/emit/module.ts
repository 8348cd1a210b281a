/** The text of an emitted module and of its `.d.ts`. A user's text appears only in string literals, never in a comment. */
import { printValue } from '../../codegen/literal.js';
import type { DataType, Field } from '../../runtime/types.js';
import { exportNameOf, FORMAT, type Manifest } from './format.js';

export const HEADER = '// Emitted by mini-tungsten. To change it, emit it again.';
export const RUNTIME = `mini-tungsten/runtime/v${FORMAT}`;

/** Properties whose values repeat from link to link, and so are written once, as constants. */
const SHARED = new Set(['limits', 'text']);

export function moduleText({ links, ...description }: Manifest, source: string): string {
  const constants = new Map<string, string>();

  function property([key, value]: [string, unknown]): string {
    const text = data(value);
    if (!SHARED.has(key)) return `${key}: ${text}`;
    if (!constants.has(text)) constants.set(text, `${key}${constants.size}`);
    return `${key}: ${constants.get(text)}`;
  }

  /** The keys of its objects are all our own: a user's structs and maps are stored as arrays. */
  function data(value: unknown): string {
    if (value === undefined) return 'undefined';
    if (typeof value !== 'object' || value === null) return printValue(value as Parameters<typeof printValue>[0]);
    if (value instanceof Uint8Array) return `new Uint8Array(${data(Array.from(value))})`;
    if (Array.isArray(value)) return `[${value.map(data).join(', ')}]`;
    return `{ ${Object.entries(value).map(property).join(', ')} }`;
  }

  const manifest = [
    ...Object.entries(description).map((entry) => `${property(entry)},`),
    'links: [',
    ...indented(links.map((link) => `${data(link)},`)),
    '],',
  ];
  const operations = [...new Set(links.flatMap((link) => ('id' in link ? exportNameOf(link.id) : [])))];
  const lines = [
    HEADER,
    `import { ${['load', ...operations].join(', ')} } from '${RUNTIME}';`,
    '',
    ...Array.from(constants, ([text, name]) => `const ${name} = ${text};`),
    'const manifest = {',
    ...indented(manifest),
    '};',
    '',
    `export default load(manifest, [${operations.join(', ')}], ${source.trimEnd()});`,
  ];
  // These occur only in strings, where they would end the script of a page that has the module inline.
  return `${lines.join('\n').replace(/<(?=\/|!--)/g, '\\x3c')}\n`;
}

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

// The `.d.ts` of an emitted module: the rows that `values/import.ts` accepts, and the values that `values/export.ts` returns.

type ScalarKind = Exclude<DataType['kind'], 'array' | 'map' | 'struct'>;

const NUMBER = ['number | bigint', 'number'] as const;
const INTERVAL = ['spark.Interval | string', 'spark.Interval'] as const;

const SCALARS: Record<ScalarKind, readonly [taken: string, given: string]> = {
  void: ['never', 'never'],
  boolean: ['boolean', 'boolean'],
  tinyint: NUMBER,
  smallint: NUMBER,
  int: NUMBER,
  float: NUMBER,
  double: NUMBER,
  bigint: ['bigint | number', 'bigint'],
  decimal: ['spark.Decimal | string | number | bigint', 'spark.Decimal'],
  string: ['string', 'string'],
  binary: ['Uint8Array', 'Uint8Array'],
  variant: ['spark.Variant', 'spark.Variant'],
  date: ['spark.LocalDate | Date | string', 'spark.LocalDate'],
  timestamp: ['spark.Timestamp | spark.LocalTimestamp | spark.LocalDate | Date | string', 'spark.Timestamp'],
  timestamp_ntz: ['spark.LocalTimestamp | spark.LocalDate | Date | string', 'spark.LocalTimestamp'],
  yearMonth: INTERVAL,
  dayTime: INTERVAL,
  interval: INTERVAL,
};

function taken(type: DataType): string {
  switch (type.kind) {
    case 'array':
      return `readonly (${takenOrNull(type.element)})[]`;
    case 'map': {
      const value = takenOrNull(type.value);
      const record = type.key.kind === 'string' ? ` | Readonly<Record<string, ${value}>>` : '';
      return `ReadonlyMap<${taken(type.key)}, ${value}>${record}`;
    }
    case 'struct':
      return `{ ${type.fields.map((field) => takenProperty({ ...field, nullable: true })).join(' ')} }`;
    default:
      return SCALARS[type.kind][0];
  }
}

const takenOrNull = (type: DataType): string => `${taken(type)} | null | undefined`;

const takenProperty = ({ name, type, nullable }: Field): string =>
  `readonly ${printValue(name)}${nullable ? `?: ${takenOrNull(type)}` : `: ${taken(type)}`};`;

function given(type: DataType): string {
  switch (type.kind) {
    case 'array':
      return `(${given(type.element)} | null)[]`;
    case 'map':
      return `Map<${given(type.key)}, ${given(type.value)} | null>`;
    case 'struct': {
      const lastOfEachName = new Map(type.fields.map((field) => [field.name, field.type]));
      return `{ ${Array.from(lastOfEachName, ([name, each]) => `${printValue(name)}: ${given(each)} | null;`).join(' ')} }`;
    }
    default:
      return SCALARS[type.kind][1];
  }
}

export function declarationsText(inputs: readonly Field[], { type, nullable }: Omit<Field, 'name'>): string {
  const properties = inputs.map((input) => `  ${takenProperty(input)}\n`).join('');
  return `${HEADER}
import type * as spark from 'mini-tungsten';
import type { EmittedExpression } from '${RUNTIME}';

/** The columns that the expression reads. */
export ${inputs.length > 0 ? `interface Row {\n${properties}}` : 'type Row = object | void;'}
export type Result = ${given(type)}${nullable ? ' | null' : ''};

declare const expression: EmittedExpression<Row, Result>;
export default expression;
`;
}
