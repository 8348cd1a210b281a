export * from './editing.js';
export * from './joining.js';
export * from './measures.js';
export * from './slicing.js';
