export * from './arithmetic.js';
export * from './comparisons.js';
export * from './conversions.js';
export * from './extremes.js';
export * from './logic.js';
export * from './quotients.js';
export * from './signs.js';
export * from './sums.js';
