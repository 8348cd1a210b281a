// Reproducible synthetic data: Spark gives these very rows for the same query.
// Partition p draws from seed + p, so the seeds lie further apart than there are partitions.
import { sql } from 'mini-tungsten';

sql(`
  SELECT id,
         upper(randstr(6, 1000)) AS reference,
         element_at(array('web', 'shop', 'phone'), uniform(1, 4, 2000)) AS channel,
         CAST(exp(3 + 0.6 * randn(3000)) AS DECIMAL(8, 2)) AS amount,
         date_add(DATE '2026-01-01', uniform(0, 365, 4000)) AS day
  FROM range(0, 1000000, 1, 4)
`).show(3);
