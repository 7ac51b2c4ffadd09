"""The reference power on the pages of a CRM service or group, and on the home page."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from foundation.pages import formats
from foundation.pages.parts import Action, Part
from onboarding.nrp.models import NrpResult, Standing
from onboarding.nrp.queries import with_results
from onboarding.nrp.views import NrpTable
from registry.access import Actor
from registry.models import Group, Service
from registry.portal.extras import Extra
from registry.portal.home import Todo
from registry.portal.views import DetailPage, ListPage
from registry.terms import Product, Role

_TODOS_SHOWN = 20


def _ean(row: Service | Group) -> str:
    return row.ean if isinstance(row, Group) else row.delivery_point.ean


class ReferencePowers(Extra):
    def actions(self, page: DetailPage[Any]) -> Iterator[Action]:
        row = page.object
        if row.product == Product.CRM and (row.last_day or date.max) >= timezone.localdate():
            yield Action(_("Ask for a reference power"), f"{reverse('ask-for-nrp')}?ean={_ean(row)}")

    def sections(self, page: DetailPage[Any]) -> Iterator[Part]:
        row = page.object
        if row.product == Product.CRM:
            asked = with_results(page.actor).filter(request__ean=_ean(row), request__fsp=row.fsp)
            yield page.listing(NrpTable, asked, title=_("Reference powers"), name="nrp", per_page=5)


class ToTheList(Extra):
    def list_actions(self, page: ListPage[Any]) -> Iterator[Action]:
        yield Action(_("Reference powers"), reverse("reference-powers"))


def panels(actor: Actor, today: date) -> Iterator[Todo]:
    if actor.role is Role.FSP:
        waiting = NrpResult.visible_to(actor).filter(standing=Standing.PROVISIONAL, contest_by__gte=today)
        for result in waiting.select_related("request").order_by("contest_by")[:_TODOS_SHOWN]:
            yield Todo(
                _("Check the reference power of %s") % result.request.ean,
                reverse("request", args=[result.request_id]),
                _("%s becomes final unless you contest it.") % formats.kw(result.nrp_w),
                result.contest_by,
            )
