/**
 * A call of a vector kernel as a stage. The kernel does the usual rows and declines the rest, which go through the
 * function's scalar body. So every error and every rare rule is written only once.
 */
import type { Call, Lambda, Variable } from '../../ir/expression.js';
import { allocateVector } from '../../runtime/batch.js';
import { weightOf } from '../../runtime/collections.js';
import { orNothing } from '../../runtime/errors.js';
import { BOOLEAN, type DataType, isNested } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { isTooLargeToFlatten, MAX_COPIED_ELEMENTS, valuesOf, vectorOf } from '../../runtime/vectors/convert.js';
import { concat, copy, counting, type SizedVector, take } from '../../runtime/vectors/gather.js';
import { dictionaryOf } from '../../runtime/vectors/lazy.js';
import { Arena, FRESH } from '../../runtime/vectors/memory.js';
import { either, flagsIn } from '../../runtime/vectors/nulls.js';
import { type Dictionary, isBoxed, slice, typedArrayOf, type Vector } from '../../runtime/vectors/vector.js';
import type { VectorKernel, VectorWork } from '../../runtime/vectors/vector-kernel.js';
import type { CoreKernels } from '../../runtime/wasm/core-kernels.js';
import { type Argument, DECLINED } from '../../runtime/wasm/kernels.js';
import { Chunk, inParts, type Stage } from './chunk.js';

/** A call whose arguments are only variables, literals and lambdas. */
export interface VectorCall {
  /** Receives the result. */
  readonly variable: Variable;
  readonly value: Call;
  /** A boolean column that marks the rows on which the call must not run, such as those of another CASE branch. */
  readonly skip: Variable | undefined;
  /** Says that the kernel gains less than it would cost to flatten a boxed column for it. */
  readonly needsFlatInput: boolean;
}

/** A compiled expression: the stage reads the `inputs` of a chunk, and adds the column `result`. */
export type Evaluation = { readonly stage: Stage; readonly result: Variable; readonly inputs: ReadonlySet<Variable> };

export interface VectorCallParts {
  readonly kernels: CoreKernels;
  readonly kernel: VectorKernel;
  /** The same call, with its scalar body. */
  readonly scalar: () => Evaluation;
  /** The body of the call's lambda. */
  readonly body: (() => Evaluation) | undefined;
}

export function vectorStage(step: VectorCall, parts: VectorCallParts): Stage {
  const { variable, value: call, skip } = step;
  const { type, operation, settings } = call;
  const arena = new Arena();
  const lambda = call.args.find((arg) => arg.kind === 'lambda');
  const operands = call.args.filter((arg) => arg.kind !== 'lambda');
  const columns = operands.filter((arg) => arg.kind === 'variable');
  const constants = operands.map((arg): Argument | undefined =>
    arg.kind === 'literal' ? { vector: vectorOf([arg.value], arg.type), type: arg.type, isConstant: true } : undefined,
  );

  function rowsToSkip(chunk: Chunk): Uint8Array | undefined {
    const flags = operation.nulls === 'accepted' ? [] : columns.map((each) => chunk.get(each).nulls);
    if (skip) flags.push(chunk.get(skip).values as Uint8Array);
    const merged = flags.reduce((a, b) => either(a, b, chunk.length, arena), undefined);
    return merged && flagsIn(merged, chunk.length) ? merged : undefined;
  }

  function apply(chunk: Chunk, ...[count, parameters, parents]: Parameters<VectorWork['apply']>): Vector | undefined {
    const { stage, result, inputs } = (parts.body as () => Evaluation)();
    if (count === 0) return vectorOf([], result.type);
    const inner = inputs.size > 0 ? chunk.take(parents(), count, (each) => inputs.has(each), arena) : new Chunk(count);
    for (const [i, parameter] of (lambda as Lambda).parameters.entries()) inner.set(parameter, parameters[i]());
    // After an error, the scalar body meets it again at the right row, or stops before it gets that far.
    const made = orNothing(() => stage(inner).next().value);
    if (made?.length !== count || isTooLargeToFlatten(made.get(result), result.type, count)) return undefined;
    return made.flat(result);
  }

  const isTooLarge = (chunk: Chunk): boolean =>
    columns.some((each) => isTooLargeToFlatten(chunk.get(each), each.type, chunk.length));
  // Text must be flattened in the end if it goes into the result, but not if it is only tested.
  const optional = step.needsFlatInput ? columns.filter((each) => isNested(each.type) || typedArrayOf(type)) : [];
  const isNotWorthIt = (chunk: Chunk): boolean =>
    optional.some((each) => !chunk.get(each).dictionary && isBoxed(chunk.get(each)));

  function runKernel(chunk: Chunk, skipped: Uint8Array | undefined): Vector | undefined {
    if (!operation.perPartition && (isNotWorthIt(chunk) || isTooLarge(chunk))) return undefined;
    return parts.kernel({
      args: operands.map((arg, i) => constants[i] ?? { vector: chunk.flat(arg as Variable), type: arg.type }),
      rows: chunk.length,
      skip: skipped,
      type,
      valueSize: settings.limits.valueSize,
      memory: arena,
      kernels: parts.kernels,
      apply: (...args) => apply(chunk, ...args),
    });
  }

  const stage: Stage = function* (chunk) {
    const { length } = chunk;
    arena.reset();
    const skipped = rowsToSkip(chunk);
    const made = runKernel(chunk, skipped);
    const marks = either(made ? made.nulls : arena.allocate(Uint8Array, length).fill(DECLINED), skipped, length, arena);
    const flags = marks ? flagsIn(marks, length) : 0;
    if (made && !(flags & DECLINED)) yield chunk.set(variable, { ...made, nulls: flags ? marks : undefined });
    else if (!made && !skip) yield* allByScalarBody(chunk, variable, parts.scalar());
    else yield* declinedByScalarBody(chunk, variable, made, marks as Uint8Array, parts.scalar());
  };

  if (operation.perPartition) {
    // A kernel with state cannot leave rows to the scalar body, which has another generator. It takes fewer at a time.
    const perRow = weightOf(operands.map((arg) => (arg.kind === 'literal' ? arg.value : null)));
    return inParts(stage, (chunk) => isTooLarge(chunk) || chunk.length * perRow > MAX_COPIED_ELEMENTS);
  }
  if (operation.name === 'choose' && !operation.isForeign) return keepingDictionary(stage, step);
  const isOfOneColumn = columns.length === 1 && !lambda && operation.nulls !== 'accepted';
  return isOfOneColumn ? overDictionaries(stage, step, columns[0]) : stage;
}

/** `if(test, city, NULL)`, which ROLLUP makes of every key, only adds NULLs to a dictionary vector. */
function keepingDictionary(stage: Stage, { variable, value: call }: VectorCall): Stage {
  const [positions, ...options] = call.args;
  const [column, ...others] = options.filter((option) => option.kind !== 'literal' || option.value !== null);
  if (positions.kind !== 'variable' || column?.kind !== 'variable' || others.length > 0) return stage;
  const [option, arena] = [options.indexOf(column), new Arena()];
  return function* (chunk) {
    const { length } = chunk;
    const { dictionary, indices } = chunk.get(column);
    if (!dictionary || !indices) return yield* stage(chunk);
    arena.reset();
    const [chosen, isOther] = [chunk.get(positions).values as Int32Array, arena.allocate(Uint8Array, length)];
    for (let row = 0; row < length; row++) isOther[row] = +(chosen[row] !== option);
    yield chunk.set(
      variable,
      dictionary.vector(indices, length, either(chunk.get(column).nulls, isOther, length, arena)),
    );
  };
}

/**
 * Evaluates `upper(city)` once for each entry of a dictionary, and not for each row. It waits until it has seen as
 * many rows as the dictionary has entries, so it at most doubles the work. If an entry fails, the rows are evaluated
 * as usual, since none of them may use that entry.
 */
function overDictionaries(stage: Stage, { variable, skip }: VectorCall, column: Variable): Stage {
  const arena = new Arena();
  let known: { dictionary: Dictionary; rowsToWait: number; results?: Dictionary | undefined } | undefined;

  function resultsFor({ entries, size }: Dictionary): Dictionary | undefined {
    const chunk = new Chunk(size).set(column, entries);
    if (skip) chunk.set(skip, { values: new Uint8Array(size) });
    const made = orNothing(() => stage(chunk).next().value);
    if (made?.length !== size) return undefined;
    return dictionaryOf(copy(made.get(variable), variable.type, size), variable.type, size, arena);
  }

  return function* (chunk) {
    const { length } = chunk;
    const { dictionary, indices, nulls } = chunk.get(column);
    if (!dictionary || !indices) return yield* stage(chunk);
    if (known?.dictionary !== dictionary) known = { dictionary, rowsToWait: dictionary.size };
    if (known.rowsToWait > 0 && known.rowsToWait <= length) known.results = resultsFor(dictionary);
    known.rowsToWait -= length;
    const { results } = known;
    if (!results) return yield* stage(chunk);
    arena.reset();
    const { entries } = results;
    const ownNulls = entries.nulls && take({ values: entries.nulls }, BOOLEAN, indices, length, arena).values;
    const skipped = either(nulls, skip && (chunk.get(skip).values as Uint8Array), length, arena);
    const allNulls = either(ownNulls as Uint8Array | undefined, skipped, length, arena);
    yield chunk.set(
      variable,
      typedArrayOf(variable.type)
        ? { values: take({ values: entries.values }, variable.type, indices, length, arena).values, nulls: allNulls }
        : results.vector(indices, length, allNulls),
    );
  };
}

function* allByScalarBody(chunk: Chunk, variable: Variable, { stage, result, inputs }: Evaluation): Generator<Chunk> {
  const operands = new Chunk(chunk.length);
  for (const input of inputs) operands.set(input, chunk.get(input));
  let start = 0;
  for (const made of stage(operands)) {
    yield chunk.slice(start, start + made.length).set(variable, made.get(result));
    start += made.length;
  }
}

/** Yields each run of rows as soon as all of it is known. `marks` has the rows that are declined, and the NULLs. */
function* declinedByScalarBody(
  chunk: Chunk,
  variable: Variable,
  made: Vector | undefined,
  marks: Uint8Array,
  { stage, result, inputs }: Evaluation,
): Generator<Chunk, void> {
  const { type } = variable;
  const [nulls, declined] = [new Uint8Array(chunk.length), new Int32Array(chunk.length + 1)];
  let count = 0;
  for (let row = 0; row < chunk.length; row++) {
    nulls[row] = marks[row] & 1;
    if (marks[row] === DECLINED) declined[count++] = row;
  }
  declined[count] = chunk.length;
  const others = { ...(made ?? allocateVector({ type, nullable: false }, chunk.length)), nulls };
  if (count === 0) return yield chunk.set(variable, others);
  const patches = stage(chunk.take(declined, count, (each) => inputs.has(each), FRESH));
  for (let start = 0, done = 0; start < chunk.length; ) {
    let patch: Chunk;
    try {
      patch = patches.next().value as Chunk;
    } catch (error) {
      if (start < declined[done]) {
        yield chunk.slice(start, declined[done]).set(variable, slice(others, type, start, declined[done]));
      }
      throw error;
    }
    const rows = declined.subarray(done, done + patch.length);
    done += rows.length;
    const end = declined[done];
    const column = { vector: slice(others, type, start, end), length: end - start };
    yield chunk.slice(start, end).set(variable, patched(column, type, rows, start, patch.get(result)));
    start = end;
  }
}

/** The column with the values of `patch` in these rows, which count from `first`. */
function patched(column: SizedVector, type: DataType, rows: Int32Array, first: number, patch: Vector): Vector {
  const { vector, length } = column;
  if (rows.length === length) return patch;
  if (isBoxed(vector) || isTooLargeToFlatten(patch, type, rows.length)) {
    const values: Value[] = valuesOf(vector, type, length);
    for (const [i, value] of valuesOf(patch, type, rows.length).entries()) values[rows[i] - first] = value;
    const nulls = new Uint8Array(length);
    for (let row = 0; row < length; row++) nulls[row] = +(values[row] === null);
    return { values, nulls };
  }
  const indices = counting(length, FRESH);
  for (let i = 0; i < rows.length; i++) indices[rows[i] - first] = length + i;
  return take(concat([column, { vector: patch, length: rows.length }], type), type, indices, length);
}
