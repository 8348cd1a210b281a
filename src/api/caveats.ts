/** Why a query's seeded rows may not be Spark's: a random function depends on an order of rows that is unknown or not fixed. */

import type { Variable } from '../ir/expression.js';
import { inputsOf, keepsUnmatched, partitionsOf, pipelinesOf, probedSide } from '../ir/operators.js';
import type { Exchange, Join, Pipeline, Sort, Window } from '../ir/plan.js';
import { isStateful } from '../ir/tree.js';
import type { Context } from '../planner/bind/context.js';
import { rowSize, sparkSize } from '../planner/lower/spark-size.js';
import { isIntegral } from '../runtime/types.js';
import type { QuerySyntax, Syntax } from '../sql/syntax.js';
import { partsOf, tableKey } from '../sql/walk.js';
import type { Session } from './options.js';
import { randomCallsIn, seedOf } from './random-calls.js';

const BY_KEY = 'Call it earlier, or derive the value from a key, as `xxhash64(id, 42)` does.';
const NO_CORES =
  'Spark splits a range or VALUES into a partition for each of its cores, and here there is one partition. ' +
  'To get the random values of a Spark session, give its `cores` (--cores).';
const HASH_ORDER = `A random function follows a grouping, whose rows Spark gives in the order of its hash tables. ${BY_KEY}`;
const SHUFFLED_JOIN =
  'A random function follows a join that Spark would shuffle, which changes the order of the rows. ' +
  'Broadcast one side, or call it before the join.';
const ARRIVAL_ORDER =
  'A random function follows a shuffle. These are the rows of Spark on one machine, but on a cluster they arrive in any order. ' +
  'To fix it, sort each partition by a unique key first.';
const SHUFFLE_SPLIT = `A random function follows a sort, window or grouping that Spark may split into several partitions. ${BY_KEY}`;
const RECURSION = `A random function follows a recursive query, whose partitions Spark chooses as it runs. ${BY_KEY}`;
const APPROXIMATE = `A random function follows REBALANCE or REPARTITION_BY_RANGE, whose partitions Spark chooses as it runs. ${BY_KEY}`;
const LOCALITY =
  'A random function follows a coalesce of files. These are the rows of Spark on one machine, but a cluster merges the ' +
  'partitions that are on the same host. Call it before the coalesce.';
const PRUNED_BY_JOIN =
  "A random function follows a join on a folder's key. Spark may skip the folders that cannot match, which changes the " +
  'partitions. Call it before the join.';
const CACHED =
  '`cache()` keeps nothing here. In Spark it stops filter pushdown and the merging of shuffle partitions, which changes ' +
  'random values. Write the rows to a file instead.';
const WHOLE_UNIFORM =
  'JavaScript cannot tell 0.0 from 0, so `uniform` has whole bounds and always gives the lower. ' +
  "For doubles, write `uniform(lit(0).cast('double'), lit(1).cast('double'))`.";

/** Adaptive execution leaves a shuffle of up to so many bytes in one partition. */
const SMALL_SHUFFLE = 2 ** 20;

/** Why each row might be in another partition in Spark, and why the rows might be in another order. */
interface Uncertainty {
  readonly partitions: readonly string[];
  readonly order: readonly string[];
}

const both = (reasons: readonly string[]): Uncertainty => ({ partitions: reasons, order: reasons });
const only = (condition: boolean, reason: string): string[] => (condition ? [reason] : []);

export function caveatsOf(
  plan: Pipeline,
  syntax: QuerySyntax,
  session: Session,
  chosenSeeds: readonly bigint[],
): string[] {
  const chosen = new Set<unknown>(chosenSeeds);
  const random = pipelinesOf(plan).flatMap((pipeline) => {
    const calls = randomCallsIn(pipeline).filter(({ call }) => !chosen.has(seedOf(call)));
    if (calls.length === 0) return [];
    const { partitions, order } = new OrderAnalysis(session).of(pipeline);
    // Spark evaluates a SELECT directly over VALUES before it splits the rows.
    const cached = only(!!session.isCached && pipelinesOf(pipeline).some(isChangedByCache), CACHED);
    return calls.every(({ isLocal }) => isLocal) ? cached : [...partitions, ...order, ...cached];
  });
  const columns = pipelinesOf(plan).flatMap(({ source, inputs }) =>
    source.kind === 'table'
      ? inputs.flatMap((input) => source.table.columnCaveats?.[source.columns.indexOf(input)] ?? [])
      : [],
  );
  return [...new Set([...columns, ...random, ...only(hasWholeUniform(syntax, session), WHOLE_UNIFORM)])];
}

class OrderAnalysis {
  constructor(private readonly session: Session) {}

  /** For the rows that its source gives. */
  of({ source }: Pipeline): Uncertainty {
    const { isSplitGiven, partitions, cluster } = this.session;
    switch (source.kind) {
      case 'range': {
        const isKnown = source.range.partitions > 1 || (isSplitGiven && partitions === 1);
        return { partitions: only(source.range.isAssumed && !isKnown, NO_CORES), order: [] };
      }
      case 'table': {
        const { caveats = [], hasFiles } = source.table;
        if (source.name !== undefined) return { partitions: caveats, order: hasFiles ? caveats : [] };
        const isOneRow = (source.table.sizeInBytes ?? 0) <= rowSize(source.table.schema);
        return { partitions: only(!cluster.parallelism && !isSplitGiven && !isOneRow, NO_CORES), order: [] };
      }
      case 'cte':
        return this.of(source.shared);
      case 'recursive':
      case 'working':
        return both([RECURSION]);
      case 'aggregates':
        return both([]);
      case 'group':
        if (source.keys.length === 0) return both([]);
        return {
          partitions: source.withinPartitions ? this.of(source.input).partitions : this.afterShuffle(source.input),
          order: [HASH_ORDER],
        };
      case 'slice': {
        // Which rows it keeps is uncertain too, and no later sort repairs that.
        const { order } = this.of(source.input);
        return both([...order, ...only(partitionsOf(source.input) > 1, ARRIVAL_ORDER)]);
      }
      case 'sort':
      case 'window':
        return this.sorted(source);
      case 'exchange':
        return this.exchanged(source);
      case 'join':
        return this.joined(source);
      case 'union': {
        const parts = inputsOf(source).map((input) => this.of(input));
        return {
          partitions: parts.flatMap(({ partitions }) => partitions),
          order: parts.flatMap(({ order }) => order),
        };
      }
    }
  }

  private afterShuffle(input: Pipeline): string[] {
    const { shufflePartitions, coalescesShuffles } = this.session.cluster;
    const isOne = shufflePartitions === 1 || (coalescesShuffles && sparkSize(input) <= SMALL_SHUFFLE);
    return only(!isOne, SHUFFLE_SPLIT);
  }

  private sorted(source: Sort | Window): Uncertainty {
    const { input, withinPartitions } = source;
    const before = this.of(input);
    const keys = source.kind === 'sort' ? source.keys.map(keyOf) : [...source.keys, ...source.order.map(keyOf)];
    const isShuffled = !withinPartitions && partitionsOf(input) > 1;
    const ties = hasNoTies(input, keys) ? [] : [...before.order, ...only(isShuffled, ARRIVAL_ORDER)];
    const types = pipelinesOf(input).flatMap(
      (each) => (each.source.kind === 'table' && each.source.table.orderCaveats) || [],
    );
    const isSingle = source.kind === 'window' && source.keys.length === 0;
    return {
      partitions: withinPartitions ? before.partitions : isSingle ? [] : this.afterShuffle(input),
      order: [...ties, ...types],
    };
  }

  private exchanged({ input, by, partitions, isApproximate }: Exchange): Uncertainty {
    if (isApproximate) return both([APPROXIMATE]);
    const before = this.of(input);
    const count = partitionsOf(input);
    if (by === 'coalesce') {
      const hasPlaces = pipelinesOf(input).some(({ source }) => source.kind === 'table' && source.table.hasFiles);
      const own = only(hasPlaces && partitions < count, LOCALITY);
      // This is how a repartition with no count is planned, which holds only while it is small.
      const isAdaptive = input.source.kind === 'exchange' && count === this.session.cluster.shufflePartitions;
      const single = isAdaptive ? this.afterShuffle(input) : [];
      return {
        partitions: partitions === 1 ? single : [...before.partitions, ...own],
        order: [...before.order, ...own],
      };
    }
    // Round robin sorts each partition before it distributes the rows.
    const isRoundRobin = by === 'round robin' && partitions > 1;
    return {
      partitions: isRoundRobin ? before.partitions : [],
      order: [...(isRoundRobin ? before.partitions : before.order), ...only(count > 1, ARRIVAL_ORDER)],
    };
  }

  private joined(join: Join): Uncertainty {
    if (join.isCartesian) return both(inputsOf(join).flatMap((input) => Object.values(this.of(input)).flat()));
    const built = join[join.build].input;
    const isBroadcast = join.isFixed || sparkSize(built) <= this.session.cluster.broadcastBytes;
    if (!isBroadcast || keepsUnmatched(join, join.build)) return both([SHUFFLED_JOIN]);
    const { partitions, order } = this.of(join[probedSide(join)].input);
    const pruned = only(isOnFolderKey(join), PRUNED_BY_JOIN);
    const isUnique =
      join.type === 'semi' ||
      join.type === 'anti' ||
      hasNoTies(
        built,
        join.keys.map((key) => key[join.build]),
      );
    return {
      partitions: [...partitions, ...pruned],
      order: [...order, ...pruned, ...(isUnique ? [] : this.of(built).order)],
    };
  }
}

function isChangedByCache({ source, steps }: Pipeline): boolean {
  if (steps.some((step) => step.kind === 'filter' && !isStateful(step.value))) return true;
  if (source.kind === 'table') return source.name === undefined;
  return source.kind === 'exchange' || ('withinPartitions' in source && !source.withinPartitions);
}

function isOnFolderKey(join: Join): boolean {
  const side = probedSide(join);
  const { source } = join[side].input;
  if (source.kind !== 'table' || keepsUnmatched(join, side)) return false;
  const { schema, keyCount = 0 } = source.table;
  const folderKeys = source.columns.slice(schema.length - keyCount, schema.length);
  return join.keys.some((key) => folderKeys.includes(key[side]));
}

const keyOf = ({ variable }: { readonly variable: Variable }): Variable => variable;

/** Whether rows that are equal in these columns are equal in all. */
function hasNoTies({ source, inputs, steps, outputs }: Pipeline, keys: readonly Variable[]): boolean {
  const among = (columns: readonly Variable[]): boolean => columns.every((column) => keys.includes(column));
  if (among(outputs)) return true;
  if (steps.some(({ kind }) => kind === 'explode')) return false;
  if (source.kind === 'range') return inputs.length > 0 && among(inputs);
  if (source.kind === 'group') return among(source.keys);
  return source.kind !== 'join' && 'input' in source && hasNoTies(source.input, keys);
}

/** Such as `uniform(0.0, 1.0)`, made by the function of that name. A literal that was parsed has a place in its text. */
function hasWholeUniform(query: QuerySyntax, { tables }: Context): boolean {
  const whole = (arg: Syntax | undefined): number =>
    arg?.kind === 'literal' && isIntegral(arg.type) && !arg.place ? Number(arg.value) : Number.NaN;
  const isWhole = (syntax: Syntax): boolean =>
    syntax.kind === 'call' && syntax.name === 'uniform' && whole(syntax.args[1]) - whole(syntax.args[0]) === 1;
  const { expressions, sources } = partsOf(query);
  const views = sources.map((source) => source.kind === 'table' && tables.get(tableKey(source)));
  return (
    expressions.some(isWhole) ||
    views.some((view) => view && 'syntax' in view && hasWholeUniform(view.syntax, view.context))
  );
}
