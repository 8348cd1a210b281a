/** Seeds every unseeded call and sample, and binds every parameter, so that the query is repeatable from then on. */

import type { Parameter } from '../../ir/parameters.js';
import type { CallSyntax, ClauseSyntax, QuerySyntax, Syntax } from '../../sql/syntax.js';
import { mapClause, mapSource, mapSyntax } from '../../sql/walk.js';
import type { Context } from './context.js';

const u64 = (value: bigint): bigint => BigInt.asUintN(64, value);

/**
 * SplitMix64 of the base seed. Counting up from it would not do: seed + 1 is also the seed of the next partition.
 * Seeded queries keep their answers, so this expression and the order of the walk below can never change.
 */
function nthSeed(base: bigint, n: number): bigint {
  let z = u64(base + BigInt(n + 1) * 0x9e3779b97f4a7c15n);
  z = u64((z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
  z = u64((z ^ (z >> 27n)) * 0x94d049bb133111ebn);
  return BigInt.asIntN(64, z ^ (z >> 31n));
}

const freshSeed = (): bigint => crypto.getRandomValues(new BigInt64Array(1))[0];

function withoutNullSeed(call: CallSyntax, parameters: readonly Parameter[]): CallSyntax {
  const last = call.args.at(-1);
  const parameter = parameters[call.args.length - 1];
  const isNullSeed = parameter?.isNullUnseeded && last?.kind === 'literal' && last.value === null;
  return isNullSeed ? { ...call, args: call.args.slice(0, -1) } : call;
}

export class SeedChooser {
  /** Each use of a WITH name is the same object, and must give the same rows. */
  readonly #pinned = new Map<QuerySyntax, QuerySyntax>();

  constructor(
    private readonly base: bigint | undefined,
    private readonly context: Pick<Context, 'library' | 'functions' | 'args'>,
    /** How many seeds have been chosen so far. */
    public count = 0,
  ) {}

  next(): bigint {
    return this.base === undefined ? freshSeed() : nthSeed(this.base, this.count++);
  }

  expression(syntax: Syntax): Syntax {
    const bound = syntax.kind === 'parameter' && this.context.args.get(syntax.name);
    if (bound) return { ...bound, kind: 'literal', place: syntax.place };
    const pinned = mapSyntax(syntax, this.#expression, this.#query);
    const { library, functions } = this.context;
    // The user's own functions take no seed.
    if (pinned.kind !== 'call' || functions.has(pinned.name)) return pinned;
    const parameters = library.functions.get(pinned.name)?.overloads[0].parameters ?? [];
    const call = withoutNullSeed(pinned, parameters);
    return call.hiddenSeed === undefined && parameters[call.args.length]?.isSeed
      ? { ...call, hiddenSeed: this.next() }
      : call;
  }

  clause(clause: ClauseSyntax): ClauseSyntax {
    if (clause.kind === 'sample') return { ...clause, seed: clause.seed ?? this.next() };
    return mapClause(clause, this.#expression, this.#query);
  }

  query(query: QuerySyntax): QuerySyntax {
    const pinned = this.#pinned.get(query) ?? {
      source: mapSource(query.source, this.#expression, this.#query),
      clauses: query.clauses.map((clause) => this.clause(clause)),
    };
    this.#pinned.set(query, pinned);
    return pinned;
  }

  readonly #expression = (syntax: Syntax): Syntax => this.expression(syntax);
  readonly #query = (query: QuerySyntax): QuerySyntax => this.query(query);
}
