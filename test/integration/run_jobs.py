"""Runs the jobs on standard input in ordinary Spark sessions, and prints for each the hashes of its rows."""

import itertools
import json
import logging
import os
import sys

os.environ.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
logging.disable(logging.CRITICAL)

from pyspark.sql import SparkSession  # noqa: E402

QUIET = {"spark.log.level": "OFF", "spark.ui.enabled": "false", "spark.ui.showConsoleProgress": "false"}


def table(spark, job):
    if "rows" in job:
        return spark.createDataFrame([(i,) for i in range(job["rows"])], "id INT")
    kind = job["path"].split(".")[-1].replace("jsonl", "json")
    return spark.read.format(kind).options(**job.get("read", {})).load(job["path"])


def run(spark, job):
    for key, value in job.get("conf", {}).items():
        spark.conf.set(key, value)
    if "rows" in job or "path" in job:
        table(spark, job).createOrReplaceTempView("t")
    frame = spark.sql(job["query"])
    parts = frame.randomSplit(job["split"], 7) if "split" in job else [frame]
    hashes = [[row[0] for row in part.selectExpr("hash(*)").collect()] for part in parts]
    for key in job.get("conf", {}):
        spark.conf.unset(key)
    return hashes


answers = []
for cores, jobs in itertools.groupby(json.load(sys.stdin), lambda job: job["cores"]):
    spark = SparkSession.builder.master(f"local[{cores}]").config(map=QUIET).getOrCreate()
    answers += [run(spark, job) for job in jobs]
    spark.stop()
print(json.dumps(answers))
