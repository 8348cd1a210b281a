/**
 * The proleptic Gregorian calendar, over days since 1970-01-01. Inside, a year begins in March, which puts the leap
 * day last; the fields then come from a few int32 operations (Neri and Schneider's Euclidean affine functions).
 */
const DAYS_PER_FOUR_YEARS = 1461;
/** The calendar repeats every 400 years, weekdays included. */
export const DAYS_PER_CYCLE = 146097;
/** From 0000-03-01 to 1970-01-01. */
const DAYS_TO_EPOCH = 719468;
const MARCH_TO_JANUARY = 306;
/** The modified Julian day of 1970-01-01. */
export const MODIFIED_JULIAN_EPOCH = 40587;

/** Java's limit, far beyond that of a DATE. */
export const MAX_YEAR = 999_999_999;

export const MONTH_NAMES: readonly string[] =
  'January February March April May June July August September October November December'.split(' ');
export const WEEKDAY_NAMES: readonly string[] = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

export const floorMod = (value: number, divisor: number): number => value - Math.floor(value / divisor) * divisor;

const dayOfCycle = (date: number): number => (((date % DAYS_PER_CYCLE) | 0) + DAYS_TO_EPOCH) % DAYS_PER_CYCLE;
const quarterDaysOfCentury = (day: number): number => (((4 * day + 3) >>> 0) % DAYS_PER_CYCLE) | 3;

/** Whether the formulas fit 32 bits as they are. Any other date is first reduced to its place in the 400-year cycle. */
const isNear = (date: number): boolean => date >= -DAYS_TO_EPOCH && date < 1 << 27;

function daysSinceMarch(date: number): number {
  const day = isNear(date) ? date + DAYS_TO_EPOCH : dayOfCycle(date);
  return ((quarterDaysOfCentury(day) >>> 0) % DAYS_PER_FOUR_YEARS) >> 2;
}

/** The month (3 to 14) in the high 16 bits, and 2141 times the zero-based day in the low 16. */
const monthAndDay = (date: number): number => 2141 * daysSinceMarch(date) + 197913;

export function yearOf(date: number): number {
  const day = isNear(date) ? date + DAYS_TO_EPOCH : dayOfCycle(date);
  const cycle = isNear(date) ? 0 : ((date - day + DAYS_TO_EPOCH) / DAYS_PER_CYCLE) | 0;
  const century = ((4 * day + 3) / DAYS_PER_CYCLE) | 0;
  const year = (quarterDaysOfCentury(day) / DAYS_PER_FOUR_YEARS) | 0;
  return 400 * cycle + 100 * century + year + (daysSinceMarch(date) >= MARCH_TO_JANUARY ? 1 : 0);
}

export function monthOf(date: number): number {
  const month = monthAndDay(date) >> 16;
  // Branch-free, because a processor cannot predict the months in a column.
  return month - (12 & ((12 - month) >> 31));
}

export const dayOfMonthOf = (date: number): number => (((monthAndDay(date) & 0xffff) / 2141) | 0) + 1;
export const quarterOf = (date: number): number => ((monthOf(date) + 2) / 3) | 0;
export const dayOfYearOf = (date: number): number => date - dateOf(yearOf(date), 1, 1) + 1;
/** 0 for Monday. */
export const weekdayOf = (date: number): number => (((date % 7) | 0) + 10) % 7;

/** An ISO week belongs to the year that has its Thursday. */
const thursdayOf = (date: number): number => date - weekdayOf(date) + 3;
export const weekOf = (date: number): number => ((dayOfYearOf(thursdayOf(date)) + 6) / 7) | 0;
export const weekYearOf = (date: number): number => yearOf(thursdayOf(date));

/** A day past the end of its month runs on into the next. The result may be beyond a DATE's 32 bits. */
export function dateOf(year: number, month: number, day: number): number {
  const years = month > 2 ? year : year - 1;
  const centuries = years >= 0 && years < 1 << 27 ? (years / 100) | 0 : Math.floor(years / 100);
  const leapDays = Math.floor(years / 4) - centuries + Math.floor(centuries / 4);
  const daysBeforeMonth = (979 * (month > 2 ? month : month + 12) - 2919) >> 5;
  return 365 * years + leapDays + daysBeforeMonth + day - 1 - DAYS_TO_EPOCH;
}

const isLeapYear = (year: number): boolean => (year & 3) === 0 && (year % 100 !== 0 || year % 400 === 0);

const daysInMonth = (year: number, month: number): number =>
  month === 2 ? (isLeapYear(year) ? 29 : 28) : 30 + ((month + (month >> 3)) & 1);

export const isValidDate = (year: number, month: number, day: number): boolean =>
  month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);

export const lastDayOf = (date: number): number => date - dayOfMonthOf(date) + daysInMonth(yearOf(date), monthOf(date));

/** The same day of another month, or that month's last where it is shorter. */
export function addMonths(date: number, months: number): number {
  const total = 12 * yearOf(date) + monthOf(date) - 1 + months;
  const year = Math.floor(total / 12);
  const month = total - 12 * year + 1;
  return dateOf(year, month, Math.min(dayOfMonthOf(date), daysInMonth(year, month)));
}
