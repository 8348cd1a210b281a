/** A column of every type that a file can hold, with NULLs at each level, over `id`. */
const EVERY_TYPE = [
  'id',
  'id % 2 = 0 AS flag',
  'CAST(id % 200 - 100 AS TINYINT) AS tiny',
  'CAST(id % 300 * -100 AS SMALLINT) AS small',
  'nullif(CAST(id % 5 AS INT), 1) AS maybe',
  '9223372036854775807 - id AS big',
  'CAST(id / 10 AS FLOAT) AS single',
  'randn(1) AS noise',
  "element_at(array(double('NaN'), double('-inf'), -0.0D, 1e300, NULL), CAST(id % 5 + 1 AS INT)) AS odd",
  'CAST(id % 1000 - 1.5 AS DECIMAL(7, 2)) AS price',
  'CAST(id - 12345678901234567890.123 AS DECIMAL(38, 10)) AS wide',
  `element_at(array('', NULL, 'é,"😀"', ' a\\nb'), CAST(id % 4 + 1 AS INT)) AS text`,
  'randstr(6, 2) AS token',
  "CAST(repeat('ab', CAST(id % 3 AS INT)) AS BINARY) AS bytes",
  "DATE'1960-03-01' + CAST(id AS INT) AS day",
  'timestamp_micros(id * 1000123 - 2000000) AS instant',
  "TIMESTAMP_NTZ'2024-03-10 02:30:00.5' AS wall",
  'if(id % 4 = 1, NULL, slice(array(id, NULL, 3), 1, CAST(id % 4 AS INT))) AS list',
  "if(id % 3 = 0, map(), map(id, array('x', NULL), -1, NULL)) AS lookup",
  "if(id % 5 = 0, NULL, named_struct('a', nullif(id, 2), 'b', array(NULL, named_struct('c', array(1.5))))) AS record",
  "INTERVAL '1-2' YEAR TO MONTH AS months",
  "INTERVAL '1 02:03:04.5' DAY TO SECOND AS span",
  'NULL AS nothing',
];

export const everyType = (rows: number, partitions: number): string =>
  `SELECT ${EVERY_TYPE.join(', ')} FROM range(0, ${rows}, 1, ${partitions})`;

export const VARIANTS = `SELECT id, parse_json(if(id = 1, NULL, concat('{"a": [', id, ', "é"]}'))) AS v,
  array(parse_json('1.50'), NULL) AS vs FROM range(0, 3, 1, 1)`;
