"""Writes the Parquet files of this folder. Needs pandas, pyarrow and duckdb: python make.py"""
import datetime as dt
import decimal
import os
import shutil
import uuid

import duckdb
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pyarrow.parquet.encryption as pe

os.chdir(os.path.dirname(os.path.abspath(__file__)))
SMALL = {"store_schema": False, "write_statistics": False}

posts = pd.DataFrame({
    "user": [1, 2, None, 2],  # The gap makes these floats.
    "resource": pd.Categorical(["a", "b", "b", "thé"]),
    "tags": [["tea", "milk, hot"], [], ["tea"], ["tea", None]],
    "time": pd.to_datetime(["2024-02-13 14:30:00.123456789", None, None, "1970-01-01 00:59:59.999999999"])
    .tz_localize("Etc/GMT-1"),
})
for codec in ["snappy", "gzip", "zstd", "brotli", "lz4", "none"]:
    posts.to_parquet(f"pandas-{codec}.parquet", compression=codec, **SMALL)
posts.to_parquet("pandas-v2.parquet", data_page_version="2.0", row_group_size=3, **SMALL)
posts.to_parquet("pandas-int96.parquet", use_deprecated_int96_timestamps=True, write_page_checksum=True, **SMALL)
posts.to_parquet(
    "pandas-delta.parquet", use_dictionary=False, **SMALL,
    column_encoding={"user": "BYTE_STREAM_SPLIT", "tags.list.element": "DELTA_BYTE_ARRAY", "time": "DELTA_BINARY_PACKED"},
)

pq.write_table(pa.table({
    "user": ["ann"], "resource": ["a"],
    "signed": pa.array([-(2**63) + 1], pa.int64()),
    "unsigned": pa.array([2**64 - 1], pa.uint64()),
    "unsigned32": pa.array([2**32 - 1], pa.uint32()),
    "decimal": pa.array([decimal.Decimal(10**37 + 1)], pa.decimal128(38, 0)),
    "fraction": pa.array([decimal.Decimal("-0.050")], pa.decimal128(9, 3)),
    "single": pa.array([0.1], pa.float32()),
    "rounded": [float(2**53 + 1)],
    "uuid": pa.array([uuid.UUID(int=2**127 + 10).bytes], pa.uuid()),
    "bytes": [b"\xff\x00\x01"],
    "unmarked": ["thé".encode()],
    "flag": [True],
    "day": [dt.date(1969, 7, 20)],
    "millis": pa.array([1_700_000_000_123], pa.timestamp("ms")),
    "nested": [[[1, 2], [], [3]]],
    "counts": pa.array([[("tea", 2)]], pa.map_(pa.string(), pa.int8())),
}), "types.parquet", **SMALL)

duckdb.sql("""
  COPY (
    SELECT {'id': 9007199254740993 + n, 'bio': 'x'} AS user, (n + 1)::DECIMAL(18, 2) AS item_id,
      [{'id': 7, 'name': 'bug'}, {'id': 8, 'name': 'ui'}][:n + 1] AS labels,
      TIMESTAMP '2024-02-13 13:30:00.5' AS created_at
    FROM range(2) AS numbers(n)
  ) TO 'duckdb.parquet' (COMPRESSION zstd)""")

for folder in ["duckdb-parts", "pandas-parts"]:
    shutil.rmtree(folder, ignore_errors=True)
parts = pd.DataFrame({"user": [1, 1, 2], "resource": ["a"] * 3, "tag": ["tea", "c/c++ 1%", None]})
parts.to_parquet("pandas-parts", partition_cols=["user", "tag"], basename_template="part-{i}.parquet", **SMALL)
duckdb.sql("COPY (FROM parts) TO 'duckdb-parts' (FORMAT parquet, PARTITION_BY tag)")


class NoVault(pe.KmsClient):
    def wrap_key(self, key, name):
        return key.hex()


for name, plain in [("encrypted", False), ("encrypted-column", True)]:
    config = pe.EncryptionConfiguration("k", column_keys={"k": ["secret"]}, plaintext_footer=plain)
    keys = pe.CryptoFactory(lambda _: NoVault()).file_encryption_properties(pe.KmsConnectionConfig(), config)
    table = pa.table({"user": ["ann"], "resource": ["a"], "tag": ["tea"], "secret": ["x"]})
    pq.write_table(table, f"{name}.parquet", encryption_properties=keys, **SMALL)
