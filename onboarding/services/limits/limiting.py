"""A limit only ever bears on quarters that have not begun, so it changes no stored notice and no settlement."""

from datetime import datetime

from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.calendar import day_of
from foundation.pages import formats
from foundation.periods import period
from foundation.problems import Refused
from onboarding.requests.life import required
from onboarding.services.limits.models import Limit
from onboarding.services.lives import must_operate
from onboarding.services.quarters import coming_stretch, moment_of, next_quarter
from onboarding.services.telling import tell_frp
from registry import labels
from registry.access import Actor
from registry.accounts.mailing import Wording
from registry.audit.recording import change
from registry.models import DeliveryPoint, Service
from registry.notifications.operations import notify
from registry.terms import Role


def limit_point(
    *,
    actor: Actor,
    delivery_point: DeliveryPoint,
    start: datetime | None = None,
    end: datetime,
    up_w: int | None = None,
    down_w: int | None = None,
    product: str = "",
    reason: str,
    now: datetime,
) -> Limit:
    """Zero in both directions excludes the point. Without a start, it holds from the next quarter."""
    must_operate(actor, delivery_point.head_point)
    quarters = coming_stretch(start, end, now=now)
    if up_w is None and down_w is None:
        raise Refused(_("Give a limit up, down or both. Zero in both excludes the point."), field="up_w")
    limit = Limit(
        delivery_point=delivery_point,
        product=product,
        start=moment_of(quarters.start),
        end=moment_of(quarters.stop),
        period=period(day_of(quarters[0]), day_of(quarters[-1])),
        up_w=up_w,
        down_w=down_w,
        reason=required(reason),
    )
    if not _touched(limit).exists():
        raise Refused(_("The point has no such service in that time."), field="end")
    with change(actor, gettext_noop("Limited the point"), why=limit.reason):
        limit.save()
        _tell(limit, lambda: _("Excluded: %s") if limit.excludes else _("Limited: %s"))
    return limit


def lift_limit(*, actor: Actor, limit: Limit, now: datetime) -> None:
    """From the next quarter. The quarters that have begun keep their limit."""
    must_operate(actor, limit.delivery_point.head_point)
    with change(actor, gettext_noop("Lifted the limit")):
        limit.refresh_from_db(from_queryset=Limit.objects.select_for_update())
        if not limit.can_be_lifted(now):
            raise Refused(_("This limit is lifted or over already."))
        limit.lifted_from = moment_of(max(next_quarter(now), limit.quarters.start))
        limit.save()
        _tell(limit, lambda: _("Limit lifted: %s"))


def _touched(limit: Limit) -> QuerySet[Service]:
    services = Service.objects.filter(delivery_point=limit.delivery_point, period__overlap=limit.period)
    return services.filter(product=limit.product) if limit.product else services


def powers_in_words(limit: Limit) -> str:
    named = {"up": formats.kw(limit.up_w), "down": formats.kw(limit.down_w)}
    if limit.excludes:
        words = _("No activation")
    elif limit.up_w is None:
        words = _("At most %(down)s down") % named
    else:
        words = (_("At most %(up)s up") if limit.down_w is None else _("At most %(up)s up and %(down)s down")) % named
    return f"{words} ({labels.PRODUCTS[limit.product]})" if limit.product else words


def _tell(limit: Limit, title: Wording) -> None:
    def headline() -> str:
        return title() % limit.delivery_point.ean

    def text() -> str:
        what = f"{powers_in_words(limit)}, {formats.between(limit.start, limit.end)}"
        if limit.lifted_from:
            return f"{what}\n\n" + _("It is lifted from %s.") % formats.moment(limit.lifted_from)
        return f"{what}\n\n" + _("Reason: %s") % limit.reason

    # The earliest period of each, which later changes leave in place.
    services = {service.fsp: service for service in _touched(limit).select_related("fsp").order_by("-period")}
    for fsp, service in services.items():
        notify(fsp, Role.FSP, headline, text, path=reverse("service", args=[service.pk]))
    tell_frp(headline, text, path=reverse("delivery-point", args=[limit.delivery_point.ean]))
