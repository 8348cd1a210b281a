"""Writes one table as Parquet and Arrow, with pyarrow, Polars and DuckDB and most of their options.

Usage: python write_binary.py FOLDER ROWS SEED. Beside the files go `values.json`, which has each column's values as
this project holds them, and `files.json`, which names the columns of each file.
"""
import decimal
import json
import pathlib
import random
import sys
import uuid

import duckdb
import numpy
import polars
import pyarrow as pa
from pyarrow import compute, ipc, parquet

OUT, ROWS, r = pathlib.Path(sys.argv[1]), int(sys.argv[2]), random.Random(int(sys.argv[3]))
decimal.getcontext().prec = 80


def maybe(make, share=0.2):
    return lambda: None if r.random() < share else make()


def some(make):
    return lambda: [make() for _ in range(r.choice([0, 1, 1, 2, 5]))]


def integer(bits, is_signed=True):
    return lambda: r.getrandbits(r.choice([3, bits // 2, bits])) - (r.choice([0, 1 << bits - 1]) if is_signed else 0)


def signed(bits):
    return lambda: max(min(integer(bits)(), (1 << bits - 1) - 1), -(1 << bits - 1))


def fixed(digits, scale):
    return lambda: decimal.Decimal(r.randrange(1 - 10**digits, 10**digits) // r.choice([1, 10 ** (digits - 1)])).scaleb(-scale)


def word():
    return r.choice(["", "user", "Zoë 🎈", "x" * 120]) + r.randbytes(r.choice([0, 2, 9])).hex()


def pairs(make):
    return lambda: [(f"k{i}", make()) for i in range(r.randrange(4))]


def instant(per_second):
    return lambda: r.randrange(-(2 * 10**9) * per_second, 4 * 10**9 * per_second)


counter = iter(range(ROWS))
point = pa.struct([("a", pa.int32()), ("b", pa.list_(pa.string()))])
make_point = maybe(lambda: {"a": maybe(signed(32))(), "b": maybe(some(maybe(word)))()})
COMMON = {
    "id": (pa.int64(), lambda: next(counter)),
    "flag": (pa.bool_(), maybe(lambda: r.random() < 0.5)),
    **{f"i{bits}": (getattr(pa, f"int{bits}")(), maybe(signed(bits))) for bits in (8, 16, 32, 64)},
    **{f"u{bits}": (getattr(pa, f"uint{bits}")(), maybe(integer(bits, False))) for bits in (8, 16, 32, 64)},
    "seldom_null": (pa.int64(), maybe(lambda: r.randrange(9), 0.0005)),
    "all_null": (pa.string(), lambda: None),
    "constant": (pa.int32(), lambda: 7),
    "f32": (pa.float32(), maybe(lambda: r.randrange(-999, 999) / 8)),
    "f64": (pa.float64(), maybe(r.random)),
    "text": (pa.string(), maybe(word)),
    "city": (pa.string(), maybe(lambda: r.choice(["Oslo", "Rome", "", "Llanfairpwllgwyngyll"]))),
    "bytes": (pa.binary(), maybe(lambda: r.randbytes(r.randrange(20)))),
    **{f"d{digits}": (pa.decimal128(digits, 2), maybe(fixed(digits, 2))) for digits in (4, 9, 18, 19, 38)},
    "day": (pa.date32(), maybe(lambda: r.randrange(-9999, 30000))),
    "millis": (pa.timestamp("ms"), maybe(instant(10**3))),
    "micros": (pa.timestamp("us", "UTC"), maybe(instant(10**6))),
    "nanos": (pa.timestamp("ns"), maybe(instant(10**9))),
    "list": (pa.list_(pa.int64()), maybe(some(maybe(signed(64))))),
    "lists": (pa.list_(pa.list_(pa.bool_())), maybe(some(maybe(some(maybe(lambda: r.random() < 0.5)))))),
    "point": (point, make_point),
    "points": (pa.list_(point), maybe(some(make_point))),
}
PYARROW = {
    "map": (pa.map_(pa.string(), point), maybe(pairs(make_point))),
    "half": (pa.float16(), maybe(lambda: numpy.float16(r.randrange(-99, 99) / 4))),
    "three_bytes": (pa.binary(3), maybe(lambda: r.randbytes(3))),
    "large_text": (pa.large_string(), maybe(word)),
    "large_list": (pa.large_list(pa.string()), maybe(some(word))),
    "pair": (pa.list_(pa.int16(), 2), lambda: [1, maybe(signed(16))()]),
    "seconds": (pa.timestamp("s"), maybe(instant(1))),
    "nothing": (pa.null(), lambda: None),
    "d256": (pa.decimal256(30, 2), maybe(fixed(30, 2))),
}
ARROW = {
    "viewed_text": (pa.string_view(), maybe(word)),
    "viewed_list": (pa.list_view(pa.string()), maybe(some(maybe(word)))),
    "large_viewed_list": (pa.large_list_view(pa.int8()), maybe(some(signed(8)))),
    "d32": (pa.decimal32(9, 2), maybe(fixed(9, 2))),
    "d64": (pa.decimal64(18, 2), maybe(fixed(18, 2))),
    "span": (pa.duration("ms"), maybe(signed(32))),
    "day64": (pa.date64(), maybe(lambda: r.randrange(-9999, 30000) * 86_400_000)),
    "interval": (pa.month_day_nano_interval(), maybe(lambda: (signed(32)(), signed(32)(), signed(32)() * 1000))),
}
arrays = {name: pa.array([make() for _ in range(ROWS)], kind) for name, (kind, make) in (COMMON | PYARROW | ARROW).items()}
arrays["coded"] = arrays["city"].dictionary_encode()
arrays["coded_nulls"] = arrays["city"].dictionary_encode(null_encoding="encode")
arrays["runs"] = compute.run_end_encode(arrays["city"].sort(), run_end_type=pa.int64())
arrays["shuffled_list"] = arrays["viewed_list"].take(r.sample(range(ROWS), ROWS))
arrays["uuid"] = pa.array([maybe(lambda: str(uuid.UUID(int=r.getrandbits(128))))() for _ in range(ROWS)])
everything = pa.table(arrays)


def held(value):
    """Integers of any width are text, and bytes are hexadecimal."""
    kind, types = value.type, pa.types
    if not value.is_valid:
        return None
    if types.is_dictionary(kind) or types.is_run_end_encoded(kind):
        return held(value.value)
    if types.is_struct(kind):
        return [held(field) for field in value.values()]
    if types.is_map(kind):
        return {"keys": [held(entry[0]) for entry in value.values], "values": [held(entry[1]) for entry in value.values]}
    if types.is_nested(kind):
        return [held(item) for item in value.values]
    if types.is_timestamp(kind) or types.is_duration(kind):
        return str(value.value * 10**6 // {"s": 1, "ms": 10**3, "us": 10**6, "ns": 10**9}[kind.unit])
    if types.is_date(kind):
        return str(value.value // (86_400_000 if types.is_date64(kind) else 1))
    plain = value.as_py()
    if types.is_interval(kind):
        return {"months": str(plain.months), "days": str(plain.days), "micros": str(plain.nanoseconds // 1000)}
    if types.is_decimal(kind):
        return str(int(plain.scaleb(kind.scale)))
    if types.is_floating(kind):
        return str(int(plain)) if plain == int(plain) else float(plain)
    return str(plain) if types.is_integer(kind) else plain.hex() if isinstance(plain, bytes) else plain


files = {}


def path(name, table):
    files[name] = table.column_names
    return str(OUT / name)


common, storable = everything.select(list(COMMON)), everything.select([*COMMON, *PYARROW, "coded"])
for codec in ["none", "snappy", "gzip", "brotli", "zstd", "lz4"]:
    for version in ["1.0", "2.0"]:
        parquet.write_table(storable, path(f"pyarrow-{codec}-{version}.parquet", storable), compression=codec, data_page_version=version)

DELTAS = {"i32": "DELTA_BINARY_PACKED", "i64": "DELTA_BINARY_PACKED", "u64": "DELTA_BINARY_PACKED", "id": "DELTA_BINARY_PACKED", "flag": "RLE",
          "text": "DELTA_BYTE_ARRAY", "d38": "DELTA_BYTE_ARRAY", "bytes": "DELTA_LENGTH_BYTE_ARRAY", "list.list.element": "DELTA_BINARY_PACKED"}
SMALL = {"data_page_size": 300, "write_batch_size": 37}
for name, options in {
    "plain": {"use_dictionary": False},
    "small-pages": {**SMALL, "row_group_size": ROWS // 2 + 1, "write_page_index": True, "write_page_checksum": True},
    "full-dictionary": {**SMALL, "dictionary_pagesize_limit": 500, "data_page_version": "2.0"},
    "deltas": {"use_dictionary": False, "column_encoding": DELTAS},
    "small-deltas": {**SMALL, "use_dictionary": False, "column_encoding": DELTAS, "data_page_version": "2.0"},
    "split": {"use_dictionary": False, "use_byte_stream_split": ["f32", "f64", "i32", "i64", "half", "d19", "three_bytes"]},
    "older": {"use_deprecated_int96_timestamps": True, "use_compliant_nested_type": False, "store_decimal_as_integer": True, "write_statistics": False},
}.items():
    parquet.write_table(storable, path(f"pyarrow-{name}.parquet", storable), **options)
required = pa.table(common.select(["id", "constant"]).columns, pa.schema([pa.field("id", pa.int64(), False), pa.field("constant", pa.int32(), False)]))
parquet.write_table(required, path("pyarrow-required.parquet", required))

# Columns that have no type here come first, so that the others must be found behind them.
unions = {"sparse": pa.UnionArray.from_sparse(pa.array([0] * ROWS, pa.int8()), [arrays["text"]]),
          "dense": pa.UnionArray.from_dense(pa.array([0] * ROWS, pa.int8()), pa.array(range(ROWS), pa.int32()), [arrays["point"]])}
beside = pa.table(unions | {"time": pa.array([1] * ROWS, pa.time32("s"))} | arrays)
for name, options in {"plain": {}, "lz4": {"compression": "lz4"}, "zstd": {"compression": "zstd"}}.items():
    for ending, new in [("arrow", ipc.new_file), ("arrows", ipc.new_stream)]:
        with new(path(f"pyarrow-{name}.{ending}", everything), beside.schema, options=ipc.IpcWriteOptions(**options)) as writer:
            writer.write_table(beside, max_chunksize=ROWS - 13 if ending == "arrow" else ROWS // 3)
older = pa.table(unions | dict(zip(COMMON, common.columns)))
with ipc.new_stream(path("pyarrow-older.arrows", common), older.schema, options=ipc.IpcWriteOptions(use_legacy_format=True, metadata_version=ipc.MetadataVersion.V4)) as writer:
    writer.write_table(older)
for name, has_deltas in [("replaced", False), ("deltas", True)]:
    texts = everything.select(["text"])
    with ipc.new_stream(path(f"pyarrow-{name}.arrows", texts), pa.schema([("text", pa.dictionary(pa.int32(), pa.string()))]), options=ipc.IpcWriteOptions(emit_dictionary_deltas=has_deltas)) as writer:
        for start in range(0, ROWS, ROWS // 4):
            writer.write_batch(pa.record_batch({"text": arrays["text"][: start + ROWS // 4].dictionary_encode()[start:]}))

frame = polars.from_arrow(common).with_columns(polars.col("city").cast(polars.Categorical))
for codec in ["uncompressed", "snappy", "zstd", "lz4", "gzip"]:
    frame.write_parquet(path(f"polars-{codec}.parquet", common), compression=codec, data_page_size=r.choice([None, 2000]))
for codec in ["uncompressed", "lz4", "zstd"]:
    frame.write_ipc(path(f"polars-{codec}.arrow", common), compression=codec)
    frame.write_ipc_stream(path(f"polars-{codec}.arrows", common), compression=codec, compat_level=polars.CompatLevel.oldest())

source = everything.select([*COMMON, "map", "uuid"])
for version in ["V1", "V2"]:
    for codec in ["snappy", "zstd", "lz4", "gzip", "brotli"]:
        target = path(f"duckdb-{codec}-{version}.parquet", source)
        duckdb.sql(f"COPY (SELECT * REPLACE (uuid::UUID AS uuid) FROM source) TO '{target}' (COMPRESSION {codec}, PARQUET_VERSION {version})")

(OUT / "values.json").write_text(json.dumps({name: [held(value) for value in array] for name, array in arrays.items()}))
(OUT / "files.json").write_text(json.dumps(files))
