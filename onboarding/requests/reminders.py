"""One digest a day for each party, of the deadlines that have come near or have passed."""

from collections import defaultdict
from datetime import date

from django.db.models import Case, CharField, Exists, OuterRef, Value, When
from django.db.models.functions import Concat
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from foundation.calendar import add_working_days
from foundation.daily import Milestone, actual_day, first_time
from foundation.pages import formats
from onboarding.requests.models import OPEN, Request, State
from registry.models import Party
from registry.notifications.operations import NOTICES_IN_A_DIGEST, notify
from registry.terms import Role

# Our choice.
WORKING_DAYS_AHEAD = 2


def remind_of_deadlines(day: date) -> int:
    """What comes near after a party has had its digest waits for the next day's. A missed day has none."""
    if day < actual_day(day):
        return 0
    stage = Case(When(due_on__lt=day, then=Value(":passed")), default=Value(":near"))
    name = Concat(Value("reminded:"), "pk", Value(":"), "state", Value(":"), "due_on", stage, output_field=CharField())
    near = Request.objects.filter(
        state__in=OPEN, received_on__lte=day, due_on__lte=add_working_days(day, WORKING_DAYS_AHEAD)
    )
    untold = near.annotate(milestone=name).filter(~Exists(Milestone.objects.filter(name=OuterRef("milestone"))))
    each_party = defaultdict(list)
    for request in untold.order_by("due_on", "pk"):
        may_answer = request.state == State.QUESTIONED and not request.is_overdue(day)
        each_party[request.answerer if may_answer else (request.decider_id, request.decider_role)].append(request)

    reminded = 0
    for (party, role), requests in each_party.items():
        if first_time(f"reminders:{party}:{role}:{day}"):
            Milestone.objects.bulk_create((Milestone(name=one.milestone) for one in requests), batch_size=10_000)
            _tell(Party.objects.get(pk=party or 0), Role(role), list(requests), day)
            reminded += len(requests)
    return reminded


def _tell(party: Party, role: Role, requests: list[Request], day: date) -> None:
    late = sum(request.is_overdue(day) for request in requests)
    near = len(requests) - late

    def title() -> str:
        if late and near:
            return _("Requests overdue: %(late)d. Due soon: %(near)d") % {"late": late, "near": near}
        if late:
            return ngettext("%d request is overdue", "%d requests are overdue", late) % late
        return ngettext("%d request is due soon", "%d requests are due soon", near) % near

    def text() -> str:
        lines = [_line(request, day) for request in requests[:NOTICES_IN_A_DIGEST]]
        more = len(requests) - len(lines)
        return "\n".join([*lines, ngettext("And %d more.", "And %d more.", more) % more] if more else lines)

    alone = len(requests) == 1
    path = reverse("request", args=[requests[0].pk]) if alone else f"{reverse('requests')}?state=our-turn"
    notify(party, role, title, text, path=path)


def _line(request: Request, day: date) -> str:
    if request.state == State.QUESTIONED:
        late, near = _("%(request)s: no answer came by %(day)s."), _("%(request)s: answer by %(day)s.")
    else:
        late, near = _("%(request)s: a decision was due on %(day)s."), _("%(request)s: decide by %(day)s.")
    return (late if request.is_overdue(day) else near) % {"request": request, "day": formats.day(request.due_on)}
