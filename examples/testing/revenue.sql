WITH orders AS (SELECT * FROM `analytics`.`stg_orders` WHERE status <> 'returned')
SELECT trunc(placed, 'MM') AS month, count(*) AS orders, sum(total) AS revenue
FROM orders
GROUP BY 1
