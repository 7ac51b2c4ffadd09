"""Numbers with either decimal mark, and what the numbers of a file prove about their marks."""

import re
from dataclasses import dataclass, field
from decimal import Decimal

import pyarrow as pa
from django.utils.translation import gettext as _

from foundation.tables.text import STORED_NUMBER, shown, tidy, with_ascii_signs

_SIGNED = re.compile(r"\((?P<bracketed>.+)\)|(?P<trailing>.+?) ?-|(?P<sign>[-+]?) ?(?P<body>.+)")
_PLAIN = re.compile(r"(?=[.,]?\d)\d*(?P<mark>[.,])?\d*(?:[eE][-+]?\d{1,3})?", re.ASCII)
_GROUPED = re.compile(
    r"[1-9]\d{0,2}(?P<group>[., '])\d{3}(?:(?P=group)\d{3})*(?:(?!(?P=group))(?P<mark>[.,])\d*)?", re.ASCII
)
_OTHER = {".": ",", ",": "."}
_SHAPE = bytes.maketrans(b"23456789", b"11111111")


@dataclass(frozen=True)
class _Spelling:
    plain: str  # with a decimal point; a doubtful mark counts as one
    mark: str = ""
    group: str = ""
    doubtful: bool = False  # as 1.234 and 1,234 are


def _spelling(text: str) -> _Spelling | None:
    text = with_ascii_signs(tidy(text.replace(STORED_NUMBER, "e0")))
    if len(text) > 60 or not (signed := _SIGNED.fullmatch(text)):
        return None
    body = signed["bracketed"] or signed["trailing"] or signed["body"]
    sign = "-" if signed["body"] is None else signed["sign"]
    grouped = _GROUPED.fullmatch(body)
    if plain := _PLAIN.fullmatch(body):
        return _Spelling(sign + body.replace(",", "."), plain["mark"] or "", doubtful=bool(grouped))
    if grouped:
        digits = body.replace(grouped["group"], "").replace(",", ".")
        return _Spelling(sign + digits, grouped["mark"] or "", grouped["group"])
    return None


def _shapes(texts: pa.StringArray) -> list[str]:
    """The few texts that are left when all digits but 0 are alike. They prove what the many do."""
    valid, offsets, data = texts.buffers()
    if data is None:
        return [""]
    buffers = [valid, offsets, pa.py_buffer(data.to_pybytes().translate(_SHAPE))]
    return list(pa.Array.from_buffers(pa.string(), len(texts), buffers, offset=texts.offset).unique().to_pylist())


@dataclass
class NumberStyle:
    """Observe all the numbers of a file, then parse them."""

    separator: str = ","
    decimal: set[str] = field(default_factory=set)
    grouping: set[str] = field(default_factory=set)
    doubtful: set[str] = field(default_factory=set)
    # Whether there are values like 30.000 and like 500. No program writes both if the point is a decimal one.
    _padded: bool = False
    _bare: bool = False

    def observe(self, texts: pa.StringArray) -> None:
        for spelling in filter(None, map(_spelling, _shapes(texts))):
            self._padded |= spelling.doubtful and spelling.mark == "." and spelling.plain.endswith(".000")
            self._bare |= not spelling.mark and spelling.plain.isdigit() and int(spelling.plain) >= 10
            (self.doubtful if spelling.doubtful else self.decimal).add(spelling.mark)
            self.grouping.add(spelling.group)

    def is_decimal(self, mark: str) -> bool | None:
        """Whether the mark in 1.234 or 1,234 is a decimal mark in this file; None if that cannot be told."""
        if mark in self.grouping:
            return None if mark in self.decimal else False
        if mark in self.decimal or _OTHER[mark] in self.grouping:
            return True
        if _OTHER[mark] in self.decimal:
            return False if mark == self.separator else None
        # Spreadsheets separate cells with semicolons where the comma is the decimal mark.
        if self.separator == ";":
            return None if _OTHER[mark] in self.doubtful or (mark == "." and self._padded and self._bare) else True
        return True if mark == "." else None

    def assumption(self, *, typed: bool = False) -> str:
        """A point between commas is our own format. Elsewhere, as in text that was `typed`, it may group thousands."""
        unproven = "." in self.doubtful and "." not in self.decimal and "," not in self.grouping
        if unproven and self.is_decimal(".") and (typed or self.separator != "," or (self._padded and self._bare)):
            return _("A number such as 30.000 was read as thirty. If the point stands between thousands, leave it out.")
        return ""

    def parse(self, text: str) -> Decimal:
        spelling = _spelling(text)
        if not spelling:
            raise ValueError(_("'%s' is not a number.") % shown(text))
        if not spelling.doubtful or (is_decimal := self.is_decimal(spelling.mark)):
            return Decimal(spelling.plain)
        whole = spelling.plain.replace(".", "")
        if is_decimal is None:
            raise ValueError(
                _("'%(text)s' is ambiguous in this file. Write %(whole)s or %(fraction)s, whichever is meant.")
                % {"text": shown(text), "whole": whole, "fraction": spelling.plain.replace(".", spelling.mark) + "0"}
            )
        return Decimal(whole)
