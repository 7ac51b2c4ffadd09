import django.contrib.postgres.fields
import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.conf import settings
from django.db import migrations, models

import foundation.history.triggers
from foundation.migrating import LargeMigration


class Migration(LargeMigration):
    dependencies = [
        ("history", "0001_history"),
        ("onboarding", "0003_settlement_month"),
        ("pghistory", "0007_auto_20250421_0444"),
        ("registry", "0004_settlement_month"),
        ("settlement", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Amount",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("first_day", models.DateField(verbose_name="month")),
                ("version", models.PositiveIntegerField(verbose_name="version")),
                (
                    "cause",
                    models.CharField(
                        choices=[
                            ("publication", "Publication"),
                            ("correction", "Correction run"),
                            ("prices", "Changed prices"),
                        ],
                        max_length=12,
                        verbose_name="cause",
                    ),
                ),
                ("up_sum", models.BigIntegerField()),
                ("down_sum", models.BigIntegerField()),
                ("cents", models.BigIntegerField(null=True)),
                ("earlier_cents", models.BigIntegerField(null=True)),
                ("made_at", models.DateTimeField()),
            ],
            options={
                "verbose_name": "amount",
            },
        ),
        migrations.CreateModel(
            name="AmountLine",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("day", models.DateField()),
                ("down", models.BooleanField()),
                (
                    "source",
                    models.CharField(
                        choices=[
                            ("agreed", "Agreed price"),
                            ("default", "Default price"),
                            ("no-default", "No price known"),
                            ("not-stated", "Agreed price not entered"),
                        ],
                        max_length=12,
                    ),
                ),
                ("quarters", django.contrib.postgres.fields.ArrayField(base_field=models.IntegerField(), size=None)),
                ("watts", django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), size=None)),
                (
                    "prices",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.DecimalField(decimal_places=4, max_digits=9), size=None
                    ),
                ),
                ("watts_sum", models.BigIntegerField()),
                ("cents", models.BigIntegerField(null=True)),
            ],
        ),
        migrations.CreateModel(
            name="AreaChange",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "region",
                    models.CharField(
                        choices=[("Flanders", "Flanders"), ("Brussels", "Brussels"), ("Wallonia", "Wallonia")],
                        max_length=10,
                    ),
                ),
                ("causes", models.IntegerField()),
                ("volumes", models.PositiveIntegerField()),
                ("difference", models.BigIntegerField()),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Breach",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "notice", "ean", "first_quarter", blank=True, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("ean", models.BigIntegerField()),
                ("first_quarter", models.IntegerField()),
                ("allowed_w", models.BigIntegerField()),
                # Part of the primary key, so it cannot be added later, where makemigrations puts it.
                (
                    "notice",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="settlement.notice",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="BundleDownload",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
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
                ("downloaded_at", models.DateTimeField(verbose_name="downloaded")),
            ],
            options={
                "verbose_name": "download of a checking bundle",
            },
        ),
        migrations.CreateModel(
            name="BundleDownloadEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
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
                ("downloaded_at", models.DateTimeField(verbose_name="downloaded")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="CheckRun",
            fields=[
                (
                    "run",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="settlement.run",
                    ),
                ),
                ("current", models.BooleanField(default=True)),
                ("released", models.BooleanField(default=False)),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Comparison",
            fields=[
                (
                    "run",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="settlement.run",
                    ),
                ),
                ("number", models.PositiveIntegerField(verbose_name="correction")),
            ],
            options={
                "verbose_name": "correction",
            },
        ),
        migrations.CreateModel(
            name="Deadline",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "stage",
                    models.CharField(
                        choices=[
                            ("bid", "Points of the bid"),
                            ("advance", "Advance notice"),
                            ("first", "First notice"),
                            ("final", "Final notice"),
                        ],
                        max_length=7,
                        verbose_name="notice",
                    ),
                ),
                ("asked_at", models.DateTimeField(null=True)),
                ("due_at", models.DateTimeField(db_index=True)),
                ("met_at", models.DateTimeField(null=True)),
                ("excused", models.BooleanField(default=False)),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Dispute",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("first_day", models.DateField(verbose_name="month")),
                ("published_sum", models.BigIntegerField(verbose_name="published volume")),
                ("claimed_sum", models.BigIntegerField(blank=True, null=True, verbose_name="the FSP's figure")),
                ("reason", models.TextField(verbose_name="reason")),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("open", "Open"),
                            ("upheld", "Upheld"),
                            ("corrected", "Upheld and corrected"),
                            ("rejected", "Rejected"),
                            ("withdrawn", "Withdrawn"),
                        ],
                        default="open",
                        max_length=10,
                        verbose_name="state",
                    ),
                ),
                ("opened_at", models.DateTimeField(verbose_name="opened")),
                ("due_on", models.DateField(verbose_name="deadline")),
                ("decision", models.TextField(blank=True, verbose_name="reasons for the decision")),
                ("decided_at", models.DateTimeField(blank=True, null=True, verbose_name="decided")),
                ("withdrawn_at", models.DateTimeField(blank=True, null=True, verbose_name="withdrawn")),
            ],
            options={
                "verbose_name": "dispute",
                "verbose_name_plural": "disputes",
            },
        ),
        migrations.CreateModel(
            name="DisputeEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("first_day", models.DateField(verbose_name="month")),
                ("published_sum", models.BigIntegerField(verbose_name="published volume")),
                ("claimed_sum", models.BigIntegerField(blank=True, null=True, verbose_name="the FSP's figure")),
                ("reason", models.TextField(verbose_name="reason")),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("open", "Open"),
                            ("upheld", "Upheld"),
                            ("corrected", "Upheld and corrected"),
                            ("rejected", "Rejected"),
                            ("withdrawn", "Withdrawn"),
                        ],
                        default="open",
                        max_length=10,
                        verbose_name="state",
                    ),
                ),
                ("opened_at", models.DateTimeField(verbose_name="opened")),
                ("due_on", models.DateField(verbose_name="deadline")),
                ("decision", models.TextField(blank=True, verbose_name="reasons for the decision")),
                ("decided_at", models.DateTimeField(blank=True, null=True, verbose_name="decided")),
                ("withdrawn_at", models.DateTimeField(blank=True, null=True, verbose_name="withdrawn")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="DisputeMessage",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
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
                    ),
                ),
                ("text", models.TextField()),
                ("written_at", models.DateTimeField()),
            ],
        ),
        migrations.CreateModel(
            name="Download",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(db_index=True, max_length=100, verbose_name="file")),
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
                ("person", models.CharField(blank=True, max_length=300, verbose_name="person")),
                ("key", models.CharField(blank=True, max_length=300, verbose_name="token or key")),
                (
                    "channel",
                    models.CharField(
                        choices=[("portal", "Portal"), ("api", "API"), ("sftp", "SFTP")],
                        max_length=6,
                        verbose_name="channel",
                    ),
                ),
                ("address", models.CharField(blank=True, max_length=64, verbose_name="network address")),
                ("at", models.DateTimeField(db_index=True, verbose_name="fetched")),
            ],
            options={
                "verbose_name": "download",
            },
        ),
        migrations.CreateModel(
            name="Effect",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "on",
                    models.CharField(
                        choices=[
                            ("up", "Delivered up"),
                            ("down", "Delivered down"),
                            ("source", "Corrected as BRPsource"),
                            ("fsp", "Corrected as BRPfsp"),
                        ],
                        max_length=6,
                    ),
                ),
                ("old_sum", models.BigIntegerField()),
                ("new_sum", models.BigIntegerField()),
                ("difference", models.BigIntegerField()),
                ("absolute", models.BigIntegerField()),
            ],
        ),
        migrations.CreateModel(
            name="ExclusionRequest",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "eans",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(max_length=18), size=None, verbose_name="delivery points"
                    ),
                ),
                (
                    "days",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.DateField(), size=None, verbose_name="days"
                    ),
                ),
                (
                    "ground",
                    models.CharField(
                        choices=[
                            ("other-service", "Activation of another balancing service"),
                            ("force-majeure", "Force majeure"),
                            ("maintenance", "Planned or unplanned maintenance"),
                            ("closure", "Holiday, strike or unusual closure"),
                        ],
                        max_length=15,
                        verbose_name="ground",
                    ),
                ),
            ],
            options={
                "verbose_name": "request to exclude a day",
            },
        ),
        migrations.CreateModel(
            name="ExclusionRequestEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                (
                    "eans",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(max_length=18), size=None, verbose_name="delivery points"
                    ),
                ),
                (
                    "days",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.DateField(), size=None, verbose_name="days"
                    ),
                ),
                (
                    "ground",
                    models.CharField(
                        choices=[
                            ("other-service", "Activation of another balancing service"),
                            ("force-majeure", "Force majeure"),
                            ("maintenance", "Planned or unplanned maintenance"),
                            ("closure", "Holiday, strike or unusual closure"),
                        ],
                        max_length=15,
                        verbose_name="ground",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="HostKey",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("encrypted", models.TextField()),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="MonthlyReport",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("made_at", models.DateTimeField()),
                ("points", models.PositiveIntegerField()),
                ("requests", models.PositiveBigIntegerField()),
                ("judged", models.PositiveBigIntegerField()),
                ("signs", models.PositiveIntegerField()),
            ],
            options={
                "verbose_name": "monthly report",
                "verbose_name_plural": "monthly reports",
            },
        ),
        migrations.CreateModel(
            name="MonthlyStatement",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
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
                ("correction", models.PositiveIntegerField(verbose_name="correction")),
                ("up_sum", models.BigIntegerField()),
                ("down_sum", models.BigIntegerField()),
                ("is_empty", models.BooleanField()),
            ],
            options={
                "verbose_name": "monthly statement",
            },
        ),
        migrations.CreateModel(
            name="PerimeterChange",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("old_w", django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), size=None)),
                ("new_w", django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), size=None)),
                ("old_sum", models.BigIntegerField()),
                ("new_sum", models.BigIntegerField()),
                ("difference", models.BigIntegerField()),
                ("absolute", models.BigIntegerField()),
                ("quarters", django.contrib.postgres.fields.ArrayField(base_field=models.IntegerField(), size=None)),
                (
                    "role",
                    models.CharField(
                        choices=[("source", "BRPsource"), ("fsp", "BRPfsp")], max_length=6, verbose_name="role"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="PointChange",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("old_w", django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), size=None)),
                ("new_w", django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), size=None)),
                ("old_sum", models.BigIntegerField()),
                ("new_sum", models.BigIntegerField()),
                ("difference", models.BigIntegerField()),
                ("absolute", models.BigIntegerField()),
                ("first_quarter", models.IntegerField()),
                ("causes", models.IntegerField()),
                ("old_reason", models.SmallIntegerField()),
                ("new_reason", models.SmallIntegerField()),
                ("meter_quarter", models.IntegerField()),
                ("meter_import", models.BigIntegerField()),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="PointParties",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("first_quarter", models.IntegerField()),
                ("last_quarter", models.IntegerField()),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="PortfolioChange",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("old_w", django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), size=None)),
                ("new_w", django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), size=None)),
                ("old_sum", models.BigIntegerField()),
                ("new_sum", models.BigIntegerField()),
                ("difference", models.BigIntegerField()),
                ("absolute", models.BigIntegerField()),
                ("quarters", django.contrib.postgres.fields.ArrayField(base_field=models.IntegerField(), size=None)),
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
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="PriceLine",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("start", models.IntegerField()),
                ("end", models.IntegerField()),
                ("up", models.DecimalField(decimal_places=4, max_digits=9, null=True)),
                ("down", models.DecimalField(decimal_places=4, max_digits=9, null=True)),
            ],
        ),
        migrations.CreateModel(
            name="PriceList",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "entered_as",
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
                        verbose_name="entered by",
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("proposed", "Proposed"),
                            ("in-force", "In force"),
                            ("refused", "Refused"),
                            ("withdrawn", "Withdrawn"),
                        ],
                        max_length=10,
                        verbose_name="state",
                    ),
                ),
                ("first_day", models.DateField(verbose_name="first day")),
                ("last_day", models.DateField(verbose_name="last day")),
                ("lowest", models.DecimalField(decimal_places=4, max_digits=9, null=True, verbose_name="lowest price")),
                (
                    "highest",
                    models.DecimalField(decimal_places=4, max_digits=9, null=True, verbose_name="highest price"),
                ),
                ("reference", models.CharField(blank=True, max_length=200, verbose_name="reference")),
                ("entered_at", models.DateTimeField(verbose_name="entered")),
                ("in_force_at", models.DateTimeField(null=True, verbose_name="in force since")),
            ],
            options={
                "verbose_name": "price list",
            },
        ),
        migrations.CreateModel(
            name="PriceListEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                (
                    "entered_as",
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
                        verbose_name="entered by",
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("proposed", "Proposed"),
                            ("in-force", "In force"),
                            ("refused", "Refused"),
                            ("withdrawn", "Withdrawn"),
                        ],
                        max_length=10,
                        verbose_name="state",
                    ),
                ),
                ("first_day", models.DateField(verbose_name="first day")),
                ("last_day", models.DateField(verbose_name="last day")),
                ("lowest", models.DecimalField(decimal_places=4, max_digits=9, null=True, verbose_name="lowest price")),
                (
                    "highest",
                    models.DecimalField(decimal_places=4, max_digits=9, null=True, verbose_name="highest price"),
                ),
                ("reference", models.CharField(blank=True, max_length=200, verbose_name="reference")),
                ("entered_at", models.DateTimeField(verbose_name="entered")),
                ("in_force_at", models.DateTimeField(null=True, verbose_name="in force since")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Reach",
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
                ("breaches", models.PositiveIntegerField()),
                ("told", models.BooleanField(default=False)),
            ],
        ),
        migrations.CreateModel(
            name="RunningTotals",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("day", models.DateField(verbose_name="day")),
                ("number", models.PositiveIntegerField(verbose_name="number")),
                ("sent_at", models.DateTimeField(verbose_name="sent")),
                (
                    "occasion",
                    models.CharField(
                        choices=[("request", "A request"), ("notice", "A notice"), ("change", "A change")], max_length=7
                    ),
                ),
                (
                    "notified_w",
                    django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), size=None),
                ),
                (
                    "max_down_w",
                    django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), size=None),
                ),
                ("max_up_w", django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), size=None)),
            ],
            options={
                "verbose_name": "running totals",
                "verbose_name_plural": "running totals",
            },
        ),
        migrations.CreateModel(
            name="Sanction",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("found_at", models.DateTimeField(verbose_name="since")),
                ("auction", models.CharField(blank=True, max_length=100, verbose_name="auction sat out")),
                (
                    "suspended_from",
                    models.DateTimeField(blank=True, null=True, verbose_name="free bids suspended from"),
                ),
                (
                    "suspended_until",
                    models.DateTimeField(blank=True, null=True, verbose_name="free bids suspended until"),
                ),
                ("lifted_at", models.DateTimeField(blank=True, null=True, verbose_name="lifted")),
            ],
            options={
                "verbose_name": "suspension for late notices",
            },
        ),
        migrations.CreateModel(
            name="SanctionEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("found_at", models.DateTimeField(verbose_name="since")),
                ("auction", models.CharField(blank=True, max_length=100, verbose_name="auction sat out")),
                (
                    "suspended_from",
                    models.DateTimeField(blank=True, null=True, verbose_name="free bids suspended from"),
                ),
                (
                    "suspended_until",
                    models.DateTimeField(blank=True, null=True, verbose_name="free bids suspended until"),
                ),
                ("lifted_at", models.DateTimeField(blank=True, null=True, verbose_name="lifted")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="SftpKey",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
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
                ("name", models.CharField(max_length=100, verbose_name="name")),
                ("kind", models.CharField(max_length=30, verbose_name="type")),
                ("public_key", models.TextField()),
                ("fingerprint", models.CharField(db_index=True, max_length=50, verbose_name="fingerprint")),
                ("created_at", models.DateTimeField(verbose_name="created")),
                ("expires_at", models.DateTimeField(verbose_name="expires")),
                ("revoked_at", models.DateTimeField(blank=True, null=True, verbose_name="revoked")),
                ("last_used_at", models.DateTimeField(blank=True, null=True, verbose_name="last used")),
                ("last_used_from", models.CharField(blank=True, max_length=64, verbose_name="last used from")),
            ],
            options={
                "verbose_name": "SFTP key",
                "verbose_name_plural": "SFTP keys",
            },
        ),
        migrations.CreateModel(
            name="SftpKeyEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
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
                ("name", models.CharField(max_length=100, verbose_name="name")),
                ("kind", models.CharField(max_length=30, verbose_name="type")),
                ("fingerprint", models.CharField(max_length=50, verbose_name="fingerprint")),
                ("created_at", models.DateTimeField(verbose_name="created")),
                ("expires_at", models.DateTimeField(verbose_name="expires")),
                ("revoked_at", models.DateTimeField(blank=True, null=True, verbose_name="revoked")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Sign",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("judged", models.PositiveIntegerField()),
                ("far", models.PositiveIntegerField()),
                ("delivered_sum", models.BigIntegerField()),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="SignCase",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "baseline",
                    models.CharField(choices=[("BL01", "Last quarter-hour"), ("BL02", "High X of Y")], max_length=4),
                ),
                (
                    "direction",
                    models.CharField(
                        choices=[("offtake", "Offtake"), ("injection", "Injection"), ("combined", "Combined")],
                        max_length=10,
                    ),
                ),
                ("up", models.BooleanField()),
                ("request_quarter", models.IntegerField()),
                ("quarters", models.SmallIntegerField()),
                ("days_back", django.contrib.postgres.fields.ArrayField(base_field=models.IntegerField(), size=None)),
                ("level", models.BigIntegerField()),
                ("usual", models.BigIntegerField()),
                ("threshold", models.BigIntegerField()),
                ("far", models.BooleanField()),
            ],
        ),
        migrations.CreateModel(
            name="YearlyCheck",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("year", models.PositiveSmallIntegerField(unique=True, verbose_name="year")),
                ("started_at", models.DateTimeField(verbose_name="started")),
                ("closed_at", models.DateTimeField(blank=True, null=True, verbose_name="closed")),
                ("conclusion", models.CharField(blank=True, max_length=500, verbose_name="conclusion")),
            ],
            options={
                "verbose_name": "yearly check",
                "verbose_name_plural": "yearly checks",
            },
        ),
        migrations.CreateModel(
            name="YearlyCheckEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("year", models.PositiveSmallIntegerField(verbose_name="year")),
                ("started_at", models.DateTimeField(verbose_name="started")),
                ("closed_at", models.DateTimeField(blank=True, null=True, verbose_name="closed")),
                ("conclusion", models.CharField(blank=True, max_length=500, verbose_name="conclusion")),
            ],
            options={
                "abstract": False,
            },
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="activation",
            name="record_insert",
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="activation",
            name="record_update",
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="activation",
            name="record_delete",
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="run",
            name="record_insert",
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="run",
            name="record_update",
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="run",
            name="record_delete",
        ),
        migrations.AddField(
            model_name="activation",
            name="recorded_at",
            field=models.DateTimeField(blank=True, null=True, verbose_name="recorded"),
        ),
        migrations.AddField(
            model_name="activation",
            name="replaces",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="settlement.activation",
                verbose_name="replaces",
            ),
        ),
        migrations.AddField(
            model_name="activation",
            name="withdrawn_at",
            field=models.DateTimeField(blank=True, null=True, verbose_name="withdrawn"),
        ),
        migrations.AddField(
            model_name="activationevent",
            name="recorded_at",
            field=models.DateTimeField(blank=True, null=True, verbose_name="recorded"),
        ),
        migrations.AddField(
            model_name="activationevent",
            name="replaces",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="settlement.activation",
                verbose_name="replaces",
            ),
        ),
        migrations.AddField(
            model_name="activationevent",
            name="withdrawn_at",
            field=models.DateTimeField(blank=True, null=True, verbose_name="withdrawn"),
        ),
        migrations.AddField(
            model_name="notice",
            name="carried",
            field=models.BooleanField(db_default=False, default=False),
        ),
        migrations.AddField(
            model_name="notice",
            name="loaded",
            field=models.BooleanField(db_default=True, default=True, verbose_name="loaded"),
        ),
        migrations.AddField(
            model_name="notice",
            name="stage",
            field=models.CharField(
                choices=[
                    ("bid", "Points of the bid"),
                    ("advance", "Advance notice"),
                    ("first", "First notice"),
                    ("final", "Final notice"),
                ],
                db_default="final",
                default="final",
                max_length=7,
                verbose_name="notice",
            ),
        ),
        migrations.AddField(
            model_name="run",
            name="marks",
            field=models.JSONField(null=True),
        ),
        migrations.AddField(
            model_name="run",
            name="objected_at",
            field=models.DateTimeField(null=True, verbose_name="objected to"),
        ),
        migrations.AddField(
            model_name="run",
            name="objected_by",
            field=models.CharField(
                blank=True, db_default="", default="", max_length=300, verbose_name="objected to by"
            ),
        ),
        migrations.AddField(
            model_name="run",
            name="objection",
            field=models.CharField(blank=True, db_default="", default="", max_length=500, verbose_name="objection"),
        ),
        migrations.AddField(
            model_name="run",
            name="reason",
            field=models.CharField(blank=True, db_default="", max_length=500, verbose_name="reason"),
        ),
        migrations.AddField(
            model_name="run",
            name="set_aside_at",
            field=models.DateTimeField(null=True, verbose_name="set aside"),
        ),
        migrations.AddField(
            model_name="runevent",
            name="objected_at",
            field=models.DateTimeField(null=True, verbose_name="objected to"),
        ),
        migrations.AddField(
            model_name="runevent",
            name="objected_by",
            field=models.CharField(
                blank=True, db_default="", default="", max_length=300, verbose_name="objected to by"
            ),
        ),
        migrations.AddField(
            model_name="runevent",
            name="objection",
            field=models.CharField(blank=True, db_default="", default="", max_length=500, verbose_name="objection"),
        ),
        migrations.AddField(
            model_name="runevent",
            name="reason",
            field=models.CharField(blank=True, db_default="", max_length=500, verbose_name="reason"),
        ),
        migrations.AddField(
            model_name="runevent",
            name="set_aside_at",
            field=models.DateTimeField(null=True, verbose_name="set aside"),
        ),
        migrations.AlterField(
            model_name="settlementfile",
            name="type",
            field=models.CharField(
                choices=[
                    ("TOE01", "Volumes per supplier and BRP"),
                    ("TOE02", "Volumes per BRP and FSP"),
                    ("TOE03", "Pass-Through volumes per head point"),
                    ("TOE04", "Volumes per supplier and FSP"),
                    ("CM", "Corrected-model volumes per head point"),
                    ("CORR", "Perimeter corrections per role"),
                ],
                max_length=5,
                verbose_name="type",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="activation",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "reference", "fsp_id", "kind", "requested_at", "start", "end", "ordered_w", "simulation", "recorded_at", "withdrawn_at", "replaces_id" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_activationevent ("id", "reference", "fsp_id", "kind", "requested_at", "start", "end", "ordered_w", "simulation", "recorded_at", "withdrawn_at", "replaces_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "reference", "fsp_id", "kind", "requested_at", "start", "end", "ordered_w", "simulation", "recorded_at", "withdrawn_at", "replaces_id" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="a12739e3514847f554c83135814ba43d3f015c13",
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
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "reference", "fsp_id", "kind", "requested_at", "start", "end", "ordered_w", "simulation", "recorded_at", "withdrawn_at", "replaces_id" FROM new_rows EXCEPT SELECT "id", "reference", "fsp_id", "kind", "requested_at", "start", "end", "ordered_w", "simulation", "recorded_at", "withdrawn_at", "replaces_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_activationevent ("id", "reference", "fsp_id", "kind", "requested_at", "start", "end", "ordered_w", "simulation", "recorded_at", "withdrawn_at", "replaces_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "reference", "fsp_id", "kind", "requested_at", "start", "end", "ordered_w", "simulation", "recorded_at", "withdrawn_at", "replaces_id" FROM new_rows EXCEPT SELECT "id", "reference", "fsp_id", "kind", "requested_at", "start", "end", "ordered_w", "simulation", "recorded_at", "withdrawn_at", "replaces_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="7351fe3a443d37ce8e1096189cd5c126973a1f83",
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
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "reference", "fsp_id", "kind", "requested_at", "start", "end", "ordered_w", "simulation", "recorded_at", "withdrawn_at", "replaces_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_activationevent ("id", "reference", "fsp_id", "kind", "requested_at", "start", "end", "ordered_w", "simulation", "recorded_at", "withdrawn_at", "replaces_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "reference", "fsp_id", "kind", "requested_at", "start", "end", "ordered_w", "simulation", "recorded_at", "withdrawn_at", "replaces_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="cf989146cab83b574234dc375af2e7f2cf08c834",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_35012",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="settlement_activation",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="run",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "first_day", "number", "state", "chunk_size", "transaction_id", "meter_import_id", "last_activation_id", "reason", "started_at", "started_by", "pinned_at", "finished_at", "confirmed_at", "confirmed_by", "objected_at", "objected_by", "objection", "set_aside_at", "published_at", "published_by" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_runevent ("id", "first_day", "number", "state", "chunk_size", "transaction_id", "meter_import_id", "last_activation_id", "reason", "started_at", "started_by", "pinned_at", "finished_at", "confirmed_at", "confirmed_by", "objected_at", "objected_by", "objection", "set_aside_at", "published_at", "published_by", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "first_day", "number", "state", "chunk_size", "transaction_id", "meter_import_id", "last_activation_id", "reason", "started_at", "started_by", "pinned_at", "finished_at", "confirmed_at", "confirmed_by", "objected_at", "objected_by", "objection", "set_aside_at", "published_at", "published_by" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="f6fbc751f8afa5742f85509da839179a3e4eea9d",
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
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "first_day", "number", "state", "chunk_size", "transaction_id", "meter_import_id", "last_activation_id", "reason", "started_at", "started_by", "pinned_at", "finished_at", "confirmed_at", "confirmed_by", "objected_at", "objected_by", "objection", "set_aside_at", "published_at", "published_by" FROM new_rows EXCEPT SELECT "id", "first_day", "number", "state", "chunk_size", "transaction_id", "meter_import_id", "last_activation_id", "reason", "started_at", "started_by", "pinned_at", "finished_at", "confirmed_at", "confirmed_by", "objected_at", "objected_by", "objection", "set_aside_at", "published_at", "published_by" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_runevent ("id", "first_day", "number", "state", "chunk_size", "transaction_id", "meter_import_id", "last_activation_id", "reason", "started_at", "started_by", "pinned_at", "finished_at", "confirmed_at", "confirmed_by", "objected_at", "objected_by", "objection", "set_aside_at", "published_at", "published_by", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "first_day", "number", "state", "chunk_size", "transaction_id", "meter_import_id", "last_activation_id", "reason", "started_at", "started_by", "pinned_at", "finished_at", "confirmed_at", "confirmed_by", "objected_at", "objected_by", "objection", "set_aside_at", "published_at", "published_by" FROM new_rows EXCEPT SELECT "id", "first_day", "number", "state", "chunk_size", "transaction_id", "meter_import_id", "last_activation_id", "reason", "started_at", "started_by", "pinned_at", "finished_at", "confirmed_at", "confirmed_by", "objected_at", "objected_by", "objection", "set_aside_at", "published_at", "published_by" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="f318dc850d7845e65002432b9cf41b8f12a5ce80",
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
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "first_day", "number", "state", "chunk_size", "transaction_id", "meter_import_id", "last_activation_id", "reason", "started_at", "started_by", "pinned_at", "finished_at", "confirmed_at", "confirmed_by", "objected_at", "objected_by", "objection", "set_aside_at", "published_at", "published_by" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_runevent ("id", "first_day", "number", "state", "chunk_size", "transaction_id", "meter_import_id", "last_activation_id", "reason", "started_at", "started_by", "pinned_at", "finished_at", "confirmed_at", "confirmed_by", "objected_at", "objected_by", "objection", "set_aside_at", "published_at", "published_by", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "first_day", "number", "state", "chunk_size", "transaction_id", "meter_import_id", "last_activation_id", "reason", "started_at", "started_by", "pinned_at", "finished_at", "confirmed_at", "confirmed_by", "objected_at", "objected_by", "objection", "set_aside_at", "published_at", "published_by" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="d1fe743582172ce728d39db1e4fbee3aa06b574d",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_84361",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="settlement_run",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="notice",
            constraint=models.CheckConstraint(
                condition=models.Q(("stage__in", ["bid", "advance", "first", "final"])), name="notice_stage"
            ),
        ),
        migrations.AddConstraint(
            model_name="run",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("set_aside_at", None), models.Q(("state", "published"), _negated=True), _connector="OR"
                ),
                name="run_aside_not_published",
            ),
        ),
        migrations.AddField(
            model_name="amount",
            name="fsp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="FSP"
            ),
        ),
        migrations.AddField(
            model_name="amount",
            name="run",
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="settlement.run"),
        ),
        migrations.AddField(
            model_name="amount",
            name="supplier",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="supplier",
            ),
        ),
        migrations.AddField(
            model_name="amountline",
            name="amount",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="lines", to="settlement.amount"
            ),
        ),
        migrations.AddField(
            model_name="areachange",
            name="activation",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="settlement.activation",
            ),
        ),
        migrations.AddField(
            model_name="areachange",
            name="dso",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="registry.party",
            ),
        ),
        migrations.AddField(
            model_name="areachange",
            name="run",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="settlement.run",
            ),
        ),
        migrations.AddField(
            model_name="bundledownload",
            name="activation",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="settlement.activation",
                verbose_name="activation",
            ),
        ),
        migrations.AddField(
            model_name="bundledownload",
            name="party",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="party"
            ),
        ),
        migrations.AddField(
            model_name="bundledownload",
            name="run",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="settlement.run", verbose_name="run"
            ),
        ),
        migrations.AddField(
            model_name="bundledownloadevent",
            name="activation",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="settlement.activation",
                verbose_name="activation",
            ),
        ),
        migrations.AddField(
            model_name="bundledownloadevent",
            name="party",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.party",
                verbose_name="party",
            ),
        ),
        migrations.AddField(
            model_name="bundledownloadevent",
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
            model_name="bundledownloadevent",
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
            model_name="bundledownloadevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="settlement.bundledownload",
            ),
        ),
        migrations.AddField(
            model_name="bundledownloadevent",
            name="run",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="settlement.run",
                verbose_name="run",
            ),
        ),
        migrations.AddField(
            model_name="comparison",
            name="previous",
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="settlement.run"),
        ),
        migrations.AddField(
            model_name="deadline",
            name="activation",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="deadlines", to="settlement.activation"
            ),
        ),
        migrations.AddField(
            model_name="dispute",
            name="activation",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="settlement.activation",
                verbose_name="activation",
            ),
        ),
        migrations.AddField(
            model_name="dispute",
            name="correction",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="settlement.run",
                verbose_name="correction",
            ),
        ),
        migrations.AddField(
            model_name="dispute",
            name="delivery_point",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.deliverypoint",
                verbose_name="delivery point",
            ),
        ),
        migrations.AddField(
            model_name="dispute",
            name="fsp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="FSP"
            ),
        ),
        migrations.AddField(
            model_name="dispute",
            name="run",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="settlement.run", verbose_name="run"
            ),
        ),
        migrations.AddField(
            model_name="disputeevent",
            name="activation",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="settlement.activation",
                verbose_name="activation",
            ),
        ),
        migrations.AddField(
            model_name="disputeevent",
            name="correction",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="settlement.run",
                verbose_name="correction",
            ),
        ),
        migrations.AddField(
            model_name="disputeevent",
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
            model_name="disputeevent",
            name="fsp",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.party",
                verbose_name="FSP",
            ),
        ),
        migrations.AddField(
            model_name="disputeevent",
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
            model_name="disputeevent",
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
            model_name="disputeevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="settlement.dispute",
            ),
        ),
        migrations.AddField(
            model_name="disputeevent",
            name="run",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="settlement.run",
                verbose_name="run",
            ),
        ),
        migrations.AddField(
            model_name="disputemessage",
            name="dispute",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="messages", to="settlement.dispute"
            ),
        ),
        migrations.AddField(
            model_name="disputemessage",
            name="party",
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party"),
        ),
        migrations.AddField(
            model_name="download",
            name="party",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="party",
            ),
        ),
        migrations.AddField(
            model_name="download",
            name="receiver",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="receiver",
            ),
        ),
        migrations.AddField(
            model_name="download",
            name="run",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="settlement.run", verbose_name="run"
            ),
        ),
        migrations.AddField(
            model_name="effect",
            name="check_run",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="effects", to="settlement.checkrun"
            ),
        ),
        migrations.AddField(
            model_name="effect",
            name="party",
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party"),
        ),
        migrations.AddField(
            model_name="exclusionrequest",
            name="request",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="%(class)s",
                to="onboarding.request",
                verbose_name="request",
            ),
        ),
        migrations.AddField(
            model_name="exclusionrequestevent",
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
            model_name="exclusionrequestevent",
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
            model_name="exclusionrequestevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="settlement.exclusionrequest",
            ),
        ),
        migrations.AddField(
            model_name="exclusionrequestevent",
            name="request",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="onboarding.request",
                verbose_name="request",
            ),
        ),
        migrations.AddField(
            model_name="monthlyreport",
            name="run",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="settlement.run"
            ),
        ),
        migrations.AddField(
            model_name="monthlystatement",
            name="party",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="party"
            ),
        ),
        migrations.AddField(
            model_name="monthlystatement",
            name="run",
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="settlement.run"),
        ),
        migrations.AddField(
            model_name="perimeterchange",
            name="brp",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="registry.party",
            ),
        ),
        migrations.AddField(
            model_name="perimeterchange",
            name="run",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="settlement.run",
            ),
        ),
        migrations.AddField(
            model_name="pointchange",
            name="activation",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="settlement.activation",
            ),
        ),
        migrations.AddField(
            model_name="pointchange",
            name="delivery_point",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="registry.deliverypoint",
            ),
        ),
        migrations.AddField(
            model_name="pointchange",
            name="new_brp",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="registry.party",
            ),
        ),
        migrations.AddField(
            model_name="pointchange",
            name="new_supplier",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="registry.party",
            ),
        ),
        migrations.AddField(
            model_name="pointchange",
            name="old_brp",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="registry.party",
            ),
        ),
        migrations.AddField(
            model_name="pointchange",
            name="old_supplier",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="registry.party",
            ),
        ),
        migrations.AddField(
            model_name="pointchange",
            name="run",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="settlement.run",
            ),
        ),
        migrations.AddField(
            model_name="pointparties",
            name="delivery_point",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="registry.deliverypoint",
            ),
        ),
        migrations.AddField(
            model_name="pointparties",
            name="dso",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="registry.party",
            ),
        ),
        migrations.AddField(
            model_name="pointparties",
            name="fsp",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="registry.party",
            ),
        ),
        migrations.AddField(
            model_name="pointparties",
            name="injection_brp",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="registry.party",
            ),
        ),
        migrations.AddField(
            model_name="pointparties",
            name="injection_supplier",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="registry.party",
            ),
        ),
        migrations.AddField(
            model_name="pointparties",
            name="offtake_brp",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="registry.party",
            ),
        ),
        migrations.AddField(
            model_name="pointparties",
            name="offtake_supplier",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="registry.party",
            ),
        ),
        migrations.AddField(
            model_name="pointparties",
            name="run",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="settlement.run",
            ),
        ),
        migrations.AddField(
            model_name="portfoliochange",
            name="brp",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="registry.party",
            ),
        ),
        migrations.AddField(
            model_name="portfoliochange",
            name="fsp",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="registry.party",
            ),
        ),
        migrations.AddField(
            model_name="portfoliochange",
            name="run",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="settlement.run",
            ),
        ),
        migrations.AddField(
            model_name="portfoliochange",
            name="supplier",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="registry.party",
            ),
        ),
        migrations.AddField(
            model_name="pricelist",
            name="fsp",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="FSP",
            ),
        ),
        migrations.AddField(
            model_name="pricelist",
            name="supplier",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="supplier",
            ),
        ),
        migrations.AddField(
            model_name="priceline",
            name="price_list",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="lines", to="settlement.pricelist"
            ),
        ),
        migrations.AddField(
            model_name="pricelistevent",
            name="fsp",
            field=models.ForeignKey(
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
        migrations.AddField(
            model_name="pricelistevent",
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
            model_name="pricelistevent",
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
            model_name="pricelistevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="settlement.pricelist",
            ),
        ),
        migrations.AddField(
            model_name="pricelistevent",
            name="supplier",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.party",
                verbose_name="supplier",
            ),
        ),
        migrations.AddField(
            model_name="reach",
            name="dso",
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party"),
        ),
        migrations.AddField(
            model_name="reach",
            name="notice",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="reaches",
                to="settlement.notice",
            ),
        ),
        migrations.AddField(
            model_name="runningtotals",
            name="brp",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="BRP",
            ),
        ),
        migrations.AddField(
            model_name="sanction",
            name="fsp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="FSP"
            ),
        ),
        migrations.AddField(
            model_name="deadline",
            name="sanction",
            field=models.ForeignKey(
                null=True, on_delete=django.db.models.deletion.PROTECT, related_name="strikes", to="settlement.sanction"
            ),
        ),
        migrations.AddField(
            model_name="sanctionevent",
            name="fsp",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.party",
                verbose_name="FSP",
            ),
        ),
        migrations.AddField(
            model_name="sanctionevent",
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
            model_name="sanctionevent",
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
            model_name="sanctionevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="settlement.sanction",
            ),
        ),
        migrations.AddField(
            model_name="sftpkey",
            name="created_by",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
                verbose_name="created by",
            ),
        ),
        migrations.AddField(
            model_name="sftpkey",
            name="party",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="party"
            ),
        ),
        migrations.AddField(
            model_name="sftpkey",
            name="token",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.token",
                verbose_name="created with token",
            ),
        ),
        migrations.AddField(
            model_name="sftpkeyevent",
            name="created_by",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to=settings.AUTH_USER_MODEL,
                verbose_name="created by",
            ),
        ),
        migrations.AddField(
            model_name="sftpkeyevent",
            name="party",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.party",
                verbose_name="party",
            ),
        ),
        migrations.AddField(
            model_name="sftpkeyevent",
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
            model_name="sftpkeyevent",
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
            model_name="sftpkeyevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="settlement.sftpkey",
            ),
        ),
        migrations.AddField(
            model_name="sftpkeyevent",
            name="token",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.token",
                verbose_name="created with token",
            ),
        ),
        migrations.AddField(
            model_name="sign",
            name="delivery_point",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="registry.deliverypoint",
            ),
        ),
        migrations.AddField(
            model_name="sign",
            name="fsp",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="registry.party",
            ),
        ),
        migrations.AddField(
            model_name="sign",
            name="run",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="settlement.run",
            ),
        ),
        migrations.AddField(
            model_name="signcase",
            name="activation",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="settlement.activation",
            ),
        ),
        migrations.AddField(
            model_name="signcase",
            name="sign",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="cases", to="settlement.sign"
            ),
        ),
        migrations.AddConstraint(
            model_name="yearlycheck",
            constraint=models.CheckConstraint(
                condition=models.Q(("closed_at", None), models.Q(("conclusion", ""), _negated=True), _connector="OR"),
                name="yearly_check_concluded",
            ),
        ),
        migrations.AddField(
            model_name="checkrun",
            name="yearly_check",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="runs", to="settlement.yearlycheck"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="yearlycheck",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="feb0da5fb1e340a3524b26a991e763edf7ca5a28",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_792ba",
                    table="settlement_yearlycheck",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="yearlycheck",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "year", "started_at", "closed_at", "conclusion" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_yearlycheckevent ("id", "year", "started_at", "closed_at", "conclusion", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "year", "started_at", "closed_at", "conclusion" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="a3944bcfd47883dd1fee2247831ad1c1b095bca0",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_a8e5b",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="settlement_yearlycheck",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="yearlycheck",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "year", "started_at", "closed_at", "conclusion" FROM new_rows EXCEPT SELECT "id", "year", "started_at", "closed_at", "conclusion" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_yearlycheckevent ("id", "year", "started_at", "closed_at", "conclusion", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "year", "started_at", "closed_at", "conclusion" FROM new_rows EXCEPT SELECT "id", "year", "started_at", "closed_at", "conclusion" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="fdbaf929366b96c9101fabcddfb8694682e2ee9e",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_5b639",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="settlement_yearlycheck",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="yearlycheck",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "year", "started_at", "closed_at", "conclusion" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_yearlycheckevent ("id", "year", "started_at", "closed_at", "conclusion", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "year", "started_at", "closed_at", "conclusion" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="1ff0b064fe23ab7e892841bea758bb963e24955f",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_9e181",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="settlement_yearlycheck",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddField(
            model_name="yearlycheckevent",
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
            model_name="yearlycheckevent",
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
            model_name="yearlycheckevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="settlement.yearlycheck",
            ),
        ),
        migrations.AddConstraint(
            model_name="amount",
            constraint=models.UniqueConstraint(fields=("first_day", "fsp", "supplier", "version"), name="amount_once"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="amount",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="0e4d4568e448a0665b2fa5d34aa768a48902e319",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_88fa4",
                    table="settlement_amount",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="amountline",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="4873809cacb48ec91590e914c0cf7efc53b90b14",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_c3182",
                    table="settlement_amountline",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="areachange",
            index=models.Index(fields=["run", "activation"], name="area_change_by_run"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="areachange",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update rows from % table', TG_TABLE_NAME;",
                    hash="b6e79b2b37dae43e4a0b3197e7644698fc098e56",
                    operation="UPDATE",
                    pgid="pgtrigger_never_changes_5e1f1",
                    table="settlement_areachange",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="bundledownload",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="a3ab74d336f41f13e2ce8e2cf46734d88885ae0f",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_ca742",
                    table="settlement_bundledownload",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="bundledownload",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "run_id", "activation_id", "party_id", "role", "downloaded_at" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_bundledownloadevent ("id", "run_id", "activation_id", "party_id", "role", "downloaded_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "run_id", "activation_id", "party_id", "role", "downloaded_at" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="b000bffe97aebd69f552a6c2a2d092f0e50d32b0",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_f2b59",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="settlement_bundledownload",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="bundledownload",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "run_id", "activation_id", "party_id", "role", "downloaded_at" FROM new_rows EXCEPT SELECT "id", "run_id", "activation_id", "party_id", "role", "downloaded_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_bundledownloadevent ("id", "run_id", "activation_id", "party_id", "role", "downloaded_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "run_id", "activation_id", "party_id", "role", "downloaded_at" FROM new_rows EXCEPT SELECT "id", "run_id", "activation_id", "party_id", "role", "downloaded_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="3a7e7a07af925a9371a5ad7f24124187bb7d1e1a",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_dd7c3",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="settlement_bundledownload",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="bundledownload",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "run_id", "activation_id", "party_id", "role", "downloaded_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_bundledownloadevent ("id", "run_id", "activation_id", "party_id", "role", "downloaded_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "run_id", "activation_id", "party_id", "role", "downloaded_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="202a267ab5129601aa188b5049f420ba7a5dd4f5",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_6b536",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="settlement_bundledownload",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="bundledownloadevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="settlement__pgh_bat_1b49c9_idx"),
        ),
        migrations.AddIndex(
            model_name="bundledownloadevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_2c216d58e1e4"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="bundledownloadevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="5a46535f02a789f5705c21bb44276f04d07a25f2",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_3f055",
                    table="settlement_bundledownloadevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="dispute",
            constraint=models.CheckConstraint(
                condition=models.Q(("state__in", ["open", "upheld", "corrected", "rejected", "withdrawn"])),
                name="dispute_state",
            ),
        ),
        migrations.AddConstraint(
            model_name="dispute",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state__in", ["open", "upheld"])),
                fields=("activation", "delivery_point", "first_day"),
                name="one_pending_dispute",
            ),
        ),
        migrations.AddConstraint(
            model_name="dispute",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("state__in", ["open", "withdrawn"]),
                    models.Q(models.Q(("decision", ""), _negated=True), ("decided_at__isnull", False)),
                    _connector="OR",
                ),
                name="dispute_decided_with_reasons",
            ),
        ),
        migrations.AddConstraint(
            model_name="dispute",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("correction__isnull", False), ("state", "corrected")),
                    models.Q(models.Q(("state", "corrected"), _negated=True), ("correction", None)),
                    _connector="OR",
                ),
                name="dispute_corrected_by_a_run",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="dispute",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="d09440d8f8aacd10b508bc72a66fd86317657d59",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_aff3d",
                    table="settlement_dispute",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="dispute",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "activation_id", "delivery_point_id", "run_id", "first_day", "published_sum", "claimed_sum", "reason", "state", "opened_at", "due_on", "decision", "decided_at", "withdrawn_at", "correction_id" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_disputeevent ("id", "fsp_id", "activation_id", "delivery_point_id", "run_id", "first_day", "published_sum", "claimed_sum", "reason", "state", "opened_at", "due_on", "decision", "decided_at", "withdrawn_at", "correction_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "activation_id", "delivery_point_id", "run_id", "first_day", "published_sum", "claimed_sum", "reason", "state", "opened_at", "due_on", "decision", "decided_at", "withdrawn_at", "correction_id" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="bf79c6288dd6e5da7c43b39fb432058a6f9dd6b0",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_53a4f",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="settlement_dispute",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="dispute",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "activation_id", "delivery_point_id", "run_id", "first_day", "published_sum", "claimed_sum", "reason", "state", "opened_at", "due_on", "decision", "decided_at", "withdrawn_at", "correction_id" FROM new_rows EXCEPT SELECT "id", "fsp_id", "activation_id", "delivery_point_id", "run_id", "first_day", "published_sum", "claimed_sum", "reason", "state", "opened_at", "due_on", "decision", "decided_at", "withdrawn_at", "correction_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_disputeevent ("id", "fsp_id", "activation_id", "delivery_point_id", "run_id", "first_day", "published_sum", "claimed_sum", "reason", "state", "opened_at", "due_on", "decision", "decided_at", "withdrawn_at", "correction_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "activation_id", "delivery_point_id", "run_id", "first_day", "published_sum", "claimed_sum", "reason", "state", "opened_at", "due_on", "decision", "decided_at", "withdrawn_at", "correction_id" FROM new_rows EXCEPT SELECT "id", "fsp_id", "activation_id", "delivery_point_id", "run_id", "first_day", "published_sum", "claimed_sum", "reason", "state", "opened_at", "due_on", "decision", "decided_at", "withdrawn_at", "correction_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="66e170b40ae7d301d1778046a662b2c0160797ec",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_ab4d8",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="settlement_dispute",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="dispute",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "activation_id", "delivery_point_id", "run_id", "first_day", "published_sum", "claimed_sum", "reason", "state", "opened_at", "due_on", "decision", "decided_at", "withdrawn_at", "correction_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_disputeevent ("id", "fsp_id", "activation_id", "delivery_point_id", "run_id", "first_day", "published_sum", "claimed_sum", "reason", "state", "opened_at", "due_on", "decision", "decided_at", "withdrawn_at", "correction_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "activation_id", "delivery_point_id", "run_id", "first_day", "published_sum", "claimed_sum", "reason", "state", "opened_at", "due_on", "decision", "decided_at", "withdrawn_at", "correction_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="656867e1c2b2152c32e5fea5c3e7f17efd3c7ec6",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_9b400",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="settlement_dispute",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="disputeevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="settlement__pgh_bat_e6644c_idx"),
        ),
        migrations.AddIndex(
            model_name="disputeevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_7a7e0bb9c8a5"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="disputeevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="6d62d014505f0abf05ec4766df45c267b45f28dc",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_5d1a9",
                    table="settlement_disputeevent",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="disputemessage",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="fbc3917826031ff84b2f1c07dca8e68449fe8e9f",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_4b7f4",
                    table="settlement_disputemessage",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="download",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="f8175366c4ca419fcf2cb8bb77a68e36a69fec94",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_fbbd8",
                    table="settlement_download",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="effect",
            constraint=models.UniqueConstraint(fields=("check_run", "party", "on"), name="effect_once"),
        ),
        migrations.AddConstraint(
            model_name="exclusionrequest",
            constraint=models.CheckConstraint(
                condition=models.Q(("ground__in", ["other-service", "force-majeure", "maintenance", "closure"])),
                name="exclusion_ground",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="exclusionrequest",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="a5d25bd1edcf03ae10b75a3ed0940f9400770b6f",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_8201c",
                    table="settlement_exclusionrequest",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="exclusionrequest",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "request_id", "eans", "days", "ground" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_exclusionrequestevent ("id", "request_id", "eans", "days", "ground", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "eans", "days", "ground" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="2539953d3b0b70e6b44af041cfadc5c91d6288fd",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_d50b6",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="settlement_exclusionrequest",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="exclusionrequest",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "request_id", "eans", "days", "ground" FROM new_rows EXCEPT SELECT "id", "request_id", "eans", "days", "ground" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_exclusionrequestevent ("id", "request_id", "eans", "days", "ground", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "eans", "days", "ground" FROM new_rows EXCEPT SELECT "id", "request_id", "eans", "days", "ground" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="254fd2407611cb0bf726c588f99a9b8287a5e00a",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_0a260",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="settlement_exclusionrequest",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="exclusionrequest",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "request_id", "eans", "days", "ground" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_exclusionrequestevent ("id", "request_id", "eans", "days", "ground", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "eans", "days", "ground" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="581873f6b333f1e074bc28a18076e3c7584c323d",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_67888",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="settlement_exclusionrequest",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="exclusionrequestevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="settlement__pgh_bat_46743c_idx"),
        ),
        migrations.AddIndex(
            model_name="exclusionrequestevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_e4ed7a8f0d0e"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="exclusionrequestevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="51c7c6c6d6802406d08d5957c33c9d03efe98083",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_5e44b",
                    table="settlement_exclusionrequestevent",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="monthlyreport",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="54c508b13ab3fdfad376528212cd95ddfc1ddd79",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_3b0ab",
                    table="settlement_monthlyreport",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="monthlystatement",
            constraint=models.UniqueConstraint(fields=("run", "party", "role"), name="monthly_statement_once"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="monthlystatement",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="6bc406153ae9465511c5c2df36e5a08d30b2dc51",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_9a1d0",
                    table="settlement_monthlystatement",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="perimeterchange",
            index=models.Index(fields=["run"], name="perimeter_change_by_run"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="perimeterchange",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update rows from % table', TG_TABLE_NAME;",
                    hash="6f2815e9b9cf8e6131f6ffd5eb0b9303bce4c851",
                    operation="UPDATE",
                    pgid="pgtrigger_never_changes_cd1fc",
                    table="settlement_perimeterchange",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="pointchange",
            index=models.Index(fields=["run", "-absolute", "id"], name="point_change_by_size"),
        ),
        migrations.AddIndex(
            model_name="pointchange",
            index=models.Index(fields=["run", "activation", "delivery_point"], name="point_change_by_activation"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="pointchange",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update rows from % table', TG_TABLE_NAME;",
                    hash="6a0a82b43c98ae76e0b07956b558628c6b173e46",
                    operation="UPDATE",
                    pgid="pgtrigger_never_changes_85828",
                    table="settlement_pointchange",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="pointparties",
            index=models.Index(fields=["run", "id"], name="point_parties_by_run"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="pointparties",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="248fb9c256fcf24d79725074e4f0365a35fb5c63",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_af114",
                    table="settlement_pointparties",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="portfoliochange",
            index=models.Index(fields=["run"], name="portfolio_change_by_run"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="portfoliochange",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update rows from % table', TG_TABLE_NAME;",
                    hash="06fefd0fbbefbf8f5ffdf670f5f7184d5fe90b0f",
                    operation="UPDATE",
                    pgid="pgtrigger_never_changes_9d49d",
                    table="settlement_portfoliochange",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="pricelist",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("fsp__isnull", True), ("supplier__isnull", True)),
                    models.Q(("fsp__isnull", False), ("supplier__isnull", False)),
                    _connector="OR",
                ),
                name="price_list_has_two_parties_or_none",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="pricelist",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="bf6b23cdd6b2b41c25fd49972c19464d7888f10b",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_4c6dc",
                    table="settlement_pricelist",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="pricelist",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "supplier_id", "entered_as", "state", "first_day", "last_day", "lowest", "highest", "reference", "entered_at", "in_force_at" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_pricelistevent ("id", "fsp_id", "supplier_id", "entered_as", "state", "first_day", "last_day", "lowest", "highest", "reference", "entered_at", "in_force_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "supplier_id", "entered_as", "state", "first_day", "last_day", "lowest", "highest", "reference", "entered_at", "in_force_at" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="b03141d6dc15e3aa4d613ca8f695c9540fdf3717",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_2a6d7",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="settlement_pricelist",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="pricelist",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "supplier_id", "entered_as", "state", "first_day", "last_day", "lowest", "highest", "reference", "entered_at", "in_force_at" FROM new_rows EXCEPT SELECT "id", "fsp_id", "supplier_id", "entered_as", "state", "first_day", "last_day", "lowest", "highest", "reference", "entered_at", "in_force_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_pricelistevent ("id", "fsp_id", "supplier_id", "entered_as", "state", "first_day", "last_day", "lowest", "highest", "reference", "entered_at", "in_force_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "supplier_id", "entered_as", "state", "first_day", "last_day", "lowest", "highest", "reference", "entered_at", "in_force_at" FROM new_rows EXCEPT SELECT "id", "fsp_id", "supplier_id", "entered_as", "state", "first_day", "last_day", "lowest", "highest", "reference", "entered_at", "in_force_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="100b047a83b259a2993ca2875f1f78a67daf1c72",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_0a023",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="settlement_pricelist",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="pricelist",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "supplier_id", "entered_as", "state", "first_day", "last_day", "lowest", "highest", "reference", "entered_at", "in_force_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_pricelistevent ("id", "fsp_id", "supplier_id", "entered_as", "state", "first_day", "last_day", "lowest", "highest", "reference", "entered_at", "in_force_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "supplier_id", "entered_as", "state", "first_day", "last_day", "lowest", "highest", "reference", "entered_at", "in_force_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="218bf3dd430d596ba9af3bf23eb14a251b521324",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_dc539",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="settlement_pricelist",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="priceline",
            constraint=models.CheckConstraint(
                condition=models.Q(("start__lt", models.F("end"))), name="price_line_has_quarters"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="priceline",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="05de07012985c87ec411b8ba27a53d99cdebe472",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_c6ed9",
                    table="settlement_priceline",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="pricelistevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="settlement__pgh_bat_9261e2_idx"),
        ),
        migrations.AddIndex(
            model_name="pricelistevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_3ea28e0ea4e4"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="pricelistevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="38a1858b8ba86404da4b11424b158ce6cb8987af",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_3f21e",
                    table="settlement_pricelistevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="reach",
            index=models.Index(condition=models.Q(("told", False)), fields=["dso"], name="reach_untold"),
        ),
        migrations.AddConstraint(
            model_name="reach",
            constraint=models.UniqueConstraint(fields=("notice", "dso", "region"), name="reach_once"),
        ),
        migrations.AddConstraint(
            model_name="runningtotals",
            constraint=models.UniqueConstraint(fields=("brp", "day", "number"), name="running_totals_once"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="runningtotals",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="d19e92d2a85ed302b8c3be346ac8ffeefea09493",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_cb914",
                    table="settlement_runningtotals",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="sanction",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="31082b3703ca42e1137a25ecf9a6ab7256d82fbf",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_fde65",
                    table="settlement_sanction",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="sanction",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "found_at", "auction", "suspended_from", "suspended_until", "lifted_at" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_sanctionevent ("id", "fsp_id", "found_at", "auction", "suspended_from", "suspended_until", "lifted_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "found_at", "auction", "suspended_from", "suspended_until", "lifted_at" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="b0222a7310520176a5eb12bf3b946d5661f07516",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_381a4",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="settlement_sanction",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="sanction",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "found_at", "auction", "suspended_from", "suspended_until", "lifted_at" FROM new_rows EXCEPT SELECT "id", "fsp_id", "found_at", "auction", "suspended_from", "suspended_until", "lifted_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_sanctionevent ("id", "fsp_id", "found_at", "auction", "suspended_from", "suspended_until", "lifted_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "found_at", "auction", "suspended_from", "suspended_until", "lifted_at" FROM new_rows EXCEPT SELECT "id", "fsp_id", "found_at", "auction", "suspended_from", "suspended_until", "lifted_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="188848dbc2495726e22ffbd6c5222ac40d88e5f6",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_85f7c",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="settlement_sanction",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="sanction",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "found_at", "auction", "suspended_from", "suspended_until", "lifted_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_sanctionevent ("id", "fsp_id", "found_at", "auction", "suspended_from", "suspended_until", "lifted_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "found_at", "auction", "suspended_from", "suspended_until", "lifted_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="dc2fb24ebde8dde4bacac5d59f742fbdc3e64426",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_45d1e",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="settlement_sanction",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="sanctionevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="settlement__pgh_bat_2bc0a4_idx"),
        ),
        migrations.AddIndex(
            model_name="sanctionevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_1bab16d4333a"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="sanctionevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="0b183e61084bbb87c73409269ba1fde80c5bbe7b",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_e6d81",
                    table="settlement_sanctionevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="sftpkey",
            constraint=models.CheckConstraint(
                condition=models.Q(("role__in", ["FSP", "supplier", "BRP"])), name="sftp_key_of_a_receiver"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="sftpkey",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="7e1a66ceb136e2c0eca4217f85e9218446e76d7f",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_322c8",
                    table="settlement_sftpkey",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="sftpkey",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "party_id", "role", "name", "kind", "fingerprint", "created_by_id", "token_id", "created_at", "expires_at", "revoked_at" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_sftpkeyevent ("id", "party_id", "role", "name", "kind", "fingerprint", "created_by_id", "token_id", "created_at", "expires_at", "revoked_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "party_id", "role", "name", "kind", "fingerprint", "created_by_id", "token_id", "created_at", "expires_at", "revoked_at" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="e4fb508033105da7036baee256a59322500fedcb",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_aaed5",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="settlement_sftpkey",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="sftpkey",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "party_id", "role", "name", "kind", "fingerprint", "created_by_id", "token_id", "created_at", "expires_at", "revoked_at" FROM new_rows EXCEPT SELECT "id", "party_id", "role", "name", "kind", "fingerprint", "created_by_id", "token_id", "created_at", "expires_at", "revoked_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_sftpkeyevent ("id", "party_id", "role", "name", "kind", "fingerprint", "created_by_id", "token_id", "created_at", "expires_at", "revoked_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "party_id", "role", "name", "kind", "fingerprint", "created_by_id", "token_id", "created_at", "expires_at", "revoked_at" FROM new_rows EXCEPT SELECT "id", "party_id", "role", "name", "kind", "fingerprint", "created_by_id", "token_id", "created_at", "expires_at", "revoked_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="74a47c7196ecc4fbf0ed4c32ab08f51f42a0bb4f",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_8deed",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="settlement_sftpkey",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="sftpkey",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "party_id", "role", "name", "kind", "fingerprint", "created_by_id", "token_id", "created_at", "expires_at", "revoked_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO settlement_sftpkeyevent ("id", "party_id", "role", "name", "kind", "fingerprint", "created_by_id", "token_id", "created_at", "expires_at", "revoked_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "party_id", "role", "name", "kind", "fingerprint", "created_by_id", "token_id", "created_at", "expires_at", "revoked_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="1cdd8a2a45063749cdc99d49e1516745d7cfed44",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_342f4",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="settlement_sftpkey",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="sftpkeyevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="settlement__pgh_bat_c1bb2d_idx"),
        ),
        migrations.AddIndex(
            model_name="sftpkeyevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_3a418b98e553"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="sftpkeyevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="8d7e075ca2a4c3eaeceb0b4d3876f5f7050a8285",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_9dd0c",
                    table="settlement_sftpkeyevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="sign",
            constraint=models.UniqueConstraint(fields=("run", "delivery_point", "fsp"), name="sign_once"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="sign",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="e190a8682a578b686ac00ac61a94bc450305633b",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_16f88",
                    table="settlement_sign",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="signcase",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="e30c0609df557d9c3887d08129e5834c29f444f8",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_c531f",
                    table="settlement_signcase",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="yearlycheckevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="settlement__pgh_bat_505ee0_idx"),
        ),
        migrations.AddIndex(
            model_name="yearlycheckevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_a5d3e133b8e3"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="yearlycheckevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="50be3e87b1e9cdfa838ad85a88d3982d31236520",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_5b669",
                    table="settlement_yearlycheckevent",
                    when="BEFORE",
                ),
            ),
        ),
    ]
