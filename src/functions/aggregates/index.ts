export * from './collecting.js';
export * from './counts.js';
export * from './extremes.js';
export * from './logic.js';
export * from './positions.js';
export * from './sums.js';
