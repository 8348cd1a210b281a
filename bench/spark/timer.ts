// Runs each request of standard input on mini-tungsten, and prints a line for it: see `engine.ts`.
import { parse } from 'node:path';
import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { sql } from 'mini-tungsten';
import { openTable, write } from 'mini-tungsten/node';

const opened = process.argv.slice(2).map(async (path) => [parse(path).name, await openTable(path)] as const);
const tables = Object.fromEntries(await Promise.all(opened));

for await (const line of createInterface(process.stdin)) {
  const [task, query]: string[] = JSON.parse(line);
  const start = performance.now();
  if (task === 'answer') {
    console.log(Object.values(sql(query, { tables }).collect()[0]).join());
  } else {
    await write(sql(query, { tables }), new Writable({ write: (_, __, done) => done() }), { format: 'arrows' });
    console.log((performance.now() - start) / 1000);
  }
}
