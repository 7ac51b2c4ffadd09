import re
from datetime import date

import psycopg
import pytest
from django.db import DatabaseError, connection, transaction

from foundation.partitions import ByHash, make_room, rebuild
from metering.models import MeterDay
from settlement.models import NoticeLine, PointVolumes

pytestmark = pytest.mark.django_db
DAYS = MeterDay._meta.db_table


def ask(sql):
    with connection.cursor() as cursor:
        cursor.execute(sql)
        return [value for (value,) in cursor.fetchall()] if cursor.description else None


def add(*days):
    make_room(DAYS, days)
    MeterDay.objects.bulk_create(MeterDay(ean=1, day=day, meter_import_id=1) for day in days)


def partitions_read(rows):
    return set(re.findall(rf" on {rows.model._meta.db_table}_(\d\d|\d{{4}}_\d\d) ", rows.explain()))


def test_each_month_gets_a_partition_and_unlikely_years_share_one():
    places = {
        "2000-01-01": "2000s",
        "2019-12-31": "2010s",
        "2020-01-01": "2020_01",
        "2024-02-29": "2024_02",
        "2024-03-01": "2024_03",
        "2059-12-31": "2059_12",
        "2060-01-01": "2060s",
        "2069-12-31": "2060s",
        "2099-12-31": "2090s",
    }
    for day in places:
        add(date.fromisoformat(day))
    assert ask(f"SELECT tableoid::regclass FROM {DAYS} ORDER BY day") == [f"{DAYS}_{end}" for end in places.values()]


@pytest.mark.parametrize(
    ("sql", "refusal"),
    [
        ("DELETE FROM {0}", "Cannot update or delete"),
        ("INSERT INTO {0} SELECT * FROM {0}", "duplicate key"),
        ("INSERT INTO {0} (ean, day, meter_import_id, net) VALUES (2, '2041-05-02', 1, 'x')", "has_every_slot"),
    ],
)
def test_a_new_partition_has_the_rules_of_its_table(sql, refusal):
    add(date(2041, 5, 1))
    with pytest.raises(DatabaseError, match=refusal):
        ask(sql.format(f"{DAYS}_2041_05"))


def test_a_query_reads_only_the_partitions_that_it_names():
    add(date(2041, 4, 30), date(2041, 5, 1), date(2041, 6, 1))
    assert partitions_read(MeterDay.objects.filter(ean=1, day__in=[date(2041, 4, 30), date(2041, 6, 1)])) == {
        "2041_04",
        "2041_06",
    }
    assert len(partitions_read(PointVolumes.objects.filter(run=5))) == 1
    assert len(partitions_read(NoticeLine.objects.filter(notice=5))) == 1
    assert len(partitions_read(NoticeLine.objects.all())) == 16


def test_a_partition_is_added_beside_readers_and_goes_with_a_rollback():
    impatient, count = "SET lock_timeout = '1s'", f"SELECT count(*) FROM {DAYS}"
    address = connection.get_connection_params() | {"cursor_factory": None}
    with psycopg.connect(**address) as earlier, psycopg.connect(**address) as later, transaction.atomic():
        earlier.execute(count)  # and keeps its transaction open
        ask(impatient)
        add(date(2042, 1, 1))
        later.execute(impatient)
        assert (later.execute(count).fetchone(), earlier.execute(count).fetchone(), ask(count)) == ((0,), (0,), [1])
        transaction.set_rollback(True)
    assert ask(f"SELECT to_regclass('{DAYS}_2042_01')") == [None]


def test_a_table_keeps_its_rows_indexes_and_keys_when_partitioned_and_when_made_whole_again():
    ask("""
        CREATE TABLE owners (id integer PRIMARY KEY);
        CREATE TABLE things (owner integer REFERENCES owners, size integer DEFAULT 4 CHECK (size > 0),
            UNIQUE (owner, size));
        CREATE INDEX large_things ON things (size) WHERE size > 10;
        INSERT INTO owners SELECT generate_series(1, 9);
        INSERT INTO things SELECT id FROM owners
    """)
    whole = """
        SELECT conname || pg_get_constraintdef(oid) FROM pg_constraint WHERE conrelid = 'things'::regclass
        UNION ALL SELECT replace(indexdef, 'ONLY ', '') FROM pg_indexes WHERE tablename = 'things'
        UNION ALL SELECT column_default FROM information_schema.columns WHERE table_name = 'things'
        UNION ALL SELECT things::text FROM things ORDER BY 1
    """
    before = ask(whole)
    for scheme, tables in ((ByHash("owner", 2), 2), (None, 1)):
        rebuild("things", scheme)
        assert ask(whole) == before
        assert ask("SELECT count(DISTINCT tableoid) FROM things") == [tables]
        assert ask("SELECT count(*) FROM pg_index WHERE NOT indisvalid") == [0]
