from foundation.commands import HubCommand
from foundation.problems import Problem, Refused


class Command(HubCommand):
    help = "Print some rows.\n\nThis line is not in the list."

    def add_arguments(self, parser):
        parser.add_argument("count", type=int)
        parser.add_argument("--stored", action="store_true")

    def needs_database(self, options):
        return options["stored"]

    def handle(self, *, count, **options):
        if count == 0:
            raise Refused("Nothing was printed.", problems=[Problem("too few", "rows.csv", 2, "count")])
        for row in range(count):
            self.stdout.write(f"Liège €{row}")
