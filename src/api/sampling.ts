/** The clauses that Spark's sampling methods stand for. */
import { isOrderable } from '../runtime/ordering.js';
import { BIGINT, DOUBLE, INT } from '../runtime/types.js';
import { callSyntax, literalSyntax } from '../sql/build.js';
import type { ClauseSyntax, Syntax } from '../sql/syntax.js';
import { invalidArgument, isInt64 } from './options.js';
import type { Query } from './query.js';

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

/** Every row takes a draw, whether or not its stratum has a fraction. */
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
  const draw = callSyntax('rand', seed === undefined ? [] : [literalSyntax(seed, BIGINT)]);
  const threshold = branches.length > 0 ? callSyntax('when', [...branches, double(0)]) : double(0);
  return { kind: 'where', condition: callSyntax('<', [draw, threshold]) };
}

/** Spark first sorts each partition by every column that has an order, so that all the splits see the same rows. */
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
