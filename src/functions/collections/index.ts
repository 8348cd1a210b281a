export * from './access.js';
export * from './arrays.js';
export * from './generators.js';
export * from './lambdas.js';
export * from './maps.js';
export * from './searching.js';
export * from './sorting.js';
export * from './structs.js';
