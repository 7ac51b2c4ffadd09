"""The points that meter files name, numbered as they are met."""

from collections.abc import Callable, Mapping
from contextlib import suppress

from django.utils.translation import gettext as _

from foundation.identifiers import clean_ean
from foundation.tables.cells import identifier
from foundation.tables.text import shown, tidy


class Points:
    """`known_eans` maps each allowed EAN to the one that it stands for. With None, any name will do.

    `refusal` words why an EAN is not allowed.
    """

    def __init__(self, known_eans: Mapping[str, str] | None, refusal: Callable[[str], str] | None = None) -> None:
        self._refusal = refusal or (lambda ean: _("EAN %s is not in the register.") % ean)
        self.eans: list[str] = []
        self._known = known_eans
        self._numbers: dict[str, int] = {}

    def number(self, written: str) -> int:
        """Raises ValueError with the cause."""
        ean = self._ean(identifier(tidy(written)))
        if ean not in self._numbers:
            self._numbers[ean] = len(self.eans)
            self.eans.append(ean)
        return self._numbers[ean]

    def _ean(self, text: str) -> str:
        if self._known is None:
            try:
                return clean_ean(text, check_digit=False)
            except ValueError:
                # Exports are often passed on with the EAN masked. Scientific notation would merge different points.
                if _is_number(text) and not text.isdigit():
                    raise
                return shown(text)
        if text not in self._known and (text := clean_ean(text)) not in self._known:
            raise ValueError(self._refusal(text))
        return self._known[text]


def _is_number(text: str) -> bool:
    with suppress(ValueError):
        float(text.replace(",", "."))
        return True
    return False
