// The rows that `spark.range(0, 12, 1, 2).randomSplit([0.7, 0.3], 42)` puts in each part.
import { range } from 'mini-tungsten';

for (const part of range(0, 12, 1, 2).randomSplit([0.7, 0.3], 42)) {
  console.log(
    part
      .collect()
      .map(({ id }) => id)
      .join(' '),
  );
}
