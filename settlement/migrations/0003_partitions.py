from django.db import migrations

from foundation.migrating import Partition
from foundation.partitions import ByHash


class Migration(migrations.Migration):
    dependencies = [("settlement", "0002_settlement_month")]

    operations = [
        Partition("settlement_pointvolumes", ByHash("run_id", 16)),
        Partition("settlement_noticeline", ByHash("notice_id", 16)),
    ]
