"""Buttons and sections on the pages of a service and of its points."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from foundation.calendar import DAY
from foundation.pages import formats
from foundation.pages.parts import Action, Facts, Item, Items, Link, Notice, Part, Section, Tone
from foundation.periods import period
from onboarding.requests.models import OPEN, Request, State
from onboarding.services.asking.views import start_url
from onboarding.services.baselines.views import refusal_parts
from onboarding.services.changes.views import ServiceChangeTable
from onboarding.services.facts import stated_facts
from onboarding.services.limits.models import Limit
from onboarding.services.limits.views import limit_parts
from onboarding.services.lives import operates, periods_of
from onboarding.services.models import PoolChange, ServiceTerms
from onboarding.services.removal.lapses import open_lapses
from registry.access import Actor
from registry.models import DeliveryPoint, HeadPoint, MeterCombination, Service
from registry.portal.extras import Extra
from registry.portal.views import DetailPage
from registry.terms import Voltage

_PERIODS_SHOWN = 12


class OnService(Extra):
    def actions(self, page: DetailPage[Service]) -> Iterator[Action]:
        service, point = page.object, page.object.delivery_point

        def button(label: str, name: str, **looks: bool) -> Action:
            return Action(label, reverse(name, args=[service.pk]), **looks)  # type: ignore[arg-type]

        if not periods_of(service).filter(period__overlap=period(timezone.localdate() + DAY)).exists():
            if point.head_point.voltage != Voltage.LV:
                yield Action(_("Start it again"), start_url(point.ean, service.product))
            return
        if operates(page.actor, point.head_point):
            yield button(pgettext("verb", "Limit"), "limit-service")
            yield button(_("Raise a suspicion"), "suspect-service")
            yield button(_("Remove"), "remove-service", danger=True)
        yield button(_("Ask for a test"), "test-service")
        if service.baseline:
            yield button(_("Refuse the baseline"), "refuse-baseline", danger=True)
        yield button(_("End"), "end-service", danger=True)
        yield button(_("Change"), "change-service", primary=True)

    def sections(self, page: DetailPage[Service]) -> Iterator[Part]:
        actor, service, now = page.actor, page.object, timezone.now()
        today = timezone.localdate(now)
        life = {"delivery_point": service.delivery_point_id, "product": service.product, "fsp": service.fsp_id}
        for lapse in open_lapses(actor, today).filter(**life).order_by("ground"):
            yield Notice(str(lapse), _("Unless that is mended, the grid operator can remove the service."), Tone.BAD)
        yield from _suspicions(actor, service)
        yield from refusal_parts(actor, service, today)
        limits = Limit.visible_to(actor).filter(
            delivery_point=service.delivery_point_id, product__in=["", service.product], period__overlap=service.period
        )
        yield from limit_parts(actor, service.delivery_point, limits, now)
        for terms in ServiceTerms.visible_to(actor).filter(period__overlap=service.period, **life).order_by("period"):
            facts = Facts(list(stated_facts(terms, service.product)))
            yield Section(_("Stated by the FSP"), facts, intro=formats.period(terms.period))
        if others := list(periods_of(service).exclude(pk=service.pk).order_by("-period")[:_PERIODS_SHOWN]):
            yield Section(_("Other periods of this service"), Items([_period(other) for other in others]))
        if (changes := PoolChange.visible_to(actor).filter(**life)).exists():
            yield page.listing(ServiceChangeTable, changes, title=_("Pool changes"), name="changes", per_page=10)


def _suspicions(actor: Actor, service: Service) -> Iterator[Notice]:
    raised = Request.visible_to(actor).filter(state__in=OPEN, suspicion__delivery_point=service.delivery_point_id)
    for request in raised.filter(product=service.product, fsp=service.fsp_id):
        text = _("The FSP has answered, and the grid operator decides.")
        if request.state == State.QUESTIONED:
            text = _("Without a valid answer by %s, the service ends.") % formats.day(request.due_on)
        linked = format_html("{} {}", text, Link(_("Open the suspicion"), reverse("request", args=[request.pk])))
        yield Notice(_("The grid operator has raised a suspicion"), linked, Tone.WARNING)


def _period(service: Service) -> Item:
    powers = _("%(up)s up, %(down)s down") % {
        "up": formats.kw(service.max_up_w),
        "down": formats.kw(service.max_down_w),
    }
    return Item(formats.period(service.period), reverse("service", args=[service.pk]), powers)


class OnDeliveryPoint(Extra):
    def actions(self, page: DetailPage[DeliveryPoint]) -> Iterator[Action]:
        if page.object.head_point.voltage != Voltage.LV:
            yield Action(_("Start a service"), start_url(page.object.ean))

    def sections(self, page: DetailPage[DeliveryPoint]) -> Iterator[Part]:
        limits = Limit.visible_to(page.actor).filter(delivery_point=page.object)
        return limit_parts(page.actor, page.object, limits, timezone.now())


class OnHeadPoint(Extra):
    def sections(self, page: DetailPage[HeadPoint]) -> Iterator[Part]:
        leaves = MeterCombination.visible_to(page.actor).filter(head_point=page.object).select_related("fsp")
        if items := [Item(str(leave.fsp), aside=formats.period(leave.period)) for leave in leaves.order_by("pk")]:
            yield Section(_("Allowed to use the head meter and a submeter together"), Items(items))
