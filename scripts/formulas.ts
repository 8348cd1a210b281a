/**
 * The exports of `mini-tungsten/formulas`. A rewrite calls other functions by name, which a bundler cannot follow. So each
 * export lists the records that its function may need, found by reading the source of `src/functions`.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as families from '../src/functions/index.js';
import { library } from '../src/functions/library.js';
import type { FunctionDefinition } from '../src/ir/define.js';
import { isOperatorName } from '../src/planner/bind/context.js';
import { identifier } from './functions.js';

/** A top-level statement. The formatter starts each at the left margin. */
interface Declaration {
  readonly text: string;
  /** The declarations that its file has or imports, by name. */
  readonly scope: Map<string, Declaration>;
}

const exported = new Map<string, Declaration[]>();

function readDeclarations(): void {
  const paths = readdirSync('src/functions', { recursive: true, encoding: 'utf8' })
    .filter((file) => /(?<!\.as)\.ts$/.test(file))
    .map((file) => join('src/functions', file));
  const files = new Map(paths.map((path) => [path, { text: readFileSync(path, 'utf8'), scope: new Map() }]));
  for (const { text, scope } of files.values()) {
    for (const statement of text.replace(/^ *(\/\*[\s\S]*?\*\/|\/\/.*)/gm, '').split(/^(?=[a-z])/m)) {
      const [, isExported, name] = /^(export )?(?:const|let|class|function\*?) (\w+)/.exec(statement) ?? [];
      const declaration = { text: statement, scope };
      if (name) scope.set(name, declaration);
      if (isExported) exported.set(name, [...(exported.get(name) ?? []), declaration]);
    }
  }
  for (const [path, { text, scope }] of files) {
    for (const [, names, from] of text.matchAll(/^import \{([^}]*)\} from '(.+)\.js'/gm)) {
      const theirs = files.get(join(dirname(path), `${from}.ts`))?.scope;
      for (const [, name, local = name] of names.matchAll(/(\w+)(?: as (\w+))?/g)) {
        if (theirs?.has(name)) scope.set(local, theirs.get(name));
      }
    }
  }
}

readDeclarations();

const exportNames = new Map<unknown, string>(Object.entries(families).map(([name, record]) => [record, name]));

const STRINGS = /'([^'\n]*)'/g;

/** The functions that it calls by name. Where a name is computed, it may be any string or key of a table in reach. */
function calledBy(record: FunctionDefinition): FunctionDefinition[] {
  if (record.overloads.every((overload) => 'operation' in overload)) return [];
  const reached = new Set(exported.get(exportNames.get(record) as string));
  for (const { text, scope } of reached) {
    for (const [name] of text.replace(STRINGS, '').matchAll(/(?<![\w]|[^.]\.)\w+/g)) {
      const used = scope.get(name);
      if (used) reached.add(used);
    }
  }
  const text = Array.from(reached, (each) => each.text).join('');
  const isComputed = /(?<!kernels\.)\bcall\(\s*[^'\s]/.test(text);
  const named = (pattern: RegExp): FunctionDefinition[] =>
    Array.from(text.matchAll(pattern), ([, name]) => library.functions.get(name) ?? []).flat();
  const guessed = isComputed ? [...named(STRINGS), ...named(/^ {2}(\w+): ['/]/gm)].filter(worksOnOneRow) : [];
  return [...named(/\bcall\(\s*'([^']+)'/g), ...guessed];
}

function withDependencies(records: readonly FunctionDefinition[]): FunctionDefinition[] {
  const all = new Set(records);
  for (const record of all) for (const called of calledBy(record)) all.add(called);
  return [...all];
}

const worksOnOneRow = ({ generator, overloads }: FunctionDefinition): boolean =>
  !generator &&
  overloads.every((each) => !('operation' in each && (each.operation.accumulator ?? each.operation.window)));

export function formulasModule(): string {
  const functions = [...library.functions];
  const operators = withDependencies(functions.filter(([name]) => isOperatorName(name)).map(([, record]) => record));
  const list = (records: FunctionDefinition[]): string =>
    `[${records.map((record) => `records.${exportNames.get(record)}`).join(', ')}]`;
  const exports = functions
    .filter(
      ([name, record]) => !isOperatorName(name) && !record.internal && withDependencies([record]).every(worksOnOneRow),
    )
    .map(([name, record]) => {
      const needed = withDependencies([record]).filter((each) => !operators.includes(each));
      return `/** ${record.summary.replaceAll('*/', '*\\/')} */
const ${identifier(name)}: FormulaFunction = { name: '${name}', records: ${list(needed)} };
export { ${identifier(name)} as ${name} };`;
    });
  return `// Generated from src/functions by scripts/formulas.ts.
import * as records from '../functions/index.js';
import { compilerWith, type FormulaFunction } from './formulas.js';

/** Turns a formula into a function of a row. It may use operators, CASE, CAST and the \`allowedFunctions\`. */
export const compile = /* @__PURE__ */ compilerWith(${list(operators)});

${exports.join('\n')}
`;
}
