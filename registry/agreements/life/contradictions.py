"""A grid user denies the pass-through that its supplier declares.

What the supplier can see of this is the same for every EAN. Only those who oversee the point hear more.
"""

from datetime import date

from django.db.backends.postgresql.psycopg_any import DateRange
from django.utils.translation import gettext as _

from foundation.pages import formats
from registry.accounts.mailing import Wording
from registry.agreements.life.steps import alike, end_suspension, stop_on, suspend_from
from registry.agreements.life.telling import holders_of, receivers_in, tell
from registry.agreements.models import Agreement
from registry.agreements.queries import signed, supplied_by_declarer
from registry.agreements.seats import Seat
from registry.notifications.operations import notify
from registry.parties.models import Party
from registry.services.models import Service
from registry.terms import AgreementKind, AgreementState, Role


def contradict(agreement: Agreement, declared: DateRange, today: date, reason: str) -> None:
    """For what is left of the days that the supplier declared."""
    first_day = max(declared.lower or today, today)
    days = DateRange(first_day, declared.upper)
    standing = alike(agreement).filter(state=AgreementState.SIGNED)
    if _is_supplied(agreement, first_day):
        standing |= signed(AgreementKind.PASS_THROUGH, head_point=agreement.head_point, supplier=None)
    for other in standing.filter(period__overlap=days):
        other.ended_by = Seat.GRID_USER
        stop_on(other, first_day)
    suspend_from(agreement, first_day, days.upper)

    def explanation() -> str:
        return _(
            "The grid user denies the pass-through that the supplier declares. From %(day)s the head point is excluded "
            "on the days that this supplier supplies it, until the two agree. The grid user's reason: %(reason)s"
        ) % {"day": formats.day(first_day), "reason": reason}

    _announce(agreement, lambda: _("Contradicted: %(agreement)s"), explanation)
    _tell_fsps(agreement, first_day, lambda: _("Head point %s is excluded: its contract of supply is in dispute."))


def resolve(agreement: Agreement, day: date) -> None:
    if end_suspension(agreement, day):
        _announce(agreement, lambda: _("No longer contradicted: %(agreement)s"), str)
        _tell_fsps(agreement, day, lambda: _("Head point %s is no longer excluded."))


def _is_supplied(agreement: Agreement, day: date) -> bool:
    return Agreement.objects.filter(supplied_by_declarer(day), pk=agreement.pk).exists()


def _announce(agreement: Agreement, news: Wording, more: Wording) -> None:
    regions = ["", agreement.head_point.region] if agreement.head_point else [""]
    overseers = [*holders_of(Role.REGULATOR, region__in=regions), *holders_of(Role.TSO)]
    tell([*receivers_in(agreement, [Seat.SUPPLIER]), *overseers], agreement, news, more)


def _tell_fsps(agreement: Agreement, day: date, news: Wording) -> None:
    if (head := agreement.head_point) and _is_supplied(agreement, day):
        services = Service.objects.filter(delivery_point__head_point=head, period__overlap=(day, None))
        for fsp in Party.objects.filter(pk__in=services.values("fsp")):
            notify(fsp, Role.FSP, lambda: news() % head.ean)
