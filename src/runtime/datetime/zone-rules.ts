/** A region's offsets from UTC, found by asking `Intl` and then remembered, since each question takes microseconds. */
import { DAYS_PER_CYCLE } from './calendar.js';
import { SECONDS_PER_DAY } from './clock.js';

/** About six days. No zone has left an offset and come back to it sooner, so a cell with equal ends is level. */
const CELL_SECONDS = 2 ** 19;
const CYCLE_SECONDS = DAYS_PER_CYCLE * SECONDS_PER_DAY;
/** In 1779, before any zone's first change. */
const HISTORY_START = -6e9;
/** In 2128. From here on every zone only repeats its yearly rule. */
const HISTORY_END = 5e9;

/** An offset that holds up to an instant, and what follows it in the same cell. */
interface Stretch {
  readonly offset: number;
  readonly until: number;
  readonly next: Stretch | undefined;
}

/** The format must write a `longOffset`. Instants and offsets are in seconds. */
export function offsetsFrom(format: Intl.DateTimeFormat): (instant: number) => number {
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
