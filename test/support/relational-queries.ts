/** Random queries with joins, subqueries and WITH queries. Their rows do not depend on any order. */
import { XorShiftRandom } from '../../src/runtime/random/xorshift.js';

const SOURCES = [
  'SELECT * FROM VALUES (1, 2), (2, NULL), (NULL, 1), (2, 2) AS v(x, y)',
  'SELECT nullif(id, 0) AS x, id % 2 AS y FROM range(0, 4, 1, 2)',
  'SELECT nullif(id % 3, 0) AS x, count(*) AS y FROM range(5) GROUP BY 1',
  'SELECT id AS x, 1 AS y FROM range(2) UNION ALL SELECT NULL, id FROM range(3)',
  'SELECT id % 2 AS x, rank() OVER (PARTITION BY id % 2 ORDER BY id) AS y FROM range(4)',
  'SELECT id AS x, explode(array(id, 2)) AS y FROM range(3)',
  // Few rows, but enough of an estimate to have the joins reordered.
  'SELECT id % 4 AS x, id % 3 AS y FROM range(25000) WHERE id % 6007 = 0',
];

export function* relationalQueries(seed: bigint, count: number): Generator<string> {
  const random = new XorShiftRandom(seed);
  const pick = (...choices) => {
    const choice = choices[Math.floor(random.nextDouble() * choices.length)];
    return typeof choice === 'function' ? choice() : choice;
  };
  const table = () => pick(...SOURCES.map((source) => `(${source})`), 'w', 'w');
  const column = (names) => `${pick(...names)}.${pick('x', 'y')}`;
  const comparison = (names, others = names) =>
    `${pick(column(names), column(names), `${column(names)} + 1`, `coalesce(${column(names)}, 1)`)} ` +
    pick(...['=', '=', '=', '<=>', '<'].map((sign) => `${sign} ${column(others)}`), '> 0', 'IS NULL', 'IN (1, 2)');
  const condition = (names, others = names) => {
    const one = () => comparison(names, others);
    const shared = one();
    return pick(
      one,
      one,
      `${one()} AND ${one()}`,
      `${one()} OR ${one()}`,
      `NOT (${one()} OR ${one()})`,
      `(${shared} AND ${one()}) OR (${one()} AND ${shared})`,
    );
  };
  const correlated = (names) => {
    const filtered = (name) => `SELECT * FROM ${table()} ${name} WHERE ${condition(name, names)}`;
    const rows = pick(
      () => filtered('s'),
      () => filtered('s'),
      () => `${filtered('s')} ${pick('UNION ALL', 'UNION', 'EXCEPT')} ${filtered('u')}`,
      () => `${filtered('s')} ORDER BY x, y LIMIT 2`,
      () => `SELECT x, count(y) AS y FROM (${filtered('s')}) GROUP BY x`,
      () => `SELECT count(*) AS x, max(y) AS y FROM (${filtered('s')})`,
      () => `SELECT s.x, u.y FROM (${filtered('s')}) s ${pick('', 'LEFT')} JOIN ${table()} u ON ${condition('s', 'u')}`,
    );
    return `(${rows}) r`;
  };
  const scalar = (names) => `(SELECT ${pick('count(*)', 'max(x)', 'sum(y) + 1')} FROM ${correlated(names)})`;
  const predicate = (names) =>
    pick(
      () => condition(names),
      () => `${pick('', 'NOT')} EXISTS (SELECT 1 FROM ${correlated(names)})`,
      () => `${column(names)} ${pick('', 'NOT')} IN (SELECT x FROM ${pick(table, () => correlated(names))})`,
      () => `${column(names)} ${pick('=', '<')} ${scalar(names)}`,
    );
  const joined = (name, names) => {
    const type = pick('CROSS', 'INNER', 'INNER', 'INNER', 'LEFT', 'RIGHT', 'FULL');
    return `${type} JOIN ${table()} ${name} ${type === 'CROSS' ? '' : `ON ${condition(name, names)}`}`;
  };
  for (let i = 0; i < count; i++) {
    const last = pick(
      '',
      '',
      () => `${pick('SEMI', 'ANTI')} JOIN ${table()} d ON ${condition('d', 'abc')}`,
      () => `${pick('', 'LEFT')} JOIN LATERAL ${correlated('abc')}`,
    );
    const where = pick(
      () => predicate('abc'),
      () => `(${predicate('abc')}) ${pick('AND', 'OR')} (${predicate('abc')})`,
    );
    const from = `${table()} a ${joined('b', 'a')} ${joined('c', 'ab')} ${last}`;
    yield `WITH w AS (${pick(...SOURCES)}) SELECT *, ${pick('0', () => scalar('abc'))} AS v FROM ${from} WHERE ${where} ORDER BY ALL`;
  }
}
