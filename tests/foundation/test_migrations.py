import re
from collections import Counter

import pgtrigger
import pytest
from django.core.management import call_command
from django.db import DatabaseError, connection, migrations
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.state import ProjectState

from flexhub.processes.storage import migrate
from foundation.migrating import FirstMigration
from tests.support.database import empty_database

pytestmark = pytest.mark.django_db
# Without the names that PostgreSQL or Django make up, which depend on the order of the steps.
SCHEMA = r"""
    SELECT concat_ws(' ', table_name, column_name, udt_name, character_maximum_length, numeric_precision, numeric_scale,
        is_nullable, is_identity, column_default) FROM information_schema.columns WHERE table_schema = 'public'
        AND (table_name, column_name) <> ('auth_group_permissions', 'id') -- Django gives this unused key two types
    UNION ALL SELECT concat_ws(' ', conrelid::regclass, CASE WHEN contype IN ('x', 'c') THEN conname END,
        pg_get_constraintdef(oid)) FROM pg_constraint WHERE connamespace = 'public'::regnamespace
    UNION ALL SELECT regexp_replace(indexdef, 'INDEX \S+', '') FROM pg_indexes WHERE schemaname = 'public'
    UNION ALL SELECT pg_get_triggerdef(oid) FROM pg_trigger WHERE NOT tgisinternal
    UNION ALL SELECT pg_get_functiondef(oid) FROM pg_proc WHERE pronamespace = 'public'::regnamespace
    UNION ALL SELECT concat_ws(' ', relname, pg_get_partkeydef(oid), pg_get_expr(relpartbound, oid)) FROM pg_class
        WHERE relkind = 'p' OR relkind = 'r' AND relispartition
    UNION ALL SELECT concat_ws(' ', tgname, obj_description(oid, 'pg_trigger')) FROM pg_trigger
        WHERE NOT tgisinternal AND tgparentid = 0
    UNION ALL SELECT app || '.' || name FROM django_migrations
"""
# As they stood before any table was partitioned.
EARLIER_ROWS = {
    "metering_meterday": """(ean, meter_import_id, day, net)
        SELECT n % 3, n, DATE '2019-12-30' + n, convert_to(repeat(lpad(n::text, 4), 100), 'UTF8')""",
    "settlement_noticeline": "(notice_id, ean, first_quarter, last_quarter, notified_w) SELECT n, 7, n, n + 3, -n",
    "settlement_pointvolumes": """(run_id, activation_id, delivery_point_id, first_quarter, basis, reason,
        baseline_w, measured_w, limited_w, delivered_w, delivered_sum)
        SELECT n, 1, 2, 3, 0, 1, ARRAY[n, 1], ARRAY[2, n], ARRAY[3, 4], ARRAY[n, n], 2 * n""",
}


def ask(sql):
    with connection.cursor() as cursor:
        cursor.execute(sql)
        return [value for (value,) in cursor.fetchall()]


def schema():
    """Without the months' partitions, which come with their rows."""
    return Counter(line for line in ask(SCHEMA) if not re.search(r"metering_(meterday|sampleblock)_2", line))


def rows():
    return {table: ask(f"SELECT whole::text FROM {table} whole ORDER BY 1") for table in EARLIER_ROWS}


@pytest.mark.django_db(transaction=True)
def test_a_new_hub_has_the_schema_that_the_migrations_give_and_an_earlier_hub_keeps_its_rows():
    new = schema()
    with empty_database():
        MigrationExecutor(connection).migrate([("metering", "0001_initial"), ("settlement", "0001_initial")])
        for table, values in EARLIER_ROWS.items():
            assert len(ask(f"INSERT INTO {table} {values} FROM generate_series(1, 40) n RETURNING 1")) == 40
        before = rows()
        migrate()
        migrated = schema()
        assert rows() == before
        parts = ask("SELECT DISTINCT right(tableoid::regclass::text, 7) FROM metering_meterday ORDER BY 1")
        assert parts == ["2020_01", "2020_02", "y_2010s"]
        for table in EARLIER_ROWS:
            with pytest.raises(DatabaseError, match="Cannot update or delete"):
                ask(f"DELETE FROM {table}")
            with pytest.raises(DatabaseError, match="duplicate key"):
                ask(f"INSERT INTO {table} SELECT * FROM {table}")
    assert len(new) > 1000
    assert (new - migrated, migrated - new) == (Counter(), Counter())


def test_the_migrations_match_the_models(capsys):
    call_command("makemigrations", "--check", "--dry-run")
    assert "No changes detected" in capsys.readouterr().out


def test_every_declared_trigger_is_installed():
    statuses = {trigger.get_installation_status(model)[0] for model, trigger in pgtrigger.registered()}
    assert statuses == {"INSTALLED"}


def test_no_two_triggers_share_a_function_or_a_name():
    registered = pgtrigger.registered()
    assert len({trigger.get_pgid(model) for model, trigger in registered}) == len(registered)
    model, trigger = registered[0]
    with pytest.raises(KeyError, match="already used"):
        pgtrigger.Protect(name=trigger.name, operation=pgtrigger.Delete).register(model)


def test_a_first_migration_refuses_an_operation_that_it_would_skip():
    migration = FirstMigration("0001_initial", "foundation")
    migration.operations = [migrations.RunSQL("SELECT 1")]
    with pytest.raises(TypeError, match="can only add"):
        migration.apply(ProjectState(), connection.schema_editor())
