// Times one statement on one thread of DuckDB, and prints that with its first row.
import { connectToDuck } from '../peers/index.js';

const connection = await connectToDuck();
const start = performance.now();
const [row] = (await connection.runAndReadAll(process.argv[2])).getRows();
console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000, answer: row.join() }));
