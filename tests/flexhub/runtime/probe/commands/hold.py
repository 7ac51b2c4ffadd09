import select
import sys
from contextlib import nullcontext

from django.db import connection

from flexhub.processes import broker, workers
from foundation.commands import HubCommand
from tests.flexhub.runtime.probe.tasks import note


class Command(HubCommand):
    """Says when it is ready, and then uses the servers until its input closes."""

    def add_arguments(self, parser):
        parser.add_argument("--broker", dest="using", action="store_const", const=broker, default=nullcontext)
        parser.add_argument("--workers", dest="using", action="store_const", const=workers)
        parser.add_argument("--note", nargs="+")
        parser.add_argument("--sql", default="SELECT 1")

    def handle(self, *, using, sql, **options):
        with using() as running:
            if options["note"]:
                note.delay(*options["note"])
            self.stdout.write("ready")
            self.stdout.flush()
            while not select.select([sys.stdin], [], [], 0.05)[0]:
                if running:
                    running.check()
            with connection.cursor() as cursor:
                cursor.execute(sql)
                self.stdout.write(" ".join(map(str, cursor.fetchone() if cursor.description else ())))
