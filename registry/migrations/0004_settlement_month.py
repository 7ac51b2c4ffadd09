import django.contrib.postgres.fields.ranges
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
        ("registry", "0003_submeters"),
    ]

    operations = [
        migrations.CreateModel(
            name="Maintenance",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "component",
                    models.CharField(
                        choices=[("hub", "Hub"), ("realtime", "Real-time platform")],
                        max_length=10,
                        verbose_name="component",
                    ),
                ),
                ("start", models.DateTimeField(verbose_name="start")),
                ("end", models.DateTimeField(verbose_name="end")),
                ("description", models.CharField(max_length=300, verbose_name="description")),
                ("announced_at", models.DateTimeField(verbose_name="announced")),
                ("cancelled_at", models.DateTimeField(blank=True, null=True, verbose_name="cancelled")),
            ],
            options={
                "verbose_name": "planned maintenance",
                "verbose_name_plural": "planned maintenance",
            },
        ),
        migrations.CreateModel(
            name="MaintenanceEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                (
                    "component",
                    models.CharField(
                        choices=[("hub", "Hub"), ("realtime", "Real-time platform")],
                        max_length=10,
                        verbose_name="component",
                    ),
                ),
                ("start", models.DateTimeField(verbose_name="start")),
                ("end", models.DateTimeField(verbose_name="end")),
                ("description", models.CharField(max_length=300, verbose_name="description")),
                ("announced_at", models.DateTimeField(verbose_name="announced")),
                ("cancelled_at", models.DateTimeField(blank=True, null=True, verbose_name="cancelled")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="NetOfftakeBar",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
                ("year", models.PositiveSmallIntegerField(verbose_name="year")),
            ],
            options={
                "verbose_name": "exclusion for net offtake",
            },
        ),
        migrations.CreateModel(
            name="NetOfftakeBarEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
                ("year", models.PositiveSmallIntegerField(verbose_name="year")),
            ],
            options={
                "abstract": False,
            },
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="parameters",
            name="record_insert",
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="parameters",
            name="record_update",
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="parameters",
            name="record_delete",
        ),
        migrations.AddField(
            model_name="finding",
            name="file",
            field=models.TextField(blank=True, default="", verbose_name="file"),
        ),
        migrations.AddField(
            model_name="parameters",
            name="net_offtake_rule",
            field=models.BooleanField(default=False, verbose_name="transfer of energy needs net offtake"),
        ),
        migrations.AddField(
            model_name="parametersevent",
            name="net_offtake_rule",
            field=models.BooleanField(default=False, verbose_name="transfer of energy needs net offtake"),
        ),
        migrations.AddField(
            model_name="upload",
            name="details",
            field=models.JSONField(default=dict),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="parameters",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "second_factor_for_all", "second_factor_roles", "net_offtake_rule" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_parametersevent ("id", "second_factor_for_all", "second_factor_roles", "net_offtake_rule", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "second_factor_for_all", "second_factor_roles", "net_offtake_rule" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="1252b23495e0a5a544d6578190a249599a955ac4",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_f2f62",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_parameters",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="parameters",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "second_factor_for_all", "second_factor_roles", "net_offtake_rule" FROM new_rows EXCEPT SELECT "id", "second_factor_for_all", "second_factor_roles", "net_offtake_rule" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_parametersevent ("id", "second_factor_for_all", "second_factor_roles", "net_offtake_rule", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "second_factor_for_all", "second_factor_roles", "net_offtake_rule" FROM new_rows EXCEPT SELECT "id", "second_factor_for_all", "second_factor_roles", "net_offtake_rule" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="0ce0e5b21028383cf99433a77b851ccaf92a3587",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_4f6d0",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_parameters",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="parameters",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "second_factor_for_all", "second_factor_roles", "net_offtake_rule" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_parametersevent ("id", "second_factor_for_all", "second_factor_roles", "net_offtake_rule", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "second_factor_for_all", "second_factor_roles", "net_offtake_rule" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="d122372131a3ea58afc674d7d2a6a466ff612914",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_cd306",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_parameters",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="maintenance",
            constraint=models.CheckConstraint(
                condition=models.Q(("component__in", ["hub", "realtime"])), name="maintenance_component"
            ),
        ),
        migrations.AddConstraint(
            model_name="maintenance",
            constraint=models.CheckConstraint(
                condition=models.Q(("announced_at__lt", models.F("start")), ("start__lt", models.F("end"))),
                name="maintenance_announced_ahead",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="maintenance",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="08f22c687982f1f2afbd608a6c020dc4991ee0a7",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_6377a",
                    table="registry_maintenance",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="maintenance",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "component", "start", "end", "description", "announced_at", "cancelled_at" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_maintenanceevent ("id", "component", "start", "end", "description", "announced_at", "cancelled_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "component", "start", "end", "description", "announced_at", "cancelled_at" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="ffc587d16daa0549d36583026f1cc18c08e99f5a",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_30cf7",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_maintenance",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="maintenance",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "component", "start", "end", "description", "announced_at", "cancelled_at" FROM new_rows EXCEPT SELECT "id", "component", "start", "end", "description", "announced_at", "cancelled_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_maintenanceevent ("id", "component", "start", "end", "description", "announced_at", "cancelled_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "component", "start", "end", "description", "announced_at", "cancelled_at" FROM new_rows EXCEPT SELECT "id", "component", "start", "end", "description", "announced_at", "cancelled_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="3185f64e9c640072a0fb827ab714e3da09fffb62",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_da91b",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_maintenance",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="maintenance",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "component", "start", "end", "description", "announced_at", "cancelled_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_maintenanceevent ("id", "component", "start", "end", "description", "announced_at", "cancelled_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "component", "start", "end", "description", "announced_at", "cancelled_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="68da77022f9190603f130997aaa3b091f2ed090b",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_10723",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_maintenance",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddField(
            model_name="maintenanceevent",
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
            model_name="maintenanceevent",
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
            model_name="maintenanceevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="registry.maintenance",
            ),
        ),
        migrations.AddField(
            model_name="netofftakebar",
            name="delivery_point",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.deliverypoint",
                verbose_name="delivery point",
            ),
        ),
        migrations.AddField(
            model_name="netofftakebarevent",
            name="delivery_point",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.deliverypoint",
                verbose_name="delivery point",
            ),
        ),
        migrations.AddField(
            model_name="netofftakebarevent",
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
            model_name="netofftakebarevent",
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
            model_name="netofftakebarevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="registry.netofftakebar",
            ),
        ),
        migrations.AddIndex(
            model_name="maintenanceevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_ma_pgh_bat_8ad0a3_idx"),
        ),
        migrations.AddIndex(
            model_name="maintenanceevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_67cd725b2e3f"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="maintenanceevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="b612b2b4c912d7f2bf6347a59bbdf9815f29920f",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_bc429",
                    table="registry_maintenanceevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="netofftakebar",
            constraint=models.CheckConstraint(
                condition=models.Q(("period__isempty", False)), name="net_offtake_bar_has_days"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="netofftakebar",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="870979fd9f0dc3b8cd43784f8b8832b80f89c577",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_40c5b",
                    table="registry_netofftakebar",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="netofftakebar",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "period", "delivery_point_id", "year" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_netofftakebarevent ("id", "period", "delivery_point_id", "year", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "delivery_point_id", "year" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="37e676027dc40db5daab15d46e088e2871c001d4",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_e8fd1",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_netofftakebar",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="netofftakebar",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "period", "delivery_point_id", "year" FROM new_rows EXCEPT SELECT "id", "period", "delivery_point_id", "year" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_netofftakebarevent ("id", "period", "delivery_point_id", "year", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "delivery_point_id", "year" FROM new_rows EXCEPT SELECT "id", "period", "delivery_point_id", "year" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="69bf4dc8a0066a7569e647aa616cf3a40643cf78",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_762ed",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_netofftakebar",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="netofftakebar",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "period", "delivery_point_id", "year" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_netofftakebarevent ("id", "period", "delivery_point_id", "year", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "delivery_point_id", "year" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="7ef6d6478586a254b189e5cb027739b95fcd6d21",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_cdf2c",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_netofftakebar",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="netofftakebarevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_ne_pgh_bat_ce7f2e_idx"),
        ),
        migrations.AddIndex(
            model_name="netofftakebarevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_d455ac58395c"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="netofftakebarevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="cece56a36e02653a3b13f00cdf3998ff4653ca8f",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_22155",
                    table="registry_netofftakebarevent",
                    when="BEFORE",
                ),
            ),
        ),
    ]
