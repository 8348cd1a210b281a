// What is derived from the function records: the typed exports and the reference.
import { basename } from 'node:path';
import { build } from 'esbuild';

/** Written by hand in `column.ts`, or else a method of `Column`. */
const NOT_EXPORTED = /^(\W+|when|in)$/;

/** Imports a module of the source, for what must exist before the package can be built. */
export async function importSource(path) {
  const { outputFiles } = await build({
    entryPoints: [path],
    bundle: true,
    format: 'esm',
    write: false,
    logLevel: 'error',
  });
  const source = `${outputFiles[0].text}\n//# sourceURL=${basename(path)}`;
  return import(`data:text/javascript,${encodeURIComponent(source)}`);
}

async function loadRecords() {
  const records = await importSource('src/functions/describe.ts');
  return records.documentedFunctions().map((record) => ({ ...record, ...records.describeFunction(record) }));
}

const RESERVED =
  /^(case|class|default|delete|else|enum|false|for|function|if|in|new|null|return|switch|true|try|typeof|var|void|with)$/;
const identifier = (name) => (RESERVED.test(name) ? `${name}_` : name);

function typeScriptParameter({ name, lambda, isOptional, atLeast }) {
  const type = lambda ? 'Callback | Column' : 'Operand';
  if (atLeast !== undefined) return `...${identifier(name)}: ${type}[]`;
  return `${identifier(name)}${isOptional ? '?' : ''}: ${type}`;
}

function declaration(name, { summary, examples, overloads }) {
  const lines = [summary, ...examples.map(([sql, result]) => `@example ${sql} → ${result}`)];
  const comment = `/**\n${lines.map((line) => ` * ${line.replaceAll('*/', '*\\/')}`).join('\n')}\n */`;
  const signatures = new Set(
    overloads.map(({ parameters }) => `(${parameters.map(typeScriptParameter).join(', ')}): Column`),
  );
  const local = identifier(name);
  const value = `const ${local}: { ${[...signatures].join('; ')} } = /* @__PURE__ */ builtinFunction('${name}');`;
  return `${comment}\n${local === name ? `export ${value}` : `${value}\nexport { ${local} as ${name} };`}`;
}

export async function exportsModule() {
  const declarations = (await loadRecords()).flatMap((record) =>
    [record.name, ...record.aliases]
      .filter((name) => !NOT_EXPORTED.test(name))
      .map((name) => declaration(name, record)),
  );
  return `// Generated from src/functions by scripts/functions.js.
import { builtinFunction, type Callback, type Column, type Operand } from './column.js';

${declarations.join('\n\n')}
`;
}

const isOperator = ({ name }) => /^\W/.test(name);

function section({ name, aliases, summary, signatures, examples }) {
  const also = aliases.length ? ` Also ${aliases.map((alias) => `\`${alias}\``).join(', ')}.` : '';
  const shown = examples.map(([sql, result]) => `SELECT ${sql};  -- ${result.replaceAll('\n', '\\n') || "''"}`);
  const forms = isOperator({ name }) ? [] : [...signatures, ''];
  return `### \`${name}\`\n\n${summary}${also}\n\n\`\`\`sql\n${[...forms, ...shown].join('\n')}\n\`\`\`\n`;
}

export async function referencePage() {
  const records = await loadRecords();
  const functions = records.filter((record) => !isOperator(record));
  const links = functions
    .flatMap(({ name, aliases }) => [name, ...aliases].map((each) => `[${each}](#${name})`))
    .sort();
  return `# Function reference

<!-- Generated from src/functions by \`npm run docs\`. -->

Each function can be called in SQL, or imported from \`mini-tungsten\` under the same name. An argument of another type
is cast where Spark would cast it. \`T\` is any type that the \`T\` arguments share, and \`[…]\` marks an optional argument.
Results are shown as \`CAST(… AS STRING)\` gives them, with binary in hex, and the tests run every example.

${links.join('\n')}

## Functions

${functions.map(section).join('\n')}
## Operators

${records.filter(isOperator).map(section).join('\n')}`;
}
