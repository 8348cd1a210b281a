// Codegen beside the interpreter and a loop written by hand, in nanoseconds a row.
import Benchmark from 'benchmark';
import { type DataFrame, range } from 'mini-tungsten';
// The package does not export its generators.
import { MersenneTwister, shuffled } from '../src/functions/random/mersenne.js';
import { XorShiftRandom } from '../src/runtime/random/xorshift.js';
import { figure, printTable } from './measure.js';

const ROWS = 200_000;
const ALPHANUMERIC = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const xorShift = (seed: number): XorShiftRandom => new XorShiftRandom(BigInt(seed));

// Each fills `out` with the very values of its expression, drawing from the plain generators.
const CASES: Record<string, (out: Record<number, unknown>) => void> = {
  'rand(1)': (out) => {
    const random = xorShift(1);
    for (let id = 0; id < ROWS; id++) out[id] = random.nextDouble();
  },
  'randn(1)': (out) => {
    const random = xorShift(1);
    for (let id = 0; id < ROWS; id++) out[id] = random.nextGaussian();
  },
  'uniform(1, 100, 1)': (out) => {
    const random = xorShift(1);
    for (let id = 0; id < ROWS; id++) out[id] = Math.trunc(1 + 99 * random.nextDouble());
  },
  'randstr(8, 1)': (out) => {
    const random = xorShift(1);
    for (let id = 0; id < ROWS; id++) {
      let text = '';
      for (let i = 0; i < 8; i++) text += ALPHANUMERIC[Math.abs(random.nextInt() % 62)];
      out[id] = text;
    }
  },
  'shuffle(array(1, 2, 3, 4, 5), 1)': (out) => {
    const [random, cards] = [new MersenneTwister(1n), [1, 2, 3, 4, 5]];
    for (let id = 0; id < ROWS; id++) out[id] = shuffled(cards, random);
  },
  'id * 0.5D * (1 - rand(1)) + uniform(0, 9, 2)': (out) => {
    const [first, second] = [xorShift(1), xorShift(2)];
    for (let id = 0; id < ROWS; id++)
      out[id] = id * 0.5 * (1 - first.nextDouble()) + Math.trunc(9 * second.nextDouble());
  },
  'CASE WHEN rand(1) < 0.3 THEN 0 WHEN id % 2 = 0 THEN 50 + 5 * randn(2) ELSE id END': (out) => {
    const [first, second] = [xorShift(1), xorShift(2)];
    for (let id = 0; id < ROWS; id++) {
      out[id] = first.nextDouble() < 0.3 ? 0 : id % 2 === 0 ? 50 + 5 * second.nextGaussian() : id;
    }
  },
  'CAST(coalesce(nullif(id % 7, 3), -1) * 12 + id DIV 5 AS INT)': (out) => {
    for (let id = 0; id < ROWS; id++) out[id] = (id % 7 === 3 ? -1 : id % 7) * 12 + Math.trunc(id / 5);
  },
};

function lastValue(frame: DataFrame): unknown {
  let last: unknown;
  for (const { length, columns } of frame.batches({ reuse: true })) last = columns[0].values[length - 1];
  return last;
}

const time = (work: () => unknown): number => (new Benchmark(work, { maxTime: 1 }).run().stats.mean * 1e9) / ROWS;

const rows = Object.entries(CASES).map(([text, byHand]) => {
  const frames = (['codegen', 'interpreter'] as const).map((backend) => range(ROWS, { backend }).selectExpr(text));
  const expected = lastValue(frames[1]);
  const out = typeof expected === 'number' ? new Float64Array(ROWS) : new Array(ROWS);
  byHand(out);
  if (String(out[ROWS - 1]) !== String(expected)) throw new Error(`The loop for ${text} gives another answer.`);
  const [codegen, interpreter] = frames.map((frame) => time(() => lastValue(frame)));
  return [`\`${text}\``, codegen, interpreter, time(() => byHand(out)), `${figure(interpreter / codegen)}×`];
});
printTable(['Expression', 'Codegen', 'Interpreter', 'By hand', 'Interpreter ÷ codegen'], rows);
