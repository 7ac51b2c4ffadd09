from collections import Counter

import pgtrigger
import pytest
from django.core.management import call_command
from django.db import connection, migrations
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
    UNION ALL SELECT app || '.' || name FROM django_migrations
"""


def schema():
    with connection.cursor() as cursor:
        cursor.execute(SCHEMA)
        return Counter(line for (line,) in cursor.fetchall())


@pytest.mark.django_db(transaction=True)
def test_a_new_hub_has_the_schema_that_the_migrations_give():
    new = schema()
    with empty_database():
        call_command("migrate", "sessions", verbosity=0, skip_checks=True)
        migrate()
        migrated = schema()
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
