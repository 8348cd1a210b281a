export * from './distinct-count.js';
export * from './mode.js';
export * from './pairs.js';
export * from './percentiles.js';
export * from './shape.js';
export * from './variance.js';
