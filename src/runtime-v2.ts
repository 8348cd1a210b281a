/** What emitted modules import. Call `emit` rather than anything here. */
export { type EmittedExpression, load } from './api/emit/load.js';
export * from './api/emit/operations.generated.js';
