"""Fills in PySpark's answers for the lines of programs.jsonl that have none. test/conformance/README.md has the set-up.

A `program` is an expression that reads the same in Python and in JavaScript. With a `name`, later programs can use its
value. Otherwise it gives a DataFrame, whose `columns` and sorted `rows` are recorded, or prints, or fails.
"""

import contextlib
import io
import json
import re
from pathlib import Path

from pyspark.errors import PySparkException
from pyspark.sql import Column, SparkSession, Window, functions, types

METHODS = dict(plus="add", minus="sub", multiply="mul", divide="truediv", mod="mod", gt="gt", geq="ge", lt="lt")
METHODS.update(leq="le", equalTo="eq", notEqual="ne", and_="and", or_="or")
for method, operator in METHODS.items():
    setattr(Column, method, lambda self, other, operator=operator: getattr(self, f"__{operator}__")(other))
functions.not_ = lambda column: ~column

spark = (
    SparkSession.builder.master("local[4]")
    .config("spark.driver.extraJavaOptions", "-XX:+UnlockDiagnosticVMOptions -XX:-UseLibmIntrinsic")
    .config("spark.sql.session.timeZone", "UTC")
    .config("spark.ui.enabled", False)
    .getOrCreate()
)
scope = dict(spark=spark, F=functions, types=types, Window=Window, true=True, false=False, null=None)


def run(program):
    return eval(re.sub(r"(?<=\.)(and|or|not)(?=\()", r"\1_", program), scope)


def outcome(program):
    try:
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            frame = run(program)
        if frame is None:
            return {"printed": printed.getvalue()}
        numbered = frame.toDF(*map(str, range(len(frame.columns))))
        rows = numbered.select([numbered[name].cast("string") for name in numbered.columns]).collect()
        return {"columns": [": ".join(pair) for pair in frame.dtypes], "rows": sorted(map(list, rows), key=json.dumps)}
    except PySparkException as error:
        return {"error": error.getCondition()}
    except Exception as error:
        print(f"No answer for {program}: {str(error)[:300]}")
        return {}


path = Path(__file__).with_name("programs.jsonl")
cases = [json.loads(line) for line in path.read_text().splitlines()]
for case in cases:
    if "name" in case:
        scope[case["name"]] = run(case["program"])
    elif len(case) == 1:
        case.update(outcome(case["program"]))
path.write_text("".join(json.dumps(case, ensure_ascii=False, separators=(",", ":")) + "\n" for case in cases))
