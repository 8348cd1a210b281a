/** `mode`. Of equally frequent values Spark gives the first in its hash table, so that table's order is reproduced here. */

import type { Accumulator } from '../../ir/accumulator.js';
import { defineFunction, defineOperation } from '../../ir/define.js';
import { constantOf, literal } from '../../ir/nodes.js';
import type { Site } from '../../ir/operation.js';
import { ANY, constant, exactly, optional } from '../../ir/parameters.js';
import { sizeOf } from '../../runtime/budget.js';
import { normalizer } from '../../runtime/collections.js';
import { fail } from '../../runtime/errors.js';
import { murmurWord } from '../../runtime/murmur3.js';
import { comparator, isOrderable, type Key, keying } from '../../runtime/ordering.js';
import { BOOLEAN, type DataType, typeName } from '../../runtime/types.js';
import type { Present } from '../../runtime/values.js';
import { needsOrder, withinGroupLabel } from '../aggregates/rules.js';
import { mismatch } from '../collections/rules.js';
import { javaHash } from '../hashes/java.js';

const FIRST_CAPACITY = 64;
const MAX_LOAD = 0.7;

/** The entries as they lie in an open table with quadratic probing, after being added in this order, where their hashes are known. */
function inTableOrder<Entry extends { readonly value: Present }>(entries: Entry[], type: DataType): Entry[] {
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

interface Tally {
  readonly value: Present;
  count: number;
}
type Tallies = Map<Key, Tally>;

/** A second argument says whether a tie goes to the greatest value or to the least. */
function tallying({ type, constants: [, takesGreatest] }: Site): Accumulator<Tallies> {
  const [keyOf, normalize] = [keying(type), normalizer(type)];
  function count(tallies: Tallies, value: Present, times: number): Tallies {
    const key = keyOf(value);
    const tally = tallies.get(key);
    if (tally) tally.count += times;
    else tallies.set(key, { value: normalize?.(value) ?? value, count: times });
    return tallies;
  }
  function settleTie(tied: Tally[], all: Tally[]): Tally {
    if (takesGreatest === undefined)
      return inTableOrder(all, type).find(({ count }) => count === tied[0].count) as Tally;
    if (!isOrderable(type)) fail('INVALID_ORDERING_TYPE', `A tie between values of ${typeName(type)} has no winner.`);
    const compare = comparator(type);
    return tied.reduce((best, next) => (compare(next.value, best.value) > 0 === takesGreatest ? next : best));
  }
  const accumulator: Accumulator<Tallies> = {
    initial: () => new Map(),
    add: (tallies, value: Present) => count(tallies, value, 1),
    merge(earlier, later) {
      // Spark's table is filled afresh on being sent, and again on being merged.
      const sent = inTableOrder(inTableOrder([...later.values()], type), type);
      for (const tally of sent) count(earlier, tally.value, tally.count);
      return earlier;
    },
    finish(tallies) {
      const all = [...tallies.values()];
      const most = all.reduce((most, { count }) => Math.max(most, count), 0);
      const tied = all.filter(({ count }) => count === most);
      return (tied.length > 1 ? settleTie(tied, all) : tied[0])?.value ?? null;
    },
    holdsRows: true,
    *external(rows) {
      let [best, run, latestKey]: [Tally?, Tally?, Key?] = [];
      let [isTied, bytes] = [false, 0];
      for (const [values] of rows.sorted()) {
        for (const value of values as Present[]) {
          const key = keyOf(value);
          if (!run || (key !== latestKey && !Object.is(key, latestKey))) {
            [run, latestKey] = [{ value: normalize?.(value) ?? value, count: 0 }, key];
            bytes += sizeOf(value);
          }
          if (++run.count < (best?.count ?? 0)) continue;
          isTied = run !== best && run.count === best?.count;
          if (!isTied || takesGreatest) best = run;
        }
        yield;
      }
      // Spark settles a tie by the order of its hash table, which takes all the values in memory to reproduce.
      const needsTable = isTied && takesGreatest === undefined;
      if (isOrderable(type) && (!needsTable || bytes > rows.room)) return best?.value ?? null;
      if (bytes > rows.room)
        fail('LIMIT_EXCEEDED', 'The distinct values of `mode` do not fit in memory. Raise limits.memory.');
      const tallies: Tallies = new Map();
      for (const [values] of rows.inArrivalOrder()) {
        for (const value of values as Present[]) count(tallies, value, 1);
        yield;
      }
      return accumulator.finish(accumulator.merge(new Map(), tallies), 0);
    },
  };
  return accumulator;
}

export const mostFrequent = defineOperation('mode', { nullable: true, accumulator: tallying });

export const mode = defineFunction({
  name: 'mode',
  summary: 'The most frequent value. A tie goes to the least with `deterministic`, or by `WITHIN GROUP (ORDER BY …)`.',
  examples: [["mode('x')", 'x']],
  overloads: [
    {
      parameters: { value: ANY, deterministic: optional(constant(exactly(BOOLEAN), 'NON_FOLDABLE_ARGUMENT')) },
      label: ([value, deterministic], name) =>
        deterministic === 'true' ? withinGroupLabel([value, 'true'], name) : `${name}(${value})`,
      rewrite: ([value, deterministic], { invoke }) => {
        const takesLeast = deterministic && constantOf(deterministic);
        if (takesLeast === null) mismatch('UNEXPECTED_NULL', 'The `deterministic` of `mode` must not be NULL.');
        return invoke(mostFrequent, takesLeast ? [value, literal(false, BOOLEAN)] : [value], value.type);
      },
    },
    { parameters: {}, rewrite: needsOrder('mode()') },
  ],
});

export const modeWithinGroup = defineFunction({
  name: 'mode within group',
  summary: 'The most frequent value, and of several the first in this order.',
  examples: [],
  internal: true,
  // Spark's name for the column has the direction the wrong way round.
  label: ([value, isDescending]) => withinGroupLabel([value, `${isDescending !== 'true'}`], 'mode'),
  parameters: { value: ANY, isDescending: BOOLEAN },
  rewrite: (args, { invoke }) => invoke(mostFrequent, args, args[0].type),
});
