from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from metering.models import MeterDay
from tests.metering.samples import A, lines
from tests.support import factories


def quarters(ean, kw="-1,5"):
    return lines("ean;start;net_kw", f"{ean};17/06/2025 15:00;{kw}")


def test_read_prints_a_table_without_a_database(hub, write):
    done = hub.run("meter", "read", write(quarters(A)))
    assert (done.returncode, done.stdout) == (0, f"ean,start,net_kw\n{A},2025-06-17T15:00:00+02:00,-1.500\n")
    assert not list(hub.data_dir.rglob("PG_VERSION"))


def test_read_prints_no_table_for_a_file_with_problems(write):
    output, errors = StringIO(), StringIO()
    with pytest.raises(CommandError, match="The file has 1 problem"):
        call_command("meter", "read", str(write(quarters(A, "x"))), stdout=output, stderr=errors)
    assert output.getvalue() == ""
    assert "row 2, column net_kw: 'x' is not a number." in errors.getvalue()


def test_import_stores_all_files_or_none(db, write):
    known, unknown = (str(write(quarters(ean))) for ean in (factories.head_meter().ean, A))
    errors = StringIO()
    with pytest.raises(CommandError, match="nothing was stored"):
        call_command("meter", "import", known, unknown, stderr=errors)
    call_command("meter", "import", known, "--dry-run", stderr=errors)
    assert not MeterDay.objects.exists()

    call_command("meter", "import", known, stderr=errors)
    assert MeterDay.objects.count() == 1
    assert errors.getvalue().endswith("Values read: 1. Points: 1. New or changed days: 1.\n")


def test_read_says_what_it_assumed(write):
    output, errors = StringIO(), StringIO()
    file = write(lines("ean;start;net_kw", f"{A};06/03/2025 15:00;30.000"))
    call_command("meter", "read", str(file), stdout=output, stderr=errors)
    assert f"{A},2025-03-06T15:00:00+01:00,30.000" in output.getvalue()
    assert ["thirty" in errors.getvalue(), "06/03 is 6 March" in errors.getvalue()] == [True, True]
