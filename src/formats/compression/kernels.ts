import { Wasm } from '../../runtime/wasm/instance.js';
import { type KernelName, MODULE } from './binary.generated.js';

export const newInstance = (): Wasm<KernelName> => new Wasm(MODULE);

/** The instance that the readers share. Each use resets its memory. */
export const wasm: Wasm<KernelName> = newInstance();
