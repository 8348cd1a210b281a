/**
 * Expressions back to SQL that Spark and our parser read with the same meaning. Hidden and shifted seeds are not
 * SQL, so they must have been made into arguments first.
 */

import { BINARY_POWER, Power } from './precedence.js';
import { printLiteral, printName, printNames, printString, printType, words } from './print-literal.js';
import { type ExpressionPrinter, printQueryWith } from './print-query.js';
import type { BoundSyntax, CallSyntax, QuerySyntax, SortKeySyntax, Syntax, WindowSyntax } from './syntax.js';

/** Text, and how tightly its outermost operator binds. */
type Printed = readonly [text: string, power: number];

const ATOM = Power.prefix + 1;
const PREFIXES = new Map([
  ['negative', '-'],
  ['positive', '+'],
  ['~', '~'],
]);

/** In parentheses if it binds less tightly than `least`. */
export function printExpression(syntax: Syntax, least = 0): string {
  const [text, power] = syntax.kind === 'call' ? printCall(syntax) : printOther(syntax);
  return power < least ? `(${text})` : text;
}

const printList = (items: readonly Syntax[]): string => items.map((item) => printExpression(item)).join(', ');

const printSortKeys = (keys: readonly SortKeySyntax[]): string =>
  keys
    .map(({ key, descending, nullsFirst }) => {
      const nulls = nullsFirst !== descending ? '' : nullsFirst ? ' NULLS FIRST' : ' NULLS LAST';
      return printOperand(key) + (descending ? ' DESC' : '') + nulls;
    })
    .join(', ');

const PRINTER: ExpressionPrinter = { item: printExpression, operand: printOperand, sortKeys: printSortKeys };

export const printQuery = (query: QuerySyntax): string => printQueryWith(query, PRINTER);

function printOther(syntax: Exclude<Syntax, CallSyntax>): Printed {
  switch (syntax.kind) {
    case 'literal':
      return [printLiteral(syntax.value, syntax.type), Power.prefix];
    case 'datetime':
      return [`${syntax.keyword.toUpperCase()} ${printString(syntax.text)}`, ATOM];
    case 'name':
      return [syntax.parts.map(printName).join('.'), ATOM];
    case 'star': {
      const except = syntax.except.length ? ` EXCEPT (${printList(syntax.except)})` : '';
      return [[...syntax.qualifier.map(printName), '*'].join('.') + except, ATOM];
    }
    case 'cast':
      return [
        `${syntax.isTry ? 'TRY_CAST' : 'CAST'}(${printOperand(syntax.operand)} AS ${printType(syntax.type)})`,
        ATOM,
      ];
    case 'subscript':
      return [`${printOperand(syntax.target, ATOM)}[${printOperand(syntax.index, Power.comparison)}]`, ATOM];
    case 'field':
      return [`${printOperand(syntax.target, ATOM)}.${printName(syntax.name)}`, ATOM];
    case 'lambda':
      return [`${printNamesOrName(syntax.parameters)} -> ${printOperand(syntax.body)}`, 0];
    case 'subquery': {
      const query = `(${printQueryWith(syntax.query, PRINTER)})`;
      if (syntax.form !== 'in') return [syntax.form === 'exists' ? `EXISTS ${query}` : query, ATOM];
      return [`(${printOperands(syntax.operands).join(', ')}) IN ${query}`, Power.predicate];
    }
    case 'parameter':
      return [`:${printName(syntax.name)}`, ATOM];
    case 'alias':
      return [`${printOperand(syntax.operand)} AS ${printNamesOrName(syntax.names)}`, 0];
  }
}

const printNamesOrName = (names: readonly string[]): string =>
  names.length === 1 ? printName(names[0]) : printNames(names);

/** A column may carry an alias anywhere, but SQL has no place for one inside an expression. */
export function printOperand(syntax: Syntax, least = 0): string {
  let operand = syntax;
  while (operand.kind === 'alias') operand = operand.operand;
  return printExpression(operand, least);
}

function printCall(call: CallSyntax): Printed {
  const { name, args } = call;
  const isPlain =
    !call.named && !call.distinct && !call.filter && !call.over && args.every((arg) => arg.kind !== 'star');
  return (isPlain && (printOperator(name, args) ?? printPredicate(name, args))) || [printFunction(call), ATOM];
}

function printOperator(name: string, args: readonly Syntax[]): Printed | undefined {
  const symbol = name.toUpperCase();
  const power = BINARY_POWER[symbol];
  if (power && (args.length === 2 || (power <= Power.and && args.length > 2))) {
    let text = printOperand(args[0], power <= Power.and ? power + 1 : power);
    for (let i = 1; i < args.length; i++) text += ` ${symbol} ${printOperand(args[i], power + 1)}`;
    return [text, power];
  }
  if (args.length !== 1) return undefined;
  if (name === 'not') return [`NOT ${printOperand(args[0], Power.not)}`, Power.not];
  // Anything but an atom goes in parentheses: `-1` would be a literal, and `--` a comment.
  return PREFIXES.has(name) ? [PREFIXES.get(name) + printOperand(args[0], ATOM), Power.prefix] : undefined;
}

function printPredicate(name: string, args: readonly Syntax[]): Printed | undefined {
  const value = (index: number): string => printOperand(args[index], Power.comparison);
  const after = (rest: () => string): Printed => [`${value(0)} ${rest()}`, Power.predicate];
  const { length } = args;
  if (name === 'isnull' && length === 1) return after(() => 'IS NULL');
  if (name === 'isnotnull' && length === 1) return after(() => 'IS NOT NULL');
  if (name === 'between' && length === 3) return after(() => `BETWEEN ${value(1)} AND ${value(2)}`);
  if (name === 'in' && length > 1) return after(() => `IN (${printOperands(args.slice(1)).join(', ')})`);
  if ((name === 'like' || name === 'ilike') && length === 3 && isString(args[2]) && args[2].value.length === 1) {
    return after(() => `${name.toUpperCase()} ${value(1)} ESCAPE ${value(2)}`);
  }
  if (name !== 'when' || length < 2) return undefined;
  const word = (index: number): string => (index % 2 ? 'THEN' : index === length - 1 ? 'ELSE' : 'WHEN');
  return [`CASE ${args.map((arg, index) => `${word(index)} ${printOperand(arg)}`).join(' ')} END`, ATOM];
}

const printOperands = (args: readonly Syntax[]): string[] => args.map((arg) => printOperand(arg));

const isString = (syntax: Syntax | undefined): syntax is Syntax & { readonly value: string } =>
  syntax?.kind === 'literal' && typeof syntax.value === 'string';

function printFunction({
  name,
  args,
  named = [],
  distinct,
  withinGroup,
  filter,
  ignoreNulls,
  over,
}: CallSyntax): string {
  const printed = name === 'struct' ? args.map((arg) => printExpression(arg)) : printOperands(args);
  const [first] = args;
  const takesUnit = name === 'timestampadd' || name === 'timestampdiff';
  if (takesUnit && isString(first) && /^[a-z]+$/i.test(first.value)) printed[0] = first.value;
  for (const [keyword, value] of named) printed.push(`${printName(keyword)} => ${printOperand(value)}`);
  const callee = /^[a-z]\w*$/.test(name) && !NOT_CALLABLE.test(name) ? name : printName(name);
  return words(
    `${callee}(${distinct ? 'DISTINCT ' : ''}${printed.join(', ')})`,
    withinGroup && `WITHIN GROUP (ORDER BY ${printSortKeys(withinGroup)})`,
    filter && `FILTER (WHERE ${printOperand(filter)})`,
    ignoreNulls !== undefined && (ignoreNulls ? 'IGNORE NULLS' : 'RESPECT NULLS'),
    over && `OVER (${printWindow(over)})`,
  );
}

function printWindow({ name, partitionBy, orderBy, frame }: WindowSyntax): string {
  const bound = ({ side, offset }: BoundSyntax): string =>
    side === 'current' ? 'CURRENT ROW' : `${offset ? printOperand(offset) : 'UNBOUNDED'} ${side.toUpperCase()}`;
  return words(
    name && printName(name),
    partitionBy.length > 0 && `PARTITION BY ${printOperands(partitionBy).join(', ')}`,
    orderBy.length > 0 && `ORDER BY ${printSortKeys(orderBy)}`,
    frame && `${frame.unit.toUpperCase()} BETWEEN ${bound(frame.from)} AND ${bound(frame.to)}`,
  );
}

/** Keywords that would be read as syntax before a parenthesis. */
const NOT_CALLABLE = /^(all|and|any|case|distinct|false|from|null|or|select|some|table|true|values|when|with)$/;
