CREATE DATABASE IF NOT EXISTS silver;

CREATE OR REPLACE TEMP VIEW latest AS
SELECT *, row_number() OVER (PARTITION BY id ORDER BY version DESC) AS age FROM raw_orders;

CREATE TABLE silver.orders USING parquet AS
SELECT id, lower(trim(city)) AS city, try_cast(total AS DECIMAL(8, 2)) AS total FROM latest WHERE age = 1;
