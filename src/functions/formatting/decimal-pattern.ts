/** The patterns of Java's `DecimalFormat`, which `format_number` takes: `$#,##0.00;($#,##0.00)`. */
import { fail, quoted } from '../../runtime/errors.js';

export interface Affixes {
  readonly prefix: string;
  readonly suffix: string;
}

export interface DecimalPattern {
  readonly positive: Affixes;
  readonly negative: Affixes;
  /** 100 for a percentage, 1000 for per mille. */
  readonly multiplier: number;
  readonly minWhole: number;
  /** Counts only with an exponent. */
  readonly maxWhole: number;
  readonly minFraction: number;
  readonly maxFraction: number;
  /** 0 for no commas. */
  readonly groupSize: number;
  readonly alwaysShowsPoint: boolean;
  /** 0 for no exponent. */
  readonly exponentDigits: number;
}

/** A stretch of digit signs, a quotation (perhaps left open), or any other sign. */
const TOKEN = /([#0,.]+)(E0*E?)?|''|'((?:[^']|'')*)('?)|¤¤|./gs;
const SYMBOLS: Partial<Record<string, string>> = { '¤': '$', '¤¤': 'USD', "''": "'" };
const MULTIPLIERS: Partial<Record<string, number>> = { '%': 100, '‰': 1000 };

interface Subpattern {
  prefix: string;
  suffix: string;
  digits: string;
  exponent: string;
  multiplier: number;
}

function readSubpatterns(pattern: string, refuse: (reason: string) => never): Subpattern[] {
  const blank = (): Subpattern => ({ prefix: '', suffix: '', digits: '', exponent: '', multiplier: 1 });
  const parts = [blank()];
  for (const { 0: token, 1: digits, 2: exponent = '', 3: quotation, 4: closing, index } of pattern.matchAll(TOKEN)) {
    const part = parts[parts.length - 1];
    if (digits) {
      part.digits += digits;
      const isSound = !part.exponent && exponent.endsWith('0') && /[#0]/.test(part.digits);
      if (exponent && !isSound && parts.length === 1) refuse('may have one exponent, after its digits, as in 0.0E0');
      part.exponent ||= exponent;
    } else if (token === ';') {
      if (!part.digits || parts.length > 1) refuse('has a misplaced semicolon');
      if (index + 1 < pattern.length) parts.push(blank());
    } else {
      if (closing === '') refuse('leaves a quotation open');
      if (MULTIPLIERS[token] && part.multiplier > 1) refuse('has more than one % or ‰');
      part.multiplier *= MULTIPLIERS[token] ?? 1;
      part[part.digits ? 'suffix' : 'prefix'] += SYMBOLS[token] ?? quotation?.replaceAll("''", "'") ?? token;
    }
  }
  return parts;
}

export function parseDecimalPattern(pattern: string): DecimalPattern {
  const refuse = (reason: string): never =>
    fail('INVALID_PARAMETER_VALUE.PATTERN', `The number pattern ${quoted(pattern)} ${reason}.`);
  const [positive, negative = positive] = readSubpatterns(pattern, refuse);
  const { digits, exponent, multiplier, prefix, suffix } = positive;

  const plain = digits.replaceAll(',', '');
  // Without any 0, the digit beside the point counts as one.
  const [, optional, required, point, fixed = '', loose = ''] =
    /^(#*)(0*)(?:(\.)(0*)(#*))?$/.exec(
      plain.includes('0') ? plain : plain.replace(/^(#*)#\./, '$10.').replace(/^\.#/, '.0'),
    ) ?? refuse('must have its digits in the order ##00.00##');
  const [whole] = digits.split('.');
  const lastComma = digits.lastIndexOf(',');
  const groupSize = lastComma < 0 ? 0 : whole.length - 1 - lastComma;
  if (lastComma >= 0 && groupSize <= 0) refuse('needs a digit between its last comma and the point');

  const hasOwnNegative = negative.prefix !== prefix || negative.suffix !== suffix;
  return {
    positive,
    negative: hasOwnNegative ? negative : { prefix: `-${prefix}`, suffix },
    multiplier,
    minWhole: required.length,
    maxWhole: optional.length + required.length,
    minFraction: fixed.length,
    maxFraction: fixed.length + loose.length,
    groupSize,
    alwaysShowsPoint: point !== undefined && (plain.startsWith('.') || plain.endsWith('.')),
    exponentDigits: Math.max(exponent.length - 1, 0),
  };
}

/** Thousands in groups, and exactly this many places. */
export const fixedPattern = (places: number): DecimalPattern => ({
  ...parseDecimalPattern('#,##0'),
  minFraction: places,
  maxFraction: places,
});
