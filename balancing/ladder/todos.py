from collections.abc import Iterator
from datetime import date

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from balancing.ladder.control import with_answer
from balancing.ladder.models import Call, SimulationTest, Verdict
from foundation.calendar import quarter_of
from foundation.pages import formats
from registry.access import Actor
from registry.portal.home import Todo
from registry.terms import Role


def todos(actor: Actor, today: date) -> Iterator[Todo]:
    if actor.role is Role.FSP:
        running = Call.visible_to(actor).filter(
            stop_quarter__gt=quarter_of(timezone.now()), activation__withdrawn_at=None
        )
        for call in with_answer(running).filter(answered_at=None):
            yield Todo(
                _("Acknowledge the activation of bid %s") % call.bid,
                reverse("bid-activation", args=[call.pk]),
                due=today,
            )
        for test in SimulationTest.visible_to(actor).filter(state=Verdict.OPEN, end__gt=timezone.now(), bids=None):
            yield Todo(
                _("Bid for your simulation test: %s") % formats.between(test.start, test.end), reverse("place-bid")
            )
