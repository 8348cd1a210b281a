export * from '../windows/index.js';
export * from './index.js';
