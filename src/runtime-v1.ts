/** What emitted modules of format 1 import. Call `emit` rather than anything here. */
export type { EmittedExpression } from './api/emit/load.js';
export { load } from './api/emit/v1.js';
