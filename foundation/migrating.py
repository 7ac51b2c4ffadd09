"""A quick first migration."""

from typing import Any

from django.db import migrations
from django.db.migrations.state import ProjectState
from pgtrigger.migrations import AddTrigger

_ADDITIONS = (migrations.CreateModel, migrations.AddField, migrations.AddIndex, migrations.AddConstraint, AddTrigger)


class FirstMigration(migrations.Migration):
    """Creates each table in its final form.

    Django rebuilds all related models after every operation, which for some hundreds of them takes many seconds.
    """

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
