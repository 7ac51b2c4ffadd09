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
        ("registry", "0005_upload_assumptions"),
        ("settlement", "0005_four_second_data"),
    ]

    operations = [
        migrations.CreateModel(
            name="Auction",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("day", models.DateField(unique=True, verbose_name="day")),
                ("afrr_up_mw", models.PositiveIntegerField(verbose_name="minimum of aFRR up, MW")),
                ("total_up_mw", models.PositiveIntegerField(verbose_name="total up, MW")),
                ("afrr_down_mw", models.PositiveIntegerField(verbose_name="minimum of aFRR down, MW")),
                ("total_down_mw", models.PositiveIntegerField(verbose_name="total down, MW")),
                ("held_at", models.DateTimeField(blank=True, null=True, verbose_name="held")),
            ],
            options={
                "verbose_name": "capacity auction",
                "verbose_name_plural": "capacity auctions",
            },
        ),
        migrations.CreateModel(
            name="AuctionEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("day", models.DateField(verbose_name="day")),
                ("afrr_up_mw", models.PositiveIntegerField(verbose_name="minimum of aFRR up, MW")),
                ("total_up_mw", models.PositiveIntegerField(verbose_name="total up, MW")),
                ("afrr_down_mw", models.PositiveIntegerField(verbose_name="minimum of aFRR down, MW")),
                ("total_down_mw", models.PositiveIntegerField(verbose_name="total down, MW")),
                ("held_at", models.DateTimeField(blank=True, null=True, verbose_name="held")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Bar",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("first_day", models.DateField(verbose_name="first day")),
                ("last_day", models.DateField(verbose_name="last day")),
                ("may_end_contract", models.BooleanField(verbose_name="the FRP may end the contract")),
            ],
            options={
                "verbose_name": "bar from the ladder",
                "verbose_name_plural": "bars from the ladder",
            },
        ),
        migrations.CreateModel(
            name="BarEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("first_day", models.DateField(verbose_name="first day")),
                ("last_day", models.DateField(verbose_name="last day")),
                ("may_end_contract", models.BooleanField(verbose_name="the FRP may end the contract")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Bid",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("reference", models.CharField(max_length=60, verbose_name="bid")),
                (
                    "direction",
                    models.CharField(choices=[("up", "Up"), ("down", "Down")], max_length=4, verbose_name="direction"),
                ),
                ("volume_w", models.BigIntegerField(verbose_name="volume")),
                ("first_quarter", models.IntegerField(db_index=True)),
                ("stop_quarter", models.IntegerField(db_index=True)),
                (
                    "prices",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.DecimalField(decimal_places=2, max_digits=9, verbose_name=""),
                        size=None,
                        verbose_name="prices",
                    ),
                ),
                ("longest", models.SmallIntegerField(verbose_name="longest duration")),
                (
                    "points",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(max_length=18), size=None, verbose_name="points and groups"
                    ),
                ),
            ],
            options={
                "verbose_name": "bid",
                "verbose_name_plural": "bids",
            },
        ),
        migrations.CreateModel(
            name="BidEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("reference", models.CharField(max_length=60, verbose_name="bid")),
                (
                    "direction",
                    models.CharField(choices=[("up", "Up"), ("down", "Down")], max_length=4, verbose_name="direction"),
                ),
                ("volume_w", models.BigIntegerField(verbose_name="volume")),
                ("first_quarter", models.IntegerField()),
                ("stop_quarter", models.IntegerField()),
                (
                    "prices",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.DecimalField(decimal_places=2, max_digits=9, verbose_name=""),
                        size=None,
                        verbose_name="prices",
                    ),
                ),
                ("longest", models.SmallIntegerField(verbose_name="longest duration")),
                (
                    "points",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(max_length=18), size=None, verbose_name="points and groups"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="BrpContract",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("first_day", models.DateField(verbose_name="first day")),
                ("last_day", models.DateField(blank=True, null=True, verbose_name="last day")),
                ("is_ccp", models.BooleanField(verbose_name="exchange (CCP)")),
                ("day_ahead_percent", models.PositiveSmallIntegerField(verbose_name="day-ahead imbalance allowed, %")),
                ("signed_at", models.DateTimeField(blank=True, null=True, verbose_name="signed")),
                ("position_w", models.BigIntegerField(verbose_name="position of the guarantee")),
                ("guarantee_cents", models.BigIntegerField(verbose_name="guarantee")),
                ("guaranteed_on", models.DateField(verbose_name="guarantee recorded")),
                ("raise_by", models.DateField(blank=True, null=True, verbose_name="guarantee to be raised by")),
                ("barred_until", models.DateField(blank=True, null=True, verbose_name="no intraday trades up to")),
            ],
            options={
                "verbose_name": "BRP contract",
                "verbose_name_plural": "BRP contracts",
            },
        ),
        migrations.CreateModel(
            name="BrpContractEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("first_day", models.DateField(verbose_name="first day")),
                ("last_day", models.DateField(blank=True, null=True, verbose_name="last day")),
                ("is_ccp", models.BooleanField(verbose_name="exchange (CCP)")),
                ("day_ahead_percent", models.PositiveSmallIntegerField(verbose_name="day-ahead imbalance allowed, %")),
                ("signed_at", models.DateTimeField(blank=True, null=True, verbose_name="signed")),
                ("position_w", models.BigIntegerField(verbose_name="position of the guarantee")),
                ("guarantee_cents", models.BigIntegerField(verbose_name="guarantee")),
                ("guaranteed_on", models.DateField(verbose_name="guarantee recorded")),
                ("raise_by", models.DateField(blank=True, null=True, verbose_name="guarantee to be raised by")),
                ("barred_until", models.DateField(blank=True, null=True, verbose_name="no intraday trades up to")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Call",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("first_quarter", models.IntegerField(db_index=True)),
                ("stop_quarter", models.IntegerField()),
                ("acknowledged_at", models.DateTimeField(blank=True, null=True, verbose_name="acknowledged")),
                ("breach", models.BooleanField(null=True, verbose_name="outside the limits")),
            ],
            options={
                "verbose_name": "activated bid",
                "verbose_name_plural": "activated bids",
            },
        ),
        migrations.CreateModel(
            name="CallEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("first_quarter", models.IntegerField()),
                ("stop_quarter", models.IntegerField()),
                ("acknowledged_at", models.DateTimeField(blank=True, null=True, verbose_name="acknowledged")),
                ("breach", models.BooleanField(null=True, verbose_name="outside the limits")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="CapacityBid",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("reference", models.CharField(max_length=60, verbose_name="bid")),
                (
                    "product",
                    models.CharField(
                        choices=[("aFRR", "aFRR"), ("mFRR", "mFRR")], max_length=4, verbose_name="product"
                    ),
                ),
                (
                    "direction",
                    models.CharField(choices=[("up", "Up"), ("down", "Down")], max_length=4, verbose_name="direction"),
                ),
                ("mw", models.PositiveIntegerField(verbose_name="MW")),
                ("price", models.DecimalField(decimal_places=2, max_digits=9, verbose_name="price")),
                ("awarded", models.BooleanField(null=True, verbose_name="awarded")),
            ],
            options={
                "verbose_name": "capacity bid",
            },
        ),
        migrations.CreateModel(
            name="CapacityBidEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("reference", models.CharField(max_length=60, verbose_name="bid")),
                (
                    "product",
                    models.CharField(
                        choices=[("aFRR", "aFRR"), ("mFRR", "mFRR")], max_length=4, verbose_name="product"
                    ),
                ),
                (
                    "direction",
                    models.CharField(choices=[("up", "Up"), ("down", "Down")], max_length=4, verbose_name="direction"),
                ),
                ("mw", models.PositiveIntegerField(verbose_name="MW")),
                ("price", models.DecimalField(decimal_places=2, max_digits=9, verbose_name="price")),
                ("awarded", models.BooleanField(null=True, verbose_name="awarded")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Confirmation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("day", models.DateField(verbose_name="day")),
                ("number", models.PositiveSmallIntegerField(verbose_name="version")),
                ("lines", models.JSONField()),
                ("per_brp", models.JSONField()),
                ("energy_cents", models.BigIntegerField(verbose_name="for energy")),
                ("capacity_cents", models.BigIntegerField(verbose_name="for capacity")),
            ],
            options={
                "verbose_name": "confirmation",
                "verbose_name_plural": "confirmations",
            },
        ),
        migrations.CreateModel(
            name="ConfirmationEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("day", models.DateField(verbose_name="day")),
                ("number", models.PositiveSmallIntegerField(verbose_name="version")),
                ("energy_cents", models.BigIntegerField(verbose_name="for energy")),
                ("capacity_cents", models.BigIntegerField(verbose_name="for capacity")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="CongestionZone",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("day", models.DateField(verbose_name="day")),
                ("name", models.CharField(max_length=100, verbose_name="name")),
                (
                    "head_points",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(max_length=18), size=None, verbose_name="head points"
                    ),
                ),
            ],
            options={
                "verbose_name": "congestion zone",
                "verbose_name_plural": "congestion zones",
            },
        ),
        migrations.CreateModel(
            name="CongestionZoneEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("day", models.DateField(verbose_name="day")),
                ("name", models.CharField(max_length=100, verbose_name="name")),
                (
                    "head_points",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(max_length=18), size=None, verbose_name="head points"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="DispatchState",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("incident_w", models.BigIntegerField(default=100000000)),
                ("step", models.IntegerField(default=0)),
                ("state", models.JSONField(default=dict)),
            ],
        ),
        migrations.CreateModel(
            name="DutchQualification",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("first_day", models.DateField(verbose_name="first day")),
                ("last_day", models.DateField(verbose_name="last day")),
                ("contracted", models.BooleanField(verbose_name="for contracted bids too")),
            ],
            options={
                "verbose_name": "prequalification",
                "verbose_name_plural": "prequalifications",
            },
        ),
        migrations.CreateModel(
            name="DutchQualificationEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("first_day", models.DateField(verbose_name="first day")),
                ("last_day", models.DateField(verbose_name="last day")),
                ("contracted", models.BooleanField(verbose_name="for contracted bids too")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="DutchQuarter",
            fields=[
                ("quarter", models.IntegerField(primary_key=True, serialize=False)),
                (
                    "imbalance_w",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.BigIntegerField(null=True), default=list, size=None
                    ),
                ),
                ("day_ahead", models.DecimalField(decimal_places=2, max_digits=9, null=True, verbose_name="")),
                ("mfrr_up", models.DecimalField(decimal_places=2, max_digits=9, null=True, verbose_name="")),
                ("mfrr_down", models.DecimalField(decimal_places=2, max_digits=9, null=True, verbose_name="")),
                ("bids_up", models.DecimalField(decimal_places=2, max_digits=9, null=True, verbose_name="")),
                ("bids_down", models.DecimalField(decimal_places=2, max_digits=9, null=True, verbose_name="")),
            ],
        ),
        migrations.CreateModel(
            name="EnergyBid",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("quarter", models.IntegerField(db_index=True)),
                ("reference", models.CharField(max_length=60, verbose_name="bid")),
                (
                    "direction",
                    models.CharField(choices=[("up", "Up"), ("down", "Down")], max_length=4, verbose_name="direction"),
                ),
                ("mw", models.PositiveSmallIntegerField(verbose_name="MW")),
                ("price", models.DecimalField(decimal_places=2, max_digits=9, verbose_name="price")),
                ("ramp", models.PositiveSmallIntegerField(verbose_name="ramp, % a minute")),
                ("object_name", models.CharField(blank=True, max_length=60, verbose_name="object")),
                ("on_behalf", models.BooleanField(default=False, verbose_name="made by the TSO")),
            ],
            options={
                "verbose_name": "energy bid",
                "verbose_name_plural": "energy bids",
            },
        ),
        migrations.CreateModel(
            name="EnergyBidEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("quarter", models.IntegerField()),
                ("reference", models.CharField(max_length=60, verbose_name="bid")),
                (
                    "direction",
                    models.CharField(choices=[("up", "Up"), ("down", "Down")], max_length=4, verbose_name="direction"),
                ),
                ("mw", models.PositiveSmallIntegerField(verbose_name="MW")),
                ("price", models.DecimalField(decimal_places=2, max_digits=9, verbose_name="price")),
                ("ramp", models.PositiveSmallIntegerField(verbose_name="ramp, % a minute")),
                ("object_name", models.CharField(blank=True, max_length=60, verbose_name="object")),
                ("on_behalf", models.BooleanField(default=False, verbose_name="made by the TSO")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Excess",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("day", models.DateField(verbose_name="day")),
                ("imbalance_w", models.BigIntegerField(verbose_name="largest day-ahead imbalance")),
                ("limit_w", models.BigIntegerField(verbose_name="limit")),
            ],
            options={
                "verbose_name": "day over the day-ahead limit",
            },
        ),
        migrations.CreateModel(
            name="ExcessEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("day", models.DateField(verbose_name="day")),
                ("imbalance_w", models.BigIntegerField(verbose_name="largest day-ahead imbalance")),
                ("limit_w", models.BigIntegerField(verbose_name="limit")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="ImbalanceStatement",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "span",
                    models.CharField(
                        choices=[
                            ("month", "Monthly statement"),
                            ("quarter", "Quarterly settlement"),
                            ("year", "Final statement"),
                        ],
                        max_length=7,
                        verbose_name="kind",
                    ),
                ),
                ("first_day", models.DateField(verbose_name="first day")),
                ("last_day", models.DateField(verbose_name="last day")),
                ("members", django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), size=None)),
                ("imbalance_cents", models.BigIntegerField(verbose_name="for imbalance")),
                ("mismatch_cents", models.BigIntegerField(verbose_name="for mismatched trades")),
                ("earlier_cents", models.BigIntegerField(verbose_name="billed before")),
                ("amount_cents", models.BigIntegerField(verbose_name="to be paid by the BRP")),
                ("unstated", models.PositiveIntegerField(verbose_name="allocation values missing")),
                ("sent_on", models.DateField(verbose_name="sent")),
                ("due_on", models.DateField(verbose_name="payment due")),
                ("paid_on", models.DateField(blank=True, null=True, verbose_name="paid")),
                ("provisional", models.BooleanField(verbose_name="provisional")),
                ("data", models.BinaryField()),
            ],
            options={
                "verbose_name": "imbalance statement",
                "verbose_name_plural": "imbalance statements",
            },
        ),
        migrations.CreateModel(
            name="ImbalanceStatementEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                (
                    "span",
                    models.CharField(
                        choices=[
                            ("month", "Monthly statement"),
                            ("quarter", "Quarterly settlement"),
                            ("year", "Final statement"),
                        ],
                        max_length=7,
                        verbose_name="kind",
                    ),
                ),
                ("first_day", models.DateField(verbose_name="first day")),
                ("last_day", models.DateField(verbose_name="last day")),
                ("members", django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), size=None)),
                ("imbalance_cents", models.BigIntegerField(verbose_name="for imbalance")),
                ("mismatch_cents", models.BigIntegerField(verbose_name="for mismatched trades")),
                ("earlier_cents", models.BigIntegerField(verbose_name="billed before")),
                ("amount_cents", models.BigIntegerField(verbose_name="to be paid by the BRP")),
                ("unstated", models.PositiveIntegerField(verbose_name="allocation values missing")),
                ("sent_on", models.DateField(verbose_name="sent")),
                ("due_on", models.DateField(verbose_name="payment due")),
                ("paid_on", models.DateField(blank=True, null=True, verbose_name="paid")),
                ("provisional", models.BooleanField(verbose_name="provisional")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Nomination",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("day", models.DateField(db_index=True, verbose_name="day")),
                ("intraday", models.BooleanField(verbose_name="intraday")),
                (
                    "flow",
                    models.CharField(
                        choices=[
                            ("offtake", "Offtake"),
                            ("injection", "Injection"),
                            ("buy", "Purchase"),
                            ("sell", "Sale"),
                            ("import", "Import from abroad"),
                            ("export", "Export abroad"),
                            ("brp-fsp", "BRPfsp"),
                        ],
                        max_length=9,
                        verbose_name="kind",
                    ),
                ),
                (
                    "power_w",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.BigIntegerField(), size=None, verbose_name="power"
                    ),
                ),
            ],
            options={
                "verbose_name": "nomination",
                "verbose_name_plural": "nominations",
            },
        ),
        migrations.CreateModel(
            name="NominationEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("day", models.DateField(verbose_name="day")),
                ("intraday", models.BooleanField(verbose_name="intraday")),
                (
                    "flow",
                    models.CharField(
                        choices=[
                            ("offtake", "Offtake"),
                            ("injection", "Injection"),
                            ("buy", "Purchase"),
                            ("sell", "Sale"),
                            ("import", "Import from abroad"),
                            ("export", "Export abroad"),
                            ("brp-fsp", "BRPfsp"),
                        ],
                        max_length=9,
                        verbose_name="kind",
                    ),
                ),
                (
                    "power_w",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.BigIntegerField(), size=None, verbose_name="power"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Pooling",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("first_day", models.DateField(verbose_name="first day")),
                ("last_day", models.DateField(blank=True, null=True, verbose_name="last day")),
                ("accepted_at", models.DateTimeField(blank=True, null=True, verbose_name="accepted")),
            ],
            options={
                "verbose_name": "pooling agreement",
                "verbose_name_plural": "pooling agreements",
            },
        ),
        migrations.CreateModel(
            name="PoolingEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("first_day", models.DateField(verbose_name="first day")),
                ("last_day", models.DateField(blank=True, null=True, verbose_name="last day")),
                ("accepted_at", models.DateTimeField(blank=True, null=True, verbose_name="accepted")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="PoolPoint",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("ean", models.CharField(max_length=18, verbose_name="EAN")),
                ("first_day", models.DateField(verbose_name="first day")),
            ],
            options={
                "verbose_name": "point of a pool",
                "verbose_name_plural": "points of pools",
            },
        ),
        migrations.CreateModel(
            name="PoolPointEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("ean", models.CharField(max_length=18, verbose_name="EAN")),
                ("first_day", models.DateField(verbose_name="first day")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="ReportedEnergy",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("day", models.DateField()),
                ("ean", models.CharField(max_length=18)),
                ("up", django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), size=None)),
                ("down", django.contrib.postgres.fields.ArrayField(base_field=models.BigIntegerField(), size=None)),
            ],
        ),
        migrations.CreateModel(
            name="Setpoints",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("quarter", models.IntegerField(db_index=True)),
                ("up", django.contrib.postgres.fields.ArrayField(base_field=models.IntegerField(), size=None)),
                ("down", django.contrib.postgres.fields.ArrayField(base_field=models.IntegerField(), size=None)),
            ],
        ),
        migrations.CreateModel(
            name="SimulationTest",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("start", models.DateTimeField(verbose_name="start")),
                ("end", models.DateTimeField(verbose_name="end")),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("open", "Under way"),
                            ("passed", "Passed"),
                            ("failed", "Failed"),
                            ("revoked", "Revoked"),
                        ],
                        default="open",
                        max_length=7,
                        verbose_name="state",
                    ),
                ),
            ],
            options={
                "verbose_name": "simulation test",
                "verbose_name_plural": "simulation tests",
            },
        ),
        migrations.CreateModel(
            name="SimulationTestEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("start", models.DateTimeField(verbose_name="start")),
                ("end", models.DateTimeField(verbose_name="end")),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("open", "Under way"),
                            ("passed", "Passed"),
                            ("failed", "Failed"),
                            ("revoked", "Revoked"),
                        ],
                        default="open",
                        max_length=7,
                        verbose_name="state",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="SystemQuarter",
            fields=[
                ("quarter", models.IntegerField(primary_key=True, serialize=False)),
                ("imbalance_w", models.BigIntegerField(null=True)),
                ("marginal", models.DecimalField(decimal_places=6, max_digits=13, null=True)),
                ("stated_price", models.DecimalField(decimal_places=2, max_digits=9, null=True, verbose_name="")),
                ("loss_percent", models.DecimalField(decimal_places=3, max_digits=6, null=True)),
            ],
        ),
        migrations.CreateModel(
            name="Transfer",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "direction",
                    models.CharField(choices=[("up", "Up"), ("down", "Down")], max_length=4, verbose_name="direction"),
                ),
                ("mw", models.PositiveIntegerField(verbose_name="MW")),
                ("accepted_at", models.DateTimeField(blank=True, null=True, verbose_name="accepted")),
            ],
            options={
                "verbose_name": "transfer of an obligation",
                "verbose_name_plural": "transfers of obligations",
            },
        ),
        migrations.CreateModel(
            name="TransferEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                (
                    "direction",
                    models.CharField(choices=[("up", "Up"), ("down", "Down")], max_length=4, verbose_name="direction"),
                ),
                ("mw", models.PositiveIntegerField(verbose_name="MW")),
                ("accepted_at", models.DateTimeField(blank=True, null=True, verbose_name="accepted")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Adjustment",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("quarter", models.IntegerField(db_index=True)),
                ("energy_wh", models.BigIntegerField(verbose_name="activated at its points")),
                (
                    "brp",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.party",
                        verbose_name="BRP",
                    ),
                ),
            ],
            options={
                "verbose_name": "BRP adjustment",
                "verbose_name_plural": "BRP adjustments",
            },
        ),
        migrations.CreateModel(
            name="Allocation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("day", models.DateField(db_index=True, verbose_name="day")),
                (
                    "source",
                    models.CharField(
                        choices=[
                            ("metered", "Metered"),
                            ("distribution", "Allocated by a DSO"),
                            ("closed", "Allocated by a closed grid"),
                            ("border", "Across the border"),
                        ],
                        max_length=12,
                        verbose_name="kind",
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1, verbose_name="version")),
                (
                    "injection_w",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.BigIntegerField(null=True), size=None, verbose_name="injection"
                    ),
                ),
                (
                    "offtake_w",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.BigIntegerField(null=True), size=None, verbose_name="offtake"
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
                    "sender",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.party",
                        verbose_name="grid operator",
                    ),
                ),
            ],
            options={
                "verbose_name": "allocation",
                "verbose_name_plural": "allocations",
            },
        ),
        migrations.CreateModel(
            name="AllocationEvent",
            fields=[
                ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                ("pgh_label", models.TextField(help_text="The event label.")),
                ("pgh_id", models.BigAutoField(primary_key=True, serialize=False)),
                ("id", models.BigIntegerField()),
                ("day", models.DateField(verbose_name="day")),
                (
                    "source",
                    models.CharField(
                        choices=[
                            ("metered", "Metered"),
                            ("distribution", "Allocated by a DSO"),
                            ("closed", "Allocated by a closed grid"),
                            ("border", "Across the border"),
                        ],
                        max_length=12,
                        verbose_name="kind",
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1, verbose_name="version")),
                (
                    "brp",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="registry.party",
                        verbose_name="BRP",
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
                        to="balancing.allocation",
                    ),
                ),
                (
                    "sender",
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
            ],
            options={
                "abstract": False,
            },
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="auction",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="5ef8624211d9dbace0ad36355083c04562c707e8",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_2e950",
                    table="balancing_auction",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="auction",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "day", "afrr_up_mw", "total_up_mw", "afrr_down_mw", "total_down_mw", "held_at" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_auctionevent ("id", "day", "afrr_up_mw", "total_up_mw", "afrr_down_mw", "total_down_mw", "held_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "day", "afrr_up_mw", "total_up_mw", "afrr_down_mw", "total_down_mw", "held_at" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="9bced496c5dd06c57a4d709c965b020a1d8188e2",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_d7c5b",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="balancing_auction",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="auction",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "day", "afrr_up_mw", "total_up_mw", "afrr_down_mw", "total_down_mw", "held_at" FROM new_rows EXCEPT SELECT "id", "day", "afrr_up_mw", "total_up_mw", "afrr_down_mw", "total_down_mw", "held_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_auctionevent ("id", "day", "afrr_up_mw", "total_up_mw", "afrr_down_mw", "total_down_mw", "held_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "day", "afrr_up_mw", "total_up_mw", "afrr_down_mw", "total_down_mw", "held_at" FROM new_rows EXCEPT SELECT "id", "day", "afrr_up_mw", "total_up_mw", "afrr_down_mw", "total_down_mw", "held_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="262b1552812a7a4435a19174190bd216381a316e",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_41184",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="balancing_auction",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="auction",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "day", "afrr_up_mw", "total_up_mw", "afrr_down_mw", "total_down_mw", "held_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_auctionevent ("id", "day", "afrr_up_mw", "total_up_mw", "afrr_down_mw", "total_down_mw", "held_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "day", "afrr_up_mw", "total_up_mw", "afrr_down_mw", "total_down_mw", "held_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="a6ca8391424309986ab6e55b18ec686e8c6ad55f",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_bca14",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="balancing_auction",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddField(
            model_name="auctionevent",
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
            model_name="auctionevent",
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
            model_name="auctionevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="balancing.auction",
            ),
        ),
        migrations.AddField(
            model_name="bar",
            name="fsp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="FSP"
            ),
        ),
        migrations.AddField(
            model_name="barevent",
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
            model_name="barevent",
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
            model_name="barevent",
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
            model_name="barevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="balancing.bar",
            ),
        ),
        migrations.AddField(
            model_name="bid",
            name="fsp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="FSP"
            ),
        ),
        migrations.AddField(
            model_name="bidevent",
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
            model_name="bidevent",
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
            model_name="bidevent",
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
            model_name="bidevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="balancing.bid",
            ),
        ),
        migrations.AddField(
            model_name="brpcontract",
            name="brp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="BRP"
            ),
        ),
        migrations.AddField(
            model_name="brpcontractevent",
            name="brp",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.party",
                verbose_name="BRP",
            ),
        ),
        migrations.AddField(
            model_name="brpcontractevent",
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
            model_name="brpcontractevent",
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
            model_name="brpcontractevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="balancing.brpcontract",
            ),
        ),
        migrations.AddField(
            model_name="call",
            name="activation",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="settlement.activation",
                verbose_name="activation",
            ),
        ),
        migrations.AddField(
            model_name="call",
            name="bar",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="strikes",
                to="balancing.bar",
                verbose_name="bar from the ladder",
            ),
        ),
        migrations.AddField(
            model_name="call",
            name="bid",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="calls",
                to="balancing.bid",
                verbose_name="bid",
            ),
        ),
        migrations.AddField(
            model_name="call",
            name="fsp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="FSP"
            ),
        ),
        migrations.AddField(
            model_name="call",
            name="run",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="+",
                to="settlement.run",
                verbose_name="run",
            ),
        ),
        migrations.AddField(
            model_name="callevent",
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
            model_name="callevent",
            name="bar",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="balancing.bar",
                verbose_name="bar from the ladder",
            ),
        ),
        migrations.AddField(
            model_name="callevent",
            name="bid",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="balancing.bid",
                verbose_name="bid",
            ),
        ),
        migrations.AddField(
            model_name="callevent",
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
            model_name="callevent",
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
            model_name="callevent",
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
            model_name="callevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="balancing.call",
            ),
        ),
        migrations.AddField(
            model_name="callevent",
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
            model_name="capacitybid",
            name="auction",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="bids",
                to="balancing.auction",
                verbose_name="capacity auction",
            ),
        ),
        migrations.AddField(
            model_name="capacitybid",
            name="fsp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="FSP"
            ),
        ),
        migrations.AddField(
            model_name="capacitybidevent",
            name="auction",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="balancing.auction",
                verbose_name="capacity auction",
            ),
        ),
        migrations.AddField(
            model_name="capacitybidevent",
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
            model_name="capacitybidevent",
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
            model_name="capacitybidevent",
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
            model_name="capacitybidevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="balancing.capacitybid",
            ),
        ),
        migrations.AddField(
            model_name="confirmation",
            name="fsp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="FSP"
            ),
        ),
        migrations.AddField(
            model_name="confirmationevent",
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
            model_name="confirmationevent",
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
            model_name="confirmationevent",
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
            model_name="confirmationevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="balancing.confirmation",
            ),
        ),
        migrations.AddConstraint(
            model_name="congestionzone",
            constraint=models.UniqueConstraint(fields=("day", "name"), name="congestion_zone_once"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="congestionzone",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="64fdefdba0c246985ded2a5ea4a1dd27345ec1af",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_8dfb9",
                    table="balancing_congestionzone",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="congestionzone",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "day", "name", "head_points" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_congestionzoneevent ("id", "day", "name", "head_points", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "day", "name", "head_points" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="18a96e0ea2ef7f2e30600e478a1c486982c399aa",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_bf9d8",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="balancing_congestionzone",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="congestionzone",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "day", "name", "head_points" FROM new_rows EXCEPT SELECT "id", "day", "name", "head_points" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_congestionzoneevent ("id", "day", "name", "head_points", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "day", "name", "head_points" FROM new_rows EXCEPT SELECT "id", "day", "name", "head_points" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="d89b3ffbd002d3ff77a87f4f90b9c96b79592298",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_d772b",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="balancing_congestionzone",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="congestionzone",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "day", "name", "head_points" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_congestionzoneevent ("id", "day", "name", "head_points", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "day", "name", "head_points" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="ceca3a7c8c3088fe303d53bc04e907a4bc9f8f0b",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_c98b7",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="balancing_congestionzone",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddField(
            model_name="congestionzoneevent",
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
            model_name="congestionzoneevent",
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
            model_name="congestionzoneevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="balancing.congestionzone",
            ),
        ),
        migrations.AddField(
            model_name="dutchqualification",
            name="fsp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="FSP"
            ),
        ),
        migrations.AddField(
            model_name="dutchqualificationevent",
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
            model_name="dutchqualificationevent",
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
            model_name="dutchqualificationevent",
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
            model_name="dutchqualificationevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="balancing.dutchqualification",
            ),
        ),
        migrations.AddField(
            model_name="energybid",
            name="fsp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="FSP"
            ),
        ),
        migrations.AddField(
            model_name="energybidevent",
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
            model_name="energybidevent",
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
            model_name="energybidevent",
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
            model_name="energybidevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="balancing.energybid",
            ),
        ),
        migrations.AddField(
            model_name="excess",
            name="brp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="BRP"
            ),
        ),
        migrations.AddField(
            model_name="excessevent",
            name="brp",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.party",
                verbose_name="BRP",
            ),
        ),
        migrations.AddField(
            model_name="excessevent",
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
            model_name="excessevent",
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
            model_name="excessevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="balancing.excess",
            ),
        ),
        migrations.AddField(
            model_name="imbalancestatement",
            name="brp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="BRP"
            ),
        ),
        migrations.AddField(
            model_name="imbalancestatementevent",
            name="brp",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.party",
                verbose_name="BRP",
            ),
        ),
        migrations.AddField(
            model_name="imbalancestatementevent",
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
            model_name="imbalancestatementevent",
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
            model_name="imbalancestatementevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="balancing.imbalancestatement",
            ),
        ),
        migrations.AddField(
            model_name="nomination",
            name="brp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="BRP"
            ),
        ),
        migrations.AddField(
            model_name="nomination",
            name="counterparty",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="counterparty",
            ),
        ),
        migrations.AddField(
            model_name="nominationevent",
            name="brp",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.party",
                verbose_name="BRP",
            ),
        ),
        migrations.AddField(
            model_name="nominationevent",
            name="counterparty",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.party",
                verbose_name="counterparty",
            ),
        ),
        migrations.AddField(
            model_name="nominationevent",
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
            model_name="nominationevent",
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
            model_name="nominationevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="balancing.nomination",
            ),
        ),
        migrations.AddField(
            model_name="pooling",
            name="brp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="BRP"
            ),
        ),
        migrations.AddField(
            model_name="pooling",
            name="head",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="head of the pool",
            ),
        ),
        migrations.AddField(
            model_name="poolingevent",
            name="brp",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.party",
                verbose_name="BRP",
            ),
        ),
        migrations.AddField(
            model_name="poolingevent",
            name="head",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.party",
                verbose_name="head of the pool",
            ),
        ),
        migrations.AddField(
            model_name="poolingevent",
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
            model_name="poolingevent",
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
            model_name="poolingevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="balancing.pooling",
            ),
        ),
        migrations.AddField(
            model_name="poolpoint",
            name="brp",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="BRP",
            ),
        ),
        migrations.AddField(
            model_name="poolpoint",
            name="fsp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="FSP"
            ),
        ),
        migrations.AddField(
            model_name="poolpointevent",
            name="brp",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.party",
                verbose_name="BRP",
            ),
        ),
        migrations.AddField(
            model_name="poolpointevent",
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
            model_name="poolpointevent",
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
            model_name="poolpointevent",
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
            model_name="poolpointevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="balancing.poolpoint",
            ),
        ),
        migrations.AddField(
            model_name="reportedenergy",
            name="fsp",
            field=models.ForeignKey(
                db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party"
            ),
        ),
        migrations.AddField(
            model_name="setpoints",
            name="fsp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="FSP"
            ),
        ),
        migrations.AddField(
            model_name="simulationtest",
            name="fsp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="FSP"
            ),
        ),
        migrations.AddField(
            model_name="bidevent",
            name="test",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="balancing.simulationtest",
                verbose_name="simulation test",
            ),
        ),
        migrations.AddField(
            model_name="bid",
            name="test",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="bids",
                to="balancing.simulationtest",
                verbose_name="simulation test",
            ),
        ),
        migrations.AddField(
            model_name="simulationtestevent",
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
            model_name="simulationtestevent",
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
            model_name="simulationtestevent",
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
            model_name="simulationtestevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="balancing.simulationtest",
            ),
        ),
        migrations.AddField(
            model_name="transfer",
            name="auction",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="transfers",
                to="balancing.auction",
                verbose_name="capacity auction",
            ),
        ),
        migrations.AddField(
            model_name="transfer",
            name="fsp",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="registry.party", verbose_name="FSP"
            ),
        ),
        migrations.AddField(
            model_name="transfer",
            name="taker",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="registry.party",
                verbose_name="taken over by",
            ),
        ),
        migrations.AddField(
            model_name="transferevent",
            name="auction",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="balancing.auction",
                verbose_name="capacity auction",
            ),
        ),
        migrations.AddField(
            model_name="transferevent",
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
            model_name="transferevent",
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
            model_name="transferevent",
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
            model_name="transferevent",
            name="pgh_obj",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="events",
                to="balancing.transfer",
            ),
        ),
        migrations.AddField(
            model_name="transferevent",
            name="taker",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                related_query_name="+",
                to="registry.party",
                verbose_name="taken over by",
            ),
        ),
        migrations.AddConstraint(
            model_name="allocation",
            constraint=models.UniqueConstraint(fields=("brp", "day", "source", "sender"), name="allocation_once"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="allocation",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="e50160ce4cc7ac8aba8901e22f51dda9472b6960",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_822d4",
                    table="balancing_allocation",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="allocation",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "brp_id", "day", "source", "sender_id", "version" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_allocationevent ("id", "brp_id", "day", "source", "sender_id", "version", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "brp_id", "day", "source", "sender_id", "version" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="0d7813c6f3a59712c5eb220ee20568cbc28fd50a",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_2836b",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="balancing_allocation",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="allocation",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "brp_id", "day", "source", "sender_id", "version" FROM new_rows EXCEPT SELECT "id", "brp_id", "day", "source", "sender_id", "version" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_allocationevent ("id", "brp_id", "day", "source", "sender_id", "version", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "brp_id", "day", "source", "sender_id", "version" FROM new_rows EXCEPT SELECT "id", "brp_id", "day", "source", "sender_id", "version" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="a20e45888fa51e3ca975f017f7c1928a65bb676c",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_7eaf8",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="balancing_allocation",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="allocation",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "brp_id", "day", "source", "sender_id", "version" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_allocationevent ("id", "brp_id", "day", "source", "sender_id", "version", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "brp_id", "day", "source", "sender_id", "version" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="bdb0431fb925e7af62ffd4239c0eb13fd7779140",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_2367d",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="balancing_allocation",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="allocationevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="balancing_a_pgh_bat_585614_idx"),
        ),
        migrations.AddIndex(
            model_name="allocationevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_dac99429c557"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="allocationevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="0a8e611b5a6231ca4a367b77b3fb88fe0b45e966",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_96d6c",
                    table="balancing_allocationevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="auctionevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="balancing_a_pgh_bat_2df9a2_idx"),
        ),
        migrations.AddIndex(
            model_name="auctionevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_6846246588f4"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="auctionevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="3dcfb6cda7b96e67c8cd85a1a8b5bab50a286a4d",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_a94dd",
                    table="balancing_auctionevent",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="bar",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="94e9b495374b4a232f0cff7a1fbfa696f90a1cb6",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_608d4",
                    table="balancing_bar",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="bar",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "first_day", "last_day", "may_end_contract" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_barevent ("id", "fsp_id", "first_day", "last_day", "may_end_contract", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "first_day", "last_day", "may_end_contract" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="d908b7fc7a38cb022d36698e8bd857ffbd27d758",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_2dffe",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="balancing_bar",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="bar",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "first_day", "last_day", "may_end_contract" FROM new_rows EXCEPT SELECT "id", "fsp_id", "first_day", "last_day", "may_end_contract" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_barevent ("id", "fsp_id", "first_day", "last_day", "may_end_contract", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "first_day", "last_day", "may_end_contract" FROM new_rows EXCEPT SELECT "id", "fsp_id", "first_day", "last_day", "may_end_contract" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="16320117c4d291f91e296edf1895818ea7795671",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_96581",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="balancing_bar",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="bar",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "first_day", "last_day", "may_end_contract" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_barevent ("id", "fsp_id", "first_day", "last_day", "may_end_contract", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "first_day", "last_day", "may_end_contract" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="febaa38aab7529578a4e021f2571f3a9669a7f81",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_12540",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="balancing_bar",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="barevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="balancing_b_pgh_bat_7ca57c_idx"),
        ),
        migrations.AddIndex(
            model_name="barevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_0ed032848599"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="barevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="ef658ece48851620963e6aefa953c3320d5c26ca",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_7595e",
                    table="balancing_barevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="brpcontract",
            constraint=models.UniqueConstraint(
                condition=models.Q(("last_day", None)), fields=("brp",), name="brp_contract_once"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="brpcontract",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="0bf8ed9f3155794cb6ce9927a1ac3729e4e43c4f",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_d968b",
                    table="balancing_brpcontract",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="brpcontract",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "brp_id", "first_day", "last_day", "is_ccp", "day_ahead_percent", "signed_at", "position_w", "guarantee_cents", "guaranteed_on", "raise_by", "barred_until" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_brpcontractevent ("id", "brp_id", "first_day", "last_day", "is_ccp", "day_ahead_percent", "signed_at", "position_w", "guarantee_cents", "guaranteed_on", "raise_by", "barred_until", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "brp_id", "first_day", "last_day", "is_ccp", "day_ahead_percent", "signed_at", "position_w", "guarantee_cents", "guaranteed_on", "raise_by", "barred_until" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="1f3bcd093fd9d5444279bc97749555efe7891f5d",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_057b0",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="balancing_brpcontract",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="brpcontract",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "brp_id", "first_day", "last_day", "is_ccp", "day_ahead_percent", "signed_at", "position_w", "guarantee_cents", "guaranteed_on", "raise_by", "barred_until" FROM new_rows EXCEPT SELECT "id", "brp_id", "first_day", "last_day", "is_ccp", "day_ahead_percent", "signed_at", "position_w", "guarantee_cents", "guaranteed_on", "raise_by", "barred_until" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_brpcontractevent ("id", "brp_id", "first_day", "last_day", "is_ccp", "day_ahead_percent", "signed_at", "position_w", "guarantee_cents", "guaranteed_on", "raise_by", "barred_until", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "brp_id", "first_day", "last_day", "is_ccp", "day_ahead_percent", "signed_at", "position_w", "guarantee_cents", "guaranteed_on", "raise_by", "barred_until" FROM new_rows EXCEPT SELECT "id", "brp_id", "first_day", "last_day", "is_ccp", "day_ahead_percent", "signed_at", "position_w", "guarantee_cents", "guaranteed_on", "raise_by", "barred_until" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="6538165d9c1cd979af2d5cf330607a97c62db5fb",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_6601e",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="balancing_brpcontract",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="brpcontract",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "brp_id", "first_day", "last_day", "is_ccp", "day_ahead_percent", "signed_at", "position_w", "guarantee_cents", "guaranteed_on", "raise_by", "barred_until" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_brpcontractevent ("id", "brp_id", "first_day", "last_day", "is_ccp", "day_ahead_percent", "signed_at", "position_w", "guarantee_cents", "guaranteed_on", "raise_by", "barred_until", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "brp_id", "first_day", "last_day", "is_ccp", "day_ahead_percent", "signed_at", "position_w", "guarantee_cents", "guaranteed_on", "raise_by", "barred_until" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="7ff6e851629e0ccc6ee52f8a41b793e3edf21b35",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_d19a8",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="balancing_brpcontract",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="brpcontractevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="balancing_b_pgh_bat_4c27f6_idx"),
        ),
        migrations.AddIndex(
            model_name="brpcontractevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_1ef6fe534a41"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="brpcontractevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="c00e41d00df829f6d8dc8b2b3e91f447333b6943",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_bdcbf",
                    table="balancing_brpcontractevent",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="call",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="18035d125424b9bce97941fed0c0bcb8d16a1272",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_17baf",
                    table="balancing_call",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="call",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "bid_id", "activation_id", "first_quarter", "stop_quarter", "acknowledged_at", "run_id", "breach", "bar_id" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_callevent ("id", "fsp_id", "bid_id", "activation_id", "first_quarter", "stop_quarter", "acknowledged_at", "run_id", "breach", "bar_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "bid_id", "activation_id", "first_quarter", "stop_quarter", "acknowledged_at", "run_id", "breach", "bar_id" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="8046904932865d788f15d5a5cdd921c237aa3241",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_4b34e",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="balancing_call",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="call",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "bid_id", "activation_id", "first_quarter", "stop_quarter", "acknowledged_at", "run_id", "breach", "bar_id" FROM new_rows EXCEPT SELECT "id", "fsp_id", "bid_id", "activation_id", "first_quarter", "stop_quarter", "acknowledged_at", "run_id", "breach", "bar_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_callevent ("id", "fsp_id", "bid_id", "activation_id", "first_quarter", "stop_quarter", "acknowledged_at", "run_id", "breach", "bar_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "bid_id", "activation_id", "first_quarter", "stop_quarter", "acknowledged_at", "run_id", "breach", "bar_id" FROM new_rows EXCEPT SELECT "id", "fsp_id", "bid_id", "activation_id", "first_quarter", "stop_quarter", "acknowledged_at", "run_id", "breach", "bar_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="6988c077e742007028747ab01b57a0ee3471924e",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_3d907",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="balancing_call",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="call",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "bid_id", "activation_id", "first_quarter", "stop_quarter", "acknowledged_at", "run_id", "breach", "bar_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_callevent ("id", "fsp_id", "bid_id", "activation_id", "first_quarter", "stop_quarter", "acknowledged_at", "run_id", "breach", "bar_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "bid_id", "activation_id", "first_quarter", "stop_quarter", "acknowledged_at", "run_id", "breach", "bar_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="446b4f8a3e2e03cf1f28cd8caa893b0703de1da7",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_43b42",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="balancing_call",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="callevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="balancing_c_pgh_bat_49876a_idx"),
        ),
        migrations.AddIndex(
            model_name="callevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_abcf3d7bd10d"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="callevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="4bf15364d3e86df31006295741119cb652717cba",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_868f5",
                    table="balancing_callevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="capacitybid",
            constraint=models.UniqueConstraint(fields=("auction", "fsp", "reference"), name="capacity_bid_once"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="capacitybid",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="785f0083c26f884226df4c1ea76651186d0bc632",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_26473",
                    table="balancing_capacitybid",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="capacitybid",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "auction_id", "reference", "product", "direction", "mw", "price", "awarded" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_capacitybidevent ("id", "fsp_id", "auction_id", "reference", "product", "direction", "mw", "price", "awarded", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "auction_id", "reference", "product", "direction", "mw", "price", "awarded" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="ab2fd8c1c1478a4c8ff6cd116339d9ac15ddf633",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_e65cb",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="balancing_capacitybid",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="capacitybid",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "auction_id", "reference", "product", "direction", "mw", "price", "awarded" FROM new_rows EXCEPT SELECT "id", "fsp_id", "auction_id", "reference", "product", "direction", "mw", "price", "awarded" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_capacitybidevent ("id", "fsp_id", "auction_id", "reference", "product", "direction", "mw", "price", "awarded", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "auction_id", "reference", "product", "direction", "mw", "price", "awarded" FROM new_rows EXCEPT SELECT "id", "fsp_id", "auction_id", "reference", "product", "direction", "mw", "price", "awarded" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="8ffa8058edee93ee0fae5374ad9d9dc84a259a8c",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_d2f78",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="balancing_capacitybid",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="capacitybid",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "auction_id", "reference", "product", "direction", "mw", "price", "awarded" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_capacitybidevent ("id", "fsp_id", "auction_id", "reference", "product", "direction", "mw", "price", "awarded", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "auction_id", "reference", "product", "direction", "mw", "price", "awarded" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="edb4303c587f80f3814408f6566b2d9678b27439",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_7529b",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="balancing_capacitybid",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="capacitybidevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="balancing_c_pgh_bat_18d166_idx"),
        ),
        migrations.AddIndex(
            model_name="capacitybidevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_69de6cbdb6ae"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="capacitybidevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="58258a22b35c8294da0f7d216f07ec8a64c0c7da",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_c2124",
                    table="balancing_capacitybidevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="confirmation",
            constraint=models.UniqueConstraint(fields=("fsp", "day", "number"), name="confirmation_once"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="confirmation",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="e12ec550ae0be654ca4c9144ae06fc35b02e92c3",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_07e80",
                    table="balancing_confirmation",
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
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "day", "number", "energy_cents", "capacity_cents" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_confirmationevent ("id", "fsp_id", "day", "number", "energy_cents", "capacity_cents", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "day", "number", "energy_cents", "capacity_cents" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="8b5593facd1e14e805cf0eda0dadc7125821e451",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_08aa9",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="balancing_confirmation",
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
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "day", "number", "energy_cents", "capacity_cents" FROM new_rows EXCEPT SELECT "id", "fsp_id", "day", "number", "energy_cents", "capacity_cents" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_confirmationevent ("id", "fsp_id", "day", "number", "energy_cents", "capacity_cents", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "day", "number", "energy_cents", "capacity_cents" FROM new_rows EXCEPT SELECT "id", "fsp_id", "day", "number", "energy_cents", "capacity_cents" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="f872a44d8fe7749717721de67f4283c1d36d5186",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_29e05",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="balancing_confirmation",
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
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "day", "number", "energy_cents", "capacity_cents" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_confirmationevent ("id", "fsp_id", "day", "number", "energy_cents", "capacity_cents", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "day", "number", "energy_cents", "capacity_cents" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="d897db73fdd4f205b2beaeef41140991b65644dd",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_6f7b4",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="balancing_confirmation",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="confirmationevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="balancing_c_pgh_bat_17b271_idx"),
        ),
        migrations.AddIndex(
            model_name="confirmationevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_41b6be2cc40b"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="confirmationevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="2034dd096bc5a077972d14580c6973e623e792a9",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_d8330",
                    table="balancing_confirmationevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="congestionzoneevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="balancing_c_pgh_bat_261a37_idx"),
        ),
        migrations.AddIndex(
            model_name="congestionzoneevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_8fb79039f0f2"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="congestionzoneevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="9182967e4e00f30168b3248b415271044a48eed0",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_77570",
                    table="balancing_congestionzoneevent",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="dutchqualification",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="0fa95f970e1c7299a04ba6ab89cc8cc79051ce6e",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_6dbd9",
                    table="balancing_dutchqualification",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="dutchqualification",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "first_day", "last_day", "contracted" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_dutchqualificationevent ("id", "fsp_id", "first_day", "last_day", "contracted", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "first_day", "last_day", "contracted" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="e4c3ae1bdc76323ba208df454ddda1d937d9d686",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_ad7c7",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="balancing_dutchqualification",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="dutchqualification",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "first_day", "last_day", "contracted" FROM new_rows EXCEPT SELECT "id", "fsp_id", "first_day", "last_day", "contracted" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_dutchqualificationevent ("id", "fsp_id", "first_day", "last_day", "contracted", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "first_day", "last_day", "contracted" FROM new_rows EXCEPT SELECT "id", "fsp_id", "first_day", "last_day", "contracted" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="060cabaa0c7b390a1ca0a07155caf393e348d901",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_046b1",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="balancing_dutchqualification",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="dutchqualification",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "first_day", "last_day", "contracted" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_dutchqualificationevent ("id", "fsp_id", "first_day", "last_day", "contracted", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "first_day", "last_day", "contracted" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="7684a61f59ab879293582f596e202a8ca5a5d846",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_2c105",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="balancing_dutchqualification",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="dutchqualificationevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="balancing_d_pgh_bat_7a8379_idx"),
        ),
        migrations.AddIndex(
            model_name="dutchqualificationevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_d37222da0ea5"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="dutchqualificationevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="e47d9371b8d4a91e30b0575fd963a6bfd09db07b",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_96348",
                    table="balancing_dutchqualificationevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="energybid",
            constraint=models.UniqueConstraint(
                fields=("fsp", "quarter", "reference", "direction"), name="energy_bid_once"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="energybid",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="5151fdd85fa19b3a29ae0c3e3d3eb8c3ee4b90a3",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_c2af2",
                    table="balancing_energybid",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="energybid",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "quarter", "reference", "direction", "mw", "price", "ramp", "object_name", "on_behalf" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_energybidevent ("id", "fsp_id", "quarter", "reference", "direction", "mw", "price", "ramp", "object_name", "on_behalf", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "quarter", "reference", "direction", "mw", "price", "ramp", "object_name", "on_behalf" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="781f676ed51298b1402b6687eed55494b593c448",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_b96bb",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="balancing_energybid",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="energybid",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "quarter", "reference", "direction", "mw", "price", "ramp", "object_name", "on_behalf" FROM new_rows EXCEPT SELECT "id", "fsp_id", "quarter", "reference", "direction", "mw", "price", "ramp", "object_name", "on_behalf" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_energybidevent ("id", "fsp_id", "quarter", "reference", "direction", "mw", "price", "ramp", "object_name", "on_behalf", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "quarter", "reference", "direction", "mw", "price", "ramp", "object_name", "on_behalf" FROM new_rows EXCEPT SELECT "id", "fsp_id", "quarter", "reference", "direction", "mw", "price", "ramp", "object_name", "on_behalf" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="cfd553249ade46ee41b5590bc782d594c41f9a89",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_b564f",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="balancing_energybid",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="energybid",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "quarter", "reference", "direction", "mw", "price", "ramp", "object_name", "on_behalf" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_energybidevent ("id", "fsp_id", "quarter", "reference", "direction", "mw", "price", "ramp", "object_name", "on_behalf", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "quarter", "reference", "direction", "mw", "price", "ramp", "object_name", "on_behalf" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="b41920cf57b7a29285a17d70d7eedc65e35481eb",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_84627",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="balancing_energybid",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="energybidevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="balancing_e_pgh_bat_ee4f02_idx"),
        ),
        migrations.AddIndex(
            model_name="energybidevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_0082f7b10c86"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="energybidevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="5ef8288fe910e57a79267c7f6f219c5edd8388d4",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_e21e5",
                    table="balancing_energybidevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="excess",
            constraint=models.UniqueConstraint(fields=("brp", "day"), name="excess_once"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="excess",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="175e632a6dab6b94af68f9e59a0c2b0b67d5088b",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_0bb01",
                    table="balancing_excess",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="excess",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "brp_id", "day", "imbalance_w", "limit_w" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_excessevent ("id", "brp_id", "day", "imbalance_w", "limit_w", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "brp_id", "day", "imbalance_w", "limit_w" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="35c96bbde4c94eece7e5bc698768e1db6cf8cd0b",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_beb69",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="balancing_excess",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="excess",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "brp_id", "day", "imbalance_w", "limit_w" FROM new_rows EXCEPT SELECT "id", "brp_id", "day", "imbalance_w", "limit_w" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_excessevent ("id", "brp_id", "day", "imbalance_w", "limit_w", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "brp_id", "day", "imbalance_w", "limit_w" FROM new_rows EXCEPT SELECT "id", "brp_id", "day", "imbalance_w", "limit_w" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="e271508e7ba8f1689ff1ae36bb935ba864806d01",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_72259",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="balancing_excess",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="excess",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "brp_id", "day", "imbalance_w", "limit_w" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_excessevent ("id", "brp_id", "day", "imbalance_w", "limit_w", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "brp_id", "day", "imbalance_w", "limit_w" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="3c91df865d12630458b7bffd0efc96719a4de7d0",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_d9cdd",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="balancing_excess",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="excessevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="balancing_e_pgh_bat_f0e89c_idx"),
        ),
        migrations.AddIndex(
            model_name="excessevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_d7148de01131"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="excessevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="fbe8cab61849551ae68fe3b7a60ddfae4ffdeaca",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_84618",
                    table="balancing_excessevent",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="imbalancestatement",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="8b6a89912e0e40d3edb709a9e6fe0b5bc55bba0b",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_0463b",
                    table="balancing_imbalancestatement",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="imbalancestatement",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "brp_id", "span", "first_day", "last_day", "members", "imbalance_cents", "mismatch_cents", "earlier_cents", "amount_cents", "unstated", "sent_on", "due_on", "paid_on", "provisional" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_imbalancestatementevent ("id", "brp_id", "span", "first_day", "last_day", "members", "imbalance_cents", "mismatch_cents", "earlier_cents", "amount_cents", "unstated", "sent_on", "due_on", "paid_on", "provisional", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "brp_id", "span", "first_day", "last_day", "members", "imbalance_cents", "mismatch_cents", "earlier_cents", "amount_cents", "unstated", "sent_on", "due_on", "paid_on", "provisional" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="8c2c24d10f0ad07aed3ad625175bbeceea610b86",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_a6e0f",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="balancing_imbalancestatement",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="imbalancestatement",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "brp_id", "span", "first_day", "last_day", "members", "imbalance_cents", "mismatch_cents", "earlier_cents", "amount_cents", "unstated", "sent_on", "due_on", "paid_on", "provisional" FROM new_rows EXCEPT SELECT "id", "brp_id", "span", "first_day", "last_day", "members", "imbalance_cents", "mismatch_cents", "earlier_cents", "amount_cents", "unstated", "sent_on", "due_on", "paid_on", "provisional" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_imbalancestatementevent ("id", "brp_id", "span", "first_day", "last_day", "members", "imbalance_cents", "mismatch_cents", "earlier_cents", "amount_cents", "unstated", "sent_on", "due_on", "paid_on", "provisional", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "brp_id", "span", "first_day", "last_day", "members", "imbalance_cents", "mismatch_cents", "earlier_cents", "amount_cents", "unstated", "sent_on", "due_on", "paid_on", "provisional" FROM new_rows EXCEPT SELECT "id", "brp_id", "span", "first_day", "last_day", "members", "imbalance_cents", "mismatch_cents", "earlier_cents", "amount_cents", "unstated", "sent_on", "due_on", "paid_on", "provisional" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="3cd1ca7e65b148034810dd0c6fecb15d08ef738b",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_483c9",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="balancing_imbalancestatement",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="imbalancestatement",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "brp_id", "span", "first_day", "last_day", "members", "imbalance_cents", "mismatch_cents", "earlier_cents", "amount_cents", "unstated", "sent_on", "due_on", "paid_on", "provisional" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_imbalancestatementevent ("id", "brp_id", "span", "first_day", "last_day", "members", "imbalance_cents", "mismatch_cents", "earlier_cents", "amount_cents", "unstated", "sent_on", "due_on", "paid_on", "provisional", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "brp_id", "span", "first_day", "last_day", "members", "imbalance_cents", "mismatch_cents", "earlier_cents", "amount_cents", "unstated", "sent_on", "due_on", "paid_on", "provisional" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="9a80a0e4985a770cc5e0ae0a62f0755b0c3e0871",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_e8145",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="balancing_imbalancestatement",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="imbalancestatementevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="balancing_i_pgh_bat_9a5c6e_idx"),
        ),
        migrations.AddIndex(
            model_name="imbalancestatementevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_5e493c8a3f10"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="imbalancestatementevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="07663c8624e5af764eb163da22cdf61f85f60a9d",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_0f45c",
                    table="balancing_imbalancestatementevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="nomination",
            constraint=models.UniqueConstraint(
                fields=("brp", "day", "intraday", "flow", "counterparty"), name="nomination_once", nulls_distinct=False
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nomination",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="332667a61fab4456dd696e34d169c6f5a8567789",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_7b122",
                    table="balancing_nomination",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nomination",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "brp_id", "day", "intraday", "flow", "counterparty_id", "power_w" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_nominationevent ("id", "brp_id", "day", "intraday", "flow", "counterparty_id", "power_w", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "brp_id", "day", "intraday", "flow", "counterparty_id", "power_w" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="c6a0198d6cd6fca6d6a27de4f9295d0af811ea70",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_bdab6",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="balancing_nomination",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nomination",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "brp_id", "day", "intraday", "flow", "counterparty_id", "power_w" FROM new_rows EXCEPT SELECT "id", "brp_id", "day", "intraday", "flow", "counterparty_id", "power_w" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_nominationevent ("id", "brp_id", "day", "intraday", "flow", "counterparty_id", "power_w", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "brp_id", "day", "intraday", "flow", "counterparty_id", "power_w" FROM new_rows EXCEPT SELECT "id", "brp_id", "day", "intraday", "flow", "counterparty_id", "power_w" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="4de565d57bf4c422eb24794a8f1893e97d1e4805",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_ddbfa",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="balancing_nomination",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nomination",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "brp_id", "day", "intraday", "flow", "counterparty_id", "power_w" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_nominationevent ("id", "brp_id", "day", "intraday", "flow", "counterparty_id", "power_w", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "brp_id", "day", "intraday", "flow", "counterparty_id", "power_w" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="98b4eed9847d1e67346b565c3ba0bec2c715cffd",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_02f17",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="balancing_nomination",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="nominationevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="balancing_n_pgh_bat_aa2929_idx"),
        ),
        migrations.AddIndex(
            model_name="nominationevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_d1233c57861a"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="nominationevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="16ddaec3566debe083f78f5844012ce99a597b03",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_0d3d2",
                    table="balancing_nominationevent",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="pooling",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="185409da46c29e085c93909920740715b22f1344",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_5de9b",
                    table="balancing_pooling",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="pooling",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "brp_id", "head_id", "first_day", "last_day", "accepted_at" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_poolingevent ("id", "brp_id", "head_id", "first_day", "last_day", "accepted_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "brp_id", "head_id", "first_day", "last_day", "accepted_at" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="43df2c653bdf05d268503edf342ffd2441d83d1a",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_5ce6f",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="balancing_pooling",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="pooling",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "brp_id", "head_id", "first_day", "last_day", "accepted_at" FROM new_rows EXCEPT SELECT "id", "brp_id", "head_id", "first_day", "last_day", "accepted_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_poolingevent ("id", "brp_id", "head_id", "first_day", "last_day", "accepted_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "brp_id", "head_id", "first_day", "last_day", "accepted_at" FROM new_rows EXCEPT SELECT "id", "brp_id", "head_id", "first_day", "last_day", "accepted_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="7216bb5975883b02c0926059ccf9985f0fe94a75",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_fed26",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="balancing_pooling",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="pooling",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "brp_id", "head_id", "first_day", "last_day", "accepted_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_poolingevent ("id", "brp_id", "head_id", "first_day", "last_day", "accepted_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "brp_id", "head_id", "first_day", "last_day", "accepted_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="5815995340ed86763849cfc94bd764ab7f46a342",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_496eb",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="balancing_pooling",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="poolingevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="balancing_p_pgh_bat_211c89_idx"),
        ),
        migrations.AddIndex(
            model_name="poolingevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_8f0d0c487300"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="poolingevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="a7c37c7f699e055ff764cce067c401bd1e14c8a8",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_30eb8",
                    table="balancing_poolingevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="poolpoint",
            constraint=models.UniqueConstraint(fields=("fsp", "ean", "first_day"), name="pool_point_once"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="poolpoint",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="8bae34428a4e736bfec0d36a0196b99ada8c0f6a",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_4e6a0",
                    table="balancing_poolpoint",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="poolpoint",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "ean", "first_day", "brp_id" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_poolpointevent ("id", "fsp_id", "ean", "first_day", "brp_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "ean", "first_day", "brp_id" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="ee087273ca0a85c2bc586ab70ea2400c5f9d1bbe",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_cfbbc",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="balancing_poolpoint",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="poolpoint",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "ean", "first_day", "brp_id" FROM new_rows EXCEPT SELECT "id", "fsp_id", "ean", "first_day", "brp_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_poolpointevent ("id", "fsp_id", "ean", "first_day", "brp_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "ean", "first_day", "brp_id" FROM new_rows EXCEPT SELECT "id", "fsp_id", "ean", "first_day", "brp_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="b0fbebaf87cc954d70d306547e2ffee7c3dbbbd1",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_efd3b",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="balancing_poolpoint",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="poolpoint",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "ean", "first_day", "brp_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_poolpointevent ("id", "fsp_id", "ean", "first_day", "brp_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "ean", "first_day", "brp_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="025db70faaf361eb6e64424f243630085237c6d8",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_6b353",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="balancing_poolpoint",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="poolpointevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="balancing_p_pgh_bat_0ec72c_idx"),
        ),
        migrations.AddIndex(
            model_name="poolpointevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_b7db1bd36491"
            ),
        ),
        migrations.AddIndex(
            model_name="poolpointevent",
            index=models.Index(fields=["ean"], name="balancing_p_ean_539c37_idx"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="poolpointevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="898d5471054a59c56904c2cc16a7ff65a6ad1b7f",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_b353d",
                    table="balancing_poolpointevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="reportedenergy",
            constraint=models.UniqueConstraint(fields=("day", "fsp", "ean"), name="reported_energy_once"),
        ),
        migrations.AddConstraint(
            model_name="setpoints",
            constraint=models.UniqueConstraint(fields=("fsp", "quarter"), name="dutch_setpoints_once"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="simulationtest",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="e2013668bb705fe83114e6e1a58cbbd98d727951",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_35b5f",
                    table="balancing_simulationtest",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="simulationtest",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "start", "end", "state" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_simulationtestevent ("id", "fsp_id", "start", "end", "state", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "start", "end", "state" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="e0e4850f1948ea3ccc9312fc0dddf82d6557a444",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_78e9f",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="balancing_simulationtest",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="simulationtest",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "start", "end", "state" FROM new_rows EXCEPT SELECT "id", "fsp_id", "start", "end", "state" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_simulationtestevent ("id", "fsp_id", "start", "end", "state", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "start", "end", "state" FROM new_rows EXCEPT SELECT "id", "fsp_id", "start", "end", "state" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="1642c7d038dc7a88b25074458a806e75ee8ae492",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_e1c77",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="balancing_simulationtest",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="simulationtest",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "start", "end", "state" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_simulationtestevent ("id", "fsp_id", "start", "end", "state", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "start", "end", "state" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="da7d9e73373a974e51a65f577bf64f0854fd5f6c",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_1ac9d",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="balancing_simulationtest",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="bidevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="balancing_b_pgh_bat_c44e51_idx"),
        ),
        migrations.AddIndex(
            model_name="bidevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_d38464e48620"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="bidevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="c1cf604298ac4c0815b8addca6d16d8ebcb12d43",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_2ab9d",
                    table="balancing_bidevent",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="bid",
            constraint=models.UniqueConstraint(fields=("fsp", "reference"), name="bid_once"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="bid",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="18ce0c7127184c1f3bbe5c81fff0ccda537c8db7",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_9c32e",
                    table="balancing_bid",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="bid",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "reference", "direction", "volume_w", "first_quarter", "stop_quarter", "prices", "longest", "points", "test_id" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_bidevent ("id", "fsp_id", "reference", "direction", "volume_w", "first_quarter", "stop_quarter", "prices", "longest", "points", "test_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "reference", "direction", "volume_w", "first_quarter", "stop_quarter", "prices", "longest", "points", "test_id" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="ade2a266b9b5daa4265f623c4d3b6fec495c8d1e",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_2d121",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="balancing_bid",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="bid",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "reference", "direction", "volume_w", "first_quarter", "stop_quarter", "prices", "longest", "points", "test_id" FROM new_rows EXCEPT SELECT "id", "fsp_id", "reference", "direction", "volume_w", "first_quarter", "stop_quarter", "prices", "longest", "points", "test_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_bidevent ("id", "fsp_id", "reference", "direction", "volume_w", "first_quarter", "stop_quarter", "prices", "longest", "points", "test_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "reference", "direction", "volume_w", "first_quarter", "stop_quarter", "prices", "longest", "points", "test_id" FROM new_rows EXCEPT SELECT "id", "fsp_id", "reference", "direction", "volume_w", "first_quarter", "stop_quarter", "prices", "longest", "points", "test_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="27bb9d3276bf35b9b54151c2cc74b6970c872ed7",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_0665d",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="balancing_bid",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="bid",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "reference", "direction", "volume_w", "first_quarter", "stop_quarter", "prices", "longest", "points", "test_id" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_bidevent ("id", "fsp_id", "reference", "direction", "volume_w", "first_quarter", "stop_quarter", "prices", "longest", "points", "test_id", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "reference", "direction", "volume_w", "first_quarter", "stop_quarter", "prices", "longest", "points", "test_id" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="4171e9f19b797723592f1c51070f11678115304c",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_19216",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="balancing_bid",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="simulationtestevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="balancing_s_pgh_bat_e0d975_idx"),
        ),
        migrations.AddIndex(
            model_name="simulationtestevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_d4f740e59e22"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="simulationtestevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="4ad28e6040c8099be40da386e7e6839670fc3d1e",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_d5f94",
                    table="balancing_simulationtestevent",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="transfer",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="f2533740d79b2e97ab7032431b48277b4597c1f4",
                    level="STATEMENT",
                    operation="TRUNCATE",
                    pgid="pgtrigger_sealed_ac3e0",
                    table="balancing_transfer",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="transfer",
            trigger=pgtrigger.compiler.Trigger(
                name="record_insert",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'insert\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "auction_id", "taker_id", "direction", "mw", "accepted_at" FROM new_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_transferevent ("id", "fsp_id", "auction_id", "taker_id", "direction", "mw", "accepted_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "auction_id", "taker_id", "direction", "mw", "accepted_at" FROM new_rows) r; END IF; RETURN NULL;',
                    hash="9eac7203ee98c53dafc5af4a810aa4b5083532b4",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_record_insert_8546c",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="balancing_transfer",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="transfer",
            trigger=pgtrigger.compiler.Trigger(
                name="record_update",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'update\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "auction_id", "taker_id", "direction", "mw", "accepted_at" FROM new_rows EXCEPT SELECT "id", "fsp_id", "auction_id", "taker_id", "direction", "mw", "accepted_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_transferevent ("id", "fsp_id", "auction_id", "taker_id", "direction", "mw", "accepted_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "auction_id", "taker_id", "direction", "mw", "accepted_at" FROM new_rows EXCEPT SELECT "id", "fsp_id", "auction_id", "taker_id", "direction", "mw", "accepted_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="efa97c87476ba22c98724d65412f77e874430cd2",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_record_update_a1927",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="balancing_transfer",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="transfer",
            trigger=pgtrigger.compiler.Trigger(
                name="record_delete",
                sql=foundation.history.triggers.UnignorableSql(
                    declare="DECLARE _batch history_batch;",
                    func='_batch := history_add_batch(TG_TABLE_NAME, \'delete\', (SELECT count(*) FROM (SELECT "id", "fsp_id", "auction_id", "taker_id", "direction", "mw", "accepted_at" FROM old_rows) r)); IF _batch.id IS NOT NULL THEN INSERT INTO balancing_transferevent ("id", "fsp_id", "auction_id", "taker_id", "direction", "mw", "accepted_at", pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at) SELECT r.*, r."id", _batch.label, _batch.id, _batch.context_id, _batch.created_at FROM (SELECT "id", "fsp_id", "auction_id", "taker_id", "direction", "mw", "accepted_at" FROM old_rows) r; END IF; RETURN NULL;',
                    hash="11e131cc3ab501191550faf5f383a85f1613f37a",
                    level="STATEMENT",
                    operation="DELETE",
                    pgid="pgtrigger_record_delete_b4550",
                    referencing="REFERENCING OLD TABLE AS old_rows ",
                    table="balancing_transfer",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="transferevent",
            index=models.Index(fields=["pgh_batch", "pgh_id"], name="balancing_t_pgh_bat_5fd2df_idx"),
        ),
        migrations.AddIndex(
            model_name="transferevent",
            index=models.Index(
                condition=models.Q(("pgh_label", "delete")), fields=["pgh_obj"], name="removals_b88f5a57947d"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="transferevent",
            trigger=pgtrigger.compiler.Trigger(
                name="sealed",
                sql=foundation.history.triggers.UnignorableSql(
                    func="PERFORM history_refuse(TG_OP, TG_TABLE_NAME); RETURN NULL;",
                    hash="2ee70832526d29e626918c99640e8134b2612a90",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE OR TRUNCATE",
                    pgid="pgtrigger_sealed_12b28",
                    table="balancing_transferevent",
                    when="BEFORE",
                ),
            ),
        ),
    ]
