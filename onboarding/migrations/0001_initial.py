import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.conf import settings
from django.db import migrations, models

import foundation.history.triggers
from foundation.migrating import FirstMigration


class Migration(FirstMigration):
    initial = True

    dependencies = [
        ("history", "0001_history"),
        ("pghistory", "0007_auto_20250421_0444"),
        ("registry", "0002_confirmations"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Comment",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "purpose",
                    models.CharField(
                        choices=[
                            ("comment", "Comment"),
                            ("internal", "Internal comment"),
                            ("question", "Question"),
                            ("answer", "Answer"),
                        ],
                        max_length=10,
                        verbose_name="purpose",
                    ),
                ),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("FSP", "Flexibility provider"),
                            ("DSO", "Distribution grid operator"),
                            ("CDSO", "Closed grid operator"),
                            ("TSO", "Transmission grid operator"),
                            ("FRP", "Flexibility requester"),
                            ("supplier", "Supplier"),
                            ("BRP", "Balance responsible party"),
                            ("regulator", "Regulator"),
                            ("operator", "Hub operator"),
                        ],
                        max_length=10,
                        verbose_name="role",
                    ),
                ),
                ("author", models.CharField(blank=True, max_length=300, verbose_name="author")),
                ("text", models.TextField(verbose_name="text")),
                ("written_at", models.DateTimeField(verbose_name="written")),
                (
                    "party",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.party",
                        verbose_name="party",
                    ),
                ),
            ],
            options={
                "verbose_name": "comment",
            },
        ),
        migrations.CreateModel(
            name="Request",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "kind",
                    models.CharField(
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
                        ],
                        max_length=20,
                        verbose_name="kind",
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("pending", "Waiting for a decision"),
                            ("questioned", "Waiting for an answer"),
                            ("approved", "Approved"),
                            ("limited", "Approved with limits"),
                            ("rejected", "Refused"),
                            ("withdrawn", "Withdrawn"),
                        ],
                        default="draft",
                        max_length=12,
                        verbose_name="state",
                    ),
                ),
                (
                    "asker_role",
                    models.CharField(
                        choices=[
                            ("FSP", "Flexibility provider"),
                            ("DSO", "Distribution grid operator"),
                            ("CDSO", "Closed grid operator"),
                            ("TSO", "Transmission grid operator"),
                            ("FRP", "Flexibility requester"),
                            ("supplier", "Supplier"),
                            ("BRP", "Balance responsible party"),
                            ("regulator", "Regulator"),
                            ("operator", "Hub operator"),
                        ],
                        max_length=10,
                        verbose_name="role of who asks",
                    ),
                ),
                (
                    "decider_role",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("FSP", "Flexibility provider"),
                            ("DSO", "Distribution grid operator"),
                            ("CDSO", "Closed grid operator"),
                            ("TSO", "Transmission grid operator"),
                            ("FRP", "Flexibility requester"),
                            ("supplier", "Supplier"),
                            ("BRP", "Balance responsible party"),
                            ("regulator", "Regulator"),
                            ("operator", "Hub operator"),
                        ],
                        max_length=10,
                        verbose_name="role of who decides",
                    ),
                ),
                ("ean", models.CharField(blank=True, db_index=True, max_length=18, verbose_name="EAN")),
                (
                    "product",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("FCR", "FCR"),
                            ("aFRR", "aFRR"),
                            ("mFRR", "mFRR"),
                            ("CRM", "CRM"),
                            ("DAID", "DA/ID"),
                            ("SDR", "SDR"),
                        ],
                        max_length=4,
                        verbose_name="product",
                    ),
                ),
                ("received_on", models.DateField(blank=True, null=True, verbose_name="received")),
                ("due_on", models.DateField(blank=True, null=True, verbose_name="due")),
                ("decided_on", models.DateField(blank=True, null=True, verbose_name="decided")),
                ("reason", models.TextField(blank=True, verbose_name="reason")),
                (
                    "asker",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.party",
                        verbose_name="asked by",
                    ),
                ),
                (
                    "assignee",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="assigned to",
                    ),
                ),
                (
                    "decider",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.party",
                        verbose_name="decided by",
                    ),
                ),
                (
                    "follows",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="onboarding.request",
                        verbose_name="follows",
                    ),
                ),
                (
                    "fsp",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.party",
                        verbose_name="FSP",
                    ),
                ),
                (
                    "head_point",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="requests",
                        to="registry.headpoint",
                        verbose_name="head point",
                    ),
                ),
            ],
            options={
                "verbose_name": "request",
                "verbose_name_plural": "requests",
            },
        ),
        migrations.CreateModel(
            name="CommentEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                (
                    "purpose",
                    models.CharField(
                        choices=[
                            ("comment", "Comment"),
                            ("internal", "Internal comment"),
                            ("question", "Question"),
                            ("answer", "Answer"),
                        ],
                        max_length=10,
                        verbose_name="purpose",
                    ),
                ),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("FSP", "Flexibility provider"),
                            ("DSO", "Distribution grid operator"),
                            ("CDSO", "Closed grid operator"),
                            ("TSO", "Transmission grid operator"),
                            ("FRP", "Flexibility requester"),
                            ("supplier", "Supplier"),
                            ("BRP", "Balance responsible party"),
                            ("regulator", "Regulator"),
                            ("operator", "Hub operator"),
                        ],
                        max_length=10,
                        verbose_name="role",
                    ),
                ),
                ("author", models.CharField(blank=True, max_length=300, verbose_name="author")),
                ("text", models.TextField(verbose_name="text")),
                ("written_at", models.DateTimeField(verbose_name="written")),
                (
                    "party",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="registry.party",
                        verbose_name="party",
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
                        to="onboarding.comment",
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
        migrations.AddField(
            model_name="comment",
            name="request",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="comments",
                to="onboarding.request",
                verbose_name="request",
            ),
        ),
        migrations.CreateModel(
            name="RequestEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                (
                    "kind",
                    models.CharField(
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
                        ],
                        max_length=20,
                        verbose_name="kind",
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("pending", "Waiting for a decision"),
                            ("questioned", "Waiting for an answer"),
                            ("approved", "Approved"),
                            ("limited", "Approved with limits"),
                            ("rejected", "Refused"),
                            ("withdrawn", "Withdrawn"),
                        ],
                        default="draft",
                        max_length=12,
                        verbose_name="state",
                    ),
                ),
                (
                    "asker_role",
                    models.CharField(
                        choices=[
                            ("FSP", "Flexibility provider"),
                            ("DSO", "Distribution grid operator"),
                            ("CDSO", "Closed grid operator"),
                            ("TSO", "Transmission grid operator"),
                            ("FRP", "Flexibility requester"),
                            ("supplier", "Supplier"),
                            ("BRP", "Balance responsible party"),
                            ("regulator", "Regulator"),
                            ("operator", "Hub operator"),
                        ],
                        max_length=10,
                        verbose_name="role of who asks",
                    ),
                ),
                (
                    "decider_role",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("FSP", "Flexibility provider"),
                            ("DSO", "Distribution grid operator"),
                            ("CDSO", "Closed grid operator"),
                            ("TSO", "Transmission grid operator"),
                            ("FRP", "Flexibility requester"),
                            ("supplier", "Supplier"),
                            ("BRP", "Balance responsible party"),
                            ("regulator", "Regulator"),
                            ("operator", "Hub operator"),
                        ],
                        max_length=10,
                        verbose_name="role of who decides",
                    ),
                ),
                ("ean", models.CharField(blank=True, max_length=18, verbose_name="EAN")),
                (
                    "product",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("FCR", "FCR"),
                            ("aFRR", "aFRR"),
                            ("mFRR", "mFRR"),
                            ("CRM", "CRM"),
                            ("DAID", "DA/ID"),
                            ("SDR", "SDR"),
                        ],
                        max_length=4,
                        verbose_name="product",
                    ),
                ),
                ("received_on", models.DateField(blank=True, null=True, verbose_name="received")),
                ("due_on", models.DateField(blank=True, null=True, verbose_name="due")),
                ("decided_on", models.DateField(blank=True, null=True, verbose_name="decided")),
                ("reason", models.TextField(blank=True, verbose_name="reason")),
                (
                    "asker",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="registry.party",
                        verbose_name="asked by",
                    ),
                ),
                (
                    "assignee",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="assigned to",
                    ),
                ),
                (
                    "decider",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="registry.party",
                        verbose_name="decided by",
                    ),
                ),
                (
                    "follows",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="onboarding.request",
                        verbose_name="follows",
                    ),
                ),
                (
                    "fsp",
                    models.ForeignKey(
                        blank=True,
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
                    "head_point",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="registry.headpoint",
                        verbose_name="head point",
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
                        to="onboarding.request",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="PoolChange",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "product",
                    models.CharField(
                        choices=[
                            ("FCR", "FCR"),
                            ("aFRR", "aFRR"),
                            ("mFRR", "mFRR"),
                            ("CRM", "CRM"),
                            ("DAID", "DA/ID"),
                            ("SDR", "SDR"),
                        ],
                        max_length=4,
                        verbose_name="product",
                    ),
                ),
                (
                    "happening",
                    models.CharField(
                        choices=[
                            ("started", "Started"),
                            ("changed", "Changed"),
                            ("requalified", "Qualified power changed"),
                            ("ended", "Ended"),
                            ("switched", "Passed to another FSP"),
                            ("removed", "Removed"),
                        ],
                        max_length=12,
                        verbose_name="change",
                    ),
                ),
                ("from_day", models.DateField(verbose_name="with effect from")),
                ("reason", models.TextField(blank=True, verbose_name="reason")),
                ("made_on", models.DateField(verbose_name="made")),
                ("frp_told", models.BooleanField(default=False)),
                (
                    "delivery_point",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.deliverypoint",
                        verbose_name="delivery point",
                    ),
                ),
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
                "verbose_name": "pool change",
                "verbose_name_plural": "pool changes",
                "indexes": [
                    models.Index(condition=models.Q(("frp_told", False)), fields=["id"], name="pool_change_untold")
                ],
            },
        ),
        migrations.AddIndex(
            model_name="request",
            index=models.Index(
                condition=models.Q(("state__in", ("pending", "questioned"))),
                fields=["decider", "due_on"],
                name="request_queue",
            ),
        ),
        migrations.AddConstraint(
            model_name="request",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("state__in", ["draft", "pending", "questioned", "approved", "limited", "rejected", "withdrawn"])
                ),
                name="request_state",
            ),
        ),
        migrations.AddConstraint(
            model_name="request",
            constraint=models.CheckConstraint(
                condition=models.Q(("decider", None), ("state__in", ("pending", "questioned")), _negated=True),
                name="request_has_a_decider",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="request",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="3aa6e8e743537d9c095acc13ee1cfbad6fc01cc1",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_e0ac9",
                    table="onboarding_request",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="request",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "kind", "state", "fsp_id", "asker_id", "asker_role", "decider_id", "decider_role", "head_point_id", "ean", "product", "follows_id", "received_on", "due_on", "assignee_id", "decided_on", "reason" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_requestevent ("id", "kind", "state", "fsp_id", "asker_id", "asker_role", "decider_id", "decider_role", "head_point_id", "ean", "product", "follows_id", "received_on", "due_on", "assignee_id", "decided_on", "reason", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "kind", "state", "fsp_id", "asker_id", "asker_role", "decider_id", "decider_role", "head_point_id", "ean", "product", "follows_id", "received_on", "due_on", "assignee_id", "decided_on", "reason" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="05a2b560f648d4eef57c30bb5a027de72327e1ee",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_1557f",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_request",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="request",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "kind", "state", "fsp_id", "asker_id", "asker_role", "decider_id", "decider_role", "head_point_id", "ean", "product", "follows_id", "received_on", "due_on", "assignee_id", "decided_on", "reason" FROM new_rows EXCEPT SELECT "id", "kind", "state", "fsp_id", "asker_id", "asker_role", "decider_id", "decider_role", "head_point_id", "ean", "product", "follows_id", "received_on", "due_on", "assignee_id", "decided_on", "reason" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_requestevent ("id", "kind", "state", "fsp_id", "asker_id", "asker_role", "decider_id", "decider_role", "head_point_id", "ean", "product", "follows_id", "received_on", "due_on", "assignee_id", "decided_on", "reason", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "kind", "state", "fsp_id", "asker_id", "asker_role", "decider_id", "decider_role", "head_point_id", "ean", "product", "follows_id", "received_on", "due_on", "assignee_id", "decided_on", "reason" FROM new_rows EXCEPT SELECT "id", "kind", "state", "fsp_id", "asker_id", "asker_role", "decider_id", "decider_role", "head_point_id", "ean", "product", "follows_id", "received_on", "due_on", "assignee_id", "decided_on", "reason" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="77aae9689538e4760601ddfb5c9ffa32e40c143e",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_b97e4",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_request",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="request",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "kind", "state", "fsp_id", "asker_id", "asker_role", "decider_id", "decider_role", "head_point_id", "ean", "product", "follows_id", "received_on", "due_on", "assignee_id", "decided_on", "reason" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_requestevent ("id", "kind", "state", "fsp_id", "asker_id", "asker_role", "decider_id", "decider_role", "head_point_id", "ean", "product", "follows_id", "received_on", "due_on", "assignee_id", "decided_on", "reason", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "kind", "state", "fsp_id", "asker_id", "asker_role", "decider_id", "decider_role", "head_point_id", "ean", "product", "follows_id", "received_on", "due_on", "assignee_id", "decided_on", "reason" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="d993e2a57a2cdba8bde9acda27c8e2ff49c7a968",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_0475a",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_request",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="commentevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_45909b_idx"),
        ),
        migrations.AddIndex(
            model_name="commentevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_e29b3d98ac76"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="commentevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="e02ccfa8e215703d2277d4f938104d00b2278df1",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_ed027",
                    table="onboarding_commentevent",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="comment",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="fd47d5ea575019694776e9de288eaf0b49dde70d",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_1e133",
                    table="onboarding_comment",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="comment",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="9f5d075985a5f98c1e7c9f9950aaecb6fb8433f8",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_87d29",
                    table="onboarding_comment",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="comment",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "request_id", "purpose", "party_id", "role", "author", "text", "written_at" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_commentevent ("id", "request_id", "purpose", "party_id", "role", "author", "text", "written_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "purpose", "party_id", "role", "author", "text", "written_at" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="9cb04db07620df9c881933633ff5cf08b3701bdb",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_6045a",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_comment",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="comment",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "request_id", "purpose", "party_id", "role", "author", "text", "written_at" FROM new_rows EXCEPT SELECT "id", "request_id", "purpose", "party_id", "role", "author", "text", "written_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_commentevent ("id", "request_id", "purpose", "party_id", "role", "author", "text", "written_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "purpose", "party_id", "role", "author", "text", "written_at" FROM new_rows EXCEPT SELECT "id", "request_id", "purpose", "party_id", "role", "author", "text", "written_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="b989ee91eccadb912228463bb335dc82405b2936",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_a177b",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_comment",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="comment",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "request_id", "purpose", "party_id", "role", "author", "text", "written_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_commentevent ("id", "request_id", "purpose", "party_id", "role", "author", "text", "written_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "purpose", "party_id", "role", "author", "text", "written_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="22704d96a3557e0f1ad9e612ec3fa631e32031e0",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_8d036",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_comment",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="requestevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_a3dd2a_idx"),
        ),
        migrations.AddIndex(
            model_name="requestevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_e863b450fce9"
            ),
        ),
        migrations.AddIndex(
            model_name="requestevent",
            index=models.Index(fields=["ean"], name="onboarding__ean_31f5ad_idx"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="requestevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="0d21f452828ca7c8edb1a36ca94501cc7ebd1596",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_f8e5a",
                    table="onboarding_requestevent",
                    when="BEFORE",
                ),
            ),
        ),
    ]
