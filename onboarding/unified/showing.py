"""A request's values in words."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.parts import Badge, Fact, Tone
from onboarding.unified.fields import EAN, FIELDS, PARTY, POWER, Field
from onboarding.unified.models import UnifiedRequest
from onboarding.unified.types import ACTIVE, INACTIVE, RequestType, Status
from onboarding.unified.wishes import Wish
from registry import labels

_TONES = {Status.APPROVED: Tone.GOOD, Status.PENDING: Tone.BUSY, Status.REJECTED: Tone.BAD}
STATUSES = {status.value: Badge(status.label, tone) for status, tone in _TONES.items()}
CHOICES: dict[str, dict[str, Any]] = {
    "request_type": {one.value: one.label for one in RequestType},
    "direction": dict(labels.DIRECTIONS),
    "baseline": dict(labels.BASELINES),
    "contract_status": {ACTIVE: _("Start or change the service"), INACTIVE: _("End it the day before the start date")},
}


def _in_words(one: Field, value: Any) -> Any:
    if isinstance(value, bool):
        return _("Yes") if value else _("No")
    if one.cell is POWER:
        return formats.kw(value).replace("kW", "kVA" if one.name.endswith("kva") else "kW")
    if one.cell.evidence == "dates":
        return formats.day(value)
    return formats.code(value) if one.cell in (EAN, PARTY) else CHOICES.get(one.name, {}).get(value, value)


def facts(record: UnifiedRequest) -> Iterator[Fact]:
    """Without what the request's own page shows."""
    wish, request = Wish.from_json(record.values), record.request
    shown = {"head_point": request.ean, "delivery_point": request.ean, "product": request.product}
    for name, one in FIELDS.items():
        if name in wish.values and wish.values[name] != shown.get(name):
            yield Fact(one.label, _in_words(one, wish.values[name]))
    if wish.get("max_allowed") and record.up_w:
        yield Fact(_("The connection's capacity"), formats.kw(record.up_w))
    if record.first_day != wish.get("start_date"):
        yield Fact(_("With effect from"), formats.day(record.first_day))
