/** `compile` for pages: it knows the operators and casts, and only the functions that the page imports. */

import { cast, literalLabel } from '../functions/casts/index.js';
import { datetimeLiteral } from '../functions/casts/literals.js';
import { type FunctionDefinition, functionsByName } from '../ir/define.js';
import { parseFormula } from '../sql/parse.js';
import type { Syntax } from '../sql/syntax.js';
import { isRow } from '../values/row.js';
import { compileClosure } from './closure.js';
import type { Compile, CompiledExpression } from './compiled.js';
import { type Options as AllOptions, CHECKS, type Check, checkOptions, sessionWith } from './options.js';

/** A built-in function that formulas may call, as `mini-tungsten/formulas` exports it. */
export interface FormulaFunction {
  readonly name: string;
  /** Its own record, and those of the functions that it is rewritten into. */
  readonly records: readonly object[];
}

export interface Options extends Omit<AllOptions, 'allowedFunctions' | 'tables' | 'cores' | 'conf' | 'partitions'> {
  /** The built-in functions that may be called, imported from `mini-tungsten/formulas`. */
  readonly allowedFunctions?: readonly FormulaFunction[] | undefined;
}

const IMPORTED: Check = [
  (value) => Array.isArray(value) && value.every((each) => Array.isArray(each?.records)),
  "an array of functions imported from 'mini-tungsten/formulas'",
];

export function compilerWith(operators: readonly FunctionDefinition[]): Compile<string, Options> {
  return function compile(given: string | Readonly<Record<string, string>>, options: Options = {}): CompiledExpression {
    const { tables, cores, conf, partitions, ...checks } = CHECKS;
    checkOptions(options, { ...checks, allowedFunctions: IMPORTED });
    const { allowedFunctions: allowed = [] } = options;
    const records = allowed.flatMap((each) => each.records as FunctionDefinition[]);
    const library = { functions: functionsByName([...operators, ...records]), cast, datetimeLiteral, literalLabel };
    const session = sessionWith(library, { ...options, allowedFunctions: allowed.map(({ name }) => name) });
    const parse = (text: string): Syntax => parseFormula(text, session.settings.limits);
    const written = isRow(given)
      ? new Map(Object.entries(given).map(([name, text]) => [name, parse(text)]))
      : parse(given);
    return compileClosure(written, options, session);
  } as Compile<string, Options>;
}
