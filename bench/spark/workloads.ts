/** [name, millions of rows, the column `x`, what is summed, a filter]. A total keeps both engines in one loop with no output. */
const WORKLOADS = [
  ['rand', 200, 'rand(7)', 'x'],
  ['randn', 40, 'randn(7)', 'x'],
  ['uniform', 100, 'uniform(1, 1000, 7)', 'x'],
  ['randstr', 5, 'randstr(16, 7)', 'hash(x)'],
  ['shuffle', 8, 'shuffle(sequence(1, 10), 7)', 'x[1] * 10 + x[8]'],
  ['uuid', 12, 'uuid(7)', 'hash(x)'],
  ['sample', 100, 'id', 'x', 'rand(7) < 0.1'],
  ['bigint', 300, '(id * 37 + 11) % 997', 'x'],
  [
    'branches',
    50,
    'CASE WHEN rand(7) < 0.25 THEN 0 WHEN id % 3 = 1 THEN 60 + 12 * randn(8) ELSE uniform(5, 900, 9) * 1.07D END',
    'x',
  ],
  ['decimal', 5, 'CAST(uniform(0.50, 499.99, 7) * 1.07 AS DECIMAL(10,2))', 'x'],
  ['text', 4, "concat('acct-', lpad(CAST(id AS STRING), 8, '0'), '@', lower(randstr(5, 7)), '.org')", 'hash(x)'],
  ['date', 60, "date_add(DATE'2015-06-01', uniform(0, 3000, 7))", 'month(x)'],
  ['bucket', 30, 'pmod(xxhash64(id), 100)', 'x'],
  ['hash', 100, 'pmod(hash(id, 7), 1000)', 'x'],
  ['lognormal', 5, 'round(exp(3 + 0.5 * randn(7)), 2)', 'x'],
  ['choice', 30, "element_at(array('north', 'south', 'east', 'west'), CAST(rand(7) * 4 AS INT) + 1)", 'length(x)'],
  ['timestamp', 20, 'timestamp_seconds(1700000000 + uniform(0, 31536000, 7))', 'hour(x)'],
  ['nulls', 100, 'if(rand(7) < 0.1, NULL, id % 50) * 3', 'coalesce(x, -1)'],
  ['wide bigint', 50, '(id * 2654435761 + 9007199254740993) % 1000003', 'x'],
  ['digest', 2, 'sha2(CAST(id AS STRING), 256)', 'length(x)'],
  ['wide decimal', 2, 'round(CAST(rand(7) * 1E6 AS DECIMAL(38,10)), 2)', 'x'],
  ['array sort', 5, 'sort_array(array(rand(7), rand(8), rand(9), rand(10)))', 'x[0]'],
];

export const workloads = WORKLOADS.map(([name, millions, column, term, filter]) => {
  const rows = millions * 1_000_000;
  const source = `SELECT ${column} AS x FROM range(0, ${rows}, 1, 1)${filter ? ` WHERE ${filter}` : ''}`;
  return { name, rows, sql: `SELECT sum(${term}) AS total FROM (${source})` };
});
