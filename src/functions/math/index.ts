export * from './bits.js';
export * from './elementary.js';
export * from './radix.js';
export * from './rounding.js';
export * from './trigonometry.js';
