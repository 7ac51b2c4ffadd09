import subprocess
import sys

from django.conf import settings

from flexhub.python import child_environment
from foundation.commands import HubCommand


class Command(HubCommand):
    """Stands in for the demo, to show the settings that it and its children get."""

    def needs_database(self, options):
        return False

    def handle(self, **options):
        self.stdout.write(f"{settings.DEMO} {settings.DATA_DIR}")
        self.stdout.flush()
        child = "from flexhub import settings; print(settings.DEMO, settings.DATA_DIR)"
        subprocess.run([sys.executable, "-c", child], env=child_environment(), check=True)
