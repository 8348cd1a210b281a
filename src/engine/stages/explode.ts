/** Explodes: the stage that runs one, and the limit on the rows that several make together. */
import { defineOperation } from '../../ir/define.js';
import type { Expr, Literal, Variable } from '../../ir/expression.js';
import { vector } from '../../ir/forms.js';
import { invoke, literal, variable } from '../../ir/nodes.js';
import type { Pipeline, Step } from '../../ir/plan.js';
import { checkSize, type Settings } from '../../runtime/settings.js';
import { type ArrayType, DOUBLE } from '../../runtime/types.js';
import type { List } from '../../runtime/values.js';
import { isTooLargeToFlatten, vectorOf } from '../../runtime/vectors/convert.js';
import { take } from '../../runtime/vectors/gather.js';
import { takeEncoded } from '../../runtime/vectors/lazy.js';
import { Arena } from '../../runtime/vectors/memory.js';
import { withNulls } from '../../runtime/vectors/nulls.js';
import type { ListVector, Vector } from '../../runtime/vectors/vector.js';
import { maskOf } from '../../runtime/vectors/vector-kernel.js';
import { type Chunk, type IsNeeded, inParts, type Stage } from './chunk.js';

const ROWS = 4096;

/** The fields of a flat array of structs are already columns. The chunk's other columns are repeated beside them. */
export function explodeStage(step: Step & { kind: 'explode' }, isNeeded: IsNeeded): Stage {
  const array = step.value as Variable | Literal;
  // A constant array, such as ROLLUP's grouping sets, is flattened once, and every row reads that one.
  const constant = array.kind === 'literal' ? vectorOf([array.value], array.type) : undefined;
  const mask = constant ? 0 : -1;
  const { element } = array.type as ArrayType;
  const arena = new Arena();
  const [parents, elements] = [new Int32Array(ROWS), new Int32Array(ROWS)];
  /** Marks the row of NULLs that an outer explode gives for an empty or NULL array. */
  const missing = new Uint8Array(ROWS);

  function exploded(chunk: Chunk, { offsets, children }: ListVector, count: number): Chunk {
    arena.reset();
    const made = chunk.take(parents, count, isNeeded, arena, takeEncoded);
    const source = offsets[constant ? 1 : chunk.length] > 0 ? children[0] : vectorOf([null], element);
    const taken = take(source, element, elements, count, arena);
    const structs = step.outer ? withNulls(taken, missing, count, arena) : taken;
    for (const [i, variable] of step.variables.entries()) {
      made.set(variable, withNulls(structs.children?.[i] as Vector, structs.nulls, count, arena));
    }
    return made;
  }

  const stage: Stage = function* (chunk) {
    const arrays = (constant ?? chunk.flat(array as Variable)) as ListVector;
    const { offsets, nulls } = arrays;
    let count = 0;
    for (let row = 0; row < chunk.length; row++) {
      const at = row & mask;
      const size = nulls?.[at] ? 0 : offsets[at + 1] - offsets[at];
      for (let i = 0; i < (size || +step.outer); i++) {
        parents[count] = row;
        elements[count] = size && offsets[at] + i;
        missing[count] = +(size === 0);
        if (++count < ROWS) continue;
        yield exploded(chunk, arrays, count);
        count = 0;
      }
    }
    if (count > 0) yield exploded(chunk, arrays, count);
  };
  if (array.kind === 'literal') return stage;
  return inParts(stage, (chunk) => isTooLargeToFlatten(chunk.get(array), array.type, chunk.length));
}

/** One row may explode into this many rows for each element that `limits.valueSize` allows in an array. */
const ROWS_PER_ELEMENT = 4;

/** Multiplies the rows that one row has become so far by the length of the next array, and checks the product. */
const FAN_OUT = defineOperation('fan_out', {
  nulls: 'accepted',
  prepare: (site) => (array: List | null, before: number) => {
    const rows = before * (array?.length || 1);
    checkSize(rows / ROWS_PER_ELEMENT, site);
    return rows;
  },
  fast: vector(({ args: [array, before], rows, valueSize, memory }) => {
    const { offsets, nulls } = array.vector as ListVector;
    const [factors, mask] = [before.vector.values as Float64Array, maskOf(before)];
    const values = memory.allocate(Float64Array, rows);
    for (let row = 0; row < rows; row++) {
      values[row] = factors[row & mask] * ((!nulls?.[row] && offsets[row + 1] - offsets[row]) || 1);
      if (values[row] > ROWS_PER_ELEMENT * valueSize) return undefined;
    }
    return { values };
  }),
});

/**
 * Explodes multiply: `SELECT explode(a), explode(b)` makes `size(a) * size(b)` rows of one. This adds steps that limit
 * that product, so that both back ends fail at the same row, and before they make the rows. An
 * explode whose rows go on to a filter or an aggregate does not count.
 */
export function limitFanOut(pipeline: Pipeline, settings: Settings): Pipeline {
  const lastFilter = pipeline.steps.findLastIndex(({ kind }) => kind === 'filter');
  const counts = (step: Step, position: number): boolean => step.kind === 'explode' && position > lastFilter;
  if (pipeline.aggregates.length > 0 || pipeline.steps.filter(counts).length < 2) return pipeline;
  let before: Expr = literal(1, DOUBLE);
  const steps = pipeline.steps.flatMap((step, position): Step[] => {
    if (!counts(step, position)) return [step];
    const [array, rows] = [variable('array', step.value.type, step.value.nullable), variable('rows', DOUBLE, false)];
    const product = invoke(FAN_OUT, [array, before], DOUBLE, settings);
    before = rows;
    return [
      { kind: 'compute', variable: array, value: step.value },
      { kind: 'compute', variable: rows, value: product },
      { ...step, value: array },
    ];
  });
  return { ...pipeline, steps };
}
