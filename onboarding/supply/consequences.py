"""Which services a file ends and why, and what a grid user who leaves takes along."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _

from foundation.periods import period
from onboarding.conditions.candidates import Candidate, Unmet
from onboarding.conditions.checking import unmet_conditions
from onboarding.conditions.codes import METER_CODES, REGIME_CODES
from onboarding.services.terms import life_of, terms_on
from onboarding.supply.applying import Applied
from onboarding.supply.models import ChangeType
from onboarding.supply.points import SIDES
from onboarding.supply.rules import METER
from registry.agreements.models import Suspension
from registry.agreements.rules import UNDER_WAY
from registry.loading.rows import any_of
from registry.models import Agreement, Party, Service
from registry.services.periods import stop_before
from registry.terms import AgreementKind, AgreementState, Product

_BEARS_ON_SERVICES = frozenset({*SIDES, *METER, "energy_sharing"})


@dataclass(frozen=True)
class Ending:
    periods: list[Service]  # all that are left of one service
    cause: Applied
    reason: str


def cause_in_words(applied: Applied) -> str:
    name = ChangeType(applied.acts_as).label
    if applied.record.change == ChangeType.CANCELLATION:
        return _("Cancellation of a change of the type “%s”.") % name
    if applied.record.change == ChangeType.RECTIFICATION:
        return _("Rectification of a change of the type “%s”.") % name
    return f"{name}."


class Stake:
    """The services behind the changed points. Make it before the points are stored, and ask it afterwards."""

    def __init__(self, changes: Sequence[Applied], today: date) -> None:
        self._today = today
        self._changes: dict[int, list[Applied]] = defaultdict(list)
        for change in changes:
            self._changes[change.point.head.pk].append(change)
        behind = Service.objects.filter(delivery_point__head_point__in=any_of(self._changes, "bigint"))
        lives = defaultdict(list)
        for service in behind.filter(period__overlap=period(today)).select_related("delivery_point").order_by("period"):
            lives[life_of(service)].append(service)
        self.lives = [periods for _life, periods in sorted(lives.items())]
        self._doubtful = [periods for periods in self.lives if not self._outright(periods) and self._bearing(periods)]
        self._candidates = list(self._as_candidates())
        odd = [place for place, periods in enumerate(self._doubtful) if self._may_be_unfit(periods)]
        self._unmet_before = dict(zip(odd, unmet_conditions([self._candidates[place] for place in odd]), strict=True))

    def changes_at(self, periods: list[Service]) -> list[Applied]:
        return self._changes[periods[0].delivery_point.head_point_id]

    def _outright(self, periods: list[Service]) -> Applied | None:
        return next((change for change in self.changes_at(periods) if change.ends_services), None)

    def _bearing(self, periods: list[Service]) -> list[Applied]:
        return [change for change in self.changes_at(periods) if _BEARS_ON_SERVICES & change.record.after.keys()]

    def _may_be_unfit(self, periods: list[Service]) -> bool:
        """Most meters fit everything, which spares them a second round of checks."""
        point = self.changes_at(periods)[0].point
        plain = all(terms.quarter_hourly and terms.mid_meter and not terms.energy_sharing for terms in point.terms)
        return not plain or periods[0].delivery_point.ean != point.head.ean

    def _as_candidates(self) -> Iterator[Candidate]:
        """Each is judged on its first remaining day: an agreement that ends later is no reason to end it now."""
        fsps = Party.objects.in_bulk({periods[0].fsp_id for periods in self._doubtful})
        days = [max(periods[0].first_day or self._today, self._today) for periods in self._doubtful]
        crm = defaultdict(set)
        for periods, day in zip(self._doubtful, days, strict=True):
            if periods[0].product == Product.CRM:
                crm[day].add(periods[0].delivery_point_id)
        stated = {day: terms_on(points, day) for day, points in crm.items()}
        for periods, day in zip(self._doubtful, days, strict=True):
            service = periods[0]
            terms = stated.get(day, {}).get(life_of(service))
            yield Candidate(
                fsps[service.fsp_id],
                self.changes_at(periods)[0].point.head,
                service.delivery_point.ean,
                Product(service.product),
                period(day, day),
                service.max_up_w,
                service.max_down_w,
                additional=bool(terms and not terms.existing),
            )

    def endings(self) -> list[Ending]:
        found = [Ending(one, cause, cause_in_words(cause)) for one in self.lives if (cause := self._outright(one))]
        after = unmet_conditions(self._candidates)
        for place, periods in enumerate(self._doubtful):
            if ending := self._judge(periods, self._unmet_before.get(place, []), after[place]):
                found.append(ending)
        return sorted(found, key=lambda ending: ending.cause.row)

    def _judge(self, periods: list[Service], before: list[Unmet], after: list[Unmet]) -> Ending | None:
        """A fault that the service had already, and that this file does not touch, does not end it."""
        changes = self._bearing(periods)
        switches = [change for change in changes if change.point.changed(change.sides)]
        of_the_meter = [change for change in changes if not change.sides]
        for unmet in after:
            if unmet.code in REGIME_CODES and switches:
                cause = switches[-1]
            elif unmet.code in METER_CODES and unmet not in before:
                cause = (of_the_meter or changes)[-1]
            else:
                continue
            return Ending(periods, cause, f"{cause_in_words(cause)} {unmet.message}")
        return None


def end_declarations(head_point_ids: Collection[int], today: date) -> list[tuple[int, str]]:
    """End what the former grid user signed or was asked to sign. Gives the FSP and EAN of each mandate."""
    theirs = Agreement.objects.filter(
        kind__in=[AgreementKind.MANDATE, AgreementKind.PASS_THROUGH],
        head_point__in=any_of(head_point_ids, "bigint"),
        state__in=[AgreementState.SIGNED, *UNDER_WAY],
        period__overlap=period(today),
    )
    mandates = list(theirs.filter(kind=AgreementKind.MANDATE).values_list("fsp", "ean"))
    stop_before(Suspension.objects.filter(agreement__in=theirs), today)
    theirs.filter(state__in=UNDER_WAY).update(state=AgreementState.WITHDRAWN, turn="", due_on=None)
    theirs.filter(period__contained_by=period(today)).update(state=AgreementState.CANCELLED)
    stop_before(theirs, today)
    return mandates
