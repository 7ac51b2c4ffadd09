import uuid

import django.contrib.postgres.fields
import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models

import foundation.history.triggers
from foundation.migrating import FirstMigration


class Migration(FirstMigration):
    initial = True

    dependencies = [
        ("history", "0001_history"),
        ("pghistory", "0007_auto_20250421_0444"),
        ("registry", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="RunEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("first_day", models.DateField(verbose_name="month")),
                ("number", models.PositiveIntegerField(verbose_name="number")),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("running", "Calculating"),
                            ("incomplete", "Incomplete"),
                            ("failed", "Failed"),
                            ("calculated", "Calculated"),
                            ("confirmed", "Confirmed"),
                            ("published", "Published"),
                        ],
                        default="running",
                        max_length=12,
                        verbose_name="state",
                    ),
                ),
                ("chunk_size", models.PositiveIntegerField(verbose_name="points per step")),
                ("transaction_id", models.UUIDField(default=uuid.uuid4, verbose_name="transaction id")),
                ("meter_import_id", models.BigIntegerField(null=True, verbose_name="last meter import read")),
                ("last_activation_id", models.BigIntegerField(null=True, verbose_name="last activation known")),
                ("started_at", models.DateTimeField(verbose_name="started")),
                ("started_by", models.CharField(blank=True, max_length=300, verbose_name="started by")),
                ("pinned_at", models.DateTimeField(null=True, verbose_name="inputs pinned")),
                ("finished_at", models.DateTimeField(null=True, verbose_name="finished")),
                ("confirmed_at", models.DateTimeField(null=True, verbose_name="confirmed")),
                ("confirmed_by", models.CharField(blank=True, max_length=300, verbose_name="confirmed by")),
                ("published_at", models.DateTimeField(null=True, verbose_name="published")),
                ("published_by", models.CharField(blank=True, max_length=300, verbose_name="published by")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="SettlementFile",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "type",
                    models.CharField(
                        choices=[
                            ("TOE01", "Volumes per supplier and BRP"),
                            ("TOE02", "Volumes per BRP and FSP"),
                            ("TOE03", "Pass-Through volumes per head point"),
                            ("TOE04", "Volumes per supplier and FSP"),
                            ("CM", "Corrected-model volumes per head point"),
                        ],
                        max_length=5,
                        verbose_name="type",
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
                ("name", models.CharField(max_length=100, unique=True, verbose_name="name")),
                ("size", models.PositiveBigIntegerField(verbose_name="size")),
                ("sha256", models.CharField(max_length=64)),
                ("content", models.BinaryField()),
            ],
            options={
                "verbose_name": "file",
            },
        ),
        migrations.CreateModel(
            name="Step",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "stage",
                    models.SmallIntegerField(
                        choices=[
                            (0, "Pinning the inputs"),
                            (1, "Working out baselines"),
                            (2, "Scaling to the orders"),
                            (3, "Writing totals and files"),
                        ]
                    ),
                ),
                ("index", models.PositiveIntegerField()),
                ("done", models.BooleanField(default=False)),
            ],
        ),
        migrations.CreateModel(
            name="ZeroCount",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("reason", models.CharField(max_length=500, verbose_name="reason")),
            ],
            options={
                "verbose_name": "zero count",
            },
        ),
        migrations.CreateModel(
            name="ZeroCountEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("reason", models.CharField(max_length=500, verbose_name="reason")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Activation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("reference", models.CharField(max_length=100, unique=True, verbose_name="activation")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("mfrr-free", "mFRR free bid"),
                            ("mfrr-standard", "mFRR standard"),
                            ("mfrr-flex", "mFRR flex"),
                            ("sdr-4", "SDR 4 hours"),
                            ("sdr-12", "SDR 12 hours"),
                            ("afrr", "aFRR"),
                            ("daid", "DA/ID"),
                        ],
                        max_length=15,
                        verbose_name="kind",
                    ),
                ),
                ("requested_at", models.DateTimeField(verbose_name="requested")),
                ("start", models.DateTimeField(db_index=True, verbose_name="start")),
                ("end", models.DateTimeField(db_index=True, verbose_name="end")),
                (
                    "ordered_w",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.IntegerField(), size=None, verbose_name="ordered"
                    ),
                ),
                ("simulation", models.BooleanField(default=False, verbose_name="simulation test")),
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
                "verbose_name": "activation",
            },
        ),
        migrations.CreateModel(
            name="ActivationEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("reference", models.CharField(max_length=100, verbose_name="activation")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("mfrr-free", "mFRR free bid"),
                            ("mfrr-standard", "mFRR standard"),
                            ("mfrr-flex", "mFRR flex"),
                            ("sdr-4", "SDR 4 hours"),
                            ("sdr-12", "SDR 12 hours"),
                            ("afrr", "aFRR"),
                            ("daid", "DA/ID"),
                        ],
                        max_length=15,
                        verbose_name="kind",
                    ),
                ),
                ("requested_at", models.DateTimeField(verbose_name="requested")),
                ("start", models.DateTimeField(verbose_name="start")),
                ("end", models.DateTimeField(verbose_name="end")),
                (
                    "ordered_w",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.IntegerField(), size=None, verbose_name="ordered"
                    ),
                ),
                ("simulation", models.BooleanField(default=False, verbose_name="simulation test")),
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
                        to="settlement.activation",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="ExcludedDay",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("day", models.DateField(db_index=True, verbose_name="day")),
                ("reason", models.CharField(blank=True, max_length=500, verbose_name="reason")),
                (
                    "delivery_point",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.deliverypoint",
                    ),
                ),
            ],
            options={
                "verbose_name": "excluded day",
            },
        ),
        migrations.CreateModel(
            name="ExcludedDayEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("day", models.DateField(verbose_name="day")),
                ("reason", models.CharField(blank=True, max_length=500, verbose_name="reason")),
                (
                    "delivery_point",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="registry.deliverypoint",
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
                        to="settlement.excludedday",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Footprint",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "region",
                    models.CharField(
                        choices=[("Flanders", "Flanders"), ("Brussels", "Brussels"), ("Wallonia", "Wallonia")],
                        max_length=10,
                    ),
                ),
                ("points", models.PositiveIntegerField()),
                (
                    "activation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="footprints",
                        to="settlement.activation",
                    ),
                ),
                (
                    "dso",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Notice",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("final", models.BooleanField(verbose_name="final")),
                ("recorded_at", models.DateTimeField(verbose_name="recorded")),
                (
                    "activation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="notices", to="settlement.activation"
                    ),
                ),
            ],
            options={
                "verbose_name": "notice",
            },
        ),
        migrations.CreateModel(
            name="NoticeLine",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "notice", "ean", "first_quarter", blank=True, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("ean", models.BigIntegerField()),
                ("first_quarter", models.IntegerField()),
                ("last_quarter", models.IntegerField()),
                ("notified_w", models.IntegerField()),
                (
                    "notice",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="lines",
                        to="settlement.notice",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Run",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("first_day", models.DateField(verbose_name="month")),
                ("number", models.PositiveIntegerField(verbose_name="number")),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("running", "Calculating"),
                            ("incomplete", "Incomplete"),
                            ("failed", "Failed"),
                            ("calculated", "Calculated"),
                            ("confirmed", "Confirmed"),
                            ("published", "Published"),
                        ],
                        default="running",
                        max_length=12,
                        verbose_name="state",
                    ),
                ),
                (
                    "stage",
                    models.SmallIntegerField(
                        choices=[
                            (0, "Pinning the inputs"),
                            (1, "Working out baselines"),
                            (2, "Scaling to the orders"),
                            (3, "Writing totals and files"),
                        ],
                        default=0,
                    ),
                ),
                ("chunk_size", models.PositiveIntegerField(verbose_name="points per step")),
                ("transaction_id", models.UUIDField(default=uuid.uuid4, verbose_name="transaction id")),
                ("meter_import_id", models.BigIntegerField(null=True, verbose_name="last meter import read")),
                ("last_activation_id", models.BigIntegerField(null=True, verbose_name="last activation known")),
                ("failure", models.TextField(blank=True)),
                ("started_at", models.DateTimeField(verbose_name="started")),
                ("started_by", models.CharField(blank=True, max_length=300, verbose_name="started by")),
                ("pinned_at", models.DateTimeField(null=True, verbose_name="inputs pinned")),
                ("finished_at", models.DateTimeField(null=True, verbose_name="finished")),
                ("confirmed_at", models.DateTimeField(null=True, verbose_name="confirmed")),
                ("confirmed_by", models.CharField(blank=True, max_length=300, verbose_name="confirmed by")),
                ("published_at", models.DateTimeField(null=True, verbose_name="published")),
                ("published_by", models.CharField(blank=True, max_length=300, verbose_name="published by")),
            ],
            options={
                "verbose_name": "run",
                "constraints": [models.UniqueConstraint(fields=("first_day", "number"), name="run_number_once")],
            },
        ),
        migrations.CreateModel(
            name="Portfolio",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("quarters", django.contrib.postgres.fields.ArrayField(base_field=models.IntegerField(), size=None)),
                ("watts", django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), size=None)),
                ("watts_sum", models.BigIntegerField()),
                (
                    "regime",
                    models.CharField(
                        choices=[
                            ("Pass-Through", "Pass-Through"),
                            ("Opt-Out", "Opt-Out"),
                            ("CM", "CM"),
                            ("CSM", "CSM"),
                        ],
                        max_length=12,
                        verbose_name="regime",
                    ),
                ),
                ("supply_point", models.CharField(blank=True, max_length=18)),
                ("injection", models.BooleanField()),
                ("down", models.BooleanField()),
                (
                    "brp",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.party",
                        verbose_name="BRPsource",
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
                (
                    "supplier",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.party",
                        verbose_name="supplier",
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="settlement.run",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="PointVolumes",
            fields=[
                ("first_quarter", models.IntegerField()),
                (
                    "baseline_w",
                    django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), size=None),
                ),
                (
                    "measured_w",
                    django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), size=None),
                ),
                (
                    "limited_w",
                    django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), size=None),
                ),
                (
                    "delivered_w",
                    django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), size=None),
                ),
                ("delivered_sum", models.BigIntegerField()),
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "run",
                        "activation",
                        "delivery_point",
                        "first_quarter",
                        blank=True,
                        editable=False,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                (
                    "basis",
                    models.SmallIntegerField(
                        choices=[(0, "Metered"), (1, "Counted as zero"), (2, "No four-second data")]
                    ),
                ),
                ("reason", models.SmallIntegerField()),
                (
                    "activation",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="settlement.activation",
                    ),
                ),
                (
                    "delivery_point",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="registry.deliverypoint",
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="settlement.run",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Gap",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "cause",
                    models.SmallIntegerField(
                        choices=[
                            (1, "No validated meter value"),
                            (2, "No supply contract"),
                            (3, "The FSP has no BRP"),
                            (4, "Not in the FSP's pool"),
                            (5, "In two activations that cannot be combined"),
                        ],
                        verbose_name="cause",
                    ),
                ),
                ("ean", models.BigIntegerField(verbose_name="delivery point")),
                ("first_quarter", models.IntegerField(verbose_name="first quarter")),
                ("last_quarter", models.IntegerField(verbose_name="last quarter")),
                (
                    "activation",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="settlement.activation",
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="settlement.run",
                    ),
                ),
            ],
            options={
                "verbose_name": "gap",
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Correction",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("quarters", django.contrib.postgres.fields.ArrayField(base_field=models.IntegerField(), size=None)),
                ("watts", django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), size=None)),
                ("watts_sum", models.BigIntegerField()),
                (
                    "role",
                    models.CharField(
                        choices=[("source", "BRPsource"), ("fsp", "BRPfsp")], max_length=6, verbose_name="role"
                    ),
                ),
                (
                    "brp",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.party",
                        verbose_name="BRP",
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="settlement.run",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Blob",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=50)),
                ("index", models.PositiveIntegerField()),
                ("pinned", models.BooleanField()),
                ("data", models.BinaryField()),
                (
                    "run",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="blobs",
                        to="settlement.run",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="AreaVolumes",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("first_quarter", models.IntegerField()),
                (
                    "baseline_w",
                    django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), size=None),
                ),
                (
                    "measured_w",
                    django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), size=None),
                ),
                (
                    "limited_w",
                    django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), size=None),
                ),
                (
                    "delivered_w",
                    django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), size=None),
                ),
                ("delivered_sum", models.BigIntegerField()),
                (
                    "region",
                    models.CharField(
                        choices=[("Flanders", "Flanders"), ("Brussels", "Brussels"), ("Wallonia", "Wallonia")],
                        max_length=10,
                    ),
                ),
                ("points", models.PositiveIntegerField()),
                ("unmetered_points", models.PositiveIntegerField()),
                (
                    "activation",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="settlement.activation",
                    ),
                ),
                (
                    "dso",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.party",
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="settlement.run",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="run",
            trigger=pgtrigger.compiler.Trigger(
                name="published_never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    condition="WHEN (OLD.\"state\" = 'published')",
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="9d7d5c3f4749699abefa5122615a5a505937911a",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_published_never_changes_293e1",
                    table="settlement_run",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="run",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="1960eb8fd72b7ee1844db9bcb6671432aaa2f7cb",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_e7038",
                    table="settlement_run",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="run",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "first_day", "number", "state", "chunk_size", "transaction_id", "meter_import_id", "last_activation_id", "started_at", "started_by", "pinned_at", "finished_at", "confirmed_at", "confirmed_by", "published_at", "published_by" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_runevent ("id", "first_day", "number", "state", "chunk_size", "transaction_id", "meter_import_id", "last_activation_id", "started_at", "started_by", "pinned_at", "finished_at", "confirmed_at", "confirmed_by", "published_at", "published_by", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "first_day", "number", "state", "chunk_size", "transaction_id", "meter_import_id", "last_activation_id", "started_at", "started_by", "pinned_at", "finished_at", "confirmed_at", "confirmed_by", "published_at", "published_by" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="07b3c811ee0d4c72f5d9d3c8f7114e66ca40dce5",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_99de2",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="settlement_run",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="run",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "first_day", "number", "state", "chunk_size", "transaction_id", "meter_import_id", "last_activation_id", "started_at", "started_by", "pinned_at", "finished_at", "confirmed_at", "confirmed_by", "published_at", "published_by" FROM new_rows EXCEPT SELECT "id", "first_day", "number", "state", "chunk_size", "transaction_id", "meter_import_id", "last_activation_id", "started_at", "started_by", "pinned_at", "finished_at", "confirmed_at", "confirmed_by", "published_at", "published_by" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_runevent ("id", "first_day", "number", "state", "chunk_size", "transaction_id", "meter_import_id", "last_activation_id", "started_at", "started_by", "pinned_at", "finished_at", "confirmed_at", "confirmed_by", "published_at", "published_by", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "first_day", "number", "state", "chunk_size", "transaction_id", "meter_import_id", "last_activation_id", "started_at", "started_by", "pinned_at", "finished_at", "confirmed_at", "confirmed_by", "published_at", "published_by" FROM new_rows EXCEPT SELECT "id", "first_day", "number", "state", "chunk_size", "transaction_id", "meter_import_id", "last_activation_id", "started_at", "started_by", "pinned_at", "finished_at", "confirmed_at", "confirmed_by", "published_at", "published_by" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="6b93dfde2b3057f9398b1ce6c553b894b1ac29e0",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_be555",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="settlement_run",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="run",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "first_day", "number", "state", "chunk_size", "transaction_id", "meter_import_id", "last_activation_id", "started_at", "started_by", "pinned_at", "finished_at", "confirmed_at", "confirmed_by", "published_at", "published_by" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_runevent ("id", "first_day", "number", "state", "chunk_size", "transaction_id", "meter_import_id", "last_activation_id", "started_at", "started_by", "pinned_at", "finished_at", "confirmed_at", "confirmed_by", "published_at", "published_by", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "first_day", "number", "state", "chunk_size", "transaction_id", "meter_import_id", "last_activation_id", "started_at", "started_by", "pinned_at", "finished_at", "confirmed_at", "confirmed_by", "published_at", "published_by" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="f3f3827e36f43c6192dd353ba8ad9693b0bb8833",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_84361",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="settlement_run",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddField(
            model_name="runevent",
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
            model_name="runevent",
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
            model_name="runevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="settlement.run",
            ),
        ),
        migrations.AddField(
            model_name="settlementfile",
            name="receiver",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="receiver",
            ),
        ),
        migrations.AddField(
            model_name="settlementfile",
            name="run",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="files", to="settlement.run"
            ),
        ),
        migrations.AddField(
            model_name="step",
            name="run",
            field=models.ForeignKey(
                db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name="steps", to="settlement.run"
            ),
        ),
        migrations.AddField(
            model_name="zerocount",
            name="activation",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="settlement.activation",
            ),
        ),
        migrations.AddField(
            model_name="zerocount",
            name="delivery_point",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.deliverypoint"
            ),
        ),
        migrations.AddField(
            model_name="zerocountevent",
            name="activation",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="settlement.activation",
            ),
        ),
        migrations.AddField(
            model_name="zerocountevent",
            name="delivery_point",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.deliverypoint",
            ),
        ),
        migrations.AddField(
            model_name="zerocountevent",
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
            model_name="zerocountevent",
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
            model_name="zerocountevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="settlement.zerocount",
            ),
        ),
        migrations.AddConstraint(
            model_name="activation",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("kind__in", ["mfrr-free", "mfrr-standard", "mfrr-flex", "sdr-4", "sdr-12", "afrr", "daid"])
                ),
                name="activation_kind",
            ),
        ),
        migrations.AddConstraint(
            model_name="activation",
            constraint=models.CheckConstraint(
                condition=models.Q(("requested_at__lte", models.F("start")), ("start__lt", models.F("end"))),
                name="activation_times_in_order",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="activation",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="6dc6d6b9c583990e96de63c0a5ca10b7297c1858",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_49527",
                    table="settlement_activation",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="activation",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "reference", "fsp_id", "kind", "requested_at", "start", "end", "ordered_w", "simulation" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_activationevent ("id", "reference", "fsp_id", "kind", "requested_at", "start", "end", "ordered_w", "simulation", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "reference", "fsp_id", "kind", "requested_at", "start", "end", "ordered_w", "simulation" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="695ddd51cb69a4e3f15001317b5ebce7190bce3c",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_e57ab",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="settlement_activation",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="activation",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "reference", "fsp_id", "kind", "requested_at", "start", "end", "ordered_w", "simulation" FROM new_rows EXCEPT SELECT "id", "reference", "fsp_id", "kind", "requested_at", "start", "end", "ordered_w", "simulation" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_activationevent ("id", "reference", "fsp_id", "kind", "requested_at", "start", "end", "ordered_w", "simulation", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "reference", "fsp_id", "kind", "requested_at", "start", "end", "ordered_w", "simulation" FROM new_rows EXCEPT SELECT "id", "reference", "fsp_id", "kind", "requested_at", "start", "end", "ordered_w", "simulation" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="5a975b3098ae17cbeb4a7dc60281facae6256d2e",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_2d0f0",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="settlement_activation",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="activation",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "reference", "fsp_id", "kind", "requested_at", "start", "end", "ordered_w", "simulation" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_activationevent ("id", "reference", "fsp_id", "kind", "requested_at", "start", "end", "ordered_w", "simulation", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "reference", "fsp_id", "kind", "requested_at", "start", "end", "ordered_w", "simulation" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="b0ad2cef9ed73d0c8ef451f1f506fdf72b864ff8",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_35012",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="settlement_activation",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="activationevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="settlement__pgh_bat_832343_idx"),
        ),
        migrations.AddIndex(
            model_name="activationevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_712719a15bc2"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="activationevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="ac5ac619b25e79adf267ab9355bfafa1109c1dd7",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_019d3",
                    table="settlement_activationevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="excludedday",
            constraint=models.UniqueConstraint(fields=("delivery_point", "day"), name="excluded_day_once"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="excludedday",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="1d320d0b6c0d295e2265e7a7223028ca51c3823e",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_393d5",
                    table="settlement_excludedday",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="excludedday",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "delivery_point_id", "day", "reason" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_excludeddayevent ("id", "delivery_point_id", "day", "reason", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "delivery_point_id", "day", "reason" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="2d9ddd17ef16c50579cebee5a43bd66a86db80d2",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_29513",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="settlement_excludedday",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="excludedday",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "delivery_point_id", "day", "reason" FROM new_rows EXCEPT SELECT "id", "delivery_point_id", "day", "reason" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_excludeddayevent ("id", "delivery_point_id", "day", "reason", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "delivery_point_id", "day", "reason" FROM new_rows EXCEPT SELECT "id", "delivery_point_id", "day", "reason" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="972b1a3dbc286265915ca0718838b5052f1e3d98",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_70258",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="settlement_excludedday",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="excludedday",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "delivery_point_id", "day", "reason" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_excludeddayevent ("id", "delivery_point_id", "day", "reason", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "delivery_point_id", "day", "reason" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="392e749c7511500b150a3a78f7e6065ffe8fa7c6",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_42470",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="settlement_excludedday",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="excludeddayevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="settlement__pgh_bat_4e1e3b_idx"),
        ),
        migrations.AddIndex(
            model_name="excludeddayevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_e4301ede6ff2"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="excludeddayevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="44ee2a02d576681e79a40b623528fc4062ccc827",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_bf5b5",
                    table="settlement_excludeddayevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="footprint",
            constraint=models.UniqueConstraint(fields=("activation", "dso", "region"), name="footprint_once"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="notice",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="cd4accfb931f5be80093a6c6490d53235f4a9f3f",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_e88f6",
                    table="settlement_notice",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="noticeline",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="01f1900e1f44bb2dbc8ecdc14de00a0dd00df089",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_09bb1",
                    table="settlement_noticeline",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="portfolio",
            index=models.Index(fields=["run"], name="portfolio_by_run"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="portfolio",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="5fac943538f2b0b4c309ad1fc76252278b0712a1",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_9a89a",
                    table="settlement_portfolio",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="pointvolumes",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="63336803116dabae775100ba8ec0f3b7a550f3f2",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_568ed",
                    table="settlement_pointvolumes",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="gap",
            index=models.Index(fields=["run", "ean", "first_quarter"], name="gap_by_run"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="gap",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="3f2db7e6aba30b0eef62587ab14b4681a885d47d",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_be5eb",
                    table="settlement_gap",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="correction",
            constraint=models.UniqueConstraint(fields=("run", "brp", "role"), name="correction_once"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="correction",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="5bc9329b9edc04c245f55007101a90a74162e73a",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_aa8f3",
                    table="settlement_correction",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="blob",
            constraint=models.UniqueConstraint(fields=("run", "name", "index"), name="blob_once"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="blob",
            trigger=pgtrigger.compiler.Trigger(
                name="pinned_never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    condition='WHEN (OLD."pinned")',
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="9b4beafdcfaf25ae72a20b17f7645898874100fd",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_pinned_never_changes_4c612",
                    table="settlement_blob",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="areavolumes",
            constraint=models.UniqueConstraint(
                fields=("activation", "run", "first_quarter", "dso", "region"), name="area_once"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="areavolumes",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="f47dd19b08ef36ebd1e04174a8f2d9b914bbceca",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_54877",
                    table="settlement_areavolumes",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="runevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="settlement__pgh_bat_ba2558_idx"),
        ),
        migrations.AddIndex(
            model_name="runevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_01b0c01f5283"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="runevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="d3dcfb03c8be2fe0ed671e3676d6317614682ae4",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_fd3de",
                    table="settlement_runevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="settlementfile",
            constraint=models.UniqueConstraint(fields=("run", "type", "receiver"), name="file_once"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="settlementfile",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update rows from % table', TG_TABLE_NAME;",
                    hash="f133b7f604831847acb626ba6b57fc8136da81f8",
                    operation="UPDATE",
                    pgid="pgtrigger_never_changes_34a0b",
                    table="settlement_settlementfile",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="step",
            constraint=models.UniqueConstraint(fields=("run", "stage", "index"), name="step_once"),
        ),
        migrations.AddConstraint(
            model_name="zerocount",
            constraint=models.UniqueConstraint(fields=("activation", "delivery_point"), name="zero_count_once"),
        ),
        migrations.AddConstraint(
            model_name="zerocount",
            constraint=models.CheckConstraint(
                condition=models.Q(("reason", ""), _negated=True), name="zero_count_has_reason"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="zerocount",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="c04ec29bcc520d023369a2e360e47a87faa271d6",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_7e0b1",
                    table="settlement_zerocount",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="zerocount",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "activation_id", "delivery_point_id", "reason" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_zerocountevent ("id", "activation_id", "delivery_point_id", "reason", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "activation_id", "delivery_point_id", "reason" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="ea46028882f7d0349df8ce011d8baacb13b24b66",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_d9356",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="settlement_zerocount",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="zerocount",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "activation_id", "delivery_point_id", "reason" FROM new_rows EXCEPT SELECT "id", "activation_id", "delivery_point_id", "reason" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_zerocountevent ("id", "activation_id", "delivery_point_id", "reason", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "activation_id", "delivery_point_id", "reason" FROM new_rows EXCEPT SELECT "id", "activation_id", "delivery_point_id", "reason" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="ef9c11201a4c3fda04596e6335558f29b6b4d3fd",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_01072",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="settlement_zerocount",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="zerocount",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "activation_id", "delivery_point_id", "reason" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_zerocountevent ("id", "activation_id", "delivery_point_id", "reason", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "activation_id", "delivery_point_id", "reason" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="7c9876e70f7d1ac0204237e9d8cc42d78346fc77",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_02737",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="settlement_zerocount",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="zerocountevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="settlement__pgh_bat_ef5066_idx"),
        ),
        migrations.AddIndex(
            model_name="zerocountevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_b417d0029ff0"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="zerocountevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="7860d7ee967b45f3d81a43a6489d1874ac82b3cf",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_bbbba",
                    table="settlement_zerocountevent",
                    when="BEFORE",
                ),
            ),
        ),
    ]
