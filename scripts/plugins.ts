/** Plugins that make the bundles lighter than the source, with the same behaviour. */
import { readdirSync, readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { type AnyNode, type Program, parse } from 'acorn';
import { transform } from 'esbuild';
import type { Plugin } from 'rolldown';
import { parseTemplate } from '../src/codegen/parse-template.js';

const nodesIn = (tree: unknown): AnyNode[] =>
  typeof tree === 'object' && tree !== null ? [tree as AnyNode, ...Object.values(tree).flatMap(nodesIn)] : [];

async function read(path: string): Promise<{ code: string; program: Program }> {
  const { code } = await transform(readFileSync(path), { loader: 'ts' });
  return { code, program: parse(code, { ecmaVersion: 'latest', sourceType: 'module' }) };
}

/** Leaves out positions, and what the printer takes to be false anyway. */
const essential = (key: string, value: unknown): unknown =>
  key === 'start' || key === 'end' || (key !== 'value' && (value === false || value === null)) ? undefined : value;

const HAS_TEMPLATES = /\b(js|statements)`/;

/** The source of an object with the tree of each template. A tree is JSON, which costs nothing until it is used. */
async function treesIn(paths: readonly string[]): Promise<string> {
  const trees: Record<string, string> = {};
  for (const node of nodesIn(await Promise.all(paths.map(read)))) {
    if (node.type !== 'TaggedTemplateExpression' || node.tag.type !== 'Identifier') continue;
    if (node.tag.name !== 'js' && node.tag.name !== 'statements') continue;
    const text = node.quasi.quasis.map(({ value }, i) => (i > 0 ? `$${i - 1}` : '') + value.cooked).join('');
    const isExpression = node.tag.name === 'js';
    trees[`${+isExpression}${text}`] = JSON.stringify(parseTemplate(text, isExpression), essential);
  }
  return inspect(trees, { maxStringLength: null });
}

const parsed = new Map<string, Promise<string>>();

function treesFor(id: string, paths: () => string[]): Promise<string> {
  if (!parsed.has(id)) parsed.set(id, treesIn(paths()));
  return parsed.get(id) as Promise<string>;
}

const outsideCodegen = (): string[] =>
  readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts') && !name.startsWith('codegen'))
    .map((name) => `src/${name}`)
    .filter((path) => HAS_TEMPLATES.test(readFileSync(path, 'utf8')));

/**
 * Has acorn parse the templates now, and not in every page and process. Each file of `codegen/` brings its own trees, so
 * that a page which compiles only closures does not carry those of pipelines.
 */
export const parsedTemplates: Plugin = {
  name: 'parsed-templates',
  load: {
    filter: { id: /codegen[\\/]parse-template\.ts$/ },
    handler: async (id) => `export const TREES = ${await treesFor(id, outsideCodegen)};
      export const parseTemplate = (text, isExpression) => JSON.parse(TREES[+isExpression + text]);`,
  },
  transform: {
    filter: { id: /src[\\/]codegen[\\/](?!parse-template)[\w-]+\.ts$/, code: HAS_TEMPLATES },
    handler: async (code, id) =>
      `import { TREES } from './parse-template.js'; Object.assign(TREES, ${await treesFor(id, () => [id])});\n${code}`,
  },
};

const replacing = (name: string, id: RegExp, code: string): Plugin => ({
  name,
  load: { filter: { id }, handler: () => code },
});

/** What is required runs when it is first asked for, and what is imported runs at every start. */
export const lazyCiphers: Plugin = replacing(
  'lazy-ciphers',
  /crypto[\\/]ciphers\.ts$/,
  "export const ciphers = () => require('@noble/ciphers/aes');",
);

export const SPARK_FILES = './spark-files.js';

/** Under Jest, Node's own `require` would load a second copy of the library. */
export const requiredFiles: Plugin = replacing(
  'required-files',
  /spark[\\/]load-files\.ts$/,
  `export const nodeFiles = () => require('${SPARK_FILES}');`,
);

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Only the command line and the generated files read them. */
function emptiedDocs(program: Program): Edit[] {
  return nodesIn(program).flatMap((node) => {
    const name = node.type === 'Property' && !node.shorthand && node.key.type === 'Identifier' && node.key.name;
    if (node.type !== 'Property' || (name !== 'summary' && name !== 'examples')) return [];
    return { start: node.value.start, end: node.value.end, text: name === 'summary' ? "''" : '[]' };
  });
}

/** A page's bundler cannot tell that defining a record does nothing else, and would keep all those of a file. */
function markedPure({ body }: Program): Edit[] {
  return body
    .map((statement) => (statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement))
    .flatMap((statement) => (statement?.type === 'VariableDeclaration' ? statement.declarations : []))
    .flatMap(({ init }) => {
      if (!init || !/^(Call|Object|Array|New)Expression$/.test(init.type)) return [];
      const [before, after] = [init.start, init.end].map((at) => ({ start: at, end: at }));
      return [
        { ...before, text: '/* @__PURE__ */ (() => (' },
        { ...after, text: '))()' },
      ];
    });
}

/** Makes records that a page pays for only if it uses them. */
export const lightRecords: Plugin = {
  name: 'light-records',
  load: {
    filter: { id: /src[\\/](functions[\\/].*|ir[\\/]parameters)\.ts$/ },
    async handler(path) {
      const { code, program } = await read(path);
      const edits = [...emptiedDocs(program), ...markedPure(program)].sort((a, b) => b.start - a.start);
      return edits.reduce((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), code);
    },
  },
};
