import { type KernelName, MODULE } from '../../kernels/binary.generated.js';
import { Wasm } from '../../runtime/vectors/wasm.js';

/** The kernels of the binary formats. Each use resets their memory. */
export const wasm: Wasm<KernelName> = new Wasm(MODULE);
