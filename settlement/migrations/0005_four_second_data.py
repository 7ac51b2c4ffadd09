import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models

import foundation.history.triggers
from foundation.migrating import LargeMigration


class Migration(LargeMigration):
    dependencies = [
        ("history", "0001_history"),
        ("pghistory", "0007_auto_20250421_0444"),
        ("registry", "0005_upload_assumptions"),
        ("settlement", "0004_step_attempts"),
    ]

    operations = [
        migrations.CreateModel(
            name="ControlDay",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("day", models.DateField(verbose_name="day")),
                ("deviations", models.PositiveIntegerField(blank=True, null=True, verbose_name="deviations")),
                ("due_on", models.DateField(blank=True, null=True, verbose_name="deadline")),
                ("explanation", models.TextField(blank=True, verbose_name="explanation")),
                (
                    "fsp",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.party",
                        verbose_name="FSP",
                    ),
                ),
            ],
            options={
                "verbose_name": "control-quality report",
                "verbose_name_plural": "control-quality reports",
            },
        ),
        migrations.CreateModel(
            name="DayTrace",
            fields=[
                (
                    "report",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="trace",
                        serialize=False,
                        to="settlement.controlday",
                    ),
                ),
                ("mark", models.JSONField()),
                ("ramp_w", models.PositiveIntegerField(null=True)),
                ("data", models.BinaryField()),
            ],
        ),
        migrations.CreateModel(
            name="Booking",
            fields=[
                (
                    "activation",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="booking",
                        serialize=False,
                        to="settlement.activation",
                    ),
                ),
                (
                    "report",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="bookings", to="settlement.controlday"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="ControlDayEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("day", models.DateField(verbose_name="day")),
                ("deviations", models.PositiveIntegerField(blank=True, null=True, verbose_name="deviations")),
                ("due_on", models.DateField(blank=True, null=True, verbose_name="deadline")),
                ("explanation", models.TextField(blank=True, verbose_name="explanation")),
                (
                    "fsp",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="registry.party",
                        verbose_name="FSP",
                    ),
                ),
                (
                    "pgh_batch",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="history.batch",
                    ),
                ),
                (
                    "pgh_context",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="pghistory.context",
                    ),
                ),
                (
                    "pgh_obj",
                    models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="events",
                        to="settlement.controlday",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="PrequalificationTest",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=100, verbose_name="name")),
                ("start", models.DateTimeField(verbose_name="start")),
                ("end", models.DateTimeField(verbose_name="end")),
                ("ramp_w", models.PositiveIntegerField(blank=True, null=True, verbose_name="ramp per minute")),
                ("method", models.TextField(blank=True, verbose_name="method")),
                ("deviations", models.PositiveIntegerField(verbose_name="deviations")),
                ("made_at", models.DateTimeField(verbose_name="recorded")),
                ("kept_until", models.DateField(verbose_name="kept until")),
                ("data", models.BinaryField()),
                (
                    "fsp",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.party",
                        verbose_name="FSP",
                    ),
                ),
                (
                    "group",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.group",
                        verbose_name="group",
                    ),
                ),
            ],
            options={
                "verbose_name": "prequalification test",
                "verbose_name_plural": "prequalification tests",
            },
        ),
        migrations.CreateModel(
            name="PrequalificationTestEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("name", models.CharField(max_length=100, verbose_name="name")),
                ("start", models.DateTimeField(verbose_name="start")),
                ("end", models.DateTimeField(verbose_name="end")),
                ("ramp_w", models.PositiveIntegerField(blank=True, null=True, verbose_name="ramp per minute")),
                ("method", models.TextField(blank=True, verbose_name="method")),
                ("deviations", models.PositiveIntegerField(verbose_name="deviations")),
                ("made_at", models.DateTimeField(verbose_name="recorded")),
                ("kept_until", models.DateField(verbose_name="kept until")),
                (
                    "fsp",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="registry.party",
                        verbose_name="FSP",
                    ),
                ),
                (
                    "group",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="registry.group",
                        verbose_name="group",
                    ),
                ),
                (
                    "pgh_batch",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="history.batch",
                    ),
                ),
                (
                    "pgh_context",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="pghistory.context",
                    ),
                ),
                (
                    "pgh_obj",
                    models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="events",
                        to="settlement.prequalificationtest",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="SetpointBatch",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("day", models.DateField(db_index=True)),
                ("given", models.BinaryField()),
                ("ramp_w", models.PositiveIntegerField(null=True)),
                ("sent_at", models.DateTimeField()),
                ("sent_by", models.TextField()),
                (
                    "fsp",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.party",
                        verbose_name="FSP",
                    ),
                ),
            ],
        ),
        migrations.AddConstraint(
            model_name="controlday",
            constraint=models.UniqueConstraint(fields=("fsp", "day"), name="control_day_once"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="controlday",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="8d04c5a1fb9f4cdbb1b17809038fb57bfe7dd4f0",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_c9df7",
                    table="settlement_controlday",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="controlday",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "day", "deviations", "due_on", "explanation" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_controldayevent ("id", "fsp_id", "day", "deviations", "due_on", "explanation", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "day", "deviations", "due_on", "explanation" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="56bb0b3f5ecd70d6eb3f3a6e32b8620d1d61cd73",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_12ac2",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="settlement_controlday",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="controlday",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "day", "deviations", "due_on", "explanation" FROM new_rows EXCEPT SELECT "id", "fsp_id", "day", "deviations", "due_on", "explanation" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_controldayevent ("id", "fsp_id", "day", "deviations", "due_on", "explanation", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "day", "deviations", "due_on", "explanation" FROM new_rows EXCEPT SELECT "id", "fsp_id", "day", "deviations", "due_on", "explanation" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="40f9ab491719e3aeee585c525920fa3f7f229bc1",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_dc240",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="settlement_controlday",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="controlday",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "day", "deviations", "due_on", "explanation" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_controldayevent ("id", "fsp_id", "day", "deviations", "due_on", "explanation", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "day", "deviations", "due_on", "explanation" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="9acc9916534cb4d65e175aa0333dba3a835bbf71",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_d3743",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="settlement_controlday",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="controldayevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="settlement__pgh_bat_7c616a_idx"),
        ),
        migrations.AddIndex(
            model_name="controldayevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_fef3d1151d41"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="controldayevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="72b6ccfed79bc068c02a4152793cc03466201cdb",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_bf14e",
                    table="settlement_controldayevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="prequalificationtest",
            constraint=models.CheckConstraint(
                condition=models.Q(("start__lt", models.F("end"))), name="prequalification_in_order"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="prequalificationtest",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="51c07210f4ac0b8fb3d94bd9648756675be4ca0a",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_33e8d",
                    table="settlement_prequalificationtest",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="prequalificationtest",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "name", "group_id", "start", "end", "ramp_w", "method", "deviations", "made_at", "kept_until" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_prequalificationtestevent ("id", "fsp_id", "name", "group_id", "start", "end", "ramp_w", "method", "deviations", "made_at", "kept_until", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "name", "group_id", "start", "end", "ramp_w", "method", "deviations", "made_at", "kept_until" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="2ddaccdc72051512c1597e839cf86e6c1ee5749a",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_90796",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="settlement_prequalificationtest",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="prequalificationtest",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "name", "group_id", "start", "end", "ramp_w", "method", "deviations", "made_at", "kept_until" FROM new_rows EXCEPT SELECT "id", "fsp_id", "name", "group_id", "start", "end", "ramp_w", "method", "deviations", "made_at", "kept_until" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_prequalificationtestevent ("id", "fsp_id", "name", "group_id", "start", "end", "ramp_w", "method", "deviations", "made_at", "kept_until", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "name", "group_id", "start", "end", "ramp_w", "method", "deviations", "made_at", "kept_until" FROM new_rows EXCEPT SELECT "id", "fsp_id", "name", "group_id", "start", "end", "ramp_w", "method", "deviations", "made_at", "kept_until" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="389f09783a43eb4e5db993cda3f811078cf9e83a",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_cf328",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="settlement_prequalificationtest",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="prequalificationtest",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "name", "group_id", "start", "end", "ramp_w", "method", "deviations", "made_at", "kept_until" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_prequalificationtestevent ("id", "fsp_id", "name", "group_id", "start", "end", "ramp_w", "method", "deviations", "made_at", "kept_until", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "name", "group_id", "start", "end", "ramp_w", "method", "deviations", "made_at", "kept_until" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="f27508e6411e0711b810cfdc3cbbc8ade09b1b92",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_95188",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="settlement_prequalificationtest",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="prequalificationtestevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="settlement__pgh_bat_e8cd25_idx"),
        ),
        migrations.AddIndex(
            model_name="prequalificationtestevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_54b705bd5391"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="prequalificationtestevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="0daf351031b1f3287e97de931f36a5c826b97238",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_22f02",
                    table="settlement_prequalificationtestevent",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="setpointbatch",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update rows from % table', TG_TABLE_NAME;",
                    hash="226f2b6a069e53db9e0c879f1c62d6d32bbc7fc5",
                    operation="UPDATE",
                    pgid="pgtrigger_never_changes_f630f",
                    table="settlement_setpointbatch",
                    when="BEFORE",
                ),
            ),
        ),
    ]
