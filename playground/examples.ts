import { DEFAULTS, type Setup } from './setup.js';

export const TRILLION = '1,000,000,000,000';

const example = (title: string, sql: string, more: Partial<Setup> = {}): readonly [string, Setup] => [
  title,
  { ...DEFAULTS, sql: sql.trim(), ...more },
];

export const EXAMPLES: ReadonlyMap<string, Setup> = new Map([
  example(
    'Synthetic customers',
    `
-- Ten trillion customers. Each row is the one that Spark would make.
SELECT id,
       randstr(8) AS token,
       uniform(18, 90) AS age,
       round(142 + 20 * (rand() + rand() + rand()), 1) AS height,
       round(-40 * ln(1 - rand()), 2) AS spent,
       date_add('2024-01-01', uniform(0, 365)) AS joined
FROM range(10000000000000)`,
  ),
  example(
    'Row one trillion',
    `
-- XORShift can jump, so these rows come at once, with the same values
-- that stepping through a trillion others would reach.
SELECT id, rand() AS draw, randstr(12) AS token, uniform(1, 7) AS die
FROM range(10000000000000)`,
    { firstRow: TRILLION },
  ),
  example(
    'Partitions and seeds',
    `
-- Each partition is seeded with seed + its index. Change Partitions and see.
SELECT id, spark_partition_id() AS part, rand(7) AS draw,
       shuffle(array('a', 'b', 'c', 'd'), 7) AS shuffled
FROM range(12)`,
    { partitions: '3' },
  ),
  example(
    'Bell curves',
    `
SELECT uniform(1, 7) AS one_die,
       uniform(1, 7) + uniform(1, 7) AS two_dice,
       randn() AS normal,
       exp(randn() / 2) AS log_normal
FROM range(100000)`,
  ),
  example(
    'Estimating pi',
    `
-- Random numbers, arithmetic and the average fuse into one loop.
SELECT 4 * avg(if(x * x + y * y < 1, 1, 0)) AS pi, count(*) AS darts
FROM (SELECT rand() AS x, rand() AS y FROM range(1000000))`,
  ),
  example(
    'Exact money',
    `
-- Decimals follow Spark's rules. Where they provably fit, codegen uses doubles.
SELECT price, quantity, price * quantity AS net,
       round(price * quantity * 1.19, 2) AS gross
FROM (SELECT CAST(5 + 95 * rand() AS DECIMAL(6, 2)) AS price,
             uniform(1, 10) AS quantity
      FROM range(100000))`,
  ),
  example(
    'Sales by month',
    `
-- Groups, and a window over the groups.
SELECT trunc(day, 'MM') AS month, count(*) AS orders, median(amount) AS typical,
       sum(sum(amount)) OVER (ORDER BY trunc(day, 'MM')) AS so_far
FROM (SELECT date_add('2024-01-01', int(366 * sqrt(rand()))) AS day,
             CAST(-40 * ln(1 - rand()) AS DECIMAL(8, 2)) AS amount
      FROM range(50000))
GROUP BY month
ORDER BY month`,
  ),
  example(
    'Orders joined to customers',
    `
WITH customers AS (
  SELECT id AS customer,
         elt(1 + int(4 * rand() * rand()), 'Lyon', 'Oslo', 'Pune', 'Lima') AS city
  FROM range(1000)
), orders AS (
  SELECT id AS number, uniform(0, 1000) AS customer,
         timestamp_seconds(1717200000 + uniform(0, 2592000)) AS placed
  FROM range(20000)
)
SELECT number, customer, city, placed
FROM orders JOIN customers USING (customer)`,
  ),
  example(
    'Text, JSON and lambdas',
    `
SELECT regexp_extract(email, '@(.+)$', 1) AS domain,
       transform(split(name, ' '), word -> initcap(word)) AS words,
       to_json(named_struct('name', name, 'key', crc32(email))) AS json
FROM VALUES ('ada lovelace', 'ada@example.org'),
            ('alan turing', 'alan@example.com') AS people(name, email)`,
  ),
  example(
    'A script',
    `
-- Statements run in turn, and the last query gives the rows.
CREATE TABLE stock (item STRING, units INT) USING delta;
INSERT INTO stock VALUES ('bolts', 120), ('nuts', 45), ('hinges', 8);
MERGE INTO stock USING (VALUES ('nuts', 30), ('screws', 60)) AS delivery(item, units)
  ON stock.item = delivery.item
  WHEN MATCHED THEN UPDATE SET units = stock.units + delivery.units
  WHEN NOT MATCHED THEN INSERT *;
SELECT * FROM stock ORDER BY units DESC`,
  ),
  example(
    'An error, as Spark gives it',
    `
-- Turn ANSI off, or use try_divide, to get NULL instead.
SELECT id, 100 / (3 - id) AS share
FROM range(6)`,
  ),
]);
