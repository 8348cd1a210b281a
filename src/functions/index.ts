// One line for each family. A family exports only function and operation records, which `library.ts` collects.

export * from './aggregates/index.js';
export * from './collections/index.js';
export * from './crypto/index.js';
export * from './csv/index.js';
export * from './datetime/index.js';
export * from './formatting/index.js';
export * from './hashes/index.js';
export * from './json/index.js';
export * from './math/index.js';
export * from './operators/index.js';
export * from './random/index.js';
export * from './regex/index.js';
export * from './relational.js';
export * from './statistics/index.js';
export * from './strings/index.js';
export * from './variant/index.js';
export * from './windows/index.js';
