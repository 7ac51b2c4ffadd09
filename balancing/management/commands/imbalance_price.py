import os
from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from balancing.brps import price_rules
from balancing.brps.prices import COLUMNS, marginal_prices
from foundation.calendar import format_quarter
from foundation.commands import HubCommand
from foundation.problems import Problems
from foundation.tables import write_csv
from registry.loading.rows import Rows


class Command(HubCommand):
    help = gettext_lazy("Work out the imbalance price of each quarter-hour in a file, without a database.")

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "file", metavar="FILE", help=_("a CSV or XLSX file with start, system_imbalance_mw, mip and mdp")
        )

    def needs_database(self, options: dict[str, Any]) -> bool:
        return False

    def handle(self, *args: Any, file: str, **options: Any) -> None:
        problems = Problems()
        rows = Rows.read(Path(file), COLUMNS, problems, name=os.fsencode(file).decode(errors="replace"))
        read = {row.start: (row.system_imbalance_mw, marginal) for row, marginal in marginal_prices(rows)}
        self.tell(problems.assumptions)
        problems.refuse_if_any()
        lines = (
            [format_quarter(quarter), *price_rules.price(imbalance, read.get(quarter - 1, (None,))[0], marginal)]
            for quarter, (imbalance, marginal) in sorted(read.items())
            if marginal is not None
        )
        write_csv(self.stdout, ["start", "alpha", "price"], lines)
