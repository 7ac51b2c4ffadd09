"""`flexhub meter read` and `flexhub meter import`."""

import os
from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from foundation.commands import HubCommand
from foundation.problems import Problems
from foundation.tables import write_csv
from metering.files.listing import net_values
from metering.operations import import_meter_files
from registry.queries import meter_eans


def _named(file: str) -> tuple[Path, str]:
    return Path(file), os.fsencode(file).decode(errors="replace")


class Command(HubCommand):
    help = gettext_lazy("Read or import quarter-hour meter data.")

    def add_arguments(self, parser: CommandParser) -> None:
        actions = parser.add_subparsers(dest="action", required=True)
        read = actions.add_parser("read", allow_abbrev=False, help=_("print a file's net values, without a database"))
        read.add_argument("file", metavar="FILE", help=_("a CSV or XLSX file"))
        store = actions.add_parser("import", allow_abbrev=False, help=_("store the files, all or none"))
        store.add_argument("files", metavar="FILE", nargs="+", help=_("a CSV or XLSX file"))
        store.add_argument("--dry-run", action="store_true", help=_("check the files and store nothing"))

    def needs_database(self, options: dict[str, Any]) -> bool:
        return bool(options["action"] == "import")

    def handle(self, *args: Any, **options: Any) -> None:
        if options["action"] == "read":
            self._read(options["file"])
        else:
            self._import(options["files"], dry_run=options["dry_run"])

    def _read(self, file: str) -> None:
        problems = Problems()
        with net_values(*_named(file), problems) as rows:
            self.tell(problems.assumptions)
            count = len(problems)
            problems.refuse_if_any(ngettext("The file has %d problem.", "The file has %d problems.", count) % count)
            write_csv(self.stdout, ["ean", "start", "net_kw"], rows)

    def _import(self, files: list[str], *, dry_run: bool) -> None:
        problems = Problems()
        outcome = import_meter_files(
            [_named(file) for file in files],
            known_eans=meter_eans(),
            problems=problems,
            source="flexhub meter import",
            store=not dry_run,
        )
        self.tell(problems.assumptions)
        problems.refuse_if_any()
        self.progress(
            _("Values read: %(values)d. Points: %(points)d. New or changed days: %(days)d.")
            % {"values": outcome.values_read, "points": outcome.points, "days": outcome.days_stored}
        )
        if dry_run or not outcome.days_stored:
            self.progress(_("Nothing was stored."))
