"""A request that waits was made for one grid user, and does not pass to the next."""

from collections.abc import Collection
from datetime import date

from django.urls import reverse
from django.utils.translation import gettext as _

from onboarding.conditions.candidates import Unmet
from onboarding.conditions.codes import Code
from onboarding.requests import life
from onboarding.requests.models import OPEN, Request, RequestKind, State
from onboarding.unified.answers import as_errors
from onboarding.unified.models import WaitingMandate
from registry.notifications.operations import holding_notices, send_together


def reject_waiting(head_point_ids: Collection[int], today: date) -> None:
    """Inside a `change`, with these head points locked."""
    waiting = Request.objects.filter(kind=RequestKind.UNIFIED, state__in=OPEN, head_point__in=head_point_ids)
    WaitingMandate.objects.filter(request__in=waiting).delete()
    reason = _("The grid user has left.")
    with holding_notices() as notices:
        for request in waiting.select_related("unifiedrequest").order_by("pk"):
            request.unifiedrequest.errors = as_errors([Unmet(Code.CUSTOMER_SWITCH, reason)])
            request.unifiedrequest.save()
            life.conclude(request, State.REJECTED, reason, today)
            request.save()
    send_together(notices, path=reverse("requests"))
