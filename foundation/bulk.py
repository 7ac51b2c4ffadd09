"""NumPy columns into and out of PostgreSQL, by COPY."""

import io
from collections.abc import Mapping
from dataclasses import fields
from typing import Any, TypeVar

import numpy as np
import pyarrow as pa
import pyarrow.csv
from django.db import connection, models
from numpy.typing import NDArray

from foundation.columns import Columns, Flags, Ints, Texts

C = TypeVar("C", bound=Columns)

_ARROW_TYPES: dict[Any, Any] = {Ints: pa.int64(), Flags: pa.bool_(), Texts: pa.string()}
# PostgreSQL's binary layout and type id.
_BINARY_TYPES = {"smallint": (">i2", 21), "integer": (">i4", 23), "bigint": (">i8", 20)}
_SIGNATURE = b"PGCOPY\n\xff\r\n\0" + bytes(8)
_ROWS_PER_WRITE = 20_000


def read_columns(kind: type[C], rows: models.QuerySet[Any], **sources: Any) -> C:
    """A query's rows as a table. A column comes from the field or expression given for it, else from its namesake."""
    types = {field.name: _ARROW_TYPES[field.type] for field in fields(kind)}
    selected = {f"column_{name}": _expression(sources.get(name, name)) for name in types}
    sql, params = rows.annotate(**selected).values_list(*selected).query.sql_with_params()
    statement = f"COPY ({composed(sql, params)}) TO STDOUT WITH (FORMAT csv, HEADER)"
    text = io.BytesIO()
    with (
        connection.cursor() as cursor,
        cursor.copy(statement) as copy,
    ):
        for block in copy:
            text.write(block)
    table = pa.csv.read_csv(
        pa.BufferReader(text.getbuffer()),
        pa.csv.ReadOptions(column_names=list(types), skip_rows=1),
        convert_options=pa.csv.ConvertOptions(
            column_types=types, true_values=["t"], false_values=["f"], null_values=[]
        ),
    )
    return kind(**{name: _to_numpy(table[name]) for name in types})


def composed(sql: str, params: Any) -> str:
    """With its values quoted in. Django's debug cursor takes no parameters for a COPY."""
    return str(connection.ops.compose_sql(sql, params))  # type: ignore[attr-defined]


def _expression(source: Any) -> Any:
    if isinstance(source, models.Q):
        return models.ExpressionWrapper(source, models.BooleanField())
    return models.F(source) if isinstance(source, str) else source


def _to_numpy(column: Any) -> NDArray[Any]:
    array: NDArray[Any] = column.to_numpy()
    return array.astype(str) if column.type == pa.string() else array


def copy_integers(model: type[models.Model], count: int, values: Mapping[str, Any]) -> None:
    """Insert rows of integers and integer arrays. A value is one for all rows, or an array with an entry per row."""
    layout: list[tuple[Any, ...]] = [("fields", ">i2")]
    content: dict[str, Any] = {"fields": len(values)}
    columns = []
    for name, value in values.items():
        field: Any = model._meta.get_field(name)
        columns.append(connection.ops.quote_name(field.column))
        sql_type = field.db_type(connection)
        code, type_id = _BINARY_TYPES[sql_type.removesuffix("[]")]
        size = np.dtype(code).itemsize
        if sql_type.endswith("[]"):
            width = value.shape[1]
            # Dimensions, whether there are nulls, and the element type; then each dimension's length and first index.
            head = [1, 0, type_id, width, 1] if width else [0, 0, type_id]
            element = np.dtype([("size", ">i4"), ("value", code)])
            elements = np.empty(value.shape, element)
            elements["size"], elements["value"] = size, value
            layout += [(f"{name} head", ">i4", (len(head) + 1,)), (name, element, (width,))]
            content |= {f"{name} head": [4 * len(head) + width * element.itemsize, *head], name: elements}
        else:
            layout += [(f"{name} size", ">i4"), (name, code)]
            content |= {f"{name} size": size, name: value}
    _copy_binary(model, columns, count, layout, content)


def copy_fixed(model: type[models.Model], count: int, values: Mapping[str, tuple[str, Any]]) -> None:
    """Insert rows whose values have one length per column. Each column gives its binary layout, as a NumPy type."""
    layout: list[tuple[Any, ...]] = [("fields", ">i2")]
    content: dict[str, Any] = {"fields": len(values)}
    for name, (code, value) in values.items():
        layout += [(f"{name} size", ">i4"), (name, code)]
        content |= {f"{name} size": np.dtype(code).itemsize, name: value}
    _copy_binary(model, list(map(connection.ops.quote_name, values)), count, layout, content)


def _copy_binary(
    model: type[models.Model], columns: list[str], count: int, layout: list[tuple[Any, ...]], content: dict[str, Any]
) -> None:
    rows = np.empty(count, np.dtype(layout))
    for name, value in content.items():
        rows[name] = value
    statement = f"COPY {model._meta.db_table} ({', '.join(columns)}) FROM STDIN WITH (FORMAT binary)"
    with connection.wrap_database_errors, connection.cursor() as cursor, cursor.copy(statement) as copy:
        copy.write(_SIGNATURE)
        for start in range(0, count, _ROWS_PER_WRITE):
            copy.write(rows[start : start + _ROWS_PER_WRITE].view(np.uint8).data)
        copy.write(b"\xff\xff")
