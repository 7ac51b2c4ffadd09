from django.db import migrations

from foundation.migrating import Partition
from foundation.partitions import ByMonth


class Migration(migrations.Migration):
    dependencies = [("metering", "0002_settlement_month")]

    operations = [Partition("metering_meterday", ByMonth("day"))]
