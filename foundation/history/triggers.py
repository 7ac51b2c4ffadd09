"""The triggers that write and seal history. `pgtrigger.ignore` has no hold on them."""

from typing import Any

import pghistory
import pgtrigger
from pgtrigger import compiler


class UnignorableSql(compiler.UpsertTriggerSql):
    def get_template(self) -> str:
        return super().get_template().replace("{ignore_func_name}(TG_NAME) IS TRUE", "FALSE")


class _Unignorable(pgtrigger.Trigger):
    level = pgtrigger.Statement

    def compile(self, model: Any) -> compiler.Trigger:
        return compiler.Trigger(name=self.name, sql=UnignorableSql(**super().compile(model).sql.kwargs))


class Seal(_Unignorable):
    """Refuses these statements, except an insert by another trigger."""

    name = "sealed"
    when = pgtrigger.Before
    func = "PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;"

    def __init__(self, operation: pgtrigger.Operation) -> None:
        super().__init__(operation=operation)


class Recorder(pghistory.Tracker):
    """Copies the rows of a whole statement at once, which keeps the load of a million rows quick."""

    label: str

    def setup(self, event_model: Any) -> None:
        model = event_model.pgh_tracked_model
        kept = {field.name for field in event_model._meta.fields}
        columns = ", ".join(f'"{field.column}"' for field in model._meta.fields if field.name in kept)
        old, new = f"SELECT {columns} FROM old_rows", f"SELECT {columns} FROM new_rows"
        operation, tables, rows = {
            "insert": (pgtrigger.Insert, {"new": "new_rows"}, new),
            # A join of old and new rows would run under a cached plan, which can turn quadratic.
            "update": (pgtrigger.Update, {"old": "old_rows", "new": "new_rows"}, f"{new} EXCEPT {old}"),
            "delete": (pgtrigger.Delete, {"old": "old_rows"}, old),
        }[self.label]
        body = f"""
            _batch := history_add_batch(TG_TABLE_NAME, '{self.label}', (SELECT count(*) FROM ({rows}) r));
            IF _batch.id IS NOT NULL THEN
                INSERT INTO {event_model._meta.db_table}
                    ({columns}, pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at)
                SELECT r.*, r."{model._meta.pk.column}", _batch.label, _batch.id, _batch.context_id, _batch.created_at
                FROM ({rows}) r;
            END IF;
            RETURN NULL;
        """
        trigger = _Unignorable(
            name=f"record_{self.label}",
            when=pgtrigger.After,
            operation=operation,
            referencing=pgtrigger.Referencing(**tables),
            declare=[("_batch", "history_batch")],
            func=" ".join(body.split()),
        )
        pgtrigger.register(trigger)(model)
