/** Describes functions, for the reference page, the command line and the generated exports. */

import type { FunctionDefinition, NamedParameter } from '../ir/define.js';
import { printLiteral } from '../sql/print-literal.js';
import { builtins } from './library.js';

export interface FunctionDescription {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly summary: string;
  /** One for each overload, such as `lpad(text: string, length: int, [pad: string = ' '])`. */
  readonly signatures: readonly string[];
  readonly examples: FunctionDefinition['examples'];
}

/** The functions and operators that a user can name, in alphabetical order. */
export const documentedFunctions = (): FunctionDefinition[] =>
  builtins.filter(({ internal }) => !internal).sort((a, b) => (a.name < b.name ? -1 : 1));

export function describeFunction({
  name,
  aliases = [],
  summary,
  examples,
  overloads,
}: FunctionDefinition): FunctionDescription {
  const signatures = overloads.map(({ parameters }) => `${name}(${parameters.map(describeParameter).join(', ')})`);
  return { name, aliases, summary, signatures: [...new Set(signatures)], examples };
}

function describeParameter(parameter: NamedParameter): string {
  const { name, description, fallback, isOptional, atLeast, whenNotConstant } = parameter;
  const typed = `${name}: ${whenNotConstant ? 'constant ' : ''}${description}`;
  if (atLeast !== undefined) return `${typed}, …`;
  const shown = fallback && (fallback.value === null ? 'NULL' : printLiteral(fallback.value, fallback.type));
  return isOptional ? `[${typed}${shown ? ` = ${shown}` : ''}]` : typed;
}
