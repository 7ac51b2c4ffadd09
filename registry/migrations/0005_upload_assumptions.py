from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("registry", "0004_settlement_month"),
    ]

    operations = [
        migrations.AddField(
            model_name="upload",
            name="assumptions",
            field=models.JSONField(db_default=models.Value([], models.JSONField()), default=list),
        ),
    ]
