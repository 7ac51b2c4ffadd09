"""Settlement needs a method on every day, so a refused one holds until the FSP's change takes effect (our choice)."""

from datetime import date

from django.db.models import Exists, OuterRef, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.periods import period
from foundation.problems import Refused
from onboarding.deadlines import earliest_first
from onboarding.requests.life import required
from onboarding.requests.models import OPEN, Request, RequestKind
from onboarding.services.baselines.models import BaselineRefusal
from onboarding.services.lives import lock_running, periods_of, same_life
from registry.access import Actor
from registry.accounts.mailing import Wording
from registry.agreements.life.telling import holders_of
from registry.audit.recording import change
from registry.models import Service
from registry.notifications.operations import notify
from registry.terms import Role


def what_next() -> str:
    return _("Ask to change the service to another method, or to end it. Until then this method is still applied.")


def refuse_baseline(*, actor: Actor, service: Service, reason: str, today: date) -> BaselineRefusal:
    """The method of this period of the service."""
    actor.must_be(Role.FRP)
    reason = required(reason)
    with change(actor, gettext_noop("Refused the baseline method"), why=reason):
        lock_running(service, today)
        if not service.baseline:
            raise Refused(_("This service has no baseline method."))
        if not periods_of(service).filter(baseline=service.baseline, period__overlap=period(today)).exists():
            raise Refused(_("The service no longer uses this method."))
        refusal, is_new = BaselineRefusal.objects.get_or_create(
            **{name: getattr(service, name) for name in ("delivery_point", "product", "fsp", "baseline")},
            withdrawn_on=None,
            defaults={"reason": reason, "refused_on": today},
        )
        if not is_new:
            raise Refused(_("This method is refused already."))
        _tell(refusal, lambda: _("Baseline method refused: %s"), reason, what_next)
    return refusal


def withdraw_refusal(*, actor: Actor, refusal: BaselineRefusal, today: date) -> None:
    actor.must_be(Role.FRP)
    with change(actor, gettext_noop("Withdrew the refusal of the baseline method")):
        if not BaselineRefusal.objects.filter(pk=refusal.pk, withdrawn_on=None).update(withdrawn_on=today):
            raise Refused(_("This refusal is withdrawn already."))
        _tell(refusal, lambda: _("Baseline method allowed again: %s"))


def _tell(refusal: BaselineRefusal, title: Wording, reason: str = "", for_the_fsp: Wording = str) -> None:
    point = refusal.delivery_point

    def headline() -> str:
        return title() % point.ean

    def text() -> str:
        what = f"{refusal.fsp}, {refusal.get_product_display()}: {refusal.get_baseline_display()}"
        return "\n\n".join(filter(None, [what, reason and _("Reason: %s") % reason]))

    path = page_of(refusal)
    notify(refusal.fsp, Role.FSP, headline, lambda: f"{text()}\n\n{for_the_fsp()}".strip(), path=path)
    for party, role in holders_of(Role.REGULATOR, region__in=["", point.head_point.region]):
        notify(party, role, headline, text, path=path)


def page_of(refusal: BaselineRefusal) -> str:
    service = periods_of(refusal).order_by("-period").first()
    return reverse("service", args=[service.pk]) if service else reverse("services")


def unheeded(actor: Actor, today: date) -> QuerySet[BaselineRefusal]:
    """Those whose method would still hold when a request of today could take effect, with no such request open."""
    asked = Request.objects.filter(
        kind__in=[RequestKind.CHANGE, RequestKind.END],
        state__in=OPEN,
        fsp=OuterRef("fsp"),
        product=OuterRef("product"),
        ean=OuterRef("delivery_point__ean"),
    )
    later = Service.objects.filter(period__overlap=period(earliest_first(today)))
    standing = BaselineRefusal.visible_to(actor).filter(withdrawn_on=None)
    return standing.filter(same_life(later, baseline=OuterRef("baseline")), ~Exists(asked))
