"""Whether the regime that a service would have is backed by its agreement, and fits the meter."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np
from django.db.models import Q
from django.utils.translation import gettext as _

from foundation.columns import Flags, Ints
from foundation.periods import last_day_of, period
from metering.net_offtake.rule import failing
from onboarding.conditions.candidates import Candidate, Unmet
from onboarding.conditions.codes import Code
from onboarding.submeters.queries import without_mid
from registry.agreements.queries import signed
from registry.models import ConnectionTerms, Party, SupplyContract
from registry.regime.extract import Dated, Services, Supply
from registry.regime.queries import read_dated, read_extract
from registry.regime.rules import REGIME_BY_REASON, Arrangements, Reason, arrangements_on
from registry.terms import TOE_PRODUCTS, TRANSFER_REGIMES, AgreementKind, Product, Role, Voltage

_WITH_TRANSFER = [reason for reason, regime in REGIME_BY_REASON.items() if regime in TRANSFER_REGIMES]
_OPTED_OUT = [Reason.OWN_CUSTOMER, Reason.OPT_OUT_DECLARED]


@dataclass(frozen=True, eq=False)
class _Prices(Dated):
    fsp: Ints
    supplier: Ints


@dataclass(frozen=True, eq=False)
class _Unfit(Dated):
    head: Ints
    mid_meter: Flags
    energy_sharing: Flags


def has_regime(one: Candidate) -> bool:
    """CRM has none, yet at low voltage it needs an opt-out."""
    return one.product in TOE_PRODUCTS or (one.product == Product.CRM and one.head_point.voltage == Voltage.LV)


def _as_services(candidates: Sequence[Candidate]) -> Services:
    """With only what the regime's rules read. CRM stands as mFRR, so that they look for its opt-out."""
    transmission = set(Party.objects.filter(roles__contains=[Role.TSO]).values_list("pk", flat=True))
    columns = {
        "first": [one.first_day.toordinal() for one in candidates],
        "last": [(last_day_of(one.period) or date.max).toordinal() for one in candidates],
        "head": [int(one.head_point.ean) for one in candidates],
        "on_transmission_grid": [one.head_point.dso_id in transmission for one in candidates],
        "fsp": [one.fsp.pk for one in candidates],
        "product": [str(Product.MFRR if one.product == Product.CRM else one.product) for one in candidates],
    }
    unread = dict.fromkeys(Services.__dataclass_fields__, np.zeros(len(candidates), np.int64))
    return Services(**unread | {name: np.array(values) for name, values in columns.items()})


def _priced(services: Services, found: Arrangements, prices: _Prices) -> Flags:
    """With the supplier of each side. An FSP needs no price with itself."""
    agreed = (prices.fsp << 32) + prices.supplier
    sides = (found.offtake_supplier, found.injection_supplier)
    offtake, injection = ((side == services.fsp) | np.isin((services.fsp << 32) + side, agreed) for side in sides)
    both: Flags = offtake & injection
    return both


def unmet_regimes(candidates: Sequence[Candidate]) -> list[list[Unmet]]:
    """For those of which `has_regime` holds. The regime is worked out for each day on which something changes."""
    if not candidates:
        return []
    services, heads = _as_services(candidates), {one.head_point.pk for one in candidates}
    first_day = date.fromordinal(int(services.first.min()))
    here = Q(head_point__in=heads, period__overlap=period(first_day))
    supply = read_dated(Supply, SupplyContract.objects.filter(here), head="head_point__ean")
    register = replace(read_extract(first_day, date.max, heads), supply=supply)
    opt_outs_only = replace(register, pass_throughs=register.pass_throughs[:0])
    prices = read_dated(_Prices, signed(AgreementKind.TRANSFER_PRICE, fsp__in={one.fsp.pk for one in candidates}))
    unfit_terms = ConnectionTerms.objects.filter(here, Q(mid_meter=False) | Q(energy_sharing=True))
    unfit = read_dated(_Unfit, unfit_terms, head="head_point__ean")
    changing = [supply, register.terms, register.pass_throughs, register.opt_outs, register.designations, prices, unfit]
    turns = np.unique(np.concatenate([services.first, *(edge for t in changing for edge in (t.first, t.last + 1))]))

    is_crm = np.array([one.product == Product.CRM for one in candidates])
    unfit_submeters = without_mid({one.ean for one in candidates if one.ean != one.head_point.ean})
    on_unfit_submeter = np.array([one.ean in unfit_submeters for one in candidates])
    failed = failing({(one.ean, one.first_day) for one in candidates})
    injects = np.array([(one.ean, one.first_day) in failed for one in candidates])
    backed, bare, not_mid, sharing, barred = np.zeros((5, len(candidates)), bool)
    for day in map(date.fromordinal, turns[(turns >= services.first.min()) & (turns <= services.last.max())].tolist()):
        found = arrangements_on(day, services, register)
        counts = services.touches(day, day) & (found.offtake_supplier != 0)
        holds = (found.reason != Reason.NO_OTHER_ARRANGEMENT) | _priced(services, found, prices.on(day))
        if is_crm.any():
            holds = np.where(is_crm, np.isin(arrangements_on(day, services, opt_outs_only).reason, _OPTED_OUT), holds)
        # Without a BRPfsp no opt-out can apply. That is a reason of its own, which this would only repeat.
        counts &= (found.brp_fsp != 0) | holds | ~np.isin(services.fsp, register.opt_outs.on(day).fsp)
        backed |= counts & holds
        bare |= counts & ~holds
        transfers, meters = counts & ~is_crm & np.isin(found.reason, _WITH_TRANSFER), unfit.on(day)
        not_mid |= transfers & (on_unfit_submeter | np.isin(services.head, meters.head[meters.mid_meter == 0]))
        sharing |= transfers & np.isin(services.head, meters.head[meters.energy_sharing != 0])
        barred |= transfers & injects & (services.first == day.toordinal())
    return [list(_reasons(*flags)) for flags in zip(is_crm, backed, bare, not_mid, sharing, barred, strict=True)]


def _reasons(is_crm: bool, backed: bool, bare: bool, not_mid: bool, sharing: bool, barred: bool) -> Iterator[Unmet]:
    if bare and backed:
        yield Unmet(
            Code.OPT_OUT_IN_PART, _("The agreement with the point's supplier covers only a part of the period.")
        )
    elif bare and is_crm:
        yield Unmet(Code.NO_OPT_OUT, _("CRM at low voltage needs an opt-out with the point's supplier and BRP."))
    elif bare:
        text = _("No opt-out, pass-through or transfer-price agreement covers the point's supplier.")
        yield Unmet(Code.NO_OPT_OUT, text)
    if not_mid:
        yield Unmet(Code.METER, _("Transfer of energy needs a MID-compliant meter."))
    if sharing:
        yield Unmet(Code.METER, _("Transfer of energy is not open to a point that shares energy."))
    if barred:
        yield Unmet(Code.METER, _("Transfer of energy needs a positive average net offtake over the year."))
