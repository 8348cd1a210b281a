/** The picture formats of `to_number` and `to_char`, such as `S$9,990.99`. */
import { fail, quoted } from '../../runtime/errors.js';
import { powerOfTen } from '../../runtime/numbers/decimal.js';
import { digitsOfDecimal, splitAtPoint } from './layout.js';

type Sign = 'S' | 'MI' | undefined;

export interface Picture {
  readonly leadingSign: Sign;
  readonly hasDollar: boolean;
  /** The digit groups before the point. A group that starts with 0 is zero-padded. */
  readonly groups: readonly string[];
  readonly hasPoint: boolean;
  readonly trailingSign: Sign;
  /** PR: a negative number stands in angle brackets. */
  readonly hasBrackets: boolean;
  readonly precision: number;
  readonly scale: number;
}

const PICTURE = /^(S|MI)?(\$)?([09,G]*)(?:([.D])([09]*))?(?:(S|MI)|(PR))?$/;

/** The ways in which a format can be invalid, each with Spark's error condition. */
const MISTAKES: readonly (readonly [mistake: RegExp, condition: string, reason: string])[] = [
  [/^$/, 'EMPTY', 'is empty'],
  [/^[^09]*$/, 'WRONG_NUM_DIGIT', 'has no 0 or 9 to stand for a digit'],
  [/^[^09$]*[09][^$]*\$/, 'CUR_MUST_BEFORE_DIGIT', 'must have its $ before the digits'],
  [/^[^.D$]*[.D][^$]*\$/, 'CUR_MUST_BEFORE_DEC', 'must have its $ before the point'],
  [/^[^.D]*[.D].*[,G]/, 'THOUSANDS_SEPS_MUST_BEFORE_DEC', 'has a thousands separator after the point'],
  [/(?<![09])[,G]|[,G](?![09])/, 'CONT_THOUSANDS_SEPS', 'needs a digit on each side of a thousands separator'],
  [/(S|MI|PR|\$|\.|D).*\1/s, 'WRONG_NUM_TOKEN', 'may have only one each of S, MI, PR, $ and the point'],
];

export function parsePicture(format: string): Picture {
  const text = format.toUpperCase();
  const refuse = (condition: string, reason: string): never =>
    fail(`INVALID_FORMAT.${condition}`, `The number format ${quoted(format)} ${reason}.`);
  for (const [mistake, condition, reason] of MISTAKES) if (mistake.test(text)) refuse(condition, reason);
  const [, leadingSign, dollar, whole, point, fraction = '', trailingSign, brackets] =
    PICTURE.exec(text) ?? refuse('UNEXPECTED_TOKEN', 'is not of the form [S|MI][$]9,990[.99][S|MI|PR]');
  const groups = whole ? whole.split(/[,G]/) : [];
  return {
    leadingSign: leadingSign as Sign,
    hasDollar: dollar !== undefined,
    groups,
    hasPoint: point !== undefined,
    trailingSign: trailingSign as Sign,
    hasBrackets: brackets !== undefined,
    precision: groups.join('').length + fraction.length,
    scale: fraction.length,
  };
}

/** Java's white space, which may stand anywhere among the digits. */
const BLANKS = /(?![\u00a0\u2007\u202f\ufeff])\s/g;
const WRITTEN = /^(<?)([+-]?)(\$?)([\d, ]*)(?:(\.)([\d ]*))?([+-]?)(>?)$/;

const admits = (sign: Sign, written: string): boolean => !written || sign === 'S' || (sign === 'MI' && written === '-');

/** Parses text to an unscaled decimal. NULL if it does not match the format. */
export function readPicture(picture: Picture, text: string): bigint | null {
  const match = WRITTEN.exec(text.replace(BLANKS, ' '));
  if (!match) return null;
  const [, opening, leading, dollar, spacedWhole, point, spacedFraction = '', trailing, closing] = match;
  const runs = spacedWhole.replaceAll(' ', '').split(',');
  const fraction = spacedFraction.replaceAll(' ', '');
  const digits = runs.join('') + fraction;
  const fits =
    digits !== '' &&
    (picture.groups.length > 0 ? fitsGroups(runs, picture.groups) : spacedWhole === '') &&
    (picture.scale > 0 ? fraction.length <= picture.scale : spacedFraction === '') &&
    (picture.hasPoint || !point) &&
    picture.hasDollar === (dollar === '$') &&
    admits(picture.leadingSign, leading) &&
    admits(picture.trailingSign, trailing) &&
    (opening ? picture.hasBrackets && closing === '>' : !closing);
  if (!fits) return null;
  const size = BigInt(digits) * powerOfTen(picture.scale - fraction.length);
  return (leading === '-') !== (trailing === '-' || closing === '>') ? -size : size;
}

function fitsGroups(runs: readonly string[], groups: readonly string[]): boolean {
  const missing = groups.length - runs.length;
  return (
    missing >= 0 &&
    groups.every((group, i) => {
      const { length } = runs[i - missing] ?? '';
      return group[0] === '0' ? length === group.length : length <= group.length;
    })
  );
}

/** Nothing is rounded: a number with too many digits on either side of the point is shown as `#` signs. */
export function writePicture(picture: Picture, unscaled: bigint, scale: number): string {
  const { leadingSign, hasDollar, groups, hasPoint, trailingSign, hasBrackets } = picture;
  const isNegative = unscaled < 0n;
  const signFor = (sign: Sign): string => (!sign ? '' : isNegative ? '-' : sign === 'S' ? '+' : ' ');
  const [whole, fraction] = fitDigits(picture, unscaled, scale);

  const signs = (hasBrackets && isNegative ? '<' : '') + signFor(leadingSign);
  const digits = writeGroups(whole, groups);
  const padding = digits.length - digits.trimStart().length;
  // The sign moves right to touch the first digit, unless there is a dollar sign.
  let text = hasDollar ? `${signs}$${digits}` : digits.slice(0, padding) + signs + digits.slice(padding);
  if (hasPoint) text = `${text.replace(/ $/, '0')}${fraction ? `.${fraction}` : ' '}`;
  return withSuffix(text, !hasBrackets ? signFor(trailingSign) : isNegative ? '>' : '  ');
}

/** A trailing sign moves left to touch the digits. */
function withSuffix(text: string, suffix: string): string {
  const trimmed = text.trimEnd();
  return trimmed + suffix + text.slice(trimmed.length);
}

function fitDigits({ precision, scale: places }: Picture, unscaled: bigint, scale: number): [string, string] {
  const [whole, fraction] = splitAtPoint(digitsOfDecimal(unscaled, scale));
  const width = precision - places;
  if (whole.length > width || fraction.length > places) return ['#'.repeat(width), '#'.repeat(places)];
  return [whole.padStart(width), fraction.padEnd(places, '0')];
}

function writeGroups(whole: string, groups: readonly string[]): string {
  let text = '';
  let separator = '';
  let at = 0;
  for (const group of groups) {
    const digits = whole.slice(at, at + group.length);
    const filled = group[0] === '0' ? digits.replaceAll(' ', '0') : digits;
    text += separator + filled;
    separator = /\d$/.test(filled) ? ',' : ' ';
    at += group.length;
  }
  return text;
}
