/** What is derived from the function records: the typed exports and the reference. */
import { describeFunction, documentedFunctions, type FunctionDescription } from '../src/functions/describe.js';
import type { FunctionDefinition, NamedParameter } from '../src/ir/define.js';

/** Written by hand in `column.ts`, or else a method of `Column`. */
const NOT_EXPORTED = /^(\W+|when|in)$/;

type Described = FunctionDefinition & FunctionDescription;

const records: Described[] = documentedFunctions().map((record) => ({ ...record, ...describeFunction(record) }));

const RESERVED =
  /^(case|class|default|delete|else|enum|false|for|function|if|in|new|null|return|switch|true|try|typeof|var|void|with)$/;
export const identifier = (name: string): string => (RESERVED.test(name) ? `${name}_` : name);

function typeScriptParameter({ name, lambda, isOptional, atLeast }: NamedParameter): string {
  const type = lambda ? 'Callback | Column' : 'Operand';
  if (atLeast !== undefined) return `...${identifier(name)}: ${type}[]`;
  return `${identifier(name)}${isOptional ? '?' : ''}: ${type}`;
}

function declaration(name: string, { summary, examples, overloads }: Described): string {
  const lines = [summary, ...examples.map(([sql, result]) => `@example ${sql} → ${result}`)];
  const comment = `/**\n${lines.map((line) => ` * ${line.replaceAll('*/', '*\\/')}`).join('\n')}\n */`;
  const signatures = new Set(
    overloads.map(({ parameters }) => `(${parameters.map(typeScriptParameter).join(', ')}): Column`),
  );
  const local = identifier(name);
  const value = `const ${local}: { ${[...signatures].join('; ')} } = /* @__PURE__ */ builtinFunction('${name}');`;
  return `${comment}\n${local === name ? `export ${value}` : `${value}\nexport { ${local} as ${name} };`}`;
}

export function exportsModule(): string {
  const declarations = records.flatMap((record) =>
    [record.name, ...record.aliases]
      .filter((name) => !NOT_EXPORTED.test(name))
      .map((name) => declaration(name, record)),
  );
  return `// Generated from src/functions by scripts/functions.ts.
import { builtinFunction, type Callback, type Column, type Operand } from './column.js';

${declarations.join('\n\n')}
`;
}

const isOperator = ({ name }: { readonly name: string }): boolean => /^\W/.test(name);

function section({ name, aliases, summary, signatures, examples }: Described): string {
  const also = aliases.length ? ` Also ${aliases.map((alias) => `\`${alias}\``).join(', ')}.` : '';
  const shown = examples.map(([sql, result]) => `SELECT ${sql};  -- ${result.replaceAll('\n', '\\n') || "''"}`);
  const forms = isOperator({ name }) ? [] : [...signatures, ''];
  return `### \`${name}\`\n\n${summary}${also}\n\n\`\`\`sql\n${[...forms, ...shown].join('\n')}\n\`\`\`\n`;
}

export function referencePage(): string {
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
