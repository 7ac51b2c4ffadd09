import pgtrigger
import pytest
from django.core.management import call_command
from django.db import connection, migrations
from django.db.migrations.state import ProjectState

from foundation.migrating import FirstMigration

pytestmark = pytest.mark.django_db


def test_the_migrations_match_the_models(capsys):
    call_command("makemigrations", "--check", "--dry-run")
    assert "No changes detected" in capsys.readouterr().out


def test_every_declared_trigger_is_installed():
    statuses = {trigger.get_installation_status(model)[0] for model, trigger in pgtrigger.registered()}
    assert statuses == {"INSTALLED"}


def test_a_first_migration_refuses_an_operation_that_it_would_skip():
    migration = FirstMigration("0001_initial", "foundation")
    migration.operations = [migrations.RunSQL("SELECT 1")]
    with pytest.raises(TypeError, match="can only add"):
        migration.apply(ProjectState(), connection.schema_editor())
