/** What a call in the IR does. Both back ends run the same kernels; a faster form is for codegen alone. */

import type { Bounds } from '../runtime/bounds.js';
import type { DrawBlocks } from '../runtime/random/blocks.js';
import type { Settings } from '../runtime/settings.js';
import type { DataType } from '../runtime/types.js';
import type { Present, Value } from '../runtime/values.js';
import type { VectorKernel } from '../runtime/vectors/vector-kernel.js';
import type { CoreKernels } from '../runtime/wasm/core-kernels.js';
import type { Accumulator, WindowKernel } from './accumulator.js';
import type { Code } from './code.js';

/** A plain function over values as `runtime/values.ts` holds them. A lambda arrives as a JavaScript function. */
export type Kernel<Result extends Value = Value> = (...args: never[]) => Result;

/** What is known of a call before its result type has been inferred. */
export interface Arguments extends Settings {
  readonly types: readonly DataType[];
  /** Each argument's value where it is a constant, else `undefined`. */
  readonly constants: readonly (Value | undefined)[];
  /** Whether each was written as a literal. */
  readonly areLiterals: readonly boolean[];
}

/** A call site: everything that is known of a call at compile time. */
export interface Site extends Arguments {
  readonly type: DataType;
}

export interface BoundedSite extends Site {
  /** Of each argument. */
  readonly bounds: readonly Bounds[];
}

export interface FastSite extends BoundedSite {
  /** Whether every bigint, decimal and timestamp among the arguments and the result fits a double. */
  readonly isNarrow: boolean;
  /** Whether it is known to be evaluated a row at a time, where a vector kernel is of no use. */
  readonly isRowWise?: boolean;
}

/** Where a run of rows begins. */
export interface Start {
  readonly partition: number;
  /** Rows of the partition that came before. Always 0 for an operation that does not say that it `seeks`. */
  readonly row: bigint;
  /** The WebAssembly kernels, for generated code that may use them. */
  readonly kernels?: () => CoreKernels | undefined;
}

/** JavaScript that codegen writes in place of the call. See `inline` in `forms.ts`. */
interface Inline {
  readonly kind: 'inline';
  /** Absent where the code is just a call of `kernel`. */
  readonly code?: Code;
  /** The function's scalar kernel, over JavaScript numbers instead of BigInts. */
  readonly kernel?: Kernel;
  /** Whether 64-bit values are BigInts here, and not plain numbers. */
  readonly takesBigInts?: true;
}

export type Form =
  | Inline
  | { readonly kind: 'draws'; readonly start: (start: Start) => DrawBlocks }
  | { readonly kind: 'vector'; readonly start: (start: Start) => VectorKernel; readonly needsFlatInput?: true };

/** Exactly one of `run`, `prepare`, `perPartition`, `accumulator` and `window` is given. */
interface Kernels<Result extends Value> {
  readonly run?: Kernel<Result>;
  /** Makes the kernel once per query, for these types, constants and settings. */
  readonly prepare?: (site: Site) => Kernel<Result>;
  /** Makes a kernel with state, once per partition. No pass folds, copies or moves such a call. */
  readonly perPartition?: (site: Site, start: Start) => Kernel<Result>;
  /** Makes this an aggregate, such as `sum`. */
  readonly accumulator?: (site: Site) => Accumulator;
  /** Makes this a function that needs OVER, such as `rank`. */
  readonly window?: (site: Site) => WindowKernel;
}

/** A kernel may give NULL only where `nullable` admits it: codegen leaves out the check elsewhere. */
type Results =
  | (Kernels<Present> & { readonly nullable?: false })
  | (Kernels<Value> & { readonly nullable: true | ((site: Site, nullable: readonly boolean[]) => boolean) });

/** What only codegen reads. */
interface Hints {
  /** Bounds on every result that is not NULL, where more is known than the type says. */
  readonly bounds?: (site: BoundedSite) => Bounds | undefined;
  /** The one faster form of a call. See `forms.ts`. */
  readonly fast?: Form | ((site: FastSite) => Form | false | undefined) | undefined;
}

export type Implementation = Results &
  Hints & {
    /**
     * By default arguments are evaluated from the left, and the first NULL is the answer: the rest are skipped, so they
     * consume no random numbers and raise no errors. `accepted` evaluates them all and passes NULLs on.
     */
    readonly nulls?: 'accepted';
    /** Whether `perPartition` can start at any row without going through the earlier ones. */
    readonly seeks?: boolean;
    /** Marks a user-defined function, which another thread or process cannot look up by name. */
    readonly isForeign?: boolean;
    /** Marks a subquery, which has no kernel: the planner replaces the call with a join. See `logical.ts`. */
    readonly isSubquery?: boolean;
  };

export type Operation = Implementation & {
  readonly name: string;
  /** Distinguishes it from the other overloads of its name. Emitted modules find their kernels by it. */
  readonly id: string;
};
