import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models

import foundation.history.triggers


class Migration(migrations.Migration):
    dependencies = [
        ("history", "0001_history"),
        ("pghistory", "0007_auto_20250421_0444"),
        ("registry", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Confirmation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("confirmed_at", models.DateTimeField(verbose_name="confirmed")),
                (
                    "agreement",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.agreement",
                        verbose_name="agreement",
                    ),
                ),
                (
                    "text",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.document",
                        verbose_name="text",
                    ),
                ),
                (
                    "tso",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.party",
                        verbose_name="TSO",
                    ),
                ),
            ],
            options={
                "verbose_name": "confirmation of the grid user",
            },
        ),
        migrations.CreateModel(
            name="ConfirmationEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("confirmed_at", models.DateTimeField(verbose_name="confirmed")),
                (
                    "agreement",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="registry.agreement",
                        verbose_name="agreement",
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
                        to="registry.confirmation",
                    ),
                ),
                (
                    "text",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="registry.document",
                        verbose_name="text",
                    ),
                ),
                (
                    "tso",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="registry.party",
                        verbose_name="TSO",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="PaperSignature",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("signer", models.CharField(max_length=100, verbose_name="signed by")),
                ("due_on", models.DateField(verbose_name="due")),
                (
                    "verdict",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting for the TSO"),
                            ("accepted", "Accepted"),
                            ("rejected", "Rejected"),
                            ("replaced", "Replaced"),
                        ],
                        default="waiting",
                        max_length=10,
                        verbose_name="state",
                    ),
                ),
                (
                    "agreement",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.agreement",
                        verbose_name="agreement",
                    ),
                ),
                (
                    "scan",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.document",
                        verbose_name="scan",
                    ),
                ),
                (
                    "text",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.document",
                        verbose_name="text",
                    ),
                ),
            ],
            options={
                "verbose_name": "signature on paper",
            },
        ),
        migrations.CreateModel(
            name="PaperSignatureEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("signer", models.CharField(max_length=100, verbose_name="signed by")),
                ("due_on", models.DateField(verbose_name="due")),
                (
                    "verdict",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting for the TSO"),
                            ("accepted", "Accepted"),
                            ("rejected", "Rejected"),
                            ("replaced", "Replaced"),
                        ],
                        default="waiting",
                        max_length=10,
                        verbose_name="state",
                    ),
                ),
                (
                    "agreement",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="registry.agreement",
                        verbose_name="agreement",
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
                        to="registry.papersignature",
                    ),
                ),
                (
                    "scan",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="registry.document",
                        verbose_name="scan",
                    ),
                ),
                (
                    "text",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="registry.document",
                        verbose_name="text",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="confirmation",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="8f1f6102d404649e4f386960222a13e1cd8eb17d",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_533d2",
                    table="registry_confirmation",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="confirmation",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="964513637b20ab62891c1b1f0592b23de0ac0c34",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_830ab",
                    table="registry_confirmation",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="confirmation",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "agreement_id", "text_id", "tso_id", "confirmed_at" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_confirmationevent ("id", "agreement_id", "text_id", "tso_id", "confirmed_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "agreement_id", "text_id", "tso_id", "confirmed_at" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="35ab22a107cd8f9284854ab13587a99f50865a38",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_b03df",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_confirmation",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="confirmation",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "agreement_id", "text_id", "tso_id", "confirmed_at" FROM new_rows EXCEPT SELECT "id", "agreement_id", "text_id", "tso_id", "confirmed_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_confirmationevent ("id", "agreement_id", "text_id", "tso_id", "confirmed_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "agreement_id", "text_id", "tso_id", "confirmed_at" FROM new_rows EXCEPT SELECT "id", "agreement_id", "text_id", "tso_id", "confirmed_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="25f6e55050054f70be3b867740f612be706cd205",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_7bd5a",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_confirmation",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="confirmation",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "agreement_id", "text_id", "tso_id", "confirmed_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_confirmationevent ("id", "agreement_id", "text_id", "tso_id", "confirmed_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "agreement_id", "text_id", "tso_id", "confirmed_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="3d4ccc58df72884d216cffa09734d798909d8eeb",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_6b3bc",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_confirmation",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="confirmationevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_co_pgh_bat_5cf74a_idx"),
        ),
        migrations.AddIndex(
            model_name="confirmationevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_5164c771905c"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="confirmationevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="3aff56adc00b7ef4a7ea677611f6b73dc6372bc0",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_13e30",
                    table="registry_confirmationevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="papersignature",
            constraint=models.UniqueConstraint(
                condition=models.Q(("verdict", "waiting")), fields=("text",), name="one_paper_signature_waits"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="papersignature",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="5e9c58a452f64d5794a95566025cd9e6556b3052",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_82e74",
                    table="registry_papersignature",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="papersignature",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "agreement_id", "text_id", "scan_id", "signer", "due_on", "verdict" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_papersignatureevent ("id", "agreement_id", "text_id", "scan_id", "signer", "due_on", "verdict", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "agreement_id", "text_id", "scan_id", "signer", "due_on", "verdict" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="1b7a6bc53d015dbcdddfdecf2c04f8b6d299a400",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_12809",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_papersignature",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="papersignature",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "agreement_id", "text_id", "scan_id", "signer", "due_on", "verdict" FROM new_rows EXCEPT SELECT "id", "agreement_id", "text_id", "scan_id", "signer", "due_on", "verdict" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_papersignatureevent ("id", "agreement_id", "text_id", "scan_id", "signer", "due_on", "verdict", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "agreement_id", "text_id", "scan_id", "signer", "due_on", "verdict" FROM new_rows EXCEPT SELECT "id", "agreement_id", "text_id", "scan_id", "signer", "due_on", "verdict" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="e0c344ce038e1f1f69d84c433ab792ed1932a86a",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_324e7",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_papersignature",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="papersignature",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "agreement_id", "text_id", "scan_id", "signer", "due_on", "verdict" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_papersignatureevent ("id", "agreement_id", "text_id", "scan_id", "signer", "due_on", "verdict", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "agreement_id", "text_id", "scan_id", "signer", "due_on", "verdict" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="3366c494e9b6e5fa1ca11dcc1fee33c992a7eed8",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_385f2",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_papersignature",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="papersignatureevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_pa_pgh_bat_e18122_idx"),
        ),
        migrations.AddIndex(
            model_name="papersignatureevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_72e18bb67daf"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="papersignatureevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="71cdcea85689e22fd46f3d4b33cc814ffa4d6aaa",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_0cde9",
                    table="registry_papersignatureevent",
                    when="BEFORE",
                ),
            ),
        ),
    ]
