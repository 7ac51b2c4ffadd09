"""What a kind of request adds to the life that all share. `onboarding/request_kinds.py` lists them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import cache
from typing import TYPE_CHECKING, Any, ClassVar

from django.utils import timezone

from foundation.calendar import add_working_days
from foundation.pages.parts import Action, Fact, Notice, Part, Text
from onboarding.deadlines import OTHER_WORKING_DAYS
from onboarding.requests.models import Request, RequestKind, State
from registry.access import Actor
from registry.portal.menu import contributions

if TYPE_CHECKING:
    from onboarding.zones.asks import Ask
    from registry.portal.views import Page


@dataclass(frozen=True)
class Decision:
    """`values` are those of the kind's own form. A plain or bulk approval has none."""

    actor: Actor
    request: Request
    now: datetime
    reason: str = ""
    values: Mapping[str, Any] = field(default_factory=dict)

    @property
    def today(self) -> date:
        return timezone.localdate(self.now)


class Kind:
    """The methods that change something run in the step's transaction, with the request locked. They may refuse."""

    name: ClassVar[RequestKind]
    working_days: ClassVar[int] = OTHER_WORKING_DAYS
    # URL names that take the request's id: the form that edits a draft or a questioned request, and one that
    # takes the place of the plain approval.
    edited_at: ClassVar[str] = ""
    approved_at: ClassVar[str] = ""
    # Where "Approve", "Refuse" and their states would mislead.
    approve_label: ClassVar[Text] = ""
    refuse_label: ClassVar[Text] = ""
    state_labels: ClassVar[Mapping[State, Text]] = {}
    approval_needs_reason: ClassVar[bool] = False

    def due(self, request: Request, day: date) -> date | None:
        """When the decision is due, for a request that was sent, or completed by an answer, on this day."""
        return add_working_days(day, self.working_days)

    def answer_due(self, request: Request, day: date) -> date | None:
        return None

    def sent(self, request: Request, today: date) -> None:
        """Check a request that is being sent, or sent again with an answer."""

    def approve(self, decision: Decision) -> State:
        """Carry it out, and say whether that was in full or with limits."""
        raise NotImplementedError

    def refuse(self, decision: Decision) -> None:
        pass

    def withdraw(self, decision: Decision) -> None:
        pass

    def may_reopen(self, request: Request) -> bool:
        """By default only what changed nothing: a refusal of what another party asked."""
        asked_itself = (request.asker_id, request.asker_role) == (request.decider_id, request.decider_role)
        return request.state == State.REJECTED and not asked_itself

    def reopen(self, decision: Decision) -> None:
        """A reconsideration was granted, so this request is decided again."""

    def ask(self, request: Request) -> "Ask | None":
        """The power that an open request wants qualified. A study of its zone approves it, with `values["grant"]`."""
        return None

    def outcome(self, request: Request) -> str:
        """What was decided, in a sentence for the notice."""
        return ""

    def next_step(self, actor: Actor, request: Request, today: date) -> Notice | None:
        return None

    def actions(self, actor: Actor, request: Request, today: date) -> Iterable[Action]:
        return ()

    def facts(self, actor: Actor, request: Request) -> Iterable[Fact]:
        return ()

    def sections(self, page: "Page", request: Request) -> Iterable[Part]:
        return ()

    def rows(self, request: Request) -> Iterable[Any]:
        """The kind's own rows, or query sets of them, for the timeline."""
        return ()


@cache
def _kinds() -> dict[str, Kind]:
    return {kind.name: kind for some in contributions("request_kinds", "KINDS") for kind in some}


def kind_of(request: Request) -> Kind:
    return _kinds()[request.kind]
