/** Zone offsets and zone names, as datetime patterns write and read them. */
import { findZone, MAX_OFFSET, offsetToText, type Zone } from '../../../runtime/datetime/zones.js';
import { fail } from '../../../runtime/errors.js';

// The ways in which the letters X, x, Z and O write an offset from UTC.

interface OffsetStyle {
  readonly write: (offset: number) => string;
  /**
   * A sticky regular expression. Its groups are the sign, hours, minutes and seconds, and are all unset for `Z` and the
   * like.
   */
  readonly shape: RegExp;
}

const TWO = '([0-5]\\d)';
/** For one to five letters: what may follow the hours when parsing, and what formatting removes from `+01:02:03`. */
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

/** The offset in seconds, or NaN if it is out of range. */
export function offsetOfMatch([, sign, hours = '0', minutes = '0', seconds = '0']: RegExpExecArray): number {
  const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return size > MAX_OFFSET ? NaN : sign === '-' ? 0 - size : size;
}

// Names such as `PST` and `Pacific Standard Time`. `Intl` has the long ones, but few of Java's short ones.

/**
 * Each entry has the start of a long name, the standard and daylight abbreviations, and the zone that Java parses them
 * as.
 */
const NAMES = (
  'Pacific,PST,PDT,America/Los_Angeles;Mountain,MST,MDT,America/Denver;Central,CST,CDT,America/Chicago;' +
  'Eastern,EST,EDT,America/New_York;Atlantic,AST,ADT,America/Halifax;Alaska,AKST,AKDT,America/Juneau;' +
  'Newfoundland,NST,NDT,America/St_Johns;Hawaii-Aleutian,HST,HDT,Pacific/Honolulu;' +
  'Western European,WET,WEST,Atlantic/Canary;Central European,CET,CEST,Europe/Paris;' +
  'Eastern European,EET,EEST,Asia/Famagusta;Moscow,MSK,MSD,Europe/Kirov;Greenwich Mean,GMT,BST,Africa/Abidjan;' +
  'Australian Eastern,AEST,AEDT,Australia/Sydney;Australian Central,ACST,ACDT,Australia/Adelaide;' +
  'Australian Western,AWST,AWDT,Australia/Perth;New Zealand,NZST,NZDT,Pacific/Auckland;Japan,JST,JDT,Asia/Tokyo;' +
  'Korean,KST,KDT,Asia/Seoul;Hong Kong,HKT,HKST,Asia/Hong_Kong;Pakistan,PKT,PKST,Asia/Karachi;' +
  'India,IST,IDT,Africa/Abidjan;West Africa,WAT,WAST,Africa/Lagos;Central Africa,CAT,CAST,Africa/Maputo;' +
  'East Africa,EAT,EAST,Africa/Nairobi;South Africa,SAST,SAST,Africa/Johannesburg;Western Indonesia,WIB,,Asia/Jakarta;' +
  'Central Indonesia,WITA,,Asia/Makassar;Eastern Indonesia,WIT,,Asia/Jayapura;Chamorro,ChST,,Pacific/Guam;' +
  'American Samoa,SST,,Pacific/Pago_Pago;Coordinated Universal,UTC,,UTC;China,CST,CDT;Taiwan,CST,CDT;Taipei,CST,CDT;' +
  'Cuba,CST,CDT;Israel,IST,IDT;Philippine,PST,PDT;Yukon,MST;British,,BST;Irish,,IST;Mexican Pacific,MST,MDT'
).split(';');

/** Java uses a zone's current names for every date. These instants are in January and July 2025. */
const SEASONS = [1_736_900_000, 1_752_500_000];
const FIXED_NAMES: Readonly<Record<string, readonly string[]>> = {
  UTC: ['UTC', 'Coordinated Universal Time'],
  GMT: ['GMT', 'Greenwich Mean Time'],
};

/** Returns a function from an offset to the zone's name, for the pattern letter `z` or `v`. */
export function zoneNamer(zone: Zone, letter: string, count: number): (offset: number) => string {
  const isLong = count === 4;
  if (zone.fixedOffset !== undefined) {
    const name = FIXED_NAMES[zone.id.replace('Etc/', '')]?.[isLong ? 1 : 0] ?? zone.id;
    return () => name;
  }
  const format = new Intl.DateTimeFormat('en-US', { timeZone: zone.id, timeZoneName: 'long' });
  const seasons = SEASONS.toSorted((a, b) => zone.offsetAt(a) - zone.offsetAt(b));
  const offsets = seasons.map(zone.offsetAt);
  const longNames = seasons
    .map((instant) => format.format(instant * 1000).replace(/^.*?, /, ''))
    // Some engines have no name for the British and Irish winter.
    .map((name) => (name === 'GMT+00:00' ? FIXED_NAMES.GMT[1] : name));
  return (offset) => {
    const season = offsets.indexOf(offset);
    // Local mean time, used before time zones existed, gets the standard name. Other historical offsets are ambiguous.
    const long = longNames[offset % 900 === 0 ? season : 0];
    const start = long?.replace(/( Standard| Daylight| Summer)? Time$/, '');
    const row = NAMES.find((names) => names.startsWith(`${start},`))?.split(',');
    const short = row ? row[season === 1 ? 2 : 1] : season >= 0 && `GMT${offsetToText(offset)}`;
    return (
      (letter === 'z' && (isLong ? row && long : short)) ||
      fail('UNSUPPORTED_FEATURE', `Java's name for ${zone.id} (pattern letter ${letter}) is not known. Use VV or XXX.`)
    );
  };
}

const ZONE_TEXT = /(?:UTC?|GMT)?[+-]\d\d:\d\d(?::\d\d)?|[a-z]+(?:\/[\w+-]+)+|GMT0|[a-z]+(?:\d[a-z]DT)?/iy;

/** Reads an offset, a region or an abbreviation, and moves past it. */
export function readZone(
  text: string,
  reading: { position: number; zone: Zone | undefined },
  letter: string,
  count: number,
): boolean {
  if (count === 4 && / Time/i.test(text.slice(reading.position))) {
    fail('UNSUPPORTED_FEATURE', 'Long time zone names cannot be parsed. Use an offset, a region or an abbreviation.');
  }
  const takesAbbreviations = letter !== 'V' && count < 4;
  ZONE_TEXT.lastIndex = reading.position;
  const name = ZONE_TEXT.exec(text)?.[0];
  const zone = name && ((takesAbbreviations && abbreviatedZone(name.toUpperCase())) || zoneInAnyCase(name));
  if (!zone) return false;
  reading.position += name.length;
  reading.zone = zone;
  return true;
}

function abbreviatedZone(name: string): Zone | undefined {
  const region = NAMES.find((row) => row.toUpperCase().includes(`,${name},`))?.split(',')[3];
  return region ? findZone(region) : undefined;
}

function zoneInAnyCase(name: string): Zone | undefined {
  if (/^[a-z]{3}$/i.test(name) && !/UTC|GMT|[CEMW]ET/i.test(name)) return undefined;
  if (!name.includes('/')) return findZone(name) ?? findZone(name.toUpperCase());
  return findZone(name) ?? findZone(name.toLowerCase().replace(/(?<![a-z])[a-z]/g, (first) => first.toUpperCase()));
}
