/** A pipeline as one fused loop over a batch. */

import type { Statement } from 'estree';
import type { Expr, Variable } from '../ir/expression.js';
import { variable } from '../ir/nodes.js';
import { isOneToOne, type Pipeline, resultsOf, type Step } from '../ir/plan.js';
import { nodesOf } from '../ir/tree.js';
import { typedArrayOf } from '../runtime/batch.js';
import { type Bounds, boundsOfType, INT32, UNBOUNDED, within } from '../runtime/bounds.js';
import { DRAWS_PER_BLOCK } from '../runtime/random/blocks.js';
import type { Range } from '../runtime/range.js';
import { BIGINT, INT } from '../runtime/types.js';
import { layoutOf } from '../runtime/vectors/vector.js';
import { type AggregateCode, writeAggregate } from './aggregates.js';
import { Block } from './block.js';
import { ExpressionWriter } from './expression.js';
import { boundsOfRange } from './forms.js';
import { literalCode } from './literal.js';
import { both, isUnboxed, type Operand, truthFlag } from './operand.js';
import { type Code, js, statements } from './template.js';
import { type Generated, refillIfEmpty, Unit } from './unit.js';
import { type Hoist, readColumn, writeColumn } from './vectors.js';

/** A pipeline, or a part of one, with no explode. Without a range it reads the columns of a batch. */
export type Loop = Omit<Pipeline, 'source'> & { readonly range?: Range | undefined };

/** The selection vector: an output that holds each row's position in the input. */
export const ROW: Variable = variable('row', INT, false);

/** A batch ends early once its values hold this many characters or elements, so large values come a few at a time. */
const MAX_SIZE = 1 << 22;
const hasSize = ({ type }: Variable): boolean => layoutOf(type) === 'bytes' || type.kind === 'array';

const MAX_ROWS = 1 << 16;
/** How many IR nodes may be evaluated for a row that a filter drops: about the cost of a mispredicted branch. */
const MAX_SPECULATED = 24;

/** `bounds` has the known ranges of the inputs. The ranges of the outputs are added to it, for later loops. */
export const generateLoop = (loop: Loop, bounds: Map<Expr, Bounds>): Generated => new LoopWriter(loop, bounds).finish();

class LoopWriter {
  private readonly unit: Unit;
  private readonly writer = new ExpressionWriter();
  private readonly hoisted: Statement[] = [];
  private readonly aggregates: AggregateCode[] = [];

  constructor(
    private readonly loop: Loop,
    private readonly bounds: Map<Expr, Bounds>,
  ) {
    this.unit = new Unit(loop.range && Number(loop.range.count));
  }

  private readonly hoist: Hoist = (hint, code) => {
    const name = this.unit.name(hint);
    this.hoisted.push(...statements`const ${name} = ${code};`);
    return name;
  };

  finish(): Generated {
    const { unit, loop, aggregates } = this;
    const block = new Block(unit, false);
    for (const [position, input] of loop.inputs.entries()) {
      const bounds = this.bounds.get(input) ?? boundsOfType(input.type);
      const operand = loop.range ? this.id(loop.range, block) : readColumn(input, position, bounds, block, this.hoist);
      this.writer.variables.set(input, operand);
    }
    this.writer.variables.set(ROW, { type: INT, bounds: INT32, code: js`row` });
    this.steps(loop.steps, block);

    const mostTerms = literalCode(Math.min(MAX_ROWS, ...aggregates.map(({ maxRows = MAX_ROWS }) => maxRows)));
    const isCounted = aggregates.length === 0 && !isOneToOne(loop);
    const end = isCounted
      ? js`input.length`
      : js`Math.min(input.length, first + ${aggregates.length > 0 ? mostTerms : js`wanted`})`;
    const cursors = unit.cursors.flatMap(
      ({ blocks, values, next }) => statements`const ${values} = ${blocks}.values; let ${next} = ${blocks}.next | 0;`,
    );
    const body = statements`
      ${aggregates.flatMap(({ before }) => before)};
      ${this.overRows(block.body, isCounted)};
      ${aggregates.flatMap(({ after }) => after)};`;
    return unit.finish(js`(start, partials) => {
      ${unit.setup};
      return {
        process(input, first, output, wanted) {
          ${this.hoisted}; ${cursors};
          const end = ${end} | 0;
          let row = first | 0, count = 0;
          ${loop.outputs.some(hasSize) ? statements`let size = 0;` : []};
          ${unit.locating(body, statements`output.length = count;`)};
          ${unit.cursors.flatMap(({ blocks, next }) => statements`${blocks}.next = ${next};`)};
          output.length = count;
          return row;
        },
      };
    }`);
  }

  /** A call in a loop makes V8 keep its doubles in memory. So random numbers are refilled outside the inner loop. */
  private overRows(body: Statement[], isCounted: boolean): Statement[] {
    const before = (end: Code): Code => {
      const hasRoom = isCounted ? js`row < ${end} && count < wanted` : js`row < ${end}`;
      return this.loop.outputs.some(hasSize) ? js`${hasRoom} && size < ${MAX_SIZE}` : hasRoom;
    };
    const steady = this.unit.cursors.filter(({ repeats }) => !repeats);
    if (steady.length === 0) return statements`for (; ${before(js`end`)}; row++) { ${body} }`;
    const used = steady.length === 1 ? steady[0].next : js`Math.max(${steady.map(({ next }) => next)})`;
    return statements`
      while (${before(js`end`)}) {
        ${steady.flatMap(refillIfEmpty)};
        const stop = Math.min(end, row + ${literalCode(DRAWS_PER_BLOCK)} - ${used});
        for (; ${before(js`stop`)}; row++) { ${body} }
      }`;
  }

  private id(range: Range, block: Block): Operand {
    const bounds = boundsOfRange(range);
    if (bounds === UNBOUNDED) {
      const code = js`BigInt.asIntN(64, ${this.hoist('firstId', js`input.firstId`)} + BigInt(row | 0) * ${literalCode(range.step)})`;
      return block.hold({ type: BIGINT, bounds: UNBOUNDED, code }, 'id');
    }
    const first = this.hoist(
      'firstId',
      within(bounds, INT32) ? js`Number(input.firstId) | 0` : js`Number(input.firstId)`,
    );
    const code = range.step === 1n ? js`${first} + row` : js`${first} + row * ${literalCode(Number(range.step))}`;
    return block.hold({ type: BIGINT, bounds, code }, 'id');
  }

  /**
   * A filter on random data is a branch that the processor cannot predict. So it is kept as a flag, `keep`, for as long
   * as what follows is a little arithmetic that may as well be done for every row.
   */
  private steps(steps: readonly Step[], block: Block): void {
    let keep: Code | undefined;
    let spent = 0;
    const branchUnless = (isCheap: boolean): void => {
      if (keep && !(isCheap && spent <= MAX_SPECULATED)) {
        block.add(statements`if (!${keep}) continue;`);
        keep = undefined;
      }
      if (!keep) spent = 0;
    };

    for (const step of steps) {
      const inner = block.child();
      const value = this.writer.write(step.value, inner);
      if (step.kind === 'compute') this.writer.variables.set(step.variable, inner.hold(value));
      const nodes = nodesOf(step.value);
      spent += nodes.length;
      branchUnless(inner.isPure && nodes.every(({ type }) => typedArrayOf(type)));
      block.absorb(inner);
      if (step.kind === 'filter') keep = block.bind('keep', both(keep, truthFlag(value)), 4);
    }

    const results = resultsOf(this.loop).map((variable) => this.writer.write(variable, block));
    spent += 2 * results.length;
    branchUnless(results.every(isUnboxed));
    keep &&= block.bind('keep', keep);
    if (this.loop.aggregates.length > 0) this.addToAggregates(results, keep, block);
    else this.writeRow(results, keep, block);
  }

  private addToAggregates(terms: readonly Operand[], keep: Code | undefined, block: Block): void {
    for (const [position, aggregate] of this.loop.aggregates.entries()) {
      const { isNull } = terms[position];
      const counts = isNull ? block.bind('counts', both(keep, js`!${isNull}`)) : keep;
      const code = writeAggregate({ aggregate, position, term: terms[position], counts }, this.loop.steps, this.unit);
      this.aggregates.push(code);
      block.add(code.each);
    }
  }

  private writeRow(values: readonly Operand[], keep: Code | undefined, block: Block): void {
    for (const [position, variable] of this.loop.outputs.entries()) {
      const operand = values[position];
      this.bounds.set(variable, operand.bounds);
      writeColumn(variable, position, operand, block, this.hoist);
      if (hasSize(variable)) block.add(statements`size += ${operand.code}?.length ?? 0;`);
    }
    block.add(keep ? statements`count += +${keep};` : statements`count++;`);
  }
}
