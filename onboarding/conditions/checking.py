"""The conditions that every way of starting a service shares. The NFS and qualified powers are the zones' to judge."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date

from django.utils.translation import gettext as _

from onboarding.ccc.queries import valid_cccs
from onboarding.conditions.candidates import Candidate, Unmet
from onboarding.conditions.codes import Code
from onboarding.conditions.connections import Connections
from onboarding.conditions.contracts import Contracts
from onboarding.conditions.discretion import discreet
from onboarding.conditions.mandates import Mandates
from onboarding.conditions.models import SdrSwitch
from onboarding.conditions.regimes import has_regime, unmet_regimes
from onboarding.products import DEMANDS
from onboarding.submeters.queries import may_be_virtual, virtual
from registry import labels
from registry.agreements.queries import excluded_points
from registry.models import Party
from registry.terms import Product, Voltage


def unmet_conditions(candidates: Sequence[Candidate]) -> list[list[Unmet]]:
    """For each, every reason why it may not run. The queries do not grow with the number of points."""
    return Conditions(candidates).all() if candidates else []


class Conditions:
    """The register as these candidates find it."""

    def __init__(self, candidates: Sequence[Candidate], connections: Connections | None = None) -> None:
        self._candidates = candidates
        self._connections = connections or Connections({one.head_point.pk for one in candidates})
        self._contracts = Contracts(candidates)
        self._mandates = Mandates(candidates, self._connections)

    def all(self) -> list[list[Unmet]]:
        for_products = self.for_products(self._candidates)
        pairs = zip(self._candidates, for_products, strict=True)
        return [discreet([*self.of_the_point(one), *more]) for one, more in pairs]

    def of_the_point(self, one: Candidate) -> list[Unmet]:
        """What holds whatever the product."""
        return [*self._connections.of_the_point(one), *self._contracts.with_the_grid(one), *self._mandates.unmet(one)]

    def with_the_grid(self, one: Candidate) -> list[Unmet]:
        return list(self._contracts.with_the_grid(one))

    def for_products(self, some: Sequence[Candidate]) -> list[list[Unmet]]:
        """A product that is closed to a point gets that one reason."""
        sdr_is_on = not any(one.product == Product.SDR for one in some) or SdrSwitch.current().is_on
        found = [list(_closed(one, sdr_is_on)) for one in some]
        open_to = [(one, unmet) for one, unmet in zip(some, found, strict=True) if not unmet]
        by_day: dict[date, list[tuple[Candidate, list[Unmet]]]] = defaultdict(list)
        for one, unmet in open_to:
            unmet += [*self._contracts.for_the_product(one), *self._connections.for_the_product(one)]
            by_day[one.first_day].append((one, unmet))
        with_regime = [(one, unmet) for one, unmet in open_to if has_regime(one)]
        for (_one, unmet), more in zip(with_regime, unmet_regimes([one for one, _u in with_regime]), strict=True):
            unmet += more
        for day, starting in by_day.items():
            _add_those_of_a_day(day, starting)
        return found


def _closed(one: Candidate, sdr_is_on: bool) -> Iterator[Unmet]:
    if one.head_point.voltage == Voltage.LV and not DEMANDS[one.product].open_to_lv:
        yield Unmet(Code.PRODUCT_AT_VOLTAGE, _("%s is not open to low voltage.") % labels.PRODUCTS[one.product])
    elif one.product == Product.SDR and not sdr_is_on:
        yield Unmet(Code.PRODUCT, _("SDR is closed to new services."))


def _needs_ccc(one: Candidate) -> bool:
    return one.head_point.voltage != Voltage.LV and not one.additional and not one.fast_track


def _add_those_of_a_day(day: date, starting: Sequence[tuple[Candidate, list[Unmet]]]) -> None:
    heads = {one.head_point.pk for one, _unmet in starting}
    disputed = set(excluded_points(day).filter(pk__in=heads).values_list("pk", flat=True))
    above_1_kv: dict[tuple[Party, bool], set[int]] = defaultdict(set)
    for one, _unmet in starting:
        if _needs_ccc(one):
            above_1_kv[one.fsp, one.product == Product.CRM].add(one.head_point.pk)
    checked = {(fsp, crm): valid_cccs(ids, day, for_crm=crm, fsp=fsp) for (fsp, crm), ids in above_1_kv.items()}
    worked_out = virtual({one.ean for one, _unmet in starting if one.ean != one.head_point.ean})
    for one, unmet in starting:
        if one.head_point.pk in disputed:
            text = _("The head point is excluded: its contract of supply is in dispute.")
            unmet.append(Unmet(Code.UNDEFINED, text, confidential=True))
        if one.ean in worked_out and not may_be_virtual(one.product, max(one.max_up_w, one.max_down_w)):
            unmet.append(Unmet(Code.METER, _("A virtual submeter is only for mFRR above 100 kW.")))
        if _needs_ccc(one) and one.head_point.pk not in checked[one.fsp, one.product == Product.CRM]:
            unmet.append(Unmet(Code.UNDEFINED, _("Above 1 kV a valid connection contract check is needed first.")))
