/** A call of a vector kernel as a stage. The rows that the kernel declines go through the plain one. */
import type { Expr, Lambda, Variable } from '../../ir/expression.js';
import type { Value } from '../../runtime/values.js';
import { flatten, valuesOf, vectorOf } from '../../runtime/vectors/convert.js';
import type { CoreKernels } from '../../runtime/vectors/core-kernels.js';
import { concat, take } from '../../runtime/vectors/gather.js';
import { type Argument, DECLINED } from '../../runtime/vectors/kernels.js';
import { Arena, FRESH } from '../../runtime/vectors/memory.js';
import { either, flagsIn } from '../../runtime/vectors/nulls.js';
import { slice } from '../../runtime/vectors/slice.js';
import { typedArrayOf, type Vector } from '../../runtime/vectors/vector.js';
import type { VectorKernel, VectorWork } from '../../runtime/vectors/vector-kernel.js';
import type { Frame, Stage } from './frame.js';
import type { VectorStep } from './lift.js';

/** Evaluates an expression over frames, into the column of a variable. */
export type Evaluation = { readonly stage: Stage; readonly result: Variable; readonly inputs: ReadonlySet<Variable> };

export interface VectorStageParts {
  readonly kernels: CoreKernels;
  readonly kernel: VectorKernel;
  /** The step's call, with its plain kernel. */
  readonly plain: () => Evaluation;
  /** Of the call's lambda. */
  readonly body: (() => Evaluation) | undefined;
}

/** The plain kernel takes larger batches of values, which it need not copy. */
const MAX_FLAT_SIZE = 1 << 25;

function isTooLarge({ values, offsets }: Vector, length: number): boolean {
  if (!Array.isArray(values)) return !!offsets && offsets[length] - offsets[0] > MAX_FLAT_SIZE;
  let size = 0;
  for (let row = 0; row < length; row++) size += (values[row] as string | null)?.length ?? 0;
  return size > MAX_FLAT_SIZE;
}

export function vectorStage({ variable, value: call, skip }: VectorStep, parts: VectorStageParts): Stage {
  const { type, operation, settings } = call;
  const arena = new Arena();
  const operands = call.args.filter((arg) => arg.kind !== 'lambda');
  const constants = operands.map((arg): Argument | undefined =>
    arg.kind === 'literal' ? { vector: vectorOf([arg.value], arg.type), type: arg.type, isConstant: true } : undefined,
  );
  const columns = operands.filter((arg: Expr): arg is Variable => arg.kind === 'variable');

  function skipped(frame: Frame): Uint8Array | undefined {
    const flags = operation.nulls === 'accepted' ? [] : columns.map((each) => frame.get(each).nulls);
    if (skip) flags.push(frame.get(skip).values as Uint8Array);
    const merged = flags.reduce((a, b) => either(a, b, frame.length, arena), undefined);
    return merged && flagsIn(merged, frame.length) ? merged : undefined;
  }

  function apply(frame: Frame, parameters: readonly Vector[], parents: Int32Array): Vector | undefined {
    const { stage, result, inputs } = (parts.body as () => Evaluation)();
    if (parents.length === 0) return vectorOf([], result.type);
    const inner = frame.take(parents, parents.length, (each) => inputs.has(each), arena);
    const lambda = call.args.find((arg) => arg.kind === 'lambda') as Lambda;
    for (const [i, parameter] of lambda.parameters.entries()) inner.set(parameter, parameters[i]);
    try {
      const made = stage(inner).next().value;
      return made?.length === parents.length ? made.as(flatten, result) : undefined;
    } catch {
      // The plain kernel meets the same error again, at its own row, or never gets that far.
      return undefined;
    }
  }

  function run(frame: Frame, skipping: Uint8Array | undefined): Vector | undefined {
    if (!operation.perPartition && columns.some((each) => isTooLarge(frame.get(each), frame.length))) return undefined;
    const work: VectorWork = {
      args: operands.map((arg, i) => constants[i] ?? { vector: frame.as(flatten, arg as Variable), type: arg.type }),
      rows: frame.length,
      skip: skipping,
      type,
      valueSize: settings.limits.valueSize,
      memory: arena,
      kernels: parts.kernels,
      apply: (parameters, parents) => apply(frame, parameters, parents),
    };
    return parts.kernel(work);
  }

  /** Runs the plain kernel on the declined rows, and gives each stretch of rows as soon as it is whole. */
  function* patched(frame: Frame, made: Vector | undefined, marks: Uint8Array): Generator<Frame, void> {
    const { stage, result, inputs } = parts.plain();
    const all = Int32Array.from({ length: frame.length }, (_, row) => row);
    const declined = all.filter((row) => marks[row] === DECLINED);
    const patches = stage(frame.take(declined, declined.length, (each) => inputs.has(each), FRESH));
    for (let start = 0, done = 0; start < frame.length; ) {
      // The rows before the first that is declined do not wait for it, since it may fail.
      const patching = start === 0 && declined[0] !== 0 ? undefined : patches.next().value;
      const rows = declined.subarray(done, done + (patching?.length ?? 0));
      done += rows.length;
      const end = declined[done] ?? frame.length;
      const stretch = made ? slice(made, type, start, end) : vectorOf(new Array<Value>(end - start).fill(null), type);
      const patch = patching?.get(result);
      const merged = patch
        ? replaced(
            stretch,
            end - start,
            rows.map((row) => row - start),
            patch,
          )
        : stretch;
      yield frame.slice(start, end).set(variable, merged);
      start = end;
    }
  }

  function replaced(vector: Vector, length: number, rows: Int32Array, patch: Vector): Vector {
    if (rows.length === length) return patch;
    if (!typedArrayOf(type) && isTooLarge(patch, rows.length)) {
      const values = valuesOf(vector, type, length);
      for (const [i, value] of valuesOf(patch, type, rows.length).entries()) values[rows[i]] = value;
      return { values, nulls: Uint8Array.from(values, (value) => +(value === null)) };
    }
    const indices = Int32Array.from({ length }, (_, row) => row);
    for (const [i, row] of rows.entries()) indices[row] = length + i;
    const both = concat(
      [
        { vector, length },
        { vector: patch, length: rows.length },
      ],
      type,
    );
    return take(both, type, indices, length);
  }

  return function* (frame) {
    const { length } = frame;
    arena.reset();
    const skipping = skipped(frame);
    const made = run(frame, skipping);
    const marks = made ? made.nulls : new Uint8Array(length).fill(DECLINED);
    const nulls = either(marks, skipping, length, arena);
    const flags = nulls ? flagsIn(nulls, length) : 0;
    if (made && !(flags & DECLINED)) yield frame.set(variable, { ...made, nulls: flags ? nulls : undefined });
    else {
      // A row that is both skipped and declined is only skipped.
      const settled = (nulls as Uint8Array).slice(0, length).map((mark) => (mark & 1 ? 1 : mark));
      yield* patched(frame, made && { ...made, nulls: settled }, settled);
    }
  };
}
