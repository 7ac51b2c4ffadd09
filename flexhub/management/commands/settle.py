from argparse import ArgumentParser, ArgumentTypeError
from pathlib import Path
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from flexhub.processes import workers
from flexhub.settling import calculate_here, calculate_on_workers
from foundation.calendar import Month
from foundation.commands import HubCommand
from foundation.problems import Refused
from registry.access import COMMAND_LINE
from settlement.files import export
from settlement.runs.models import Run, State
from settlement.runs.operations import start_run
from settlement.runs.reports import gap_lines, remarks


def _month(text: str) -> Month:
    try:
        return Month.parse(text)
    except ValueError as error:
        raise ArgumentTypeError(str(error)) from None


class Command(HubCommand):
    help = gettext_lazy("Calculate a month and write the unpublished result to a folder.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("month", type=_month, metavar="YYYY-MM")
        parser.add_argument("--out", type=Path, required=True, metavar="DIR", help=_("where to write the result"))
        parser.add_argument("--queue", action="store_true", help=_("calculate on the workers, not in this process"))

    def check_options(self, options: dict[str, Any]) -> None:
        export.prepare_folder(options["out"])

    def handle(self, *args: Any, month: Month, out: Path, queue: bool, **options: Any) -> None:
        if queue:
            with workers() as running:
                run = start_run(actor=COMMAND_LINE, month=month, now=timezone.now())
                calculate_on_workers(run, running, self.progress)
        else:
            run = start_run(actor=COMMAND_LINE, month=month, now=timezone.now())
            calculate_here(run, self.progress)
        self._report(run, out, export.write_result(run, out))

    def _report(self, run: Run, out: Path, written: export.Written) -> None:
        for name in written.strangers:
            self.progress(_("%s is not from this hub and was left in the folder.") % name)
        if run.state == State.INCOMPLETE:
            for line in gap_lines(run):
                self.progress(line)
            raise Refused(
                _("%(run)s is incomplete. All gaps are in %(file)s.") % {"run": run, "file": out / export.GAPS}
            )
        for remark in remarks(run):
            self.progress(remark)
        summary = {"run": run, "count": len(written.names), "folder": out}
        self.progress(_("%(run)s is calculated: %(count)d files in %(folder)s.") % summary)
