export { type FileTable, openTable } from './io/read/open.js';
export type { InputFormat, ReadOptions } from './io/read/options.js';
export type { OutputFormat } from './io/write/formats.js';
export { collect, stream, type WriteOptions, write } from './threads/results.js';
export type { RunOptions } from './threads/run.js';
