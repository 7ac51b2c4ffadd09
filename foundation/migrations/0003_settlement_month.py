from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("foundation", "0002_milestone"),
    ]

    operations = [
        migrations.CreateModel(
            name="Stretch",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "component",
                    models.CharField(choices=[("hub", "Hub"), ("realtime", "Real-time platform")], max_length=10),
                ),
                ("first", models.DateTimeField()),
                ("last", models.DateTimeField()),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("component", "first"), name="stretch_once"),
                    models.CheckConstraint(
                        condition=models.Q(("first__lte", models.F("last"))), name="stretch_in_order"
                    ),
                ],
            },
        ),
    ]
