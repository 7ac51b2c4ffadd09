"""The answer to a request, as annex 10 of the Market Guide lists it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from metering.gateways.endpoints import endpoint_ids
from onboarding.conditions.candidates import Unmet
from onboarding.conditions.codes import Code
from onboarding.products import FOUR_SECOND_PRODUCTS
from onboarding.requests.models import GRANTED, OPEN, State
from onboarding.unified.models import UnifiedRequest
from onboarding.unified.types import Part, Status
from onboarding.unified.wishes import Wish
from registry.models import Service

Errors = list[dict[str, Any]]


@dataclass
class Answer:
    record: UnifiedRequest
    id: int | None
    service: int | None = None
    repeated: bool = False
    endpoint: str | None = None

    @property
    def status(self) -> Status:
        state = self.record.request.state
        return Status.APPROVED if state in GRANTED else Status.PENDING if state in OPEN else Status.REJECTED

    @property
    def delivery_point(self) -> str:
        return str(self.record.values.get("delivery_point", self.record.head_ean))

    @property
    def date(self) -> date | None:
        return self.record.request.decided_on or self.record.request.received_on

    @property
    def errors(self) -> Errors:
        if self.record.request.state == State.WITHDRAWN:
            return as_errors([Unmet(Code.UNDEFINED, self.record.request.reason or _("The request was withdrawn."))])
        return list(self.record.errors)


def as_errors(unmet: Iterable[Unmet]) -> Errors:
    return [{"code": int(one.code), "message": str(one.message)} for one in unmet]


def in_words(errors: Errors) -> str:
    return "\n".join(f"{error['code']} {error['message']}" for error in errors)


def answers_to(records: Sequence[UnifiedRequest]) -> list[Answer]:
    """An approved request names the service's period on its start date; an end names the last that is left."""
    answers = [Answer(record, record.request_id) for record in records]
    served = [one for one in answers if one.status == Status.APPROVED and Wish(one.record.values).parts != {Part.HEAD}]
    rows = Service.objects.filter(
        fsp__in={one.record.request.fsp_id for one in served},
        delivery_point__ean__in={one.record.head_ean for one in served},
    )
    periods: dict[tuple[int | None, str, str], list[tuple[date, int]]] = {}
    for pk, fsp, ean, product, days in rows.values_list("pk", "fsp", "delivery_point__ean", "product", "period"):
        periods.setdefault((fsp, ean, product), []).append((days.lower or date.min, pk))
    for one in served:
        request, day = one.record.request, one.record.first_day or date.max
        begun = [row for row in periods.get((request.fsp_id, request.ean, request.product), []) if row[0] <= day]
        one.service = max(begun)[1] if begun else None
    streaming = [one for one in served if one.record.request.product in FOUR_SECOND_PRODUCTS]
    sids = endpoint_ids({one.record.head_ean for one in streaming}) if streaming else {}
    for one in streaming:
        one.endpoint = sids.get((one.record.request.fsp_id or 0, one.record.head_ean))
    return answers
