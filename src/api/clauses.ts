/** Checks the arguments of DataFrame methods, and builds the query clause that each method stands for. */
import { isOfTable, isOnSide, type NamedColumn } from '../planner/bind/scope.js';
import { fail, quoted } from '../runtime/errors.js';
import { foldName, sameName } from '../runtime/names.js';
import { isOrderable } from '../runtime/ordering.js';
import { BIGINT, DOUBLE, INT } from '../runtime/types.js';
import { callSyntax, literalSyntax, nameSyntax, STAR } from '../sql/build.js';
import type { ClauseSyntax, JoinType, NameSyntax, QuerySyntax, Syntax } from '../sql/syntax.js';
import { Column, type Columns, sortKeysOf, syntaxesOf, syntaxOf } from './column.js';
import { type Lineage, placedForDrop } from './lineage.js';
import { checkedName } from './names.js';
import { invalidArgument, isInt64 } from './options.js';
import type { Query } from './query.js';

/** A reference to each column, qualified by its table and join side if its name is not unique. */
export function referencesOf({ relation: { columns } }: Query): NameSyntax[] {
  const counts = new Map<string, number>();
  for (const { name } of columns) counts.set(foldName(name), (counts.get(foldName(name)) ?? 0) + 1);
  return columns.map(({ name, table, side }) => {
    if (counts.get(foldName(name)) === 1) return nameSyntax(name);
    return { kind: 'name', parts: table === undefined ? [name] : [table, name], side };
  });
}

/** Appends columns. One with an existing name replaces that column in place. */
export function columnClause(query: Query, columns: readonly (readonly [string, Column])[]): ClauseSyntax {
  const given = columns.map(([name, column]) => {
    if (!(column instanceof Column)) invalidArgument('column', "a Column, such as `expr('a + 1')` or `lit(1)`");
    return { name, item: syntaxOf(column.alias(name)) };
  });
  const replacements = query.fields.map((field) => given.find(({ name }) => sameName(name, field.name)));
  const kept = replacements.some(Boolean) ? referencesOf(query).map((old, i) => replacements[i]?.item ?? old) : [STAR];
  const added = given.filter((each) => !replacements.includes(each));
  return { kind: 'select', items: [...kept, ...added.map(({ item }) => item)] };
}

export function dropClause({ relation }: Query, lineage: Lineage, dropped: readonly Syntax[]): ClauseSyntax {
  const isMeant = ({ parts, side }: NameSyntax, column: NamedColumn): boolean =>
    sameName(column.name, parts[parts.length - 1]) &&
    parts.slice(0, -1).every((part) => isOfTable(column, part)) &&
    isOnSide(column, side);
  const except = dropped
    .flatMap((each) => (each.kind === 'name' && placedForDrop(each, lineage)) || [])
    .filter((name) => relation.columns.some((column) => isMeant(name, column)));
  const distinct = new Map(except.map((name) => [foldName(`${name.side} ${name.parts}`), name]));
  return { kind: 'select', items: [{ ...STAR, except: [...distinct.values()] }] };
}

export function sortClause(columns: Columns, withinPartitions: boolean): ClauseSyntax {
  const keys = sortKeysOf(columns);
  return keys.length > 0 ? { kind: 'sort', keys, withinPartitions } : invalidArgument('keys', 'at least one column');
}

export function limitClause(count: number): ClauseSyntax {
  if (typeof count !== 'number' || (count | 0) !== count) invalidArgument('count', 'a 32-bit integer');
  return { kind: 'limit', count: literalSyntax(count | 0, INT) };
}

export function offsetClause(count: number | bigint): ClauseSyntax {
  if (!isInt64(count)) invalidArgument('count', 'a 64-bit integer');
  const isInt = count < 2 ** 31 && count >= 0;
  return {
    kind: 'offset',
    count: isInt ? literalSyntax(Number(count) | 0, INT) : literalSyntax(BigInt(count), BIGINT),
  };
}

export function unpivotClause(
  names: readonly string[],
  idColumns: Columns[number],
  values: Columns[number] | null,
  labelColumn: string,
  valueColumn: string,
): ClauseSyntax {
  const ids = syntaxesOf([idColumns]);
  const isId = (name: string): boolean => ids.some((id) => id.kind === 'name' && sameName(id.parts.at(-1), name));
  const columns = values ? syntaxesOf([values]) : names.filter((name) => !isId(name)).map((name) => nameSyntax(name));
  return {
    kind: 'unpivot',
    ids,
    groups: columns.map((column) => ({ columns: [column] })),
    labelColumn: checkedName(labelColumn),
    valueColumns: [checkedName(valueColumn)],
    includeNulls: true,
  };
}

/** Conditions that must all hold, or the names of columns that must be equal. */
export type JoinCondition = Column | string | readonly Column[] | readonly string[];

const JOIN_TYPES: readonly (readonly [JoinType, RegExp])[] = [
  ['inner', /^inner$/],
  ['cross', /^cross$/],
  ['left', /^left(outer)?$/],
  ['right', /^right(outer)?$/],
  ['full', /^(full(outer)?|outer)$/],
  ['semi', /^(left)?semi$/],
  ['anti', /^(left)?anti$/],
];

export function joinClause(right: QuerySyntax, on: JoinCondition | null | undefined, how: string): ClauseSyntax {
  const spelt = checkedName(how).toLowerCase().replaceAll('_', '');
  const [type] =
    JOIN_TYPES.find(([, spellings]) => spellings.test(spelt)) ??
    fail(
      'UNSUPPORTED_JOIN_TYPE',
      `A join is one of ${JOIN_TYPES.map(([name]) => name).join(', ')}, not ${quoted(how)}.`,
    );
  const terms: (Column | string)[] = [on ?? []].flat();
  if (terms.length === 0) return { kind: 'join', type, right };
  if (terms.every((term) => typeof term === 'string')) return { kind: 'join', type, right, using: terms };
  if (!terms.every((term) => term instanceof Column)) invalidArgument('on', 'conditions, or the names of columns');
  const tests = syntaxesOf(terms);
  return { kind: 'join', type, right, on: tests.length > 1 ? callSyntax('and', tests) : tests[0] };
}

export const partitionCount = (count: unknown): number =>
  typeof count === 'number' && (count | 0) === count && count > 0
    ? count
    : invalidArgument('count', 'a positive whole number');

type Parameters = readonly (number | Columns[number])[];

export function repartitionClause(...args: Parameters): ClauseSyntax {
  const [count, ...keys] = args;
  return typeof count === 'number' || count === undefined
    ? { kind: 'repartition', count: partitionCount(count), keys: syntaxesOf(keys as Columns) }
    : { kind: 'repartition', keys: syntaxesOf(args as Columns) };
}

export function hintClause(name: string, parameters: Parameters): ClauseSyntax {
  const hint = checkedName(name).toLowerCase();
  if (/^(broadcast|broadcastjoin|mapjoin)$/.test(hint)) return { kind: 'broadcast' };
  if (hint === 'coalesce') return { kind: 'coalesce', count: partitionCount(parameters[0]) };
  if (hint === 'repartition') return repartitionClause(...parameters);
  return fail('UNSUPPORTED_FEATURE', `The hints are broadcast, coalesce and repartition. Leave ${quoted(name)} out.`);
}

export const seedOf = (seed: number | bigint | undefined): bigint | undefined =>
  seed === undefined ? undefined : isInt64(seed) ? BigInt(seed) : invalidArgument('seed', 'a 64-bit integer');

function checkedFraction(fraction: number, most: number): number {
  if (Number.isFinite(fraction) && fraction >= 0 && fraction <= most) return fraction;
  return invalidArgument('fraction', most === 1 ? 'a number from 0 to 1' : 'a number that is not negative');
}

export function sampleClause(fraction: number, seed: bigint | undefined, withReplacement: boolean): ClauseSyntax {
  return {
    kind: 'sample',
    from: 0,
    to: checkedFraction(fraction, withReplacement ? Infinity : 1),
    withReplacement,
    seed,
  };
}

/** `sampleBy`. As in Spark, every row consumes a random number, even if its stratum has no fraction. */
export function stratifiedClause(
  stratum: Syntax,
  fractions: readonly (readonly [key: Syntax, fraction: number])[],
  seed: bigint | undefined,
): ClauseSyntax {
  const double = (value: number): Syntax => literalSyntax(value, DOUBLE);
  const branches = fractions.flatMap(([key, fraction]) => [
    callSyntax('<=>', [stratum, key]),
    double(checkedFraction(fraction, 1)),
  ]);
  const random = callSyntax('rand', seed === undefined ? [] : [literalSyntax(seed, BIGINT)]);
  const threshold = branches.length > 0 ? callSyntax('when', [...branches, double(0)]) : double(0);
  return { kind: 'where', condition: callSyntax('<', [random, threshold]) };
}

/** Spark first sorts each partition by every orderable column, so that all the splits see the same rows. */
export function splitClauses(query: Query, weights: readonly number[], seed: bigint): ClauseSyntax[][] {
  const isValid = Array.isArray(weights) && weights.every((weight) => Number.isFinite(weight) && weight >= 0);
  const sum = isValid ? weights.reduce((a, b) => a + b, 0) : 0;
  if (sum <= 0 || sum === Infinity) invalidArgument('weights', 'numbers that are not negative, and not all 0');
  const keys = query.fields.flatMap(({ type }, i) =>
    isOrderable(type) ? [{ key: literalSyntax(i + 1, INT), descending: false, nullsFirst: true }] : [],
  );
  const sort: ClauseSyntax[] = keys.length > 0 ? [{ kind: 'sort', keys, withinPartitions: true }] : [];
  let to = 0;
  return weights.map((weight) => {
    const from = to;
    to += weight / sum;
    return [...sort, { kind: 'sample', from, to, withReplacement: false, seed }];
  });
}
