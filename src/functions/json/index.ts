export * from './converting.js';
export * from './inspecting.js';
