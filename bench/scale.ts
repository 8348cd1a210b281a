// How long compiling takes, and how cost and memory grow with width, length and offset.
import { execFileSync } from 'node:child_process';
import { compile, range } from 'mini-tungsten';
import { bestOf, figure, printTable } from './measure.js';

async function compileTime(): Promise<string> {
  const schema = 'price DOUBLE, discount DOUBLE, quantity INT';
  const text = (i: number): string =>
    `CASE WHEN quantity > ${i} AND price < 90 THEN price * (1 - discount) ELSE price + randn(${i}) * 2 END`;
  const { nanoseconds } = await bestOf(20, () => {
    for (let i = 0; i < 500; i++) compile(text(i), { schema });
  });
  return `${figure(nanoseconds / 500 / 1e6)} ms`;
}

async function costPerValue(width: number): Promise<number> {
  const values = 200_000_000;
  const columns = Array.from({ length: width }, (_, i) => (i % 2 ? `rand(${i}) * ${i}` : `id % ${i + 2}`));
  const { nanoseconds } = await bestOf(3, () => {
    for (const _ of range(values / width)
      .selectExpr(...columns)
      .batches({ reuse: true }));
  });
  return nanoseconds / values;
}

async function seekTime(): Promise<string> {
  const frame = range(2e12).selectExpr('id', 'rand(1)', 'randstr(8, 2)');
  return `${figure((await bestOf(1, () => frame.offset(1e12).limit(1).collect())).nanoseconds / 1e6)} ms`;
}

function peakMemory(): string {
  const program = `import { range } from './dist/index.js';
    for (const _ of range(1e9).batches());
    console.log(process.resourceUsage().maxRSS);`;
  return `${figure(Number(execFileSync(process.execPath, ['--input-type=module', '-e', program])) / 1024)} MB`;
}

const [memory, compiling, seeking] = [peakMemory(), await compileTime(), await seekTime()];
const [narrow, wide] = [await costPerValue(10), await costPerValue(1000)];
printTable(
  ['Measure', 'Result'],
  [
    ['Text to closure, 20 nodes, warm', compiling],
    ['A value of 10 output columns', `${figure(narrow)} ns`],
    ['A value of 1,000 output columns', `${figure(wide)} ns (${figure(wide / narrow)}×)`],
    ['Row 10^12 of a range, the first seek of a process', seeking],
    ['Peak memory of a process that streams `range(1e9)`', memory],
  ],
);
