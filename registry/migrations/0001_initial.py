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
    ]

    operations = [
        migrations.CreateModel(
            name="Agreement",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("fsp-dso", "FSP-DSO contract"),
                            ("fsp-frp", "FSP-FRP contract"),
                            ("brp-designation", "BRP designation"),
                            ("transfer-price", "Transfer-price agreement"),
                            ("licence", "Regional licence"),
                            ("opt-out", "Opt-out declaration"),
                            ("pass-through", "Pass-through declaration"),
                            ("mandate", "Mandate and grid-user declaration"),
                            ("tso-supplier", "TSO-supplier contract"),
                            ("cdso", "CDSO declaration"),
                        ],
                        max_length=20,
                        verbose_name="kind",
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("asked", "Asked"),
                            ("signing", "Being signed"),
                            ("signed", "Signed"),
                            ("refused", "Refused"),
                            ("withdrawn", "Withdrawn"),
                            ("contradicted", "Contradicted"),
                            ("cancelled", "Cancelled"),
                        ],
                        default="signed",
                        max_length=12,
                        verbose_name="state",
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
                (
                    "region",
                    models.CharField(
                        blank=True,
                        choices=[("Flanders", "Flanders"), ("Brussels", "Brussels"), ("Wallonia", "Wallonia")],
                        max_length=10,
                        verbose_name="region",
                    ),
                ),
                (
                    "model_version",
                    models.PositiveSmallIntegerField(blank=True, null=True, verbose_name="model version"),
                ),
                ("realtime_baseline", models.BooleanField(default=False, verbose_name="real-time baseline allowed")),
                ("reference", models.CharField(blank=True, max_length=100, verbose_name="regulator's decision")),
                ("grid_user", models.CharField(blank=True, max_length=200, verbose_name="grid user")),
                ("grid_user_email", models.EmailField(blank=True, max_length=254, verbose_name="grid user's e-mail")),
                ("max_up_w", models.PositiveIntegerField(blank=True, null=True, verbose_name="maximum up")),
                ("max_down_w", models.PositiveIntegerField(blank=True, null=True, verbose_name="maximum down")),
                ("language", models.CharField(blank=True, max_length=8, verbose_name="language")),
                (
                    "started_by",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("fsp", "FSP"),
                            ("dso", "Grid operator"),
                            ("frp", "FRP"),
                            ("tso", "TSO"),
                            ("supplier", "Supplier"),
                            ("brp_fsp", "BRPfsp"),
                            ("brp_source", "BRPsource"),
                            ("grid_user", "Grid user"),
                            ("operator", "Hub operator"),
                        ],
                        max_length=10,
                        verbose_name="started by",
                    ),
                ),
                (
                    "turn",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("fsp", "FSP"),
                            ("dso", "Grid operator"),
                            ("frp", "FRP"),
                            ("tso", "TSO"),
                            ("supplier", "Supplier"),
                            ("brp_fsp", "BRPfsp"),
                            ("brp_source", "BRPsource"),
                            ("grid_user", "Grid user"),
                            ("operator", "Hub operator"),
                        ],
                        max_length=10,
                        verbose_name="waiting for",
                    ),
                ),
                ("due_on", models.DateField(blank=True, null=True, verbose_name="due")),
                (
                    "breach",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("consulting", "Consultation"),
                            ("formal-notice", "Formal notice"),
                            ("suspended", "Suspension"),
                        ],
                        max_length=15,
                        verbose_name="breach procedure",
                    ),
                ),
                (
                    "breach_raised_by",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("fsp", "FSP"),
                            ("dso", "Grid operator"),
                            ("frp", "FRP"),
                            ("tso", "TSO"),
                            ("supplier", "Supplier"),
                            ("brp_fsp", "BRPfsp"),
                            ("brp_source", "BRPsource"),
                            ("grid_user", "Grid user"),
                            ("operator", "Hub operator"),
                        ],
                        max_length=10,
                        verbose_name="breach raised by",
                    ),
                ),
                ("mend_by", models.DateField(blank=True, null=True, verbose_name="breach to be mended by")),
                (
                    "ended_by",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("fsp", "FSP"),
                            ("dso", "Grid operator"),
                            ("frp", "FRP"),
                            ("tso", "TSO"),
                            ("supplier", "Supplier"),
                            ("brp_fsp", "BRPfsp"),
                            ("brp_source", "BRPsource"),
                            ("grid_user", "Grid user"),
                            ("operator", "Hub operator"),
                        ],
                        max_length=10,
                        verbose_name="ended by",
                    ),
                ),
                ("succeeded", models.BooleanField(default=False, verbose_name="succeeded by a newer one")),
            ],
            options={
                "verbose_name": "agreement",
            },
        ),
        migrations.CreateModel(
            name="AgreementEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("fsp-dso", "FSP-DSO contract"),
                            ("fsp-frp", "FSP-FRP contract"),
                            ("brp-designation", "BRP designation"),
                            ("transfer-price", "Transfer-price agreement"),
                            ("licence", "Regional licence"),
                            ("opt-out", "Opt-out declaration"),
                            ("pass-through", "Pass-through declaration"),
                            ("mandate", "Mandate and grid-user declaration"),
                            ("tso-supplier", "TSO-supplier contract"),
                            ("cdso", "CDSO declaration"),
                        ],
                        max_length=20,
                        verbose_name="kind",
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("asked", "Asked"),
                            ("signing", "Being signed"),
                            ("signed", "Signed"),
                            ("refused", "Refused"),
                            ("withdrawn", "Withdrawn"),
                            ("contradicted", "Contradicted"),
                            ("cancelled", "Cancelled"),
                        ],
                        default="signed",
                        max_length=12,
                        verbose_name="state",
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
                (
                    "region",
                    models.CharField(
                        blank=True,
                        choices=[("Flanders", "Flanders"), ("Brussels", "Brussels"), ("Wallonia", "Wallonia")],
                        max_length=10,
                        verbose_name="region",
                    ),
                ),
                (
                    "model_version",
                    models.PositiveSmallIntegerField(blank=True, null=True, verbose_name="model version"),
                ),
                ("realtime_baseline", models.BooleanField(default=False, verbose_name="real-time baseline allowed")),
                ("reference", models.CharField(blank=True, max_length=100, verbose_name="regulator's decision")),
                ("grid_user", models.CharField(blank=True, max_length=200, verbose_name="grid user")),
                ("grid_user_email", models.EmailField(blank=True, max_length=254, verbose_name="grid user's e-mail")),
                ("max_up_w", models.PositiveIntegerField(blank=True, null=True, verbose_name="maximum up")),
                ("max_down_w", models.PositiveIntegerField(blank=True, null=True, verbose_name="maximum down")),
                ("language", models.CharField(blank=True, max_length=8, verbose_name="language")),
                (
                    "started_by",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("fsp", "FSP"),
                            ("dso", "Grid operator"),
                            ("frp", "FRP"),
                            ("tso", "TSO"),
                            ("supplier", "Supplier"),
                            ("brp_fsp", "BRPfsp"),
                            ("brp_source", "BRPsource"),
                            ("grid_user", "Grid user"),
                            ("operator", "Hub operator"),
                        ],
                        max_length=10,
                        verbose_name="started by",
                    ),
                ),
                (
                    "turn",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("fsp", "FSP"),
                            ("dso", "Grid operator"),
                            ("frp", "FRP"),
                            ("tso", "TSO"),
                            ("supplier", "Supplier"),
                            ("brp_fsp", "BRPfsp"),
                            ("brp_source", "BRPsource"),
                            ("grid_user", "Grid user"),
                            ("operator", "Hub operator"),
                        ],
                        max_length=10,
                        verbose_name="waiting for",
                    ),
                ),
                ("due_on", models.DateField(blank=True, null=True, verbose_name="due")),
                (
                    "breach",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("consulting", "Consultation"),
                            ("formal-notice", "Formal notice"),
                            ("suspended", "Suspension"),
                        ],
                        max_length=15,
                        verbose_name="breach procedure",
                    ),
                ),
                (
                    "breach_raised_by",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("fsp", "FSP"),
                            ("dso", "Grid operator"),
                            ("frp", "FRP"),
                            ("tso", "TSO"),
                            ("supplier", "Supplier"),
                            ("brp_fsp", "BRPfsp"),
                            ("brp_source", "BRPsource"),
                            ("grid_user", "Grid user"),
                            ("operator", "Hub operator"),
                        ],
                        max_length=10,
                        verbose_name="breach raised by",
                    ),
                ),
                ("mend_by", models.DateField(blank=True, null=True, verbose_name="breach to be mended by")),
                (
                    "ended_by",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("fsp", "FSP"),
                            ("dso", "Grid operator"),
                            ("frp", "FRP"),
                            ("tso", "TSO"),
                            ("supplier", "Supplier"),
                            ("brp_fsp", "BRPfsp"),
                            ("brp_source", "BRPsource"),
                            ("grid_user", "Grid user"),
                            ("operator", "Hub operator"),
                        ],
                        max_length=10,
                        verbose_name="ended by",
                    ),
                ),
                ("succeeded", models.BooleanField(default=False, verbose_name="succeeded by a newer one")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Application",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("enterprise_number", models.CharField(max_length=10, verbose_name="enterprise number")),
                ("name", models.CharField(max_length=200, verbose_name="company")),
                (
                    "roles",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(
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
                        size=None,
                        verbose_name="roles",
                    ),
                ),
                ("applicant", models.CharField(max_length=200, verbose_name="applicant")),
                ("email", models.EmailField(max_length=254, verbose_name="e-mail")),
                ("note", models.TextField(blank=True, verbose_name="note")),
                ("language", models.CharField(max_length=10, verbose_name="language")),
                (
                    "state",
                    models.CharField(
                        choices=[("waiting", "Waiting"), ("admitted", "Admitted"), ("refused", "Refused")],
                        default="waiting",
                        max_length=10,
                        verbose_name="state",
                    ),
                ),
                ("reason", models.TextField(blank=True, verbose_name="reason")),
                ("received_at", models.DateTimeField(verbose_name="received")),
                ("decided_at", models.DateTimeField(blank=True, null=True, verbose_name="decided")),
            ],
            options={
                "verbose_name": "application",
                "verbose_name_plural": "applications",
            },
        ),
        migrations.CreateModel(
            name="ApplicationEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("enterprise_number", models.CharField(max_length=10, verbose_name="enterprise number")),
                ("name", models.CharField(max_length=200, verbose_name="company")),
                (
                    "roles",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(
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
                        size=None,
                        verbose_name="roles",
                    ),
                ),
                ("applicant", models.CharField(max_length=200, verbose_name="applicant")),
                ("email", models.EmailField(max_length=254, verbose_name="e-mail")),
                ("note", models.TextField(blank=True, verbose_name="note")),
                ("language", models.CharField(max_length=10, verbose_name="language")),
                (
                    "state",
                    models.CharField(
                        choices=[("waiting", "Waiting"), ("admitted", "Admitted"), ("refused", "Refused")],
                        default="waiting",
                        max_length=10,
                        verbose_name="state",
                    ),
                ),
                ("reason", models.TextField(blank=True, verbose_name="reason")),
                ("received_at", models.DateTimeField(verbose_name="received")),
                ("decided_at", models.DateTimeField(blank=True, null=True, verbose_name="decided")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Assignment",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
            ],
            options={
                "verbose_name": "group assignment",
            },
        ),
        migrations.CreateModel(
            name="AssignmentEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="BankGuarantee",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
                ("bank", models.CharField(max_length=200, verbose_name="bank")),
                ("reference", models.CharField(max_length=100, verbose_name="reference")),
                ("amount_eur", models.DecimalField(decimal_places=2, max_digits=12, verbose_name="amount")),
                (
                    "valuation_eur_per_mwh",
                    models.DecimalField(decimal_places=4, max_digits=9, verbose_name="valuation price"),
                ),
            ],
            options={
                "verbose_name": "bank guarantee",
            },
        ),
        migrations.CreateModel(
            name="BankGuaranteeEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
                ("bank", models.CharField(max_length=200, verbose_name="bank")),
                ("reference", models.CharField(max_length=100, verbose_name="reference")),
                ("amount_eur", models.DecimalField(decimal_places=2, max_digits=12, verbose_name="amount")),
                (
                    "valuation_eur_per_mwh",
                    models.DecimalField(decimal_places=4, max_digits=9, verbose_name="valuation price"),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="ConnectionTerms",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
                ("grid_user", models.CharField(max_length=200, verbose_name="grid user")),
                ("offtake_va", models.PositiveIntegerField(verbose_name="offtake capacity")),
                ("injection_va", models.PositiveIntegerField(verbose_name="injection capacity")),
                ("phases", models.PositiveSmallIntegerField(default=3, verbose_name="phases")),
                (
                    "split",
                    models.CharField(
                        choices=[("net", "Net offtake and injection"), ("gross", "Gross offtake and local production")],
                        default="net",
                        max_length=5,
                        verbose_name="supply split",
                    ),
                ),
                ("corrected_model", models.BooleanField(default=False, verbose_name="corrected model chosen")),
                ("quarter_hourly", models.BooleanField(default=True, verbose_name="metered per quarter-hour")),
                ("mid_meter", models.BooleanField(default=True, verbose_name="MID-compliant meter")),
                ("energy_sharing", models.BooleanField(default=False, verbose_name="energy sharing")),
            ],
            options={
                "verbose_name": "connection terms",
                "verbose_name_plural": "connection terms",
            },
        ),
        migrations.CreateModel(
            name="ConnectionTermsEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
                ("grid_user", models.CharField(max_length=200, verbose_name="grid user")),
                ("offtake_va", models.PositiveIntegerField(verbose_name="offtake capacity")),
                ("injection_va", models.PositiveIntegerField(verbose_name="injection capacity")),
                ("phases", models.PositiveSmallIntegerField(default=3, verbose_name="phases")),
                (
                    "split",
                    models.CharField(
                        choices=[("net", "Net offtake and injection"), ("gross", "Gross offtake and local production")],
                        default="net",
                        max_length=5,
                        verbose_name="supply split",
                    ),
                ),
                ("corrected_model", models.BooleanField(default=False, verbose_name="corrected model chosen")),
                ("quarter_hourly", models.BooleanField(default=True, verbose_name="metered per quarter-hour")),
                ("mid_meter", models.BooleanField(default=True, verbose_name="MID-compliant meter")),
                ("energy_sharing", models.BooleanField(default=False, verbose_name="energy sharing")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="ContractModel",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveSmallIntegerField(unique=True, verbose_name="version")),
                ("terms", models.TextField(verbose_name="added terms")),
                ("published_at", models.DateTimeField(verbose_name="published")),
            ],
            options={
                "verbose_name": "contract model",
            },
        ),
        migrations.CreateModel(
            name="ContractModelEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("version", models.PositiveSmallIntegerField(verbose_name="version")),
                ("terms", models.TextField(verbose_name="added terms")),
                ("published_at", models.DateTimeField(verbose_name="published")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="DeliveryPoint",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("ean", models.CharField(max_length=18, unique=True, verbose_name="EAN")),
            ],
            options={
                "verbose_name": "delivery point",
            },
        ),
        migrations.CreateModel(
            name="DeliveryPointEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("ean", models.CharField(max_length=18, verbose_name="EAN")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Document",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("is_scan", models.BooleanField(default=False, verbose_name="scan")),
                ("media_type", models.CharField(max_length=30, verbose_name="file type")),
                ("content", models.BinaryField()),
                ("source", models.TextField(blank=True)),
                ("size", models.PositiveIntegerField(verbose_name="size")),
                ("fingerprint", models.CharField(max_length=64, verbose_name="fingerprint")),
                ("added_at", models.DateTimeField(verbose_name="added")),
            ],
            options={
                "verbose_name": "document",
            },
        ),
        migrations.CreateModel(
            name="DocumentEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("is_scan", models.BooleanField(default=False, verbose_name="scan")),
                ("media_type", models.CharField(max_length=30, verbose_name="file type")),
                ("size", models.PositiveIntegerField(verbose_name="size")),
                ("fingerprint", models.CharField(max_length=64, verbose_name="fingerprint")),
                ("added_at", models.DateTimeField(verbose_name="added")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Finding",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("is_error", models.BooleanField()),
                ("row", models.PositiveIntegerField(null=True, verbose_name="row")),
                ("column", models.TextField(blank=True, verbose_name="column")),
                ("message", models.TextField(verbose_name="message")),
                ("cause", models.PositiveIntegerField()),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="GridUserLink",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("digest", models.CharField(max_length=64, unique=True)),
                ("sent_at", models.DateTimeField(db_index=True)),
                ("expires_at", models.DateTimeField(null=True)),
                ("spent", models.BooleanField(default=False)),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Group",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
                ("ean", models.CharField(max_length=18, unique=True, verbose_name="EAN")),
                ("name", models.CharField(max_length=200, verbose_name="name")),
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
                "verbose_name": "group",
            },
        ),
        migrations.CreateModel(
            name="GroupEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
                ("ean", models.CharField(max_length=18, verbose_name="EAN")),
                ("name", models.CharField(max_length=200, verbose_name="name")),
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
            name="HeadPoint",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("ean", models.CharField(max_length=18, unique=True, verbose_name="EAN")),
                ("injection_ean", models.CharField(blank=True, max_length=18, verbose_name="injection EAN")),
                (
                    "region",
                    models.CharField(
                        choices=[("Flanders", "Flanders"), ("Brussels", "Brussels"), ("Wallonia", "Wallonia")],
                        max_length=10,
                        verbose_name="region",
                    ),
                ),
                (
                    "voltage",
                    models.CharField(
                        choices=[("LV", "Low voltage"), ("MV", "Medium voltage"), ("HV", "High voltage")],
                        max_length=2,
                        verbose_name="voltage",
                    ),
                ),
                (
                    "energy",
                    models.CharField(
                        choices=[("electricity", "Electricity"), ("gas", "Gas")],
                        default="electricity",
                        max_length=12,
                        verbose_name="energy",
                    ),
                ),
                ("address", models.CharField(blank=True, max_length=300, verbose_name="address")),
                ("zone", models.CharField(blank=True, max_length=100, verbose_name="zone")),
            ],
            options={
                "verbose_name": "head point",
            },
        ),
        migrations.CreateModel(
            name="HeadPointEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("ean", models.CharField(max_length=18, verbose_name="EAN")),
                ("injection_ean", models.CharField(blank=True, max_length=18, verbose_name="injection EAN")),
                (
                    "region",
                    models.CharField(
                        choices=[("Flanders", "Flanders"), ("Brussels", "Brussels"), ("Wallonia", "Wallonia")],
                        max_length=10,
                        verbose_name="region",
                    ),
                ),
                (
                    "voltage",
                    models.CharField(
                        choices=[("LV", "Low voltage"), ("MV", "Medium voltage"), ("HV", "High voltage")],
                        max_length=2,
                        verbose_name="voltage",
                    ),
                ),
                (
                    "energy",
                    models.CharField(
                        choices=[("electricity", "Electricity"), ("gas", "Gas")],
                        default="electricity",
                        max_length=12,
                        verbose_name="energy",
                    ),
                ),
                ("address", models.CharField(blank=True, max_length=300, verbose_name="address")),
                ("zone", models.CharField(blank=True, max_length=100, verbose_name="zone")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Invitation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("email", models.EmailField(max_length=254, verbose_name="e-mail")),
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
                (
                    "level",
                    models.CharField(
                        choices=[("reader", "Reader"), ("editor", "Editor"), ("administrator", "Administrator")],
                        max_length=15,
                        verbose_name="rights",
                    ),
                ),
                ("digest", models.CharField(db_index=True, max_length=64)),
                ("link_shown", models.BooleanField(default=False, verbose_name="link shown to its sender")),
                ("by_operator", models.BooleanField(default=False, verbose_name="sent by the operator")),
                ("created_at", models.DateTimeField(verbose_name="sent")),
                ("expires_at", models.DateTimeField(verbose_name="expires")),
                ("accepted_at", models.DateTimeField(blank=True, null=True, verbose_name="accepted")),
                ("withdrawn_at", models.DateTimeField(blank=True, null=True, verbose_name="withdrawn")),
            ],
            options={
                "verbose_name": "invitation",
                "verbose_name_plural": "invitations",
            },
        ),
        migrations.CreateModel(
            name="InvitationEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("email", models.EmailField(max_length=254, verbose_name="e-mail")),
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
                (
                    "level",
                    models.CharField(
                        choices=[("reader", "Reader"), ("editor", "Editor"), ("administrator", "Administrator")],
                        max_length=15,
                        verbose_name="rights",
                    ),
                ),
                ("link_shown", models.BooleanField(default=False, verbose_name="link shown to its sender")),
                ("by_operator", models.BooleanField(default=False, verbose_name="sent by the operator")),
                ("created_at", models.DateTimeField(verbose_name="sent")),
                ("expires_at", models.DateTimeField(verbose_name="expires")),
                ("accepted_at", models.DateTimeField(blank=True, null=True, verbose_name="accepted")),
                ("withdrawn_at", models.DateTimeField(blank=True, null=True, verbose_name="withdrawn")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Membership",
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
                (
                    "level",
                    models.CharField(
                        choices=[("reader", "Reader"), ("editor", "Editor"), ("administrator", "Administrator")],
                        max_length=15,
                        verbose_name="rights",
                    ),
                ),
            ],
            options={
                "verbose_name": "membership",
            },
        ),
        migrations.CreateModel(
            name="MembershipEvent",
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
                (
                    "level",
                    models.CharField(
                        choices=[("reader", "Reader"), ("editor", "Editor"), ("administrator", "Administrator")],
                        max_length=15,
                        verbose_name="rights",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="MeterCombination",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
            ],
            options={
                "verbose_name": "meter combination",
            },
        ),
        migrations.CreateModel(
            name="MeterCombinationEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Notification",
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
                ("titles", models.JSONField()),
                ("texts", models.JSONField()),
                ("path", models.CharField(blank=True, max_length=300)),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="sent")),
            ],
            options={
                "verbose_name": "notice",
                "verbose_name_plural": "notices",
            },
        ),
        migrations.CreateModel(
            name="Parameters",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "second_factor_for_all",
                    models.BooleanField(default=False, verbose_name="second factor for everyone"),
                ),
                (
                    "second_factor_roles",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(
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
                        blank=True,
                        default=list,
                        size=None,
                        verbose_name="second factor for these roles",
                    ),
                ),
            ],
            options={
                "verbose_name": "hub settings",
                "verbose_name_plural": "hub settings",
            },
        ),
        migrations.CreateModel(
            name="ParametersEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                (
                    "second_factor_for_all",
                    models.BooleanField(default=False, verbose_name="second factor for everyone"),
                ),
                (
                    "second_factor_roles",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(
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
                        blank=True,
                        default=list,
                        size=None,
                        verbose_name="second factor for these roles",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Party",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("enterprise_number", models.CharField(max_length=10, unique=True, verbose_name="enterprise number")),
                ("name", models.CharField(max_length=200, verbose_name="name")),
                (
                    "roles",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(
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
                        size=None,
                        verbose_name="roles",
                    ),
                ),
                ("email", models.EmailField(blank=True, max_length=254, verbose_name="e-mail")),
                ("phone", models.CharField(blank=True, db_default="", default="", max_length=30, verbose_name="phone")),
                (
                    "address",
                    models.CharField(blank=True, db_default="", default="", max_length=200, verbose_name="address"),
                ),
                ("gln", models.CharField(blank=True, max_length=13, verbose_name="GLN")),
                ("eic", models.CharField(blank=True, max_length=16, verbose_name="EIC")),
                (
                    "region",
                    models.CharField(
                        blank=True,
                        choices=[("Flanders", "Flanders"), ("Brussels", "Brussels"), ("Wallonia", "Wallonia")],
                        max_length=10,
                        verbose_name="region",
                    ),
                ),
            ],
            options={
                "verbose_name": "party",
                "verbose_name_plural": "parties",
            },
        ),
        migrations.CreateModel(
            name="PartyEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("enterprise_number", models.CharField(max_length=10, verbose_name="enterprise number")),
                ("name", models.CharField(max_length=200, verbose_name="name")),
                (
                    "roles",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(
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
                        size=None,
                        verbose_name="roles",
                    ),
                ),
                ("email", models.EmailField(blank=True, max_length=254, verbose_name="e-mail")),
                ("phone", models.CharField(blank=True, db_default="", default="", max_length=30, verbose_name="phone")),
                (
                    "address",
                    models.CharField(blank=True, db_default="", default="", max_length=200, verbose_name="address"),
                ),
                ("gln", models.CharField(blank=True, max_length=13, verbose_name="GLN")),
                ("eic", models.CharField(blank=True, max_length=16, verbose_name="EIC")),
                (
                    "region",
                    models.CharField(
                        blank=True,
                        choices=[("Flanders", "Flanders"), ("Brussels", "Brussels"), ("Wallonia", "Wallonia")],
                        max_length=10,
                        verbose_name="region",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Service",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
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
                    "direction",
                    models.CharField(
                        choices=[("offtake", "Offtake"), ("injection", "Injection"), ("combined", "Combined")],
                        default="combined",
                        max_length=10,
                        verbose_name="direction",
                    ),
                ),
                ("max_up_w", models.PositiveIntegerField(verbose_name="maximum up")),
                ("max_down_w", models.PositiveIntegerField(verbose_name="maximum down")),
                ("qualified_up_w", models.PositiveIntegerField(verbose_name="qualified up")),
                ("qualified_down_w", models.PositiveIntegerField(verbose_name="qualified down")),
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
            ],
            options={
                "verbose_name": "service",
            },
        ),
        migrations.CreateModel(
            name="ServiceEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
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
                    "direction",
                    models.CharField(
                        choices=[("offtake", "Offtake"), ("injection", "Injection"), ("combined", "Combined")],
                        default="combined",
                        max_length=10,
                        verbose_name="direction",
                    ),
                ),
                ("max_up_w", models.PositiveIntegerField(verbose_name="maximum up")),
                ("max_down_w", models.PositiveIntegerField(verbose_name="maximum down")),
                ("qualified_up_w", models.PositiveIntegerField(verbose_name="qualified up")),
                ("qualified_down_w", models.PositiveIntegerField(verbose_name="qualified down")),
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
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Signature",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("fingerprint", models.CharField(max_length=64, verbose_name="fingerprint")),
                (
                    "seat",
                    models.CharField(
                        choices=[
                            ("fsp", "FSP"),
                            ("dso", "Grid operator"),
                            ("frp", "FRP"),
                            ("tso", "TSO"),
                            ("supplier", "Supplier"),
                            ("brp_fsp", "BRPfsp"),
                            ("brp_source", "BRPsource"),
                            ("grid_user", "Grid user"),
                            ("operator", "Hub operator"),
                        ],
                        max_length=10,
                        verbose_name="signed as",
                    ),
                ),
                ("signer", models.CharField(max_length=300, verbose_name="signed by")),
                ("on_behalf_of", models.CharField(max_length=200, verbose_name="on behalf of")),
                ("signed_at", models.DateTimeField(verbose_name="signed")),
            ],
            options={
                "verbose_name": "signature",
            },
        ),
        migrations.CreateModel(
            name="SignatureEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("fingerprint", models.CharField(max_length=64, verbose_name="fingerprint")),
                (
                    "seat",
                    models.CharField(
                        choices=[
                            ("fsp", "FSP"),
                            ("dso", "Grid operator"),
                            ("frp", "FRP"),
                            ("tso", "TSO"),
                            ("supplier", "Supplier"),
                            ("brp_fsp", "BRPfsp"),
                            ("brp_source", "BRPsource"),
                            ("grid_user", "Grid user"),
                            ("operator", "Hub operator"),
                        ],
                        max_length=10,
                        verbose_name="signed as",
                    ),
                ),
                ("signer", models.CharField(max_length=300, verbose_name="signed by")),
                ("on_behalf_of", models.CharField(max_length=200, verbose_name="on behalf of")),
                ("signed_at", models.DateTimeField(verbose_name="signed")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Statement",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "seat",
                    models.CharField(
                        choices=[
                            ("fsp", "FSP"),
                            ("dso", "Grid operator"),
                            ("frp", "FRP"),
                            ("tso", "TSO"),
                            ("supplier", "Supplier"),
                            ("brp_fsp", "BRPfsp"),
                            ("brp_source", "BRPsource"),
                            ("grid_user", "Grid user"),
                            ("operator", "Hub operator"),
                        ],
                        max_length=10,
                        verbose_name="given by",
                    ),
                ),
                ("reason", models.TextField(verbose_name="reason")),
                ("given_at", models.DateTimeField(verbose_name="given")),
            ],
            options={
                "verbose_name": "statement",
            },
        ),
        migrations.CreateModel(
            name="StatementEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                (
                    "seat",
                    models.CharField(
                        choices=[
                            ("fsp", "FSP"),
                            ("dso", "Grid operator"),
                            ("frp", "FRP"),
                            ("tso", "TSO"),
                            ("supplier", "Supplier"),
                            ("brp_fsp", "BRPfsp"),
                            ("brp_source", "BRPsource"),
                            ("grid_user", "Grid user"),
                            ("operator", "Hub operator"),
                        ],
                        max_length=10,
                        verbose_name="given by",
                    ),
                ),
                ("reason", models.TextField(verbose_name="reason")),
                ("given_at", models.DateTimeField(verbose_name="given")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="SupplyContract",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
                (
                    "direction",
                    models.CharField(
                        choices=[("offtake", "Offtake"), ("injection", "Injection"), ("both", "Offtake and injection")],
                        max_length=10,
                        verbose_name="direction",
                    ),
                ),
            ],
            options={
                "verbose_name": "supply contract",
            },
        ),
        migrations.CreateModel(
            name="SupplyContractEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
                (
                    "direction",
                    models.CharField(
                        choices=[("offtake", "Offtake"), ("injection", "Injection"), ("both", "Offtake and injection")],
                        max_length=10,
                        verbose_name="direction",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Suspension",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
            ],
            options={
                "verbose_name": "suspension",
            },
        ),
        migrations.CreateModel(
            name="SuspensionEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("period", django.contrib.postgres.fields.ranges.DateRangeField(verbose_name="period")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Token",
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
                (
                    "level",
                    models.CharField(
                        choices=[("reader", "Reader"), ("editor", "Editor"), ("administrator", "Administrator")],
                        max_length=15,
                        verbose_name="rights",
                    ),
                ),
                ("name", models.CharField(max_length=100, verbose_name="name")),
                ("digest", models.CharField(max_length=64, unique=True)),
                ("created_at", models.DateTimeField(verbose_name="created")),
                ("expires_at", models.DateTimeField(verbose_name="expires")),
                ("revoked_at", models.DateTimeField(blank=True, null=True, verbose_name="revoked")),
                ("last_used_at", models.DateTimeField(blank=True, null=True, verbose_name="last used")),
            ],
            options={
                "verbose_name": "API token",
                "verbose_name_plural": "API tokens",
            },
        ),
        migrations.CreateModel(
            name="TokenEvent",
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
                (
                    "level",
                    models.CharField(
                        choices=[("reader", "Reader"), ("editor", "Editor"), ("administrator", "Administrator")],
                        max_length=15,
                        verbose_name="rights",
                    ),
                ),
                ("name", models.CharField(max_length=100, verbose_name="name")),
                ("created_at", models.DateTimeField(verbose_name="created")),
                ("expires_at", models.DateTimeField(verbose_name="expires")),
                ("revoked_at", models.DateTimeField(blank=True, null=True, verbose_name="revoked")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="TransferPrice",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("eur_per_mwh", models.DecimalField(decimal_places=4, max_digits=9, null=True, verbose_name="price")),
            ],
            options={
                "verbose_name": "transfer price",
            },
        ),
        migrations.CreateModel(
            name="TransferPriceEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("eur_per_mwh", models.DecimalField(decimal_places=4, max_digits=9, null=True, verbose_name="price")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="UnconfirmedApplication",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("digest", models.CharField(max_length=64, unique=True)),
                ("values", models.JSONField()),
                ("expires_at", models.DateTimeField()),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Unread",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Upload",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("kind", models.CharField(max_length=40, verbose_name="kind")),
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
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("checking", "Being checked"),
                            ("ready", "Ready to confirm"),
                            ("refused", "Has errors"),
                            ("passed", "Dry run passed"),
                            ("storing", "Being stored"),
                            ("stored", "Stored"),
                            ("discarded", "Discarded"),
                            ("expired", "Expired"),
                            ("failed", "Failed"),
                        ],
                        default="checking",
                        max_length=10,
                        verbose_name="state",
                    ),
                ),
                ("dry_run", models.BooleanField(default=False, verbose_name="dry run")),
                ("language", models.CharField(max_length=8, verbose_name="language")),
                ("name", models.CharField(max_length=255, verbose_name="file")),
                ("size", models.PositiveBigIntegerField(verbose_name="size")),
                ("sha256", models.CharField(max_length=64)),
                ("location", models.CharField(max_length=100)),
                ("sent_at", models.DateTimeField(verbose_name="sent")),
                ("sent_by", models.CharField(max_length=500, verbose_name="sent by")),
                ("token_id", models.BigIntegerField(null=True)),
                ("confirmed_at", models.DateTimeField(null=True, verbose_name="confirmed")),
                ("closed_at", models.DateTimeField(null=True, verbose_name="closed")),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("done", models.PositiveBigIntegerField(default=0)),
                ("total", models.PositiveBigIntegerField(default=0)),
                ("errors", models.PositiveBigIntegerField(default=0, verbose_name="errors")),
                ("new", models.PositiveBigIntegerField(null=True, verbose_name="new")),
                ("changed", models.PositiveBigIntegerField(null=True, verbose_name="changed")),
                ("unchanged", models.PositiveBigIntegerField(null=True, verbose_name="unchanged")),
                ("preview", models.JSONField(default=list)),
                ("basis", models.CharField(blank=True, max_length=100)),
                ("overtaken", models.BooleanField(default=False)),
            ],
            options={
                "verbose_name": "upload",
            },
        ),
        migrations.CreateModel(
            name="UserEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("email", models.EmailField(max_length=254, verbose_name="e-mail")),
                ("name", models.CharField(blank=True, max_length=200, verbose_name="name")),
                ("is_active", models.BooleanField(default=True, verbose_name="active")),
                ("language", models.CharField(blank=True, max_length=10, verbose_name="language")),
                ("email_proven", models.BooleanField(default=True, verbose_name="e-mail address proven")),
                (
                    "second_factor_reset_at",
                    models.DateTimeField(blank=True, null=True, verbose_name="second factor reset"),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="User",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("password", models.CharField(max_length=128, verbose_name="password")),
                ("last_login", models.DateTimeField(blank=True, null=True, verbose_name="last login")),
                ("email", models.EmailField(max_length=254, unique=True, verbose_name="e-mail")),
                ("name", models.CharField(blank=True, max_length=200, verbose_name="name")),
                ("is_active", models.BooleanField(default=True, verbose_name="active")),
                ("language", models.CharField(blank=True, max_length=10, verbose_name="language")),
                ("email_proven", models.BooleanField(default=True, verbose_name="e-mail address proven")),
                (
                    "second_factor_reset_at",
                    models.DateTimeField(blank=True, null=True, verbose_name="second factor reset"),
                ),
            ],
            options={
                "verbose_name": "account",
                "verbose_name_plural": "accounts",
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("email", django.db.models.functions.text.Lower("email"))),
                        name="user_email_lower_case",
                    )
                ],
            },
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="user",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="16d8ec4b0b3545a372ce5d6912125ab92e4d83ed",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_18a18",
                    table="registry_user",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="user",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "email", "name", "is_active", "language", "email_proven", "second_factor_reset_at" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_userevent ("id", "email", "name", "is_active", "language", "email_proven", "second_factor_reset_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "email", "name", "is_active", "language", "email_proven", "second_factor_reset_at" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="cc190ffc5a635f00ee89a32bf429d53e4200eda1",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_7be4a",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_user",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="user",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "email", "name", "is_active", "language", "email_proven", "second_factor_reset_at" FROM new_rows EXCEPT SELECT "id", "email", "name", "is_active", "language", "email_proven", "second_factor_reset_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_userevent ("id", "email", "name", "is_active", "language", "email_proven", "second_factor_reset_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "email", "name", "is_active", "language", "email_proven", "second_factor_reset_at" FROM new_rows EXCEPT SELECT "id", "email", "name", "is_active", "language", "email_proven", "second_factor_reset_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="863ef3e78f0673aed5f689087640e563979d6696",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_ec33b",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_user",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="user",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "email", "name", "is_active", "language", "email_proven", "second_factor_reset_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_userevent ("id", "email", "name", "is_active", "language", "email_proven", "second_factor_reset_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "email", "name", "is_active", "language", "email_proven", "second_factor_reset_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="5451115e0898e069474da10218e82d846eb4e28a",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_b5964",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_user",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddField(
            model_name="agreementevent",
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
            model_name="agreementevent",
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
            model_name="agreementevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="registry.agreement",
            ),
        ),
        migrations.AddConstraint(
            model_name="application",
            constraint=models.CheckConstraint(
                condition=models.Q(("enterprise_number__regex", "^([0-9]{10})$")), name="application_enterprise_number"
            ),
        ),
        migrations.AddConstraint(
            model_name="application",
            constraint=models.CheckConstraint(
                condition=models.Q(("state__in", ["waiting", "admitted", "refused"])), name="application_state"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="application",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="ae3b1866a1441533d0e5a726e18998780fa10179",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_8a17d",
                    table="registry_application",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="application",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "enterprise_number", "name", "roles", "applicant", "email", "note", "language", "state", "reason", "received_at", "decided_at" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_applicationevent ("id", "enterprise_number", "name", "roles", "applicant", "email", "note", "language", "state", "reason", "received_at", "decided_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "enterprise_number", "name", "roles", "applicant", "email", "note", "language", "state", "reason", "received_at", "decided_at" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="36d71bad0b13a49c331fb8c1f3fb46dc6267c6a1",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_e38cb",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_application",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="application",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "enterprise_number", "name", "roles", "applicant", "email", "note", "language", "state", "reason", "received_at", "decided_at" FROM new_rows EXCEPT SELECT "id", "enterprise_number", "name", "roles", "applicant", "email", "note", "language", "state", "reason", "received_at", "decided_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_applicationevent ("id", "enterprise_number", "name", "roles", "applicant", "email", "note", "language", "state", "reason", "received_at", "decided_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "enterprise_number", "name", "roles", "applicant", "email", "note", "language", "state", "reason", "received_at", "decided_at" FROM new_rows EXCEPT SELECT "id", "enterprise_number", "name", "roles", "applicant", "email", "note", "language", "state", "reason", "received_at", "decided_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="10c0dbc021c1a682d2600fa706e2f995e2266397",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_48d0f",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_application",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="application",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "enterprise_number", "name", "roles", "applicant", "email", "note", "language", "state", "reason", "received_at", "decided_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_applicationevent ("id", "enterprise_number", "name", "roles", "applicant", "email", "note", "language", "state", "reason", "received_at", "decided_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "enterprise_number", "name", "roles", "applicant", "email", "note", "language", "state", "reason", "received_at", "decided_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="3c2627ce3e52147e51b5abd604192c19623ad5e6",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_b1789",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_application",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddField(
            model_name="applicationevent",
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
            model_name="applicationevent",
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
            model_name="applicationevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="registry.application",
            ),
        ),
        migrations.AddField(
            model_name="assignmentevent",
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
            model_name="assignmentevent",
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
            model_name="assignmentevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="registry.assignment",
            ),
        ),
        migrations.AddField(
            model_name="bankguaranteeevent",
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
            model_name="bankguaranteeevent",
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
            model_name="bankguaranteeevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="registry.bankguarantee",
            ),
        ),
        migrations.AddField(
            model_name="connectiontermsevent",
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
            model_name="connectiontermsevent",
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
            model_name="connectiontermsevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="registry.connectionterms",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="contractmodel",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="127d331eb8223f575252012b53de254d2c7cdedf",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_f4d66",
                    table="registry_contractmodel",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="contractmodel",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="82abd35a835e97b2d203b3430b5ff3687a5390aa",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_188a6",
                    table="registry_contractmodel",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="contractmodel",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "version", "terms", "published_at" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_contractmodelevent ("id", "version", "terms", "published_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "version", "terms", "published_at" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="1b0db689bac1295eabc3a637ed901f1d14d5c046",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_48cc1",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_contractmodel",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="contractmodel",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "version", "terms", "published_at" FROM new_rows EXCEPT SELECT "id", "version", "terms", "published_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_contractmodelevent ("id", "version", "terms", "published_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "version", "terms", "published_at" FROM new_rows EXCEPT SELECT "id", "version", "terms", "published_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="e1d0a91ffc492badf75063c3a254f109d4d4e13e",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_d21eb",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_contractmodel",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="contractmodel",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "version", "terms", "published_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_contractmodelevent ("id", "version", "terms", "published_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "version", "terms", "published_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="7e116f3fe41f6e4c311e3c90efdbc7ec45fe375d",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_61178",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_contractmodel",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddField(
            model_name="contractmodelevent",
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
            model_name="contractmodelevent",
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
            model_name="contractmodelevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="registry.contractmodel",
            ),
        ),
        migrations.AddField(
            model_name="deliverypointevent",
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
            model_name="deliverypointevent",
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
            model_name="deliverypointevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="registry.deliverypoint",
            ),
        ),
        migrations.AddField(
            model_name="document",
            name="agreement",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.agreement",
                verbose_name="agreement",
            ),
        ),
        migrations.AddField(
            model_name="documentevent",
            name="agreement",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.agreement",
                verbose_name="agreement",
            ),
        ),
        migrations.AddField(
            model_name="documentevent",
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
            model_name="documentevent",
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
            model_name="documentevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="registry.document",
            ),
        ),
        migrations.AddField(
            model_name="griduserlink",
            name="agreement",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.agreement"
            ),
        ),
        migrations.AddField(
            model_name="assignmentevent",
            name="group",
            field=models.ForeignKey(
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
            model_name="assignment",
            name="group",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="assignments",
                to="registry.group",
                verbose_name="group",
            ),
        ),
        migrations.AddField(
            model_name="groupevent",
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
            model_name="groupevent",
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
            model_name="groupevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="registry.group",
            ),
        ),
        migrations.AddField(
            model_name="deliverypointevent",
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
            model_name="deliverypoint",
            name="head_point",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="delivery_points",
                to="registry.headpoint",
                verbose_name="head point",
            ),
        ),
        migrations.AddField(
            model_name="connectiontermsevent",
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
            model_name="connectionterms",
            name="head_point",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="terms",
                to="registry.headpoint",
                verbose_name="head point",
            ),
        ),
        migrations.AddField(
            model_name="agreementevent",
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
            model_name="agreement",
            name="head_point",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="agreements",
                to="registry.headpoint",
                verbose_name="head point",
            ),
        ),
        migrations.AddField(
            model_name="headpointevent",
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
            model_name="headpointevent",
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
            model_name="headpointevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="registry.headpoint",
            ),
        ),
        migrations.AddField(
            model_name="invitation",
            name="invited_by",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
                verbose_name="invited by",
            ),
        ),
        migrations.AddField(
            model_name="invitationevent",
            name="invited_by",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to=settings.AUTH_USER_MODEL,
                verbose_name="invited by",
            ),
        ),
        migrations.AddField(
            model_name="invitationevent",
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
            model_name="invitationevent",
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
            model_name="invitationevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="registry.invitation",
            ),
        ),
        migrations.AddField(
            model_name="membership",
            name="user",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="memberships",
                to=settings.AUTH_USER_MODEL,
                verbose_name="account",
            ),
        ),
        migrations.AddField(
            model_name="membershipevent",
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
            model_name="membershipevent",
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
            model_name="membershipevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="registry.membership",
            ),
        ),
        migrations.AddField(
            model_name="membershipevent",
            name="user",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to=settings.AUTH_USER_MODEL,
                verbose_name="account",
            ),
        ),
        migrations.AddField(
            model_name="metercombination",
            name="head_point",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.headpoint",
                verbose_name="head point",
            ),
        ),
        migrations.AddField(
            model_name="metercombinationevent",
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
            model_name="metercombinationevent",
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
            model_name="metercombinationevent",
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
            model_name="metercombinationevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="registry.metercombination",
            ),
        ),
        migrations.AddConstraint(
            model_name="parameters",
            constraint=models.CheckConstraint(condition=models.Q(("id", 1)), name="parameters_one_row"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="parameters",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="cc7f0a5b36c7e5a16d8a582b687540e37e1f690a",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_d64cb",
                    table="registry_parameters",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="parameters",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "second_factor_for_all", "second_factor_roles" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_parametersevent ("id", "second_factor_for_all", "second_factor_roles", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "second_factor_for_all", "second_factor_roles" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="cd033cb147206cf4a6a20f559ab7945e7e3bc4d6",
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
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "second_factor_for_all", "second_factor_roles" FROM new_rows EXCEPT SELECT "id", "second_factor_for_all", "second_factor_roles" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_parametersevent ("id", "second_factor_for_all", "second_factor_roles", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "second_factor_for_all", "second_factor_roles" FROM new_rows EXCEPT SELECT "id", "second_factor_for_all", "second_factor_roles" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="f9fb6dd902923037915dbeb0bf0573c081eedb10",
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
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "second_factor_for_all", "second_factor_roles" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_parametersevent ("id", "second_factor_for_all", "second_factor_roles", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "second_factor_for_all", "second_factor_roles" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="a2653219d7899b32e3dec171ccc286eaa6d94af6",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_cd306",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_parameters",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddField(
            model_name="parametersevent",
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
            model_name="parametersevent",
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
            model_name="parametersevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="registry.parameters",
            ),
        ),
        migrations.AddConstraint(
            model_name="party",
            constraint=models.CheckConstraint(
                condition=models.Q(("enterprise_number__regex", "^([0-9]{10})$")), name="party_enterprise_number"
            ),
        ),
        migrations.AddConstraint(
            model_name="party",
            constraint=models.CheckConstraint(
                condition=models.Q(("region__in", ["", "Flanders", "Brussels", "Wallonia"])), name="party_region"
            ),
        ),
        migrations.AddConstraint(
            model_name="party",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("roles__contained_by", ["FSP", "DSO", "CDSO", "TSO", "FRP", "supplier", "BRP", "regulator"])
                ),
                name="party_roles",
            ),
        ),
        migrations.AddField(
            model_name="notification",
            name="party",
            field=models.ForeignKey(
                null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party"
            ),
        ),
        migrations.AddField(
            model_name="metercombinationevent",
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
            model_name="metercombination",
            name="fsp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="FSP"
            ),
        ),
        migrations.AddField(
            model_name="membershipevent",
            name="party",
            field=models.ForeignKey(
                blank=True,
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
            model_name="membership",
            name="party",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="memberships",
                to="registry.party",
                verbose_name="party",
            ),
        ),
        migrations.AddField(
            model_name="invitationevent",
            name="party",
            field=models.ForeignKey(
                blank=True,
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
            model_name="invitation",
            name="party",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="party",
            ),
        ),
        migrations.AddField(
            model_name="headpointevent",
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
            model_name="headpoint",
            name="dso",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="grid operator",
            ),
        ),
        migrations.AddField(
            model_name="groupevent",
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
            model_name="group",
            name="fsp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="FSP"
            ),
        ),
        migrations.AddField(
            model_name="bankguaranteeevent",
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
            model_name="bankguarantee",
            name="fsp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="FSP"
            ),
        ),
        migrations.AddField(
            model_name="agreementevent",
            name="brp_fsp",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.party",
                verbose_name="BRPfsp",
            ),
        ),
        migrations.AddField(
            model_name="agreementevent",
            name="brp_source",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.party",
                verbose_name="BRPsource",
            ),
        ),
        migrations.AddField(
            model_name="agreementevent",
            name="dso",
            field=models.ForeignKey(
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
        migrations.AddField(
            model_name="agreementevent",
            name="frp",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.party",
                verbose_name="FRP",
            ),
        ),
        migrations.AddField(
            model_name="agreementevent",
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
            model_name="agreementevent",
            name="regulator",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.party",
                verbose_name="regulator",
            ),
        ),
        migrations.AddField(
            model_name="agreementevent",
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
            model_name="agreementevent",
            name="tso",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.party",
                verbose_name="TSO",
            ),
        ),
        migrations.AddField(
            model_name="agreement",
            name="brp_fsp",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="BRPfsp",
            ),
        ),
        migrations.AddField(
            model_name="agreement",
            name="brp_source",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="BRPsource",
            ),
        ),
        migrations.AddField(
            model_name="agreement",
            name="dso",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="grid operator",
            ),
        ),
        migrations.AddField(
            model_name="agreement",
            name="frp",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="FRP",
            ),
        ),
        migrations.AddField(
            model_name="agreement",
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
            model_name="agreement",
            name="regulator",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="regulator",
            ),
        ),
        migrations.AddField(
            model_name="agreement",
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
            model_name="agreement",
            name="tso",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="TSO",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="party",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="f4ce4b272cded973abe953430b1adef405c2f50a",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_8e5e4",
                    table="registry_party",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="party",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "enterprise_number", "name", "roles", "email", "phone", "address", "gln", "eic", "region" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_partyevent ("id", "enterprise_number", "name", "roles", "email", "phone", "address", "gln", "eic", "region", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "enterprise_number", "name", "roles", "email", "phone", "address", "gln", "eic", "region" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="08a02538b558e8d689f44d8f99ca59ceca4768f6",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_abdd5",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_party",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="party",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "enterprise_number", "name", "roles", "email", "phone", "address", "gln", "eic", "region" FROM new_rows EXCEPT SELECT "id", "enterprise_number", "name", "roles", "email", "phone", "address", "gln", "eic", "region" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_partyevent ("id", "enterprise_number", "name", "roles", "email", "phone", "address", "gln", "eic", "region", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "enterprise_number", "name", "roles", "email", "phone", "address", "gln", "eic", "region" FROM new_rows EXCEPT SELECT "id", "enterprise_number", "name", "roles", "email", "phone", "address", "gln", "eic", "region" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="4de7043dc01ed48c353027152d60af07fac1e941",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_f6f16",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_party",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="party",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "enterprise_number", "name", "roles", "email", "phone", "address", "gln", "eic", "region" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_partyevent ("id", "enterprise_number", "name", "roles", "email", "phone", "address", "gln", "eic", "region", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "enterprise_number", "name", "roles", "email", "phone", "address", "gln", "eic", "region" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="6d51620e7e17953d128e789ed6cac822f427bb16",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_376a8",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_party",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddField(
            model_name="partyevent",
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
            model_name="partyevent",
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
            model_name="partyevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="registry.party",
            ),
        ),
        migrations.AddField(
            model_name="service",
            name="delivery_point",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="services",
                to="registry.deliverypoint",
                verbose_name="delivery point",
            ),
        ),
        migrations.AddField(
            model_name="service",
            name="fsp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="FSP"
            ),
        ),
        migrations.AddField(
            model_name="assignmentevent",
            name="service",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.service",
                verbose_name="service",
            ),
        ),
        migrations.AddField(
            model_name="assignment",
            name="service",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="assignments",
                to="registry.service",
                verbose_name="service",
            ),
        ),
        migrations.AddField(
            model_name="serviceevent",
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
            model_name="serviceevent",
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
            model_name="serviceevent",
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
            model_name="serviceevent",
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
            model_name="serviceevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="registry.service",
            ),
        ),
        migrations.AddField(
            model_name="signature",
            name="agreement",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.agreement",
                verbose_name="agreement",
            ),
        ),
        migrations.AddField(
            model_name="signature",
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
            model_name="signature",
            name="scan",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.document",
                verbose_name="scan",
            ),
        ),
        migrations.AddField(
            model_name="signature",
            name="text",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.document",
                verbose_name="text",
            ),
        ),
        migrations.AddField(
            model_name="signatureevent",
            name="agreement",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.agreement",
                verbose_name="agreement",
            ),
        ),
        migrations.AddField(
            model_name="signatureevent",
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
            model_name="signatureevent",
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
            model_name="signatureevent",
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
            model_name="signatureevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="registry.signature",
            ),
        ),
        migrations.AddField(
            model_name="signatureevent",
            name="scan",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.document",
                verbose_name="scan",
            ),
        ),
        migrations.AddField(
            model_name="signatureevent",
            name="text",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.document",
                verbose_name="text",
            ),
        ),
        migrations.AddField(
            model_name="statement",
            name="agreement",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.agreement",
                verbose_name="agreement",
            ),
        ),
        migrations.AddField(
            model_name="statementevent",
            name="agreement",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.agreement",
                verbose_name="agreement",
            ),
        ),
        migrations.AddField(
            model_name="statementevent",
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
            model_name="statementevent",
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
            model_name="statementevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="registry.statement",
            ),
        ),
        migrations.AddField(
            model_name="supplycontract",
            name="brp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="BRPsource",
            ),
        ),
        migrations.AddField(
            model_name="supplycontract",
            name="head_point",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="supply_contracts",
                to="registry.headpoint",
                verbose_name="head point",
            ),
        ),
        migrations.AddField(
            model_name="supplycontract",
            name="supplier",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="supplier",
            ),
        ),
        migrations.AddField(
            model_name="supplycontractevent",
            name="brp",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.party",
                verbose_name="BRPsource",
            ),
        ),
        migrations.AddField(
            model_name="supplycontractevent",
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
            model_name="supplycontractevent",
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
            model_name="supplycontractevent",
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
            model_name="supplycontractevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="registry.supplycontract",
            ),
        ),
        migrations.AddField(
            model_name="supplycontractevent",
            name="supplier",
            field=models.ForeignKey(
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
            model_name="suspension",
            name="agreement",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="suspensions",
                to="registry.agreement",
                verbose_name="agreement",
            ),
        ),
        migrations.AddField(
            model_name="suspensionevent",
            name="agreement",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.agreement",
                verbose_name="agreement",
            ),
        ),
        migrations.AddField(
            model_name="suspensionevent",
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
            model_name="suspensionevent",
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
            model_name="suspensionevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="registry.suspension",
            ),
        ),
        migrations.AddField(
            model_name="token",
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
            model_name="token",
            name="parent",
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
            model_name="token",
            name="party",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="party",
            ),
        ),
        migrations.AddField(
            model_name="tokenevent",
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
            model_name="tokenevent",
            name="parent",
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
            model_name="tokenevent",
            name="party",
            field=models.ForeignKey(
                blank=True,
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
            model_name="tokenevent",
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
            model_name="tokenevent",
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
            model_name="tokenevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="registry.token",
            ),
        ),
        migrations.AddField(
            model_name="transferprice",
            name="agreement",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.agreement",
                verbose_name="agreement",
            ),
        ),
        migrations.AddField(
            model_name="transferpriceevent",
            name="agreement",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.agreement",
                verbose_name="agreement",
            ),
        ),
        migrations.AddField(
            model_name="transferpriceevent",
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
            model_name="transferpriceevent",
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
            model_name="transferpriceevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="registry.transferprice",
            ),
        ),
        migrations.AddField(
            model_name="unread",
            name="membership",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="+", to="registry.membership"
            ),
        ),
        migrations.AddField(
            model_name="unread",
            name="notification",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="+", to="registry.notification"
            ),
        ),
        migrations.AddField(
            model_name="upload",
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
            model_name="upload",
            name="user",
            field=models.ForeignKey(
                null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
            ),
        ),
        migrations.AddField(
            model_name="finding",
            name="upload",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="findings", to="registry.upload"
            ),
        ),
        migrations.AddField(
            model_name="userevent",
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
            model_name="userevent",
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
            model_name="userevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddIndex(
            model_name="applicationevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_ap_pgh_bat_a97db1_idx"),
        ),
        migrations.AddIndex(
            model_name="applicationevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_0502ee4daa60"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="applicationevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="bcbcdd0219062c06ffb3e5ad8af6ee696838cf0c",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_3cd2e",
                    table="registry_applicationevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="contractmodelevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_co_pgh_bat_35dd11_idx"),
        ),
        migrations.AddIndex(
            model_name="contractmodelevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_0a1de378a30c"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="contractmodelevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="1fc5e4ce2620602716e2cbb40e7dce3781bda1eb",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_89744",
                    table="registry_contractmodelevent",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="document",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="da4a8b88e9eb11adc2c90200dca3e4f786702bc9",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_e9f35",
                    table="registry_document",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="document",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="ccf8c443b4a89094f3d2a1b7cc8da71574f16791",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_e2656",
                    table="registry_document",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="document",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "agreement_id", "is_scan", "media_type", "size", "fingerprint", "added_at" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_documentevent ("id", "agreement_id", "is_scan", "media_type", "size", "fingerprint", "added_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "agreement_id", "is_scan", "media_type", "size", "fingerprint", "added_at" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="2874ced49c7b1a63998c0e39544477cb547a9245",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_5a9d9",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_document",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="document",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "agreement_id", "is_scan", "media_type", "size", "fingerprint", "added_at" FROM new_rows EXCEPT SELECT "id", "agreement_id", "is_scan", "media_type", "size", "fingerprint", "added_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_documentevent ("id", "agreement_id", "is_scan", "media_type", "size", "fingerprint", "added_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "agreement_id", "is_scan", "media_type", "size", "fingerprint", "added_at" FROM new_rows EXCEPT SELECT "id", "agreement_id", "is_scan", "media_type", "size", "fingerprint", "added_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="92c1e58f32abb9900b1999f31dc17a428506fe64",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_7e8c0",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_document",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="document",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "agreement_id", "is_scan", "media_type", "size", "fingerprint", "added_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_documentevent ("id", "agreement_id", "is_scan", "media_type", "size", "fingerprint", "added_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "agreement_id", "is_scan", "media_type", "size", "fingerprint", "added_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="cfd1109e38d23e5cade8c6c9b6feb01fcd0ee82b",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_8f7e3",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_document",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="documentevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_do_pgh_bat_59bca4_idx"),
        ),
        migrations.AddIndex(
            model_name="documentevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_7988a7c97e31"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="documentevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="fe4e723049b040cff850032f975c6b6591265f02",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_40773",
                    table="registry_documentevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="deliverypointevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_de_pgh_bat_56adcd_idx"),
        ),
        migrations.AddIndex(
            model_name="deliverypointevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_bb0b05b0075b"
            ),
        ),
        migrations.AddIndex(
            model_name="deliverypointevent",
            index=models.Index(fields=["ean"], name="registry_de_ean_c1aea2_idx"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="deliverypointevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="b9f9303acd02708795daa5b256444d5aebfd67e2",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_7f8dc",
                    table="registry_deliverypointevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="deliverypoint",
            constraint=models.CheckConstraint(
                condition=models.Q(("ean__regex", "^([0-9]{18})$")), name="delivery_point_ean"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="deliverypoint",
            trigger=pgtrigger.compiler.Trigger(
                name="stays_in_place",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    condition='WHEN (OLD."ean" IS DISTINCT FROM (NEW."ean") OR OLD."head_point_id" IS DISTINCT FROM (NEW."head_point_id"))',
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update rows from % table', TG_TABLE_NAME;",
                    hash="61f25d0902cd76d0fc58b064f789d51126935c81",
                    operation="UPDATE",
                    pgid="pgtrigger_stays_in_place_b90f5",
                    table="registry_deliverypoint",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="deliverypoint",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="70c1c80b8236abceda4266e26f5e80850b3fee66",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_a8f05",
                    table="registry_deliverypoint",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="deliverypoint",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "ean", "head_point_id" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_deliverypointevent ("id", "ean", "head_point_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "ean", "head_point_id" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="75161192f9f6361cdbe3a73d4feb790b738acf28",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_93bfb",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_deliverypoint",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="deliverypoint",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "ean", "head_point_id" FROM new_rows EXCEPT SELECT "id", "ean", "head_point_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_deliverypointevent ("id", "ean", "head_point_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "ean", "head_point_id" FROM new_rows EXCEPT SELECT "id", "ean", "head_point_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="aa37ccd1198a9e78e0ae52bb8b180c4faa42aeb4",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_7a8ff",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_deliverypoint",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="deliverypoint",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "ean", "head_point_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_deliverypointevent ("id", "ean", "head_point_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "ean", "head_point_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="890c73233230b4a6c4064557c616d3a1ae0e6758",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_3afac",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_deliverypoint",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="deliverypoint",
            trigger=pgtrigger.compiler.Trigger(
                name="claim_agreements",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="\n            PERFORM pg_advisory_xact_lock_shared(hashtextextended('agreements by EAN', 0));\n            EXECUTE $claim$\n                UPDATE registry_agreement a SET head_point_id = p.head FROM (SELECT ean, head_point_id AS head FROM changed) p\n                WHERE a.ean = p.ean AND a.ean <> '' AND a.head_point_id IS NULL AND a.kind <> 'pass-through'\n            $claim$;\n            RETURN NULL;\n        ",
                    hash="501355e874d2554f2ed5a2dca80e87ccea7384c7",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_claim_agreements_65bde",
                    referencing="REFERENCING NEW TABLE AS changed ",
                    table="registry_deliverypoint",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="connectiontermsevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_co_pgh_bat_40d903_idx"),
        ),
        migrations.AddIndex(
            model_name="connectiontermsevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_683f844dba9f"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="connectiontermsevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="59a1776a1dcf9b5eccd81c80b7db7cee6e897110",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_8e1a8",
                    table="registry_connectiontermsevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="connectionterms",
            constraint=models.CheckConstraint(condition=models.Q(("period__isempty", False)), name="terms_have_days"),
        ),
        migrations.AddConstraint(
            model_name="connectionterms",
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
                    ("period", "&&"),
                ],
                name="terms_once_a_day",
            ),
        ),
        migrations.AddConstraint(
            model_name="connectionterms",
            constraint=models.CheckConstraint(condition=models.Q(("split__in", ["net", "gross"])), name="terms_split"),
        ),
        migrations.AddConstraint(
            model_name="connectionterms",
            constraint=models.CheckConstraint(condition=models.Q(("phases__in", [1, 3])), name="terms_phases"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="connectionterms",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="da688525cb6110b53602ec04a88d617a71a4be73",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_6e63c",
                    table="registry_connectionterms",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="connectionterms",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "period", "head_point_id", "grid_user", "offtake_va", "injection_va", "phases", "split", "corrected_model", "quarter_hourly", "mid_meter", "energy_sharing" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_connectiontermsevent ("id", "period", "head_point_id", "grid_user", "offtake_va", "injection_va", "phases", "split", "corrected_model", "quarter_hourly", "mid_meter", "energy_sharing", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "head_point_id", "grid_user", "offtake_va", "injection_va", "phases", "split", "corrected_model", "quarter_hourly", "mid_meter", "energy_sharing" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="5b394fce2c6cd23b371314b1a1d04039d1978d56",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_b2229",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_connectionterms",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="connectionterms",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "period", "head_point_id", "grid_user", "offtake_va", "injection_va", "phases", "split", "corrected_model", "quarter_hourly", "mid_meter", "energy_sharing" FROM new_rows EXCEPT SELECT "id", "period", "head_point_id", "grid_user", "offtake_va", "injection_va", "phases", "split", "corrected_model", "quarter_hourly", "mid_meter", "energy_sharing" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_connectiontermsevent ("id", "period", "head_point_id", "grid_user", "offtake_va", "injection_va", "phases", "split", "corrected_model", "quarter_hourly", "mid_meter", "energy_sharing", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "head_point_id", "grid_user", "offtake_va", "injection_va", "phases", "split", "corrected_model", "quarter_hourly", "mid_meter", "energy_sharing" FROM new_rows EXCEPT SELECT "id", "period", "head_point_id", "grid_user", "offtake_va", "injection_va", "phases", "split", "corrected_model", "quarter_hourly", "mid_meter", "energy_sharing" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="a2e27caf2851eb61d30023f9a53f3c471165a9e7",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_5e946",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_connectionterms",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="connectionterms",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "period", "head_point_id", "grid_user", "offtake_va", "injection_va", "phases", "split", "corrected_model", "quarter_hourly", "mid_meter", "energy_sharing" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_connectiontermsevent ("id", "period", "head_point_id", "grid_user", "offtake_va", "injection_va", "phases", "split", "corrected_model", "quarter_hourly", "mid_meter", "energy_sharing", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "head_point_id", "grid_user", "offtake_va", "injection_va", "phases", "split", "corrected_model", "quarter_hourly", "mid_meter", "energy_sharing" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="36b112d20728192848b4aab77458c7a4c33bcea8",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_21973",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_connectionterms",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="parametersevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_pa_pgh_bat_6ed221_idx"),
        ),
        migrations.AddIndex(
            model_name="parametersevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_eff1f049c715"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="parametersevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="a16b6f1ab2fbcc5d0c0a9b543582fa2799456134",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_3d331",
                    table="registry_parametersevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="notification",
            index=models.Index(fields=["party", "role", "-created_at"], name="notification_newest"),
        ),
        migrations.AddIndex(
            model_name="metercombinationevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_me_pgh_bat_c69edc_idx"),
        ),
        migrations.AddIndex(
            model_name="metercombinationevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_067746abcb2b"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="metercombinationevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="6265394d4e6b5a0d238424a49512935ec619c352",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_cacb2",
                    table="registry_metercombinationevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="metercombination",
            constraint=models.CheckConstraint(
                condition=models.Q(("period__isempty", False)), name="combination_has_days"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="metercombination",
            trigger=pgtrigger.compiler.Trigger(
                name="check_services_on_update",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE found_conflict record;",
                    func="EXECUTE $sql$ SELECT FROM registry_headpoint WHERE id IN (SELECT head_point_id FROM changed) ORDER BY id FOR NO KEY UPDATE $sql$; EXECUTE $sql$ WITH placed AS MATERIALIZED ( SELECT s.id, s.fsp_id, s.product, s.period, d.id AS point, h.id AS head, h.voltage, d.ean = h.ean AS on_head FROM registry_headpoint h JOIN registry_deliverypoint d ON d.head_point_id = h.id JOIN registry_service s ON s.delivery_point_id = d.id WHERE h.id IN (SELECT head_point_id FROM changed) ) SELECT rule, service, other FROM ( SELECT a.id AS service, b.id AS other, CASE WHEN a.point = b.point AND a.fsp_id <> b.fsp_id THEN 'two_pools' WHEN a.point = b.point AND a.product = b.product THEN 'same_product' WHEN a.on_head = b.on_head THEN NULL WHEN a.fsp_id <> b.fsp_id THEN 'head_meter_shared' WHEN NOT coalesce(( SELECT range_agg(c.period) @> (a.period * b.period) FROM registry_metercombination c WHERE c.head_point_id = a.head AND c.fsp_id = a.fsp_id ), false) THEN 'head_and_submeter' END AS rule FROM placed a JOIN placed b ON a.head = b.head AND a.id > b.id AND a.period && b.period ) pairs WHERE rule IS NOT NULL UNION ALL SELECT 'lv_submeter', id, NULL FROM placed WHERE voltage = 'LV' AND NOT on_head $sql$ INTO found_conflict; IF found_conflict.rule IS NOT NULL THEN RAISE EXCEPTION USING ERRCODE = 'exclusion_violation', CONSTRAINT = found_conflict.rule, MESSAGE = 'service ' || found_conflict.service || ' breaks the rule ' || found_conflict.rule; END IF; RETURN NULL;",
                    hash="7f9ef9b25743dcb0b8a317fa4d37cbd87c282d12",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_check_services_on_update_3465c",
                    referencing="REFERENCING OLD TABLE AS changed ",
                    table="registry_metercombination",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="metercombination",
            trigger=pgtrigger.compiler.Trigger(
                name="check_services_on_delete",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE found_conflict record;",
                    func="EXECUTE $sql$ SELECT FROM registry_headpoint WHERE id IN (SELECT head_point_id FROM changed) ORDER BY id FOR NO KEY UPDATE $sql$; EXECUTE $sql$ WITH placed AS MATERIALIZED ( SELECT s.id, s.fsp_id, s.product, s.period, d.id AS point, h.id AS head, h.voltage, d.ean = h.ean AS on_head FROM registry_headpoint h JOIN registry_deliverypoint d ON d.head_point_id = h.id JOIN registry_service s ON s.delivery_point_id = d.id WHERE h.id IN (SELECT head_point_id FROM changed) ) SELECT rule, service, other FROM ( SELECT a.id AS service, b.id AS other, CASE WHEN a.point = b.point AND a.fsp_id <> b.fsp_id THEN 'two_pools' WHEN a.point = b.point AND a.product = b.product THEN 'same_product' WHEN a.on_head = b.on_head THEN NULL WHEN a.fsp_id <> b.fsp_id THEN 'head_meter_shared' WHEN NOT coalesce(( SELECT range_agg(c.period) @> (a.period * b.period) FROM registry_metercombination c WHERE c.head_point_id = a.head AND c.fsp_id = a.fsp_id ), false) THEN 'head_and_submeter' END AS rule FROM placed a JOIN placed b ON a.head = b.head AND a.id > b.id AND a.period && b.period ) pairs WHERE rule IS NOT NULL UNION ALL SELECT 'lv_submeter', id, NULL FROM placed WHERE voltage = 'LV' AND NOT on_head $sql$ INTO found_conflict; IF found_conflict.rule IS NOT NULL THEN RAISE EXCEPTION USING ERRCODE = 'exclusion_violation', CONSTRAINT = found_conflict.rule, MESSAGE = 'service ' || found_conflict.service || ' breaks the rule ' || found_conflict.rule; END IF; RETURN NULL;",
                    hash="8c1162d8e76d109619f6b8195d16e830553f6b63",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_check_services_on_delete_048a0",
                    referencing="REFERENCING OLD TABLE AS changed ",
                    table="registry_metercombination",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="metercombination",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="f4b31fe23e611c5f8075e74a28cf93db815e8649",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_cde0a",
                    table="registry_metercombination",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="metercombination",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "period", "head_point_id", "fsp_id" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_metercombinationevent ("id", "period", "head_point_id", "fsp_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "head_point_id", "fsp_id" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="a59308c7021383e794307d2a7411e887229565e9",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_b24a5",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_metercombination",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="metercombination",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "period", "head_point_id", "fsp_id" FROM new_rows EXCEPT SELECT "id", "period", "head_point_id", "fsp_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_metercombinationevent ("id", "period", "head_point_id", "fsp_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "head_point_id", "fsp_id" FROM new_rows EXCEPT SELECT "id", "period", "head_point_id", "fsp_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="90a661f634fa6ade035b8c71ee80aced33d6b794",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_904f5",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_metercombination",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="metercombination",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "period", "head_point_id", "fsp_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_metercombinationevent ("id", "period", "head_point_id", "fsp_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "head_point_id", "fsp_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="c922f382cc150946c9bb0565a6b9615c616e1905",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_5ca4c",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_metercombination",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="membershipevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_me_pgh_bat_1ea21c_idx"),
        ),
        migrations.AddIndex(
            model_name="membershipevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_69917fa6e269"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="membershipevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="cdd0b7e69f9cf8bc4f5e86083b79e162a8f89128",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_fe4ba",
                    table="registry_membershipevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("role__in", ["FSP", "DSO", "CDSO", "TSO", "FRP", "supplier", "BRP", "regulator", "operator"])
                ),
                name="membership_role",
            ),
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=models.CheckConstraint(
                condition=models.Q(("level__in", ["reader", "editor", "administrator"])), name="membership_level"
            ),
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=models.UniqueConstraint(
                fields=("user", "party", "role"), name="membership_once", nulls_distinct=False
            ),
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("party__isnull", True), ("role", "operator")),
                    models.Q(models.Q(("role", "operator"), _negated=True), ("party__isnull", False)),
                    _connector="OR",
                ),
                name="membership_only_the_operator_has_no_party",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="membership",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="d63e3367bb813e7133f1de5fb0e3056a928b78f2",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_387e6",
                    table="registry_membership",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="membership",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "user_id", "party_id", "role", "level" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_membershipevent ("id", "user_id", "party_id", "role", "level", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "user_id", "party_id", "role", "level" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="c36603ab9ff6cf4f7531d182d20484fc4b4a7180",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_35b15",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_membership",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="membership",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "user_id", "party_id", "role", "level" FROM new_rows EXCEPT SELECT "id", "user_id", "party_id", "role", "level" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_membershipevent ("id", "user_id", "party_id", "role", "level", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "user_id", "party_id", "role", "level" FROM new_rows EXCEPT SELECT "id", "user_id", "party_id", "role", "level" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="b94d37679fda5757ee8dcf68162b77530acd6eb3",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_9db9f",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_membership",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="membership",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "user_id", "party_id", "role", "level" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_membershipevent ("id", "user_id", "party_id", "role", "level", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "user_id", "party_id", "role", "level" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="f4cb94a8bed7d1f708cd3fee077a2fb16e2de409",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_de2bb",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_membership",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="invitationevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_in_pgh_bat_4b4ec2_idx"),
        ),
        migrations.AddIndex(
            model_name="invitationevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_1f434c58ba3a"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="invitationevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="ad33aa03ec18f173b3bc6279f221cf49781c3904",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_a14c5",
                    table="registry_invitationevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="invitation",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("role__in", ["FSP", "DSO", "CDSO", "TSO", "FRP", "supplier", "BRP", "regulator", "operator"])
                ),
                name="invitation_role",
            ),
        ),
        migrations.AddConstraint(
            model_name="invitation",
            constraint=models.CheckConstraint(
                condition=models.Q(("level__in", ["reader", "editor", "administrator"])), name="invitation_level"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="invitation",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="13944a1e6de166deb4130daf12b8580147393658",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_1d0e5",
                    table="registry_invitation",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="invitation",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "email", "party_id", "role", "level", "link_shown", "invited_by_id", "by_operator", "created_at", "expires_at", "accepted_at", "withdrawn_at" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_invitationevent ("id", "email", "party_id", "role", "level", "link_shown", "invited_by_id", "by_operator", "created_at", "expires_at", "accepted_at", "withdrawn_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "email", "party_id", "role", "level", "link_shown", "invited_by_id", "by_operator", "created_at", "expires_at", "accepted_at", "withdrawn_at" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="9f1fb8c709b414524db4fea8ffdc542bd86a179c",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_56c48",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_invitation",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="invitation",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "email", "party_id", "role", "level", "link_shown", "invited_by_id", "by_operator", "created_at", "expires_at", "accepted_at", "withdrawn_at" FROM new_rows EXCEPT SELECT "id", "email", "party_id", "role", "level", "link_shown", "invited_by_id", "by_operator", "created_at", "expires_at", "accepted_at", "withdrawn_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_invitationevent ("id", "email", "party_id", "role", "level", "link_shown", "invited_by_id", "by_operator", "created_at", "expires_at", "accepted_at", "withdrawn_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "email", "party_id", "role", "level", "link_shown", "invited_by_id", "by_operator", "created_at", "expires_at", "accepted_at", "withdrawn_at" FROM new_rows EXCEPT SELECT "id", "email", "party_id", "role", "level", "link_shown", "invited_by_id", "by_operator", "created_at", "expires_at", "accepted_at", "withdrawn_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="1bfe91047c17ca72519a23e137258e38242fd936",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_19812",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_invitation",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="invitation",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "email", "party_id", "role", "level", "link_shown", "invited_by_id", "by_operator", "created_at", "expires_at", "accepted_at", "withdrawn_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_invitationevent ("id", "email", "party_id", "role", "level", "link_shown", "invited_by_id", "by_operator", "created_at", "expires_at", "accepted_at", "withdrawn_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "email", "party_id", "role", "level", "link_shown", "invited_by_id", "by_operator", "created_at", "expires_at", "accepted_at", "withdrawn_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="fcbf901655cbcbac2157973c2e597858f682bbe9",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_85a49",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_invitation",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="headpointevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_he_pgh_bat_4b2645_idx"),
        ),
        migrations.AddIndex(
            model_name="headpointevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_ce78aa1c1574"
            ),
        ),
        migrations.AddIndex(
            model_name="headpointevent",
            index=models.Index(fields=["ean"], name="registry_he_ean_c4fca8_idx"),
        ),
        migrations.AddIndex(
            model_name="headpointevent",
            index=models.Index(fields=["injection_ean"], name="registry_he_injecti_47e1ff_idx"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="headpointevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="210c13b38416cee0c86aa20849dcc2d3c3b8b00c",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_1e3fb",
                    table="registry_headpointevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="headpoint",
            constraint=models.CheckConstraint(
                condition=models.Q(("ean__regex", "^([0-9]{18})$")), name="head_point_ean"
            ),
        ),
        migrations.AddConstraint(
            model_name="headpoint",
            constraint=models.CheckConstraint(
                condition=models.Q(("injection_ean__regex", "^([0-9]{18})?$")), name="head_point_injection_ean"
            ),
        ),
        migrations.AddConstraint(
            model_name="headpoint",
            constraint=models.UniqueConstraint(
                condition=models.Q(("injection_ean", ""), _negated=True),
                fields=("injection_ean",),
                name="head_point_injection_ean_once",
            ),
        ),
        migrations.AddConstraint(
            model_name="headpoint",
            constraint=models.CheckConstraint(
                condition=models.Q(("region__in", ["Flanders", "Brussels", "Wallonia"])), name="head_point_region"
            ),
        ),
        migrations.AddConstraint(
            model_name="headpoint",
            constraint=models.CheckConstraint(
                condition=models.Q(("voltage__in", ["LV", "MV", "HV"])), name="head_point_voltage"
            ),
        ),
        migrations.AddConstraint(
            model_name="headpoint",
            constraint=models.CheckConstraint(
                condition=models.Q(("energy__in", ["electricity", "gas"])), name="head_point_energy"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="headpoint",
            trigger=pgtrigger.compiler.Trigger(
                name="keeps_its_ean",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    condition='WHEN (OLD."ean" IS DISTINCT FROM (NEW."ean"))',
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update rows from % table', TG_TABLE_NAME;",
                    hash="8b2f2a22967213bda25d9919221e73da42bd5d64",
                    operation="UPDATE",
                    pgid="pgtrigger_keeps_its_ean_92de7",
                    table="registry_headpoint",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="headpoint",
            trigger=pgtrigger.compiler.Trigger(
                name="check_services_on_update",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE found_conflict record;",
                    func="EXECUTE $sql$ SELECT FROM registry_headpoint WHERE id IN (SELECT id FROM changed) ORDER BY id FOR NO KEY UPDATE $sql$; EXECUTE $sql$ WITH placed AS MATERIALIZED ( SELECT s.id, s.fsp_id, s.product, s.period, d.id AS point, h.id AS head, h.voltage, d.ean = h.ean AS on_head FROM registry_headpoint h JOIN registry_deliverypoint d ON d.head_point_id = h.id JOIN registry_service s ON s.delivery_point_id = d.id WHERE h.id IN (SELECT id FROM changed) ) SELECT rule, service, other FROM ( SELECT a.id AS service, b.id AS other, CASE WHEN a.point = b.point AND a.fsp_id <> b.fsp_id THEN 'two_pools' WHEN a.point = b.point AND a.product = b.product THEN 'same_product' WHEN a.on_head = b.on_head THEN NULL WHEN a.fsp_id <> b.fsp_id THEN 'head_meter_shared' WHEN NOT coalesce(( SELECT range_agg(c.period) @> (a.period * b.period) FROM registry_metercombination c WHERE c.head_point_id = a.head AND c.fsp_id = a.fsp_id ), false) THEN 'head_and_submeter' END AS rule FROM placed a JOIN placed b ON a.head = b.head AND a.id > b.id AND a.period && b.period ) pairs WHERE rule IS NOT NULL UNION ALL SELECT 'lv_submeter', id, NULL FROM placed WHERE voltage = 'LV' AND NOT on_head $sql$ INTO found_conflict; IF found_conflict.rule IS NOT NULL THEN RAISE EXCEPTION USING ERRCODE = 'exclusion_violation', CONSTRAINT = found_conflict.rule, MESSAGE = 'service ' || found_conflict.service || ' breaks the rule ' || found_conflict.rule; END IF; RETURN NULL;",
                    hash="a4081bcf31db33e4b38c7ef31f795bbe0efde6f5",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_check_services_on_update_c2be6",
                    referencing="REFERENCING NEW TABLE AS changed ",
                    table="registry_headpoint",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="headpoint",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="6eb3bce350b8ea46c0df23c3a951180a0246d1f7",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_4c2e4",
                    table="registry_headpoint",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="headpoint",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "ean", "injection_ean", "dso_id", "region", "voltage", "energy", "address", "zone" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_headpointevent ("id", "ean", "injection_ean", "dso_id", "region", "voltage", "energy", "address", "zone", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "ean", "injection_ean", "dso_id", "region", "voltage", "energy", "address", "zone" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="c9ab5b08ddff1a93162beb167db15c0afd03d451",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_e16c8",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_headpoint",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="headpoint",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "ean", "injection_ean", "dso_id", "region", "voltage", "energy", "address", "zone" FROM new_rows EXCEPT SELECT "id", "ean", "injection_ean", "dso_id", "region", "voltage", "energy", "address", "zone" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_headpointevent ("id", "ean", "injection_ean", "dso_id", "region", "voltage", "energy", "address", "zone", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "ean", "injection_ean", "dso_id", "region", "voltage", "energy", "address", "zone" FROM new_rows EXCEPT SELECT "id", "ean", "injection_ean", "dso_id", "region", "voltage", "energy", "address", "zone" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="e118fe0b7e31208817899a34003266f7784a0d15",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_18352",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_headpoint",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="headpoint",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "ean", "injection_ean", "dso_id", "region", "voltage", "energy", "address", "zone" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_headpointevent ("id", "ean", "injection_ean", "dso_id", "region", "voltage", "energy", "address", "zone", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "ean", "injection_ean", "dso_id", "region", "voltage", "energy", "address", "zone" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="a88fcd63918f1c7813a6a247549f8ad46f1c9e28",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_f4ef4",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_headpoint",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="headpoint",
            trigger=pgtrigger.compiler.Trigger(
                name="claim_agreements_on_insert",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="\n            PERFORM pg_advisory_xact_lock_shared(hashtextextended('agreements by EAN', 0));\n            EXECUTE $claim$\n                UPDATE registry_agreement a SET head_point_id = p.head FROM (SELECT unnest(ARRAY[ean, injection_ean]) AS ean, id AS head FROM changed) p\n                WHERE a.ean = p.ean AND a.ean <> '' AND a.head_point_id IS NULL AND true\n            $claim$;\n            RETURN NULL;\n        ",
                    hash="9b9105eff5c8bf8364b9811738322feb93ff5e3f",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_claim_agreements_on_insert_cd06b",
                    referencing="REFERENCING NEW TABLE AS changed ",
                    table="registry_headpoint",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="headpoint",
            trigger=pgtrigger.compiler.Trigger(
                name="claim_agreements_on_update",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="\n            PERFORM pg_advisory_xact_lock_shared(hashtextextended('agreements by EAN', 0));\n            EXECUTE $claim$\n                UPDATE registry_agreement a SET head_point_id = p.head FROM (SELECT unnest(ARRAY[ean, injection_ean]) AS ean, id AS head FROM changed) p\n                WHERE a.ean = p.ean AND a.ean <> '' AND a.head_point_id IS NULL AND true\n            $claim$;\n            RETURN NULL;\n        ",
                    hash="ce8e7c6c2bab15c7586b10a705f2f4f681d87332",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_claim_agreements_on_update_3fd13",
                    referencing="REFERENCING NEW TABLE AS changed ",
                    table="registry_headpoint",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="groupevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_gr_pgh_bat_206c43_idx"),
        ),
        migrations.AddIndex(
            model_name="groupevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_8eded07edb75"
            ),
        ),
        migrations.AddIndex(
            model_name="groupevent",
            index=models.Index(fields=["ean"], name="registry_gr_ean_2d66ea_idx"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="groupevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="062b8300569e019b1647e8f664d4bd2d7a7faebf",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_49a2c",
                    table="registry_groupevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="group",
            constraint=models.CheckConstraint(condition=models.Q(("period__isempty", False)), name="group_has_days"),
        ),
        migrations.AddConstraint(
            model_name="group",
            constraint=models.CheckConstraint(condition=models.Q(("ean__regex", "^([0-9]{18})$")), name="group_ean"),
        ),
        migrations.AddConstraint(
            model_name="group",
            constraint=models.CheckConstraint(
                condition=models.Q(("product__in", ["FCR", "aFRR", "mFRR", "CRM", "DAID", "SDR"])), name="group_product"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="group",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="4ecb77618a13948bd3f73be85a7555346a64806b",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_2e585",
                    table="registry_group",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="group",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "period", "ean", "name", "fsp_id", "product" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_groupevent ("id", "period", "ean", "name", "fsp_id", "product", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "ean", "name", "fsp_id", "product" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="9ddc85020224fa1352e0a11b4ded33a094fcde31",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_69aa2",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_group",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="group",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "period", "ean", "name", "fsp_id", "product" FROM new_rows EXCEPT SELECT "id", "period", "ean", "name", "fsp_id", "product" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_groupevent ("id", "period", "ean", "name", "fsp_id", "product", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "ean", "name", "fsp_id", "product" FROM new_rows EXCEPT SELECT "id", "period", "ean", "name", "fsp_id", "product" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="affd7b22b9a098de91f309b2b6d9a2d9bc60e4bb",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_78008",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_group",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="group",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "period", "ean", "name", "fsp_id", "product" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_groupevent ("id", "period", "ean", "name", "fsp_id", "product", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "ean", "name", "fsp_id", "product" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="f27e0fbd650a70c454266563be13e5b3bbdaea5e",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_14c72",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_group",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="bankguaranteeevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_ba_pgh_bat_e71078_idx"),
        ),
        migrations.AddIndex(
            model_name="bankguaranteeevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_f381cabbfc12"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="bankguaranteeevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="c52fc3c5876da0907aa47acb5b19f96eb39ae8ab",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_529a7",
                    table="registry_bankguaranteeevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="bankguarantee",
            constraint=django.contrib.postgres.constraints.ExclusionConstraint(
                deferrable=django.db.models.constraints.Deferrable["IMMEDIATE"],
                expressions=[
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
                name="one_guarantee_a_day",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="bankguarantee",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="5d497ac37bf9faa8d40e265c1a9d666a3418d96c",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_91b05",
                    table="registry_bankguarantee",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="bankguarantee",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "period", "fsp_id", "bank", "reference", "amount_eur", "valuation_eur_per_mwh" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_bankguaranteeevent ("id", "period", "fsp_id", "bank", "reference", "amount_eur", "valuation_eur_per_mwh", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "fsp_id", "bank", "reference", "amount_eur", "valuation_eur_per_mwh" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="a4a92f5e3885579d02e586af9596e54b1b089fdb",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_12cef",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_bankguarantee",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="bankguarantee",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "period", "fsp_id", "bank", "reference", "amount_eur", "valuation_eur_per_mwh" FROM new_rows EXCEPT SELECT "id", "period", "fsp_id", "bank", "reference", "amount_eur", "valuation_eur_per_mwh" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_bankguaranteeevent ("id", "period", "fsp_id", "bank", "reference", "amount_eur", "valuation_eur_per_mwh", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "fsp_id", "bank", "reference", "amount_eur", "valuation_eur_per_mwh" FROM new_rows EXCEPT SELECT "id", "period", "fsp_id", "bank", "reference", "amount_eur", "valuation_eur_per_mwh" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="d5429e13d2d858d0e37e443ad7974ca79eb8e774",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_fd233",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_bankguarantee",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="bankguarantee",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "period", "fsp_id", "bank", "reference", "amount_eur", "valuation_eur_per_mwh" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_bankguaranteeevent ("id", "period", "fsp_id", "bank", "reference", "amount_eur", "valuation_eur_per_mwh", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "fsp_id", "bank", "reference", "amount_eur", "valuation_eur_per_mwh" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="4767d9d5a4a575b39810fd3afc90cca9ffaf74dd",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_1aa88",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_bankguarantee",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="agreementevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_ag_pgh_bat_e34351_idx"),
        ),
        migrations.AddIndex(
            model_name="agreementevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_e8f796ef74e0"
            ),
        ),
        migrations.AddIndex(
            model_name="agreementevent",
            index=models.Index(fields=["ean"], name="registry_ag_ean_08832c_idx"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="agreementevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="81dca6d3ea64d857c3d56cb720bb669964e4730a",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_efaa7",
                    table="registry_agreementevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="agreement",
            index=models.Index(fields=["kind", "fsp"], name="agreement_by_kind"),
        ),
        migrations.AddIndex(
            model_name="agreement",
            index=models.Index(
                condition=models.Q(("turn", ""), _negated=True), fields=["due_on"], name="agreement_waiting"
            ),
        ),
        migrations.AddConstraint(
            model_name="agreement",
            constraint=models.CheckConstraint(
                condition=models.Q(("period__isempty", False)), name="agreement_has_days"
            ),
        ),
        migrations.AddConstraint(
            model_name="agreement",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("state__in", ["asked", "signing", "signed", "refused", "withdrawn", "contradicted", "cancelled"])
                ),
                name="agreement_state",
            ),
        ),
        migrations.AddConstraint(
            model_name="agreement",
            constraint=models.CheckConstraint(
                condition=models.Q(("ean__regex", "^([0-9]{18})?$")), name="agreement_ean"
            ),
        ),
        migrations.AddConstraint(
            model_name="agreement",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("dso__isnull", False), ("fsp__isnull", False), ("kind", "fsp-dso")),
                    models.Q(("frp__isnull", False), ("fsp__isnull", False), ("kind", "fsp-frp")),
                    models.Q(("brp_fsp__isnull", False), ("fsp__isnull", False), ("kind", "brp-designation")),
                    models.Q(("fsp__isnull", False), ("kind", "transfer-price"), ("supplier__isnull", False)),
                    models.Q(("fsp__isnull", False), ("kind", "licence")),
                    models.Q(
                        ("brp_fsp__isnull", False),
                        ("brp_source__isnull", False),
                        ("fsp__isnull", False),
                        ("kind", "opt-out"),
                        ("supplier__isnull", False),
                    ),
                    models.Q(("kind", "pass-through")),
                    models.Q(("fsp__isnull", False), ("kind", "mandate")),
                    models.Q(("kind", "tso-supplier"), ("supplier__isnull", False), ("tso__isnull", False)),
                    models.Q(("dso__isnull", False), ("fsp__isnull", False), ("kind", "cdso")),
                    _connector="OR",
                ),
                name="agreement_names_its_parties",
            ),
        ),
        migrations.AddConstraint(
            model_name="agreement",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("kind__in", ["pass-through", "mandate", "cdso"]), _negated=True),
                    models.Q(("ean", ""), _negated=True),
                    _connector="OR",
                ),
                name="agreement_names_its_point",
            ),
        ),
        migrations.AddConstraint(
            model_name="agreement",
            constraint=django.contrib.postgres.constraints.ExclusionConstraint(
                condition=models.Q(("kind", "brp-designation"), ("state", "signed")),
                deferrable=django.db.models.constraints.Deferrable["IMMEDIATE"],
                expressions=[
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
                name="one_brp_fsp_a_day",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="agreement",
            trigger=pgtrigger.compiler.Trigger(
                name="place_itself",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="\n        IF NEW.head_point_id IS NOT NULL AND NEW.ean = '' THEN\n            NEW.ean := (SELECT ean FROM registry_headpoint WHERE id = NEW.head_point_id);\n        ELSIF NEW.head_point_id IS NULL AND NEW.ean <> '' THEN\n            NEW.head_point_id := coalesce(\n                (SELECT id FROM registry_headpoint WHERE ean = NEW.ean),\n                (SELECT id FROM registry_headpoint WHERE injection_ean = NEW.ean AND injection_ean <> ''),\n                (SELECT head_point_id FROM registry_deliverypoint WHERE ean = NEW.ean AND NEW.kind <> 'pass-through')\n            );\n        ELSIF NEW.region = '' AND NEW.kind IN ('fsp-dso', 'licence') THEN\n            NEW.region := coalesce(\n                (SELECT nullif(region, '') FROM registry_party WHERE id = coalesce(NEW.dso_id, NEW.regulator_id)),\n                (SELECT region FROM registry_headpoint WHERE dso_id = NEW.dso_id LIMIT 1),\n                ''\n            );\n        END IF;\n        RETURN NEW;\n    ",
                    hash="01feb4a845b7d9e3799676ca315e57af37ba1527",
                    operation="INSERT",
                    pgid="pgtrigger_place_itself_e0320",
                    table="registry_agreement",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="agreement",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="3be3326e0b43f17d94eb1b6e60ffcef7b6ad5859",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_c656a",
                    table="registry_agreement",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="agreement",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "period", "kind", "state", "fsp_id", "dso_id", "frp_id", "tso_id", "supplier_id", "brp_fsp_id", "brp_source_id", "regulator_id", "ean", "head_point_id", "product", "region", "model_version", "realtime_baseline", "reference", "grid_user", "grid_user_email", "max_up_w", "max_down_w", "language", "started_by", "turn", "due_on", "breach", "breach_raised_by", "mend_by", "ended_by", "succeeded" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_agreementevent ("id", "period", "kind", "state", "fsp_id", "dso_id", "frp_id", "tso_id", "supplier_id", "brp_fsp_id", "brp_source_id", "regulator_id", "ean", "head_point_id", "product", "region", "model_version", "realtime_baseline", "reference", "grid_user", "grid_user_email", "max_up_w", "max_down_w", "language", "started_by", "turn", "due_on", "breach", "breach_raised_by", "mend_by", "ended_by", "succeeded", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "kind", "state", "fsp_id", "dso_id", "frp_id", "tso_id", "supplier_id", "brp_fsp_id", "brp_source_id", "regulator_id", "ean", "head_point_id", "product", "region", "model_version", "realtime_baseline", "reference", "grid_user", "grid_user_email", "max_up_w", "max_down_w", "language", "started_by", "turn", "due_on", "breach", "breach_raised_by", "mend_by", "ended_by", "succeeded" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="1b81c049a7db1fede1bc31f6184812f842fa0449",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_ca3e3",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_agreement",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="agreement",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "period", "kind", "state", "fsp_id", "dso_id", "frp_id", "tso_id", "supplier_id", "brp_fsp_id", "brp_source_id", "regulator_id", "ean", "head_point_id", "product", "region", "model_version", "realtime_baseline", "reference", "grid_user", "grid_user_email", "max_up_w", "max_down_w", "language", "started_by", "turn", "due_on", "breach", "breach_raised_by", "mend_by", "ended_by", "succeeded" FROM new_rows EXCEPT SELECT "id", "period", "kind", "state", "fsp_id", "dso_id", "frp_id", "tso_id", "supplier_id", "brp_fsp_id", "brp_source_id", "regulator_id", "ean", "head_point_id", "product", "region", "model_version", "realtime_baseline", "reference", "grid_user", "grid_user_email", "max_up_w", "max_down_w", "language", "started_by", "turn", "due_on", "breach", "breach_raised_by", "mend_by", "ended_by", "succeeded" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_agreementevent ("id", "period", "kind", "state", "fsp_id", "dso_id", "frp_id", "tso_id", "supplier_id", "brp_fsp_id", "brp_source_id", "regulator_id", "ean", "head_point_id", "product", "region", "model_version", "realtime_baseline", "reference", "grid_user", "grid_user_email", "max_up_w", "max_down_w", "language", "started_by", "turn", "due_on", "breach", "breach_raised_by", "mend_by", "ended_by", "succeeded", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "kind", "state", "fsp_id", "dso_id", "frp_id", "tso_id", "supplier_id", "brp_fsp_id", "brp_source_id", "regulator_id", "ean", "head_point_id", "product", "region", "model_version", "realtime_baseline", "reference", "grid_user", "grid_user_email", "max_up_w", "max_down_w", "language", "started_by", "turn", "due_on", "breach", "breach_raised_by", "mend_by", "ended_by", "succeeded" FROM new_rows EXCEPT SELECT "id", "period", "kind", "state", "fsp_id", "dso_id", "frp_id", "tso_id", "supplier_id", "brp_fsp_id", "brp_source_id", "regulator_id", "ean", "head_point_id", "product", "region", "model_version", "realtime_baseline", "reference", "grid_user", "grid_user_email", "max_up_w", "max_down_w", "language", "started_by", "turn", "due_on", "breach", "breach_raised_by", "mend_by", "ended_by", "succeeded" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="400a2134b378d89e6feb9549d2691f5e79d94b9f",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_a4f59",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_agreement",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="agreement",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "period", "kind", "state", "fsp_id", "dso_id", "frp_id", "tso_id", "supplier_id", "brp_fsp_id", "brp_source_id", "regulator_id", "ean", "head_point_id", "product", "region", "model_version", "realtime_baseline", "reference", "grid_user", "grid_user_email", "max_up_w", "max_down_w", "language", "started_by", "turn", "due_on", "breach", "breach_raised_by", "mend_by", "ended_by", "succeeded" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_agreementevent ("id", "period", "kind", "state", "fsp_id", "dso_id", "frp_id", "tso_id", "supplier_id", "brp_fsp_id", "brp_source_id", "regulator_id", "ean", "head_point_id", "product", "region", "model_version", "realtime_baseline", "reference", "grid_user", "grid_user_email", "max_up_w", "max_down_w", "language", "started_by", "turn", "due_on", "breach", "breach_raised_by", "mend_by", "ended_by", "succeeded", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "kind", "state", "fsp_id", "dso_id", "frp_id", "tso_id", "supplier_id", "brp_fsp_id", "brp_source_id", "regulator_id", "ean", "head_point_id", "product", "region", "model_version", "realtime_baseline", "reference", "grid_user", "grid_user_email", "max_up_w", "max_down_w", "language", "started_by", "turn", "due_on", "breach", "breach_raised_by", "mend_by", "ended_by", "succeeded" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="695b1be56931efa17c62017390f0bad919c7b4fa",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_c1ab3",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_agreement",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="partyevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_pa_pgh_bat_a088de_idx"),
        ),
        migrations.AddIndex(
            model_name="partyevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_545db3b59f53"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="partyevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="bc100f722b02573623596cf2691ae18dfa60f6d3",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_e769c",
                    table="registry_partyevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="service",
            constraint=models.CheckConstraint(condition=models.Q(("period__isempty", False)), name="service_has_days"),
        ),
        migrations.AddConstraint(
            model_name="service",
            constraint=models.CheckConstraint(
                condition=models.Q(("product__in", ["FCR", "aFRR", "mFRR", "CRM", "DAID", "SDR"])),
                name="service_product",
            ),
        ),
        migrations.AddConstraint(
            model_name="service",
            constraint=models.CheckConstraint(
                condition=models.Q(("direction__in", ["offtake", "injection", "combined"])), name="service_direction"
            ),
        ),
        migrations.AddConstraint(
            model_name="service",
            constraint=models.CheckConstraint(
                condition=models.Q(("baseline__in", ["", "BL01", "BL02"])), name="service_baseline"
            ),
        ),
        migrations.AddConstraint(
            model_name="service",
            constraint=models.CheckConstraint(
                condition=models.Q(("baseline", ""), ("product__in", ["mFRR", "DAID"]), _negated=True),
                name="service_baseline_chosen",
            ),
        ),
        migrations.AddConstraint(
            model_name="service",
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
                name="service_once_a_day",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="service",
            trigger=pgtrigger.compiler.Trigger(
                name="check_services_on_insert",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE found_conflict record;",
                    func="EXECUTE $sql$ SELECT FROM registry_headpoint WHERE id IN (SELECT p.head_point_id FROM changed JOIN registry_deliverypoint p ON p.id = delivery_point_id) ORDER BY id FOR NO KEY UPDATE $sql$; EXECUTE $sql$ WITH placed AS MATERIALIZED ( SELECT s.id, s.fsp_id, s.product, s.period, d.id AS point, h.id AS head, h.voltage, d.ean = h.ean AS on_head FROM registry_headpoint h JOIN registry_deliverypoint d ON d.head_point_id = h.id JOIN registry_service s ON s.delivery_point_id = d.id WHERE h.id IN (SELECT p.head_point_id FROM changed JOIN registry_deliverypoint p ON p.id = delivery_point_id) ) SELECT rule, service, other FROM ( SELECT a.id AS service, b.id AS other, CASE WHEN a.point = b.point AND a.fsp_id <> b.fsp_id THEN 'two_pools' WHEN a.point = b.point AND a.product = b.product THEN 'same_product' WHEN a.on_head = b.on_head THEN NULL WHEN a.fsp_id <> b.fsp_id THEN 'head_meter_shared' WHEN NOT coalesce(( SELECT range_agg(c.period) @> (a.period * b.period) FROM registry_metercombination c WHERE c.head_point_id = a.head AND c.fsp_id = a.fsp_id ), false) THEN 'head_and_submeter' END AS rule FROM placed a JOIN placed b ON a.head = b.head AND a.id > b.id AND a.period && b.period ) pairs WHERE rule IS NOT NULL UNION ALL SELECT 'lv_submeter', id, NULL FROM placed WHERE voltage = 'LV' AND NOT on_head $sql$ INTO found_conflict; IF found_conflict.rule IS NOT NULL THEN RAISE EXCEPTION USING ERRCODE = 'exclusion_violation', CONSTRAINT = found_conflict.rule, MESSAGE = 'service ' || found_conflict.service || ' breaks the rule ' || found_conflict.rule; END IF; RETURN NULL;",
                    hash="07ba0f7bb9a1fa2297bbfef2ee4dc9e35b7ef33a",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_check_services_on_insert_89878",
                    referencing="REFERENCING NEW TABLE AS changed ",
                    table="registry_service",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="service",
            trigger=pgtrigger.compiler.Trigger(
                name="check_services_on_update",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE found_conflict record;",
                    func="EXECUTE $sql$ SELECT FROM registry_headpoint WHERE id IN (SELECT p.head_point_id FROM changed JOIN registry_deliverypoint p ON p.id = delivery_point_id) ORDER BY id FOR NO KEY UPDATE $sql$; EXECUTE $sql$ WITH placed AS MATERIALIZED ( SELECT s.id, s.fsp_id, s.product, s.period, d.id AS point, h.id AS head, h.voltage, d.ean = h.ean AS on_head FROM registry_headpoint h JOIN registry_deliverypoint d ON d.head_point_id = h.id JOIN registry_service s ON s.delivery_point_id = d.id WHERE h.id IN (SELECT p.head_point_id FROM changed JOIN registry_deliverypoint p ON p.id = delivery_point_id) ) SELECT rule, service, other FROM ( SELECT a.id AS service, b.id AS other, CASE WHEN a.point = b.point AND a.fsp_id <> b.fsp_id THEN 'two_pools' WHEN a.point = b.point AND a.product = b.product THEN 'same_product' WHEN a.on_head = b.on_head THEN NULL WHEN a.fsp_id <> b.fsp_id THEN 'head_meter_shared' WHEN NOT coalesce(( SELECT range_agg(c.period) @> (a.period * b.period) FROM registry_metercombination c WHERE c.head_point_id = a.head AND c.fsp_id = a.fsp_id ), false) THEN 'head_and_submeter' END AS rule FROM placed a JOIN placed b ON a.head = b.head AND a.id > b.id AND a.period && b.period ) pairs WHERE rule IS NOT NULL UNION ALL SELECT 'lv_submeter', id, NULL FROM placed WHERE voltage = 'LV' AND NOT on_head $sql$ INTO found_conflict; IF found_conflict.rule IS NOT NULL THEN RAISE EXCEPTION USING ERRCODE = 'exclusion_violation', CONSTRAINT = found_conflict.rule, MESSAGE = 'service ' || found_conflict.service || ' breaks the rule ' || found_conflict.rule; END IF; RETURN NULL;",
                    hash="32b1c494bd46038d9829f4547c1a423f23723b0d",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_check_services_on_update_91798",
                    referencing="REFERENCING NEW TABLE AS changed ",
                    table="registry_service",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="service",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="ec1afd4b65e5b0e418c499fffbe1fd2f28a8c006",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_2c165",
                    table="registry_service",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="service",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "period", "delivery_point_id", "fsp_id", "product", "direction", "max_up_w", "max_down_w", "qualified_up_w", "qualified_down_w", "baseline", "monday_category" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_serviceevent ("id", "period", "delivery_point_id", "fsp_id", "product", "direction", "max_up_w", "max_down_w", "qualified_up_w", "qualified_down_w", "baseline", "monday_category", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "delivery_point_id", "fsp_id", "product", "direction", "max_up_w", "max_down_w", "qualified_up_w", "qualified_down_w", "baseline", "monday_category" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="79ca54ed994684a3e174912f670e9b223acaa8e6",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_b8e76",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_service",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="service",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "period", "delivery_point_id", "fsp_id", "product", "direction", "max_up_w", "max_down_w", "qualified_up_w", "qualified_down_w", "baseline", "monday_category" FROM new_rows EXCEPT SELECT "id", "period", "delivery_point_id", "fsp_id", "product", "direction", "max_up_w", "max_down_w", "qualified_up_w", "qualified_down_w", "baseline", "monday_category" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_serviceevent ("id", "period", "delivery_point_id", "fsp_id", "product", "direction", "max_up_w", "max_down_w", "qualified_up_w", "qualified_down_w", "baseline", "monday_category", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "delivery_point_id", "fsp_id", "product", "direction", "max_up_w", "max_down_w", "qualified_up_w", "qualified_down_w", "baseline", "monday_category" FROM new_rows EXCEPT SELECT "id", "period", "delivery_point_id", "fsp_id", "product", "direction", "max_up_w", "max_down_w", "qualified_up_w", "qualified_down_w", "baseline", "monday_category" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="ca728dea0630e70efef2dbe14ef7fb162ee6df29",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_1c39d",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_service",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="service",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "period", "delivery_point_id", "fsp_id", "product", "direction", "max_up_w", "max_down_w", "qualified_up_w", "qualified_down_w", "baseline", "monday_category" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_serviceevent ("id", "period", "delivery_point_id", "fsp_id", "product", "direction", "max_up_w", "max_down_w", "qualified_up_w", "qualified_down_w", "baseline", "monday_category", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "delivery_point_id", "fsp_id", "product", "direction", "max_up_w", "max_down_w", "qualified_up_w", "qualified_down_w", "baseline", "monday_category" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="b15a46744755e6905abb6e9f58711369bf124913",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_48044",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_service",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="assignmentevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_as_pgh_bat_54ae19_idx"),
        ),
        migrations.AddIndex(
            model_name="assignmentevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_386e3b28de2c"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="assignmentevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="753ffca93ea5ecb53e1bb0b9c72ca69e6e25459a",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_248dc",
                    table="registry_assignmentevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="assignment",
            constraint=models.CheckConstraint(
                condition=models.Q(("period__isempty", False)), name="assignment_has_days"
            ),
        ),
        migrations.AddConstraint(
            model_name="assignment",
            constraint=django.contrib.postgres.constraints.ExclusionConstraint(
                deferrable=django.db.models.constraints.Deferrable["IMMEDIATE"],
                expressions=[
                    (
                        models.Func(
                            models.F("service"),
                            models.F("service"),
                            models.Value("[]"),
                            function="int8range",
                            output_field=django.contrib.postgres.fields.ranges.BigIntegerRangeField(),
                        ),
                        "&&",
                    ),
                    ("period", "&&"),
                ],
                name="assignment_once_a_day",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="assignment",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="d0f8deb8979582c015dd1557b48d45c2a0ebe419",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_fca72",
                    table="registry_assignment",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="assignment",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "period", "service_id", "group_id" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_assignmentevent ("id", "period", "service_id", "group_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "service_id", "group_id" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="4a5b6f07f36af76a97eb27397b2a035bb20b541f",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_b1458",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_assignment",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="assignment",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "period", "service_id", "group_id" FROM new_rows EXCEPT SELECT "id", "period", "service_id", "group_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_assignmentevent ("id", "period", "service_id", "group_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "service_id", "group_id" FROM new_rows EXCEPT SELECT "id", "period", "service_id", "group_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="275543e4701d63e40598ce86c879db8689abc4e5",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_4a5b1",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_assignment",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="assignment",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "period", "service_id", "group_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_assignmentevent ("id", "period", "service_id", "group_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "service_id", "group_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="b05509a4d169fd68f4893e4bb2c0109eaa286668",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_10ff6",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_assignment",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="serviceevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_se_pgh_bat_8c61da_idx"),
        ),
        migrations.AddIndex(
            model_name="serviceevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_62ea241dcfcc"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="serviceevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="233cd3553e02845f9169c45b64b41ec4a554e2e9",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_6ff1b",
                    table="registry_serviceevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="signature",
            constraint=models.UniqueConstraint(fields=("text", "seat"), name="signature_once"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="signature",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="10ca279ffb31f487102d9fd79ab8f3158d745b0f",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_9667c",
                    table="registry_signature",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="signature",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="ea7ea5206cc561848706831e8a845701c54cd364",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_9a967",
                    table="registry_signature",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="signature",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "agreement_id", "text_id", "fingerprint", "seat", "party_id", "signer", "on_behalf_of", "scan_id", "signed_at" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_signatureevent ("id", "agreement_id", "text_id", "fingerprint", "seat", "party_id", "signer", "on_behalf_of", "scan_id", "signed_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "agreement_id", "text_id", "fingerprint", "seat", "party_id", "signer", "on_behalf_of", "scan_id", "signed_at" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="0ba974437d103f1a9be4ace2295e6eac4df17b22",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_f5555",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_signature",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="signature",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "agreement_id", "text_id", "fingerprint", "seat", "party_id", "signer", "on_behalf_of", "scan_id", "signed_at" FROM new_rows EXCEPT SELECT "id", "agreement_id", "text_id", "fingerprint", "seat", "party_id", "signer", "on_behalf_of", "scan_id", "signed_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_signatureevent ("id", "agreement_id", "text_id", "fingerprint", "seat", "party_id", "signer", "on_behalf_of", "scan_id", "signed_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "agreement_id", "text_id", "fingerprint", "seat", "party_id", "signer", "on_behalf_of", "scan_id", "signed_at" FROM new_rows EXCEPT SELECT "id", "agreement_id", "text_id", "fingerprint", "seat", "party_id", "signer", "on_behalf_of", "scan_id", "signed_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="92a5bfc45d3848564397a777b9bf770127236eae",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_6f5bb",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_signature",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="signature",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "agreement_id", "text_id", "fingerprint", "seat", "party_id", "signer", "on_behalf_of", "scan_id", "signed_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_signatureevent ("id", "agreement_id", "text_id", "fingerprint", "seat", "party_id", "signer", "on_behalf_of", "scan_id", "signed_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "agreement_id", "text_id", "fingerprint", "seat", "party_id", "signer", "on_behalf_of", "scan_id", "signed_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="54bd1e319a9ba7335b4193a4ecc5ca3a1cdc5963",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_cf173",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_signature",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="signatureevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_si_pgh_bat_8f068c_idx"),
        ),
        migrations.AddIndex(
            model_name="signatureevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_863ed5a831ac"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="signatureevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="ed5433f99bda5798b863b9fa49b1d32769da39e3",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_4e14d",
                    table="registry_signatureevent",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="statement",
            trigger=pgtrigger.compiler.Trigger(
                name="never_changes",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="0db67e47c69c9885c6a8b99e2b5f65329ce81db4",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_never_changes_6128c",
                    table="registry_statement",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="statement",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="198fd929991fa4e72ad27a5f48f7bb55bddcc49f",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_8074b",
                    table="registry_statement",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="statement",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "agreement_id", "seat", "reason", "given_at" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_statementevent ("id", "agreement_id", "seat", "reason", "given_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "agreement_id", "seat", "reason", "given_at" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="26597b5ccf65d7595697100d79bfc09737c03c85",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_58cfa",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_statement",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="statement",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "agreement_id", "seat", "reason", "given_at" FROM new_rows EXCEPT SELECT "id", "agreement_id", "seat", "reason", "given_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_statementevent ("id", "agreement_id", "seat", "reason", "given_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "agreement_id", "seat", "reason", "given_at" FROM new_rows EXCEPT SELECT "id", "agreement_id", "seat", "reason", "given_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="cfa902e1d7aa64c6bd6527634b8a204181cced87",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_43efb",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_statement",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="statement",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "agreement_id", "seat", "reason", "given_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_statementevent ("id", "agreement_id", "seat", "reason", "given_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "agreement_id", "seat", "reason", "given_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="b54f1a5fa77391fc7f73a13206609f3a67ac8209",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_29d9d",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_statement",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="statementevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_st_pgh_bat_5761f3_idx"),
        ),
        migrations.AddIndex(
            model_name="statementevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_8f6a21701f43"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="statementevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="da206648d2e253fd3b0e249bba016f2e12b48e7e",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_dc351",
                    table="registry_statementevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="supplycontract",
            constraint=models.CheckConstraint(condition=models.Q(("period__isempty", False)), name="supply_has_days"),
        ),
        migrations.AddConstraint(
            model_name="supplycontract",
            constraint=models.CheckConstraint(
                condition=models.Q(("direction__in", ["offtake", "injection", "both"])), name="supply_direction"
            ),
        ),
        migrations.AddConstraint(
            model_name="supplycontract",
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
                            models.Case(models.When(direction="injection", then=1), default=0),
                            models.Case(models.When(direction="offtake", then=0), default=1),
                            models.Value("[]"),
                            function="int8range",
                            output_field=django.contrib.postgres.fields.ranges.BigIntegerRangeField(),
                        ),
                        "&&",
                    ),
                    ("period", "&&"),
                ],
                name="supply_once_a_day",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="supplycontract",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="613a51d0edce865a8115a3a980304c54a4a8ef56",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_71f5f",
                    table="registry_supplycontract",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="supplycontract",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "period", "head_point_id", "direction", "supplier_id", "brp_id" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_supplycontractevent ("id", "period", "head_point_id", "direction", "supplier_id", "brp_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "head_point_id", "direction", "supplier_id", "brp_id" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="5b69deeb88c0bcc0e9739b57bb5938dbec86ed19",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_527f7",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_supplycontract",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="supplycontract",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "period", "head_point_id", "direction", "supplier_id", "brp_id" FROM new_rows EXCEPT SELECT "id", "period", "head_point_id", "direction", "supplier_id", "brp_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_supplycontractevent ("id", "period", "head_point_id", "direction", "supplier_id", "brp_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "head_point_id", "direction", "supplier_id", "brp_id" FROM new_rows EXCEPT SELECT "id", "period", "head_point_id", "direction", "supplier_id", "brp_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="7e98deb4983c66354f3d2d0863378e84a3bd9192",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_a9226",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_supplycontract",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="supplycontract",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "period", "head_point_id", "direction", "supplier_id", "brp_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_supplycontractevent ("id", "period", "head_point_id", "direction", "supplier_id", "brp_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "head_point_id", "direction", "supplier_id", "brp_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="334f90c4688b283ebde81cd01b127ee1b1da98f2",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_e98df",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_supplycontract",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="supplycontractevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_su_pgh_bat_f23b8f_idx"),
        ),
        migrations.AddIndex(
            model_name="supplycontractevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_323af2522916"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="supplycontractevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="2b1cb1e7f09383dc033d93d482c30df6af39b5f7",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_80395",
                    table="registry_supplycontractevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="suspension",
            constraint=django.contrib.postgres.constraints.ExclusionConstraint(
                deferrable=django.db.models.constraints.Deferrable["IMMEDIATE"],
                expressions=[
                    (
                        models.Func(
                            models.F("agreement"),
                            models.F("agreement"),
                            models.Value("[]"),
                            function="int8range",
                            output_field=django.contrib.postgres.fields.ranges.BigIntegerRangeField(),
                        ),
                        "&&",
                    ),
                    ("period", "&&"),
                ],
                name="suspension_once_a_day",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="suspension",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="4edb125fd3e3b6ac9e1f7ddf0742a9d23c2176b0",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_069d7",
                    table="registry_suspension",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="suspension",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "period", "agreement_id" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_suspensionevent ("id", "period", "agreement_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "agreement_id" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="4e8872968f229623956775fb6e3d72072ea7900c",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_6fa97",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_suspension",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="suspension",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "period", "agreement_id" FROM new_rows EXCEPT SELECT "id", "period", "agreement_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_suspensionevent ("id", "period", "agreement_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "agreement_id" FROM new_rows EXCEPT SELECT "id", "period", "agreement_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="9af6824be747e8dad9492d6ed3a7ff2562b6ba56",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_08d2f",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_suspension",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="suspension",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "period", "agreement_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_suspensionevent ("id", "period", "agreement_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "period", "agreement_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="cb5086a90d7590ac47d204d1ab7f5d692b46a638",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_e16de",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_suspension",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="suspensionevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_su_pgh_bat_0477c9_idx"),
        ),
        migrations.AddIndex(
            model_name="suspensionevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_943a22915c8d"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="suspensionevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="a4ea6ae5118d6585bdbc58d26ea8d981d79b59fd",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_d6459",
                    table="registry_suspensionevent",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="token",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="32223f45c90f6a448e62790b343604c4889d51bf",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_d0d01",
                    table="registry_token",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="token",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "party_id", "role", "level", "name", "created_by_id", "parent_id", "created_at", "expires_at", "revoked_at" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_tokenevent ("id", "party_id", "role", "level", "name", "created_by_id", "parent_id", "created_at", "expires_at", "revoked_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "party_id", "role", "level", "name", "created_by_id", "parent_id", "created_at", "expires_at", "revoked_at" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="9df81b395a53a621d066d84fb447d45555a19783",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_6b907",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_token",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="token",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "party_id", "role", "level", "name", "created_by_id", "parent_id", "created_at", "expires_at", "revoked_at" FROM new_rows EXCEPT SELECT "id", "party_id", "role", "level", "name", "created_by_id", "parent_id", "created_at", "expires_at", "revoked_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_tokenevent ("id", "party_id", "role", "level", "name", "created_by_id", "parent_id", "created_at", "expires_at", "revoked_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "party_id", "role", "level", "name", "created_by_id", "parent_id", "created_at", "expires_at", "revoked_at" FROM new_rows EXCEPT SELECT "id", "party_id", "role", "level", "name", "created_by_id", "parent_id", "created_at", "expires_at", "revoked_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="7b3cb9e7368f761b94cc205189ccf92f466b7203",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_e90d5",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_token",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="token",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "party_id", "role", "level", "name", "created_by_id", "parent_id", "created_at", "expires_at", "revoked_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_tokenevent ("id", "party_id", "role", "level", "name", "created_by_id", "parent_id", "created_at", "expires_at", "revoked_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "party_id", "role", "level", "name", "created_by_id", "parent_id", "created_at", "expires_at", "revoked_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="6f50a45fed7b3eab2f90cd26cdf67730f921414d",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_d2a64",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_token",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="tokenevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_to_pgh_bat_b9f029_idx"),
        ),
        migrations.AddIndex(
            model_name="tokenevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_a72de6969d6a"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="tokenevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="7d2f462135290a144a2a35bade31ccd4fe74dbd6",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_229a2",
                    table="registry_tokenevent",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="transferprice",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="a0d47d5f98550d89b8277f7c0b8a293413321001",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_0a509",
                    table="registry_transferprice",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="transferprice",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "agreement_id", "eur_per_mwh" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_transferpriceevent ("id", "agreement_id", "eur_per_mwh", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "agreement_id", "eur_per_mwh" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="462ff13364b8a80b7dddd3653e3592f7f7de0589",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_caf2b",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="registry_transferprice",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="transferprice",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "agreement_id", "eur_per_mwh" FROM new_rows EXCEPT SELECT "id", "agreement_id", "eur_per_mwh" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_transferpriceevent ("id", "agreement_id", "eur_per_mwh", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "agreement_id", "eur_per_mwh" FROM new_rows EXCEPT SELECT "id", "agreement_id", "eur_per_mwh" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="5d70cda6064b17c1231441d5d0ab4afa62462c84",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_d2ce4",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="registry_transferprice",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="transferprice",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "agreement_id", "eur_per_mwh" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO registry_transferpriceevent ("id", "agreement_id", "eur_per_mwh", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "agreement_id", "eur_per_mwh" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="0c65e5146c1801ee6b75d224d9777bb7e7548145",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_cfe3d",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="registry_transferprice",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="transferpriceevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_tr_pgh_bat_f39c45_idx"),
        ),
        migrations.AddIndex(
            model_name="transferpriceevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_2e6d6a0256e9"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="transferpriceevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="9e286fc2e2dc8113692eacbb6783cc659a7fb414",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_865f6",
                    table="registry_transferpriceevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="upload",
            index=models.Index(condition=models.Q(("closed_at", None)), fields=["sent_at"], name="upload_open"),
        ),
        migrations.AddIndex(
            model_name="userevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="registry_us_pgh_bat_9e9b01_idx"),
        ),
        migrations.AddIndex(
            model_name="userevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_dffcd8bcabbb"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="userevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="e1dcdb00ae9354a8780ae6becd87de7395fdadf7",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_1a737",
                    table="registry_userevent",
                    when="BEFORE",
                ),
            ),
        ),
    ]
