"""Complaints on a request's page, and on the home page."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from foundation.pages import formats
from foundation.pages.parts import Action, Item, Items, Part, Section
from onboarding.complaints.models import Complaint, Verdict
from onboarding.complaints.operations import why_no_complaint
from onboarding.complaints.views import BADGES
from onboarding.requests.queries import DECIDERS
from registry.access import Actor
from registry.portal.extras import Extra
from registry.portal.home import Todo
from registry.portal.views import DetailPage
from registry.terms import Role


class ComplaintsAbout(Extra):
    def actions(self, page: DetailPage[Any]) -> Iterator[Action]:
        if page.actor.role is Role.FSP and not why_no_complaint(page.object):
            yield Action(_("Complain"), reverse("complain", args=[page.object.pk]))

    def sections(self, page: DetailPage[Any]) -> Iterator[Part]:
        items = [
            Item(str(one), reverse("complaint", args=[one.pk]), formats.day(one.filed_on), BADGES[one.state])
            for one in Complaint.visible_to(page.actor).filter(request=page.object).order_by("-pk")
        ]
        if items:
            yield Section(_("Complaints"), Items(items))


def panels(actor: Actor, today: date) -> Iterator[Todo]:
    if actor.role in DECIDERS and (count := Complaint.visible_to(actor).filter(state=Verdict.OPEN).count()):
        title = ngettext("Answer %d complaint", "Answer %d complaints", count) % count
        yield Todo(title, f"{reverse('complaints')}?state=open")
