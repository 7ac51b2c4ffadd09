"""Work on a request that leaves its state alone: comments, and who handles it."""

from collections.abc import Sequence
from datetime import datetime

from django.core.exceptions import PermissionDenied
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop, ngettext

from foundation.addresses import absolute_url
from foundation.problems import Refused
from onboarding.requests import telling
from onboarding.requests.life import taking, write
from onboarding.requests.models import OPEN, Comment, Purpose, Request
from onboarding.requests.queries import colleagues, may_comment
from registry.access import Actor
from registry.accounts.mailing import write_to
from registry.audit.recording import change
from registry.models import User


def comment_on_request(*, actor: Actor, request: Request, text: str, internal: bool, now: datetime) -> Comment:
    if not actor.may_write or not may_comment(actor, request):
        raise PermissionDenied
    with change(actor, gettext_noop("Commented on the request")):
        comment = write(actor, request, Purpose.INTERNAL if internal else Purpose.COMMENT, text, now)
        if not internal and request.received_on:
            for tell in (telling.tell_decider, telling.tell_others):
                tell(request, lambda: _("A comment on: %(request)s"), lambda: comment.text, but=actor)
        elif request.is_decided_by(actor):
            _mail_comment(actor, request, comment)
    return comment


def _mail_comment(actor: Actor, request: Request, comment: Comment) -> None:
    if (assignee := colleagues(actor).filter(pk=request.assignee_id or 0).first()) and assignee != actor.user:
        write_to(
            assignee.email,
            assignee.language,
            lambda: _("An internal comment on: %s") % request,
            lambda: comment.text,
            lambda: absolute_url(reverse("request", args=[request.pk])),
        )


def check_assignee(actor: Actor, assignee: User | None) -> None:
    if assignee and not colleagues(actor).filter(pk=assignee.pk).exists():
        raise Refused(_("Choose a colleague who is an editor in this role."), field="assignee")


def assign_request(*, actor: Actor, request: Request, assignee: User | None, quietly: bool = False) -> None:
    """With no assignee, it is for anyone again. Colleagues can decide it either way."""
    with taking(
        actor, request, gettext_noop("Assigned the request"), allowed=request.is_decided_by(actor), states=OPEN
    ):
        check_assignee(actor, assignee)
        if not quietly and request.assignee != assignee:
            tell_assignee(actor, assignee, [request])
        request.assignee = assignee


def tell_assignee(actor: Actor, assignee: User | None, requests: Sequence[Request]) -> None:
    """By mail alone, since a notice would go to all colleagues."""
    if not requests or not assignee or assignee == actor.user:
        return
    count = len(requests)
    path = reverse("request", args=[requests[0].pk]) if count == 1 else f"{reverse('requests')}?state=open&assignee=me"
    write_to(
        assignee.email,
        assignee.language,
        lambda: ngettext("%d request is assigned to you", "%d requests are assigned to you", count) % count,
        lambda: _("Assigned by %s.") % actor.signature,
        lambda: absolute_url(path),
    )
