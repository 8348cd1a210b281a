export { type FileTable, openTable } from './io/read/open.js';
export type { InputFormat, ReadOptions } from './io/read/options.js';
