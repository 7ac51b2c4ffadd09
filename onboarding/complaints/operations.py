from datetime import date

from django.core.exceptions import PermissionDenied
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.problems import Refused
from onboarding.complaints.models import Complaint, Verdict
from onboarding.requests.life import required
from onboarding.requests.models import Request
from onboarding.requests.queries import DECIDERS
from registry.access import Actor
from registry.audit.recording import change
from registry.notifications.operations import notify
from registry.terms import Role


def why_no_complaint(request: Request) -> str:
    if request.received_on is None or request.decider_id is None:
        return _("This request has not reached anyone, so it has no deadline to complain about.")
    if request.complaints.filter(state=Verdict.OPEN).exists():
        return _("A complaint about this request is still waiting for its answer.")
    return ""


def file_complaint(*, actor: Actor, request: Request, text: str, today: date) -> Complaint:
    """Also where the hub counts the deadline as met: the FSP may see that otherwise."""
    actor.must_be(Role.FSP)
    if request.fsp != actor.party:
        raise PermissionDenied
    with change(actor, gettext_noop("Filed a complaint")):
        request.refresh_from_db(from_queryset=Request.objects.select_for_update(no_key=True))
        if reason := why_no_complaint(request):
            raise Refused(reason)
        complaint = Complaint.objects.create(request=request, text=required(text, "text"), filed_on=today)
        notify(
            request.decider,
            Role(request.decider_role),
            lambda: _("A complaint about: %s") % request,
            lambda: complaint.text,
            path=reverse("complaint", args=[complaint.pk]),
        )
    return complaint


def answer_complaint(*, actor: Actor, complaint: Complaint, state: str, answer: str, today: date) -> None:
    actor.must_be(*DECIDERS)
    if not complaint.request.is_decided_by(actor):
        raise PermissionDenied
    with change(actor, gettext_noop("Answered a complaint")):
        complaint.refresh_from_db(from_queryset=Complaint.objects.select_for_update())
        if complaint.state != Verdict.OPEN:
            raise Refused(_("This complaint has been answered already."))
        complaint.state, complaint.answer, complaint.answered_on = state, required(answer, "answer"), today
        complaint.save()
        notify(
            complaint.request.fsp,
            Role.FSP,
            lambda: _("Your complaint is answered: %s") % complaint.request,
            lambda: f"{Verdict(state).label}\n\n{complaint.answer}",
            path=reverse("complaint", args=[complaint.pk]),
        )
