/** Gives a seed to each call and sample that has none, so that a query means one thing from then on. */
import type { CallSyntax, ClauseSyntax, QuerySyntax, Syntax } from '../../sql/syntax.js';
import { mapClause, mapSyntax } from '../../sql/walk.js';
import type { Parameter } from '../parameters.js';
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
  constructor(
    private readonly base: bigint | undefined,
    private readonly context: Pick<Context, 'library' | 'functions'>,
    /** How many seeds have been chosen so far. */
    public count = 0,
  ) {}

  next(): bigint {
    return this.base === undefined ? freshSeed() : nthSeed(this.base, this.count++);
  }

  expression(syntax: Syntax): Syntax {
    const pinned = mapSyntax(syntax, (child) => this.expression(child));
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
    return mapClause(clause, (syntax) => this.expression(syntax));
  }

  query({ source, clauses }: QuerySyntax): QuerySyntax {
    return {
      source: source.kind === 'subquery' ? { ...source, query: this.query(source.query) } : source,
      clauses: clauses.map((clause) => this.clause(clause)),
    };
  }
}
