/** The parts of a Java pattern that match one character. */
import { otherCases } from './folding.js';
import { propertyClass, shorthandClass } from './properties.js';
import type { Scanner } from './scanner.js';

const MAX_CODE_POINT = 0x10ffff;
const CONTROLS: Readonly<Record<string, number>> = { a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 };

const OCTAL = /[0-3][0-7]{2}|[0-7]{1,2}/y;
const HEXADECIMAL = /([\da-f]{2})|\{([\da-f]+)\}/iy;
const UNIT_OR_PAIR = /([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})|([\da-fA-F]{4})/y;

const pointOf = (character: string): number => character.codePointAt(0) as number;
const spell = (point: number): string => `\\u{${point.toString(16)}}`;

/** V8 before version 12 gets `[^…]` wrong in some loops under the `v` flag, but not a subtraction. */
export const complement = (set: string): string => `[\\p{Any}--${set}]`;

function rangeClass(low: number, high: number, scanner: Scanner): string {
  const others = otherCases(low, high, scanner.folding).map(spell).join('');
  return `[${spell(low)}${high > low ? `-${spell(high)}` : ''}${others}]`;
}

/** What follows a backslash: a code point, or a class. */
function parseEscape(scanner: Scanner): number | string {
  const letter = scanner.takeCharacter();
  const expect = (form: RegExp): RegExpExecArray => scanner.match(form) ?? scanner.reject(`\\${letter} is incomplete`);
  const negateIfCapital = (set: string): string => (letter < 'a' ? complement(set) : set);

  if ('dhsvwDHSVW'.includes(letter)) return negateIfCapital(shorthandClass(letter.toLowerCase(), scanner.has('U')));
  switch (letter) {
    case 'p':
    case 'P': {
      const [whole, braced] = expect(/\{([^}]+)\}|[^{]/y);
      return negateIfCapital(propertyClass(braced ?? whole, scanner));
    }
    case '0':
      return Number.parseInt(expect(OCTAL)[0], 8);
    case 'x': {
      const [, short, braced] = expect(HEXADECIMAL);
      const point = Number.parseInt(short ?? braced, 16);
      return point <= MAX_CODE_POINT ? point : scanner.reject(`\\x{${braced}} is past the last character`);
    }
    case 'u': {
      const [, high, low, single] = expect(UNIT_OR_PAIR);
      return pointOf(
        String.fromCharCode(...(single ? [single] : [high, low]).map((unit) => Number.parseInt(unit, 16))),
      );
    }
    case 'c':
      return pointOf(scanner.takeCharacter()) ^ 0x40;
    case 'N':
      return scanner.refuse(`a character by name (\\N${expect(/\{[^}]*\}/y)[0]})`);
    default:
      return (
        CONTROLS[letter] ?? (/[a-z\d]/i.test(letter) ? scanner.reject(`\\${letter} means nothing`) : pointOf(letter))
      );
  }
}

const parseMember = (scanner: Scanner): number | string =>
  scanner.accept('\\') ? parseEscape(scanner) : pointOf(scanner.takeCharacter());

function parseRange(scanner: Scanner): string {
  const low = parseMember(scanner);
  if (typeof low === 'string') return low;
  const high = scanner.peek() === '-' && scanner.match(/-(?![[\]])/y) ? parseMember(scanner) : low;
  if (typeof high === 'string' || high < low) scanner.reject('a range of characters runs backwards or ends in a class');
  return rangeClass(low, high, scanner);
}

/** What follows `[`: unions, with `&&` between those that intersect. */
function parseBrackets(scanner: Scanner): string {
  const isNegated = scanner.match(/\^/y) !== null;
  const unions = [''];
  while (unions.every((union) => union === '') || !scanner.accept(']')) {
    if (scanner.peek() === '') scanner.reject('a [ is never closed');
    if (!scanner.accept('&&')) {
      unions[unions.length - 1] += scanner.accept('[')
        ? scanner.nested(() => parseBrackets(scanner))
        : parseRange(scanner);
    } else if (unions[unions.length - 1] === '' || scanner.peek() === ']' || scanner.peek() === '&') {
      scanner.refuse('&& with nothing on one side');
    } else {
      unions.push('');
    }
  }
  const set = unions.length === 1 ? `[${unions[0]}]` : `[[${unions.join(']&&[')}]]`;
  return isNegated ? complement(set) : set;
}

/** A character, an escape, a dot or a bracketed class, as a JavaScript class. */
export function parseCharacterClass(scanner: Scanner): string {
  if (scanner.accept('[')) return scanner.nested(() => parseBrackets(scanner));
  if (scanner.accept('.')) {
    return scanner.has('s') ? '\\p{Any}' : complement(scanner.has('d') ? '\\n' : '[\\n\\r\\x85\\u2028\\u2029]');
  }
  const member = parseMember(scanner);
  if (typeof member === 'string') return member;
  return scanner.folding === 'none' ? spell(member) : rangeClass(member, member, scanner);
}
