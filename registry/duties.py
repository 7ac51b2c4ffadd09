"""What falls due in the register by the passing of a day."""

from datetime import date

from django.db.models import Q
from django.utils.translation import gettext as _

from foundation.daily import Duty, first_time
from foundation.pages import formats
from registry.agreements.life.telling import tell_parties
from registry.agreements.queries import signed, unlicensed
from registry.models import Agreement
from registry.terms import AgreementKind


def tell_of_expired_licences(day: date) -> int:
    """The suspension itself follows from the dates. A licence whose loss was recorded was told of then."""
    told = 0
    for contract in signed(AgreementKind.FSP_DSO, period__contains=day).filter(unlicensed(day)).order_by("pk"):
        past = signed(AgreementKind.LICENCE, fsp=contract.fsp, period__endswith__lte=day)
        licence = past.filter(Q(region=contract.region) | Q(region="")).order_by("period__endswith").last()
        if licence and not licence.ended_by and first_time(f"licence-expired:{contract.pk}:{licence.last_day}"):
            _tell(contract, licence)
            told += 1
    return told


def _tell(contract: Agreement, licence: Agreement) -> None:
    def why() -> str:
        words = _("The FSP's licence expired after %s. The contract resumes once a new one is on record.")
        return words % formats.day(licence.last_day)

    tell_parties(contract, lambda: _("Suspended: %(agreement)s"), why)


DUTIES: list[Duty] = [tell_of_expired_licences]
