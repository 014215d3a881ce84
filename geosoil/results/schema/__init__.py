"""Every output column, defined once, and the order of the columns in each table.

The CSV files, workbook, report, app pages and docs/outputs.md all follow from this package. To add
a column, compute it in ``results/tables.py``, define it in ``columns.py``, list it at the end of
its table in ``tables.py``, and run ``python docs/make_outputs.py``.
"""

from geosoil.results.schema.columns import COLUMNS, Column, column
from geosoil.results.schema.sheet_results import sheet_label
from geosoil.results.schema.tables import TABLES, Table

__all__ = ["COLUMNS", "TABLES", "Column", "Table", "column", "sheet_label"]
