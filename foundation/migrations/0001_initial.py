import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Mail",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("to", models.EmailField(max_length=254, verbose_name="to")),
                ("subject", models.TextField(verbose_name="subject")),
                ("body", models.TextField()),
                ("created_at", models.DateTimeField(auto_now_add=True, db_index=True, verbose_name="written")),
                ("sent_at", models.DateTimeField(null=True, verbose_name="sent")),
                ("attempts", models.PositiveSmallIntegerField(default=0, verbose_name="attempts")),
                (
                    "due_at",
                    models.DateTimeField(default=django.utils.timezone.now, null=True, verbose_name="next attempt"),
                ),
                ("error", models.TextField(blank=True, verbose_name="last error")),
                (
                    "state",
                    models.GeneratedField(
                        db_persist=True,
                        expression=models.Case(
                            models.When(sent_at__isnull=False, then=models.Value("sent")),
                            models.When(due_at=None, then=models.Value("failed")),
                            models.When(attempts=0, then=models.Value("waiting")),
                            default=models.Value("retrying"),
                        ),
                        output_field=models.CharField(max_length=10),
                        verbose_name="state",
                    ),
                ),
            ],
            options={
                "verbose_name": "mail",
                "indexes": [models.Index(condition=models.Q(("sent_at", None)), fields=["due_at"], name="mail_unsent")],
            },
        ),
    ]
