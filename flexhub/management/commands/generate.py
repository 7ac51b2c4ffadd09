from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from flexhub.invented.market import MONTHS, write_market
from foundation.commands import HubCommand
from foundation.problems import Refused


def _between(low: int, high: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not (text.isascii() and text.isdigit() and low <= int(text) <= high):
            raise ArgumentTypeError(_("give a whole number from %(low)d to %(high)d") % {"low": low, "high": high})
        return int(text)

    return parse


def _day(text: str) -> date:
    try:
        day = date.fromisoformat(text)
    except ValueError:
        day = date.min
    if not 2010 <= day.year <= 2090:
        raise ArgumentTypeError(_("give a day from 2010 to 2090, like 2025-06-17"))
    return day


class Command(HubCommand):
    help = gettext_lazy("Write an invented market folder.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("folder", type=Path, metavar="DIR", help=_("a new or empty folder"))
        parser.add_argument("--points", type=_between(1, 5_000_000), default=300, metavar="N", help=_("default: 300"))
        parser.add_argument("--seed", type=_between(0, 2**63), default=1, metavar="S", help=_("default: 1"))
        parser.add_argument(
            "--months", type=_between(1, 24), default=MONTHS, help=_("whole months of history (default: 3)")
        )
        parser.add_argument("--today", type=_day, metavar="YYYY-MM-DD", help=_("the history ends the day before"))

    def needs_database(self, options: dict[str, Any]) -> bool:
        return False

    def handle(self, *args: Any, folder: Path, points: int, seed: int, months: int, **options: Any) -> None:
        try:
            if folder.exists() and any(folder.iterdir()):
                raise Refused(_("%s is not empty.") % folder)
            write_market(
                folder, points=points, seed=seed, months=months, today=options["today"] or timezone.localdate()
            )
        except OSError as error:
            raise Refused(
                _("Cannot write to %(folder)s: %(cause)s.") % {"folder": folder, "cause": error.strerror}
            ) from error
        self.progress(
            _("An invented market of %(points)d points is in %(folder)s.") % {"points": points, "folder": folder}
        )
