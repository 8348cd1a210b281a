/**
 * Compiles a pipeline for the sizes of the numbers that it actually meets.
 *
 * By its type, `price * (1 - discount)` on two DECIMAL(15, 2) columns needs 32 digits, and so a BigInt. Real prices fit
 * in 24 bits and discounts in 8. So each batch is measured, and goes to code that was compiled for those bounds, in which
 * the product is one multiplication of doubles. A batch with larger values gets code for wider bounds.
 */
import type { Input, PartialAggregate, Program, Run } from '../ir/backend.js';
import type { Expr, Variable } from '../ir/expression.js';
import type { Start } from '../ir/operation.js';
import { callsIn, isStateful, variablesIn } from '../ir/tree.js';
import { Output } from '../runtime/batch.js';
import { type Bounds, boundsOfType, intersection } from '../runtime/bounds.js';
import { type TypedArray, typedArrayOf, type Vector, wordsOf } from '../runtime/vectors/vector.js';
import type { Loop } from './loop.js';

/** Sizes in bits, not counting the sign. There are few, so that growing values cause few compilations. */
const SIZES = [8, 16, 24, 31, 40, 48, 64];
/** A pipeline that sees fewer rows is compiled only once. */
const MIN_ROWS = 2048;

const isExact = ({ type }: Expr): boolean => type.kind === 'bigint' || type.kind === 'decimal';

/** The 64-bit inputs that take part in arithmetic or in an aggregate. */
function inputsToMeasure({ range, inputs, steps, aggregates }: Loop): Variable[] {
  // A generator's state lives in the compiled code, so such a pipeline cannot change code midway.
  if (range || steps.some(({ value }) => isStateful(value))) return [];
  const uses = [...steps.flatMap(({ value }) => callsIn(value)), ...aggregates.map(({ call }) => call)];
  if (!uses.some(isExact)) return [];
  const read = new Set(
    [...steps.map(({ value }) => value), ...aggregates.map(({ call }) => call)].flatMap(variablesIn),
  );
  return inputs.filter((input) => read.has(input) && isExact(input) && typedArrayOf(input.type));
}

/** The bits that the largest magnitude among these rows needs. */
function bitsIn({ values, nulls }: Vector, start: number, end: number): number {
  const words = wordsOf(values as TypedArray);
  const high = bitsOfWord(words, 1, nulls, start, end);
  return high === 0 ? 32 - Math.clz32(bitsOfWord(words, 0, nulls, start, end)) : 64 - Math.clz32(high);
}

/** Nothing follows the loop, because V8 optimises it before it has ever ended and would then deoptimise on every call. */
function bitsOfWord(
  words: Int32Array,
  word: number,
  nulls: Uint8Array | undefined,
  start: number,
  end: number,
): number {
  let bits = 0;
  for (let row = start; row < end; row++) {
    bits |= (words[2 * row + word] ^ (words[2 * row + 1] >> 31)) & (nulls === undefined ? -1 : nulls[row] - 1);
  }
  return bits;
}

export function specialising(loop: Loop, compile: (bounds: Map<Expr, Bounds>) => Program<Run>): Program<Run> {
  const general = compile(new Map());
  const measured = inputsToMeasure(loop);
  if (measured.length === 0) return general;
  const positions = measured.map((input) => loop.inputs.indexOf(input));
  let sizes = measured.map(() => 0);
  let [program, rows] = [general, 0];

  function boundsOf(input: Variable, bits: number): Bounds {
    return bits === 64
      ? boundsOfType(input.type)
      : intersection([-(2 ** bits), 2 ** bits - 1], boundsOfType(input.type));
  }

  function programFor(input: Input, start: number): Program<Run> {
    rows += input.length - start;
    if (rows < MIN_ROWS) return general;
    const needed = positions.map((position, i) => {
      const bits = sizes[i] === 64 ? 64 : bitsIn(input.columns[position], start, input.length);
      return SIZES.find((size) => size >= bits && size >= sizes[i]) as number;
    });
    if (needed.every((size, i) => size === sizes[i])) return program;
    sizes = needed;
    program = compile(new Map(measured.map((each, i) => [each, boundsOf(each, sizes[i])])));
    return program;
  }

  return { source: general.source, start: (start, partials) => switching(loop, programFor, start, partials) };
}

/** Chooses a program at the first row of each input, and keeps it until that input is used up. */
function switching(
  { outputs }: Loop,
  programFor: (input: Input, row: number) => Program<Run>,
  start: Start,
  partials: readonly PartialAggregate[] | undefined,
): Run {
  let current: { readonly program: Program<Run>; readonly run: Run; output: Output } | undefined;
  let isBetweenInputs = true;
  return {
    process(input, row, output, wanted) {
      const program = current && !isBetweenInputs ? current.program : programFor(input, row);
      if (current?.program !== program)
        current = { program, run: program.start(start, partials), output: new Output(outputs, 0) };
      // Programs differ in how they use an output's columns, so each has its own.
      if (current.output.capacity < output.capacity) current.output = new Output(outputs, output.capacity);
      const next = current.run.process(input, row, current.output, wanted);
      isBetweenInputs = next === input.length;
      output.length = current.output.length;
      output.columns = current.output.columns;
      return next;
    },
  };
}
