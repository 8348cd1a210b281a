/** A call of a vector kernel as a stage. */
import type { Expr, Lambda, Variable } from '../../ir/expression.js';
import { flatten, vectorOf } from '../../runtime/vectors/convert.js';
import { Arena } from '../../runtime/vectors/memory.js';
import { either, flagsIn } from '../../runtime/vectors/nulls.js';
import type { Vector } from '../../runtime/vectors/vector.js';
import type { VectorKernel, VectorWork } from '../../runtime/vectors/vector-kernel.js';
import type { CoreKernels } from '../../runtime/wasm/core-kernels.js';
import { type Argument, DECLINED } from '../../runtime/wasm/kernels.js';
import { type Evaluation, isTooLarge, withPlainRows } from './declined.js';
import { Frame, type Stage } from './frame.js';
import type { VectorStep } from './lift.js';

export interface VectorStageParts {
  readonly kernels: CoreKernels;
  readonly kernel: VectorKernel;
  /** The step's call, with its plain kernel. */
  readonly plain: () => Evaluation;
  /** Of the call's lambda. */
  readonly body: (() => Evaluation) | undefined;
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

  function apply(frame: Frame, ...[count, parameters, parents]: Parameters<VectorWork['apply']>): Vector | undefined {
    const { stage, result, inputs } = (parts.body as () => Evaluation)();
    if (count === 0) return vectorOf([], result.type);
    const inner = inputs.size > 0 ? frame.take(parents(), count, (each) => inputs.has(each), arena) : new Frame(count);
    const lambda = call.args.find((arg) => arg.kind === 'lambda') as Lambda;
    for (const [i, parameter] of lambda.parameters.entries()) inner.set(parameter, parameters[i]());
    try {
      const made = stage(inner).next().value;
      return made?.length === count ? made.as(flatten, result) : undefined;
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
      apply: (...args) => apply(frame, ...args),
    };
    return parts.kernel(work);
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
    else yield* withPlainRows(frame, variable, made, nulls as Uint8Array, parts.plain());
  };
}
