/**
 * Parsing the core is most of a start. V8 can keep what it has compiled, but Node 20 offers that only for a script. So
 * the command and the workers run their copy of the core as one. A V8 that cannot use the cache passes over it.
 */
import { execFileSync } from 'node:child_process';
import { type AnyNode, type Identifier, parse } from 'acorn';
import type { Plugin } from 'rolldown';

export const COMMAND_FOLDER = 'command';

/** Moves the chunk's code into a function of its imports, and leaves a module that calls it. Exports are read once, at the end. */
export const coreAsScript: Plugin = {
  name: 'core-as-script',
  generateBundle(_, bundle) {
    const chunk = bundle[`${COMMAND_FOLDER}/core.js`];
    if (chunk.type !== 'chunk') return;
    const { body } = parse(chunk.code, { ecmaVersion: 'latest', sourceType: 'module' });
    const imports = body.filter((node) => node.type === 'ImportDeclaration');
    const exports = body.filter((node) => node.type === 'ExportNamedDeclaration');
    const textOf = (nodes: AnyNode[]): string => nodes.map(({ start, end }) => chunk.code.slice(start, end)).join('\n');
    const [given, made] = [imports, exports].map((nodes) => [
      ...new Set(nodes.flatMap(({ specifiers }) => specifiers.map(({ local }) => (local as Identifier).name))),
    ]);
    const code = chunk.code.slice(imports.at(-1)?.end, exports[0].start);
    const source = `(function (${given}) {\n'use strict';${code}return [${made}];\n})`;
    this.emitFile({ type: 'asset', fileName: `${COMMAND_FOLDER}/core.script.js`, source });
    this.emitFile({ type: 'asset', fileName: `${COMMAND_FOLDER}/core.cache`, source: '' });
    chunk.code = `${textOf(imports)}
import { readFileSync as $read } from 'node:fs';
import { Script as $Script } from 'node:vm';
const [$source, $cache] = ['core.script.js', 'core.cache'].map((name) => new URL(name, import.meta.url));
export const $script = new $Script($read($source, 'utf8'), { filename: $source.href, cachedData: $read($cache) });
const [${made}] = $script.runInThisContext()(${given});
${textOf(exports)}`;
  },
};

/** The cache has the functions that have run, so it is taken after a query. */
export function fillCache(): void {
  const query = 'SELECT id, round(100 * rand(1), 2), md5(string(id)) FROM range(0, 9, 1, 1) WHERE id > 1';
  const program = `
    import { writeFileSync } from 'node:fs';
    import { $script } from './dist/${COMMAND_FOLDER}/core.js';
    import './dist/cli.js';
    process.on('exit', () => writeFileSync('dist/${COMMAND_FOLDER}/core.cache', $script.createCachedData()));`;
  execFileSync(process.execPath, ['--input-type=module', '--eval', program, 'cli', 'query', query], { stdio: 'pipe' });
}
