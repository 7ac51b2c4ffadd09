from argparse import ArgumentParser, ArgumentTypeError
from contextlib import suppress
from datetime import date
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from flexhub.daily import run_duties
from foundation.commands import HubCommand
from foundation.problems import Problem, Refused
from foundation.tables.writing import write_csv

_YEARS = range(2000, 3000)


def _day(text: str) -> date:
    with suppress(ValueError):
        if (day := date.fromisoformat(text)).year in _YEARS:
            return day
    raise ArgumentTypeError(_("Write a day like 2025-06-17, in the years 2000 to 2999."))


class Command(HubCommand):
    help = gettext_lazy("Do what falls due up to a day: deadlines, reminders and anniversaries.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--day", type=_day, metavar="YYYY-MM-DD", help=_("the last day to do; by default today"))

    def handle(self, *args: Any, day: date | None, **options: Any) -> None:
        today = timezone.localdate()
        deeds = run_duties(day=day or today, today=today)
        told = [deed for deed in deeds if deed.count or deed.error]
        rows = ([deed.day, deed.duty, deed.count, "failed" if deed.error else "done"] for deed in told)
        write_csv(self.stdout, ["day", "duty", "count", "outcome"], rows)
        if problems := [Problem(f"{deed.day} {deed.duty}: {deed.error}") for deed in deeds if deed.error]:
            raise Refused(_("Some duties failed. They are tried again at the next run."), problems=problems)
