// Reproducible synthetic data: Spark gives these very rows for the same query.
import { sql } from 'mini-tungsten';

sql(`
  SELECT id,
         upper(randstr(6, 11)) AS reference,
         element_at(array('web', 'shop', 'phone'), uniform(1, 4, 12)) AS channel,
         CAST(exp(3 + 0.6 * randn(13)) AS DECIMAL(8, 2)) AS amount,
         date_add(DATE '2026-01-01', uniform(0, 365, 14)) AS day
  FROM range(0, 1000000, 1, 4)
`).show(3);
