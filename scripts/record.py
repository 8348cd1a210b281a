"""Writes real Spark's answers into conformance files. test/conformance/README.md describes the format."""

import argparse
import json
import re
from pathlib import Path

from real_spark import start_spark

ANSWER_LINE = re.compile(r"--[=:>!] ")
SETTINGS_LINE = re.compile(r"--@ ")
COMMENT = re.compile(r"--( |$)")
MAX_ROWS = 200


def quote(text: str) -> str:
    visible = json.dumps(text, ensure_ascii=False)
    return "".join(character if character.isprintable() else json.dumps(character)[1:-1] for character in visible)


def format_cell(text: str | None) -> str:
    if text is None:
        return "NULL"
    is_plain = text not in ("", "NULL") and text == text.strip() and text.isprintable()
    return text if is_plain and "|" not in text and not text.startswith('"') else quote(text)


def format_line(mark: str, cells) -> str:
    return f"--{mark} " + " | ".join(map(format_cell, cells))


def ask(spark, sql: str, settings: str) -> list[str]:
    from py4j.protocol import Py4JJavaError
    from pyspark.errors import PySparkException

    zone = re.search(r"zone=(\S+)", settings)
    spark.conf.set("spark.sql.session.timeZone", zone[1] if zone else "UTC")
    spark.conf.set("spark.sql.ansi.enabled", "ansi=off" not in settings)
    try:
        frame = spark.sql(sql)
        # The JVM's own schema, since Python cannot represent every type.
        fields = list(frame._jdf.schema().fields())
        types = [field.dataType().catalogString() for field in fields]
        as_text = [f"hex(c{i})" if name == "binary" else f"string(c{i})" for i, name in enumerate(types)]
        rows = frame.toDF(*(f"c{i}" for i in range(len(types)))).selectExpr(*as_text).collect()
    except PySparkException as error:
        condition = error.getCondition()
        return ["--! " + (condition if condition and not condition.startswith("_LEGACY") else "*")]
    except Py4JJavaError:
        return ["--! *"]
    if len(rows) > MAX_ROWS:
        raise SystemExit(f"A case may have {MAX_ROWS} rows at most; reduce this one to totals: {sql}")
    names = [format_line("=", (field.name() for field in fields))] if "names" in settings.split() else []
    return [*names, format_line(":", types), *(format_line(">", row) for row in rows)]


def record_block(spark, block: str, refresh: bool) -> str:
    lines = block.split("\n")
    question = [line for line in lines if not ANSWER_LINE.match(line)]
    query = [line for line in question if not SETTINGS_LINE.match(line)]
    while query and COMMENT.match(query[0]):
        query.pop(0)
    sql = "\n".join(query)
    if not sql or (question != lines and not refresh):
        return block
    settings = " ".join(filter(SETTINGS_LINE.match, question))
    return "\n".join(question + ask(spark, json.loads(sql) if sql.startswith('"') else sql, settings))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--refresh", action="store_true", help="ask again about cases that have an answer")
    arguments = parser.parse_args()
    spark = start_spark()
    for file in arguments.files:
        blocks = re.split(r"\n{2,}", file.read_text("utf-8").strip())
        recorded = [record_block(spark, block, arguments.refresh) for block in blocks]
        file.write_text("\n\n".join(recorded) + "\n", "utf-8")
        print(f"{file}: {sum(old != new for old, new in zip(blocks, recorded))} changed")


if __name__ == "__main__":
    main()
