export * from './dates.js';
export * from './epoch.js';
export * from './fields.js';
export * from './make.js';
export * from './patterns.js';
export * from './timestamps.js';
