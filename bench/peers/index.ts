// Polars reads this when it is loaded.
process.env.POLARS_MAX_THREADS = '1';

export const { default: polars } = await import('nodejs-polars');
export { DuckDBInstance } from '@duckdb/node-api';
export * as arquero from 'arquero';
