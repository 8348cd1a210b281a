/** Every vector kernel against the scalar body, on columns with NULLs, odd text and edge values, in frames of any size. */
import { beforeAll, describe, expect, test } from 'vitest';
import { queryOf } from '../../src/api/dataframe.js';
import { codegen, codegenWith } from '../../src/codegen/index.js';
import { MODULE } from '../../src/core.generated.js';
import { Execution } from '../../src/engine/execution.js';
import { from, SparkError, sql } from '../../src/index.js';
import { interpreter } from '../../src/interpreter/index.js';
import { copyBatch } from '../../src/runtime/batch.js';
import { flatten, valuesOf } from '../../src/runtime/vectors/convert.js';
import { coreKernels } from '../../src/runtime/wasm/core-kernels.js';
import { Kernels } from '../../src/runtime/wasm/kernels.js';

import { fillKernelMemoryWithNoise } from '../support/noise.js';

fillKernelMemoryWithNoise();

const ROWS = 600 * Number(process.env.EFFORT ?? 1);
let seed = 1000 * Number(process.env.SEED ?? 1);

const oneOf = (...options) => `element_at(array(${options}), uniform(1, ${options.length + 1}, ${++seed}))`;
const sometimes = (rare, usual) => `if(rand(${++seed}) < 0.12, ${rare}, ${usual})`;
const upTo = (most) => `uniform(0, ${most + 1}, ${++seed})`;
const PIECES = ["''", "' '", "'a'", "'ab'", "'Z9'", "','", "'@'", "'7'", "'_%'", 'randstr(3, 1)', 'randstr(17, 2)'];
const ODD = [
  'NULL',
  "'é'",
  "'😀'",
  "'\\n'",
  `'"'`,
  "'\\u0000'",
  "string(X'80')",
  "string(X'E282')",
  "'\ud800'",
  "repeat('xy', 70)",
];
const text = () => `concat(${oneOf(...PIECES)}, ${sometimes(oneOf(...ODD), oneOf(...PIECES))}, ${oneOf(...PIECES)})`;
const long = () =>
  sometimes(
    oneOf('NULL', '0L', '-1L', '9223372036854775807L', '-9223372036854775808L', '9007199254740993L'),
    `xxhash64(id, ${++seed}) >> ${upTo(63)}`,
  );
const double = () =>
  sometimes(
    oneOf(
      'NULL',
      '0D',
      '-0D',
      '1D',
      '2D',
      '0.5D',
      "double('NaN')",
      "double('inf')",
      '4.9E-324D',
      '1E300D',
      `pi() / 2 * ${upTo(99)}`,
      `1 + ${upTo(9)} * 1E-7`,
    ),
    `round(randn(${++seed}) * pow(10, ${upTo(14)} - 6), 20) + ${oneOf('0D', '0D', '1E-9D')}`,
  );
const arrayOf = (element) => sometimes('NULL', `slice(array(${Array.from({ length: 6 }, element)}), 1, ${upTo(6)})`);

const COLUMNS = {
  s: text(),
  u: text(),
  p: oneOf("'a'", "','", "''", "'ab'", 'NULL', "'é'", "string(X'A9')"),
  n: sometimes(oneOf('NULL', '2147483647', '-2147483648'), `${upTo(24)} - 8`),
  k: sometimes('NULL', `${upTo(14)} - 4`),
  a: long(),
  b: long(),
  x: double(),
  y: double(),
  short: `round(randn(${++seed}) * 1000, 2)`,
  m: `try_cast(${long()} / 100 AS DECIMAL(18, 2))`,
  w: `try_cast(${long()} AS DECIMAL(30, 4)) * ${oneOf('1', '1', '1', '9999')}`,
  d: `date_add(DATE'1970-01-01', ${sometimes(oneOf('NULL', '-400000', '3000000'), `${upTo(60000)} - 30000`)})`,
  t: `timestamp_micros(${sometimes(`${long()} DIV 99`, `bigint(randn(${++seed}) * 1E9) * 1000000 + ${oneOf('0', '500000', upTo(999999))}`)})`,
  ns: arrayOf(() => sometimes('NULL', upTo(5))),
  ss: arrayOf(() => oneOf("'a'", "'b'", "'é'", "''", 'NULL', 'randstr(18, 3)')),
  xs: arrayOf(() => oneOf('0D', '-0D', "double('NaN')", '1D', 'NULL')),
};

function tableOf(frame) {
  const { plan, fields, session } = queryOf(frame);
  const batches = Array.from(new Execution(interpreter, session.settings).rows(plan), (batch) =>
    copyBatch(batch, fields),
  );
  // Some kernels leave a boxed column to the scalar body.
  const read = (_, wanted) =>
    batches.map(({ length, columns }) => ({
      length,
      columns: wanted.map((i) => flatten(columns[i], fields[i].type, length)),
    }));
  return { schema: fields, partitions: 1, read };
}

const selected = Object.entries(COLUMNS).map(([name, value]) => `${value} AS ${name}`);
const table = tableOf(sql(`SELECT id, ${selected} FROM range(${ROWS})`));

const PATTERNS = [
  '[0-9]+',
  '[ ,@]',
  '^a',
  'b$',
  '(a|ab)(Z9|7)?',
  '(\\\\w+?)@(.*)',
  '(?i)(z\\\\d){1,2}',
  '(?:a|b)+7*\\\\z',
  '([a-c]{2,})[^a]',
];
const CALLS = [
  ...[
    'lower',
    'upper',
    'initcap',
    'length',
    'octet_length',
    'reverse',
    'trim',
    'ltrim',
    'rtrim',
    'md5',
    'sha1',
    'crc32',
    'hex',
  ].map((name) => `${name}(s)`),
  ...['contains', 'startswith', 'endswith', 'instr', 'replace', 'concat'].flatMap((name) => [
    `${name}(s, p)`,
    `${name}(s, 'a')`,
  ]),
  ...['substring', 'right', 'lpad', 'rpad', 'repeat'].map((name) => `${name}(s, k)`),
  ...['%a_b%', 'a%', '%7', '_', '%é_%', '%a%a%', '%\\\\_%', ''].map((pattern) => `s LIKE '${pattern}'`),
  ...PATTERNS.flatMap((each) => [
    `s RLIKE '${each}'`,
    `regexp_count(s, '${each}')`,
    `split(s, '${each}')`,
    `regexp_replace(s, '${each}', '<$0\\\\$>')`,
    `regexp_extract(s, '${each}', ${+/\([^?]/.test(each)})`,
  ]),
  ...[
    'sha2(s, 256)',
    'md5(repeat(s, k))',
    'sha1(repeat(s, k))',
    'sha2(repeat(s, k), 0)',
    'base64(repeat(s, k))',
    'hex(a)',
  ],
  ...[
    'substring(s, n, k)',
    'substring(s, k, n)',
    'lpad(s, k + 9, u)',
    "rpad(s, 30, 'xyz')",
    'replace(s, p, u)',
    'locate(p, s)',
    "translate(s, 'ab7', 'B')",
  ],
  ...[
    "split_part(s, ',', k)",
    'find_in_set(p, s)',
    'overlay(s, u, k, n)',
    'trim(BOTH u FROM s)',
    "regexp_instr(s, '[0-9]')",
    'url_encode(repeat(s, k))',
    'url_decode(s)',
    "from_json(to_json(struct(s, ns)), 's STRING, ns ARRAY<INT>').ns",
    "get_json_object(to_json(struct(s, ss)), '$.ss[*]')",
    "variant_get(parse_json(concat('[', k, p, ']')), '$[0]', 'int')",
    "substring_index(s, 'a', k)",
    'concat_ws(p, s, ss, u)',
    "array_join(ss, '-')",
    "concat(s, '-', u, a)",
  ],
  ...['s < u', 's = p', "s >= 'a'", 'm <= m * 1', 'w < w * -1', 'binary(s) < binary(u)'],
  ...['hash', 'xxhash64'].flatMap((name) => [
    `${name}(s, n, a, x, d, n > 0)`,
    `${name}(ns, ss, xs, float(short))`,
    `${name}(repeat(s, k), if(k > 0, struct(s, ns), NULL))`,
  ]),
  ...['ln', 'log2', 'log10', 'log1p', 'exp', 'sin', 'cos', 'cbrt', 'floor', 'ceil', 'bigint', 'string'].map(
    (name) => `${name}(x)`,
  ),
  ...[
    'pow(abs(x), y)',
    'pow(x, 3)',
    'pow(abs(x), 1.7D)',
    'pow(2, x)',
    'sin(short)',
    'string(short)',
    'string(round(short))',
    'string(x * 1E6)',
  ],
  ...['+', '-', '*', 'DIV', '%'].map((sign) => `a ${sign} b`),
  ...['+', '*', '/', '%'].flatMap((sign) => [`m ${sign} 1.07`, `w ${sign} m`]),
  ...[
    'pmod(a, k)',
    'a << k',
    'a >> k',
    'a >>> k',
    '-a',
    'abs(a)',
    'int(a)',
    'double(a)',
    'double(m)',
    'CAST(m AS DECIMAL(12, 1))',
    'round(m, 1)',
    'try_add(a, b)',
  ],
  ...['a', 'n', 'm', 'w', 'd', 't', 'k > 0'].map((value) => `string(${value})`),
  ...[
    'int(string(n))',
    'tinyint(string(k * 20))',
    'bigint(string(a))',
    'double(string(short))',
    'CAST(string(m) AS DECIMAL(18, 3))',
    "double(concat(k, '.', abs(k)))",
  ],
  ...[
    'date(string(d))',
    'timestamp(string(t))',
    'timestamp(string(d))',
    'timestamp(d)',
    'date(t)',
    'hour(t)',
    "date_trunc('month', t)",
    'unix_seconds(t)',
    'unix_timestamp(t)',
  ],
  ...[
    "from_utc_timestamp(t, 'Asia/Tehran')",
    "to_utc_timestamp(t, 'Europe/Paris')",
    't + make_dt_interval(k, 0, 1)',
    'timestamp_seconds(a)',
    'from_unixtime(a % 99999999999)',
  ],
  ...[
    "date_format(t, 'EEE, d MMM yy h:m:s.SSS a é')",
    "to_timestamp(date_format(t, 'dd/MM/yyyy HH:mm'), 'dd/MM/yyyy HH:mm')",
    "to_date(concat(2023 + k % 2, lpad(k + 3, 2, 0), lpad(n + 16, 2, 0)), 'yyyyMMdd')",
  ],
  ...[
    "format_string('%s|%-6d|%05d%%', s, k, a)",
    "format_string('%2$8.2f %1$s %2$.0f', m, x)",
    "to_json(named_struct('s', s, 'x', short, 'in', struct(ns, m, k > 0)))",
    'to_json(ss)',
    'to_json(array(d))',
    'to_json(struct(t, CAST(t AS TIMESTAMP_NTZ) AS wall))',
  ],
  ...[
    'array(s, NULL, u)',
    'array(ns, array(1))',
    'if(k > 0, struct(s, 1, ns), NULL).ns',
    "map('a', s, 'b', u)[p]",
    'map_entries(map(1, n, 2, k))',
    'size(ns)',
    'ss[k]',
    'get(ns, k)',
    'element_at(ss, k)',
    "element_at(array('a', 'b'), k)",
  ],
  ...['ns', 'ss', 'xs'].flatMap((array) =>
    [
      'sort_array($)',
      'sort_array($, false)',
      'array_sort($)',
      'array_max($)',
      'array_min($)',
      'reverse($)',
      'slice($, k, 2)',
      'shuffle($, 1)',
      'array_contains($, get($, 1))',
      'array_position($, get($, 2))',
      'array_remove($, get($, 1))',
      'arrays_overlap(slice($, 1, 2), slice($, 3, 4))',
      'array_compact($)',
      'array_append($, get($, 0))',
      'array_insert($, k, get($, 1))',
      'array_repeat($, k)',
      'array_repeat(get($, 0), 3)',
      'flatten(array($, slice($, 2, 2)))',
      'flatten(array_repeat(if(k > 8, NULL, $), k % 3))',
      'arrays_zip($, ns, array(1, 2))',
      'zip_with($, ss, (v, t) -> struct(v, t, k))',
      'CAST($ AS ARRAY<TINYINT>)',
      'TRY_CAST($ AS ARRAY<BOOLEAN>)',
    ].map((call) => call.replaceAll('$', array)),
  ),
  ...[
    'array_distinct(ns)',
    'map(p, n, s, k)',
    "map_zip_with(map('a', n, 'b', k), map_filter(map(coalesce(p, 'x'), s), (key, v) -> k > 0), (key, l, r) -> struct(key, l, r))",
    'map_zip_with(if(k > 1, map(k, s), NULL), map(3, 1, 2, 2), (key, l, r) -> concat_ws(p, l, r))',
    "str_to_map(concat(s, u), ',', 'a')",
    "str_to_map(concat(id, '|', s, '|x=', u, '|'), '\\\\|', '=')",
    'map_from_arrays(array_distinct(array_compact(ss)), array_distinct(array_compact(ss)))',
    'map_from_arrays(ns, ss)',
    "map_from_arrays(array('a', 'b'), array(s, u))",
    'map_from_entries(arrays_zip(sequence(1, size(ss) + 1), ss))',
    'map_from_entries(array((k + 0, upper(s)), if(k = 3, NULL, (2, upper(u)))))',
    "map_concat(map('a', s), map(coalesce(p, 'x'), u), map())",
    "map_filter(map('a', n, 'b', k), (key, v) -> v > 0 OR key = p)",
    "map_filter(map('a', 1, 'b', 2), (key, v) -> v < k)",
    'transform_values(if(k > 1, map(1, s, 2, u), NULL), (key, v) -> repeat(v, key))',
    'transform_keys(map(1, s, 2, u), (key, v) -> key * k)',
    'shuffle(array_compact(ss), 1)',
    'slice(shuffle(sequence(1, 600), 1), 1, 3)',
    "shuffle(array('red', '', 'é', repeat('long', 9)), 1)",
    "shuffle(split(s, 'a'), 1)",
    'aggregate(ns, array(0), (all, v) -> array_append(all, v))',
    'array_intersect(ns, array(k, 1, 2))',
    "array_intersect(array('a', NULL, 'a', 'é'), ss)",
    'array_except(ns, array(NULL, 3))',
    'array_except(ss, slice(ss, 2, 2))',
    'array_prepend(array(1, 2), k)',
    'array_repeat(s, 400 * k)',
    'shuffle(array_compact(transform(ns, v -> v * a)), 1)',
    'mask(s)',
    "mask(s, NULL, '*', '#', '.')",
    'array_union(ss, array(p))',
    'concat(ns, array(7), ns)',
    'aggregate(ns, k, (sum, v) -> sum * 2 + v)',
    "aggregate(ss, '', (all, v) -> concat_ws(p, all, v))",
    'sequence(k, k * 2)',
    'sequence(a % 9, 5L, bigint(k))',
    'CAST(x AS DECIMAL(30, 9))',
    'array_distinct(ss)',
    'transform(ns, (v, i) -> v * k + i)',
    'transform(ss, v -> concat(v, s))',
    'transform(ns, v -> 10 DIV v)',
    'filter(ss, v -> v < s)',
    'exists(ns, v -> v > k)',
    'forall(ns, v -> v > k)',
    'transform(ns, v -> filter(ns, e -> e > v))',
  ],
  ...[
    'randstr(7, 1)',
    'randstr(900, 1)',
    'uuid(1)',
    'shuffle(array(1, 2, 3), 1)',
    'coalesce(p, u, s)',
    "CASE WHEN s = 'a' THEN u WHEN k > 2 THEN 'k' WHEN u < s THEN NULL ELSE s END",
  ],
];

/** The values that came before any error, and that error. */
function outcome(query, backend, options, batchRows = 4096) {
  const { plan, fields, session } = queryOf(sql(query, { ...options, tables: { t: table } }));
  const values = [];
  try {
    for (const { columns, length } of new Execution(backend, session.settings, batchRows).rows(plan)) {
      values.push(...valuesOf(columns[0], fields[0].type, length));
    }
    return values;
  } catch (error) {
    if (error instanceof SparkError) return error.message;
    throw error;
  }
}

describe('a vector kernel gives what the scalar body gives', () => {
  const didWork = new Set();
  beforeAll(() => {
    const { call } = Kernels.prototype;
    Kernels.prototype.call = function (name, ...rest) {
      const made = call.call(this, name, ...rest);
      if (made.nulls.includes(0)) didWork.add(name);
      return made;
    };
    return () => {
      Kernels.prototype.call = call;
    };
  });

  test.each(CALLS)('%s', (call) => {
    expect(sql(`SELECT ${call} FROM t`, { tables: { t: table } }).explain()).toContain('A vector kernel');
    const trials = [
      [`SELECT ${call} FROM t`, {}],
      [`SELECT ${call} FROM t`, { ansi: false, conf: { 'spark.sql.mapKeyDedupPolicy': 'LAST_WIN' } }, 37],
      [
        `SELECT if(rand(7) < 0.6, ${call}, NULL) FROM t WHERE id % 5 > 0`,
        { ansi: false, timeZone: 'America/St_Johns' },
      ],
      [`SELECT ${call} FROM t WHERE id % 3 = 0 LIMIT 2`, { limits: { valueSize: 1000 } }],
    ];
    for (const [query, options, batchRows] of trials) {
      expect(outcome(query, codegen, options, batchRows)).toStrictEqual(outcome(query, interpreter, options));
    }
  });

  test('and each has done rows of its own', () => {
    const all = WebAssembly.Module.exports(new WebAssembly.Module(Buffer.from(MODULE.base64, 'base64'))).map(
      ({ name }) => name,
    );
    const idle = all.filter((name) => !didWork.has(name));
    expect(idle.sort()).toEqual(['allocate', 'characters', 'gaussians', 'memory', 'reset', 'twisterAt', 'uniforms']);
  });
});

describe('stages', () => {
  test.each([
    'SELECT concat(string(10 DIV (id - 90)), upper(string(20 DIV (id - 50)))) FROM t',
    'SELECT array(int(s), 1 DIV (id - 1)) FROM t',
    "SELECT md5(string(1 DIV (id - 70))) FROM t WHERE lower(u) <> 'a' LIMIT 20",
    'SELECT concat(p, randstr(2, 1), s, uuid(2)) FROM t',
    "SELECT s LIKE 'a%' AND randstr(1, 1) < 'k' OR length(u) > 3 AND rand(2) < 0.5 FROM t",
    "SELECT CASE WHEN randstr(1, 1) < 'G' THEN length(uuid(2)) WHEN rand(3) < 0.5 THEN 1 WHEN randstr(1, 4) < 'k' THEN 2 END FROM t",
    'SELECT concat(e, s, i) FROM t LATERAL VIEW OUTER posexplode(ss) AS i, e WHERE i IS NULL OR i <> 1',
    'SELECT sum(length(concat(e, s))) FROM t LATERAL VIEW explode(sequence(1, 30)) AS e',
  ])('keep the draws and the first error of %s', (query) => {
    const expected = outcome(query, interpreter, {});
    expect(outcome(query, codegen, {})).toStrictEqual(expected);
    expect(
      outcome(
        query,
        codegenWith(() => undefined),
        {},
      ),
    ).toStrictEqual(expected);
  });

  test('take half a surrogate pair as Spark does', () => {
    const rows = from([{ s: 'a\ud83d' }]).selectExpr('hex(s) AS bytes', "s = 'a?' AS same");
    expect(rows.collect()).toEqual([{ bytes: '613F', same: true }]);
  });

  test('hold large values a few at a time', () => {
    const query =
      'SELECT sum(length(repeat(s, 300000)) + size(sequence(1, int(id % 2 + 20000)))) AS n FROM (SELECT id, randstr(9, 1) AS s FROM range(100))';
    expect(sql(query).collect()).toEqual([{ n: 100n * 2_720_000n + 50n }]);
  });

  test('do not grow the memory of WebAssembly over a long stream', () => {
    const sizeAfter = (rows) => {
      sql(`SELECT max(length(md5(u))) FROM (SELECT uuid(1) AS u FROM range(${rows}))`).collect();
      return coreKernels().bytes.length;
    };
    expect(sizeAfter(20_000)).toBe(sizeAfter(400_000));
  });
});
