export { Window, type WindowSpec } from './api/window.js';
export { SparkError } from './runtime/errors.js';
export { Column } from './spark/column.js';
export { functions } from './spark/functions.js';
export { Row } from './spark/row.js';
export { DataFrame, runScript, SparkSession } from './spark/session.js';
export { assertDataFrameEqual, type EqualityOptions } from './spark/testing.js';
export { type DataType, type StructField, type StructType, types } from './spark/types.js';
