"""Whose turn it is, and what each actor can do with a request."""

from datetime import date

from django.db.models import F, Q, QuerySet

from onboarding.requests.models import DECIDED, OPEN, Request, RequestKind, State
from registry.access import Actor, Level
from registry.accounts.queries import usable_memberships
from registry.models import HeadPoint, User
from registry.terms import GRID_ROLES, Role

DECIDERS = (*GRID_ROLES, Role.FRP)
PARTIES = (*DECIDERS, Role.FSP)
UNDER_WAY = (State.DRAFT, *OPEN)
_EAN_DIGITS = 18
_FEWEST_EAN_DIGITS = 4


def decided_by(actor: Actor) -> Q:
    return Q(decider=actor.party, decider_role=actor.role)


def overdue(today: date) -> Q:
    return Q(state__in=OPEN, due_on__lt=today)


def to_decide(actor: Actor, today: date) -> Q:
    """A question that was not answered in time is the decider's again."""
    return decided_by(actor) & (Q(state=State.PENDING) | overdue(today))


def to_answer(actor: Actor, today: date) -> Q:
    """As `Request.answerer`."""
    raised_itself = Q(fsp__isnull=False, asker=F("decider"), asker_role=F("decider_role"))
    answers = Q(asker=actor.party, asker_role=actor.role) & ~raised_itself
    if actor.role is Role.FSP:
        answers |= raised_itself & Q(fsp=actor.party)
    return answers & Q(state=State.QUESTIONED) & (Q(due_on=None) | Q(due_on__gte=today))


def numbered(digits: str) -> Q:
    """By its number, by the end of its EAN, or by the whole EAN of its point or head point."""
    if not digits or len(digits) > _EAN_DIGITS:
        return Q(pk__in=[])
    if len(digits) == _EAN_DIGITS:
        # Fetched first, so that the database can use an index for each half.
        return Q(ean=digits) | Q(head_point__in=list(HeadPoint.objects.filter(ean=digits).values_list("pk", flat=True)))
    return Q(pk=int(digits)) | (Q(ean__endswith=digits) if len(digits) >= _FEWEST_EAN_DIGITS else Q(pk__in=[]))


def colleagues(actor: Actor) -> QuerySet[User]:
    """Those who can decide for the actor's party in its role."""
    editors = usable_memberships().filter(party=actor.party, role=actor.role).exclude(level=Level.READER)
    return User.objects.filter(pk__in=editors.values("user")).order_by("name", "email")


def may_comment(actor: Actor, request: Request) -> bool:
    its_fsp = actor.role is Role.FSP and actor.party is not None and request.fsp_id == actor.party.pk
    return request.is_asked_by(actor) or (request.received_on is not None and (request.is_decided_by(actor) or its_fsp))


def is_contestable(request: Request) -> bool:
    """A grid operator's decision, other than its answer to a reconsideration."""
    return (
        request.state in DECIDED and request.decider_role in GRID_ROLES and request.kind != RequestKind.RECONSIDERATION
    )


def open_steps(actor: Actor, request: Request, today: date) -> list[str]:
    """By the names that they have in the API."""
    asks, decides, state = request.is_asked_by(actor), request.is_decided_by(actor), request.state
    possible = {
        "send": asks and state == State.DRAFT,
        "answer": request.is_answered_by(actor) and state == State.QUESTIONED and not request.is_overdue(today),
        "approve": decides and state == State.PENDING,
        "question": decides and state == State.PENDING,
        "refuse": decides and state in OPEN,
        "assign": decides and state in OPEN,
        "withdraw": asks and state in UNDER_WAY,
        "reconsider": actor.role is Role.FSP and is_contestable(request),
        "comment": may_comment(actor, request),
    }
    return [step for step, is_open in possible.items() if is_open and actor.may_write]
