/** Time zones, with Java's names for them and Java's rules for the hours that a clock skips or repeats. */

import { fail, quoted } from '../errors.js';
import type { Settings } from '../settings.js';
import type { DataType } from '../types.js';
import { DAYS_PER_CYCLE } from './calendar.js';
import { checkedTimestamp, dateOfSeconds, microsOf, SECONDS_PER_DAY, secondsOf, twoDigits } from './clock.js';

// A region's offsets from UTC. They come from `Intl` and are cached, because each call takes microseconds.

/**
 * About six days. No zone has changed its offset and changed back within that time, so equal offsets at both ends mean
 * no transition.
 */
const CELL_SECONDS = 2 ** 19;
const CYCLE_SECONDS = DAYS_PER_CYCLE * SECONDS_PER_DAY;
/** In 1779, before any zone's first change. */
const HISTORY_START = -6e9;
/** In 2128. From here on every zone only repeats its yearly rule. */
const HISTORY_END = 5e9;

/** An offset that applies up to an instant, linked to the next one in the same cell. */
interface Stretch {
  readonly offset: number;
  readonly until: number;
  readonly next: Stretch | undefined;
}

/** The format must write a `longOffset`. Instants and offsets are in seconds. */
function offsetsFrom(format: Intl.DateTimeFormat): (instant: number) => number {
  const cells = new Map<number, Stretch>();

  function ask(instant: number): number {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT(.)(\d+):(\d+)(?::(\d+))?/.exec(format.format(instant * 1000)) ?? [];
    return ((sign === '+' ? 1 : -1) * (+hours * 3600 + +minutes * 60 + +seconds)) | 0;
  }

  function survey(first: number, last: number): Stretch {
    const offset = ask(first);
    if (offset === ask(last)) return { offset, until: Infinity, next: undefined };
    let [before, after] = [first, last];
    while (after - before > 1) {
      const middle = Math.floor((before + after) / 2);
      if (ask(middle) === offset) before = middle;
      else after = middle;
    }
    return { offset, until: after, next: survey(after, last) };
  }

  return (anyInstant) => {
    const instant =
      anyInstant < HISTORY_END
        ? Math.max(anyInstant, HISTORY_START)
        : HISTORY_END + ((anyInstant - HISTORY_END) % CYCLE_SECONDS);
    const cell = Math.floor(instant / CELL_SECONDS) | 0;
    let stretch = cells.get(cell);
    if (!stretch) {
      stretch = survey(cell * CELL_SECONDS, (cell + 1) * CELL_SECONDS - 1);
      cells.set(cell, stretch);
    }
    while (stretch.next && instant >= stretch.until) stretch = stretch.next;
    return stretch.offset;
  };
}

export const MAX_OFFSET = 18 * 3600;

/** Instants, wall-clock times and offsets are in seconds, except where a method takes or gives a BigInt. */
export class Zone {
  /** As Java writes it. */
  readonly id: string;
  /** The offset, where it never changes. */
  readonly fixedOffset: number | undefined;
  readonly offsetAt: (instant: number) => number;

  constructor(id: string, offsets: number | ((instant: number) => number)) {
    this.id = id;
    this.fixedOffset = typeof offsets === 'number' ? offsets : undefined;
    this.offsetAt = typeof offsets === 'number' ? () => offsets : offsets;
  }

  wallClockAt(instant: number): number {
    return instant + (this.fixedOffset ?? this.offsetAt(instant));
  }

  /**
   * A local time in a daylight saving gap moves forward by the gap's length. An ambiguous one resolves to the earlier
   * instant, unless the later has the preferred offset.
   */
  instantOf(wallClock: number, preferredOffset?: number): number {
    if (this.fixedOffset !== undefined) return wallClock - this.fixedOffset;
    const before = this.offsetAt(wallClock - MAX_OFFSET);
    const after = this.offsetAt(wallClock + MAX_OFFSET);
    if (before === after || this.offsetAt(wallClock - after) !== after) return wallClock - before;
    const isEarlier = after !== preferredOffset && this.offsetAt(wallClock - before) === before;
    return wallClock - (isEarlier ? before : after);
  }

  dateAt(timestamp: bigint): number {
    return dateOfSeconds(this.wallClockAt(secondsOf(timestamp)));
  }

  /** The first instant of a day, which after a gap is not midnight. */
  firstInstantOf(date: number, preferredOffset?: number): number {
    const midnight = date * SECONDS_PER_DAY;
    let instant = this.instantOf(midnight, preferredOffset);
    if (this.wallClockAt(instant) !== midnight) while (this.wallClockAt(instant - 1) >= midnight) instant--;
    return instant;
  }

  startOfDay(date: number): bigint {
    return checkedTimestamp(microsOf(this.firstInstantOf(date)));
  }

  /** From a TIMESTAMP to a TIMESTAMP_NTZ. */
  toLocal(timestamp: bigint): bigint {
    return shifted(timestamp, this.fixedOffset ?? this.offsetAt(secondsOf(timestamp)));
  }

  /** From a TIMESTAMP_NTZ to a TIMESTAMP. */
  fromLocal(local: bigint): bigint {
    const wallClock = secondsOf(local);
    return shifted(local, this.instantOf(wallClock) - wallClock);
  }
}

export const shifted = (timestamp: bigint, seconds: number): bigint =>
  seconds === 0 ? timestamp : checkedTimestamp(timestamp + microsOf(seconds));

export const UTC = /* @__PURE__ */ new Zone('UTC', 0);

/** Java's `ZoneId.SHORT_IDS`. */
const SHORT_IDS =
  ' ACT=Australia/Darwin AET=Australia/Sydney AGT=America/Argentina/Buenos_Aires ART=Africa/Cairo' +
  ' AST=America/Anchorage BET=America/Sao_Paulo BST=Asia/Dhaka CAT=Africa/Harare CNT=America/St_Johns' +
  ' CST=America/Chicago CTT=Asia/Shanghai EAT=Africa/Addis_Ababa ECT=Europe/Paris EST=America/Panama' +
  ' HST=Pacific/Honolulu IET=America/Indiana/Indianapolis IST=Asia/Kolkata JST=Asia/Tokyo MIT=Pacific/Apia' +
  ' MST=America/Phoenix NET=Asia/Yerevan NST=Pacific/Auckland PLT=Asia/Karachi PNT=America/Phoenix' +
  ' PRT=America/Puerto_Rico PST=America/Los_Angeles SST=Pacific/Guadalcanal VST=Asia/Ho_Chi_Minh';
const OFFSET_ID = /^(UTC|GMT|UT|)([+-])(?:(\d\d?)(?::(\d\d)(?::(\d\d))?|:(\d))?|(\d\d)(\d\d)(\d\d)?)$/;
const REGION_ID = /^[A-Z][\w+-]{1,30}(\/[A-Z][\w+-]{1,30}){0,2}$/;
/** `Intl` accepts these, but Java does not: three removed ids, and upper-case city names. */
const NOT_JAVA = /^(ROC|Factory)$|Pacific-New|\/[A-Z]{4}/;
/** Java treats these as aliases of a city, which only some JavaScript engines do. */
const LINKS = new Map([
  ['EST5EDT', 'America/New_York'],
  ['CST6CDT', 'America/Chicago'],
  ['MST7MDT', 'America/Denver'],
  ['PST8PDT', 'America/Los_Angeles'],
]);
const MAX_REMEMBERED = 2000;

const remembered = new Map<string, Zone | undefined>();

export function findZone(name: string): Zone | undefined {
  if (name === 'UTC') return UTC;
  if (!remembered.has(name)) {
    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    remembered.set(name, offsetZone(name) ?? regionZone(name));
  }
  return remembered.get(name);
}

export const zoneOf = (name: string): Zone =>
  findZone(name) ??
  fail(
    'INVALID_TIMEZONE',
    `${quoted(name)} is not a time zone. Name a region, such as "Europe/Paris", or an offset, such as "+05:30".`,
  );

/** The zone in which values of a type are read: a TIMESTAMP_NTZ is stored as if it were in UTC. */
export const zoneFor = (type: DataType, { timeZone }: Pick<Settings, 'timeZone'>): Zone =>
  type.kind === 'timestamp_ntz' ? UTC : zoneOf(timeZone);

/** Such as `+05:30`, with seconds only where there are some. */
export function offsetToText(offset: number): string {
  const size = Math.abs(offset);
  const text = `${offset < 0 ? '-' : '+'}${twoDigits(Math.floor(size / 3600))}:${twoDigits(Math.floor(size / 60) % 60)}`;
  return size % 60 ? `${text}:${twoDigits(size % 60)}` : text;
}

function offsetZone(name: string): Zone | undefined {
  if (/^(Z|UT|GMT0?|Etc\/(UTC|GMT))$/.test(name)) return new Zone(name, 0);
  const match = OFFSET_ID.exec(name);
  if (!match) return undefined;
  const [, prefix, sign, ...parts] = match;
  const [hours, minutes = 0, seconds = 0] = parts.filter(Boolean).map(Number);
  const size = hours * 3600 + minutes * 60 + seconds;
  if (minutes > 59 || seconds > 59 || size > MAX_OFFSET) return undefined;
  const offset = sign === '-' ? 0 - size : size;
  return new Zone(offset === 0 ? prefix || 'Z' : prefix + offsetToText(offset), offset);
}

function regionZone(name: string): Zone | undefined {
  if (!REGION_ID.test(name) || NOT_JAVA.test(name)) return undefined;
  const id = SHORT_IDS.split(` ${name}=`)[1]?.split(' ')[0] ?? name;
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone: LINKS.get(id) ?? id, timeZoneName: 'longOffset' });
  } catch {
    return undefined;
  }
  // Zone names are case-sensitive in Java, but not in `Intl`.
  const known = format.resolvedOptions().timeZone;
  return known !== id && known.toLowerCase() === id.toLowerCase() ? undefined : new Zone(id, offsetsFrom(format));
}
