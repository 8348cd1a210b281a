import { Wasm } from '../../runtime/wasm/instance.js';
import { type KernelName, MODULE } from './binary.generated.js';

/** The kernels of the binary formats. Each use resets their memory. */
export const wasm: Wasm<KernelName> = new Wasm(MODULE);
