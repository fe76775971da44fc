"""duckdb-load.py CSV DATABASE: a normalised load, as hyperfolk's is, but with no index.

Each kind gets a table of numbered keys, and each distinct tagging a row of numbers with its first time.
"""

import json
import sys

import duckdb

KINDS = ["user", "resource", "tag"]

csv, path = sys.argv[1:]
db = duckdb.connect(path)
db.execute("SET enable_progress_bar = false")
db.execute("CREATE TEMP TABLE given AS FROM read_csv(?)", [csv])
for kind in KINDS:
    db.execute(
        f"""CREATE TABLE {kind}s AS SELECT (row_number() OVER ())::INTEGER AS id, key
        FROM (SELECT DISTINCT given.{kind} AS key FROM given)"""
    )
ids = ", ".join(f"{kind}s.id AS {kind}_id" for kind in KINDS)
joins = " ".join(f"JOIN {kind}s ON {kind}s.key = given.{kind}" for kind in KINDS)
db.execute(f"CREATE TABLE taggings AS SELECT {ids}, min(timestamp) AS time FROM given {joins} GROUP BY ALL")
tables = {"taggings": "taggings", **{kind: f"{kind}s" for kind in KINDS}}
counts = {name: db.execute(f"SELECT count(*) FROM {table}").fetchone()[0] for name, table in tables.items()}
db.close()
print(json.dumps({"counts": counts}))
