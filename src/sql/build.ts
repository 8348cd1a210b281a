/** Makers of the syntax nodes that the parser, the Column API and `toSQL` all need. */
import { fail, type Place } from '../runtime/errors.js';
import { type DataType, INT, STRING } from '../runtime/types.js';
import type { Value } from '../runtime/values.js';
import type { CallSyntax, ClauseSyntax, LiteralSyntax, NameSyntax, QuerySyntax, StarSyntax, Syntax } from './syntax.js';

export const callSyntax = (name: string, args: readonly Syntax[], place?: Place): CallSyntax => ({
  kind: 'call',
  name,
  args,
  place,
});

export const literalSyntax = (value: Value, type: DataType, place?: Place): LiteralSyntax => ({
  kind: 'literal',
  type,
  value,
  place,
});

export const stringSyntax = (value: string, place?: Place): LiteralSyntax => literalSyntax(value, STRING, place);

export const nameSyntax = (name: string, place?: Place): NameSyntax => ({ kind: 'name', parts: [name], place });

export const STAR: StarSyntax = { kind: 'star', qualifier: [], except: [] };

export const UNIT: QuerySyntax = { source: { kind: 'unit' }, clauses: [] };

export const extended = (query: QuerySyntax, clauses: readonly ClauseSyntax[]): QuerySyntax => ({
  source: query.source,
  clauses: [...query.clauses, ...clauses],
});

export const aliasSyntax = (operand: Syntax, ...names: string[]): Syntax => ({ kind: 'alias', operand, names });

/** The parts of a row written `(a, b)`. Anything else is its own one part. */
export function itemsOf(row: Syntax): readonly Syntax[] {
  const isRow = row.kind === 'call' && row.name === 'named_struct' && row.place?.text[row.place.start] === '(';
  return isRow ? row.args.filter((_, index) => index % 2 === 1) : [row];
}

/** The grouping sets of a ROLLUP of so many keys: all of them, then one fewer each time. */
export function rollupSets(count: number): number[][] {
  checkSetCount(count + 1);
  return Array.from({ length: count + 1 }, (_, dropped) => [...Array(count - dropped).keys()]);
}

/** The grouping sets of a CUBE: every choice of its keys. */
export function cubeSets(count: number): number[][] {
  checkSetCount(2 ** count);
  const keys = [...Array(count).keys()];
  return Array.from({ length: 2 ** count }, (_, dropped) =>
    keys.filter((key) => !((dropped >> (count - 1 - key)) & 1)),
  );
}

const MAX_GROUPING_SETS = 4096;

export function checkSetCount(count: number): void {
  if (count > MAX_GROUPING_SETS) fail('LIMIT_EXCEEDED', `A GROUP BY has at most ${MAX_GROUPING_SETS} grouping sets.`);
}

/** `count(*)` is `count(1)`. In any other call a star stands for the columns. */
export function countingRows(call: CallSyntax): CallSyntax {
  const [only] = call.args;
  const isBareStar = only?.kind === 'star' && only.qualifier.length === 0 && only.except.length === 0;
  const countsRows = isBareStar && call.name === 'count' && call.args.length === 1 && !call.distinct;
  return countsRows ? { ...call, args: [literalSyntax(1, INT, only.place)] } : call;
}

export const unaliased = (item: Syntax): Syntax => (item.kind === 'alias' ? unaliased(item.operand) : item);
