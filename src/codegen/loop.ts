/** A pipeline as one fused loop over a batch. */
import type { Statement } from 'estree';
import type { Variable } from '../ir/expression.js';
import { isOneToOne, type Pipeline, type Step } from '../ir/plan.js';
import { type Bounds, boundsOfType, INT32, magnitude, UNBOUNDED, within } from '../runtime/bounds.js';
import { idAt, type Range } from '../runtime/range.js';
import { BIGINT } from '../runtime/types.js';
import { Block } from './block.js';
import { ExpressionWriter } from './expression.js';
import { literalCode } from './literal.js';
import { box, isNotTrue, type Operand, unbox } from './operand.js';
import { type Code, js, type Name, statements } from './template.js';
import { type TotalCode, writeTotal } from './totals.js';
import { type Generated, Unit } from './unit.js';
import { type Hoist, readColumn, writeColumn } from './vectors.js';

/** A pipeline, or a part of one. Without a range it reads the columns of a batch. */
export type Loop = Omit<Pipeline, 'source'> & { readonly range?: Range | undefined };

const MAX_ROWS = 1 << 16;

/** `bounds` holds what earlier parts of the pipeline proved of their outputs, and gains what this one proves. */
export const generateLoop = (loop: Loop, bounds: Map<Variable, Bounds>): Generated =>
  new LoopWriter(loop, bounds).finish();

class LoopWriter {
  private readonly unit = new Unit();
  private readonly writer = new ExpressionWriter();
  private readonly hoisted: Statement[] = [];
  private readonly totals: TotalCode[] = [];
  private readonly explodes: boolean;

  constructor(
    private readonly loop: Loop,
    private readonly bounds: Map<Variable, Bounds>,
  ) {
    this.explodes = loop.steps.some(({ kind }) => kind === 'explode');
  }

  private readonly hoist: Hoist = (hint, code) => {
    const name = this.unit.name(hint);
    this.hoisted.push(...statements`const ${name} = ${code};`);
    return name;
  };

  finish(): Generated {
    const { unit, loop, totals } = this;
    const block = new Block(unit);
    for (const [position, input] of loop.inputs.entries()) {
      const bounds = this.bounds.get(input) ?? boundsOfType(input.type);
      const operand = loop.range ? this.id(loop.range, block) : readColumn(input, position, bounds, block, this.hoist);
      this.writer.variables.set(input, operand);
    }
    this.steps(loop.steps, block);

    const mostTerms = literalCode(Math.min(MAX_ROWS, ...totals.map(({ maxRows = MAX_ROWS }) => maxRows)));
    const isCounted = totals.length === 0 && !isOneToOne(loop);
    const end = isCounted
      ? js`input.length`
      : js`Math.min(input.length, first + ${totals.length > 0 ? mostTerms : js`wanted`})`;
    const cursors = unit.cursors.flatMap(
      ({ blocks, values, next }) => statements`const ${values} = ${blocks}.values; let ${next} = ${blocks}.next | 0;`,
    );
    const body = statements`
      ${totals.flatMap(({ before }) => before)};
      for (; ${isCounted ? js`row < end && count < wanted` : js`row < end`}; row++) { ${block.body} }
      ${totals.flatMap(({ after }) => after)};`;
    return unit.finish(js`(start, subtotals) => {
      ${unit.setup};
      return {
        process(input, first, output, wanted) {
          ${this.hoisted}; ${cursors};
          const end = ${end} | 0;
          let row = first | 0, count = 0;
          ${unit.locating(body)};
          ${unit.cursors.flatMap(({ blocks, next }) => statements`${blocks}.next = ${next};`)};
          output.length = count;
          return row;
        },
      };
    }`);
  }

  private id(range: Range, block: Block): Operand {
    const ends = [range.start, idAt(range, range.count > 0n ? range.count - 1n : 0n)].map(Number);
    const bounds: Bounds = [Math.min(...ends), Math.max(...ends)];
    // Half of what is safe, since `row * step` can span from one end to the other.
    if (magnitude(bounds) >= 2 ** 52) {
      const code = js`${this.hoist('firstId', js`input.firstId`)} + BigInt(row) * ${literalCode(range.step)}`;
      return block.hold({ type: BIGINT, bounds: UNBOUNDED, code }, 'id');
    }
    const first = this.hoist(
      'firstId',
      within(bounds, INT32) ? js`Number(input.firstId) | 0` : js`Number(input.firstId)`,
    );
    const code = range.step === 1n ? js`${first} + row` : js`${first} + row * ${literalCode(Number(range.step))}`;
    return block.hold({ type: BIGINT, bounds, code }, 'id');
  }

  private steps(steps: readonly Step[], block: Block): void {
    for (const [i, step] of steps.entries()) {
      if (step.kind === 'compute') this.writer.define(step.variable, step.value, block);
      else if (step.kind === 'filter') {
        block.add(statements`if (${isNotTrue(this.writer.write(step.value, block))}) continue;`);
      } else {
        this.explode(step, steps.slice(i + 1), block);
        return;
      }
    }
    if (this.loop.totals.length > 0) this.addToTotals(block);
    else this.writeRow(block);
  }

  private explode({ value, variables, outer }: Step & { kind: 'explode' }, later: readonly Step[], block: Block): void {
    const array = block.bind('structs', box(this.writer.write(value, block)));
    const struct = this.unit.name('struct');
    const inner = block.child();
    for (const [i, variable] of variables.entries()) {
      const field = inner.bind('field', js`${struct} && ${struct}[${literalCode(i)}]`);
      this.writer.variables.set(variable, inner.hold(unbox(field, variable.type, true)));
    }
    this.steps(later, inner);
    const structs = outer ? js`${array}?.length ? ${array} : [null]` : js`${array} ?? []`;
    block.add(statements`for (const ${struct} of ${structs}) { ${inner.body} }`);
  }

  private addToTotals(block: Block): void {
    for (const [position, total] of this.loop.totals.entries()) {
      const term = this.writer.write(total.call.args[0], block);
      const code = writeTotal(total, position, term, !this.explodes, this.unit);
      this.totals.push(code);
      block.add(code.each);
    }
  }

  private writeRow(block: Block): void {
    // One row can explode into more than the output holds, and its arrays are then replaced.
    const renamed: Statement[] = [];
    const hoistMutable = (hint: string, code: Code): Name => {
      const name = this.unit.name(hint);
      this.hoisted.push(...statements`let ${name} = ${code};`);
      renamed.push(...statements`${name} = ${code};`);
      return name;
    };
    const writes = block.child();
    for (const [position, variable] of this.loop.outputs.entries()) {
      const operand = this.writer.write(variable, block);
      this.bounds.set(variable, operand.bounds);
      writeColumn(variable, position, operand, writes, this.explodes ? hoistMutable : this.hoist);
    }
    if (this.explodes) block.add(statements`if (count === output.capacity) { output.grow(); ${renamed} }`);
    block.add(statements`${writes.body}; count++;`);
  }
}
