import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models

import foundation.history.triggers
import metering.gateways.models
from foundation.migrating import LargeMigration


class Migration(LargeMigration):
    dependencies = [
        ("history", "0001_history"),
        ("metering", "0003_partitions"),
        ("pghistory", "0007_auto_20250421_0444"),
        ("registry", "0005_upload_assumptions"),
    ]

    operations = [
        migrations.CreateModel(
            name="Authority",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("pem", models.TextField()),
                ("encrypted", models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name="Gateway",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "gid",
                    models.CharField(
                        default=metering.gateways.models.new_gid, max_length=20, unique=True, verbose_name="gateway id"
                    ),
                ),
                ("name", models.CharField(max_length=100, verbose_name="name")),
                ("central", models.BooleanField(default=False, verbose_name="central gateway")),
                ("retired_at", models.DateTimeField(blank=True, null=True, verbose_name="retired")),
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
                "verbose_name": "gateway",
                "verbose_name_plural": "gateways",
            },
        ),
        migrations.CreateModel(
            name="DailyKey",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("day", models.DateField(db_index=True)),
                ("encrypted", models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name="SampleBlock",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "day",
                        "quarter",
                        "product",
                        "ean",
                        blank=True,
                        editable=False,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("ean", models.BigIntegerField()),
                ("day", models.DateField()),
                ("quarter", models.IntegerField()),
                ("product", models.CharField(max_length=4)),
                ("cells", models.BinaryField()),
            ],
        ),
        migrations.CreateModel(
            name="SampleSums",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "day", "ean", blank=True, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("ean", models.BigIntegerField()),
                ("day", models.DateField()),
                ("version", models.IntegerField()),
                ("sums", models.BinaryField()),
            ],
        ),
        migrations.CreateModel(
            name="Contact",
            fields=[
                (
                    "gateway",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="contact",
                        serialize=False,
                        to="metering.gateway",
                    ),
                ),
                ("next_at", models.DateTimeField(db_index=True, null=True)),
                ("number", models.IntegerField(default=0)),
                ("asked_at", models.DateTimeField(null=True)),
                ("silent_since", models.DateTimeField(null=True)),
                ("answered_at", models.DateTimeField(null=True)),
                ("heard_at", models.DateTimeField(null=True)),
                ("needs_sync", models.BooleanField(default=False)),
                ("software", models.CharField(blank=True, max_length=50)),
                ("firmware", models.CharField(blank=True, max_length=50)),
                ("versions_at", models.DateTimeField(null=True)),
                ("key_sent", models.IntegerField(default=0)),
                ("key_held", models.IntegerField(default=0)),
            ],
        ),
        migrations.CreateModel(
            name="Voucher",
            fields=[
                (
                    "gateway",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="voucher",
                        serialize=False,
                        to="metering.gateway",
                    ),
                ),
                ("digest", models.CharField(max_length=64)),
                ("expires_at", models.DateTimeField()),
            ],
        ),
        migrations.CreateModel(
            name="Certificate",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("serial", models.CharField(max_length=40, unique=True, verbose_name="serial number")),
                ("pem", models.TextField()),
                ("issued_at", models.DateTimeField(verbose_name="issued")),
                ("expires_at", models.DateTimeField(verbose_name="expires")),
                ("revoked_at", models.DateTimeField(blank=True, null=True, verbose_name="revoked")),
                (
                    "gateway",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="certificates",
                        to="metering.gateway",
                        verbose_name="gateway",
                    ),
                ),
            ],
            options={
                "verbose_name": "certificate",
                "verbose_name_plural": "certificates",
            },
        ),
        migrations.CreateModel(
            name="Endpoint",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "sid",
                    models.CharField(
                        default=metering.gateways.models.new_sid, max_length=20, unique=True, verbose_name="endpoint id"
                    ),
                ),
                ("ean", models.CharField(db_index=True, max_length=18, verbose_name="delivery point")),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("pending", "Waiting for a decision"),
                            ("approved", "Approved"),
                            ("refused", "Refused"),
                            ("ended", "Ended"),
                        ],
                        default="pending",
                        max_length=8,
                        verbose_name="state",
                    ),
                ),
                ("reason", models.TextField(blank=True, verbose_name="reason")),
                (
                    "process_va",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="power of the measured process"),
                ),
                ("meter_class", models.CharField(blank=True, max_length=4, verbose_name="class of the meter")),
                (
                    "current_class",
                    models.CharField(blank=True, max_length=4, verbose_name="class of the current transformers"),
                ),
                (
                    "voltage_class",
                    models.CharField(blank=True, max_length=4, verbose_name="class of the voltage transformers"),
                ),
                ("checked_on", models.DateField(blank=True, null=True, verbose_name="accuracy checked")),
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
                    "head_point",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.headpoint",
                        verbose_name="head point",
                    ),
                ),
            ],
            options={
                "verbose_name": "endpoint",
                "verbose_name_plural": "endpoints",
            },
        ),
        migrations.CreateModel(
            name="EndpointEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                (
                    "sid",
                    models.CharField(
                        default=metering.gateways.models.new_sid, max_length=20, verbose_name="endpoint id"
                    ),
                ),
                ("ean", models.CharField(max_length=18, verbose_name="delivery point")),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("pending", "Waiting for a decision"),
                            ("approved", "Approved"),
                            ("refused", "Refused"),
                            ("ended", "Ended"),
                        ],
                        default="pending",
                        max_length=8,
                        verbose_name="state",
                    ),
                ),
                ("reason", models.TextField(blank=True, verbose_name="reason")),
                (
                    "process_va",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="power of the measured process"),
                ),
                ("meter_class", models.CharField(blank=True, max_length=4, verbose_name="class of the meter")),
                (
                    "current_class",
                    models.CharField(blank=True, max_length=4, verbose_name="class of the current transformers"),
                ),
                (
                    "voltage_class",
                    models.CharField(blank=True, max_length=4, verbose_name="class of the voltage transformers"),
                ),
                ("checked_on", models.DateField(blank=True, null=True, verbose_name="accuracy checked")),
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
                        to="metering.endpoint",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Fallback",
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
                ("start", models.DateTimeField(verbose_name="start")),
                ("end", models.DateTimeField(verbose_name="end")),
                ("due_on", models.DateField(verbose_name="deadline")),
                ("answered_at", models.DateTimeField(blank=True, null=True, verbose_name="answered")),
                (
                    "asker",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.party",
                        verbose_name="requested by",
                    ),
                ),
                (
                    "endpoint",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="fallbacks",
                        to="metering.endpoint",
                        verbose_name="endpoint",
                    ),
                ),
            ],
            options={
                "verbose_name": "request for a fallback file",
                "verbose_name_plural": "requests for a fallback file",
            },
        ),
        migrations.CreateModel(
            name="FallbackEvent",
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
                ("start", models.DateTimeField(verbose_name="start")),
                ("end", models.DateTimeField(verbose_name="end")),
                ("due_on", models.DateField(verbose_name="deadline")),
                ("answered_at", models.DateTimeField(blank=True, null=True, verbose_name="answered")),
                (
                    "asker",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="registry.party",
                        verbose_name="requested by",
                    ),
                ),
                (
                    "endpoint",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="metering.endpoint",
                        verbose_name="endpoint",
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
                        to="metering.fallback",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="GatewayDay",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "gateway", "day", blank=True, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("day", models.DateField()),
                ("asked", models.IntegerField(db_default=0)),
                ("answered", models.IntegerField(db_default=0)),
                ("errors", models.IntegerField(db_default=0)),
                (
                    "gateway",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="days",
                        to="metering.gateway",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="GatewayError",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("received_at", models.DateTimeField(db_index=True, verbose_name="received")),
                (
                    "cause",
                    models.CharField(
                        choices=[
                            ("too-large", "The message is too large"),
                            ("not-json", "This is not valid JSON"),
                            ("unknown-type", "The message type is not known"),
                            ("missing-field", "A field is missing"),
                            ("wrong-field", "A field has the wrong type or value"),
                            ("unknown-key", "There is no key with this version"),
                            ("not-decrypted", "The body does not decrypt with this key"),
                            ("off-step", "The time of measurement is not a multiple of 4 seconds"),
                            ("created-early", "The message was made more than 2 seconds before the measurement"),
                            ("too-many", "A message holds 1 to 15 samples"),
                            ("other-gateway", "The message names another gateway"),
                            ("in-the-future", "The time of measurement lies in the future"),
                            ("too-old", "The time of measurement is more than 180 days ago"),
                            ("not-linked", "The endpoint was not linked to this gateway at that time"),
                            ("other-point", "The endpoint is for another delivery point"),
                            ("no-service", "You had no such service on this point at that time"),
                            ("central-ended", "Central gateways are allowed until 31 December 2027"),
                            ("stored-already", "A sample for this time is stored already"),
                            ("too-fast", "More than one message a second; the samples are stored"),
                            ("unreadable", "The hub could not read this message"),
                        ],
                        max_length=20,
                        verbose_name="cause",
                    ),
                ),
                ("detail", models.CharField(max_length=200, verbose_name="where")),
                ("message", models.TextField(verbose_name="message")),
                ("digest", models.CharField(max_length=32)),
                (
                    "gateway",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="metering.gateway",
                        verbose_name="gateway",
                    ),
                ),
            ],
            options={
                "verbose_name": "error",
            },
        ),
        migrations.CreateModel(
            name="GatewayModel",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("manufacturer", models.CharField(max_length=100, verbose_name="manufacturer")),
                ("name", models.CharField(max_length=100, verbose_name="name")),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("pending", "Waiting for a decision"),
                            ("approved", "Approved"),
                            ("refused", "Refused"),
                            ("ended", "Ended"),
                        ],
                        default="pending",
                        max_length=8,
                        verbose_name="state",
                    ),
                ),
                ("reason", models.TextField(blank=True, verbose_name="reason")),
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
                "verbose_name": "gateway model",
                "verbose_name_plural": "gateway models",
            },
        ),
        migrations.CreateModel(
            name="GatewayEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                (
                    "gid",
                    models.CharField(
                        default=metering.gateways.models.new_gid, max_length=20, verbose_name="gateway id"
                    ),
                ),
                ("name", models.CharField(max_length=100, verbose_name="name")),
                ("central", models.BooleanField(default=False, verbose_name="central gateway")),
                ("retired_at", models.DateTimeField(blank=True, null=True, verbose_name="retired")),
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
                        to="metering.gateway",
                    ),
                ),
                (
                    "model",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="metering.gatewaymodel",
                        verbose_name="gateway model",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.AddField(
            model_name="gateway",
            name="model",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="gateways",
                to="metering.gatewaymodel",
                verbose_name="gateway model",
            ),
        ),
        migrations.CreateModel(
            name="GatewayModelEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("manufacturer", models.CharField(max_length=100, verbose_name="manufacturer")),
                ("name", models.CharField(max_length=100, verbose_name="name")),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("pending", "Waiting for a decision"),
                            ("approved", "Approved"),
                            ("refused", "Refused"),
                            ("ended", "Ended"),
                        ],
                        default="pending",
                        max_length=8,
                        verbose_name="state",
                    ),
                ),
                ("reason", models.TextField(blank=True, verbose_name="reason")),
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
                        to="metering.gatewaymodel",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="JournalEntry",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("product", models.CharField(max_length=4)),
                ("quarter", models.IntegerField()),
                ("shard", models.SmallIntegerField()),
                ("samples", models.BinaryField()),
            ],
            options={
                "indexes": [models.Index(fields=["quarter", "product", "shard"], name="journal_by_quarter")],
            },
        ),
        migrations.CreateModel(
            name="Link",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("since", models.DateTimeField(verbose_name="linked")),
                ("until", models.DateTimeField(blank=True, null=True, verbose_name="unlinked")),
                (
                    "endpoint",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="links",
                        to="metering.endpoint",
                        verbose_name="endpoint",
                    ),
                ),
                (
                    "gateway",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="links",
                        to="metering.gateway",
                        verbose_name="gateway",
                    ),
                ),
            ],
            options={
                "verbose_name": "link to a gateway",
                "verbose_name_plural": "links to gateways",
            },
        ),
        migrations.CreateModel(
            name="LinkEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("since", models.DateTimeField(verbose_name="linked")),
                ("until", models.DateTimeField(blank=True, null=True, verbose_name="unlinked")),
                (
                    "endpoint",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="metering.endpoint",
                        verbose_name="endpoint",
                    ),
                ),
                (
                    "gateway",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="metering.gateway",
                        verbose_name="gateway",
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
                        to="metering.link",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Paper",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("content", models.BinaryField()),
                ("media_type", models.CharField(max_length=50)),
                (
                    "endpoint",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="paper",
                        to="metering.endpoint",
                    ),
                ),
                (
                    "model",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="paper",
                        to="metering.gatewaymodel",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="CertificateEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("serial", models.CharField(max_length=40, verbose_name="serial number")),
                ("issued_at", models.DateTimeField(verbose_name="issued")),
                ("expires_at", models.DateTimeField(verbose_name="expires")),
                ("revoked_at", models.DateTimeField(blank=True, null=True, verbose_name="revoked")),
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
                        to="metering.certificate",
                    ),
                ),
                (
                    "gateway",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="metering.gateway",
                        verbose_name="gateway",
                    ),
                ),
            ],
            options={
                "abstract": False,
                "indexes": [
                    models.Index(fields=["pgh_batch", "pgh_id"], name="metering_ce_pgh_bat_af8def_idx"),
                    models.Index(
                        condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_5b8db642eed3"
                    ),
                ],
            },
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="certificateevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="03804c1aa462557ed060b21097834637d94110f8",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_454cc",
                    table="metering_certificateevent",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="certificate",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="369c744b4d8e9dc4b1fabda2c88306d443f1a8b6",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_a7c84",
                    table="metering_certificate",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="certificate",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "gateway_id", "serial", "issued_at", "expires_at", "revoked_at" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO metering_certificateevent ("id", "gateway_id", "serial", "issued_at", "expires_at", "revoked_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "gateway_id", "serial", "issued_at", "expires_at", "revoked_at" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="d49c64f4a7ea2ec81af87d854a7afe76bdd2b6ac",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_88199",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="metering_certificate",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="certificate",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "gateway_id", "serial", "issued_at", "expires_at", "revoked_at" FROM new_rows EXCEPT SELECT "id", "gateway_id", "serial", "issued_at", "expires_at", "revoked_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO metering_certificateevent ("id", "gateway_id", "serial", "issued_at", "expires_at", "revoked_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "gateway_id", "serial", "issued_at", "expires_at", "revoked_at" FROM new_rows EXCEPT SELECT "id", "gateway_id", "serial", "issued_at", "expires_at", "revoked_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="14198ab715cd9350a827133080bed7d874691abb",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_e97d5",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="metering_certificate",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="certificate",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "gateway_id", "serial", "issued_at", "expires_at", "revoked_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO metering_certificateevent ("id", "gateway_id", "serial", "issued_at", "expires_at", "revoked_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "gateway_id", "serial", "issued_at", "expires_at", "revoked_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="b5620254295df1abcd5f9478f929c0ad2b83764e",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_584c2",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="metering_certificate",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="endpoint",
            index=models.Index(
                condition=models.Q(("state", "pending")), fields=["head_point"], name="endpoint_pending"
            ),
        ),
        migrations.AddConstraint(
            model_name="endpoint",
            constraint=models.CheckConstraint(condition=models.Q(("ean__regex", "^([0-9]{18})$")), name="endpoint_ean"),
        ),
        migrations.AddConstraint(
            model_name="endpoint",
            constraint=models.CheckConstraint(
                condition=models.Q(("state__in", ["pending", "approved", "refused", "ended"])), name="endpoint_state"
            ),
        ),
        migrations.AddConstraint(
            model_name="endpoint",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state__in", ["pending", "approved"])), fields=("fsp", "ean"), name="endpoint_once"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="endpoint",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="d65eddae133cfa2c2a659549f0b11920d2531539",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_890cd",
                    table="metering_endpoint",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="endpoint",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "sid", "fsp_id", "ean", "head_point_id", "state", "reason", "process_va", "meter_class", "current_class", "voltage_class", "checked_on" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO metering_endpointevent ("id", "sid", "fsp_id", "ean", "head_point_id", "state", "reason", "process_va", "meter_class", "current_class", "voltage_class", "checked_on", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "sid", "fsp_id", "ean", "head_point_id", "state", "reason", "process_va", "meter_class", "current_class", "voltage_class", "checked_on" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="0084f5ac4d99735e813a460d1344e0ecfbd5a0b5",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_7764c",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="metering_endpoint",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="endpoint",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "sid", "fsp_id", "ean", "head_point_id", "state", "reason", "process_va", "meter_class", "current_class", "voltage_class", "checked_on" FROM new_rows EXCEPT SELECT "id", "sid", "fsp_id", "ean", "head_point_id", "state", "reason", "process_va", "meter_class", "current_class", "voltage_class", "checked_on" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO metering_endpointevent ("id", "sid", "fsp_id", "ean", "head_point_id", "state", "reason", "process_va", "meter_class", "current_class", "voltage_class", "checked_on", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "sid", "fsp_id", "ean", "head_point_id", "state", "reason", "process_va", "meter_class", "current_class", "voltage_class", "checked_on" FROM new_rows EXCEPT SELECT "id", "sid", "fsp_id", "ean", "head_point_id", "state", "reason", "process_va", "meter_class", "current_class", "voltage_class", "checked_on" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="a057e1bb003c171f010998ab0f32ac85c0e35efd",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_5cfc7",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="metering_endpoint",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="endpoint",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "sid", "fsp_id", "ean", "head_point_id", "state", "reason", "process_va", "meter_class", "current_class", "voltage_class", "checked_on" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO metering_endpointevent ("id", "sid", "fsp_id", "ean", "head_point_id", "state", "reason", "process_va", "meter_class", "current_class", "voltage_class", "checked_on", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "sid", "fsp_id", "ean", "head_point_id", "state", "reason", "process_va", "meter_class", "current_class", "voltage_class", "checked_on" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="a9518db1990c424378c30bfe76132f19b5899acc",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_07a9c",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="metering_endpoint",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="endpointevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="metering_en_pgh_bat_aee0d1_idx"),
        ),
        migrations.AddIndex(
            model_name="endpointevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_a0a6b6cf6812"
            ),
        ),
        migrations.AddIndex(
            model_name="endpointevent",
            index=models.Index(fields=["ean"], name="metering_en_ean_c1ac1d_idx"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="endpointevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="4571cd849e2588bbd2f3c4c24c827b66c13645f8",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_22e3d",
                    table="metering_endpointevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="fallback",
            constraint=models.CheckConstraint(
                condition=models.Q(("start__lt", models.F("end"))), name="fallback_in_order"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="fallback",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="bf23552efe46efa93a261fd657a73510522928fc",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_188b4",
                    table="metering_fallback",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="fallback",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "endpoint_id", "product", "start", "end", "asker_id", "due_on", "answered_at" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO metering_fallbackevent ("id", "endpoint_id", "product", "start", "end", "asker_id", "due_on", "answered_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "endpoint_id", "product", "start", "end", "asker_id", "due_on", "answered_at" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="f038d92b226958d01ce3f056c9eec9f05a36c4aa",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_d9571",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="metering_fallback",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="fallback",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "endpoint_id", "product", "start", "end", "asker_id", "due_on", "answered_at" FROM new_rows EXCEPT SELECT "id", "endpoint_id", "product", "start", "end", "asker_id", "due_on", "answered_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO metering_fallbackevent ("id", "endpoint_id", "product", "start", "end", "asker_id", "due_on", "answered_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "endpoint_id", "product", "start", "end", "asker_id", "due_on", "answered_at" FROM new_rows EXCEPT SELECT "id", "endpoint_id", "product", "start", "end", "asker_id", "due_on", "answered_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="142f218a0a46bb266d38661e1bb1a62049e74f6a",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_4cc4d",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="metering_fallback",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="fallback",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "endpoint_id", "product", "start", "end", "asker_id", "due_on", "answered_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO metering_fallbackevent ("id", "endpoint_id", "product", "start", "end", "asker_id", "due_on", "answered_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "endpoint_id", "product", "start", "end", "asker_id", "due_on", "answered_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="234fad8a3d9591029badcb6c01d5194cff65f156",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_c4fd7",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="metering_fallback",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="fallbackevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="metering_fa_pgh_bat_923abd_idx"),
        ),
        migrations.AddIndex(
            model_name="fallbackevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_44acef5b9a66"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="fallbackevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="68db6d846ef93b6e7b6e9618650bd08149e60ffa",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_52000",
                    table="metering_fallbackevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="gatewayerror",
            constraint=models.UniqueConstraint(fields=("gateway", "digest"), name="gateway_error_once"),
        ),
        migrations.AddConstraint(
            model_name="gatewaymodel",
            constraint=models.CheckConstraint(
                condition=models.Q(("state__in", ["pending", "approved", "refused", "ended"])),
                name="gateway_model_state",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="gatewaymodel",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="a92ffffe9f15d0c83fe324f568217ca70f9f0257",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_a8b8e",
                    table="metering_gatewaymodel",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="gatewaymodel",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "manufacturer", "name", "state", "reason" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO metering_gatewaymodelevent ("id", "fsp_id", "manufacturer", "name", "state", "reason", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "manufacturer", "name", "state", "reason" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="fb8a9b31a64d74588421012fb1ae32e0e37b0df9",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_04550",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="metering_gatewaymodel",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="gatewaymodel",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "manufacturer", "name", "state", "reason" FROM new_rows EXCEPT SELECT "id", "fsp_id", "manufacturer", "name", "state", "reason" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO metering_gatewaymodelevent ("id", "fsp_id", "manufacturer", "name", "state", "reason", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "manufacturer", "name", "state", "reason" FROM new_rows EXCEPT SELECT "id", "fsp_id", "manufacturer", "name", "state", "reason" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="26860359389828296117ca615b38e16f4c4420e1",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_8f1bb",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="metering_gatewaymodel",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="gatewaymodel",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "manufacturer", "name", "state", "reason" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO metering_gatewaymodelevent ("id", "fsp_id", "manufacturer", "name", "state", "reason", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "manufacturer", "name", "state", "reason" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="fb3b4239e469a44cf3a3aed4f4fbf19f9aac3e07",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_7257c",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="metering_gatewaymodel",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="gatewayevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="metering_ga_pgh_bat_7cf4d0_idx"),
        ),
        migrations.AddIndex(
            model_name="gatewayevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_03cf8ff75574"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="gatewayevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="167cc75ccdd531acc259d73a24334fae07ba50c9",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_9a7aa",
                    table="metering_gatewayevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="gateway",
            constraint=models.CheckConstraint(
                condition=models.Q(("gid__regex", "^[A-Z0-9-]+$")), name="gateway_id_is_plain"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="gateway",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="8634b35dd6c4c598d771d5f03e78a908591adeee",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_aead8",
                    table="metering_gateway",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="gateway",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "gid", "fsp_id", "model_id", "name", "central", "retired_at" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO metering_gatewayevent ("id", "gid", "fsp_id", "model_id", "name", "central", "retired_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "gid", "fsp_id", "model_id", "name", "central", "retired_at" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="938f6d147b58709cfc0db33528e264e9bd75a40f",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_e6620",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="metering_gateway",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="gateway",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "gid", "fsp_id", "model_id", "name", "central", "retired_at" FROM new_rows EXCEPT SELECT "id", "gid", "fsp_id", "model_id", "name", "central", "retired_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO metering_gatewayevent ("id", "gid", "fsp_id", "model_id", "name", "central", "retired_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "gid", "fsp_id", "model_id", "name", "central", "retired_at" FROM new_rows EXCEPT SELECT "id", "gid", "fsp_id", "model_id", "name", "central", "retired_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="fe15777f0abecc01edd89488e206229b4925a8ab",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_f972d",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="metering_gateway",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="gateway",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "gid", "fsp_id", "model_id", "name", "central", "retired_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO metering_gatewayevent ("id", "gid", "fsp_id", "model_id", "name", "central", "retired_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "gid", "fsp_id", "model_id", "name", "central", "retired_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="df22360bc0da894f53799a67b6fde1811230686f",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_49ef0",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="metering_gateway",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="gatewaymodelevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="metering_ga_pgh_bat_27eb5d_idx"),
        ),
        migrations.AddIndex(
            model_name="gatewaymodelevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_1c92ee52c5ff"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="gatewaymodelevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="69ba2ce9419fbe47af61da2ddc311d9c1b7287b1",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_71590",
                    table="metering_gatewaymodelevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="link",
            constraint=models.UniqueConstraint(
                condition=models.Q(("until", None)), fields=("endpoint",), name="link_open_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="link",
            constraint=models.CheckConstraint(
                condition=models.Q(("since__lte", models.F("until"))), name="link_in_order"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="link",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="4f5df364c9398e2feae0305d8cc1c0d56a648416",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_38bbc",
                    table="metering_link",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="link",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "endpoint_id", "gateway_id", "since", "until" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO metering_linkevent ("id", "endpoint_id", "gateway_id", "since", "until", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "endpoint_id", "gateway_id", "since", "until" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="3f106b917663aed4aa85eeac27e6245f7e150570",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_f2dad",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="metering_link",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="link",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "endpoint_id", "gateway_id", "since", "until" FROM new_rows EXCEPT SELECT "id", "endpoint_id", "gateway_id", "since", "until" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO metering_linkevent ("id", "endpoint_id", "gateway_id", "since", "until", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "endpoint_id", "gateway_id", "since", "until" FROM new_rows EXCEPT SELECT "id", "endpoint_id", "gateway_id", "since", "until" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="1d7f846b274261302aee4e7369ac76e68f5e0b82",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_bb5b4",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="metering_link",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="link",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "endpoint_id", "gateway_id", "since", "until" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO metering_linkevent ("id", "endpoint_id", "gateway_id", "since", "until", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "endpoint_id", "gateway_id", "since", "until" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="4574073b7929f8697f864d2d311f2d943bd91496",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_6bc69",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="metering_link",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="linkevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="metering_li_pgh_bat_19e929_idx"),
        ),
        migrations.AddIndex(
            model_name="linkevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_45c655906105"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="linkevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="a7a8b2eb3452dbea4d62422c8cc34ae7cc514214",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_33fdb",
                    table="metering_linkevent",
                    when="BEFORE",
                ),
            ),
        ),
    ]
