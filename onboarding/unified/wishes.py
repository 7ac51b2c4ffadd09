"""A request as it was sent, read the same way from a form, a row or a JSON body."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Any, Self

from django.utils.translation import gettext as _

from foundation.tables.cells import Cell, Style
from foundation.tables.numbers import NumberStyle
from foundation.tables.text import tidy
from foundation.tables.times import DateStyle
from onboarding.conditions.candidates import Unmet
from onboarding.unified.fields import FIELDS
from onboarding.unified.types import INACTIVE, PARTS, Part
from registry.agreements.attached import Scan

_DAYS = [name for name, one in FIELDS.items() if one.cell.evidence == "dates"]
OF_AN_END = {"request_type", "start_date", "head_point", "delivery_point", "product", "contract_status"}
OF_AN_END |= {"system_operator", "fsp"}


@dataclass(frozen=True)
class Fault:
    """In place of a value that cannot be read."""

    message: str


@dataclass
class Wish:
    """`values` has what was stated and counts for this type and product, by field name. Powers are whole watts."""

    values: dict[str, Any]
    scan: Scan | None = None
    # By field name, or the empty name for the row as a whole. With any of these it cannot be judged.
    faults: dict[str, str] = field(default_factory=dict)
    # What only its source can find wrong.
    unmet: list[Unmet] = field(default_factory=list)

    @classmethod
    def of(cls, read: Mapping[str, Any], scan: Scan | None = None) -> Self:
        stated = {name: value for name, value in read.items() if name in FIELDS and value is not None}
        parts, ends = PARTS.get(stated.get("request_type", ""), frozenset(Part)), _ends(stated)
        product = stated.get("product", "")
        stated = {
            name: value
            for name, value in stated.items()
            if FIELDS[name].counts_for(parts, product) and (not ends or name in OF_AN_END)
        }
        if "head_point" not in stated and "delivery_point" in stated:
            stated["head_point"] = stated["delivery_point"]
        faults = {name: value.message for name, value in stated.items() if isinstance(value, Fault)}
        for name in ("request_type", "start_date", "head_point"):
            if name not in stated:
                faults[name] = _("This field is required.")
        values = {name: value for name, value in stated.items() if name not in faults}
        return cls(values, None if ends or parts == {Part.GROUP} else scan, faults)

    @classmethod
    def from_texts(cls, texts: Mapping[str, str], scan: Scan | None = None) -> Self:
        """A lone value has no file to prove its style: the day comes first, and a point is a decimal mark."""
        style = Style(NumberStyle(), DateStyle())
        return cls.of({name: read(FIELDS[name].cell, text, style) for name, text in texts.items() if tidy(text)}, scan)

    @classmethod
    def from_json(cls, stored: Mapping[str, Any], scan: Scan | None = None) -> Self:
        return cls({name: date.fromisoformat(one) if name in _DAYS else one for name, one in stored.items()}, scan)

    def as_json(self) -> dict[str, Any]:
        return {name: str(one) if name in _DAYS else one for name, one in self.values.items()}

    def get(self, name: str, default: Any = None) -> Any:
        return self.values.get(name, default)

    @property
    def ean(self) -> str:
        return str(self.get("head_point", ""))

    @property
    def ends(self) -> bool:
        return _ends(self.values)

    @cached_property
    def parts(self) -> frozenset[Part]:
        """An end does nothing else."""
        parts = PARTS.get(self.get("request_type", ""), frozenset())
        return parts & {Part.SERVICE} if self.ends else parts

    @cached_property
    def fingerprint(self) -> str:
        usual = {"delivery_point": self.ean, "contract_status": "CS01"}
        return hashlib.sha256(
            json.dumps([usual | self.as_json(), self.scan and self.scan.fingerprint], sort_keys=True).encode()
        ).hexdigest()


def _ends(values: Mapping[str, Any]) -> bool:
    return values.get("contract_status") == INACTIVE


def read(cell: Cell, written: str, style: Style) -> Any:
    try:
        return cell.parse(written, style)
    except ValueError as cause:
        return Fault(str(cause))
