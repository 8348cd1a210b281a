import { type KernelName, MODULE } from '../../core.generated.js';
import { LOOKUP_IMPORTS } from '../text/character-lookup.js';
import { Kernels } from './kernels.js';

export type { KernelName };
export type CoreKernels = Kernels<KernelName>;

let kernels: CoreKernels | null | undefined;

/** `undefined` where WebAssembly SIMD is missing or forbidden. It tries once, since a CSP may report each try. */
export function coreKernels(): CoreKernels | undefined {
  try {
    if (kernels === undefined) kernels = new Kernels(MODULE, LOOKUP_IMPORTS);
  } catch {
    kernels = null;
  }
  return kernels ?? undefined;
}
