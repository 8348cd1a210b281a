/** Overrides the DataFrame and GroupedData methods whose arguments PySpark reads differently: keywords, positions, dicts. */
import type { JoinCondition } from '../api/clauses.js';
import { type Column as BaseColumn, type Columns, columnOrName } from '../api/column.js';
import { type Aggregates, DataFrame as BaseFrame, GroupedData as BaseGroups } from '../api/dataframe.js';
import { invalidArgument } from '../api/options.js';
import { printName } from '../sql/print-literal.js';
import { isRow } from '../values/row.js';
import { GROUP_ADVICE } from './advice.js';
import { type Column, namedThroughCasts } from './column.js';
import { type Given, named, strict } from './members.js';

type Seed = number | bigint;
type SortKeywords = { readonly ascending: boolean | readonly boolean[] };
type Key = BaseColumn | string | number;
type Keys = readonly (Key | readonly Key[])[];
type SortArguments = readonly (Keys[number] | SortKeywords)[];

/** A number is the position of a column, from 1. */
const columnAt = (frame: BaseFrame, position: number): BaseColumn =>
  frame.col(printName(frame.columns[position - 1] ?? invalidArgument('position', 'that of a column, from 1')));

function sortKeys(frame: BaseFrame, args: SortArguments): Columns {
  const { ascending = true } = named(args.filter(isRow) as Given<SortKeywords>, ['ascending']);
  return (args.filter((arg) => !isRow(arg)) as Keys).flat().map((given, i) => {
    const key = typeof given === 'number' ? columnAt(frame, Math.abs(given)) : columnOrName(given);
    const isReversed =
      !(Array.isArray(ascending) ? ascending[i] : ascending) || (typeof given === 'number' && given < 0);
    return isReversed ? key.desc() : key;
  });
}

/** The base of the PySpark DataFrame. */
export class FrameWithPythonArguments extends BaseFrame {
  protected static override get Groups(): typeof BaseGroups {
    return GroupedData;
  }

  override select(...columns: Columns): this {
    return super.select(columns.flat().map((column) => namedThroughCasts(column, true)));
  }
  override groupBy(...keys: Keys): GroupedData<this> {
    return super.groupBy(
      keys.flat().map((key) => (typeof key === 'number' ? columnAt(this, key) : namedThroughCasts(key))),
    );
  }
  override orderBy(...keys: SortArguments): this {
    return super.orderBy(...sortKeys(this, keys));
  }
  override sort(...keys: SortArguments): this {
    return this.orderBy(...keys);
  }
  override sortWithinPartitions(...keys: SortArguments): this {
    return super.sortWithinPartitions(...sortKeys(this, keys));
  }
  override sample(...args: Given<{ withReplacement: boolean; fraction: number; seed: Seed }>): this {
    const given = typeof args[0] === 'number' ? [false, ...args] : args;
    const { withReplacement = false, fraction, seed } = named(given, ['withReplacement', 'fraction', 'seed']);
    return super.sample(withReplacement, fraction as number, seed);
  }
  override sampleBy(
    column: BaseColumn | string,
    fractions: Parameters<BaseFrame['sampleBy']>[1],
    ...rest: Given<{ seed: Seed }>
  ): this {
    return super.sampleBy(column, fractions, named(rest, ['seed']).seed);
  }
  override randomSplit(weights: readonly number[], ...rest: Given<{ seed: Seed }>): this[] {
    return super.randomSplit(weights, named(rest, ['seed']).seed);
  }
  override join(other: BaseFrame, ...rest: Given<{ on: JoinCondition; how: string }>): this {
    const { on, how } = named(rest, ['on', 'how']);
    return super.join(other, on, how);
  }
  override unionByName(other: BaseFrame, ...rest: Given<{ allowMissingColumns: boolean }>): this {
    return super.unionByName(other, named(rest, ['allowMissingColumns']).allowMissingColumns);
  }
  override dropDuplicates(...args: Given<{ subset: string | readonly string[] }>): this {
    const subset = args.some(isRow) ? [named(args, ['subset']).subset] : args;
    return super.dropDuplicates(...(subset.filter(Boolean) as string[]));
  }
}

const javaHash = (key: string): number =>
  key.split('').reduce((sum, unit) => (Math.imul(sum, 31) + unit.charCodeAt(0)) | 0, 0);

/** The iteration order of a Java HashMap with its initial 16 buckets. */
const inJavaOrder = (keys: readonly string[]): string[] => {
  const slotOf = (key: string): number => (javaHash(key) ^ (javaHash(key) >>> 16)) & 15;
  return keys.toSorted((a, b) => slotOf(a) - slotOf(b));
};

/** The iteration order of a Scala HashMap: a trie with five bits per level, which lists a node's keys before its subtrees. */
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

export class GroupedData<Frame extends BaseFrame> extends BaseGroups<Frame> {
  static {
    strict('GroupedData', GroupedData.prototype, GROUP_ADVICE);
  }

  /** PySpark passes a dict through a Java HashMap and then a Scala Map, which hashes from five keys up. That sets the column order. */
  override agg(...given: Aggregates): Frame {
    if (given.length !== 1 || !isRow(given[0])) {
      return super.agg((given.flat() as Column[]).map((column) => namedThroughCasts(column) as Column));
    }
    const dict = given[0] as Record<string, string>;
    const keys = inJavaOrder(Object.keys(dict));
    return super.agg(...(keys.length > 4 ? inScalaOrder(keys) : keys).map((name) => ({ [name]: dict[name] })));
  }
}
