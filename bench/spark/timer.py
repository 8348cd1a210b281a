"""Times each query of a JSON list on one core of Spark, and prints a line of JSON for each."""

import json
import sys
import time

from pyspark.sql import SparkSession

runs, queries = int(sys.argv[1]), json.loads(sys.argv[2])
spark = (
    SparkSession.builder.master("local[1]")
    .config("spark.driver.memory", "4g")
    .config("spark.ui.enabled", "false")
    .config("spark.ui.showConsoleProgress", "false")
    .getOrCreate()
)
spark.sparkContext.setLogLevel("OFF")
for query in queries:
    times = []
    for _ in range(runs):
        start = time.perf_counter_ns()
        total = spark.sql(query).collect()[0].total
        times.append(time.perf_counter_ns() - start)
    print(json.dumps({"nanoseconds": min(times), "answer": str(total)}))
