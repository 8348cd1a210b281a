-- A small shop's tables, made from seeds: mini-tungsten query -f examples/shop.sql
-- Spark makes the same rows, since each range says how many partitions it has.
SET customers = 200;

CREATE DATABASE shop;
USE shop;

CREATE TABLE customers USING parquet AS
SELECT id, initcap(randstr(7, 100)) AS name, elt(uniform(1, 4, 200), 'Lisbon', 'Oslo', 'Turin') AS city
FROM range(0, ${customers}, 1, 2);

CREATE TABLE products (id INT, name VARCHAR(20), price DECIMAL(6, 2), stocked BOOLEAN DEFAULT true) USING parquet;
INSERT INTO products (id, name, price) VALUES (1, 'tea', 4.2), (2, 'teapot', 27), (3, 'cup', 8.5);

CREATE TABLE orders (id BIGINT, customer BIGINT, product INT, quantity INT, day DATE) USING parquet;
INSERT INTO orders
SELECT id, uniform(0, ${customers}, 300), uniform(1, 4, 400), uniform(1, 6, 500), date_add(DATE '2026-01-01', uniform(0, 90, 600))
FROM range(0, 5000, 1, 4);

CREATE FUNCTION with_tax(net DECIMAL(12, 2)) RETURNS DECIMAL(12, 2) RETURN net * 1.2;

CREATE VIEW sales AS
SELECT o.day, c.city, p.name AS product, with_tax(o.quantity * p.price) AS amount
FROM orders o JOIN customers c ON c.id = o.customer JOIN products p ON p.id = o.product;

SELECT city, count(*) AS orders, sum(amount) AS revenue FROM sales GROUP BY city ORDER BY city;
