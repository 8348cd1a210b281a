"""Starts the real Spark that the recorder, the integration tests and the benchmarks compare with."""

import logging
import os

# The CPU's own sin, cos and tan vary in the last bit. Without them, Java's Math is fdlibm on every machine.
JAVA_OPTIONS = "-XX:+UnlockDiagnosticVMOptions -XX:-UseLibmIntrinsic -Duser.timezone=UTC"


def start_spark():
    os.environ.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
    logging.disable(logging.CRITICAL)
    from pyspark.sql import SparkSession

    settings = {
        "spark.master": "local[1]",
        "spark.driver.extraJavaOptions": JAVA_OPTIONS,
        "spark.driver.memory": "2g",
        "spark.log.level": "OFF",
        "spark.sql.session.timeZone": "UTC",
        "spark.sql.shuffle.partitions": "1",
        "spark.sql.variable.substitute": "false",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
    }
    return SparkSession.builder.config(map=settings).getOrCreate()
