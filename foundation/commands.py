"""The base of FlexHub's own commands."""

from typing import Any

from django.core.management.base import BaseCommand, CommandError

from foundation.problems import Refused


class HubCommand(BaseCommand):
    """A refusal becomes exit status 1, with every reason on standard error."""

    requires_system_checks = []

    def needs_database(self, options: dict[str, Any]) -> bool:
        """Whether the launcher must start and migrate the database first."""
        return True

    def progress(self, message: str) -> None:
        self.stderr.write(message, style_func=str)

    def execute(self, *args: Any, **options: Any) -> str | None:
        try:
            return super().execute(*args, **options)
        except Refused as refusal:
            for problem in refusal.problems:
                self.progress(str(problem))
            raise CommandError(refusal.message) from refusal
