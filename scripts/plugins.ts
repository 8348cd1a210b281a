// Two plugins that make the bundles lighter than the source, with the same behaviour.
import { readdirSync, readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { parse } from 'acorn';
import { transform } from 'esbuild';
import { importSource } from './functions.js';

const nodesIn = (tree) =>
  typeof tree === 'object' && tree !== null ? [tree, ...Object.values(tree).flatMap(nodesIn)] : [];

async function read(path) {
  const { code } = await transform(readFileSync(path), { loader: 'ts' });
  return { code, nodes: nodesIn(parse(code, { ecmaVersion: 'latest', sourceType: 'module' })) };
}

/** Has acorn parse the templates now, and not in every page and process. */
export const parsedTemplates = {
  name: 'parsed-templates',
  load: {
    filter: { id: /codegen[\\/]parse-template\.ts$/ },
    async handler(path) {
      const { parseTemplate } = await importSource(path);
      const files = readdirSync('src', { recursive: true }).filter(
        (name) =>
          /^(codegen|functions).*\.ts$/.test(name) && /\b(js|statements)`/.test(readFileSync(`src/${name}`, 'utf8')),
      );
      const sources = await Promise.all(files.map((name) => read(`src/${name}`)));
      const trees = { js: {}, statements: {} };
      for (const { tag, quasi } of sources.flatMap(({ nodes }) => nodes)) {
        if (!Object.hasOwn(trees, tag?.name)) continue;
        const text = quasi.quasis.map(({ value }, i) => (i > 0 ? `$${i - 1}` : '') + value.cooked).join('');
        trees[tag.name][text] = structuredClone(parseTemplate(text, tag.name === 'js'));
      }
      for (const node of nodesIn(trees)) for (const key of node.type ? ['start', 'end'] : []) delete node[key];
      return {
        code: `const TREES = ${inspect(trees, { depth: null, maxArrayLength: null, maxStringLength: null })};
          export const parseTemplate = (text, isExpression) => (isExpression ? TREES.js : TREES.statements)[text];`,
      };
    },
  },
};

/** Empties the records' docs, which only the command line and the generated files read. */
export const withoutDocs = {
  name: 'without-docs',
  load: {
    filter: { id: /src[\\/]functions[\\/].*\.ts$/ },
    async handler(path) {
      const { code, nodes } = await read(path);
      const docs = nodes
        .flatMap((node) => (node.type === 'ObjectExpression' ? node.properties : []))
        .filter(({ key, shorthand }) => !shorthand && (key?.name === 'summary' || key?.name === 'examples'))
        .sort((a, b) => b.start - a.start);
      const blank = (text, { key, value }) =>
        text.slice(0, value.start) + (key.name === 'summary' ? "''" : '[]') + text.slice(value.end);
      return { code: docs.reduce(blank, code) };
    },
  },
};
