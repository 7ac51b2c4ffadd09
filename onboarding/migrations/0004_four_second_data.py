from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("onboarding", "0003_settlement_month"),
    ]

    operations = [
        migrations.AddField(
            model_name="answerrow",
            name="endpoint",
            field=models.CharField(max_length=20, null=True, verbose_name="endpoint id"),
        ),
    ]
