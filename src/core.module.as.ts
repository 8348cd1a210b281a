/** The kernels that go into the WebAssembly module of the core. Each lies beside the function that it speeds up. */

export * from './functions/collections/collections.as';
export * from './functions/datetime/datetimes.as';
export { format, parseNumbers, scalarsToText } from './functions/formatting/formatting.as';
export * from './functions/hashes/digests.as';
export * from './functions/hashes/hashes.as';
export * from './functions/json/encode.as';
export * from './functions/math/elementary.as';
export * from './functions/operators/exact.as';
export { compare } from './functions/operators/ordering.as';
export * from './functions/random/twister.as';
export * from './functions/regex/regex.as';
export * from './functions/strings/editing.as';
export { base64, hexOfBytes, hexOfInteger } from './functions/strings/encodings.as';
export * from './functions/strings/searching.as';
export * from './runtime/random/random.as';
export { allocate, reset } from './runtime/wasm/heap.as';
