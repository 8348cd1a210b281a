"""Writes real Spark's answers into a file of scripts, in place.

    python record.py scripts.sql     with pyspark 4.3
    python record.py delta.sql       with pyspark 4.2 and delta-spark 4.4.1 on the class path

`-- case NAME` starts a script, which gets a new session and an empty catalog. A semicolon at the end of a line ends a
statement. Below each statement go `--! CONDITION` for an error, or `--: columns` and a `--> row` for each row, sorted.
The result of a statement that ends in ` ;` is not recorded: it holds paths or times.
"""

import json
import os
import re
import sys
import tempfile


def answer(spark, text):
    try:
        frame = spark.sql(text)
        if not frame.columns or text.endswith(" "):
            return []
        names = [f"c{i}" for i in range(len(frame.columns))]
        rows = frame.toDF(*names).selectExpr(*(f"CAST({name} AS STRING)" for name in names)).collect()
        lines = sorted("--> " + json.dumps(list(row), ensure_ascii=False, separators=(",", ":")) for row in rows)
        return ["--: " + ", ".join(" ".join(column) for column in frame.dtypes), *lines]
    except Exception as error:
        named = re.search(r"\[([A-Z][A-Z_0-9]{5,})[.\]]", str(error))
        return ["--! " + (named[1] if named else "*")]


def contents(root):
    return {("DATABASE", row[0]) for row in root.sql("SHOW DATABASES").collect()} | {
        ("VIEW" if table.tableType == "VIEW" else "TABLE", table.name) for table in root.catalog.listTables()
    } | {("FUNCTION", row[0]) for row in root.sql("SHOW USER FUNCTIONS").collect()} | {
        ("VIEW", "global_temp." + row[1]) for row in root.sql("SHOW VIEWS IN global_temp").collect()
    }


def record(root, path, only=""):
    before = contents(root)
    scripts = []
    for name, script in re.findall(r"^-- case (.*?)\n(.*?)(?=^-- case |\Z)", open(path).read(), re.S | re.M):
        if not re.search(only, name):
            scripts.append(f"-- case {name}\n{script.strip()}\n")
            continue
        spark = root.newSession()
        spark.conf.set("spark.sql.variable.substitute", "true")
        lines = [f"-- case {name}"]
        for text in re.sub(r"^--[!:>] .*\n", "", script, flags=re.M).split(";\n"):
            if text.strip():
                lines += [text.lstrip() + ";", *answer(spark, text.lstrip())]
        scripts.append("\n".join(lines) + "\n")
        for kind, made in contents(root) - before:
            root.sql(f"DROP {kind} {made}" + (" CASCADE" if kind == "DATABASE" else ""))
    open(path, "w").write("\n".join(scripts))


if __name__ == "__main__":
    from pyspark.sql import SparkSession

    path = os.path.abspath(sys.argv[1])
    os.chdir(tempfile.mkdtemp())
    builder = SparkSession.builder.master("local[1]").config("spark.sql.session.timeZone", "UTC")
    builder.config("spark.sql.shuffle.partitions", "1").config("spark.ui.enabled", "false")
    if "delta" in os.path.basename(path):
        builder.config("spark.sql.extensions", "io.delta.sql.DeltaSparkSessionExtension")
        builder.config("spark.sql.catalog.spark_catalog", "org.apache.spark.sql.delta.catalog.DeltaCatalog")
        builder.config("spark.databricks.delta.snapshotPartitions", "1")
    spark = builder.getOrCreate()
    spark.sparkContext.setLogLevel("OFF")
    record(spark, path, *sys.argv[2:])
