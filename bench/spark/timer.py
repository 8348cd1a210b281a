"""Runs each request of standard input on one core of Spark, and prints a line for it: see `engine.ts`."""

import json
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[2] / "scripts"))
import real_spark

# The CPU's own exp and sin stay on, as on a cluster.
real_spark.JAVA_OPTIONS = "-Duser.timezone=UTC"
spark = real_spark.start_spark()
for path in sys.argv[1:]:
    spark.read.parquet(path).createOrReplaceTempView(Path(path).stem)
for line in sys.stdin:
    task, query = json.loads(line)
    start = time.perf_counter()
    if task == "answer":
        print(",".join(map(str, spark.sql(query).first())), flush=True)
    else:
        spark.sql(query).write.format("noop").mode("overwrite").save()
        print(time.perf_counter() - start, flush=True)
