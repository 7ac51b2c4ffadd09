from django.db import migrations

from foundation.migrating import Partition
from foundation.partitions import ByMonth


class Migration(migrations.Migration):
    dependencies = [("metering", "0004_four_second_data")]

    operations = [Partition("metering_sampleblock", ByMonth("day"))]
