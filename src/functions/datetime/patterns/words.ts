import { MONTH_NAMES, WEEKDAY_NAMES } from '../../../runtime/datetime/calendar.js';

/** The words for a field's values, from its lowest, or nothing where so many letters stand for a number. */
export function wordsFor(letter: string, count: number): readonly string[] | undefined {
  const named = (names: readonly string[]): readonly string[] =>
    count === 4 ? names : names.map((name) => name.slice(0, 3));
  switch (letter) {
    case 'G':
      return count === 4 ? ['Before Christ', 'Anno Domini'] : ['BC', 'AD'];
    case 'a':
      return ['AM', 'PM'];
    case 'E':
      return named(WEEKDAY_NAMES);
    case 'M':
    case 'L':
      return count < 3 ? undefined : named(MONTH_NAMES);
    case 'Q':
    case 'q':
      if (count < 3) return undefined;
      return ['1st', '2nd', '3rd', '4th'].map((nth) => (count === 4 ? `${nth} quarter` : `Q${nth[0]}`));
    default:
      return undefined;
  }
}

/** The value that a field's first word stands for. */
export const firstValueOf = (letter: string): number => ('MLQq'.includes(letter) ? 1 : 0);
