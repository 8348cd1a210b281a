"""Times jobs on one thread of Spark. Each is run twice, and the second counts, so that the JVM is warm."""

import json
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[2] / "scripts"))
from real_spark import start_spark

spark = start_spark()


def run(job: dict) -> dict:
    start = time.perf_counter()
    answer = None
    if "write" in job:
        spark.sql(job["query"]).write.save(job["write"], job["format"], "overwrite", header=True)
    else:
        # With the schema given, Spark need not read a CSV file twice.
        schema = spark.sql(job["like"]).schema
        spark.read.load(job["read"], job["format"], schema, header=True).createOrReplaceTempView("t")
        answer = ",".join(map(str, spark.sql(job["query"]).first()))
    return {"seconds": time.perf_counter() - start, "answer": answer}


print(json.dumps([[run(job), run(job)][1] for job in json.loads(sys.argv[1])]))
