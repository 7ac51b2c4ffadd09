from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from flexhub.backup import keys, schema
from flexhub.backup.places import opened
from flexhub.backup.restoring import Checked, Unfinished, check, restore
from flexhub.processes.storage import database
from foundation.commands import HubCommand


class Command(HubCommand):
    help = gettext_lazy("Restore a backup into an empty hub, whole or not at all.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help=_("a backup, or - for standard input"))
        parser.add_argument("--check", action="store_true", help=_("only check the file, and touch no hub"))
        parser.add_argument(
            "--hold-mail", action="store_true", help=_("do not send the mail that waited when the backup was made")
        )
        parser.add_argument(
            "--key-is-lost",
            action="store_true",
            help=_("go on without the old secret key, and so without second factors and SFTP host keys"),
        )

    def needs_database(self, options: dict[str, Any]) -> bool:
        """It starts the database itself, once the file is found good, and migrates only after loading."""
        return False

    def handle(self, *args: Any, file: Path, hold_mail: bool, key_is_lost: bool, **options: Any) -> None:
        with opened(file) as archive:
            if options["check"]:
                manifest = archive.manifest()
                schema.require_known(manifest)
                self.progress(
                    _("%(file)s is whole. Made at %(moment)s by FlexHub %(release)s. Rows: %(rows)d.")
                    % {
                        "file": archive.name,
                        "moment": manifest.moment,
                        "release": manifest.release,
                        "rows": manifest.rows,
                    }
                )
                return
            backup = check(archive, key_is_lost=key_is_lost)
            with database():
                unfinished = restore(backup, hold_mail=hold_mail, tell=self.progress)
        self.progress(_("Restored the hub as it was at %s.") % backup.manifest.moment)
        self._tell_of_key(backup)
        self._tell_of_work(unfinished, hold_mail)

    def _tell_of_key(self, backup: Checked) -> None:
        if backup.loses_secrets:
            self.progress(_("Every second factor must be reset, and the SFTP server gets new host keys."))
        elif backup.manifest.sample and keys.is_in_data_folder():
            self.progress(
                _("Second factors and SFTP host keys go with the secret key in %s. Run the hub with that key.")
                % (settings.DATA_DIR / "secret-key")
            )
        elif backup.manifest.sample:
            self.progress(_("Second factors and SFTP host keys go with FLEXHUB_SECRET_KEY. Run the hub with that key."))

    def _tell_of_work(self, unfinished: Unfinished, hold_mail: bool) -> None:
        if unfinished.runs or unfinished.uploads:
            self.progress(
                _("Unfinished runs: %(runs)d. Unfinished uploads: %(uploads)d. They go on when a worker starts.")
                % {"runs": unfinished.runs, "uploads": unfinished.uploads}
            )
        if unfinished.mails:
            held, waiting = _("Mails held back: %d."), _("Mails that wait to be sent: %d.")
            self.progress((held if hold_mail else waiting) % unfinished.mails)
