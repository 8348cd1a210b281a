import type { DataFrame } from '../api/dataframe.js';
import { type Aggregates, GroupedData as BaseGroups } from '../api/grouped.js';
import { isRow } from '../values/row.js';
import { GROUP_ADVICE } from './advice.js';
import { type Column, namedThroughCasts } from './column.js';
import { strict } from './members.js';

const javaHash = (key: string): number =>
  key.split('').reduce((sum, unit) => (Math.imul(sum, 31) + unit.charCodeAt(0)) | 0, 0);

/** The order of the keys of a Java HashMap that has not grown. */
const inJavaOrder = (keys: readonly string[]): string[] => {
  const slotOf = (key: string): number => (javaHash(key) ^ (javaHash(key) >>> 16)) & 15;
  return keys.toSorted((a, b) => slotOf(a) - slotOf(b));
};

/** The order of the keys of a Scala HashMap: a trie, five bits a level, whose lone keys come before its branches. */
function inScalaOrder(keys: readonly string[], shift = 0): string[] {
  if (keys.length < 2 || shift > 30) return [...keys];
  const slots = Array.from({ length: 32 }, (): string[] => []);
  for (const key of keys) {
    let hash = (javaHash(key) + ~(javaHash(key) << 9)) | 0;
    hash ^= hash >>> 14;
    hash = (hash + (hash << 4)) | 0;
    slots[((hash ^ (hash >>> 10)) >>> shift) & 31].push(key);
  }
  return slots
    .sort((a, b) => Number(a.length > 1) - Number(b.length > 1))
    .flatMap((slot) => inScalaOrder(slot, shift + 5));
}

export class GroupedData<Frame extends DataFrame> extends BaseGroups<Frame> {
  static {
    strict('GroupedData', GroupedData.prototype, GROUP_ADVICE);
  }

  /** A dict passes through a Java map and a Scala one, which hashes from five keys up. Its columns keep their order. */
  override agg(...given: Aggregates): Frame {
    if (given.length !== 1 || !isRow(given[0])) {
      return super.agg((given.flat() as Column[]).map((column) => namedThroughCasts(column) as Column));
    }
    const dict = given[0] as Record<string, string>;
    const keys = inJavaOrder(Object.keys(dict));
    return super.agg(...(keys.length > 4 ? inScalaOrder(keys) : keys).map((name) => ({ [name]: dict[name] })));
  }
}
