/** The engines to compare with. They need not be installed, so what is used of them is typed here. */
import { existsSync } from 'node:fs';

export interface DuckConnection {
  run(sql: string): Promise<unknown>;
  runAndReadAll(sql: string): Promise<{ getRows(): unknown[][] }>;
  createAppender(table: string): Promise<{
    appendNull(): void;
    appendDouble(value: number): void;
    endRow(): void;
    closeSync(): void;
  }>;
}

export type PolarsExpression = { sum(): PolarsExpression } & {
  [Operator in 'add' | 'sub' | 'mul' | 'gt' | 'lt' | 'and']: (other: PolarsExpression | number) => PolarsExpression;
};

export interface PolarsQuery {
  filter(test: PolarsExpression): PolarsQuery;
  select(value: PolarsExpression): PolarsQuery;
  collectSync(): { row(index: number): unknown[] };
}

export interface ArqueroTable {
  filter(test: (row: Record<string, number>) => boolean): ArqueroTable;
  rollup(totals: Record<string, (row: Record<string, number>) => number>): ArqueroTable;
  get(column: string, row: number): unknown;
}

interface Peers {
  '@duckdb/node-api': {
    DuckDBInstance: { create(path: string, options: object): Promise<{ connect(): Promise<DuckConnection> }> };
  };
  'nodejs-polars': {
    default: {
      col(name: string): PolarsExpression;
      lit(value: number): PolarsExpression;
      Float64: unknown;
      Series(name: string, values: (number | null)[], type: unknown): object;
      DataFrame(columns: object[]): { lazy(): PolarsQuery };
    };
  };
  arquero: { table(columns: object): ArqueroTable; op: { sum(value: number | null): number } };
  'expr-eval': { Parser: new () => { parse(text: string): { evaluate(row: object): unknown } } };
  filtrex: { compileExpression(text: string): (row: object) => unknown };
}

export const isInstalled = (name: keyof Peers): boolean => existsSync(new URL(`node_modules/${name}`, import.meta.url));

export function loadPeer<Name extends keyof Peers>(name: Name): Promise<Peers[Name]> {
  // Polars reads this when it is loaded.
  process.env.POLARS_MAX_THREADS = '1';
  if (isInstalled(name)) return import(name);
  console.error('The engines to compare with are optional. Install them with: npm install --prefix bench/peers');
  process.exit(1);
}

export async function connectToDuck(): Promise<DuckConnection> {
  const { DuckDBInstance } = await loadPeer('@duckdb/node-api');
  return (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();
}
