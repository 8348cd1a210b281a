/** Other ways of writing numbers and dates, each as a function that gives the plain way, or `null`. */
import { MONTH_NAMES } from '../../runtime/datetime/calendar.js';

export type Respell = (text: string) => string | null;

function numberSpelling(pattern: RegExp, point: string): Respell {
  return (text) => {
    if (/^\d+$/.test(text)) return text;
    if (!pattern.test(text)) return /\d/.test(text) ? null : text;
    const [whole, fraction] = text.replace('−', '-').split(point);
    return whole.replace(/[.,'\s]/g, '') + (fraction === undefined ? '' : `.${fraction}`);
  };
}

const TIME = /^(?:,? |T)(\d\d?)(:\d\d(?::\d\d(?:\.\d+)?)?)(?: ?([AP])M)?(Z| ?[+-][\d:]+| ?UTC)?$/i;

function respellTime(text: string): string | null {
  const match = TIME.exec(text);
  if (!match) return text === '' ? '' : null;
  const [, hour, rest, half, zone = ''] = match;
  if (half && Number(hour) > 12) return null;
  return ` ${half ? (Number(hour) % 12) + (half.toUpperCase() === 'P' ? 12 : 0) : hour}${rest}${zone}`;
}

function monthNumber(month: string): number {
  const isNamed = (name: string): boolean => [name, name.slice(0, 3)].includes(month.toLowerCase());
  return Number(month) || MONTH_NAMES.findIndex((name) => isNamed(name.toLowerCase())) + 1;
}

function dateSpelling(pattern: RegExp): Respell {
  return (text) => {
    const match = pattern.exec(text);
    const time = match && respellTime(text.slice(match[0].length));
    if (!match?.groups || time === null) return null;
    const { year, month, day } = match.groups;
    return `${year}-${monthNumber(month)}-${day}${time}`;
  };
}

export const SPELLINGS = {
  decimalPoint: numberSpelling(/^[-+−]?(?:[1-9]\d{0,2}(?:,\d{3})+|\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/, '.'),
  decimalComma: numberSpelling(
    /^[-+−]?(?:[1-9]\d{0,2}(?:(?:\.\d{3})+|(?:[\u00a0\u202f]\d{3})+|(?: \d{3})+(?=,))|\d+)(?:,\d+)?(?:[eE][-+]?\d+)?$/,
    ',',
  ),
  yearFirst: dateSpelling(/^(?<year>\d{4})([/.]|-(?=.*[AP]M))(?<month>\d\d?)[-/.](?<day>\d\d?)/),
  dayFirst: dateSpelling(/^(?<day>\d\d?)([-/.])(?<month>\d\d?)\2(?<year>\d{4})/),
  monthFirst: dateSpelling(/^(?<month>\d\d?)([-/])(?<day>\d\d?)\2(?<year>\d{4})/),
  dayAndMonthName: dateSpelling(/^(?<day>\d\d?)([- ])(?<month>[a-z]{3,9})\2(?<year>\d{4})/i),
  monthNameAndDay: dateSpelling(/^(?<month>[a-z]{3,9}) (?<day>\d\d?),? (?<year>\d{4})/i),
} satisfies Record<string, Respell>;

/** `pattern` is whatever the user's `dateFormat` or `timestampFormat` says. */
export type Spelling = keyof typeof SPELLINGS | 'pattern';
