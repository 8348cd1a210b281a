// Times one statement on one thread of DuckDB, and prints that with its first row.
import { createRequire } from 'node:module';

const { DuckDBInstance } = createRequire(new URL('../peers/', import.meta.url))('@duckdb/node-api');
const connection = await (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();
const start = performance.now();
const [row] = (await connection.runAndReadAll(process.argv[2])).getRows();
console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000, answer: row.join() }));
