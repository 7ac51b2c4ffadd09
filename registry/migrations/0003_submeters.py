import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models

import foundation.history.triggers


class Migration(migrations.Migration):
    dependencies = [
        ("history", "0001_history"),
        ("pghistory", "0007_auto_20250421_0444"),
        ("registry", "0002_confirmations"),
    ]

    operations = [
        migrations.CreateModel(
            name="Submeter",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("virtual", models.BooleanField(default=False, verbose_name="virtual")),
                ("mid_meter", models.BooleanField(verbose_name="MID-compliant meter")),
                ("installed_on", models.DateField(verbose_name="installed")),
                (
                    "delivery_point",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="meter",
                        to="registry.deliverypoint",
                        verbose_name="delivery point",
                    ),
                ),
            ],
            options={
                "verbose_name": "submeter",
            },
        ),
        migrations.CreateModel(
            name="SubmeterEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("virtual", models.BooleanField(default=False, verbose_name="virtual")),
                ("mid_meter", models.BooleanField(verbose_name="MID-compliant meter")),
                ("installed_on", models.DateField(verbose_name="installed")),
                (
                    "delivery_point",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="registry.deliverypoint",
                        verbose_name="delivery point",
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
                        to="registry.submeter",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="submeter",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="d8a387e2a64fb80d8b2063bd9129019c79a627e8",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_36c28",
                    table="registry_submeter",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="submeter",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "delivery_point_id", "virtual", "mid_meter", "installed_on" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_submeterevent ("id", "delivery_point_id", "virtual", "mid_meter", "installed_on", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "delivery_point_id", "virtual", "mid_meter", "installed_on" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="864802e016f97d0c5b7820762b154062fbe8c30f",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_e3e77",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_submeter",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="submeter",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "delivery_point_id", "virtual", "mid_meter", "installed_on" FROM new_rows EXCEPT SELECT "id", "delivery_point_id", "virtual", "mid_meter", "installed_on" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_submeterevent ("id", "delivery_point_id", "virtual", "mid_meter", "installed_on", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "delivery_point_id", "virtual", "mid_meter", "installed_on" FROM new_rows EXCEPT SELECT "id", "delivery_point_id", "virtual", "mid_meter", "installed_on" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="8ca82d69cabd5b3c6917de9d76472a310449a66d",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_13892",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_submeter",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="submeter",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "delivery_point_id", "virtual", "mid_meter", "installed_on" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_submeterevent ("id", "delivery_point_id", "virtual", "mid_meter", "installed_on", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "delivery_point_id", "virtual", "mid_meter", "installed_on" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="5ed1db4bbb7399d8aff76cb9996e93b13d210c5d",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_10ba0",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_submeter",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="submeterevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_su_pgh_bat_326602_idx"),
        ),
        migrations.AddIndex(
            model_name="submeterevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_245f962e0761"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="submeterevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="403a15158d213b9c1a5cd867d62ad7d33d69ee60",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_fa8a7",
                    table="registry_submeterevent",
                    when="BEFORE",
                ),
            ),
        ),
    ]
