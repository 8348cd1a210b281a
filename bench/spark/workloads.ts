/** What people ask of generated data. Every column of every row is made, and none is summed away. */

export interface Workload {
  readonly family: string;
  readonly name: string;
  sql(rows: number): string;
  /** For an operator, whose cost for each row depends on how many there are. */
  readonly rows?: number;
}

/** Both engines make only those that a workload uses. */
const INPUTS = `id, uniform(1, 500000, 101) AS customer, uniform(1, 12, 102) AS quantity, rand(103) AS u, randn(104) AS z,
  uniform(0.50, 899.99, 105) AS price, randstr(10, 106) AS word, date_add(DATE'2012-01-01', uniform(0, 5000, 107)) AS day,
  timestamp_millis(uniform(1400000000000L, 1800000000000L, 108)) AS at`;

const inputs = (rows: number): string => `(SELECT ${INPUTS} FROM range(0, ${rows}, 1, 1))`;

const COLUMNS: Record<string, Record<string, string>> = {
  random: {
    rand: 'rand(7)',
    randn: 'randn(7)',
    uniform: 'uniform(1, 1000, 7)',
    randstr: 'randstr(20, 7)',
    shuffle: 'shuffle(sequence(1, 6), 7)',
    uuid: 'uuid(7)',
  },
  numbers: {
    branches: 'CASE WHEN u < 0.25 THEN NULL WHEN id % 3 = 1 THEN 60 + 12 * z ELSE quantity * 1.07D END',
    lognormal: 'round(exp(3 + 0.5 * z), 2)',
    'wide bigint': '(id * 2654435761 + 9007199254740993) % 1000003',
    decimal: 'CAST(price * quantity * 1.19 AS DECIMAL(10, 2))',
  },
  hashes: {
    hash: 'hash(customer, word)',
    xxhash64: 'pmod(xxhash64(id, word), 64)',
    md5: 'md5(string(id))',
    sha2: "sha2(concat('salt:', word), 256)",
  },
  text: {
    address: "concat(lower(word), '.', lpad(string(customer), 6, '0'), '@example.org')",
    'double to text': 'string(z * 1000)',
    regexp_replace: "regexp_replace(word, '[aeiou]', '*')",
    search: "instr(word, 'a'), word LIKE 'A%z_', substring(word, 4, 3)",
  },
  datetime: {
    'date parts': 'quarter(day), dayofweek(day), last_day(day)',
    date_format: "date_format(at, 'dd/MM/yyyy HH:mm')",
    'time zone': "to_date(from_utc_timestamp(at, 'Europe/Berlin'))",
  },
  nested: {
    array: 'array(u, z, u + z)',
    lambda: 'filter(transform(sequence(1, quantity), i -> i * customer), v -> v % 3 > 0)',
    struct: "named_struct('customer', customer, 'tags', map('code', word))",
    to_json: "to_json(named_struct('id', id, 'code', word, 'day', day))",
  },
  tables: {
    orders: `id, customer, quantity, price, price * quantity AS total, day,
      elt(uniform(1, 4, 7), 'open', 'paid', 'shipped') AS status, if(u < 0.1, upper(word), NULL) AS coupon`,
    accounts: `uuid(7) AS key, initcap(word) AS name, concat(lower(word), '@example.org') AS email,
      md5(word) AS token, at AS created, round(500 + 200 * z, 2) AS balance`,
  },
};

const OPERATORS: Record<string, readonly [rows: number, sql: (source: string) => string]> = {
  'group by day': [8e6, (t) => `SELECT day, count(*), sum(price), max(quantity) FROM ${t} GROUP BY day`],
  'group by customer': [2e6, (t) => `SELECT customer, count(*), avg(quantity), min(day) FROM ${t} GROUP BY customer`],
  join: [
    5e6,
    (t) => `SELECT o.id, o.quantity, s.name FROM ${t} o
      JOIN (SELECT int(id) AS shop, randstr(8, 7) AS name FROM range(0, 20000, 1, 1)) s ON o.customer % 20000 = s.shop`,
  ],
  window: [5e5, (t) => `SELECT id, sum(quantity) OVER (PARTITION BY day ORDER BY id) FROM ${t}`],
  sort: [1e6, (t) => `SELECT id, word FROM ${t} ORDER BY word`],
};

export const WORKLOADS: readonly Workload[] = [
  ...Object.entries(COLUMNS).flatMap(([family, columns]) =>
    Object.entries(columns).map(([name, select]) => ({
      family,
      name,
      sql: (rows: number) => `SELECT ${select} FROM ${inputs(rows)}`,
    })),
  ),
  ...Object.entries(OPERATORS).map(([name, [rows, over]]) => ({
    family: 'operators',
    name,
    rows,
    sql: (count: number) => over(inputs(count)),
  })),
];
