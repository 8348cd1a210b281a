-- The queries of docs/tutorial.md.

SELECT plan, count(*) AS users
FROM (
  SELECT CASE WHEN u < 0.7 THEN 'free' WHEN u < 0.9 THEN 'team' ELSE 'enterprise' END AS plan
  FROM (SELECT rand(1000) AS u FROM range(0, 10000, 1, 4))
)
GROUP BY plan
ORDER BY users DESC
--: string | bigint
--> free | 6919
--> team | 2105
--> enterprise | 976

SELECT id, concat(given, ' ', family) AS name, lower(concat(given, '.', family, id, '@example.com')) AS email
FROM (
  SELECT id,
    array('Amara', 'Ben', 'Chen', 'Dilek')[uniform(0, 4, 1000)] AS given,
    array('Okoye', 'Larsen', 'Ito', 'Silva', 'Novak')[uniform(0, 5, 2000)] AS family
  FROM range(0, 4, 1, 2)
)
--: bigint | string | string
--> 0 | Amara Larsen | amara.larsen0@example.com
--> 1 | Ben Larsen | ben.larsen1@example.com
--> 2 | Dilek Okoye | dilek.okoye2@example.com
--> 3 | Ben Larsen | ben.larsen3@example.com

SELECT
  round(-30 * ln(1 - rand(1000)), 1) AS wait,
  round(40000 * exp(0.5 * randn(2000))) AS income,
  round(pow(1 - rand(3000), -1 / 1.5), 2) AS size,
  1 + floor(1000 * pow(rand(4000), log2(10))) AS product
FROM range(0, 4, 1, 2)
--: double | double | double | bigint
--> 1.0 | 20299.0 | 1.63 | 1
--> 11.1 | 26540.0 | 1.15 | 8
--> 50.6 | 30574.0 | 1.14 | 996
--> 13.1 | 32691.0 | 1.05 | 61

SELECT count(*) AS people, count(age) AS with_age, min(age), max(age)
FROM (
  SELECT if(rand(2000) < 0.15, NULL, age) AS age
  FROM (SELECT uniform(18, 91, 1000) AS age FROM range(0, 10000, 1, 4))
)
--: bigint | bigint | int | int
--> 10000 | 8484 | 18 | 90

WITH customers AS (
  SELECT id AS customer_id, array('north', 'south', 'west')[uniform(0, 3, 1000)] AS region
  FROM range(0, 100, 1, 2)
), orders AS (
  SELECT id AS order_id, uniform(0, 100, 2000) AS customer_id, CAST(5 + 95 * rand(3000) AS DECIMAL(6, 2)) AS total
  FROM range(0, 5000, 1, 4)
)
SELECT region, count(DISTINCT customer_id) AS customers, count(*) AS orders, sum(total) AS revenue
FROM orders JOIN customers USING (customer_id)
GROUP BY region
ORDER BY region
--: string | bigint | bigint | decimal(16,2)
--> north | 37 | 1907 | 101779.57
--> south | 29 | 1411 | 73202.46
--> west | 34 | 1682 | 85802.04

SELECT name, u, if(u < 0.5, 'control', 'treatment') AS arm
FROM (
  SELECT name, pmod(xxhash64('checkout test', name), 1000000) / 1000000 AS u
  FROM VALUES ('amara'), ('ben'), ('amara'), ('chen') AS visits(name)
)
--: string | double | string
--> amara | 0.924135 | treatment
--> ben | 0.021456 | control
--> amara | 0.924135 | treatment
--> chen | 0.953846 | treatment

WITH tickets AS (
  SELECT id, CASE WHEN id % 50 = 0 THEN 'urgent' WHEN id % 5 = 0 THEN 'high' ELSE 'normal' END AS priority
  FROM range(0, 1000, 1, 4)
)
SELECT priority, id
FROM (SELECT *, row_number() OVER (PARTITION BY priority ORDER BY xxhash64('sample', id), id) AS place FROM tickets)
WHERE place <= 2
ORDER BY priority, id
--: string | bigint
--> high | 20
--> high | 55
--> normal | 232
--> normal | 412
--> urgent | 350
--> urgent | 400

SELECT part, count(*) AS examples, min(id) AS first_id
FROM (SELECT id, if(pmod(xxhash64('split', id), 100) < 80, 'train', 'test') AS part FROM range(0, 10000, 1, 4))
GROUP BY part
ORDER BY part DESC
--: string | bigint | bigint
--> train | 8001 | 0
--> test | 1999 | 6
