/** What a DataFrame is inside: its syntax, with every seed chosen, beside the analysis of it. */
import { Execution } from '../engine/execution.js';
import type { Flow } from '../engine/flow.js';
import { analyzeClause, analyzeQuery, planOf } from '../ir/analysis/analyze.js';
import type { Relation } from '../ir/analysis/relation.js';
import { SeedChooser } from '../ir/analysis/seeds.js';
import type { Pipeline } from '../ir/plan.js';
import type { Batch } from '../runtime/batch.js';
import { located } from '../runtime/errors.js';
import type { Field } from '../runtime/types.js';
import type { ClauseSyntax, QuerySyntax } from '../sql/syntax.js';
import { chooseBackend } from './backends.js';
import type { Session } from './options.js';

/** Deep trees can fill the stack of a caller that is already deep, whatever the limits say. */
export function guarded<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw located(error, undefined);
  }
}

export class Query {
  #plan: Pipeline | undefined;
  #execution: Execution | undefined;

  private constructor(
    readonly session: Session,
    /** Plain data. With the same options, `Query.of` makes the same query of it in any thread. */
    readonly syntax: QuerySyntax,
    private readonly relation: Relation,
    private readonly seedsChosen: number,
  ) {}

  static of(written: QuerySyntax, session: Session): Query {
    return guarded(() => {
      const seeds = new SeedChooser(session.seed, session);
      const syntax = seeds.query(written);
      return new Query(session, syntax, analyzeQuery(syntax, session), seeds.count);
    });
  }

  with(written: ClauseSyntax): Query {
    return guarded(() => {
      const { session, syntax } = this;
      const seeds = this.seeds();
      const clause = seeds.clause(written);
      const relation = analyzeClause(this.relation, clause, session);
      return new Query(session, { ...syntax, clauses: [...syntax.clauses, clause] }, relation, seeds.count);
    });
  }

  /** The same query on another back end. */
  on(backend: Session['backend']): Query {
    return new Query({ ...this.session, backend }, this.syntax, this.relation, this.seedsChosen);
  }

  /** A seed for a caller that needs one, and the query to go on from, so that it is not chosen again. */
  takeSeed(): [bigint, Query] {
    const seeds = this.seeds();
    return [seeds.next(), new Query(this.session, this.syntax, this.relation, seeds.count)];
  }

  private seeds(): SeedChooser {
    return new SeedChooser(this.session.seed, this.session, this.seedsChosen);
  }

  get fields(): Field[] {
    return this.relation.columns.map(({ name, variable: { type, nullable } }) => ({ name, type, nullable }));
  }

  get plan(): Pipeline {
    this.#plan ??= guarded(() => planOf(this.relation, this.session));
    return this.#plan;
  }

  get execution(): Execution {
    this.#execution ??= new Execution(chooseBackend(this.session.backend), this.session.settings);
    return this.#execution;
  }

  /** Its batches, each overwritten by the next. */
  rows(): Flow<Batch> {
    return this.execution.rows(this.plan);
  }
}
