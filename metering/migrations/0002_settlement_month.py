import django.db.models.deletion
import django.db.models.functions.datetime
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models

import foundation.history.triggers
from foundation.migrating import LargeMigration


class Migration(LargeMigration):
    dependencies = [
        ("history", "0001_history"),
        ("metering", "0001_initial"),
        ("pghistory", "0007_auto_20250421_0444"),
        ("registry", "0003_submeters"),
    ]

    operations = [
        migrations.CreateModel(
            name="Derivation",
            fields=[
                ("ean", models.BigIntegerField(primary_key=True, serialize=False)),
                ("formula", models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name="MeterImportEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                (
                    "imported_at",
                    models.DateTimeField(
                        db_default=django.db.models.functions.datetime.Now(), verbose_name="imported at"
                    ),
                ),
                ("source", models.TextField(verbose_name="imported by")),
                ("values_read", models.BigIntegerField(verbose_name="values read")),
                ("days_stored", models.BigIntegerField(verbose_name="days stored")),
                ("points", models.IntegerField(verbose_name="points")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="MeterMonth",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "month", "ean", blank=True, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("month", models.DateField()),
                ("ean", models.BigIntegerField()),
                ("counts", models.BinaryField()),
                ("offtake_watts", models.BigIntegerField()),
                ("injection_watts", models.BigIntegerField()),
                ("combined_watts", models.BigIntegerField()),
                ("offtake_quarters", models.SmallIntegerField()),
                ("injection_quarters", models.SmallIntegerField()),
                ("combined_quarters", models.SmallIntegerField()),
            ],
        ),
        migrations.AlterModelOptions(
            name="meterimport",
            options={"verbose_name": "meter import"},
        ),
        migrations.AddField(
            model_name="meterimport",
            name="party",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="grid operator",
            ),
        ),
        migrations.AddField(
            model_name="meterimport",
            name="sent_by",
            field=models.TextField(blank=True, default="", verbose_name="sent by"),
        ),
        migrations.AddField(
            model_name="meterimport",
            name="summarised",
            field=models.BooleanField(default=False),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="meterimport",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="ba3e7b9c2c9cfb7d6626c4682bb051a68e08bb7b",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_771b9",
                    table="metering_meterimport",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="meterimport",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "imported_at", "source", "values_read", "days_stored", "points", "party_id" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO metering_meterimportevent ("id", "imported_at", "source", "values_read", "days_stored", "points", "party_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "imported_at", "source", "values_read", "days_stored", "points", "party_id" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="b0a786d4cee388a4b7f531cf936ac01163612537",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_90a23",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="metering_meterimport",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="meterimport",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "imported_at", "source", "values_read", "days_stored", "points", "party_id" FROM new_rows EXCEPT SELECT "id", "imported_at", "source", "values_read", "days_stored", "points", "party_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO metering_meterimportevent ("id", "imported_at", "source", "values_read", "days_stored", "points", "party_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "imported_at", "source", "values_read", "days_stored", "points", "party_id" FROM new_rows EXCEPT SELECT "id", "imported_at", "source", "values_read", "days_stored", "points", "party_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="467029d287bada4dfafcd06d5ee9cce8dfe1f3d7",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_b9527",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="metering_meterimport",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="meterimport",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "imported_at", "source", "values_read", "days_stored", "points", "party_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO metering_meterimportevent ("id", "imported_at", "source", "values_read", "days_stored", "points", "party_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "imported_at", "source", "values_read", "days_stored", "points", "party_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="63d33a349e1245b9d7eef2c7e6aa2b3e8b5f4ad4",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_7f129",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="metering_meterimport",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddField(
            model_name="meterimportevent",
            name="party",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.party",
                verbose_name="grid operator",
            ),
        ),
        migrations.AddField(
            model_name="meterimportevent",
            name="pgh_batch",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="history.batch",
            ),
        ),
        migrations.AddField(
            model_name="meterimportevent",
            name="pgh_context",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="pghistory.context",
            ),
        ),
        migrations.AddField(
            model_name="meterimportevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="metering.meterimport",
            ),
        ),
        migrations.AddIndex(
            model_name="meterimportevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="metering_me_pgh_bat_04ee18_idx"),
        ),
        migrations.AddIndex(
            model_name="meterimportevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_975c09f451b2"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="meterimportevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="7d3ee6c2764e364a0a7b479d28f4962686e0fe1f",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_32ae1",
                    table="metering_meterimportevent",
                    when="BEFORE",
                ),
            ),
        ),
    ]
