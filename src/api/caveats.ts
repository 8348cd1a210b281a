/** Why a query's seeded rows may not be Spark's: its draws follow an order of rows that we were not told, or that is not fixed. */

import type { Variable } from '../ir/expression.js';
import { inputsOf, keepsUnmatched, partitionsOf, probedSide } from '../ir/operators.js';
import type { Exchange, Join, Pipeline, Sort, Window } from '../ir/plan.js';
import { isStateful } from '../ir/tree.js';
import type { Context } from '../planner/bind/context.js';
import { rowSize, sparkSize } from '../planner/lower/spark-size.js';
import { isIntegral } from '../runtime/types.js';
import type { QuerySyntax, Syntax } from '../sql/syntax.js';
import { partsOf, tableKey } from '../sql/walk.js';
import { drawsIn, pipelinesOf, seedOf } from './draws.js';
import type { Session } from './options.js';

const BY_KEY = 'Draw before it, or take the draw from a key, as `xxhash64(id, 42)` does.';
const NO_CORES =
  'Spark cuts a range or VALUES into a partition for each of its cores, and here it is one. ' +
  'To get the draws of a Spark session, give its `cores` (--cores).';
const HASH_ORDER = `A draw follows a grouping, whose rows Spark gives in the order of its hash tables. ${BY_KEY}`;
const SHUFFLED_JOIN = `A draw follows a join that Spark would shuffle, in an order of its own. Broadcast one side, or draw before the join.`;
const ARRIVAL_ORDER =
  'A draw follows a shuffle. These are the rows of a Spark on one machine, but on a cluster they arrive in any order. ' +
  'To fix it, sort each partition by a unique key first.';
const SHUFFLE_SPLIT = `A draw follows a sort, window or grouping that Spark may cut into several partitions. ${BY_KEY}`;
const RECURSION = `A draw follows a recursive query, whose partitions Spark chooses as it runs. ${BY_KEY}`;
const APPROXIMATE = `A draw follows REBALANCE or REPARTITION_BY_RANGE, whose partitions Spark chooses as it runs. ${BY_KEY}`;
const LOCALITY =
  'A draw follows a coalesce of files. These are the rows of a Spark on one machine, but a cluster joins the partitions ' +
  'that lie together. Draw before it.';
const PRUNED_BY_JOIN =
  "A draw follows a join on a folder's key. Spark may skip the folders that cannot match, and so cut the rest otherwise. " +
  'Draw before the join.';
const CACHED =
  '`cache()` does nothing here. In Spark it keeps later filters and SELECTs apart from what is cached, and the ' +
  'partitions of a shuffle apart from each other, which moves draws. Write the rows to a file in place of it.';
const WHOLE_UNIFORM =
  'JavaScript cannot tell 0.0 from 0, so `uniform` has whole bounds and always gives the lower. ' +
  "For doubles, write `uniform(lit(0).cast('double'), lit(1).cast('double'))`.";

/** Adaptive execution leaves a shuffle of up to so many bytes in one partition. */
const SMALL_SHUFFLE = 2 ** 20;

/** Doubts about which partition each row is in, and about the order of the rows. */
interface Doubts {
  readonly split: readonly string[];
  readonly order: readonly string[];
}

const both = (reasons: readonly string[]): Doubts => ({ split: reasons, order: reasons });
const only = (condition: boolean, reason: string): string[] => (condition ? [reason] : []);

export function caveatsOf(
  plan: Pipeline,
  syntax: QuerySyntax,
  session: Session,
  chosenSeeds: readonly bigint[],
): string[] {
  const chosen = new Set<unknown>(chosenSeeds);
  const drawing = pipelinesOf(plan).flatMap((pipeline) => {
    const draws = drawsIn(pipeline).filter(({ call }) => !chosen.has(seedOf(call)));
    if (draws.length === 0) return [];
    const { split, order } = new Doubter(session).of(pipeline);
    // Spark works out what is selected straight from VALUES before it cuts them.
    const cached = only(!!session.isCached && pipelinesOf(pipeline).some(isChangedByCache), CACHED);
    return draws.every(({ isLocal }) => isLocal) ? cached : [...split, ...order, ...cached];
  });
  const columns = pipelinesOf(plan).flatMap(({ source, inputs }) =>
    source.kind === 'table'
      ? inputs.flatMap((input) => source.table.columnCaveats?.[source.columns.indexOf(input)] ?? [])
      : [],
  );
  return [...new Set([...columns, ...drawing, ...only(hasWholeUniform(syntax, session), WHOLE_UNIFORM)])];
}

class Doubter {
  constructor(private readonly session: Session) {}

  /** Of the rows that come out of its source. */
  of({ source }: Pipeline): Doubts {
    const { isSplitGiven, partitions, cluster } = this.session;
    switch (source.kind) {
      case 'range': {
        const isTold = source.range.partitions > 1 || (isSplitGiven && partitions === 1);
        return { split: only(source.range.isAssumed && !isTold, NO_CORES), order: [] };
      }
      case 'table': {
        const { caveats = [], hasFiles } = source.table;
        if (source.name !== undefined) return { split: caveats, order: hasFiles ? caveats : [] };
        const isOneRow = (source.table.sizeInBytes ?? 0) <= rowSize(source.table.schema);
        return { split: only(!cluster.parallelism && !isSplitGiven && !isOneRow, NO_CORES), order: [] };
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
          split: source.withinPartitions ? this.of(source.input).split : this.afterShuffle(source.input),
          order: [HASH_ORDER],
        };
      case 'slice': {
        // Which rows it keeps is in doubt too, and no later sort mends that.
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
        return { split: parts.flatMap(({ split }) => split), order: parts.flatMap(({ order }) => order) };
      }
    }
  }

  private afterShuffle(input: Pipeline): string[] {
    const { shufflePartitions, coalescesShuffles } = this.session.cluster;
    const isOne = shufflePartitions === 1 || (coalescesShuffles && sparkSize(input) <= SMALL_SHUFFLE);
    return only(!isOne, SHUFFLE_SPLIT);
  }

  private sorted(source: Sort | Window): Doubts {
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
      split: withinPartitions ? before.split : isSingle ? [] : this.afterShuffle(input),
      order: [...ties, ...types],
    };
  }

  private exchanged({ input, by, partitions, isApproximate }: Exchange): Doubts {
    if (isApproximate) return both([APPROXIMATE]);
    const before = this.of(input);
    const count = partitionsOf(input);
    if (by === 'coalesce') {
      const hasPlaces = pipelinesOf(input).some(({ source }) => source.kind === 'table' && source.table.hasFiles);
      const own = only(hasPlaces && partitions < count, LOCALITY);
      // This is how a repartition with no count is planned, which holds only while it is small.
      const isAdaptive = input.source.kind === 'exchange' && count === this.session.cluster.shufflePartitions;
      const single = isAdaptive ? this.afterShuffle(input) : [];
      return { split: partitions === 1 ? single : [...before.split, ...own], order: [...before.order, ...own] };
    }
    // Round robin sorts each partition before it deals the rows.
    const isDealt = by === 'round robin' && partitions > 1;
    return {
      split: isDealt ? before.split : [],
      order: [...(isDealt ? before.split : before.order), ...only(count > 1, ARRIVAL_ORDER)],
    };
  }

  private joined(join: Join): Doubts {
    if (join.isCartesian) return both(inputsOf(join).flatMap((input) => Object.values(this.of(input)).flat()));
    const built = join[join.build].input;
    const isBroadcast = join.isFixed || sparkSize(built) <= this.session.cluster.broadcastBytes;
    if (!isBroadcast || keepsUnmatched(join, join.build)) return both([SHUFFLED_JOIN]);
    const { split, order } = this.of(join[probedSide(join)].input);
    const pruned = only(isOnFolderKey(join), PRUNED_BY_JOIN);
    const isUnique =
      join.type === 'semi' ||
      join.type === 'anti' ||
      hasNoTies(
        built,
        join.keys.map((key) => key[join.build]),
      );
    return { split: [...split, ...pruned], order: [...order, ...pruned, ...(isUnique ? [] : this.of(built).order)] };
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
