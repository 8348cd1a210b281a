/** An aggregate without GROUP BY, fused into its pipeline's loop. Its state is in locals while a batch runs, and in `partials` between batches. */
import type { Statement } from 'estree';
import { siteOf } from '../ir/nodes.js';
import { type Aggregate, accumulatorOf, isOneToOne, type Step } from '../ir/plan.js';
import { INT32, isBounded, magnitude, SAFE, within } from '../runtime/bounds.js';
import { literalCode } from './literal.js';
import { isNarrow, isNumber, type Operand, present } from './operand.js';
import { type Code, js, statements } from './template.js';
import type { Unit } from './unit.js';

export interface AggregateCode {
  readonly before: Statement[];
  readonly each: Statement[];
  readonly after: Statement[];
  /** How many rows the loop may take at a time, for a sum in a double to stay exact. */
  readonly maxRows?: number;
}

/** With fewer rows at a time than this, a sum in a double would save nothing. */
const MIN_ROWS = 64;

export interface Term {
  readonly aggregate: Aggregate;
  readonly position: number;
  readonly term: Operand;
  /** A flag for whether this row's term is to be taken, where some are not. */
  readonly counts: Code | undefined;
}

export function writeAggregate(
  { aggregate, position, term, counts }: Term,
  steps: readonly Step[],
  unit: Unit,
): AggregateCode {
  const partial = js`partials[${literalCode(position)}]`;
  const state = unit.name('aggregate');
  const isRowCountKnown = !steps.some(({ kind }) => kind === 'explode');
  const counter = counts || !isOneToOne({ steps }) ? unit.name('terms') : undefined;
  const count = counter ?? js`row - first`;
  const { before, each, after, maxRows } = fold();
  const counting = counts ? statements`${count} += +${counts};` : statements`${count}++;`;
  return {
    before: counter ? statements`${before}; let ${counter} = 0;` : before,
    each: counter ? [...each, ...counting] : each,
    after: statements`${after}; ${partial}.count += ${count};`,
    maxRows,
  };

  function ifCounted(body: Statement[]): Statement[] {
    return counts ? statements`if (${counts}) { ${body} }` : body;
  }

  /** V8 compiles `?:` to a branch. So a term is multiplied by its flag, unless it is NaN or infinite, which is rare. */
  function sum(): Statement[] {
    if (!counts) return statements`${state} += ${term.code};`;
    if (isNarrow(term) && within(term.bounds, INT32))
      return statements`${state} += Math.imul(${term.code}, +${counts});`;
    const value = unit.name('term');
    return statements`
      const ${value} = ${term.code};
      ${state} += ${value} - ${value} === 0 ? ${value} * +${counts} : ${counts} ? ${value} : 0;`;
  }

  function fold(): AggregateCode {
    const { shortcut } = accumulatorOf(aggregate);
    if (shortcut === 'count') return { before: [], each: [], after: [] };
    const keep = statements`${partial}.state = ${state};`;
    if (shortcut === 'sum' && term.type.kind === 'double') {
      return { before: statements`let ${state} = +${partial}.state;`, each: sum(), after: keep };
    }

    const accumulator = unit.link('accumulator', {
      kind: 'accumulator',
      operation: aggregate.call.operation,
      site: siteOf(aggregate.call),
    });
    const mark = unit.mark(aggregate.call.place);
    const addAsOne = statements`
      ${mark};
      if (${count} > 0) ${partial}.state = ${accumulator}.add(${partial}.state, ${isNarrow(term) ? js`BigInt(${state})` : state});`;
    const maxRows = Math.floor(SAFE[1] / magnitude(term.bounds));
    if (shortcut === 'sum' && isNarrow(term) && isRowCountKnown && maxRows >= MIN_ROWS) {
      return { before: statements`let ${state} = 0;`, each: sum(), after: addAsOne, maxRows };
    }
    if ((shortcut === 'min' || shortcut === 'max') && isNumber(term) && isBounded(term.bounds)) {
      const isBetter = shortcut === 'min' ? js`${term.code} < ${state}` : js`${term.code} > ${state}`;
      return {
        before: statements`let ${state} = ${literalCode(shortcut === 'min' ? Infinity : -Infinity)};`,
        each: statements`if (${counts ? js`${isBetter} && ${counts}` : isBetter}) ${state} = ${term.code};`,
        after: addAsOne,
      };
    }
    return {
      before: statements`let ${state} = ${partial}.state;`,
      each: ifCounted(statements`${mark}; ${state} = ${accumulator}.add(${state}, ${present(term)});`),
      after: keep,
    };
  }
}
