from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from flexhub.market.loading import load_market
from foundation.commands import HubCommand
from foundation.tables import write_csv


class Command(HubCommand):
    help = gettext_lazy("Load a market folder, whole or not at all.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("folder", type=Path, metavar="FOLDER")
        parser.add_argument("--dry-run", action="store_true", help=_("check everything and store nothing"))

    def handle(self, *args: Any, folder: Path, dry_run: bool, **options: Any) -> None:
        loaded = load_market(folder, now=timezone.now(), dry_run=dry_run)
        for name in loaded.ignored:
            self.progress(_("%s is no part of a market folder and was passed over.") % name)
        self.tell(loaded.assumptions)
        rows: list[tuple[Any, ...]] = [(name, c.rows, c.added, c.changed) for name, c in loaded.counts.items()]
        write_csv(self.stdout, ["table", "rows", "added", "changed"], rows)
        if meter := loaded.meter:
            self.progress(
                _("Meter values: %(values)d. Points: %(points)d. New or changed days: %(days)d.")
                % {"values": meter.values_read, "points": meter.points, "days": meter.days_stored}
            )
        self.progress(_("All is well. Nothing was stored, as this was a dry run.") if dry_run else _("Loaded."))
