/** Chooses which of a function's overloads a call means. */

import type { FunctionDefinition, NamedParameter, Overload } from '../../ir/define.js';
import type { Expr, Lambda } from '../../ir/expression.js';
import { fail } from '../../runtime/errors.js';
import type { Settings } from '../../runtime/settings.js';
import { didYouMean } from '../../runtime/suggest.js';
import { type DataType, sameType } from '../../runtime/types.js';

/** The body of a lambda can be resolved only once the types of its parameters are known. */
export type OpenLambda = (types: readonly DataType[], fewest: number) => Lambda;

export interface Argument {
  readonly value: Expr | OpenLambda;
  /** The parameter that it was given for, as in `name => value`. */
  readonly keyword?: string | undefined;
  /** The column, field or alias that it was written as. */
  readonly name?: string | undefined;
}

/** An overload, with its parameters and the arguments side by side. */
export interface Match<Given extends Argument = Argument> {
  readonly overload: Overload;
  readonly parameters: readonly NamedParameter[];
  readonly args: readonly (Given | { readonly value: Expr; readonly name?: undefined })[];
}

export function chooseOverload<Given extends Argument>(
  definition: FunctionDefinition,
  args: readonly Given[],
  { ansi }: Settings,
): Match<Given> {
  const { name, overloads } = definition;
  const hasKeywords = args.some((arg) => arg.keyword !== undefined);
  if (hasKeywords && !definition.takesNames) {
    fail('NAMED_PARAMETERS_NOT_SUPPORTED', `\`${name}\` takes no named arguments. Give them in order.`);
  }
  const candidates = overloads.flatMap((overload) => arrange(definition, overload, args) ?? []);
  if (candidates.length === 0) {
    const forms = [...new Set(overloads.map((overload) => outline(name, overload)))].join(' or ');
    const condition = hasKeywords ? 'REQUIRED_PARAMETER_NOT_FOUND' : 'WRONG_NUM_ARGS.WITHOUT_SUGGESTION';
    fail(condition, `\`${name}\` was given ${args.length} argument${args.length === 1 ? '' : 's'}. Write ${forms}.`);
  }
  const costs = candidates.map((match) => castsNeeded(match, ansi));
  return candidates[costs.indexOf(Math.min(...costs))];
}

function outline(name: string, { parameters }: Overload): string {
  const shown = parameters.map((each) =>
    each.atLeast !== undefined ? `${each.name}…` : each.isOptional ? `[${each.name}]` : each.name,
  );
  return `${name}(${shown.join(', ')})`;
}

/** Matches arguments to parameters, filling in defaults. Undefined if their number does not fit. */
function arrange<Given extends Argument>(
  definition: FunctionDefinition,
  overload: Overload,
  given: readonly Given[],
): Match<Given> | undefined {
  const declared = overload.parameters;
  const slots: (Match<Given>['args'][number] | undefined)[] = given.filter((arg) => arg.keyword === undefined);
  for (const arg of given) {
    if (arg.keyword === undefined) continue;
    const position = positionOf(arg.keyword, overload);
    if (position < 0) return rejectUnknownKeyword(definition, arg.keyword);
    if (slots[position]) fail('DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT', `\`${arg.keyword}\` is given twice.`);
    slots[position] = arg;
  }

  const atLeast = declared.at(-1)?.atLeast;
  const fixed = atLeast === undefined ? declared.length : declared.length - 1;
  if (atLeast === undefined ? slots.length > fixed : atLeast > 0 && slots.length < fixed + atLeast) return undefined;
  for (let position = 0; position < fixed; position++) {
    const { fallback, isOptional } = declared[position];
    if (slots[position]) continue;
    if (fallback) slots[position] = { value: fallback };
    else if (!isOptional || position < slots.length) return undefined;
    else break;
  }
  const args = slots.filter((slot) => slot !== undefined);
  return { overload, args, parameters: args.map((_, i) => declared[Math.min(i, declared.length - 1)]) };
}

const positionOf = (keyword: string, { parameters }: Overload): number =>
  parameters.findIndex(({ name }) => name.toLowerCase() === keyword.toLowerCase());

function rejectUnknownKeyword({ name, overloads }: FunctionDefinition, keyword: string): undefined {
  if (overloads.some((overload) => positionOf(keyword, overload) >= 0)) return undefined;
  const known = overloads.flatMap(({ parameters }) => parameters.map((parameter) => parameter.name));
  fail('UNRECOGNIZED_PARAMETER_NAME', `\`${name}\` has no parameter \`${keyword}\`.${didYouMean(keyword, known)}`);
}

/** The cost of an overload. A rejected argument costs more than any number of casts, so errors describe the closest overload. */
function castsNeeded({ args, parameters }: Match, ansi: boolean): number {
  let cost = 0;
  for (const [i, { value }] of args.entries()) {
    if (typeof value === 'function' || parameters[i].lambda) continue;
    const target = parameters[i].admit(value.type, ansi);
    cost += target === undefined ? args.length + 1 : sameType(target, value.type) ? 0 : 1;
  }
  return cost;
}
