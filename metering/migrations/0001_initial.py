import django.db.models.deletion
import django.db.models.functions.datetime
import django.db.models.functions.text
import django.db.models.lookups
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="MeterImport",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "imported_at",
                    models.DateTimeField(
                        db_default=django.db.models.functions.datetime.Now(), verbose_name="imported at"
                    ),
                ),
                ("source", models.TextField(verbose_name="imported by")),
                ("files", models.JSONField(verbose_name="files")),
                ("values_read", models.BigIntegerField(verbose_name="values read")),
                ("days_stored", models.BigIntegerField(verbose_name="days stored")),
                ("points", models.IntegerField(verbose_name="points")),
            ],
        ),
        migrations.CreateModel(
            name="MeterDay",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "ean", "day", "meter_import", blank=True, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("ean", models.BigIntegerField(verbose_name="EAN")),
                ("day", models.DateField(verbose_name="day")),
                ("net", models.BinaryField(null=True)),
                ("offtake", models.BinaryField(null=True)),
                ("injection", models.BinaryField(null=True)),
                ("qualities", models.BinaryField(null=True)),
                (
                    "meter_import",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="days",
                        to="metering.meterimport",
                    ),
                ),
            ],
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="meterimport",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="b6edb2d7d9251342d9189fc039998035aa1d3382",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_27784",
                    table="metering_meterimport",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="meterday",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    django.db.models.lookups.Exact(django.db.models.functions.text.Length("net"), 400),
                    django.db.models.lookups.Exact(django.db.models.functions.text.Length("offtake"), 400),
                    django.db.models.lookups.Exact(django.db.models.functions.text.Length("injection"), 400),
                    django.db.models.lookups.Exact(django.db.models.functions.text.Length("qualities"), 100),
                ),
                name="meter_day_has_every_slot",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="meterday",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="ad6150c2ce5edce83b7f8d3a4a2fd845c2a9f17f",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_e351f",
                    table="metering_meterday",
                    when="BEFORE",
                ),
            ),
        ),
    ]
