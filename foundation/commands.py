"""The base of FlexHub's own commands."""

from collections.abc import Iterable
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.utils.translation import gettext as _

from foundation.problems import Problem, Refused


class HubCommand(BaseCommand):
    """A refusal becomes exit status 1, with every reason on standard error."""

    # Any, so that it can be a lazy translation. Its first line is shown in the list of commands.
    help: Any = ""

    requires_system_checks = []
    suppressed_base_arguments = {
        "--force-color",
        "--no-color",
        "--pythonpath",
        "--settings",
        "--traceback",
        "--verbosity",
        "--version",
    }

    def create_parser(self, prog_name: str, subcommand: str, **kwargs: Any) -> CommandParser:
        # An abbreviation that works today would break when an option is added.
        parser = super().create_parser(prog_name, subcommand, allow_abbrev=False, **kwargs)
        parser.description = str(self.help)
        return parser

    def check_options(self, options: dict[str, Any]) -> None:
        """Refuse what can be seen to be wrong before the launcher starts anything."""

    def needs_database(self, options: dict[str, Any]) -> bool:
        """Whether the launcher must start and migrate the database first."""
        return True

    def progress(self, message: str) -> None:
        self.stderr.write(message, style_func=str)

    def tell(self, assumptions: Iterable[Problem]) -> None:
        for assumption in assumptions:
            self.progress(_("Check: %s") % assumption)

    def execute(self, *args: Any, **options: Any) -> str | None:
        try:
            return super().execute(*args, **options)
        except Refused as refusal:
            for problem in refusal.problems:
                self.progress(str(problem))
            raise CommandError(refusal.message) from refusal
