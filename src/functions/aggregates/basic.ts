export * from './counts.js';
export { max, min } from './extremes.js';
export * from './sums.js';
