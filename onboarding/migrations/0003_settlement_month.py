import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models

import foundation.history.triggers
from foundation.migrating import LargeMigration


class Migration(LargeMigration):
    dependencies = [
        ("history", "0001_history"),
        ("onboarding", "0002_zones_from_head_points"),
        ("pghistory", "0007_auto_20250421_0444"),
    ]

    operations = [
        migrations.AlterField(
            model_name="request",
            name="kind",
            field=models.CharField(
                choices=[
                    ("ccc", "Connection contract check"),
                    ("nfs", "Network flexibility study"),
                    ("submeter", "Submeter"),
                    ("start", "Start of a service"),
                    ("change", "Change of a service"),
                    ("end", "End of a service"),
                    ("suspicion", "Suspicion"),
                    ("test", "Test by the FRP"),
                    ("combination", "Head meter and submeter together"),
                    ("unified", "Unified request"),
                    ("group", "Group"),
                    ("nrp", "Nominal reference power"),
                    ("reconsideration", "Reconsideration"),
                    ("exclusion", "Exclusion of a day"),
                ],
                max_length=20,
                verbose_name="kind",
            ),
        ),
        migrations.AlterField(
            model_name="requestevent",
            name="kind",
            field=models.CharField(
                choices=[
                    ("ccc", "Connection contract check"),
                    ("nfs", "Network flexibility study"),
                    ("submeter", "Submeter"),
                    ("start", "Start of a service"),
                    ("change", "Change of a service"),
                    ("end", "End of a service"),
                    ("suspicion", "Suspicion"),
                    ("test", "Test by the FRP"),
                    ("combination", "Head meter and submeter together"),
                    ("unified", "Unified request"),
                    ("group", "Group"),
                    ("nrp", "Nominal reference power"),
                    ("reconsideration", "Reconsideration"),
                    ("exclusion", "Exclusion of a day"),
                ],
                max_length=20,
                verbose_name="kind",
            ),
        ),
        migrations.CreateModel(
            name="Complaint",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("text", models.TextField(verbose_name="complaint")),
                ("filed_on", models.DateField(verbose_name="filed")),
                (
                    "state",
                    models.CharField(
                        choices=[("open", "Waiting for an answer"), ("upheld", "Upheld"), ("dismissed", "Not upheld")],
                        default="open",
                        max_length=10,
                        verbose_name="state",
                    ),
                ),
                ("answer", models.TextField(blank=True, verbose_name="answer")),
                ("answered_on", models.DateField(blank=True, null=True, verbose_name="answered")),
                (
                    "request",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="complaints",
                        to="onboarding.request",
                        verbose_name="request",
                    ),
                ),
            ],
            options={
                "verbose_name": "complaint",
                "verbose_name_plural": "complaints",
            },
        ),
        migrations.CreateModel(
            name="ComplaintEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("text", models.TextField(verbose_name="complaint")),
                ("filed_on", models.DateField(verbose_name="filed")),
                (
                    "state",
                    models.CharField(
                        choices=[("open", "Waiting for an answer"), ("upheld", "Upheld"), ("dismissed", "Not upheld")],
                        default="open",
                        max_length=10,
                        verbose_name="state",
                    ),
                ),
                ("answer", models.TextField(blank=True, verbose_name="answer")),
                ("answered_on", models.DateField(blank=True, null=True, verbose_name="answered")),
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
                        to="onboarding.complaint",
                    ),
                ),
                (
                    "request",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="onboarding.request",
                        verbose_name="request",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.AddConstraint(
            model_name="complaint",
            constraint=models.CheckConstraint(
                condition=models.Q(("state__in", ["open", "upheld", "dismissed"])), name="complaint_state"
            ),
        ),
        migrations.AddConstraint(
            model_name="complaint",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "open")), fields=("request",), name="one_open_complaint"
            ),
        ),
        migrations.AddConstraint(
            model_name="complaint",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("answer", ""), ("answered_on", None), ("state", "open")),
                    models.Q(
                        models.Q(("state", "open"), _negated=True),
                        models.Q(("answer", ""), _negated=True),
                        ("answered_on__isnull", False),
                    ),
                    _connector="OR",
                ),
                name="complaint_answered_whole",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="complaint",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="2e4aad7e3f84a4b0a88717a0261e5d7f1d0dff73",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_3efc7",
                    table="onboarding_complaint",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="complaint",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "request_id", "text", "filed_on", "state", "answer", "answered_on" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_complaintevent ("id", "request_id", "text", "filed_on", "state", "answer", "answered_on", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "text", "filed_on", "state", "answer", "answered_on" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="2baee67ee2330ff57d88a4bcc6506ec1a376e78a",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_551b8",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_complaint",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="complaint",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "request_id", "text", "filed_on", "state", "answer", "answered_on" FROM new_rows EXCEPT SELECT "id", "request_id", "text", "filed_on", "state", "answer", "answered_on" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_complaintevent ("id", "request_id", "text", "filed_on", "state", "answer", "answered_on", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "text", "filed_on", "state", "answer", "answered_on" FROM new_rows EXCEPT SELECT "id", "request_id", "text", "filed_on", "state", "answer", "answered_on" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="0ea1b3e29708e21a448c05340e731969a6da99eb",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_81b95",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_complaint",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="complaint",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "request_id", "text", "filed_on", "state", "answer", "answered_on" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_complaintevent ("id", "request_id", "text", "filed_on", "state", "answer", "answered_on", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "text", "filed_on", "state", "answer", "answered_on" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="d270b232bcb3c2018c746c5f8f880f1e2abae60d",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_6cec1",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_complaint",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="complaintevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_ca8c59_idx"),
        ),
        migrations.AddIndex(
            model_name="complaintevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_a07d039835bb"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="complaintevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="d5c341514e5bd69c23a791e64640deaa7b400b48",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_7554a",
                    table="onboarding_complaintevent",
                    when="BEFORE",
                ),
            ),
        ),
    ]
