from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable
from datetime import date, datetime
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from foundation.commands import HubCommand
from foundation.pages.exports import cells_of
from foundation.pages.forms import DayField, MomentField
from foundation.tables import write_csv
from registry.access import Actor
from registry.concordance.queries import concordance
from registry.concordance.tables import ConcordanceTable
from registry.terms import Role

# Whoever can run a command has the whole database, as the federal regulator has.
_SEES_ALL = Actor(Role.REGULATOR)


def _read_by(field: forms.Field) -> Callable[[str], Any]:
    def read(text: str) -> Any:
        try:
            return field.clean(text)
        except forms.ValidationError as error:
            raise ArgumentTypeError(f"{text}: {error.messages[0]}") from None

    return read


class Command(HubCommand):
    help = gettext_lazy("Print the concordance table of a day.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("day", type=_read_by(DayField()), metavar="YYYY-MM-DD")
        parser.add_argument(
            "--known-at",
            type=_read_by(MomentField()),
            metavar="MOMENT",
            help=_("as the register had it then, such as 2025-06-17T15:00 in Brussels time"),
        )

    def handle(self, *args: Any, day: date, known_at: datetime | None, **options: Any) -> None:
        write_csv(self.stdout, *cells_of(ConcordanceTable(concordance(_SEES_ALL, day, known_at))))
