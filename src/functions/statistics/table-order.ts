/** Of values that are equally frequent, Spark's `mode` gives the one that comes first in its hash table. */

import { murmurWord } from '../../runtime/murmur3.js';
import type { DataType } from '../../runtime/types.js';
import type { Present } from '../../runtime/values.js';
import { javaHash } from '../hashes/java.js';

const FIRST_CAPACITY = 64;
const MAX_LOAD = 0.7;

/** The entries as they lie in an open table with quadratic probing, after being added in this order, where their hashes are known. */
export function inTableOrder<Entry extends { readonly value: Present }>(entries: Entry[], type: DataType): Entry[] {
  if (entries.length === 0 || javaHash(entries[0].value, type) === undefined) return entries;
  let slots = new Array<Entry | undefined>(FIRST_CAPACITY);
  const place = (entry: Entry | undefined): void => {
    if (!entry) return;
    let slot = murmurWord(javaHash(entry.value, type) as number, 0) & (slots.length - 1);
    for (let step = 1; slots[slot]; step++) slot = (slot + step) & (slots.length - 1);
    slots[slot] = entry;
  };
  entries.forEach((entry, i) => {
    place(entry);
    if (i + 1 <= MAX_LOAD * slots.length) return;
    const crowded = slots;
    slots = new Array(2 * crowded.length);
    crowded.forEach(place);
  });
  return slots.filter((entry) => entry !== undefined);
}
