// Runs each request of standard input on mini-tungsten, and prints a line for it: see `engine.ts`.
import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { sql } from 'mini-tungsten';
import { write } from 'mini-tungsten/node';

for await (const line of createInterface(process.stdin)) {
  const [task, query]: string[] = JSON.parse(line);
  const start = performance.now();
  if (task === 'answer') {
    console.log(Object.values(sql(query).collect()[0]).join());
  } else {
    await write(sql(query), new Writable({ write: (_, __, done) => done() }), { format: 'arrows' });
    console.log((performance.now() - start) / 1000);
  }
}
