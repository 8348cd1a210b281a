import type { JoinCondition } from '../api/clauses.js';
import { type Column as BaseColumn, type Columns, columnOrName } from '../api/column.js';
import { DataFrame as BaseFrame } from '../api/dataframe.js';
import { invalidArgument } from '../api/options.js';
import { printName } from '../sql/print-literal.js';
import { isRow } from '../values/row.js';
import { namedThroughCasts } from './column.js';
import { GroupedData } from './grouped.js';
import { type Given, named } from './members.js';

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

/** The main entry's methods, with their arguments read as PySpark reads them. */
export class FrameWithPythonArguments extends BaseFrame {
  protected static override readonly Groups = GroupedData;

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
