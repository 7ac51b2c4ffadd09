import hashlib
import random
from concurrent.futures import ThreadPoolExecutor
from datetime import date

import numpy as np
import pytest
from django.db import DatabaseError, connection, transaction

from foundation.calendar import format_quarter, quarters_of
from foundation.power import format_kw
from foundation.problems import Problems
from foundation.tables import delimited
from metering import queries
from metering.block import MISSING
from metering.files import merging, spool
from metering.models import MeterDay, MeterImport
from metering.operations import ImportOutcome
from metering.queries import day_values, latest_import_id, read_net
from metering.values import Channel, Quality
from registry.terms import Direction
from tests.metering.samples import DAYS_HEADER, A, B, day_row, lines
from tests.support.hub import eventually

DAY = date(2025, 6, 17)
EANS = np.array([int(A), int(B)])


def midnight(quality="", **kw):
    """A file about point A's first quarter."""
    header = ",".join(f"{channel}_kw" for channel in kw)
    return lines(f"ean,start,quality,{header}", f"{A},{DAY} 00:00,{quality},{','.join(map(str, kw.values()))}")


def days(*values, **fields):
    return lines(DAYS_HEADER, day_row(values, **fields))


def net(direction=Direction.COMBINED, count=1, up_to=None):
    block = read_net(EANS, [DAY], up_to_import=latest_import_id() if up_to is None else up_to)
    return [None if watts == MISSING else watts / 1000 for watts in block.net(direction)[0, :count].tolist()]


def nothing_is_stored():
    return not MeterDay.objects.exists() and latest_import_id() == 0


def test_an_import_records_who_brought_which_files(store):
    contents = days(1, 2), days(3, ean=B)
    assert store(*contents) == (ImportOutcome(values_read=3, days_stored=2, points=2), [])
    record = MeterImport.objects.get()
    assert (record.pk, record.source, record.values_read, record.days.count()) == (latest_import_id(), "a test", 3, 2)
    assert record.files[1] == {"name": "2.csv", "sha256": hashlib.sha256(contents[1].encode()).hexdigest()}


def test_an_import_that_changes_nothing_stores_nothing(store):
    store(days(1, 2))
    assert store(midnight(net=1), days("", 2), days("", ean=B)) == (ImportOutcome(2, 0, 1), [])
    assert (MeterImport.objects.count(), MeterDay.objects.count()) == (1, 1)


def test_a_correction_is_a_new_version_and_the_old_one_can_still_be_read(store):
    store(days(1, 2, 3))
    first = latest_import_id()
    store(days("", 5, 3, 6))
    assert net(count=5) == [1, 5, 3, 6, None]
    assert net(count=4, up_to=first) == [1, 2, 3, None]
    assert net(up_to=0) == [None]
    values = day_values(A, DAY, up_to_import=latest_import_id())
    assert [value.import_id == first for value in values] == [True, False, True, False]


def test_a_change_of_quality_is_a_correction_and_only_unvalidated_values_do_not_count(store):
    for quality, expected in (("unvalidated", None), ("Estimated", 1), ("validated", 1), ("unvalidated", None)):
        assert store(midnight(quality, net=1))[0].days_stored == 1
        [value] = day_values(A, DAY, up_to_import=latest_import_id())
        assert (net(), value.quality.name, value.import_id) == ([expected], quality.upper(), latest_import_id())


@pytest.mark.parametrize("step", [1, -1])
def test_a_value_stated_twice_keeps_its_best_quality(store, step):
    store(*[midnight("estimated", offtake=1), midnight("unvalidated", offtake=1, injection=2)][::step])
    assert [(value.channel, value.quality) for value in day_values(A, DAY, up_to_import=latest_import_id())] == [
        (Channel.OFFTAKE, Quality.ESTIMATED),
        (Channel.INJECTION, Quality.UNVALIDATED),
    ]


@pytest.mark.parametrize(
    ("imports", "as_offtake", "as_injection", "as_combined"),
    [
        ([{"net": -7}], -7, -7, -7),
        ([{"offtake": 5}], 5, None, None),
        ([{"injection": 2}], None, -2, None),
        ([{"offtake": 5}, {"injection": 2}], 3, 3, 3),
        ([{"offtake": 5}, {"injection": 2, "quality": "unvalidated"}], 5, None, None),
        ([{"offtake": 5, "injection": 2}, {"offtake": 6}], 4, 4, 4),
        ([{"offtake": 5, "injection": 2}, {"net": 7}], 7, 7, 7),
        ([{"net": 7}, {"offtake": 5}], 5, None, None),
        ([{"offtake": 5, "injection": 2}, {"net": 7}, {"offtake": 5}], 5, None, None),
        ([{"net": 3, "offtake": 5}, {"offtake": 5}], 3, 3, 3),
    ],
)
def test_the_newest_statement_wins_and_a_point_needs_each_direction_that_it_has(
    store, imports, as_offtake, as_injection, as_combined
):
    for values in imports:
        assert store(midnight(**values))[1] == []
    assert [net(direction)[0] for direction in Direction] == [as_offtake, as_injection, as_combined]


def test_an_injection_ean_is_stored_under_its_head_point(store):
    store(days(5, direction="offtake"), days(2, direction="injection", ean=B), known_eans={A: A, B: A})
    assert net() == [3]


def test_an_ean_that_is_not_allowed_is_a_problem_in_its_first_row(store):
    rows = [day_row([1], ean=ean) for ean in (A, B, B, "549999900000001000", "549999900000001000")]
    _outcome, problems = store(lines(DAYS_HEADER, *rows), known_eans={A: A})
    assert problems[0] == f"1.csv, row 3, column ean: EAN {B} is not in the register."
    assert ["Format the column as text" in problem for problem in problems] == [False, True]
    assert nothing_is_stored()


def test_a_disagreement_found_late_undoes_what_was_stored(store, monkeypatch):
    monkeypatch.setattr(merging, "DAYS_AT_ONCE", 1)
    outcome, problems = store(days(1), days(1, 2, ean=B), days(1, 3, ean=B))
    assert problems == [
        f"3.csv, row 2, column 2: EAN {B} has 3.000 kW at 2025-06-17T00:15:00+02:00, but 2.000 kW in 2.csv, row 2."
    ]
    assert outcome.days_stored == 0
    assert nothing_is_stored()


def test_a_trial_counts_and_stores_nothing(store):
    assert store(days(1), store=False) == (ImportOutcome(1, 1, 1), [])
    assert nothing_is_stored()


def test_the_callers_own_problems_keep_the_files_out(store):
    problems = Problems()
    problems.add("Something else is wrong.")
    assert len(store(days(1), problems=problems)[1]) == 1
    assert nothing_is_stored()


def test_no_files_are_no_import(store):
    assert store() == (ImportOutcome(0, 0, 0), [])


@pytest.mark.parametrize("model", [MeterDay, MeterImport])
def test_the_database_refuses_to_change_or_delete_what_was_imported(store, model):
    store(days(1))
    table = model._meta.db_table
    for sql in (f"DELETE FROM {table}", f"UPDATE {table} SET {'ean' if model is MeterDay else 'points'} = 1"):
        with pytest.raises(DatabaseError, match="Cannot update or delete"), transaction.atomic():
            connection.cursor().execute(sql)


def test_the_database_refuses_a_day_of_another_length(store):
    store(days(1))
    with pytest.raises(DatabaseError, match="meter_day_has_every_slot"):
        MeterDay.objects.create(ean=1, day=DAY, meter_import_id=1, offtake=bytes(384))


@pytest.mark.parametrize("seed", range(3))
def test_neither_order_nor_format_nor_chunk_sizes_change_what_is_read_back(store, monkeypatch, seed):
    monkeypatch.setattr(delimited, "BLOCK_BYTES", 4000)
    monkeypatch.setattr(spool, "GROUP_VALUES", 300 * (seed + 1))
    monkeypatch.setattr(merging, "DAYS_AT_ONCE", 3)
    monkeypatch.setattr(queries, "DAYS_AT_ONCE", 3)
    chance = random.Random(seed)
    dates = [date(2025, 3, 30), date(2025, 3, 31), DAY, date(2025, 10, 26)]
    quarters = [quarter for day in dates for quarter in quarters_of(day)]
    truth = {(ean, quarter): chance.randint(-(10**9), 10**9) for ean in (A, B) for quarter in quarters}
    narrow, wide = [], []
    for ean in (A, B):
        for day in dates:
            kw = {quarter: (format_kw(truth[ean, quarter]), chance.random()) for quarter in quarters_of(day)}
            narrow += [f"{ean},{format_quarter(quarter)},{text}" for quarter, (text, lot) in kw.items() if lot < 0.8]
            wide.append(day_row([text if lot > 0.7 else "" for text, lot in kw.values()], ean=ean, day=str(day)))
    chance.shuffle(narrow)
    files = [
        lines("ean,start,net_kw", *narrow[::2]),
        lines("ean,start,net_kw", *narrow[1::2]),
        lines(DAYS_HEADER, *wide),
    ]
    chance.shuffle(files)

    assert store(*files) == (ImportOutcome(len(truth), 8, 2), [])
    block = read_net(np.array([1, *EANS]), dates, up_to_import=latest_import_id())
    assert block.quarters.tolist() == quarters
    assert block.net(Direction.COMBINED).tolist() == [
        [truth.get((ean, quarter), MISSING) for quarter in quarters] for ean in ("1", A, B)
    ]
    assert store(*reversed(files))[0].days_stored == 0


def test_a_day_repeated_beyond_what_memory_holds_is_refused(store, monkeypatch):
    monkeypatch.setattr(spool, "GROUP_VALUES", 256)
    [problem] = store(lines(DAYS_HEADER, *[day_row([1])] * 50))[1]
    assert "repeated" in problem


@pytest.mark.parametrize(("eans", "dates", "shape"), [(EANS[:0], [DAY], (0, 96)), (EANS, [], (2, 0))])
def test_a_block_can_be_empty(db, eans, dates, shape):
    assert read_net(eans, dates, up_to_import=0).net(Direction.COMBINED).shape == shape


@pytest.mark.django_db(transaction=True)
def test_an_import_waits_for_the_one_before_and_builds_on_it(store):
    def second_import():
        try:
            return store(days("", 2))
        finally:
            connection.close()

    def someone_waits():
        with connection.cursor() as cursor:
            return cursor.execute("SELECT 1 FROM pg_locks WHERE locktype = 'advisory' AND NOT granted").fetchone()

    with ThreadPoolExecutor(1) as pool, transaction.atomic():
        store(days(1))
        first = latest_import_id()
        second = pool.submit(second_import)
        eventually(someone_waits, "the second import waits")
    assert second.result()[1] == []
    assert (net(count=2, up_to=first), net(count=2)) == ([1, None], [1, 2])
