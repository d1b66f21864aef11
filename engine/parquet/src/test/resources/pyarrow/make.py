"""Writes the Parquet files in this folder with pyarrow. Run it here: python make.py"""

import datetime as dt
import uuid
from decimal import Decimal

import pyarrow as pa
import pyarrow.parquet as pq

ROWS = 300


def column(values, kind):
    """Repeats three values and a null."""
    return pa.array([[*values, None][k % 4] for k in range(ROWS)], kind)


DAYS = [dt.date(2014, 1, 2), dt.date(1959, 12, 31), dt.date(2020, 2, 29)]
MOMENTS = [dt.datetime(2014, 1, 2), dt.datetime(1959, 12, 31, 23, 59, 59), dt.datetime(2020, 2, 29, 8, 30)]
DECIMALS = [Decimal("1.50"), Decimal("-0.07"), Decimal("100.00")]
COLUMNS = {
    "list": column([[1, 2], [], [3]], pa.list_(pa.int32())),
    "struct": column([{"a": 1, "b": "x"}] * 3, pa.struct({"a": pa.int32(), "b": pa.string()})),
    "row": pa.array(range(1, ROWS + 1), pa.int32()),
    "text": column(["007", " Médicament ", "NA"], pa.string()),
    "factor": column(["Placebo", "Active", "Placebo"], pa.string()).dictionary_encode(),
    "bytes": column([b"P1", b"P12", b""], pa.binary()),
    "uuid": column([uuid.UUID(int=k).bytes for k in (1, 2, 255)], pa.binary(16)).cast(pa.uuid()),
    "int8": column([-128, 0, 127], pa.int8()),
    "int64": column([-1, 0, 2**63 - 1], pa.int64()),
    "uint32": column([0, 1, 2**32 - 1], pa.uint32()),
    "uint64": column([0, 1, 2**64 - 1], pa.uint64()),
    "decimal": column(DECIMALS, pa.decimal128(7, 2)),
    "wide": column(DECIMALS, pa.decimal128(30, 2)),
    "float": column([0.1, 72.3, float("nan")], pa.float32()),
    "double": column([0.1, 3.0, 1e-7], pa.float64()),
    "flag": column([True, False, True], pa.bool_()),
    "date": column(DAYS, pa.date32()),
    "millis": column(MOMENTS, pa.timestamp("ms")),
    "nanos": column(MOMENTS, pa.timestamp("ns")),
    "utc": column(MOMENTS, pa.timestamp("us", "UTC")),
    "time": column([dt.time(0), dt.time(8, 30), dt.time(23, 59, 59)], pa.time64("us")),
    "nothing": pa.nulls(ROWS),
}
SCHEMA = pa.schema([pa.field(name, values.type, nullable=name != "row") for name, values in COLUMNS.items()])
TABLE = pa.table(COLUMNS, SCHEMA)

ENCODINGS = {
    "row": "DELTA_BINARY_PACKED",
    "int64": "DELTA_BINARY_PACKED",
    "text": "DELTA_BYTE_ARRAY",
    "bytes": "DELTA_LENGTH_BYTE_ARRAY",
    "float": "BYTE_STREAM_SPLIT",
    "double": "BYTE_STREAM_SPLIT",
    "flag": "RLE",
}
FILES = {
    "snappy": {},
    "uncompressed": {"compression": "none"},
    "gzip-groups": {"compression": "gzip", "row_group_size": 200},
    "zstd-v2": {"compression": "zstd", "data_page_version": "2.0", "write_page_checksum": True},
    "lz4-pages": {"compression": "lz4", "use_dictionary": False, "data_page_size": 1, "write_batch_size": 128},
    "int96": {"use_deprecated_int96_timestamps": True, "store_decimal_as_integer": True},
    "deltas": {"compression": "none", "data_page_version": "2.0", "use_dictionary": False, "column_encoding": ENCODINGS},
}

for name, options in FILES.items():
    pq.write_table(TABLE, f"{name}.parquet", store_schema=False, write_statistics=False, **options)
pq.write_table(TABLE.select(["row"]).slice(0, 3), "brotli.parquet", compression="brotli")
