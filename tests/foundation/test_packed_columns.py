import io
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pytest

from foundation.columns import Columns, Flags, Ints, Texts, Unpacked, pack


@dataclass(frozen=True, eq=False)
class Sample(Columns):
    flag: Flags
    number: Ints
    text: Texts
    rows: Ints


SAMPLE = Sample(
    flag=np.array([True, False, True]),
    number=np.array([-(2**63), 0, 2**63 - 1]),
    text=np.array(["", "Liège\n", "a.b"]),
    rows=np.arange(15, dtype=np.uint8).reshape(5, 3).T,
)
TABLES = {"some": SAMPLE, "every other": SAMPLE[::2], "7@1.5\n": SAMPLE[:1], "none": SAMPLE[:0]}


def as_numpy_archive(tables):
    archive, packed = io.BytesIO(), pa.BufferOutputStream()
    np.savez(archive, **{f"{name}.{c}": array for name, one in tables.items() for c, array in one.arrays().items()})
    with pa.CompressedOutputStream(packed, "zstd") as stream:
        stream.write(archive.getvalue())
    return bytes(packed.getvalue())


@pytest.mark.parametrize("write", [pack, as_numpy_archive])
def test_packed_tables_open_whole_also_from_the_numpy_archives_of_stored_runs(write):
    packed = Unpacked(memoryview(write(TABLES)))
    assert packed.names == set(TABLES)
    for name, table in TABLES.items():
        for column, array in packed.table(name, Sample).arrays().items():
            np.testing.assert_array_equal(array, getattr(table, column), strict=True)


def test_changing_an_unpacked_table_leaves_the_next_reading_alone():
    packed = Unpacked(pack(TABLES))
    packed.table("some", Sample).number[:] = 1
    assert packed.table("some", Sample).number.tolist() == SAMPLE.number.tolist()


def test_a_column_of_python_objects_is_refused():
    with pytest.raises(ValueError, match=r"some\.number"):
        pack({"some": Sample(SAMPLE.flag, SAMPLE.number.astype(object), SAMPLE.text, SAMPLE.rows)})
