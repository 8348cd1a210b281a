/** The ways in which the letters X, x, Z and O write an offset from UTC. */
import { MAX_OFFSET, offsetToText } from '../../../runtime/datetime/zones.js';

interface OffsetStyle {
  readonly write: (offset: number) => string;
  /** Sticky. Its groups are the sign, hours, minutes and seconds, and are all missing for the text of a zero. */
  readonly shape: RegExp;
}

const TWO = '([0-5]\\d)';
/** For one to five letters: what follows the hours when read, and what is cut from `+01:02:03` when written. */
const LAYOUTS: readonly (readonly [rest: string, cut: RegExp])[] = [
  [`${TWO}?`, /(?<=^...):00.*|(?<=:..):..|:/g],
  [TWO, /(?<=:..):..|:/g],
  [`:${TWO}`, /(?<=:..):../],
  [`${TWO}${TWO}?`, /:/g],
  [`:${TWO}(?::${TWO})?`, /^$/],
];

export function offsetStyle(letter: string, count: number): OffsetStyle {
  if (letter === 'Z' && count !== 4) return count === 5 ? offsetStyle('X', 5) : offsetStyle('x', 2);
  if (letter === 'O' || letter === 'Z') return count === 4 ? LONG_GMT : SHORT_GMT;
  const [rest, cut] = LAYOUTS[count - 1];
  const digits = (offset: number): string => offsetToText(offset).replace(cut, '');
  const zero = letter === 'X' ? 'Z' : digits(0);
  return {
    write: (offset) => (/[1-9]/.test(digits(offset)) ? digits(offset) : zero),
    shape: new RegExp(`${zero.replace('+', '\\+')}|([+-])(\\d\\d)${rest}`, 'iy'),
  };
}

const LONG_GMT: OffsetStyle = {
  write: (offset) => (offset ? `GMT${offsetToText(offset)}` : 'GMT'),
  shape: /GMT(?:([+-])(\d\d):(\d\d)(?::(\d\d))?|(?![+-]))/iy,
};

const SHORT_GMT: OffsetStyle = {
  write: (offset) => LONG_GMT.write(offset).replace(/(?<=[+-])0|:00$/g, ''),
  shape: /GMT(?:([+-])(\d\d?)(?::(\d\d)(?::(\d\d))?)?|(?![+-]))/iy,
};

/** In seconds, or NaN where it is out of range. */
export function offsetOfMatch([, sign, hours = '0', minutes = '0', seconds = '0']: RegExpExecArray): number {
  const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return size > MAX_OFFSET ? NaN : sign === '-' ? 0 - size : size;
}
