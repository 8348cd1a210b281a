/** The text of an emitted module. A user's text is in it only as string literals, and never in a comment. */
import { printValue } from '../../codegen/literal.js';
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

  /** The keys of its objects are all our own: a user's structs and maps are held as arrays. */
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
