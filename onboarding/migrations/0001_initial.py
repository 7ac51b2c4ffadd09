import django.contrib.postgres.constraints
import django.contrib.postgres.fields
import django.contrib.postgres.fields.ranges
import django.db.models.constraints
import django.db.models.deletion
import django.db.models.functions.text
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
        ("registry", "0003_submeters"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Anniversary",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "direction",
                    models.CharField(choices=[("up", "Up"), ("down", "Down")], max_length=4, verbose_name="direction"),
                ),
                ("day", models.DateField(verbose_name="anniversary")),
                ("announced_on", models.DateField(blank=True, null=True, verbose_name="new limits announced")),
                ("passed", models.BooleanField(default=False, verbose_name="passed")),
            ],
            options={
                "verbose_name": "anniversary",
                "verbose_name_plural": "anniversaries",
            },
        ),
        migrations.CreateModel(
            name="Asset",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=100, verbose_name="name")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("less-consumption", "Less consumption"),
                            ("more-consumption", "More consumption"),
                            ("less-production", "Less production"),
                            ("more-production", "More production"),
                            ("islanding", "Islanding"),
                        ],
                        max_length=20,
                        verbose_name="kind",
                    ),
                ),
                (
                    "direction",
                    models.CharField(choices=[("up", "Up"), ("down", "Down")], max_length=4, verbose_name="direction"),
                ),
                ("power_w", models.PositiveIntegerField(blank=True, null=True, verbose_name="power")),
                (
                    "months",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.PositiveSmallIntegerField(),
                        blank=True,
                        default=list,
                        size=None,
                        verbose_name="months",
                    ),
                ),
                (
                    "weekdays",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.PositiveSmallIntegerField(),
                        blank=True,
                        default=list,
                        size=None,
                        verbose_name="days",
                    ),
                ),
                ("from_hour", models.PositiveSmallIntegerField(default=0, verbose_name="from hour")),
                ("to_hour", models.PositiveSmallIntegerField(default=24, verbose_name="until hour")),
                (
                    "rebound_delay_min",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="delay of the rebound"),
                ),
                (
                    "rebound_duration_min",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="duration of the rebound"),
                ),
                ("rebound_w", models.PositiveIntegerField(blank=True, null=True, verbose_name="power of the rebound")),
            ],
            options={
                "verbose_name": "asset",
                "verbose_name_plural": "assets",
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="CccRequest",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("screen_by", models.DateField(blank=True, null=True, verbose_name="to be found admissible by")),
                ("inadmissible", models.BooleanField(default=False, verbose_name="inadmissible")),
                ("assets", models.TextField(blank=True, verbose_name="flexible assets")),
            ],
            options={
                "verbose_name": "request for a CCC",
            },
        ),
        migrations.CreateModel(
            name="Exclusivity",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("content", models.BinaryField()),
                ("media_type", models.CharField(max_length=30, verbose_name="file type")),
                ("fingerprint", models.CharField(max_length=64, verbose_name="fingerprint")),
                ("added_at", models.DateTimeField(verbose_name="added")),
            ],
            options={
                "verbose_name": "statement of exclusivity",
                "verbose_name_plural": "statements of exclusivity",
            },
        ),
        migrations.CreateModel(
            name="GridLimit",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
                ("power_w", models.PositiveBigIntegerField(verbose_name="limited to")),
                (
                    "cause",
                    models.CharField(
                        choices=[
                            ("rest", "Share of what earlier qualifications left"),
                            ("held", "What it had when the zone turned red"),
                            ("waiting", "Asked for when the zone was red already"),
                            ("shared", "Share of the zone's volume"),
                            ("unused", "No service left at the point"),
                        ],
                        max_length=10,
                        verbose_name="cause",
                    ),
                ),
            ],
            options={
                "verbose_name": "grid limit",
                "verbose_name_plural": "grid limits",
            },
        ),
        migrations.CreateModel(
            name="ListedEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                (
                    "list",
                    models.CharField(
                        choices=[("technology", "Technology for CRM"), ("device", "Device for aFRR")],
                        max_length=10,
                        verbose_name="list",
                    ),
                ),
                ("code", models.CharField(max_length=50, verbose_name="code")),
                ("name", models.CharField(max_length=200, verbose_name="name")),
                ("allowed", models.BooleanField(default=True, verbose_name="allowed")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="MultiYearContract",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
                ("reference", models.CharField(max_length=100, verbose_name="reference")),
                (
                    "ending",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("ended", "It ended early"),
                            ("changed", "It was changed"),
                            ("traded", "It was traded"),
                        ],
                        max_length=10,
                        verbose_name="what happened",
                    ),
                ),
            ],
            options={
                "verbose_name": "multi-year CRM contract",
                "verbose_name_plural": "multi-year CRM contracts",
            },
        ),
        migrations.CreateModel(
            name="MultiYearContractEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
                ("reference", models.CharField(max_length=100, verbose_name="reference")),
                (
                    "ending",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("ended", "It ended early"),
                            ("changed", "It was changed"),
                            ("traded", "It was traded"),
                        ],
                        max_length=10,
                        verbose_name="what happened",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="NfsRequest",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("screen_by", models.DateField(blank=True, null=True, verbose_name="to be found admissible by")),
                ("inadmissible", models.BooleanField(default=False, verbose_name="inadmissible")),
                ("cabin", models.CharField(blank=True, max_length=50, verbose_name="cabin number")),
                ("grid_user", models.CharField(blank=True, max_length=200, verbose_name="grid user")),
                ("address", models.CharField(blank=True, max_length=300, verbose_name="address")),
                ("injection_ean", models.CharField(blank=True, max_length=18, verbose_name="injection EAN")),
                ("handed_in_on", models.DateField(blank=True, null=True, verbose_name="last sent or changed")),
                ("complete_on", models.DateField(blank=True, null=True, verbose_name="marked as complete")),
                ("by_silence", models.BooleanField(default=False, verbose_name="complete for want of an answer")),
                (
                    "fee_eur",
                    models.DecimalField(blank=True, decimal_places=2, max_digits=9, null=True, verbose_name="fee"),
                ),
                ("paid_on", models.DateField(blank=True, null=True, verbose_name="paid")),
            ],
            options={
                "verbose_name": "request for an NFS",
            },
        ),
        migrations.CreateModel(
            name="NfsRequestEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("screen_by", models.DateField(blank=True, null=True, verbose_name="to be found admissible by")),
                ("inadmissible", models.BooleanField(default=False, verbose_name="inadmissible")),
                ("cabin", models.CharField(blank=True, max_length=50, verbose_name="cabin number")),
                ("grid_user", models.CharField(blank=True, max_length=200, verbose_name="grid user")),
                ("address", models.CharField(blank=True, max_length=300, verbose_name="address")),
                ("injection_ean", models.CharField(blank=True, max_length=18, verbose_name="injection EAN")),
                ("handed_in_on", models.DateField(blank=True, null=True, verbose_name="last sent or changed")),
                ("complete_on", models.DateField(blank=True, null=True, verbose_name="marked as complete")),
                ("by_silence", models.BooleanField(default=False, verbose_name="complete for want of an answer")),
                (
                    "fee_eur",
                    models.DecimalField(blank=True, decimal_places=2, max_digits=9, null=True, verbose_name="fee"),
                ),
                ("paid_on", models.DateField(blank=True, null=True, verbose_name="paid")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="NfsResult",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("given_on", models.DateField(verbose_name="given")),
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
                        max_length=12,
                        verbose_name="state",
                    ),
                ),
                ("grid_operator", models.CharField(max_length=200, verbose_name="grid operator")),
                ("asked_up_w", models.PositiveIntegerField(verbose_name="requested up")),
                ("asked_down_w", models.PositiveIntegerField(verbose_name="requested down")),
                ("up_w", models.PositiveIntegerField(verbose_name="qualified up")),
                ("down_w", models.PositiveIntegerField(verbose_name="qualified down")),
                (
                    "outside_up_w",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="up, outside the time windows"),
                ),
                (
                    "outside_down_w",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="down, outside the time windows"),
                ),
                ("reason", models.TextField(blank=True, verbose_name="reason")),
                ("zone", models.CharField(blank=True, max_length=200, verbose_name="zone")),
                ("colour", models.CharField(max_length=10)),
                ("sentences", models.JSONField(blank=True, default=dict)),
            ],
            options={
                "verbose_name": "NFS result",
            },
        ),
        migrations.CreateModel(
            name="NfsResultEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("given_on", models.DateField(verbose_name="given")),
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
                        max_length=12,
                        verbose_name="state",
                    ),
                ),
                ("grid_operator", models.CharField(max_length=200, verbose_name="grid operator")),
                ("asked_up_w", models.PositiveIntegerField(verbose_name="requested up")),
                ("asked_down_w", models.PositiveIntegerField(verbose_name="requested down")),
                ("up_w", models.PositiveIntegerField(verbose_name="qualified up")),
                ("down_w", models.PositiveIntegerField(verbose_name="qualified down")),
                (
                    "outside_up_w",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="up, outside the time windows"),
                ),
                (
                    "outside_down_w",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="down, outside the time windows"),
                ),
                ("reason", models.TextField(blank=True, verbose_name="reason")),
                ("zone", models.CharField(blank=True, max_length=200, verbose_name="zone")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="NrpRequest",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "occasion",
                    models.CharField(
                        choices=[("prequalification", "Prequalification"), ("pre-delivery", "Check before delivery")],
                        default="prequalification",
                        max_length=20,
                        verbose_name="purpose",
                    ),
                ),
                ("point_id", models.CharField(blank=True, max_length=100, verbose_name="the FRP's ID of the point")),
                ("cmu_id", models.CharField(max_length=100, verbose_name="CMU or fast-track ID")),
                ("delivery_period", models.CharField(max_length=9, verbose_name="delivery period")),
                (
                    "method",
                    models.CharField(
                        choices=[
                            ("history", "Existing: method 1, from history"),
                            ("test", "Existing: method 2, from a test"),
                            ("declared", "Additional: the declared value"),
                        ],
                        max_length=10,
                        verbose_name="method",
                    ),
                ),
                (
                    "expected_w",
                    models.BigIntegerField(blank=True, null=True, verbose_name="expected or declared power"),
                ),
                ("injection_only", models.BooleanField(default=False, verbose_name="from injection only")),
                (
                    "unsheddable_margin_w",
                    models.BigIntegerField(blank=True, null=True, verbose_name="unsheddable margin"),
                ),
                ("first_day", models.DateField(blank=True, null=True, verbose_name="first day of the history")),
                ("last_day", models.DateField(blank=True, null=True, verbose_name="last day of the history")),
                (
                    "excluded_days",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.DateField(), blank=True, default=list, size=None, verbose_name="days left out"
                    ),
                ),
                ("test_start", models.DateTimeField(blank=True, null=True, verbose_name="start of the test")),
                ("test_end", models.DateTimeField(blank=True, null=True, verbose_name="end of the test")),
                ("submitted_on", models.DateField(blank=True, null=True, verbose_name="file submitted")),
                ("answer_by", models.DateField(blank=True, null=True, verbose_name="answer wanted by")),
                ("contacts", models.TextField(blank=True, verbose_name="contact persons")),
            ],
            options={
                "verbose_name": "request for a reference power",
                "verbose_name_plural": "requests for a reference power",
            },
        ),
        migrations.CreateModel(
            name="NrpRequestEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                (
                    "occasion",
                    models.CharField(
                        choices=[("prequalification", "Prequalification"), ("pre-delivery", "Check before delivery")],
                        default="prequalification",
                        max_length=20,
                        verbose_name="purpose",
                    ),
                ),
                ("point_id", models.CharField(blank=True, max_length=100, verbose_name="the FRP's ID of the point")),
                ("cmu_id", models.CharField(max_length=100, verbose_name="CMU or fast-track ID")),
                ("delivery_period", models.CharField(max_length=9, verbose_name="delivery period")),
                (
                    "method",
                    models.CharField(
                        choices=[
                            ("history", "Existing: method 1, from history"),
                            ("test", "Existing: method 2, from a test"),
                            ("declared", "Additional: the declared value"),
                        ],
                        max_length=10,
                        verbose_name="method",
                    ),
                ),
                (
                    "expected_w",
                    models.BigIntegerField(blank=True, null=True, verbose_name="expected or declared power"),
                ),
                ("injection_only", models.BooleanField(default=False, verbose_name="from injection only")),
                (
                    "unsheddable_margin_w",
                    models.BigIntegerField(blank=True, null=True, verbose_name="unsheddable margin"),
                ),
                ("first_day", models.DateField(blank=True, null=True, verbose_name="first day of the history")),
                ("last_day", models.DateField(blank=True, null=True, verbose_name="last day of the history")),
                (
                    "excluded_days",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.DateField(), blank=True, default=list, size=None, verbose_name="days left out"
                    ),
                ),
                ("test_start", models.DateTimeField(blank=True, null=True, verbose_name="start of the test")),
                ("test_end", models.DateTimeField(blank=True, null=True, verbose_name="end of the test")),
                ("submitted_on", models.DateField(blank=True, null=True, verbose_name="file submitted")),
                ("answer_by", models.DateField(blank=True, null=True, verbose_name="answer wanted by")),
                ("contacts", models.TextField(blank=True, verbose_name="contact persons")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="NrpResult",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "standing",
                    models.CharField(
                        choices=[("provisional", "Provisional"), ("contested", "Contested"), ("final", "Final")],
                        max_length=12,
                        verbose_name="state",
                    ),
                ),
                ("nrp_w", models.BigIntegerField(verbose_name="nominal reference power")),
                ("computed_w", models.BigIntegerField(blank=True, null=True, verbose_name="computed power")),
                ("deciding_day", models.DateField(blank=True, null=True, verbose_name="deciding day")),
                ("reason", models.TextField(blank=True, verbose_name="reason")),
                ("sent_on", models.DateField(verbose_name="sent")),
                ("contest_by", models.DateField(blank=True, null=True, verbose_name="last day to contest")),
                ("objection", models.TextField(blank=True, verbose_name="objection")),
            ],
            options={
                "verbose_name": "reference power",
            },
        ),
        migrations.CreateModel(
            name="NrpResultEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                (
                    "standing",
                    models.CharField(
                        choices=[("provisional", "Provisional"), ("contested", "Contested"), ("final", "Final")],
                        max_length=12,
                        verbose_name="state",
                    ),
                ),
                ("nrp_w", models.BigIntegerField(verbose_name="nominal reference power")),
                ("computed_w", models.BigIntegerField(blank=True, null=True, verbose_name="computed power")),
                ("deciding_day", models.DateField(blank=True, null=True, verbose_name="deciding day")),
                ("reason", models.TextField(blank=True, verbose_name="reason")),
                ("sent_on", models.DateField(verbose_name="sent")),
                ("contest_by", models.DateField(blank=True, null=True, verbose_name="last day to contest")),
                ("objection", models.TextField(blank=True, verbose_name="objection")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="NrpWorking",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("meter_import", models.BigIntegerField()),
                (
                    "eans",
                    django.contrib.postgres.fields.ArrayField(base_field=models.CharField(max_length=18), size=None),
                ),
                ("declared_w", models.BigIntegerField()),
                ("first_quarter", models.BigIntegerField(null=True)),
                (
                    "net_w",
                    django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(null=True), size=None),
                ),
                ("gaps", models.JSONField()),
            ],
        ),
        migrations.CreateModel(
            name="OperatingCompany",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=200, verbose_name="operating company")),
            ],
            options={
                "verbose_name": "operating company",
                "verbose_name_plural": "operating companies",
            },
        ),
        migrations.CreateModel(
            name="OperatingCompanyEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("name", models.CharField(max_length=200, verbose_name="operating company")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Plan",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("ean", models.CharField(max_length=18, verbose_name="EAN")),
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
                        default="mFRR",
                        max_length=4,
                        verbose_name="product",
                    ),
                ),
                (
                    "procedure",
                    models.CharField(
                        choices=[
                            ("usual", "An existing point"),
                            ("additional", "CRM: an additional point, not built yet"),
                            ("fast-track", "CRM: the fast-track procedure"),
                        ],
                        default="usual",
                        max_length=10,
                        verbose_name="procedure",
                    ),
                ),
                ("meter", models.CharField(default="head", max_length=18, verbose_name="delivery point")),
            ],
            options={
                "verbose_name": "point under way",
                "verbose_name_plural": "points under way",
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
                            ("regrouped", "Group changed"),
                        ],
                        max_length=12,
                        verbose_name="change",
                    ),
                ),
                ("from_day", models.DateField(verbose_name="with effect from")),
                ("reason", models.TextField(blank=True, verbose_name="reason")),
                ("made_on", models.DateField(verbose_name="made")),
                ("frp_told", models.BooleanField(default=False)),
            ],
            options={
                "verbose_name": "pool change",
                "verbose_name_plural": "pool changes",
            },
        ),
        migrations.CreateModel(
            name="Qualification",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
                ("assets", models.PositiveIntegerField(default=1, verbose_name="set of assets")),
                ("requested_up_w", models.PositiveBigIntegerField(verbose_name="requested up")),
                ("requested_down_w", models.PositiveBigIntegerField(verbose_name="requested down")),
                ("allowed_up_w", models.PositiveBigIntegerField(verbose_name="allowed up")),
                ("allowed_down_w", models.PositiveBigIntegerField(verbose_name="allowed down")),
                ("loaded", models.BooleanField(default=False, verbose_name="taken from loaded services")),
                ("void_from", models.DateField(blank=True, null=True, verbose_name="void from")),
                ("reason", models.TextField(blank=True, verbose_name="reason")),
            ],
            options={
                "verbose_name": "qualification",
                "verbose_name_plural": "qualifications",
            },
        ),
        migrations.CreateModel(
            name="QualificationEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
                ("assets", models.PositiveIntegerField(default=1, verbose_name="set of assets")),
                ("requested_up_w", models.PositiveBigIntegerField(verbose_name="requested up")),
                ("requested_down_w", models.PositiveBigIntegerField(verbose_name="requested down")),
                ("allowed_up_w", models.PositiveBigIntegerField(verbose_name="allowed up")),
                ("allowed_down_w", models.PositiveBigIntegerField(verbose_name="allowed down")),
                ("loaded", models.BooleanField(default=False, verbose_name="taken from loaded services")),
                ("void_from", models.DateField(blank=True, null=True, verbose_name="void from")),
                ("reason", models.TextField(blank=True, verbose_name="reason")),
            ],
            options={
                "abstract": False,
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
                ("due_on", models.DateField(blank=True, null=True, verbose_name="deadline")),
                ("decided_on", models.DateField(blank=True, null=True, verbose_name="decided")),
                ("reason", models.TextField(blank=True, verbose_name="reason")),
            ],
            options={
                "verbose_name": "request",
                "verbose_name_plural": "requests",
            },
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
                ("due_on", models.DateField(blank=True, null=True, verbose_name="deadline")),
                ("decided_on", models.DateField(blank=True, null=True, verbose_name="decided")),
                ("reason", models.TextField(blank=True, verbose_name="reason")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Revision",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("from_day", models.DateField(verbose_name="with effect from")),
                ("reason", models.TextField(verbose_name="reason")),
            ],
            options={
                "verbose_name": "revision of a connection contract",
            },
        ),
        migrations.CreateModel(
            name="RevisionEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("from_day", models.DateField(verbose_name="with effect from")),
                ("reason", models.TextField(verbose_name="reason")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="SdrSwitch",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("is_on", models.BooleanField(default=True, verbose_name="open to new services")),
            ],
            options={
                "verbose_name": "SDR setting",
                "verbose_name_plural": "SDR setting",
            },
        ),
        migrations.CreateModel(
            name="SdrSwitchEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("is_on", models.BooleanField(default=True, verbose_name="open to new services")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="ServiceTerms",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
                (
                    "contribution_up_w",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="contribution up"),
                ),
                (
                    "contribution_down_w",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="contribution down"),
                ),
                ("realtime_baseline", models.BooleanField(default=False, verbose_name="real-time baseline")),
                ("device", models.CharField(blank=True, max_length=200, verbose_name="device")),
                ("customer_name", models.CharField(blank=True, max_length=200, verbose_name="customer's name")),
                ("customer_info", models.TextField(blank=True, verbose_name="about the customer")),
                ("delivery_point_info", models.TextField(blank=True, verbose_name="about the delivery point")),
                ("existing", models.BooleanField(default=True, verbose_name="existing point")),
                ("fast_track", models.BooleanField(default=False, verbose_name="fast-track procedure")),
                ("technology", models.CharField(blank=True, max_length=200, verbose_name="technology")),
                ("co2_compliant", models.BooleanField(default=False, verbose_name="complies with the CO2 limits")),
                ("nrp_w", models.PositiveIntegerField(blank=True, null=True, verbose_name="declared reference power")),
                (
                    "nrp_injection_only",
                    models.BooleanField(default=False, verbose_name="reference power from injection only"),
                ),
                (
                    "unsheddable_margin_w",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="unsheddable margin"),
                ),
                ("flexible_power_w", models.PositiveIntegerField(blank=True, null=True, verbose_name="flexible power")),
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
            ],
            options={
                "verbose_name": "terms of a service",
                "verbose_name_plural": "terms of services",
            },
        ),
        migrations.CreateModel(
            name="ServiceTermsEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
                (
                    "contribution_up_w",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="contribution up"),
                ),
                (
                    "contribution_down_w",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="contribution down"),
                ),
                ("realtime_baseline", models.BooleanField(default=False, verbose_name="real-time baseline")),
                ("device", models.CharField(blank=True, max_length=200, verbose_name="device")),
                ("customer_name", models.CharField(blank=True, max_length=200, verbose_name="customer's name")),
                ("customer_info", models.TextField(blank=True, verbose_name="about the customer")),
                ("delivery_point_info", models.TextField(blank=True, verbose_name="about the delivery point")),
                ("existing", models.BooleanField(default=True, verbose_name="existing point")),
                ("fast_track", models.BooleanField(default=False, verbose_name="fast-track procedure")),
                ("technology", models.CharField(blank=True, max_length=200, verbose_name="technology")),
                ("co2_compliant", models.BooleanField(default=False, verbose_name="complies with the CO2 limits")),
                ("nrp_w", models.PositiveIntegerField(blank=True, null=True, verbose_name="declared reference power")),
                (
                    "nrp_injection_only",
                    models.BooleanField(default=False, verbose_name="reference power from injection only"),
                ),
                (
                    "unsheddable_margin_w",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="unsheddable margin"),
                ),
                ("flexible_power_w", models.PositiveIntegerField(blank=True, null=True, verbose_name="flexible power")),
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
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="ServiceWish",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "contribution_up_w",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="contribution up"),
                ),
                (
                    "contribution_down_w",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="contribution down"),
                ),
                ("realtime_baseline", models.BooleanField(default=False, verbose_name="real-time baseline")),
                ("device", models.CharField(blank=True, max_length=200, verbose_name="device")),
                ("customer_name", models.CharField(blank=True, max_length=200, verbose_name="customer's name")),
                ("customer_info", models.TextField(blank=True, verbose_name="about the customer")),
                ("delivery_point_info", models.TextField(blank=True, verbose_name="about the delivery point")),
                ("existing", models.BooleanField(default=True, verbose_name="existing point")),
                ("fast_track", models.BooleanField(default=False, verbose_name="fast-track procedure")),
                ("technology", models.CharField(blank=True, max_length=200, verbose_name="technology")),
                ("co2_compliant", models.BooleanField(default=False, verbose_name="complies with the CO2 limits")),
                ("nrp_w", models.PositiveIntegerField(blank=True, null=True, verbose_name="declared reference power")),
                (
                    "nrp_injection_only",
                    models.BooleanField(default=False, verbose_name="reference power from injection only"),
                ),
                (
                    "unsheddable_margin_w",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="unsheddable margin"),
                ),
                ("flexible_power_w", models.PositiveIntegerField(blank=True, null=True, verbose_name="flexible power")),
                (
                    "direction",
                    models.CharField(
                        choices=[("offtake", "Offtake"), ("injection", "Injection"), ("combined", "Combined")],
                        default="combined",
                        max_length=10,
                        verbose_name="direction",
                    ),
                ),
                ("max_up_w", models.PositiveIntegerField(default=0, verbose_name="maximum up")),
                ("max_down_w", models.PositiveIntegerField(default=0, verbose_name="maximum down")),
                (
                    "baseline",
                    models.CharField(
                        blank=True,
                        choices=[("BL01", "Last quarter-hour"), ("BL02", "High X of Y")],
                        max_length=4,
                        verbose_name="baseline",
                    ),
                ),
                (
                    "monday_category",
                    models.BooleanField(default=False, verbose_name="days after a day off count apart"),
                ),
                ("from_day", models.DateField(blank=True, null=True, verbose_name="wanted from")),
                ("last_day", models.DateField(blank=True, null=True, verbose_name="last day")),
                ("effective_on", models.DateField(blank=True, null=True, verbose_name="takes effect on")),
                (
                    "exclusivity_asked",
                    models.BooleanField(default=False, verbose_name="statement of exclusivity asked for"),
                ),
            ],
            options={
                "verbose_name": "requested service",
            },
        ),
        migrations.CreateModel(
            name="ServiceWishEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                (
                    "contribution_up_w",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="contribution up"),
                ),
                (
                    "contribution_down_w",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="contribution down"),
                ),
                ("realtime_baseline", models.BooleanField(default=False, verbose_name="real-time baseline")),
                ("device", models.CharField(blank=True, max_length=200, verbose_name="device")),
                ("customer_name", models.CharField(blank=True, max_length=200, verbose_name="customer's name")),
                ("customer_info", models.TextField(blank=True, verbose_name="about the customer")),
                ("delivery_point_info", models.TextField(blank=True, verbose_name="about the delivery point")),
                ("existing", models.BooleanField(default=True, verbose_name="existing point")),
                ("fast_track", models.BooleanField(default=False, verbose_name="fast-track procedure")),
                ("technology", models.CharField(blank=True, max_length=200, verbose_name="technology")),
                ("co2_compliant", models.BooleanField(default=False, verbose_name="complies with the CO2 limits")),
                ("nrp_w", models.PositiveIntegerField(blank=True, null=True, verbose_name="declared reference power")),
                (
                    "nrp_injection_only",
                    models.BooleanField(default=False, verbose_name="reference power from injection only"),
                ),
                (
                    "unsheddable_margin_w",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="unsheddable margin"),
                ),
                ("flexible_power_w", models.PositiveIntegerField(blank=True, null=True, verbose_name="flexible power")),
                (
                    "direction",
                    models.CharField(
                        choices=[("offtake", "Offtake"), ("injection", "Injection"), ("combined", "Combined")],
                        default="combined",
                        max_length=10,
                        verbose_name="direction",
                    ),
                ),
                ("max_up_w", models.PositiveIntegerField(default=0, verbose_name="maximum up")),
                ("max_down_w", models.PositiveIntegerField(default=0, verbose_name="maximum down")),
                (
                    "baseline",
                    models.CharField(
                        blank=True,
                        choices=[("BL01", "Last quarter-hour"), ("BL02", "High X of Y")],
                        max_length=4,
                        verbose_name="baseline",
                    ),
                ),
                (
                    "monday_category",
                    models.BooleanField(default=False, verbose_name="days after a day off count apart"),
                ),
                ("from_day", models.DateField(blank=True, null=True, verbose_name="wanted from")),
                ("last_day", models.DateField(blank=True, null=True, verbose_name="last day")),
                ("effective_on", models.DateField(blank=True, null=True, verbose_name="takes effect on")),
                (
                    "exclusivity_asked",
                    models.BooleanField(default=False, verbose_name="statement of exclusivity asked for"),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Study",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "direction",
                    models.CharField(choices=[("up", "Up"), ("down", "Down")], max_length=4, verbose_name="direction"),
                ),
                ("studied_on", models.DateField(verbose_name="studied")),
                ("volume_w", models.PositiveBigIntegerField(blank=True, null=True, verbose_name="volume")),
                ("pivot", models.DateField(blank=True, null=True, verbose_name="pivot date")),
                (
                    "months",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.PositiveSmallIntegerField(),
                        blank=True,
                        default=list,
                        size=None,
                        verbose_name="months",
                    ),
                ),
                (
                    "weekdays",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.PositiveSmallIntegerField(),
                        blank=True,
                        default=list,
                        size=None,
                        verbose_name="weekdays",
                    ),
                ),
                (
                    "hours",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.PositiveSmallIntegerField(),
                        blank=True,
                        default=list,
                        size=None,
                        verbose_name="hours",
                    ),
                ),
                (
                    "rebound_w",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="highest rebound per point"),
                ),
                (
                    "rebound_delay",
                    models.PositiveIntegerField(
                        blank=True, null=True, verbose_name="shortest delay of a rebound, in minutes"
                    ),
                ),
                (
                    "rebound_duration",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="longest rebound, in minutes"),
                ),
                (
                    "offtake_voltage",
                    models.DecimalField(
                        blank=True,
                        decimal_places=2,
                        max_digits=5,
                        null=True,
                        verbose_name="voltage at peak offtake, in percent",
                    ),
                ),
                (
                    "injection_voltage",
                    models.DecimalField(
                        blank=True,
                        decimal_places=2,
                        max_digits=5,
                        null=True,
                        verbose_name="voltage at peak injection, in percent",
                    ),
                ),
                ("note", models.TextField(blank=True, verbose_name="note")),
            ],
            options={
                "verbose_name": "zone study",
                "verbose_name_plural": "zone studies",
            },
        ),
        migrations.CreateModel(
            name="StudyEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                (
                    "direction",
                    models.CharField(choices=[("up", "Up"), ("down", "Down")], max_length=4, verbose_name="direction"),
                ),
                ("studied_on", models.DateField(verbose_name="studied")),
                ("volume_w", models.PositiveBigIntegerField(blank=True, null=True, verbose_name="volume")),
                ("pivot", models.DateField(blank=True, null=True, verbose_name="pivot date")),
                (
                    "months",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.PositiveSmallIntegerField(),
                        blank=True,
                        default=list,
                        size=None,
                        verbose_name="months",
                    ),
                ),
                (
                    "weekdays",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.PositiveSmallIntegerField(),
                        blank=True,
                        default=list,
                        size=None,
                        verbose_name="weekdays",
                    ),
                ),
                (
                    "hours",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.PositiveSmallIntegerField(),
                        blank=True,
                        default=list,
                        size=None,
                        verbose_name="hours",
                    ),
                ),
                (
                    "rebound_w",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="highest rebound per point"),
                ),
                (
                    "rebound_delay",
                    models.PositiveIntegerField(
                        blank=True, null=True, verbose_name="shortest delay of a rebound, in minutes"
                    ),
                ),
                (
                    "rebound_duration",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="longest rebound, in minutes"),
                ),
                (
                    "offtake_voltage",
                    models.DecimalField(
                        blank=True,
                        decimal_places=2,
                        max_digits=5,
                        null=True,
                        verbose_name="voltage at peak offtake, in percent",
                    ),
                ),
                (
                    "injection_voltage",
                    models.DecimalField(
                        blank=True,
                        decimal_places=2,
                        max_digits=5,
                        null=True,
                        verbose_name="voltage at peak injection, in percent",
                    ),
                ),
                ("note", models.TextField(blank=True, verbose_name="note")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="SubmeterRequest",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("measures", models.CharField(blank=True, max_length=300, verbose_name="what it measures")),
                ("power_w", models.PositiveIntegerField(blank=True, null=True, verbose_name="flexible power")),
                ("virtual", models.BooleanField(default=False, verbose_name="virtual")),
                ("offered_on", models.DateField(blank=True, null=True, verbose_name="offered")),
                ("offer", models.TextField(blank=True, verbose_name="offer")),
            ],
            options={
                "verbose_name": "request for a submeter",
            },
        ),
        migrations.CreateModel(
            name="SubmeterRequestEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("measures", models.CharField(blank=True, max_length=300, verbose_name="what it measures")),
                ("power_w", models.PositiveIntegerField(blank=True, null=True, verbose_name="flexible power")),
                ("virtual", models.BooleanField(default=False, verbose_name="virtual")),
                ("offered_on", models.DateField(blank=True, null=True, verbose_name="offered")),
                ("offer", models.TextField(blank=True, verbose_name="offer")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="SupplyChange",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("reference", models.CharField(max_length=100, verbose_name="reference")),
                (
                    "change",
                    models.CharField(
                        choices=[
                            ("customer-switch", "Customer switch"),
                            ("combined-switch", "Combined switch"),
                            ("leaving-customer", "Leaving customer"),
                            ("move-out", "Move out"),
                            ("stop-access", "Stop of access"),
                            ("supplier-switch", "Supplier switch"),
                            ("brp-update", "BRP update"),
                            ("metering-configuration", "Metering configuration"),
                            ("technical-master-data", "Technical master data"),
                            ("energy-sharing-start", "Start of energy sharing"),
                            ("energy-sharing-stop", "End of energy sharing"),
                            ("move-in", "Move in"),
                            ("business-master-data", "Business master data"),
                            ("access-update", "Access update"),
                            ("preswitching", "Preswitching"),
                            ("cancellation", "Cancellation"),
                            ("rectification", "Rectification"),
                        ],
                        max_length=24,
                        verbose_name="change",
                    ),
                ),
                ("concerns", models.CharField(blank=True, max_length=100, verbose_name="concerns")),
                ("stated", models.JSONField(verbose_name="as stated")),
                ("before", models.JSONField(verbose_name="before")),
                ("after", models.JSONField(verbose_name="after")),
                ("processed_on", models.DateField(verbose_name="processed")),
                ("services_ended", models.PositiveIntegerField(default=0, verbose_name="services ended")),
                ("lost", models.JSONField(default=list, verbose_name="services")),
            ],
            options={
                "verbose_name": "supply-market change",
            },
        ),
        migrations.CreateModel(
            name="Suspicion",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("last_day", models.DateField(blank=True, null=True, verbose_name="last day")),
            ],
            options={
                "verbose_name": "suspicion",
            },
        ),
        migrations.CreateModel(
            name="SuspicionEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("last_day", models.DateField(blank=True, null=True, verbose_name="last day")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Trial",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("up_w", models.PositiveIntegerField(verbose_name="power up")),
                ("down_w", models.PositiveIntegerField(verbose_name="power down")),
                (
                    "quarters",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.DateTimeField(), size=None, verbose_name="quarters"
                    ),
                ),
                (
                    "cancelled",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.DateTimeField(),
                        blank=True,
                        default=list,
                        size=None,
                        verbose_name="cancelled quarters",
                    ),
                ),
            ],
            options={
                "verbose_name": "test",
            },
        ),
        migrations.CreateModel(
            name="TrialEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("up_w", models.PositiveIntegerField(verbose_name="power up")),
                ("down_w", models.PositiveIntegerField(verbose_name="power down")),
                (
                    "quarters",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.DateTimeField(), size=None, verbose_name="quarters"
                    ),
                ),
                (
                    "cancelled",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.DateTimeField(),
                        blank=True,
                        default=list,
                        size=None,
                        verbose_name="cancelled quarters",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="UnifiedRequest",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "request_type",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("RT001", "Head point"),
                            ("RT002", "Service"),
                            ("RT003", "Group assignment"),
                            ("RT004", "Head point and service"),
                            ("RT005", "Head point, service and group"),
                            ("RT006", "Service and group"),
                        ],
                        max_length=5,
                        verbose_name="type",
                    ),
                ),
                ("head_ean", models.CharField(blank=True, max_length=40, verbose_name="head point")),
                ("values", models.JSONField(verbose_name="values")),
                ("fingerprint", models.CharField(max_length=64, verbose_name="fingerprint")),
                ("errors", models.JSONField(default=list, verbose_name="reasons")),
                ("first_day", models.DateField(null=True, verbose_name="with effect from")),
                ("up_w", models.PositiveIntegerField(null=True, verbose_name="up")),
                ("down_w", models.PositiveIntegerField(null=True, verbose_name="down")),
                ("requested_up_w", models.PositiveIntegerField(null=True, verbose_name="requested up")),
                ("requested_down_w", models.PositiveIntegerField(null=True, verbose_name="requested down")),
                ("asked_for_nfs", models.BooleanField(default=False, verbose_name="NFS asked for")),
            ],
            options={
                "verbose_name": "unified request",
            },
        ),
        migrations.CreateModel(
            name="WaitingMandate",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("content", models.BinaryField(verbose_name="scan")),
            ],
            options={
                "verbose_name": "attached mandate",
            },
        ),
        migrations.CreateModel(
            name="Zone",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=100, verbose_name="name")),
            ],
            options={
                "verbose_name": "zone",
                "verbose_name_plural": "zones",
            },
        ),
        migrations.CreateModel(
            name="ZoneEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("name", models.CharField(max_length=100, verbose_name="name")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="AnniversaryEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                (
                    "direction",
                    models.CharField(choices=[("up", "Up"), ("down", "Down")], max_length=4, verbose_name="direction"),
                ),
                ("day", models.DateField(verbose_name="anniversary")),
                ("announced_on", models.DateField(blank=True, null=True, verbose_name="new limits announced")),
                ("passed", models.BooleanField(default=False, verbose_name="passed")),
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
                        to="onboarding.anniversary",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="AnswerRow",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("row", models.PositiveIntegerField(verbose_name="row")),
                ("repeated", models.BooleanField(verbose_name="sent before")),
                (
                    "request_type",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("RT001", "Head point"),
                            ("RT002", "Service"),
                            ("RT003", "Group assignment"),
                            ("RT004", "Head point and service"),
                            ("RT005", "Head point, service and group"),
                            ("RT006", "Service and group"),
                        ],
                        max_length=5,
                        verbose_name="type",
                    ),
                ),
                ("head_point", models.CharField(blank=True, max_length=40, verbose_name="head point")),
                ("delivery_point", models.CharField(blank=True, max_length=40, verbose_name="delivery point")),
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
                ("first_day", models.DateField(null=True, verbose_name="start date")),
                ("up_w", models.PositiveIntegerField(null=True, verbose_name="up")),
                ("down_w", models.PositiveIntegerField(null=True, verbose_name="down")),
                ("service", models.BigIntegerField(null=True, verbose_name="service")),
                (
                    "status",
                    models.CharField(
                        choices=[("approved", "Approved"), ("pending", "Waiting"), ("rejected", "Rejected")],
                        max_length=8,
                        verbose_name="status",
                    ),
                ),
                ("date", models.DateField(verbose_name="date")),
                ("errors", models.JSONField(verbose_name="reasons")),
                (
                    "upload",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="registry.upload",
                        verbose_name="upload",
                    ),
                ),
            ],
            options={
                "verbose_name": "answer",
            },
        ),
        migrations.CreateModel(
            name="AssetEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("name", models.CharField(max_length=100, verbose_name="name")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("less-consumption", "Less consumption"),
                            ("more-consumption", "More consumption"),
                            ("less-production", "Less production"),
                            ("more-production", "More production"),
                            ("islanding", "Islanding"),
                        ],
                        max_length=20,
                        verbose_name="kind",
                    ),
                ),
                (
                    "direction",
                    models.CharField(choices=[("up", "Up"), ("down", "Down")], max_length=4, verbose_name="direction"),
                ),
                ("power_w", models.PositiveIntegerField(blank=True, null=True, verbose_name="power")),
                (
                    "months",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.PositiveSmallIntegerField(),
                        blank=True,
                        default=list,
                        size=None,
                        verbose_name="months",
                    ),
                ),
                (
                    "weekdays",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.PositiveSmallIntegerField(),
                        blank=True,
                        default=list,
                        size=None,
                        verbose_name="days",
                    ),
                ),
                ("from_hour", models.PositiveSmallIntegerField(default=0, verbose_name="from hour")),
                ("to_hour", models.PositiveSmallIntegerField(default=24, verbose_name="until hour")),
                (
                    "rebound_delay_min",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="delay of the rebound"),
                ),
                (
                    "rebound_duration_min",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="duration of the rebound"),
                ),
                ("rebound_w", models.PositiveIntegerField(blank=True, null=True, verbose_name="power of the rebound")),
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
                        to="onboarding.asset",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="BaselineRefusal",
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
                    "baseline",
                    models.CharField(
                        choices=[("BL01", "Last quarter-hour"), ("BL02", "High X of Y")],
                        max_length=4,
                        verbose_name="baseline",
                    ),
                ),
                ("reason", models.TextField(verbose_name="reason")),
                ("refused_on", models.DateField(verbose_name="refused")),
                ("withdrawn_on", models.DateField(blank=True, null=True, verbose_name="withdrawn")),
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
                "verbose_name": "refusal of a baseline",
                "verbose_name_plural": "refusals of baselines",
            },
        ),
        migrations.CreateModel(
            name="BaselineRefusalEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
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
                    "baseline",
                    models.CharField(
                        choices=[("BL01", "Last quarter-hour"), ("BL02", "High X of Y")],
                        max_length=4,
                        verbose_name="baseline",
                    ),
                ),
                ("reason", models.TextField(verbose_name="reason")),
                ("refused_on", models.DateField(verbose_name="refused")),
                ("withdrawn_on", models.DateField(blank=True, null=True, verbose_name="withdrawn")),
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
                        to="onboarding.baselinerefusal",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Ccc",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("delivered_on", models.DateField(verbose_name="delivered")),
                ("grid_operator", models.CharField(max_length=200, verbose_name="grid operator")),
                ("grid_user", models.CharField(max_length=200, verbose_name="grid user")),
                ("address", models.CharField(max_length=300, verbose_name="address")),
                ("injection_ean", models.CharField(blank=True, max_length=18, verbose_name="injection EAN")),
                ("offtake_va", models.PositiveIntegerField(verbose_name="offtake capacity")),
                ("injection_va", models.PositiveIntegerField(verbose_name="injection capacity")),
                ("assets", models.TextField(verbose_name="flexible assets")),
                (
                    "submeters",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(max_length=18),
                        blank=True,
                        default=list,
                        size=None,
                        verbose_name="submeters",
                    ),
                ),
                ("on_offer", models.BooleanField(default=False, verbose_name="rests on a connection offer")),
                ("auction_on", models.DateField(blank=True, null=True, verbose_name="day of the auction")),
                (
                    "registered_user",
                    models.CharField(blank=True, max_length=200, verbose_name="grid user in the register"),
                ),
                ("registered_va", models.PositiveIntegerField(default=0, verbose_name="capacity in the register")),
                ("offer_signed_on", models.DateField(blank=True, null=True, verbose_name="offer signed")),
                ("void_from", models.DateField(blank=True, null=True, verbose_name="void from")),
                ("void_reason", models.TextField(blank=True, verbose_name="why it is void")),
                (
                    "head_point",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="cccs",
                        to="registry.headpoint",
                        verbose_name="head point",
                    ),
                ),
            ],
            options={
                "verbose_name": "CCC",
            },
        ),
        migrations.CreateModel(
            name="CccEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("delivered_on", models.DateField(verbose_name="delivered")),
                ("grid_operator", models.CharField(max_length=200, verbose_name="grid operator")),
                ("grid_user", models.CharField(max_length=200, verbose_name="grid user")),
                ("address", models.CharField(max_length=300, verbose_name="address")),
                ("injection_ean", models.CharField(blank=True, max_length=18, verbose_name="injection EAN")),
                ("offtake_va", models.PositiveIntegerField(verbose_name="offtake capacity")),
                ("injection_va", models.PositiveIntegerField(verbose_name="injection capacity")),
                ("assets", models.TextField(verbose_name="flexible assets")),
                (
                    "submeters",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(max_length=18),
                        blank=True,
                        default=list,
                        size=None,
                        verbose_name="submeters",
                    ),
                ),
                ("on_offer", models.BooleanField(default=False, verbose_name="rests on a connection offer")),
                ("auction_on", models.DateField(blank=True, null=True, verbose_name="day of the auction")),
                (
                    "registered_user",
                    models.CharField(blank=True, max_length=200, verbose_name="grid user in the register"),
                ),
                ("registered_va", models.PositiveIntegerField(default=0, verbose_name="capacity in the register")),
                ("offer_signed_on", models.DateField(blank=True, null=True, verbose_name="offer signed")),
                ("void_from", models.DateField(blank=True, null=True, verbose_name="void from")),
                ("void_reason", models.TextField(blank=True, verbose_name="why it is void")),
                (
                    "head_point",
                    models.ForeignKey(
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
                        to="onboarding.ccc",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="CccRequestEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("screen_by", models.DateField(blank=True, null=True, verbose_name="to be found admissible by")),
                ("inadmissible", models.BooleanField(default=False, verbose_name="inadmissible")),
                ("assets", models.TextField(blank=True, verbose_name="flexible assets")),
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
                        to="onboarding.cccrequest",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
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
                            ("grounds", "Grounds"),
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
                            ("grounds", "Grounds"),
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
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="CrmApplication",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
                ("reference", models.CharField(max_length=100, verbose_name="reference")),
                (
                    "frp",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.party",
                        verbose_name="FRP",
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
                "verbose_name": "CRM application",
            },
        ),
        migrations.CreateModel(
            name="CrmApplicationEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
                ("reference", models.CharField(max_length=100, verbose_name="reference")),
                (
                    "frp",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="registry.party",
                        verbose_name="FRP",
                    ),
                ),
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
                        to="onboarding.crmapplication",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="EanRange",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("prefix", models.CharField(max_length=16, unique=True, verbose_name="first digits")),
                (
                    "grid_operator",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.party",
                        verbose_name="grid operator",
                    ),
                ),
            ],
            options={
                "verbose_name": "EAN range",
            },
        ),
        migrations.CreateModel(
            name="EanRangeEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("prefix", models.CharField(max_length=16, verbose_name="first digits")),
                (
                    "grid_operator",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="registry.party",
                        verbose_name="grid operator",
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
                        to="onboarding.eanrange",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="ExclusivityEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("media_type", models.CharField(max_length=30, verbose_name="file type")),
                ("fingerprint", models.CharField(max_length=64, verbose_name="fingerprint")),
                ("added_at", models.DateTimeField(verbose_name="added")),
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
                        to="onboarding.exclusivity",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="GridLimitEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
                ("power_w", models.PositiveBigIntegerField(verbose_name="limited to")),
                (
                    "cause",
                    models.CharField(
                        choices=[
                            ("rest", "Share of what earlier qualifications left"),
                            ("held", "What it had when the zone turned red"),
                            ("waiting", "Asked for when the zone was red already"),
                            ("shared", "Share of the zone's volume"),
                            ("unused", "No service left at the point"),
                        ],
                        max_length=10,
                        verbose_name="cause",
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
                        to="onboarding.gridlimit",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="GroupGrid",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "dso",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.party",
                        verbose_name="grid operator",
                    ),
                ),
                (
                    "group",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.group",
                        verbose_name="group",
                    ),
                ),
            ],
            options={
                "verbose_name": "grid operator of a group",
                "verbose_name_plural": "grid operators of groups",
            },
        ),
        migrations.CreateModel(
            name="GroupGridEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                (
                    "dso",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="registry.party",
                        verbose_name="grid operator",
                    ),
                ),
                (
                    "group",
                    models.ForeignKey(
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
                        to="onboarding.groupgrid",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="GroupRequest",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
                ("name", models.CharField(max_length=200, verbose_name="name")),
                ("creates", models.BooleanField(verbose_name="new group")),
                (
                    "dso",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.party",
                        verbose_name="grid operator",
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
                "verbose_name": "group request",
            },
        ),
        migrations.CreateModel(
            name="GroupRequestEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
                ("name", models.CharField(max_length=200, verbose_name="name")),
                ("creates", models.BooleanField(verbose_name="new group")),
                (
                    "dso",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="registry.party",
                        verbose_name="grid operator",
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
                        to="onboarding.grouprequest",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Lapse",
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
                    "ground",
                    models.CharField(
                        choices=[
                            ("access", "The access or supply contract has lapsed"),
                            ("connection", "The connection contract has lapsed"),
                            ("compliance", "An asset no longer complies with the technical rules"),
                            ("sharing", "Energy sharing has started under transfer of energy"),
                            ("danger", "The grid is in danger"),
                            ("mandate", "The mandate has ended"),
                            ("fsp-dso", "The FSP-DSO contract has ended"),
                            ("fsp-frp", "The FSP-FRP contract has ended"),
                        ],
                        max_length=12,
                        verbose_name="ground",
                    ),
                ),
                ("found_on", models.DateField(verbose_name="found")),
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
                "verbose_name": "lapsed ground",
            },
        ),
        migrations.CreateModel(
            name="Limit",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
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
                ("start", models.DateTimeField(verbose_name="start")),
                ("end", models.DateTimeField(verbose_name="end")),
                ("up_w", models.PositiveIntegerField(blank=True, null=True, verbose_name="at most up")),
                ("down_w", models.PositiveIntegerField(blank=True, null=True, verbose_name="at most down")),
                ("reason", models.TextField(verbose_name="reason")),
                ("lifted_from", models.DateTimeField(blank=True, null=True, verbose_name="lifted from")),
                (
                    "delivery_point",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.deliverypoint",
                        verbose_name="delivery point",
                    ),
                ),
            ],
            options={
                "verbose_name": "limit",
            },
        ),
        migrations.CreateModel(
            name="LimitEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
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
                ("start", models.DateTimeField(verbose_name="start")),
                ("end", models.DateTimeField(verbose_name="end")),
                ("up_w", models.PositiveIntegerField(blank=True, null=True, verbose_name="at most up")),
                ("down_w", models.PositiveIntegerField(blank=True, null=True, verbose_name="at most down")),
                ("reason", models.TextField(verbose_name="reason")),
                ("lifted_from", models.DateTimeField(blank=True, null=True, verbose_name="lifted from")),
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
                        to="onboarding.limit",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Listed",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "list",
                    models.CharField(
                        choices=[("technology", "Technology for CRM"), ("device", "Device for aFRR")],
                        max_length=10,
                        verbose_name="list",
                    ),
                ),
                ("code", models.CharField(max_length=50, verbose_name="code")),
                ("name", models.CharField(max_length=200, verbose_name="name")),
                ("allowed", models.BooleanField(default=True, verbose_name="allowed")),
            ],
            options={
                "verbose_name": "technology or device",
                "verbose_name_plural": "technologies and devices",
                "constraints": [
                    models.UniqueConstraint(
                        models.F("list"), django.db.models.functions.text.Upper("code"), name="listed_once"
                    )
                ],
            },
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="listed",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="aa9083a8ac8f11fd564c726fa858b70df37bcbef",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_2d8bb",
                    table="onboarding_listed",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="listed",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "list", "code", "name", "allowed" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_listedevent ("id", "list", "code", "name", "allowed", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "list", "code", "name", "allowed" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="c89d1c2b96803c87f664d5ade541d7ce8dccd72e",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_fd42b",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_listed",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="listed",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "list", "code", "name", "allowed" FROM new_rows EXCEPT SELECT "id", "list", "code", "name", "allowed" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_listedevent ("id", "list", "code", "name", "allowed", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "list", "code", "name", "allowed" FROM new_rows EXCEPT SELECT "id", "list", "code", "name", "allowed" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="dbe8562a67c2620e7e4f89281d78263593b0b2d2",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_56c7f",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_listed",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="listed",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "list", "code", "name", "allowed" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_listedevent ("id", "list", "code", "name", "allowed", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "list", "code", "name", "allowed" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="32f40b66adb2c567b71277c8b76ff7e9585d1a12",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_b1716",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_listed",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddField(
            model_name="listedevent",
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
            model_name="listedevent",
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
            model_name="listedevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="onboarding.listed",
            ),
        ),
        migrations.AddField(
            model_name="multiyearcontract",
            name="fsp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="FSP"
            ),
        ),
        migrations.AddField(
            model_name="multiyearcontract",
            name="head_point",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.headpoint",
                verbose_name="head point",
            ),
        ),
        migrations.AddField(
            model_name="multiyearcontractevent",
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
            model_name="multiyearcontractevent",
            name="head_point",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.headpoint",
                verbose_name="head point",
            ),
        ),
        migrations.AddField(
            model_name="multiyearcontractevent",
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
            model_name="multiyearcontractevent",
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
            model_name="multiyearcontractevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="onboarding.multiyearcontract",
            ),
        ),
        migrations.AddField(
            model_name="nfsrequest",
            name="ccc",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="onboarding.ccc",
                verbose_name="CCC",
            ),
        ),
        migrations.AddField(
            model_name="nfsrequest",
            name="mandate",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.agreement",
                verbose_name="mandate",
            ),
        ),
        migrations.AddField(
            model_name="nfsrequestevent",
            name="ccc",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="onboarding.ccc",
                verbose_name="CCC",
            ),
        ),
        migrations.AddField(
            model_name="nfsrequestevent",
            name="mandate",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.agreement",
                verbose_name="mandate",
            ),
        ),
        migrations.AddField(
            model_name="nfsrequestevent",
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
            model_name="nfsrequestevent",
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
            model_name="nfsrequestevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="onboarding.nfsrequest",
            ),
        ),
        migrations.AddField(
            model_name="nfsresultevent",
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
            model_name="nfsresultevent",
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
            model_name="nfsresultevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="onboarding.nfsresult",
            ),
        ),
        migrations.AddField(
            model_name="nrprequest",
            name="delivery_point",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.deliverypoint",
                verbose_name="delivery point",
            ),
        ),
        migrations.AddField(
            model_name="nrprequest",
            name="group",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.group",
                verbose_name="group",
            ),
        ),
        migrations.AddField(
            model_name="nrprequestevent",
            name="delivery_point",
            field=models.ForeignKey(
                blank=True,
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
            model_name="nrprequestevent",
            name="group",
            field=models.ForeignKey(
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
        migrations.AddField(
            model_name="nrprequestevent",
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
            model_name="nrprequestevent",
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
            model_name="nrprequestevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="onboarding.nrprequest",
            ),
        ),
        migrations.AddField(
            model_name="nrpresultevent",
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
            model_name="nrpresultevent",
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
            model_name="nrpresultevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="onboarding.nrpresult",
            ),
        ),
        migrations.AddField(
            model_name="nrpworking",
            name="result",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="onboarding.nrpresult"
            ),
        ),
        migrations.AddField(
            model_name="operatingcompany",
            name="dso",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="grid operator",
            ),
        ),
        migrations.AddField(
            model_name="operatingcompanyevent",
            name="dso",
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
            model_name="operatingcompanyevent",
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
            model_name="operatingcompanyevent",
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
            model_name="operatingcompanyevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="onboarding.operatingcompany",
            ),
        ),
        migrations.AddField(
            model_name="plan",
            name="fsp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="FSP"
            ),
        ),
        migrations.AddField(
            model_name="poolchange",
            name="delivery_point",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.deliverypoint",
                verbose_name="delivery point",
            ),
        ),
        migrations.AddField(
            model_name="poolchange",
            name="fsp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="FSP"
            ),
        ),
        migrations.AddField(
            model_name="qualification",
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
            model_name="qualification",
            name="head_point",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.headpoint",
                verbose_name="head point",
            ),
        ),
        migrations.AddField(
            model_name="gridlimitevent",
            name="qualification",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="onboarding.qualification",
                verbose_name="qualification",
            ),
        ),
        migrations.AddField(
            model_name="gridlimit",
            name="qualification",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="limits",
                to="onboarding.qualification",
                verbose_name="qualification",
            ),
        ),
        migrations.AddField(
            model_name="qualificationevent",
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
            model_name="qualificationevent",
            name="head_point",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.headpoint",
                verbose_name="head point",
            ),
        ),
        migrations.AddField(
            model_name="qualificationevent",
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
            model_name="qualificationevent",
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
            model_name="qualificationevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="onboarding.qualification",
            ),
        ),
        migrations.AddField(
            model_name="request",
            name="asker",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="requested by",
            ),
        ),
        migrations.AddField(
            model_name="request",
            name="assignee",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
                verbose_name="assigned to",
            ),
        ),
        migrations.AddField(
            model_name="request",
            name="decider",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="decided by",
            ),
        ),
        migrations.AddField(
            model_name="request",
            name="follows",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="onboarding.request",
                verbose_name="follows",
            ),
        ),
        migrations.AddField(
            model_name="request",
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
            model_name="request",
            name="head_point",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="requests",
                to="registry.headpoint",
                verbose_name="head point",
            ),
        ),
        migrations.AddField(
            model_name="nrpresultevent",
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
            model_name="nrpresult",
            name="request",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="nrp_results",
                to="onboarding.request",
                verbose_name="request",
            ),
        ),
        migrations.AddField(
            model_name="nrprequestevent",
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
            model_name="nrprequest",
            name="request",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="%(class)s",
                to="onboarding.request",
                verbose_name="request",
            ),
        ),
        migrations.AddField(
            model_name="nfsresultevent",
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
            model_name="nfsresult",
            name="request",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="nfs_results",
                to="onboarding.request",
                verbose_name="request",
            ),
        ),
        migrations.AddField(
            model_name="nfsrequestevent",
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
            model_name="nfsrequest",
            name="request",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="%(class)s",
                to="onboarding.request",
                verbose_name="request",
            ),
        ),
        migrations.AddField(
            model_name="grouprequestevent",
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
            model_name="grouprequest",
            name="request",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="%(class)s",
                to="onboarding.request",
                verbose_name="request",
            ),
        ),
        migrations.AddField(
            model_name="exclusivityevent",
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
            model_name="exclusivity",
            name="request",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="onboarding.request",
                verbose_name="request",
            ),
        ),
        migrations.AddField(
            model_name="commentevent",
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
            model_name="comment",
            name="request",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="comments",
                to="onboarding.request",
                verbose_name="request",
            ),
        ),
        migrations.AddField(
            model_name="cccrequestevent",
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
            model_name="cccrequest",
            name="request",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="%(class)s",
                to="onboarding.request",
                verbose_name="request",
            ),
        ),
        migrations.AddField(
            model_name="cccevent",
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
            model_name="ccc",
            name="request",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="ccc",
                to="onboarding.request",
                verbose_name="request",
            ),
        ),
        migrations.AddField(
            model_name="assetevent",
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
            model_name="asset",
            name="request",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="assets",
                to="onboarding.request",
                verbose_name="request",
            ),
        ),
        migrations.AddField(
            model_name="answerrow",
            name="request",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="onboarding.request",
                verbose_name="request",
            ),
        ),
        migrations.AddField(
            model_name="requestevent",
            name="asker",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.party",
                verbose_name="requested by",
            ),
        ),
        migrations.AddField(
            model_name="requestevent",
            name="assignee",
            field=models.ForeignKey(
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
        migrations.AddField(
            model_name="requestevent",
            name="decider",
            field=models.ForeignKey(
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
        migrations.AddField(
            model_name="requestevent",
            name="follows",
            field=models.ForeignKey(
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
        migrations.AddField(
            model_name="requestevent",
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
            model_name="requestevent",
            name="head_point",
            field=models.ForeignKey(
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
        migrations.AddField(
            model_name="requestevent",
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
            model_name="requestevent",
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
            model_name="requestevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="onboarding.request",
            ),
        ),
        migrations.AddField(
            model_name="revision",
            name="head_point",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.headpoint",
                verbose_name="head point",
            ),
        ),
        migrations.AddField(
            model_name="revisionevent",
            name="head_point",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.headpoint",
                verbose_name="head point",
            ),
        ),
        migrations.AddField(
            model_name="revisionevent",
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
            model_name="revisionevent",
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
            model_name="revisionevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="onboarding.revision",
            ),
        ),
        migrations.AddConstraint(
            model_name="sdrswitch",
            constraint=models.CheckConstraint(condition=models.Q(("id", 1)), name="sdr_switch_one_row"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="sdrswitch",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="17b696df07a22bb96e11c2660f02bd3c3cce4e04",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_a70b1",
                    table="onboarding_sdrswitch",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="sdrswitch",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "is_on" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_sdrswitchevent ("id", "is_on", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "is_on" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="b72dcbb1ef2a61cacd38d7863cd991dad332c5f1",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_37bee",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_sdrswitch",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="sdrswitch",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "is_on" FROM new_rows EXCEPT SELECT "id", "is_on" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_sdrswitchevent ("id", "is_on", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "is_on" FROM new_rows EXCEPT SELECT "id", "is_on" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="92950552b668f1ca5f40a4f3d4de1e542f2ae324",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_853fb",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_sdrswitch",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="sdrswitch",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "is_on" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_sdrswitchevent ("id", "is_on", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "is_on" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="18ddae9a817b505e73f1553c41a67a3596a319aa",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_7c18c",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_sdrswitch",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddField(
            model_name="sdrswitchevent",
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
            model_name="sdrswitchevent",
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
            model_name="sdrswitchevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="onboarding.sdrswitch",
            ),
        ),
        migrations.AddField(
            model_name="serviceterms",
            name="delivery_point",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.deliverypoint",
                verbose_name="delivery point",
            ),
        ),
        migrations.AddField(
            model_name="serviceterms",
            name="fsp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="FSP"
            ),
        ),
        migrations.AddField(
            model_name="servicetermsevent",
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
            model_name="servicetermsevent",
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
            model_name="servicetermsevent",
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
            model_name="servicetermsevent",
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
            model_name="servicetermsevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="onboarding.serviceterms",
            ),
        ),
        migrations.AddField(
            model_name="servicewish",
            name="request",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="%(class)s",
                to="onboarding.request",
                verbose_name="request",
            ),
        ),
        migrations.AddField(
            model_name="servicewishevent",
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
            model_name="servicewishevent",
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
            model_name="servicewishevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="onboarding.servicewish",
            ),
        ),
        migrations.AddField(
            model_name="servicewishevent",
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
            model_name="gridlimitevent",
            name="study",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="onboarding.study",
                verbose_name="zone study",
            ),
        ),
        migrations.AddField(
            model_name="gridlimit",
            name="study",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="onboarding.study",
                verbose_name="zone study",
            ),
        ),
        migrations.AddField(
            model_name="studyevent",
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
            model_name="studyevent",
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
            model_name="studyevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="onboarding.study",
            ),
        ),
        migrations.AddField(
            model_name="submeterrequest",
            name="delivery_point",
            field=models.OneToOneField(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.deliverypoint",
                verbose_name="delivery point",
            ),
        ),
        migrations.AddField(
            model_name="submeterrequest",
            name="request",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="%(class)s",
                to="onboarding.request",
                verbose_name="request",
            ),
        ),
        migrations.AddField(
            model_name="submeterrequestevent",
            name="delivery_point",
            field=models.ForeignKey(
                blank=True,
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
            model_name="submeterrequestevent",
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
            model_name="submeterrequestevent",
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
            model_name="submeterrequestevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="onboarding.submeterrequest",
            ),
        ),
        migrations.AddField(
            model_name="submeterrequestevent",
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
            model_name="supplychange",
            name="dso",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="grid operator",
            ),
        ),
        migrations.AddField(
            model_name="supplychange",
            name="head_point",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.headpoint",
                verbose_name="head point",
            ),
        ),
        migrations.AddField(
            model_name="suspicion",
            name="delivery_point",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.deliverypoint",
                verbose_name="delivery point",
            ),
        ),
        migrations.AddField(
            model_name="suspicion",
            name="request",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="%(class)s",
                to="onboarding.request",
                verbose_name="request",
            ),
        ),
        migrations.AddField(
            model_name="suspicionevent",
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
            model_name="suspicionevent",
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
            model_name="suspicionevent",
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
            model_name="suspicionevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="onboarding.suspicion",
            ),
        ),
        migrations.AddField(
            model_name="suspicionevent",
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
            model_name="trial",
            name="delivery_point",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.deliverypoint",
                verbose_name="delivery point",
            ),
        ),
        migrations.AddField(
            model_name="trial",
            name="request",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="%(class)s",
                to="onboarding.request",
                verbose_name="request",
            ),
        ),
        migrations.AddField(
            model_name="trialevent",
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
            model_name="trialevent",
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
            model_name="trialevent",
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
            model_name="trialevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="onboarding.trial",
            ),
        ),
        migrations.AddField(
            model_name="trialevent",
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
            model_name="unifiedrequest",
            name="request",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="%(class)s",
                to="onboarding.request",
                verbose_name="request",
            ),
        ),
        migrations.AddField(
            model_name="waitingmandate",
            name="request",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="%(class)s",
                to="onboarding.request",
                verbose_name="request",
            ),
        ),
        migrations.AddField(
            model_name="zone",
            name="operator",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="grid operator",
            ),
        ),
        migrations.AddField(
            model_name="zone",
            name="parent",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="onboarding.zone",
                verbose_name="lies in",
            ),
        ),
        migrations.AddField(
            model_name="studyevent",
            name="zone",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="onboarding.zone",
                verbose_name="zone",
            ),
        ),
        migrations.AddField(
            model_name="study",
            name="zone",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="studies",
                to="onboarding.zone",
                verbose_name="zone",
            ),
        ),
        migrations.AddField(
            model_name="anniversaryevent",
            name="zone",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="onboarding.zone",
                verbose_name="zone",
            ),
        ),
        migrations.AddField(
            model_name="anniversary",
            name="zone",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="anniversaries",
                to="onboarding.zone",
                verbose_name="zone",
            ),
        ),
        migrations.AddField(
            model_name="zoneevent",
            name="operator",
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
            model_name="zoneevent",
            name="parent",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="onboarding.zone",
                verbose_name="lies in",
            ),
        ),
        migrations.AddField(
            model_name="zoneevent",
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
            model_name="zoneevent",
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
            model_name="zoneevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="onboarding.zone",
            ),
        ),
        migrations.AddConstraint(
            model_name="baselinerefusal",
            constraint=models.UniqueConstraint(
                condition=models.Q(("withdrawn_on", None)),
                fields=("delivery_point", "product", "fsp", "baseline"),
                name="baseline_refused_once",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="baselinerefusal",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="0bed60e6b44e472916c5d436b70cff25c5e12f1e",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_e59c0",
                    table="onboarding_baselinerefusal",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="baselinerefusal",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "delivery_point_id", "product", "fsp_id", "baseline", "reason", "refused_on", "withdrawn_on" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_baselinerefusalevent ("id", "delivery_point_id", "product", "fsp_id", "baseline", "reason", "refused_on", "withdrawn_on", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "delivery_point_id", "product", "fsp_id", "baseline", "reason", "refused_on", "withdrawn_on" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="2e40db8fb3f7eaafc2651df1a3f62385c003121e",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_21d46",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_baselinerefusal",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="baselinerefusal",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "delivery_point_id", "product", "fsp_id", "baseline", "reason", "refused_on", "withdrawn_on" FROM new_rows EXCEPT SELECT "id", "delivery_point_id", "product", "fsp_id", "baseline", "reason", "refused_on", "withdrawn_on" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_baselinerefusalevent ("id", "delivery_point_id", "product", "fsp_id", "baseline", "reason", "refused_on", "withdrawn_on", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "delivery_point_id", "product", "fsp_id", "baseline", "reason", "refused_on", "withdrawn_on" FROM new_rows EXCEPT SELECT "id", "delivery_point_id", "product", "fsp_id", "baseline", "reason", "refused_on", "withdrawn_on" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="92d2314500fa01c358aff4f9d934462e29486641",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_b0c7e",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_baselinerefusal",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="baselinerefusal",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "delivery_point_id", "product", "fsp_id", "baseline", "reason", "refused_on", "withdrawn_on" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_baselinerefusalevent ("id", "delivery_point_id", "product", "fsp_id", "baseline", "reason", "refused_on", "withdrawn_on", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "delivery_point_id", "product", "fsp_id", "baseline", "reason", "refused_on", "withdrawn_on" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="4fc01cc0a9a95a201fa82147a8b6a77bf39b21ba",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_bca9e",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_baselinerefusal",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="baselinerefusalevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_e98b1d_idx"),
        ),
        migrations.AddIndex(
            model_name="baselinerefusalevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_a7a2c1e336c3"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="baselinerefusalevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="1d93d66d202074c3e0def866e02ddfbca5a37af6",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_c3989",
                    table="onboarding_baselinerefusalevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="crmapplication",
            constraint=models.CheckConstraint(
                condition=models.Q(("period__isempty", False)), name="crm_application_has_days"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="crmapplication",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="2ad531ce6f2b15fe18d41e3e10ec42b14c09e107",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_2f548",
                    table="onboarding_crmapplication",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="crmapplication",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "period", "fsp_id", "frp_id", "reference" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_crmapplicationevent ("id", "period", "fsp_id", "frp_id", "reference", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "fsp_id", "frp_id", "reference" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="8d2157ff10ab1565962ad1506821ffddd64f0cae",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_760be",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_crmapplication",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="crmapplication",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "period", "fsp_id", "frp_id", "reference" FROM new_rows EXCEPT SELECT "id", "period", "fsp_id", "frp_id", "reference" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_crmapplicationevent ("id", "period", "fsp_id", "frp_id", "reference", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "fsp_id", "frp_id", "reference" FROM new_rows EXCEPT SELECT "id", "period", "fsp_id", "frp_id", "reference" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="0482ac320104c59f03a06fd58c4ea56e5ed93a02",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_38a98",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_crmapplication",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="crmapplication",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "period", "fsp_id", "frp_id", "reference" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_crmapplicationevent ("id", "period", "fsp_id", "frp_id", "reference", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "fsp_id", "frp_id", "reference" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="622f2a0db200560cfe344eb8f1d72e27412cc050",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_7af6a",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_crmapplication",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="crmapplicationevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_60a547_idx"),
        ),
        migrations.AddIndex(
            model_name="crmapplicationevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_e81ff5220a2e"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="crmapplicationevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="1f170a01f45f89bd9150edfdfe913d52394ecedb",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_7b395",
                    table="onboarding_crmapplicationevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="eanrange",
            constraint=models.CheckConstraint(
                condition=models.Q(("prefix__regex", "^[0-9]{7,16}$")), name="ean_range_digits"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="eanrange",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="06bb345ef337e4bdffe9761307999e74532e053f",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_c1c9c",
                    table="onboarding_eanrange",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="eanrange",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "grid_operator_id", "prefix" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_eanrangeevent ("id", "grid_operator_id", "prefix", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "grid_operator_id", "prefix" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="99337498f941ad86ca5d40dd47c74df66d86ab8b",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_39a97",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_eanrange",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="eanrange",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "grid_operator_id", "prefix" FROM new_rows EXCEPT SELECT "id", "grid_operator_id", "prefix" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_eanrangeevent ("id", "grid_operator_id", "prefix", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "grid_operator_id", "prefix" FROM new_rows EXCEPT SELECT "id", "grid_operator_id", "prefix" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="c87a086e4f40f26b608f622d18c64fd7c9af7598",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_5e652",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_eanrange",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="eanrange",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "grid_operator_id", "prefix" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_eanrangeevent ("id", "grid_operator_id", "prefix", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "grid_operator_id", "prefix" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="427e7c6f4362ab979e7321e74d72fc9d0eb37de4",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_7f819",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_eanrange",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="eanrangeevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_b4de10_idx"),
        ),
        migrations.AddIndex(
            model_name="eanrangeevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_78a1138b257c"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="eanrangeevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="9a99775f8f30ace403d55e77155408989f5b244c",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_d800a",
                    table="onboarding_eanrangeevent",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="groupgrid",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="beebe71ebb8069726eabbd8fa319a18af0e62591",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_37bf2",
                    table="onboarding_groupgrid",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="groupgrid",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "group_id", "dso_id" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_groupgridevent ("id", "group_id", "dso_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "group_id", "dso_id" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="03d127a227afa7b7451bd17f420c2f518d9734a2",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_ff027",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_groupgrid",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="groupgrid",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "group_id", "dso_id" FROM new_rows EXCEPT SELECT "id", "group_id", "dso_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_groupgridevent ("id", "group_id", "dso_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "group_id", "dso_id" FROM new_rows EXCEPT SELECT "id", "group_id", "dso_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="924cf27ceb28784b84bd031710dc85db9073cb7a",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_6c2a5",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_groupgrid",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="groupgrid",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "group_id", "dso_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_groupgridevent ("id", "group_id", "dso_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "group_id", "dso_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="bc22e71ed15d1a2aff56b12d95591b5509fbe7d0",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_3157e",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_groupgrid",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="groupgridevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_dddd60_idx"),
        ),
        migrations.AddIndex(
            model_name="groupgridevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_c599aee62e51"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="groupgridevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="0e1522f560026c98930511ebba181aa3abd510ef",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_bc5ff",
                    table="onboarding_groupgridevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="lapse",
            constraint=models.UniqueConstraint(
                fields=("delivery_point", "product", "fsp", "ground"), name="lapse_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="limit",
            constraint=models.CheckConstraint(
                condition=models.Q(("start__lt", models.F("end"))), name="limit_has_quarters"
            ),
        ),
        migrations.AddConstraint(
            model_name="limit",
            constraint=models.CheckConstraint(
                condition=models.Q(("down_w", None), ("up_w", None), _negated=True), name="limit_has_a_power"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="limit",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="df33f7333118db621017b9d0caa95e6d920e934e",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_09c7f",
                    table="onboarding_limit",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="limit",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "period", "delivery_point_id", "product", "start", "end", "up_w", "down_w", "reason", "lifted_from" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_limitevent ("id", "period", "delivery_point_id", "product", "start", "end", "up_w", "down_w", "reason", "lifted_from", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "delivery_point_id", "product", "start", "end", "up_w", "down_w", "reason", "lifted_from" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="0ff935f9da759952380629820b12fcb08dfb10ce",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_df5bd",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_limit",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="limit",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "period", "delivery_point_id", "product", "start", "end", "up_w", "down_w", "reason", "lifted_from" FROM new_rows EXCEPT SELECT "id", "period", "delivery_point_id", "product", "start", "end", "up_w", "down_w", "reason", "lifted_from" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_limitevent ("id", "period", "delivery_point_id", "product", "start", "end", "up_w", "down_w", "reason", "lifted_from", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "delivery_point_id", "product", "start", "end", "up_w", "down_w", "reason", "lifted_from" FROM new_rows EXCEPT SELECT "id", "period", "delivery_point_id", "product", "start", "end", "up_w", "down_w", "reason", "lifted_from" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="d0d7c60e309d0fcd8499fca8d469497e5a467db1",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_294fb",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_limit",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="limit",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "period", "delivery_point_id", "product", "start", "end", "up_w", "down_w", "reason", "lifted_from" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_limitevent ("id", "period", "delivery_point_id", "product", "start", "end", "up_w", "down_w", "reason", "lifted_from", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "delivery_point_id", "product", "start", "end", "up_w", "down_w", "reason", "lifted_from" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="1654995dfe715a649a388d202a42001fa9ccf285",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_25c4e",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_limit",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="limitevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_324956_idx"),
        ),
        migrations.AddIndex(
            model_name="limitevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_6c2e787ef298"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="limitevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="6ddf53c6a57128d9aa56136e0de446794ee7613f",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_1116d",
                    table="onboarding_limitevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="listedevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_e6b2e2_idx"),
        ),
        migrations.AddIndex(
            model_name="listedevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_7b57d7692b02"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="listedevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="e8379964579b8592b4d13f9848b7a91b0dc7fc8b",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_4f3a3",
                    table="onboarding_listedevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="multiyearcontract",
            constraint=models.CheckConstraint(
                condition=models.Q(("period__isempty", False)), name="multi_year_has_days"
            ),
        ),
        migrations.AddConstraint(
            model_name="multiyearcontract",
            constraint=django.contrib.postgres.constraints.ExclusionConstraint(
                deferrable=django.db.models.constraints.Deferrable["IMMEDIATE"],
                expressions=[
                    (
                        models.Func(
                            models.F("head_point"),
                            models.F("head_point"),
                            models.Value("[]"),
                            function="int8range",
                            output_field=django.contrib.postgres.fields.ranges.BigIntegerRangeField(),
                        ),
                        "&&",
                    ),
                    (
                        models.Func(
                            models.F("fsp"),
                            models.F("fsp"),
                            models.Value("[]"),
                            function="int8range",
                            output_field=django.contrib.postgres.fields.ranges.BigIntegerRangeField(),
                        ),
                        "&&",
                    ),
                    ("period", "&&"),
                ],
                name="multi_year_once_a_day",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="multiyearcontract",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="4fc5838896e20762765bcad6beb1562ada5f6d5b",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_bf2a6",
                    table="onboarding_multiyearcontract",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="multiyearcontract",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "period", "head_point_id", "fsp_id", "reference", "ending" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_multiyearcontractevent ("id", "period", "head_point_id", "fsp_id", "reference", "ending", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "head_point_id", "fsp_id", "reference", "ending" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="426898e8552807abf2e7d8c1f12d52fa564d8de1",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_371aa",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_multiyearcontract",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="multiyearcontract",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "period", "head_point_id", "fsp_id", "reference", "ending" FROM new_rows EXCEPT SELECT "id", "period", "head_point_id", "fsp_id", "reference", "ending" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_multiyearcontractevent ("id", "period", "head_point_id", "fsp_id", "reference", "ending", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "head_point_id", "fsp_id", "reference", "ending" FROM new_rows EXCEPT SELECT "id", "period", "head_point_id", "fsp_id", "reference", "ending" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="4f2186605dd062ad59a43a47da829b8b3c9dcc7d",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_8899d",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_multiyearcontract",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="multiyearcontract",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "period", "head_point_id", "fsp_id", "reference", "ending" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_multiyearcontractevent ("id", "period", "head_point_id", "fsp_id", "reference", "ending", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "head_point_id", "fsp_id", "reference", "ending" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="0ef1d700f56fc62c5e1bf25009b2fefebb84fa6e",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_90984",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_multiyearcontract",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="multiyearcontractevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_8edd26_idx"),
        ),
        migrations.AddIndex(
            model_name="multiyearcontractevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_d8ee3ef9eaba"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="multiyearcontractevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="552b33cf806a8db07d0cb08ab25b2f83806dc38f",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_998d2",
                    table="onboarding_multiyearcontractevent",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nrpworking",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="909a05de78871b8b8dfeed2db449594937cb73e2",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_7173c",
                    table="onboarding_nrpworking",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="operatingcompany",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="5428533e0203ab44cf7d853e17fb643ba67cb0ce",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_3de73",
                    table="onboarding_operatingcompany",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="operatingcompany",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "dso_id", "name" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_operatingcompanyevent ("id", "dso_id", "name", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "dso_id", "name" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="21f7c502f5e249290c75d7b3965bea4f22c40ef2",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_5ebce",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_operatingcompany",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="operatingcompany",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "dso_id", "name" FROM new_rows EXCEPT SELECT "id", "dso_id", "name" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_operatingcompanyevent ("id", "dso_id", "name", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "dso_id", "name" FROM new_rows EXCEPT SELECT "id", "dso_id", "name" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="c9a14b583052a8fb897558fe2513b278098bb714",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_8b524",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_operatingcompany",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="operatingcompany",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "dso_id", "name" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_operatingcompanyevent ("id", "dso_id", "name", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "dso_id", "name" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="6cbcfbb182d9112d9fbaf09cdf983ac77440f366",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_97e6d",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_operatingcompany",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="operatingcompanyevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_d11534_idx"),
        ),
        migrations.AddIndex(
            model_name="operatingcompanyevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_398f6029d26e"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="operatingcompanyevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="66d6c47f572c0520c39816b28aaf2f5fd5154f10",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_8b4cf",
                    table="onboarding_operatingcompanyevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="plan",
            constraint=models.UniqueConstraint(fields=("fsp", "ean"), name="plan_once"),
        ),
        migrations.AddConstraint(
            model_name="plan",
            constraint=models.CheckConstraint(condition=models.Q(("ean__regex", "^([0-9]{18})$")), name="plan_ean"),
        ),
        migrations.AddConstraint(
            model_name="plan",
            constraint=models.CheckConstraint(
                condition=models.Q(("product__in", ["FCR", "aFRR", "mFRR", "CRM", "DAID", "SDR"])), name="plan_product"
            ),
        ),
        migrations.AddIndex(
            model_name="poolchange",
            index=models.Index(condition=models.Q(("frp_told", False)), fields=["id"], name="pool_change_untold"),
        ),
        migrations.AddConstraint(
            model_name="qualification",
            constraint=django.contrib.postgres.constraints.ExclusionConstraint(
                condition=models.Q(("fsp__isnull", False)),
                deferrable=django.db.models.constraints.Deferrable["IMMEDIATE"],
                expressions=[
                    (
                        models.Func(
                            models.F("head_point"),
                            models.F("head_point"),
                            models.Value("[]"),
                            function="int8range",
                            output_field=django.contrib.postgres.fields.ranges.BigIntegerRangeField(),
                        ),
                        "&&",
                    ),
                    (
                        models.Func(
                            models.F("fsp"),
                            models.F("fsp"),
                            models.Value("[]"),
                            function="int8range",
                            output_field=django.contrib.postgres.fields.ranges.BigIntegerRangeField(),
                        ),
                        "&&",
                    ),
                    ("period", "&&"),
                ],
                name="qualification_once_a_day",
            ),
        ),
        migrations.AddConstraint(
            model_name="qualification",
            constraint=django.contrib.postgres.constraints.ExclusionConstraint(
                condition=models.Q(("fsp", None)),
                deferrable=django.db.models.constraints.Deferrable["IMMEDIATE"],
                expressions=[
                    (
                        models.Func(
                            models.F("head_point"),
                            models.F("head_point"),
                            models.Value("[]"),
                            function="int8range",
                            output_field=django.contrib.postgres.fields.ranges.BigIntegerRangeField(),
                        ),
                        "&&",
                    ),
                    ("period", "&&"),
                ],
                name="own_qualification_once_a_day",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="qualification",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="f8be403fab69ec9e5a13fc0e5431c6924c018dbd",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_46800",
                    table="onboarding_qualification",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="qualification",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "period", "head_point_id", "fsp_id", "assets", "requested_up_w", "requested_down_w", "allowed_up_w", "allowed_down_w", "loaded", "void_from", "reason" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_qualificationevent ("id", "period", "head_point_id", "fsp_id", "assets", "requested_up_w", "requested_down_w", "allowed_up_w", "allowed_down_w", "loaded", "void_from", "reason", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "head_point_id", "fsp_id", "assets", "requested_up_w", "requested_down_w", "allowed_up_w", "allowed_down_w", "loaded", "void_from", "reason" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="5c80d1bdb3123fa09b2817cac5ffca0e762be58a",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_d3e04",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_qualification",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="qualification",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "period", "head_point_id", "fsp_id", "assets", "requested_up_w", "requested_down_w", "allowed_up_w", "allowed_down_w", "loaded", "void_from", "reason" FROM new_rows EXCEPT SELECT "id", "period", "head_point_id", "fsp_id", "assets", "requested_up_w", "requested_down_w", "allowed_up_w", "allowed_down_w", "loaded", "void_from", "reason" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_qualificationevent ("id", "period", "head_point_id", "fsp_id", "assets", "requested_up_w", "requested_down_w", "allowed_up_w", "allowed_down_w", "loaded", "void_from", "reason", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "head_point_id", "fsp_id", "assets", "requested_up_w", "requested_down_w", "allowed_up_w", "allowed_down_w", "loaded", "void_from", "reason" FROM new_rows EXCEPT SELECT "id", "period", "head_point_id", "fsp_id", "assets", "requested_up_w", "requested_down_w", "allowed_up_w", "allowed_down_w", "loaded", "void_from", "reason" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="cd3afddaad414b43f6b04c51f1ae576f63e561bb",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_da7b3",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_qualification",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="qualification",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "period", "head_point_id", "fsp_id", "assets", "requested_up_w", "requested_down_w", "allowed_up_w", "allowed_down_w", "loaded", "void_from", "reason" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_qualificationevent ("id", "period", "head_point_id", "fsp_id", "assets", "requested_up_w", "requested_down_w", "allowed_up_w", "allowed_down_w", "loaded", "void_from", "reason", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "head_point_id", "fsp_id", "assets", "requested_up_w", "requested_down_w", "allowed_up_w", "allowed_down_w", "loaded", "void_from", "reason" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="f6e02b888632843c87aa4cb2558641c96b7406ce",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_2bd56",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_qualification",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="qualificationevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_7c6fe3_idx"),
        ),
        migrations.AddIndex(
            model_name="qualificationevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_e25d11867635"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="qualificationevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="b5204819410b3159890e443fc2c241430514a345",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_d2131",
                    table="onboarding_qualificationevent",
                    when="BEFORE",
                ),
            ),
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
            model_name="nrpresultevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_c57bb3_idx"),
        ),
        migrations.AddIndex(
            model_name="nrpresultevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_4131d53ab33a"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nrpresultevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="83bed82c47cb3376542b91a3f11a991843b13430",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_afcf2",
                    table="onboarding_nrpresultevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="nrpresult",
            index=models.Index(
                condition=models.Q(("standing", "provisional")), fields=["contest_by"], name="nrp_provisional"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nrpresult",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="6a52e9f9992a19f65be2fba875f448a4602d4a52",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_32da7",
                    table="onboarding_nrpresult",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nrpresult",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "request_id", "standing", "nrp_w", "computed_w", "deciding_day", "reason", "sent_on", "contest_by", "objection" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_nrpresultevent ("id", "request_id", "standing", "nrp_w", "computed_w", "deciding_day", "reason", "sent_on", "contest_by", "objection", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "standing", "nrp_w", "computed_w", "deciding_day", "reason", "sent_on", "contest_by", "objection" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="fb0d0aeb9236525b732d1402392319e635ada883",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_3c718",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_nrpresult",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nrpresult",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "request_id", "standing", "nrp_w", "computed_w", "deciding_day", "reason", "sent_on", "contest_by", "objection" FROM new_rows EXCEPT SELECT "id", "request_id", "standing", "nrp_w", "computed_w", "deciding_day", "reason", "sent_on", "contest_by", "objection" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_nrpresultevent ("id", "request_id", "standing", "nrp_w", "computed_w", "deciding_day", "reason", "sent_on", "contest_by", "objection", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "standing", "nrp_w", "computed_w", "deciding_day", "reason", "sent_on", "contest_by", "objection" FROM new_rows EXCEPT SELECT "id", "request_id", "standing", "nrp_w", "computed_w", "deciding_day", "reason", "sent_on", "contest_by", "objection" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="e6307823b25b01ef8b82db6907269c60e6f9b8ca",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_f3370",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_nrpresult",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nrpresult",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "request_id", "standing", "nrp_w", "computed_w", "deciding_day", "reason", "sent_on", "contest_by", "objection" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_nrpresultevent ("id", "request_id", "standing", "nrp_w", "computed_w", "deciding_day", "reason", "sent_on", "contest_by", "objection", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "standing", "nrp_w", "computed_w", "deciding_day", "reason", "sent_on", "contest_by", "objection" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="99e21d71ac57a1a84a4d41706dd58acd1ba646f9",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_ab2a2",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_nrpresult",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="nrprequestevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_5a8e49_idx"),
        ),
        migrations.AddIndex(
            model_name="nrprequestevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_f1c31d777c55"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nrprequestevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="9d24af6d79571cdef487390b3fa0268d49931897",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_dd8ea",
                    table="onboarding_nrprequestevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="nrprequest",
            constraint=models.CheckConstraint(
                condition=models.Q(("delivery_point", None), ("group", None), _connector="XOR"),
                name="nrp_point_or_group",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nrprequest",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="0917342321aa3b007913119c660a6bc98f30b211",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_731c5",
                    table="onboarding_nrprequest",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nrprequest",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "request_id", "delivery_point_id", "group_id", "occasion", "point_id", "cmu_id", "delivery_period", "method", "expected_w", "injection_only", "unsheddable_margin_w", "first_day", "last_day", "excluded_days", "test_start", "test_end", "submitted_on", "answer_by", "contacts" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_nrprequestevent ("id", "request_id", "delivery_point_id", "group_id", "occasion", "point_id", "cmu_id", "delivery_period", "method", "expected_w", "injection_only", "unsheddable_margin_w", "first_day", "last_day", "excluded_days", "test_start", "test_end", "submitted_on", "answer_by", "contacts", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "delivery_point_id", "group_id", "occasion", "point_id", "cmu_id", "delivery_period", "method", "expected_w", "injection_only", "unsheddable_margin_w", "first_day", "last_day", "excluded_days", "test_start", "test_end", "submitted_on", "answer_by", "contacts" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="963434d2476b2a46bac769a2f0463053bd9eba4e",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_75b74",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_nrprequest",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nrprequest",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "request_id", "delivery_point_id", "group_id", "occasion", "point_id", "cmu_id", "delivery_period", "method", "expected_w", "injection_only", "unsheddable_margin_w", "first_day", "last_day", "excluded_days", "test_start", "test_end", "submitted_on", "answer_by", "contacts" FROM new_rows EXCEPT SELECT "id", "request_id", "delivery_point_id", "group_id", "occasion", "point_id", "cmu_id", "delivery_period", "method", "expected_w", "injection_only", "unsheddable_margin_w", "first_day", "last_day", "excluded_days", "test_start", "test_end", "submitted_on", "answer_by", "contacts" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_nrprequestevent ("id", "request_id", "delivery_point_id", "group_id", "occasion", "point_id", "cmu_id", "delivery_period", "method", "expected_w", "injection_only", "unsheddable_margin_w", "first_day", "last_day", "excluded_days", "test_start", "test_end", "submitted_on", "answer_by", "contacts", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "delivery_point_id", "group_id", "occasion", "point_id", "cmu_id", "delivery_period", "method", "expected_w", "injection_only", "unsheddable_margin_w", "first_day", "last_day", "excluded_days", "test_start", "test_end", "submitted_on", "answer_by", "contacts" FROM new_rows EXCEPT SELECT "id", "request_id", "delivery_point_id", "group_id", "occasion", "point_id", "cmu_id", "delivery_period", "method", "expected_w", "injection_only", "unsheddable_margin_w", "first_day", "last_day", "excluded_days", "test_start", "test_end", "submitted_on", "answer_by", "contacts" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="b1a13a6def1337deac40f62f2008514ac38d785b",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_ff812",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_nrprequest",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nrprequest",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "request_id", "delivery_point_id", "group_id", "occasion", "point_id", "cmu_id", "delivery_period", "method", "expected_w", "injection_only", "unsheddable_margin_w", "first_day", "last_day", "excluded_days", "test_start", "test_end", "submitted_on", "answer_by", "contacts" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_nrprequestevent ("id", "request_id", "delivery_point_id", "group_id", "occasion", "point_id", "cmu_id", "delivery_period", "method", "expected_w", "injection_only", "unsheddable_margin_w", "first_day", "last_day", "excluded_days", "test_start", "test_end", "submitted_on", "answer_by", "contacts", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "delivery_point_id", "group_id", "occasion", "point_id", "cmu_id", "delivery_period", "method", "expected_w", "injection_only", "unsheddable_margin_w", "first_day", "last_day", "excluded_days", "test_start", "test_end", "submitted_on", "answer_by", "contacts" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="3e2acca3b11abaf6f32f4a57cb4ba496273f7587",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_ad3cc",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_nrprequest",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="nfsresultevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_e0b871_idx"),
        ),
        migrations.AddIndex(
            model_name="nfsresultevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_551c79e9f68a"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nfsresultevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="2990d4c0f5e0a5e9b3a29516f45b398f2e121323",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_77991",
                    table="onboarding_nfsresultevent",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nfsresult",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="25352470ca44d1524f622ce176a0bff3a32dec41",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_b4142",
                    table="onboarding_nfsresult",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nfsresult",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="e94b63cf64c88c9fbed59680935d44aaf474e78c",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_56532",
                    table="onboarding_nfsresult",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nfsresult",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "request_id", "given_on", "state", "grid_operator", "asked_up_w", "asked_down_w", "up_w", "down_w", "outside_up_w", "outside_down_w", "reason", "zone" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_nfsresultevent ("id", "request_id", "given_on", "state", "grid_operator", "asked_up_w", "asked_down_w", "up_w", "down_w", "outside_up_w", "outside_down_w", "reason", "zone", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "given_on", "state", "grid_operator", "asked_up_w", "asked_down_w", "up_w", "down_w", "outside_up_w", "outside_down_w", "reason", "zone" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="575c5f16d2865d90a84965d1c3669cbee7fe7d40",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_8a13e",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_nfsresult",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nfsresult",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "request_id", "given_on", "state", "grid_operator", "asked_up_w", "asked_down_w", "up_w", "down_w", "outside_up_w", "outside_down_w", "reason", "zone" FROM new_rows EXCEPT SELECT "id", "request_id", "given_on", "state", "grid_operator", "asked_up_w", "asked_down_w", "up_w", "down_w", "outside_up_w", "outside_down_w", "reason", "zone" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_nfsresultevent ("id", "request_id", "given_on", "state", "grid_operator", "asked_up_w", "asked_down_w", "up_w", "down_w", "outside_up_w", "outside_down_w", "reason", "zone", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "given_on", "state", "grid_operator", "asked_up_w", "asked_down_w", "up_w", "down_w", "outside_up_w", "outside_down_w", "reason", "zone" FROM new_rows EXCEPT SELECT "id", "request_id", "given_on", "state", "grid_operator", "asked_up_w", "asked_down_w", "up_w", "down_w", "outside_up_w", "outside_down_w", "reason", "zone" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="6b2d34a15ff65fbe706e91271e8754cf5acc3c6e",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_299b8",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_nfsresult",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nfsresult",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "request_id", "given_on", "state", "grid_operator", "asked_up_w", "asked_down_w", "up_w", "down_w", "outside_up_w", "outside_down_w", "reason", "zone" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_nfsresultevent ("id", "request_id", "given_on", "state", "grid_operator", "asked_up_w", "asked_down_w", "up_w", "down_w", "outside_up_w", "outside_down_w", "reason", "zone", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "given_on", "state", "grid_operator", "asked_up_w", "asked_down_w", "up_w", "down_w", "outside_up_w", "outside_down_w", "reason", "zone" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="66ffd74e52c628c0340f0c2324fda1f2073991cb",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_d754d",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_nfsresult",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="nfsrequestevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_220743_idx"),
        ),
        migrations.AddIndex(
            model_name="nfsrequestevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_b016c385a929"
            ),
        ),
        migrations.AddIndex(
            model_name="nfsrequestevent",
            index=models.Index(fields=["injection_ean"], name="onboarding__injecti_40e720_idx"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nfsrequestevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="11df06bc07e1c27fb95585b877fc14752e8e45b9",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_c80fc",
                    table="onboarding_nfsrequestevent",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nfsrequest",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="b40c580e9f1b836ca597d497b0c17dcbc4bbd487",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_56a30",
                    table="onboarding_nfsrequest",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nfsrequest",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "request_id", "screen_by", "inadmissible", "cabin", "ccc_id", "mandate_id", "grid_user", "address", "injection_ean", "handed_in_on", "complete_on", "by_silence", "fee_eur", "paid_on" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_nfsrequestevent ("id", "request_id", "screen_by", "inadmissible", "cabin", "ccc_id", "mandate_id", "grid_user", "address", "injection_ean", "handed_in_on", "complete_on", "by_silence", "fee_eur", "paid_on", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "screen_by", "inadmissible", "cabin", "ccc_id", "mandate_id", "grid_user", "address", "injection_ean", "handed_in_on", "complete_on", "by_silence", "fee_eur", "paid_on" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="33736f6af85910bf215b5358303689b6a97d59c2",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_695b5",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_nfsrequest",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nfsrequest",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "request_id", "screen_by", "inadmissible", "cabin", "ccc_id", "mandate_id", "grid_user", "address", "injection_ean", "handed_in_on", "complete_on", "by_silence", "fee_eur", "paid_on" FROM new_rows EXCEPT SELECT "id", "request_id", "screen_by", "inadmissible", "cabin", "ccc_id", "mandate_id", "grid_user", "address", "injection_ean", "handed_in_on", "complete_on", "by_silence", "fee_eur", "paid_on" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_nfsrequestevent ("id", "request_id", "screen_by", "inadmissible", "cabin", "ccc_id", "mandate_id", "grid_user", "address", "injection_ean", "handed_in_on", "complete_on", "by_silence", "fee_eur", "paid_on", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "screen_by", "inadmissible", "cabin", "ccc_id", "mandate_id", "grid_user", "address", "injection_ean", "handed_in_on", "complete_on", "by_silence", "fee_eur", "paid_on" FROM new_rows EXCEPT SELECT "id", "request_id", "screen_by", "inadmissible", "cabin", "ccc_id", "mandate_id", "grid_user", "address", "injection_ean", "handed_in_on", "complete_on", "by_silence", "fee_eur", "paid_on" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="3d17c8f8f560267166255f80d7c647594b8d5992",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_b9223",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_nfsrequest",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nfsrequest",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "request_id", "screen_by", "inadmissible", "cabin", "ccc_id", "mandate_id", "grid_user", "address", "injection_ean", "handed_in_on", "complete_on", "by_silence", "fee_eur", "paid_on" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_nfsrequestevent ("id", "request_id", "screen_by", "inadmissible", "cabin", "ccc_id", "mandate_id", "grid_user", "address", "injection_ean", "handed_in_on", "complete_on", "by_silence", "fee_eur", "paid_on", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "screen_by", "inadmissible", "cabin", "ccc_id", "mandate_id", "grid_user", "address", "injection_ean", "handed_in_on", "complete_on", "by_silence", "fee_eur", "paid_on" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="e93c75c1ad2de96ac6199bde2c354a2655f6da3c",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_cefbb",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_nfsrequest",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="grouprequestevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_8fa726_idx"),
        ),
        migrations.AddIndex(
            model_name="grouprequestevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_4e83669c8854"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="grouprequestevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="67595d1db372d99d514b3aff5c267c2435c11ab8",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_fbd18",
                    table="onboarding_grouprequestevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="grouprequest",
            constraint=models.CheckConstraint(
                condition=models.Q(("period__isempty", False)), name="group_request_has_days"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="grouprequest",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="cdd24eb03f875c053b80d47cabc47ae96985ad48",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_3495a",
                    table="onboarding_grouprequest",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="grouprequest",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "period", "request_id", "name", "dso_id", "group_id", "creates" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_grouprequestevent ("id", "period", "request_id", "name", "dso_id", "group_id", "creates", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "request_id", "name", "dso_id", "group_id", "creates" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="e3d65c42972e1cdba4bf7a5b39ee0d251f789455",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_ae267",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_grouprequest",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="grouprequest",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "period", "request_id", "name", "dso_id", "group_id", "creates" FROM new_rows EXCEPT SELECT "id", "period", "request_id", "name", "dso_id", "group_id", "creates" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_grouprequestevent ("id", "period", "request_id", "name", "dso_id", "group_id", "creates", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "request_id", "name", "dso_id", "group_id", "creates" FROM new_rows EXCEPT SELECT "id", "period", "request_id", "name", "dso_id", "group_id", "creates" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="222d2fac4d2e2c64be7a41da3e64a51c55685593",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_69af1",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_grouprequest",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="grouprequest",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "period", "request_id", "name", "dso_id", "group_id", "creates" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_grouprequestevent ("id", "period", "request_id", "name", "dso_id", "group_id", "creates", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "request_id", "name", "dso_id", "group_id", "creates" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="24c57bb377eb0013e294078bea2da3216ccd5d5a",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_00f68",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_grouprequest",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="exclusivityevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_748aba_idx"),
        ),
        migrations.AddIndex(
            model_name="exclusivityevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_1253ed2faa92"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="exclusivityevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="205df70b372e99222198874a677d582834e6b447",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_9c56a",
                    table="onboarding_exclusivityevent",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="exclusivity",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="0855250e864bf0aad8ccdcb576ab31b964cea3a5",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_066ea",
                    table="onboarding_exclusivity",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="exclusivity",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="989388f9c4d5a47cff95f76e3eeff592d50ffc26",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_f54f5",
                    table="onboarding_exclusivity",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="exclusivity",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "request_id", "media_type", "fingerprint", "added_at" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_exclusivityevent ("id", "request_id", "media_type", "fingerprint", "added_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "media_type", "fingerprint", "added_at" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="6d60b64d4cb3b85956065a8f4dba4115e58bbb0e",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_b2ee0",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_exclusivity",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="exclusivity",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "request_id", "media_type", "fingerprint", "added_at" FROM new_rows EXCEPT SELECT "id", "request_id", "media_type", "fingerprint", "added_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_exclusivityevent ("id", "request_id", "media_type", "fingerprint", "added_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "media_type", "fingerprint", "added_at" FROM new_rows EXCEPT SELECT "id", "request_id", "media_type", "fingerprint", "added_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="abd4e8f9d08e9832b303fd6f3ded50a8871e24f4",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_6211a",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_exclusivity",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="exclusivity",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "request_id", "media_type", "fingerprint", "added_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_exclusivityevent ("id", "request_id", "media_type", "fingerprint", "added_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "media_type", "fingerprint", "added_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="104ad36f07b8755ab1257a0353a30b7b6d4ac400",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_ca5e5",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_exclusivity",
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
            model_name="cccrequestevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_feff11_idx"),
        ),
        migrations.AddIndex(
            model_name="cccrequestevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_8a13b7c46193"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="cccrequestevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="024e126e4f36315b1f5c8ef0bb13b629fc0a5182",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_1ec6b",
                    table="onboarding_cccrequestevent",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="cccrequest",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="3ea6a99f86e8990c6f780c55e19f5676c500c013",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_3c6d7",
                    table="onboarding_cccrequest",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="cccrequest",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "request_id", "screen_by", "inadmissible", "assets" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_cccrequestevent ("id", "request_id", "screen_by", "inadmissible", "assets", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "screen_by", "inadmissible", "assets" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="2bc5f7a2a1a04f81d88f74801b8203ee1964ab99",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_70a49",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_cccrequest",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="cccrequest",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "request_id", "screen_by", "inadmissible", "assets" FROM new_rows EXCEPT SELECT "id", "request_id", "screen_by", "inadmissible", "assets" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_cccrequestevent ("id", "request_id", "screen_by", "inadmissible", "assets", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "screen_by", "inadmissible", "assets" FROM new_rows EXCEPT SELECT "id", "request_id", "screen_by", "inadmissible", "assets" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="9e6ff0750afc7938b9c1e3a88fd617ececc6c8f5",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_20861",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_cccrequest",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="cccrequest",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "request_id", "screen_by", "inadmissible", "assets" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_cccrequestevent ("id", "request_id", "screen_by", "inadmissible", "assets", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "screen_by", "inadmissible", "assets" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="7dd8135241589773524004fb2225f5ef1a4b0805",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_b7b44",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_cccrequest",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="cccevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_7184ba_idx"),
        ),
        migrations.AddIndex(
            model_name="cccevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_7144d8c2065d"
            ),
        ),
        migrations.AddIndex(
            model_name="cccevent",
            index=models.Index(fields=["injection_ean"], name="onboarding__injecti_405e19_idx"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="cccevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="8ed8c403a07c94a0c3a34b5c6495aff3057073c7",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_b2b26",
                    table="onboarding_cccevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="ccc",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("auction_on__isnull", False), ("on_offer", True)),
                    models.Q(("auction_on", None), ("on_offer", False)),
                    _connector="OR",
                ),
                name="ccc_auction_is_of_an_offer",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="ccc",
            trigger=pgtrigger.compiler.Trigger(
                name="stays_as_delivered",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    condition='WHEN (OLD."id" IS DISTINCT FROM (NEW."id") OR OLD."request_id" IS DISTINCT FROM (NEW."request_id") OR OLD."head_point_id" IS DISTINCT FROM (NEW."head_point_id") OR OLD."delivered_on" IS DISTINCT FROM (NEW."delivered_on") OR OLD."grid_operator" IS DISTINCT FROM (NEW."grid_operator") OR OLD."grid_user" IS DISTINCT FROM (NEW."grid_user") OR OLD."address" IS DISTINCT FROM (NEW."address") OR OLD."injection_ean" IS DISTINCT FROM (NEW."injection_ean") OR OLD."offtake_va" IS DISTINCT FROM (NEW."offtake_va") OR OLD."injection_va" IS DISTINCT FROM (NEW."injection_va") OR OLD."assets" IS DISTINCT FROM (NEW."assets") OR OLD."submeters" IS DISTINCT FROM (NEW."submeters") OR OLD."on_offer" IS DISTINCT FROM (NEW."on_offer") OR OLD."auction_on" IS DISTINCT FROM (NEW."auction_on") OR OLD."registered_user" IS DISTINCT FROM (NEW."registered_user") OR OLD."registered_va" IS DISTINCT FROM (NEW."registered_va"))',
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update rows from % table', TG_TABLE_NAME;",
                    hash="5f88b0910aa4c9cf7c649a14a201b9d946f0a433",
                    operation="UPDATE",
                    pgid="pgtrigger_stays_as_delivered_35ac3",
                    table="onboarding_ccc",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="ccc",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="59f47172dd0d41857b3864323bb56bdebab766d0",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_ccc37",
                    table="onboarding_ccc",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="ccc",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "request_id", "head_point_id", "delivered_on", "grid_operator", "grid_user", "address", "injection_ean", "offtake_va", "injection_va", "assets", "submeters", "on_offer", "auction_on", "registered_user", "registered_va", "offer_signed_on", "void_from", "void_reason" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_cccevent ("id", "request_id", "head_point_id", "delivered_on", "grid_operator", "grid_user", "address", "injection_ean", "offtake_va", "injection_va", "assets", "submeters", "on_offer", "auction_on", "registered_user", "registered_va", "offer_signed_on", "void_from", "void_reason", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "head_point_id", "delivered_on", "grid_operator", "grid_user", "address", "injection_ean", "offtake_va", "injection_va", "assets", "submeters", "on_offer", "auction_on", "registered_user", "registered_va", "offer_signed_on", "void_from", "void_reason" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="0b830a1174db5968afaab335a2f8e3cbb8608d21",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_c0df3",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_ccc",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="ccc",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "request_id", "head_point_id", "delivered_on", "grid_operator", "grid_user", "address", "injection_ean", "offtake_va", "injection_va", "assets", "submeters", "on_offer", "auction_on", "registered_user", "registered_va", "offer_signed_on", "void_from", "void_reason" FROM new_rows EXCEPT SELECT "id", "request_id", "head_point_id", "delivered_on", "grid_operator", "grid_user", "address", "injection_ean", "offtake_va", "injection_va", "assets", "submeters", "on_offer", "auction_on", "registered_user", "registered_va", "offer_signed_on", "void_from", "void_reason" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_cccevent ("id", "request_id", "head_point_id", "delivered_on", "grid_operator", "grid_user", "address", "injection_ean", "offtake_va", "injection_va", "assets", "submeters", "on_offer", "auction_on", "registered_user", "registered_va", "offer_signed_on", "void_from", "void_reason", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "head_point_id", "delivered_on", "grid_operator", "grid_user", "address", "injection_ean", "offtake_va", "injection_va", "assets", "submeters", "on_offer", "auction_on", "registered_user", "registered_va", "offer_signed_on", "void_from", "void_reason" FROM new_rows EXCEPT SELECT "id", "request_id", "head_point_id", "delivered_on", "grid_operator", "grid_user", "address", "injection_ean", "offtake_va", "injection_va", "assets", "submeters", "on_offer", "auction_on", "registered_user", "registered_va", "offer_signed_on", "void_from", "void_reason" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="6bc1539b20c9264bd6d3dcb1a42a26bc7a095fe0",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_5a4ea",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_ccc",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="ccc",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "request_id", "head_point_id", "delivered_on", "grid_operator", "grid_user", "address", "injection_ean", "offtake_va", "injection_va", "assets", "submeters", "on_offer", "auction_on", "registered_user", "registered_va", "offer_signed_on", "void_from", "void_reason" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_cccevent ("id", "request_id", "head_point_id", "delivered_on", "grid_operator", "grid_user", "address", "injection_ean", "offtake_va", "injection_va", "assets", "submeters", "on_offer", "auction_on", "registered_user", "registered_va", "offer_signed_on", "void_from", "void_reason", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "head_point_id", "delivered_on", "grid_operator", "grid_user", "address", "injection_ean", "offtake_va", "injection_va", "assets", "submeters", "on_offer", "auction_on", "registered_user", "registered_va", "offer_signed_on", "void_from", "void_reason" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="54fa7c61c809baf48b2ddfc4fb481e77ab7d488f",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_d97d7",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_ccc",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="assetevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_7c4497_idx"),
        ),
        migrations.AddIndex(
            model_name="assetevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_532a62724cd9"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="assetevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="b01b7d657e7e17067d61c5e8f231c3b9d546ae18",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_80503",
                    table="onboarding_assetevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="asset",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    (
                        "kind__in",
                        ["less-consumption", "more-consumption", "less-production", "more-production", "islanding"],
                    )
                ),
                name="asset_kind",
            ),
        ),
        migrations.AddConstraint(
            model_name="asset",
            constraint=models.CheckConstraint(
                condition=models.Q(("direction__in", ["up", "down"])), name="asset_direction"
            ),
        ),
        migrations.AddConstraint(
            model_name="asset",
            constraint=models.CheckConstraint(
                condition=models.Q(("from_hour__lt", 24), ("to_hour__range", (1, 24))), name="asset_hours"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="asset",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="70e2ddd3e93d64206f66d81479d9bf5bdbace1ba",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_aa68e",
                    table="onboarding_asset",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="asset",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "request_id", "name", "kind", "direction", "power_w", "months", "weekdays", "from_hour", "to_hour", "rebound_delay_min", "rebound_duration_min", "rebound_w" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_assetevent ("id", "request_id", "name", "kind", "direction", "power_w", "months", "weekdays", "from_hour", "to_hour", "rebound_delay_min", "rebound_duration_min", "rebound_w", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "name", "kind", "direction", "power_w", "months", "weekdays", "from_hour", "to_hour", "rebound_delay_min", "rebound_duration_min", "rebound_w" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="afecb84621dcb788a6cd9476d09640f94613bfb9",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_36a8c",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_asset",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="asset",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "request_id", "name", "kind", "direction", "power_w", "months", "weekdays", "from_hour", "to_hour", "rebound_delay_min", "rebound_duration_min", "rebound_w" FROM new_rows EXCEPT SELECT "id", "request_id", "name", "kind", "direction", "power_w", "months", "weekdays", "from_hour", "to_hour", "rebound_delay_min", "rebound_duration_min", "rebound_w" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_assetevent ("id", "request_id", "name", "kind", "direction", "power_w", "months", "weekdays", "from_hour", "to_hour", "rebound_delay_min", "rebound_duration_min", "rebound_w", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "name", "kind", "direction", "power_w", "months", "weekdays", "from_hour", "to_hour", "rebound_delay_min", "rebound_duration_min", "rebound_w" FROM new_rows EXCEPT SELECT "id", "request_id", "name", "kind", "direction", "power_w", "months", "weekdays", "from_hour", "to_hour", "rebound_delay_min", "rebound_duration_min", "rebound_w" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="9947201448ffe515f5bf7357312a8a0e95f460a4",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_1fe17",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_asset",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="asset",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "request_id", "name", "kind", "direction", "power_w", "months", "weekdays", "from_hour", "to_hour", "rebound_delay_min", "rebound_duration_min", "rebound_w" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_assetevent ("id", "request_id", "name", "kind", "direction", "power_w", "months", "weekdays", "from_hour", "to_hour", "rebound_delay_min", "rebound_duration_min", "rebound_w", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "name", "kind", "direction", "power_w", "months", "weekdays", "from_hour", "to_hour", "rebound_delay_min", "rebound_duration_min", "rebound_w" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="f05cfb223cab0ec5e0ba06d2c0a4b1a37eb94357",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_60848",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_asset",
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
        pgtrigger.migrations.AddTrigger(
            model_name="revision",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="bb6ea1bc9a8e8dc9b889fdf5df7a6bdc2c57ad02",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_ee721",
                    table="onboarding_revision",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="revision",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "head_point_id", "from_day", "reason" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_revisionevent ("id", "head_point_id", "from_day", "reason", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "head_point_id", "from_day", "reason" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="435f9d4072b40d75e7fb8b0476011c828f621bb9",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_8c900",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_revision",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="revision",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "head_point_id", "from_day", "reason" FROM new_rows EXCEPT SELECT "id", "head_point_id", "from_day", "reason" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_revisionevent ("id", "head_point_id", "from_day", "reason", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "head_point_id", "from_day", "reason" FROM new_rows EXCEPT SELECT "id", "head_point_id", "from_day", "reason" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="bce709c408e07ad3e7f3a9701bb3174e0ff9e015",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_70196",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_revision",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="revision",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "head_point_id", "from_day", "reason" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_revisionevent ("id", "head_point_id", "from_day", "reason", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "head_point_id", "from_day", "reason" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="d4bc8deef62ccca350377ddab27a46a8ae215d0d",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_f7275",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_revision",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="revisionevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_4697d8_idx"),
        ),
        migrations.AddIndex(
            model_name="revisionevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_b8575b24c61a"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="revisionevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="7b9fce3077d68dad96d6400f3121c3b19d70edfe",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_b644d",
                    table="onboarding_revisionevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="sdrswitchevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_177b82_idx"),
        ),
        migrations.AddIndex(
            model_name="sdrswitchevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_a7be321eda94"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="sdrswitchevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="dcad03b4d053b7e5b9762ffb1e2d7c5555f70140",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_110d2",
                    table="onboarding_sdrswitchevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="serviceterms",
            constraint=models.CheckConstraint(
                condition=models.Q(("period__isempty", False)), name="service_terms_have_days"
            ),
        ),
        migrations.AddConstraint(
            model_name="serviceterms",
            constraint=django.contrib.postgres.constraints.ExclusionConstraint(
                deferrable=django.db.models.constraints.Deferrable["IMMEDIATE"],
                expressions=[
                    (
                        models.Func(
                            models.F("delivery_point"),
                            models.F("delivery_point"),
                            models.Value("[]"),
                            function="int8range",
                            output_field=django.contrib.postgres.fields.ranges.BigIntegerRangeField(),
                        ),
                        "&&",
                    ),
                    (
                        models.Func(
                            models.F("fsp"),
                            models.F("fsp"),
                            models.Value("[]"),
                            function="int8range",
                            output_field=django.contrib.postgres.fields.ranges.BigIntegerRangeField(),
                        ),
                        "&&",
                    ),
                    (
                        models.Func(
                            models.Case(
                                models.When(product="FCR", then=0),
                                models.When(product="aFRR", then=1),
                                models.When(product="mFRR", then=2),
                                models.When(product="CRM", then=3),
                                models.When(product="DAID", then=4),
                                models.When(product="SDR", then=5),
                            ),
                            models.Case(
                                models.When(product="FCR", then=0),
                                models.When(product="aFRR", then=1),
                                models.When(product="mFRR", then=2),
                                models.When(product="CRM", then=3),
                                models.When(product="DAID", then=4),
                                models.When(product="SDR", then=5),
                            ),
                            models.Value("[]"),
                            function="int8range",
                            output_field=django.contrib.postgres.fields.ranges.BigIntegerRangeField(),
                        ),
                        "&&",
                    ),
                    ("period", "&&"),
                ],
                name="service_terms_once_a_day",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="serviceterms",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="0db04db9f1d1e6cddedfec99d8d5d52832df85b4",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_4de17",
                    table="onboarding_serviceterms",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="serviceterms",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "period", "contribution_up_w", "contribution_down_w", "realtime_baseline", "device", "customer_name", "customer_info", "delivery_point_info", "existing", "fast_track", "technology", "co2_compliant", "nrp_w", "nrp_injection_only", "unsheddable_margin_w", "flexible_power_w", "delivery_point_id", "product", "fsp_id" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_servicetermsevent ("id", "period", "contribution_up_w", "contribution_down_w", "realtime_baseline", "device", "customer_name", "customer_info", "delivery_point_info", "existing", "fast_track", "technology", "co2_compliant", "nrp_w", "nrp_injection_only", "unsheddable_margin_w", "flexible_power_w", "delivery_point_id", "product", "fsp_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "contribution_up_w", "contribution_down_w", "realtime_baseline", "device", "customer_name", "customer_info", "delivery_point_info", "existing", "fast_track", "technology", "co2_compliant", "nrp_w", "nrp_injection_only", "unsheddable_margin_w", "flexible_power_w", "delivery_point_id", "product", "fsp_id" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="581f2346e910bd478775eff900d0680dc009f2bf",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_06193",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_serviceterms",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="serviceterms",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "period", "contribution_up_w", "contribution_down_w", "realtime_baseline", "device", "customer_name", "customer_info", "delivery_point_info", "existing", "fast_track", "technology", "co2_compliant", "nrp_w", "nrp_injection_only", "unsheddable_margin_w", "flexible_power_w", "delivery_point_id", "product", "fsp_id" FROM new_rows EXCEPT SELECT "id", "period", "contribution_up_w", "contribution_down_w", "realtime_baseline", "device", "customer_name", "customer_info", "delivery_point_info", "existing", "fast_track", "technology", "co2_compliant", "nrp_w", "nrp_injection_only", "unsheddable_margin_w", "flexible_power_w", "delivery_point_id", "product", "fsp_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_servicetermsevent ("id", "period", "contribution_up_w", "contribution_down_w", "realtime_baseline", "device", "customer_name", "customer_info", "delivery_point_info", "existing", "fast_track", "technology", "co2_compliant", "nrp_w", "nrp_injection_only", "unsheddable_margin_w", "flexible_power_w", "delivery_point_id", "product", "fsp_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "contribution_up_w", "contribution_down_w", "realtime_baseline", "device", "customer_name", "customer_info", "delivery_point_info", "existing", "fast_track", "technology", "co2_compliant", "nrp_w", "nrp_injection_only", "unsheddable_margin_w", "flexible_power_w", "delivery_point_id", "product", "fsp_id" FROM new_rows EXCEPT SELECT "id", "period", "contribution_up_w", "contribution_down_w", "realtime_baseline", "device", "customer_name", "customer_info", "delivery_point_info", "existing", "fast_track", "technology", "co2_compliant", "nrp_w", "nrp_injection_only", "unsheddable_margin_w", "flexible_power_w", "delivery_point_id", "product", "fsp_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="869881659d58a590d5db561160853fb81edf3ac5",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_c3203",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_serviceterms",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="serviceterms",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "period", "contribution_up_w", "contribution_down_w", "realtime_baseline", "device", "customer_name", "customer_info", "delivery_point_info", "existing", "fast_track", "technology", "co2_compliant", "nrp_w", "nrp_injection_only", "unsheddable_margin_w", "flexible_power_w", "delivery_point_id", "product", "fsp_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_servicetermsevent ("id", "period", "contribution_up_w", "contribution_down_w", "realtime_baseline", "device", "customer_name", "customer_info", "delivery_point_info", "existing", "fast_track", "technology", "co2_compliant", "nrp_w", "nrp_injection_only", "unsheddable_margin_w", "flexible_power_w", "delivery_point_id", "product", "fsp_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "contribution_up_w", "contribution_down_w", "realtime_baseline", "device", "customer_name", "customer_info", "delivery_point_info", "existing", "fast_track", "technology", "co2_compliant", "nrp_w", "nrp_injection_only", "unsheddable_margin_w", "flexible_power_w", "delivery_point_id", "product", "fsp_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="23962fac2bef905d53a9355f89b94b8f0540874d",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_53593",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_serviceterms",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="servicetermsevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_27548c_idx"),
        ),
        migrations.AddIndex(
            model_name="servicetermsevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_01aa71bd292a"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="servicetermsevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="0c0d22b6bd277e277f47e3c8b7300054079b69ee",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_41eeb",
                    table="onboarding_servicetermsevent",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="servicewish",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="3ab5d7af728562c6e86aabb3c98a3e632dc0a08e",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_1421f",
                    table="onboarding_servicewish",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="servicewish",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "request_id", "contribution_up_w", "contribution_down_w", "realtime_baseline", "device", "customer_name", "customer_info", "delivery_point_info", "existing", "fast_track", "technology", "co2_compliant", "nrp_w", "nrp_injection_only", "unsheddable_margin_w", "flexible_power_w", "direction", "max_up_w", "max_down_w", "baseline", "monday_category", "from_day", "last_day", "effective_on", "exclusivity_asked" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_servicewishevent ("id", "request_id", "contribution_up_w", "contribution_down_w", "realtime_baseline", "device", "customer_name", "customer_info", "delivery_point_info", "existing", "fast_track", "technology", "co2_compliant", "nrp_w", "nrp_injection_only", "unsheddable_margin_w", "flexible_power_w", "direction", "max_up_w", "max_down_w", "baseline", "monday_category", "from_day", "last_day", "effective_on", "exclusivity_asked", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "contribution_up_w", "contribution_down_w", "realtime_baseline", "device", "customer_name", "customer_info", "delivery_point_info", "existing", "fast_track", "technology", "co2_compliant", "nrp_w", "nrp_injection_only", "unsheddable_margin_w", "flexible_power_w", "direction", "max_up_w", "max_down_w", "baseline", "monday_category", "from_day", "last_day", "effective_on", "exclusivity_asked" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="ac499ff8018afba5106387986f7a49d6fb4df9c7",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_351d8",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_servicewish",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="servicewish",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "request_id", "contribution_up_w", "contribution_down_w", "realtime_baseline", "device", "customer_name", "customer_info", "delivery_point_info", "existing", "fast_track", "technology", "co2_compliant", "nrp_w", "nrp_injection_only", "unsheddable_margin_w", "flexible_power_w", "direction", "max_up_w", "max_down_w", "baseline", "monday_category", "from_day", "last_day", "effective_on", "exclusivity_asked" FROM new_rows EXCEPT SELECT "id", "request_id", "contribution_up_w", "contribution_down_w", "realtime_baseline", "device", "customer_name", "customer_info", "delivery_point_info", "existing", "fast_track", "technology", "co2_compliant", "nrp_w", "nrp_injection_only", "unsheddable_margin_w", "flexible_power_w", "direction", "max_up_w", "max_down_w", "baseline", "monday_category", "from_day", "last_day", "effective_on", "exclusivity_asked" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_servicewishevent ("id", "request_id", "contribution_up_w", "contribution_down_w", "realtime_baseline", "device", "customer_name", "customer_info", "delivery_point_info", "existing", "fast_track", "technology", "co2_compliant", "nrp_w", "nrp_injection_only", "unsheddable_margin_w", "flexible_power_w", "direction", "max_up_w", "max_down_w", "baseline", "monday_category", "from_day", "last_day", "effective_on", "exclusivity_asked", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "contribution_up_w", "contribution_down_w", "realtime_baseline", "device", "customer_name", "customer_info", "delivery_point_info", "existing", "fast_track", "technology", "co2_compliant", "nrp_w", "nrp_injection_only", "unsheddable_margin_w", "flexible_power_w", "direction", "max_up_w", "max_down_w", "baseline", "monday_category", "from_day", "last_day", "effective_on", "exclusivity_asked" FROM new_rows EXCEPT SELECT "id", "request_id", "contribution_up_w", "contribution_down_w", "realtime_baseline", "device", "customer_name", "customer_info", "delivery_point_info", "existing", "fast_track", "technology", "co2_compliant", "nrp_w", "nrp_injection_only", "unsheddable_margin_w", "flexible_power_w", "direction", "max_up_w", "max_down_w", "baseline", "monday_category", "from_day", "last_day", "effective_on", "exclusivity_asked" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="3dc1a3620fd216a45d7c100a63bbb8d0afdc9373",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_ce939",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_servicewish",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="servicewish",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "request_id", "contribution_up_w", "contribution_down_w", "realtime_baseline", "device", "customer_name", "customer_info", "delivery_point_info", "existing", "fast_track", "technology", "co2_compliant", "nrp_w", "nrp_injection_only", "unsheddable_margin_w", "flexible_power_w", "direction", "max_up_w", "max_down_w", "baseline", "monday_category", "from_day", "last_day", "effective_on", "exclusivity_asked" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_servicewishevent ("id", "request_id", "contribution_up_w", "contribution_down_w", "realtime_baseline", "device", "customer_name", "customer_info", "delivery_point_info", "existing", "fast_track", "technology", "co2_compliant", "nrp_w", "nrp_injection_only", "unsheddable_margin_w", "flexible_power_w", "direction", "max_up_w", "max_down_w", "baseline", "monday_category", "from_day", "last_day", "effective_on", "exclusivity_asked", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "contribution_up_w", "contribution_down_w", "realtime_baseline", "device", "customer_name", "customer_info", "delivery_point_info", "existing", "fast_track", "technology", "co2_compliant", "nrp_w", "nrp_injection_only", "unsheddable_margin_w", "flexible_power_w", "direction", "max_up_w", "max_down_w", "baseline", "monday_category", "from_day", "last_day", "effective_on", "exclusivity_asked" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="4777665282fa0f201834846c62fc8e4228884510",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_b7860",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_servicewish",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="servicewishevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_4ee6bd_idx"),
        ),
        migrations.AddIndex(
            model_name="servicewishevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_c316f019965a"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="servicewishevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="610c6c2108e63d3d3812762438584430c03a54d2",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_6f994",
                    table="onboarding_servicewishevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="gridlimitevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_3ae8ff_idx"),
        ),
        migrations.AddIndex(
            model_name="gridlimitevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_2f8d5c2478aa"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="gridlimitevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="210aa65e7f63dd8d15106769b727af76937d43bc",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_e51e9",
                    table="onboarding_gridlimitevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="gridlimit",
            constraint=models.CheckConstraint(
                condition=models.Q(("period__isempty", False)), name="zone_limit_has_days"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="gridlimit",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="eb534deddd4b08a94958768eceeecca2d76115ec",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_a86d5",
                    table="onboarding_gridlimit",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="gridlimit",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "period", "qualification_id", "study_id", "power_w", "cause" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_gridlimitevent ("id", "period", "qualification_id", "study_id", "power_w", "cause", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "qualification_id", "study_id", "power_w", "cause" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="cfa47f9a7ec015908a8b7e8cef2442d9dc286e60",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_92c78",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_gridlimit",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="gridlimit",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "period", "qualification_id", "study_id", "power_w", "cause" FROM new_rows EXCEPT SELECT "id", "period", "qualification_id", "study_id", "power_w", "cause" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_gridlimitevent ("id", "period", "qualification_id", "study_id", "power_w", "cause", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "qualification_id", "study_id", "power_w", "cause" FROM new_rows EXCEPT SELECT "id", "period", "qualification_id", "study_id", "power_w", "cause" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="ebcaa047c35bf695d102e0d555809637c3c19fcd",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_f36cc",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_gridlimit",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="gridlimit",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "period", "qualification_id", "study_id", "power_w", "cause" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_gridlimitevent ("id", "period", "qualification_id", "study_id", "power_w", "cause", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "qualification_id", "study_id", "power_w", "cause" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="f80c3751a7febdc0e5f1cb3b358ef52f20902b39",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_d64b8",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_gridlimit",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="submeterrequest",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="d6371ed00fe8ee43c208653cfec2e4046b249914",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_7e01b",
                    table="onboarding_submeterrequest",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="submeterrequest",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "request_id", "measures", "power_w", "virtual", "offered_on", "offer", "delivery_point_id" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_submeterrequestevent ("id", "request_id", "measures", "power_w", "virtual", "offered_on", "offer", "delivery_point_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "measures", "power_w", "virtual", "offered_on", "offer", "delivery_point_id" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="f891266cb6738c5b5367fdd03f959568c4d68c8d",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_999a1",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_submeterrequest",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="submeterrequest",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "request_id", "measures", "power_w", "virtual", "offered_on", "offer", "delivery_point_id" FROM new_rows EXCEPT SELECT "id", "request_id", "measures", "power_w", "virtual", "offered_on", "offer", "delivery_point_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_submeterrequestevent ("id", "request_id", "measures", "power_w", "virtual", "offered_on", "offer", "delivery_point_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "measures", "power_w", "virtual", "offered_on", "offer", "delivery_point_id" FROM new_rows EXCEPT SELECT "id", "request_id", "measures", "power_w", "virtual", "offered_on", "offer", "delivery_point_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="10d4123fe8914e80b6e2e36340f41fdbd2707cfe",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_332dd",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_submeterrequest",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="submeterrequest",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "request_id", "measures", "power_w", "virtual", "offered_on", "offer", "delivery_point_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_submeterrequestevent ("id", "request_id", "measures", "power_w", "virtual", "offered_on", "offer", "delivery_point_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "measures", "power_w", "virtual", "offered_on", "offer", "delivery_point_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="179b3c7ba231275e1f0e642bd923eed02cff1177",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_9395b",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_submeterrequest",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="submeterrequestevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_0d6679_idx"),
        ),
        migrations.AddIndex(
            model_name="submeterrequestevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_3b1358771618"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="submeterrequestevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="453776672b81d25b5c51b742d3554a7ff7f7bdea",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_d1320",
                    table="onboarding_submeterrequestevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="supplychange",
            constraint=models.UniqueConstraint(fields=("dso", "reference"), name="supply_change_once"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="supplychange",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="9ed5343a7fb816685bc109e7284f592eb3a2ff40",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_0c10c",
                    table="onboarding_supplychange",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="suspicion",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="d6dd90bf4883d545fea3ff3be619921481846a19",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_11f16",
                    table="onboarding_suspicion",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="suspicion",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "request_id", "delivery_point_id", "last_day" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_suspicionevent ("id", "request_id", "delivery_point_id", "last_day", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "delivery_point_id", "last_day" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="262b82234a58423076175f1bf57409fd13a05cec",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_1a3f4",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_suspicion",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="suspicion",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "request_id", "delivery_point_id", "last_day" FROM new_rows EXCEPT SELECT "id", "request_id", "delivery_point_id", "last_day" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_suspicionevent ("id", "request_id", "delivery_point_id", "last_day", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "delivery_point_id", "last_day" FROM new_rows EXCEPT SELECT "id", "request_id", "delivery_point_id", "last_day" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="7fb1adc11a89098667fed26533d8b905ae744d20",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_c5115",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_suspicion",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="suspicion",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "request_id", "delivery_point_id", "last_day" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_suspicionevent ("id", "request_id", "delivery_point_id", "last_day", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "delivery_point_id", "last_day" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="19206dc1c1021f58c511854f9f504fe4625ff3e0",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_07367",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_suspicion",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="suspicionevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_41062e_idx"),
        ),
        migrations.AddIndex(
            model_name="suspicionevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_33c66153bd65"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="suspicionevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="4637bbe6d267891b2e883c43ec20b96fd09d8b27",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_f5688",
                    table="onboarding_suspicionevent",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="trial",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="3717e9086cee9e1a557eaea9bd768165f035a4d0",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_4e148",
                    table="onboarding_trial",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="trial",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "request_id", "delivery_point_id", "up_w", "down_w", "quarters", "cancelled" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_trialevent ("id", "request_id", "delivery_point_id", "up_w", "down_w", "quarters", "cancelled", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "delivery_point_id", "up_w", "down_w", "quarters", "cancelled" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="29da39bb204e97484014f9f7afed0db825455a79",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_b1881",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_trial",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="trial",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "request_id", "delivery_point_id", "up_w", "down_w", "quarters", "cancelled" FROM new_rows EXCEPT SELECT "id", "request_id", "delivery_point_id", "up_w", "down_w", "quarters", "cancelled" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_trialevent ("id", "request_id", "delivery_point_id", "up_w", "down_w", "quarters", "cancelled", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "delivery_point_id", "up_w", "down_w", "quarters", "cancelled" FROM new_rows EXCEPT SELECT "id", "request_id", "delivery_point_id", "up_w", "down_w", "quarters", "cancelled" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="1895ae7b76956fc51aba54f2350a7cf3c70b2b0d",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_feb8a",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_trial",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="trial",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "request_id", "delivery_point_id", "up_w", "down_w", "quarters", "cancelled" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_trialevent ("id", "request_id", "delivery_point_id", "up_w", "down_w", "quarters", "cancelled", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "request_id", "delivery_point_id", "up_w", "down_w", "quarters", "cancelled" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="7db5f6e25c2c769d08dace43dd2344df92734892",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_ce286",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_trial",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="trialevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_c099d5_idx"),
        ),
        migrations.AddIndex(
            model_name="trialevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_0b257c08f04d"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="trialevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="a0e551773af51b735c5ab04c01bd4f529ed82029",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_118e3",
                    table="onboarding_trialevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="zone",
            constraint=models.UniqueConstraint(fields=("operator", "name"), name="zone_name_once"),
        ),
        migrations.AddConstraint(
            model_name="zone",
            constraint=models.CheckConstraint(
                condition=models.Q(("parent", models.F("id")), _negated=True), name="zone_not_in_itself"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="zone",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="afe916ac59f0e6d8f67bce359e1de5844824d88f",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_95868",
                    table="onboarding_zone",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="zone",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "operator_id", "name", "parent_id" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_zoneevent ("id", "operator_id", "name", "parent_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "operator_id", "name", "parent_id" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="cc3fa0bd577cd1d42a65d66aec301ff20f5f3f6f",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_0fe6f",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_zone",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="zone",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "operator_id", "name", "parent_id" FROM new_rows EXCEPT SELECT "id", "operator_id", "name", "parent_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_zoneevent ("id", "operator_id", "name", "parent_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "operator_id", "name", "parent_id" FROM new_rows EXCEPT SELECT "id", "operator_id", "name", "parent_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="3522f95f85255a750a3eae8571f94377e9147869",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_c2fcf",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_zone",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="zone",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "operator_id", "name", "parent_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_zoneevent ("id", "operator_id", "name", "parent_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "operator_id", "name", "parent_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="6ca13e9cc3c185b278685f5da0a2475451b76f34",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_1e656",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_zone",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="studyevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_9a799e_idx"),
        ),
        migrations.AddIndex(
            model_name="studyevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_39b28b1c130b"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="studyevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="77da4231240477736dfb6cfd15e2df2fc9ab4d9d",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_316ac",
                    table="onboarding_studyevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="study",
            constraint=models.CheckConstraint(
                condition=models.Q(("direction__in", ["up", "down"])), name="study_direction"
            ),
        ),
        migrations.AddConstraint(
            model_name="study",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("pivot", None), ("volume_w", None)),
                    models.Q(("pivot__day", 1), ("volume_w__isnull", False)),
                    _connector="OR",
                ),
                name="study_red_or_green",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="study",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="bd184a29053b10612f80f249e87352f517445eb9",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_2e2dc",
                    table="onboarding_study",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="study",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="3f613b7a7b4dc668efde77e90d3ab4907f04deb0",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_acf2e",
                    table="onboarding_study",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="study",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "zone_id", "direction", "studied_on", "volume_w", "pivot", "months", "weekdays", "hours", "rebound_w", "rebound_delay", "rebound_duration", "offtake_voltage", "injection_voltage", "note" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_studyevent ("id", "zone_id", "direction", "studied_on", "volume_w", "pivot", "months", "weekdays", "hours", "rebound_w", "rebound_delay", "rebound_duration", "offtake_voltage", "injection_voltage", "note", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "zone_id", "direction", "studied_on", "volume_w", "pivot", "months", "weekdays", "hours", "rebound_w", "rebound_delay", "rebound_duration", "offtake_voltage", "injection_voltage", "note" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="1b6d8eec0ef1db89ba1dde19d03093e6bb71aee2",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_e8ea6",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_study",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="study",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "zone_id", "direction", "studied_on", "volume_w", "pivot", "months", "weekdays", "hours", "rebound_w", "rebound_delay", "rebound_duration", "offtake_voltage", "injection_voltage", "note" FROM new_rows EXCEPT SELECT "id", "zone_id", "direction", "studied_on", "volume_w", "pivot", "months", "weekdays", "hours", "rebound_w", "rebound_delay", "rebound_duration", "offtake_voltage", "injection_voltage", "note" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_studyevent ("id", "zone_id", "direction", "studied_on", "volume_w", "pivot", "months", "weekdays", "hours", "rebound_w", "rebound_delay", "rebound_duration", "offtake_voltage", "injection_voltage", "note", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "zone_id", "direction", "studied_on", "volume_w", "pivot", "months", "weekdays", "hours", "rebound_w", "rebound_delay", "rebound_duration", "offtake_voltage", "injection_voltage", "note" FROM new_rows EXCEPT SELECT "id", "zone_id", "direction", "studied_on", "volume_w", "pivot", "months", "weekdays", "hours", "rebound_w", "rebound_delay", "rebound_duration", "offtake_voltage", "injection_voltage", "note" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="ea3c0559ce133a7525abb23a29e29ee1da25cab3",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_f22c6",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_study",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="study",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "zone_id", "direction", "studied_on", "volume_w", "pivot", "months", "weekdays", "hours", "rebound_w", "rebound_delay", "rebound_duration", "offtake_voltage", "injection_voltage", "note" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_studyevent ("id", "zone_id", "direction", "studied_on", "volume_w", "pivot", "months", "weekdays", "hours", "rebound_w", "rebound_delay", "rebound_duration", "offtake_voltage", "injection_voltage", "note", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "zone_id", "direction", "studied_on", "volume_w", "pivot", "months", "weekdays", "hours", "rebound_w", "rebound_delay", "rebound_duration", "offtake_voltage", "injection_voltage", "note" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="d309db414edc1f139d59d22feb89a50251f3670f",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_4e885",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_study",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="anniversaryevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_26e921_idx"),
        ),
        migrations.AddIndex(
            model_name="anniversaryevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_8a4f9f7fde7b"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="anniversaryevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="ac9bf1022bbf36dc85eee10c2c33c5cd8c5a7565",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_c6d7b",
                    table="onboarding_anniversaryevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="anniversary",
            constraint=models.UniqueConstraint(fields=("zone", "direction", "day"), name="anniversary_once"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="anniversary",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="d38fd62ffbfaf50aa9cbcc6ed8479fd2751b176b",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_34218",
                    table="onboarding_anniversary",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="anniversary",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "zone_id", "direction", "day", "announced_on", "passed" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_anniversaryevent ("id", "zone_id", "direction", "day", "announced_on", "passed", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "zone_id", "direction", "day", "announced_on", "passed" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="ff953452c6e63b2cf99ca907b03ddbe100d2bdd2",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_a779d",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="onboarding_anniversary",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="anniversary",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "zone_id", "direction", "day", "announced_on", "passed" FROM new_rows EXCEPT SELECT "id", "zone_id", "direction", "day", "announced_on", "passed" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_anniversaryevent ("id", "zone_id", "direction", "day", "announced_on", "passed", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "zone_id", "direction", "day", "announced_on", "passed" FROM new_rows EXCEPT SELECT "id", "zone_id", "direction", "day", "announced_on", "passed" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="3c9023d40686a43f6853d8b353617dd69577512c",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_64ece",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="onboarding_anniversary",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="anniversary",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "zone_id", "direction", "day", "announced_on", "passed" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO onboarding_anniversaryevent ("id", "zone_id", "direction", "day", "announced_on", "passed", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "zone_id", "direction", "day", "announced_on", "passed" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="142788bc2fb04129b2f238e142639d381647192a",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_e4444",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="onboarding_anniversary",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="zoneevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="onboarding__pgh_bat_3d77bc_idx"),
        ),
        migrations.AddIndex(
            model_name="zoneevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_d2d2bc6c5cd5"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="zoneevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="a616b724334e9e9a20297a2091d03171e0173018",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_5d4a5",
                    table="onboarding_zoneevent",
                    when="BEFORE",
                ),
            ),
        ),
    ]
