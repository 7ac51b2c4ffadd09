import os
from argparse import ArgumentParser, BooleanOptionalAction
from pathlib import Path
from typing import Any

from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from flexhub.backup import keys
from flexhub.backup.places import destination
from flexhub.backup.saving import back_up
from flexhub.processes.storage import database
from foundation.commands import HubCommand
from foundation.problems import Refused


class Command(HubCommand):
    help = gettext_lazy("Write the whole hub to one file. The hub may be running.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help=_("a new file, or - for standard output"))
        parser.add_argument("--overwrite", action="store_true", help=_("replace an earlier backup of that name"))
        parser.add_argument(
            "--key",
            action=BooleanOptionalAction,
            help=_("put the secret key in the backup; by default only if it is kept in the data folder"),
        )

    def needs_database(self, options: dict[str, Any]) -> bool:
        """It starts the database itself, so that a backup before an upgrade is of the hub before the upgrade."""
        return False

    def handle(self, *args: Any, file: Path, overwrite: bool, key: bool | None, **options: Any) -> None:
        with destination(file, overwrite=overwrite) as target:
            _require_a_hub()
            with database():
                with_key = keys.is_in_data_folder() if key is None else key
                manifest, size = back_up(target, now=timezone.now(), with_key=with_key, tell=self.progress)
        self.progress(
            _("Backed up to %(file)s. Rows: %(rows)d. Waiting uploads: %(uploads)d. Size: %(size).1f MB.")
            % {"file": file, "rows": manifest.rows, "uploads": len(manifest.files), "size": size / 1e6}
        )


def _require_a_hub() -> None:
    """Starting the database would make one, and a nightly job with a wrong setting would back that up for ever."""
    folder = settings.DATA_DIR
    if not settings.EMBEDDED_DATABASE or os.path.lexists(folder / "postgres"):
        return
    message = _("There is no hub in %s. Set FLEXHUB_DATA_DIR or DATABASE_URL.") % folder
    if os.path.lexists(folder / "demo" / "postgres"):
        message += " " + _("The demo is in %s.") % (folder / "demo")
    raise Refused(message)
