export { base64, hexOfBytes, hexOfInteger } from './encodings';
export { allocate, reset } from './heap';
export * from './random';
