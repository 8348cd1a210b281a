/** The kernels for reading binary files: decompression, and Parquet's encodings. */
export { allocate, reset } from '../../runtime/wasm/heap.as';
export {
  decodeHybrid,
  flagNulls,
  fromBigEndian,
  gather,
  int96ToMicros,
  plainStrings,
  spread,
  widenInt32,
} from '../parquet/decode.as';
export { lz4, snappy, stoppedAt, xxhash32 } from './lz77.as';
export { startZstdFrame, zstdBlock } from './zstd.as';
