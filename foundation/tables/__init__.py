"""Tables in CSV and XLSX files: read as people really save them, and written so that a spreadsheet leaves them be."""

from foundation.tables import cells
from foundation.tables.reading import Column, Table, read_table
from foundation.tables.writing import write_csv, write_xlsx

TABLE_SUFFIXES = (".csv", ".xlsx")

__all__ = ["TABLE_SUFFIXES", "Column", "Table", "cells", "read_table", "write_csv", "write_xlsx"]
