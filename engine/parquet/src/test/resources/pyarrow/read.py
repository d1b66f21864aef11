"""Prints a Parquet file's column types and then its rows, as pyarrow reads them. Usage: python read.py FILE"""

import sys

import pyarrow.parquet as pq

table = pq.read_table(sys.argv[1], page_checksum_verification=True)
print(",".join(f"{field.name}:{field.type}" for field in table.schema))
for row in table.to_pylist():
    print(",".join(ascii(value) for value in row.values()))
