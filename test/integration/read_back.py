"""Reads the files in a folder with Spark, DuckDB, pyarrow and Polars, and prints what each finds beside what it should.

What it should find is what it reads from the Parquet that Spark writes of the same query.
"""

import hashlib
import json
import sys
from pathlib import Path

import duckdb
import polars
import pyarrow.ipc
import pyarrow.parquet

sys.path.insert(0, str(Path(__file__).parents[2] / "scripts"))
from real_spark import start_spark

folder, query, flat, variants = Path(sys.argv[1]), sys.argv[2], sys.argv[3].split(","), sys.argv[4]
spark = start_spark()
spark.conf.set("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS")
spark.sql(query).write.parquet(str(folder / "spark"))
result = spark.read.parquet(str(folder / "spark")).orderBy("id")


def digest(values) -> str:
    return hashlib.sha256(repr(values).encode()).hexdigest()


def by_spark(frame):
    rows = frame.orderBy("id").selectExpr(*(f"string({name})" for name in frame.columns)).collect()
    fields = frame._jdf.schema().fields()
    return {
        field.name(): [field.dataType().catalogString(), digest([row[i] for row in rows])]
        for i, field in enumerate(fields)
    }


def by_duckdb(path):
    table = duckdb.read_parquet(str(path)).order("id")
    return {
        name: [str(kind), digest(table.select(f'"{name}"::VARCHAR').fetchall())]
        for name, kind in zip(table.columns, table.types)
    }


def by_pyarrow(table):
    table.validate(full=True)
    # Spark also notes which parts of a nested value are never NULL.
    return {
        name: [str(table[name].type).replace(" not null", ""), digest(table[name].to_pylist())]
        for name in table.column_names
    }


def by_polars(frame):
    # Polars takes Parquet's column of NULLs for one of the integers that it is stored as.
    frame = frame.with_columns(polars.col("^nothing$").cast(polars.Int32))
    return {name: [str(kind), digest(frame[name].to_list())] for name, kind in frame.schema.items()}


def variants_by_spark():
    frame = spark.read.parquet(str(folder / "variants.parquet")).orderBy("id")
    return [each.selectExpr("to_json(struct(*))").collect() for each in (frame, spark.sql(variants))]


def by_spark_as_text(kind, name):
    wanted = result.select(*flat)
    return [by_spark(spark.read.load(str(folder / name), kind, wanted.schema, header=True)), by_spark(wanted)]


# pyarrow has no Python value for an interval of months.
in_arrow = [name for name in result.columns if name != "months"]
sparks_arrow = by_pyarrow(result.select(*in_arrow).toArrow())
sparks_parquet = by_pyarrow(pyarrow.parquet.read_table(folder / "spark"))
print(
    json.dumps(
        {
            "Spark reads Parquet": [by_spark(spark.read.parquet(str(folder / "file.parquet"))), by_spark(result)],
            "Spark reads a folder": [by_spark(spark.read.parquet(str(folder / "parts.parquet"))), by_spark(result)],
            "Spark reads CSV": by_spark_as_text("csv", "flat.csv.gz"),
            "Spark reads JSON Lines": by_spark_as_text("json", "flat.jsonl"),
            "DuckDB reads Parquet": [by_duckdb(folder / "file.parquet"), by_duckdb(folder / "spark" / "*.parquet")],
            "pyarrow reads Parquet": [by_pyarrow(pyarrow.parquet.read_table(folder / "file.parquet")), sparks_parquet],
            "Spark reads variants": variants_by_spark(),
            "Polars reads Parquet": [
                by_polars(polars.read_parquet(folder / "file.parquet")),
                by_polars(polars.from_arrow(pyarrow.parquet.read_table(folder / "spark"))),
            ],
            "Polars reads an Arrow file": [
                by_polars(polars.read_ipc(folder / "flat.arrow")),
                by_polars(polars.from_arrow(result.select(*flat).toArrow())),
            ],
            "pyarrow reads an Arrow file": [
                by_pyarrow(pyarrow.ipc.open_file(folder / "file.arrow").read_all().select(in_arrow)),
                sparks_arrow,
            ],
            "pyarrow reads an Arrow stream": [
                by_pyarrow(pyarrow.ipc.open_stream(folder / "file.arrows").read_all().select(in_arrow)),
                sparks_arrow,
            ],
        }
    )
)
