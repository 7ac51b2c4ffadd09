from collections.abc import Iterator
from typing import Any

from django.db.models import Model

from foundation.pages.parts import Action
from registry.portal.extras import Extra
from settlement.files.views import log_action
from settlement.runs.models import Run


class DownloadLog(Extra):
    """The way there for those who have no files of their own."""

    def list_actions(self, page: Any) -> Iterator[Action]:
        yield log_action()


EXTRAS: dict[type[Model], list[Extra]] = {Run: [DownloadLog()]}
