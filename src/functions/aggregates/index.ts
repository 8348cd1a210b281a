export * from './basic.js';
export * from './collecting.js';
export * from './sums.js';
