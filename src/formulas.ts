/** For pages that compile formulas: no planner, and only the functions that are imported from here. */
export type { CompiledExpression } from './api/compiled.js';
export * from './api/formulas.generated.js';
export type { FormulaFunction, Options } from './api/formulas.js';
export { SparkError } from './runtime/errors.js';
export { Decimal, Interval, LocalDate, LocalTimestamp, Timestamp, Variant } from './values/classes.js';
export { jsonReplacer } from './values/export.js';
