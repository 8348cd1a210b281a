export { type FileTable, openTable } from './formats/read/open.js';
export type { InputFormat, ReadOptions } from './formats/read/options.js';
export type { OutputFormat } from './formats/write/formats.js';
export { collect, stream, type WriteOptions, write } from './threads/results.js';
export type { RunOptions } from './threads/run.js';
