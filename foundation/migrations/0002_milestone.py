from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("foundation", "0001_initial")]

    operations = [
        migrations.CreateModel(
            name="Milestone",
            fields=[("name", models.CharField(max_length=200, primary_key=True, serialize=False))],
        ),
    ]
