// A compiled expression over row objects, in nanoseconds a call.
import { compile } from 'mini-tungsten';
import { bestOf, type Cell, checkAgreement, printTable, type Timed } from './measure.js';
import { loadPeer } from './peers/index.js';

type Row = Record<string, unknown>;
type Evaluate = (row: Row) => unknown;

const [{ compileExpression }, { Parser }] = [await loadPeer('filtrex'), await loadPeer('expr-eval')];
const PASSES = 200;
const schema = 'price DOUBLE, discount DOUBLE, tax DOUBLE, quantity INT, region STRING';
const makeRow = compile(`named_struct(
  'price', rand(1) * 100, 'discount', rand(2) / 2, 'tax', rand(3) / 5, 'quantity', uniform(1, 20, 4),
  'region', array('north', 'south')[uniform(0, 2, 5)])`);
const rows: Row[] = JSON.parse(JSON.stringify(Array.from({ length: 5000 }, () => makeRow())));

const refuse = (value: unknown): null => {
  if (value !== null && value !== undefined) throw new TypeError(`Unexpected ${value}.`);
  return null;
};
const double = (value: unknown): number | null => (typeof value === 'number' ? value : refuse(value));
const int = (value: unknown): number | null =>
  typeof value === 'number' && (value | 0) === value ? value : refuse(value);
const string = (value: unknown): string | null => (typeof value === 'string' ? value : refuse(value));

const TASKS: Record<string, { sql: string; peers: string; byHand: Evaluate }> = {
  arithmetic: {
    sql: 'price * (1 - discount) * (1 + tax) + quantity',
    peers: 'price * (1 - discount) * (1 + tax) + quantity',
    byHand: (row) => {
      const price = double(row.price);
      const discount = double(row.discount);
      const tax = double(row.tax);
      const quantity = int(row.quantity);
      if (price === null || discount === null || tax === null || quantity === null) return null;
      return price * (1 - discount) * (1 + tax) + quantity;
    },
  },
  condition: {
    sql: "price > 20 AND quantity < 15 AND region = 'north'",
    peers: 'price > 20 and quantity < 15 and region == "north"',
    byHand: (row) => {
      const price = double(row.price);
      const quantity = int(row.quantity);
      const region = string(row.region);
      if ((price !== null && price <= 20) || (quantity !== null && quantity >= 15)) return false;
      if (region !== null && region !== 'north') return false;
      return price === null || quantity === null || region === null ? null : true;
    },
  },
};

/** One loop calls them all, so that V8 inlines none of them into it. */
function total(evaluate: Evaluate): number {
  let sum = 0;
  for (let pass = 0; pass < PASSES; pass++) for (let i = 0; i < rows.length; i++) sum += evaluate(rows[i]) as number;
  return sum;
}

const tasks = Object.entries(TASKS).map(([name, { sql, peers, byHand }]): [string, Evaluate[]] => {
  const parsed = new Parser().parse(peers);
  return [name, [compile(sql, { schema }), byHand, compileExpression(peers), (row) => parsed.evaluate(row)]];
});
for (const [, contenders] of tasks) contenders.forEach(total);

const lines: Cell[][] = [];
for (const [name, contenders] of tasks) {
  const results: Timed<number>[] = [];
  for (const evaluate of contenders) results.push(await bestOf(5, () => total(evaluate)));
  for (const { answer } of results) checkAgreement(name, results[0].answer, answer);
  lines.push([name, ...results.map(({ nanoseconds }) => nanoseconds / PASSES / rows.length)]);
}
printTable(['Task', 'mini-tungsten', 'By hand', 'filtrex', 'expr-eval'], lines);

// Decimals, text and arrays, beside what a programmer would write with no checks at all.
const ORDER = 'total DECIMAL(10, 2), email STRING, tags ARRAY<STRING>, lines ARRAY<STRUCT<sku: STRING, count: INT>>';
const orders = rows.map((_, i) => ({
  total: ((i * 71) % 50_000) / 100,
  email: `${['ines', 'søren', 'wei'][i % 3]}${i}@mail${i % 5}.example`,
  tags: ['paid', `zone${i % 4}`, 'gift'],
  lines: [1, 2, 3].map((n) => ({ sku: `item${n}`, count: (i * n) % 11 })),
}));
type Order = (typeof orders)[number];
const UNCHECKED: Record<string, (order: Order) => unknown> = {
  'total >= 99.95': (order) => order.total >= 99.95,
  'round(total * 0.19, 2)': (order) => Math.floor((Math.round(order.total * 100) * 19 + 50) / 100) / 100,
  "endswith(email, 'mail2.example')": (order) => order.email.endsWith('mail2.example'),
  'upper(email)': (order) => order.email.toUpperCase(),
  "array_contains(tags, 'zone1')": (order) => order.tags.includes('zone1'),
  'exists(lines, l -> l.count > 9)': (order) => order.lines.some(({ count }) => count > 9),
};

const results: unknown[] = orders.map(() => null);
function fill(evaluate: (order: Order) => unknown): void {
  for (let pass = 0; pass < PASSES; pass++) for (let i = 0; i < orders.length; i++) results[i] = evaluate(orders[i]);
}

const others: Cell[][] = [];
for (const [sql, byHand] of Object.entries(UNCHECKED)) {
  const contenders = [compile(sql, { schema: ORDER }), byHand];
  for (const order of orders) {
    const [ours, theirs] = contenders.map((evaluate) => String(evaluate(order)));
    if (ours !== theirs) checkAgreement(sql, theirs, ours);
  }
  const times: number[] = [];
  for (const evaluate of contenders)
    times.push((await bestOf(5, () => fill(evaluate))).nanoseconds / PASSES / orders.length);
  others.push([`\`${sql}\``, ...times]);
}
printTable(['Expression', 'mini-tungsten', 'By hand, unchecked'], others);
