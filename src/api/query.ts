/** What a DataFrame is inside: its syntax, with every seed chosen, and the plans made from it. */

import { Execution } from '../engine/execution.js';
import { drive, type Flow } from '../engine/flow.js';
import type { Subplan } from '../ir/logical.js';
import type { Pipeline } from '../ir/plan.js';
import { builder } from '../planner/bind/bind.js';
import { bindClause, bindQuery } from '../planner/bind/query.js';
import { type Relation, variablesOf } from '../planner/bind/relation.js';
import { SeedChooser } from '../planner/bind/seeds.js';
import { lower } from '../planner/lower/index.js';
import { lowerOperators } from '../planner/lower/operators.js';
import { sparkSize } from '../planner/lower/spark-size.js';
import { optimize } from '../planner/optimize.js';
import { type Batch, copyBatch } from '../runtime/batch.js';
import { located } from '../runtime/errors.js';
import type { Table } from '../runtime/table.js';
import type { Field } from '../runtime/types.js';
import type { ClauseSyntax, QuerySyntax } from '../sql/syntax.js';
import { chooseBackend } from './backends.js';
import { caveatsOf } from './caveats.js';
import type { Session } from './options.js';

/** Deep trees can fill the stack of a caller that is already deep, whatever the limits say. */
export function guarded<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw located(error, undefined);
  }
}

/** Notes the seeds that it chooses. No Spark job has them, so their random values need no caveat. */
class Seeds extends SeedChooser {
  readonly chosen: bigint[];

  constructor(session: Session, earlier: readonly bigint[]) {
    super(session.seed, session, earlier.length);
    this.chosen = [...earlier];
  }

  override next(): bigint {
    const seed = super.next();
    this.chosen.push(seed);
    return seed;
  }
}

/** If `cores` is unset, inherit the input's, so that its seeded rows stay the same. */
function reading(session: Session, inputs: ReadonlyMap<string, Table | Query>, isInlined = false): Session {
  const tables = new Map(session.tables);
  let { cluster } = session;
  for (const [key, input] of inputs) {
    tables.set(key, input instanceof Query ? { syntax: input.syntax, context: input.session, isInlined } : input);
    if (input instanceof Query && !cluster.parallelism && input.session.cluster.parallelism)
      ({ cluster } = input.session);
  }
  return { ...session, tables, cluster };
}

export class Query {
  #optimized: Subplan | undefined;
  #plan: Pipeline | undefined;
  #execution: Execution | undefined;

  private constructor(
    readonly session: Session,
    /** Plain data. With the same options, `Query.of` makes the same query of it in any thread. */
    readonly syntax: QuerySyntax,
    readonly relation: Relation,
    readonly chosenSeeds: readonly bigint[],
  ) {}

  static of(written: QuerySyntax, given: Session, inputs: ReadonlyMap<string, Table | Query> = new Map()): Query {
    return guarded(() => {
      const session = reading(given, inputs);
      const earlier = [...inputs.values()].flatMap((input) => (input instanceof Query ? input.chosenSeeds : []));
      const seeds = new Seeds(session, earlier);
      const syntax = seeds.query(written);
      return new Query(session, syntax, bindQuery(syntax, session), seeds.chosen);
    });
  }

  with(written: ClauseSyntax): Query {
    return guarded(() => {
      const { session, syntax } = this;
      const seeds = new Seeds(session, this.chosenSeeds);
      const clause = seeds.clause(written);
      const relation = bindClause(this.relation, clause, session);
      return new Query(session, { ...syntax, clauses: [...syntax.clauses, clause] }, relation, seeds.chosen);
    });
  }

  /** The query to go on from, and the syntax by which a clause of it reads the other. */
  include(other: Query): [Query, QuerySyntax] {
    const chosen = [...new Set([...this.chosenSeeds, ...other.chosenSeeds])];
    const within = (session: Session): Query => new Query(session, this.syntax, this.relation, chosen);
    if (other.session === this.session) return [within(this.session), other.syntax];
    let name = `frame_${this.session.tables.size}`;
    while (this.session.tables.has(name)) name += '_';
    return [
      within(reading(this.session, new Map([[name, other]]), true)),
      { source: { kind: 'table', name }, clauses: [] },
    ];
  }

  /** The same query on another back end. */
  on(backend: Session['backend']): Query {
    return new Query({ ...this.session, backend }, this.syntax, this.relation, this.chosenSeeds);
  }

  /** The same rows. In Spark, caching may change the values of later random calls, so those get a caveat. */
  cached(): Query {
    return new Query({ ...this.session, isCached: true }, this.syntax, this.relation, this.chosenSeeds);
  }

  /** A seed for a caller that needs one, and the query to go on from, so that it is not chosen again. */
  takeSeed(): [bigint, Query] {
    const seeds = new Seeds(this.session, this.chosenSeeds);
    return [seeds.next(), new Query(this.session, this.syntax, this.relation, seeds.chosen)];
  }

  /** Why its seeded rows may not be Spark's. */
  get caveats(): string[] {
    return guarded(() => caveatsOf(this.plan, this.syntax, this.session, this.chosenSeeds));
  }

  get fields(): Field[] {
    return this.relation.columns.map(({ name, variable: { type, nullable } }) => ({ name, type, nullable }));
  }

  /** The logical plan as it was written. */
  get bound(): Subplan {
    return { plan: this.relation.plan, columns: variablesOf(this.relation) };
  }

  /** The logical plan after the rules. */
  get optimized(): Subplan {
    const { cluster } = this.session;
    this.#optimized ??= guarded(() =>
      optimize(this.bound, {
        build: builder(this.session),
        cluster,
        sparkSize: (each) => sparkSize(lowerOperators(each, cluster)),
      }),
    );
    return this.#optimized;
  }

  get plan(): Pipeline {
    const { session } = this;
    const evaluate = (local: Pipeline): Batch[] =>
      Array.from(drive(this.execution.rows(local)), (batch) => copyBatch(batch, local.outputs));
    this.#plan ??= guarded(() => lower(this.optimized, session.cluster, builder(session), evaluate));
    return this.#plan;
  }

  get execution(): Execution {
    this.#execution ??= new Execution(chooseBackend(this.session.backend), this.session.settings);
    return this.#execution;
  }

  /** Its batches, each overwritten by the next. */
  rows(): Flow<Batch> {
    return this.execution.again().rows(this.plan);
  }
}
