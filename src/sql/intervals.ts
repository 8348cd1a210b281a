/** `INTERVAL 1 DAY 2 HOURS`, `INTERVAL '1 day'` and `INTERVAL '1-2' YEAR TO MONTH`. */
import { type IntervalLiteral, multiUnitLiteral, unitToUnitLiteral } from '../runtime/datetime/interval-text.js';
import { fail, located, SparkError } from '../runtime/errors.js';
import { literalSyntax } from './build.js';
import type { Cursor } from './cursor.js';
import type { Syntax } from './syntax.js';

interface Term {
  readonly isNegated: boolean;
  readonly amount: string;
  readonly unit: string;
}

const UNIT = /^(YEAR|MONTH|WEEK|DAY|HOUR|MINUTE|(MILLI|MICRO|NANO)?SECOND)S?$/;

/** Consumes no tokens and returns undefined if `interval` is an identifier, as in `interval + 1`. */
export function intervalLiteral(cursor: Cursor): Syntax | undefined {
  const { start } = cursor.advance();
  const terms: Term[] = [];
  for (let next = term(cursor); next; next = term(cursor)) terms.push(next);
  if (terms.length === 0 && cursor.token.kind !== 'string') {
    cursor.moveTo(start);
    return undefined;
  }
  try {
    const { value, type } = terms.length ? fromTerms(cursor, terms) : fromText(cursor.string());
    return literalSyntax(value, type, cursor.since(start));
  } catch (error) {
    throw located(error, cursor.since(start));
  }
}

function term(cursor: Cursor): Term | undefined {
  const mark = cursor.offset;
  const isNegated = !cursor.accept('+') && cursor.accept('-');
  const { kind, value } = cursor.token;
  const isPlainNumber = kind === 'number' && !/[a-z]/i.test(value);
  const amount = kind === 'string' ? cursor.string() : isPlainNumber ? cursor.advance().value : undefined;
  if (amount !== undefined && UNIT.test(cursor.token.key)) {
    return { isNegated, amount, unit: cursor.advance().key.toLowerCase() };
  }
  cursor.moveTo(mark);
  return undefined;
}

function fromTerms(cursor: Cursor, terms: readonly Term[]): IntervalLiteral {
  if (terms.length === 1 && !terms[0].unit.endsWith('s') && cursor.accept('TO')) {
    const [{ amount, unit, isNegated }] = terms;
    return unitToUnitLiteral(amount, unit, cursor.name().toLowerCase(), isNegated);
  }
  const texts = terms.map(({ isNegated, amount, unit }) => {
    if (/[a-z]/i.test(amount)) fail('INVALID_INTERVAL_FORMAT', `Only a number can come before ${unit.toUpperCase()}.`);
    const signed = !isNegated ? amount : amount.startsWith('-') ? amount.slice(1) : `-${amount}`;
    return `${signed} ${unit}`;
  });
  return multiUnitLiteral(texts.join(' '));
}

function fromText(text: string): IntervalLiteral {
  try {
    return multiUnitLiteral(text);
  } catch (error) {
    throw error instanceof SparkError ? new SparkError('INVALID_TYPED_LITERAL', error.reason) : error;
  }
}
