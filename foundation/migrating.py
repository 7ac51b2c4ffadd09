"""Quick ways to a new schema.

Django rebuilds all related models after every operation, which for some hundreds of them takes many seconds.
"""

from typing import Any

from django.apps import apps
from django.db import connection, migrations, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.operations.base import Operation
from django.db.migrations.state import ProjectState
from pghistory.models import Context
from pgtrigger.migrations import AddTrigger, RemoveTrigger

from foundation.partitions import ByHash, ByMonth, rebuild

_ADDITIONS = (migrations.CreateModel, migrations.AddField, migrations.AddIndex, migrations.AddConstraint, AddTrigger)
_ADJUSTMENTS = (migrations.AlterField, migrations.AlterModelOptions, RemoveTrigger)


class FirstMigration(migrations.Migration):
    """Creates each table in its final form."""

    def apply(self, project_state: ProjectState, schema_editor: Any, collect_sql: bool = False) -> ProjectState:
        if not all(isinstance(operation, _ADDITIONS) for operation in self.operations):
            raise TypeError("A first migration can only add models, fields, indexes, constraints and triggers.")
        # Without built models, an operation only edits their description.
        project_state.__dict__.pop("apps", None)
        self.mutate_state(project_state, preserve=False)
        for operation in self.operations:
            if isinstance(operation, migrations.CreateModel):
                model = project_state.apps.get_model(self.app_label, operation.name)
                if operation.allow_migrate_model(schema_editor.connection.alias, model):
                    # pgtrigger's schema editor adds the model's triggers.
                    schema_editor.create_model(model)
        return project_state


class LargeMigration(migrations.Migration):
    """Builds the models twice, before and after, and creates each new table in its final form.

    It is for what makemigrations writes, which touches a field once. Renaming and moving data need the steps between.
    """

    def apply(self, project_state: ProjectState, schema_editor: Any, collect_sql: bool = False) -> ProjectState:
        if not all(isinstance(operation, _ADDITIONS + _ADJUSTMENTS) for operation in self.operations):
            raise TypeError("A large migration can only add things, alter fields and options, and remove triggers.")
        project_state.__dict__.pop("apps", None)
        before = project_state.clone()
        self.mutate_state(project_state, preserve=False)
        new = {name for _label, name in project_state.models.keys() - before.models.keys()}
        for operation in self.operations:
            if getattr(operation, "model_name", "").lower() not in new:
                operation.database_forwards(self.app_label, schema_editor, before, project_state)
        return project_state


class Partition(Operation):
    """Partitions a table with the rows that it has. Its model stays as it is."""

    reduces_to_sql = False

    def __init__(self, table: str, scheme: ByMonth | ByHash) -> None:
        self.table, self.scheme = table, scheme

    def describe(self) -> str:
        return f"Partition {self.table} by {self.scheme}"

    def state_forwards(self, app_label: str, state: ProjectState) -> None:
        pass

    def database_forwards(self, app_label: str, schema_editor: Any, from_state: Any, to_state: Any) -> None:
        rebuild(self.table, self.scheme)

    def database_backwards(self, app_label: str, schema_editor: Any, from_state: Any, to_state: Any) -> None:
        rebuild(self.table, None)


@transaction.atomic
def create_schema() -> None:
    """Give an empty database what all migrations would, straight from the models.

    A migration's partitions and SQL follow its app's tables, unless they are `elidable`. Its Python is not run.
    """
    executor = MigrationExecutor(connection)
    plan = [migration for migration, _back in executor.migration_plan(executor.loader.graph.leaf_nodes())]
    with connection.schema_editor() as editor:
        for label in dict.fromkeys(migration.app_label for migration in plan):
            for model in apps.get_app_config(label).get_models():
                if model._meta.can_migrate(connection):
                    editor.create_model(model)
            for operation in (
                one for migration in plan if migration.app_label == label for one in migration.operations
            ):
                if isinstance(operation, migrations.RunSQL | Partition) and not operation.elidable:
                    operation.database_forwards(label, editor, ProjectState(), ProjectState())
    Context.install_pgh_attach_context_func()
    executor.recorder.ensure_schema()
    applied = [executor.recorder.Migration(app=migration.app_label, name=migration.name) for migration in plan]
    executor.recorder.migration_qs.bulk_create(applied)
