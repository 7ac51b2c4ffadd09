"""The one way in for form, API and upload. Each request stands alone, and is applied whole or not at all."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import datetime

from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop, ngettext

from foundation.inserting import insert_all
from onboarding.conditions.discretion import PRIVATE, lacks_mandate
from onboarding.groups.assigning import lock_groups
from onboarding.requests import life, telling
from onboarding.requests.kinds import kind_of
from onboarding.requests.models import Request, RequestKind, State
from onboarding.services.losses import Switches
from onboarding.unified.answers import Answer, answers_to, as_errors, in_words
from onboarding.unified.applying import apply
from onboarding.unified.cases import Case, Register
from onboarding.unified.fields import why_no_ean
from onboarding.unified.judging import ask_of, judge
from onboarding.unified.models import UnifiedRequest, WaitingMandate
from onboarding.unified.repeats import History
from onboarding.unified.types import Part, Status
from onboarding.unified.wishes import Wish
from onboarding.zones.qualifying import qualify
from registry.access import Actor
from registry.audit.recording import change
from registry.models import HeadPoint, Party
from registry.notifications.operations import notify
from registry.services.conflicts import lock_head_points
from registry.terms import Product, Role

SENT = gettext_noop("Sent a unified request")
BATCH = 2000
# Rows on one point cannot share a batch, so each further one costs a round of queries.
MAX_PER_POINT = 20


def send_request(*, actor: Actor, wish: Wish, now: datetime, dry_run: bool = False) -> Answer:
    actor.must_be(Role.FSP)
    with change(actor, SENT), transaction.atomic():
        [answer] = send_requests(actor=actor, wishes=[wish], now=now)
        transaction.set_rollback(dry_run)
    record = answer.record
    if dry_run and lacks_mandate(error["code"] for error in record.errors):
        # It leaves no trace, so by trying often the codes alone would give the grid user's contract away.
        record.errors = [error for error in record.errors if error["code"] not in PRIVATE]
        record.request.reason = in_words(record.errors)
    return as_forecast(answer) if dry_run and not answer.repeated else answer


def as_forecast(answer: Answer) -> Answer:
    """Without the ids that a dry run made and took back."""
    return replace(answer, id=None, service=None, endpoint=None)


def send_requests(
    *,
    actor: Actor,
    wishes: Sequence[Wish],
    now: datetime,
    progress: Callable[[int, int], None] | None = None,
    trial: bool = False,
) -> list[Answer]:
    """Inside a `change`. Those on one head point are taken in their order. The caller rolls a `trial` back."""
    actor.must_be(Role.FSP)
    heads = dict(HeadPoint.objects.filter(ean__in={wish.ean for wish in wishes}).values_list("ean", "pk"))
    # Of two that race, the second waits here and then finds the first.
    lock_head_points(heads.values())
    lock_groups({wish.get("group", "") for wish in wishes})
    sending = _Sending(actor, wishes, now)
    done = 0
    for places in sending.rounds(heads):
        for start in range(0, len(places), BATCH):
            if progress:
                progress(done, len(wishes))
            sending.take(places[start : start + BATCH], trial=trial)
            done += len(places[start : start + BATCH])
    sending.switches.tell()
    answers = answers_to([sending.records[place] for place in range(len(wishes))])
    for place in sending.repeated:
        answers[place].repeated = True
    _tell_grid_operators([one.record.request for one in answers if one.status == Status.PENDING and not one.repeated])
    return answers


class _Sending:
    """Wishes are known by their place in the list."""

    def __init__(self, actor: Actor, wishes: Sequence[Wish], now: datetime) -> None:
        assert actor.party
        self.actor, self.fsp, self.wishes = actor, actor.party, wishes
        self.now, self.today = now, timezone.localdate(now)
        self.records: dict[int, UnifiedRequest] = {}
        self.repeated: set[int] = set()
        self.switches = Switches()
        self._on_point: dict[str, list[int]] = defaultdict(list)
        self._replays: dict[str, dict[int, UnifiedRequest | None]] = {}

    def rounds(self, heads: dict[str, int]) -> list[list[int]]:
        """No round has two that could be applied to one head point."""
        rounds: list[list[int]] = [[] for _turn in range(MAX_PER_POINT)]
        for place, wish in enumerate(self.wishes):
            earlier = self._on_point[wish.ean] if wish.ean in heads and not wish.faults else []
            if len(earlier) == MAX_PER_POINT:
                wish.faults[""] = _("A file may hold at most %d requests for one head point.") % MAX_PER_POINT
                earlier = []
            rounds[len(earlier)].append(place)
            earlier.append(place)
        return rounds

    def take(self, places: Sequence[int], *, trial: bool) -> None:
        register = Register(self.fsp, [self.wishes[place] for place in places], self.today)
        history = History(register)
        cases = {}
        for place in places:
            if earlier := self._earlier(place, history):
                self.records[place] = earlier
                self.repeated.add(place)
            else:
                cases[place] = register.case(self.wishes[place], self.today)
        judge(list(cases.values()), register)
        approved = [case for case in cases.values() if not case.unmet and not case.waits]
        if trial:
            # Only what a later row can depend on: another on the same point, or the members of a CRM group.
            approved = [c for c in approved if len(self._on_point[c.wish.ean]) > 1 or c.product == Product.CRM]
        if asks := [ask_of(case, self.fsp) for case in approved if case.requested]:
            qualify(asks, today=self.today)
        apply(approved, self.fsp, self.now, self.switches)
        self.records |= dict(zip(cases, self._store(list(cases.values()), history), strict=True))

    def _earlier(self, place: int, history: History) -> UnifiedRequest | None:
        wish = self.wishes[place]
        if wish.faults or wish.unmet:
            return None
        places = self._on_point[wish.ean]
        if len(places) > 1 and place == places[0]:
            self._replays[wish.ean] = dict(zip(places, history.replayed([self.wishes[p] for p in places]), strict=True))
        return self._replays.get(wish.ean, {}).get(place) or history.earlier(wish)

    def _store(self, cases: Sequence[Case], history: History) -> list[UnifiedRequest]:
        records = [self._record(case) for case in cases]
        replaced = []
        for case, record in zip(cases, records, strict=True):
            if not case.unmet:
                self._replays.pop(case.wish.ean, None)
                for older in history.waiting(case.wish.ean) if case.has(Part.HEAD) else ():
                    if older.request.product == record.request.product:
                        record.request.follows = older.request
                        replaced.append(older.request)
        self._withdraw(replaced)
        insert_all([record.request for record in records])
        for record in records:
            record.request = record.request  # now that it has an id
        insert_all(records)
        for case, record in zip(cases, records, strict=True):
            if case.waits and case.wish.scan:
                WaitingMandate.objects.create(request=record.request, content=case.wish.scan.file.content)
        return records

    def _withdraw(self, requests: Sequence[Request]) -> None:
        """Any change to an NFS request is a new one, so staff are not left with both."""
        values = {"state": State.WITHDRAWN, "reason": _("A newer request took its place."), "decided_on": self.today}
        Request.objects.filter(pk__in=[request.pk for request in requests]).update(**values)

    def _record(self, case: Case) -> UnifiedRequest:
        wish, errors = case.wish, as_errors(case.unmet)
        ean = wish.ean if case.head or not why_no_ean(wish.ean) else ""
        request = life.new_request(self.actor, RequestKind.UNIFIED, case.head, ean=ean, product=case.product or "")
        request.received_on, request.reason = self.today, in_words(errors)
        if case.waits:
            request.state, request.due_on = State.PENDING, kind_of(request).due(request, self.today)
        else:
            request.state, request.decided_on = State.REJECTED if errors else State.APPROVED, self.today
        power = case.maximum or case.requested
        return UnifiedRequest(
            request=request,
            request_type=wish.get("request_type", ""),
            head_ean=wish.ean,
            values=wish.as_json(),
            fingerprint=wish.fingerprint,
            errors=errors,
            first_day=wish.get("start_date"),
            up_w=power.up_w if power else None,
            down_w=power.down_w if power else None,
            requested_up_w=case.requested.up_w if case.requested else None,
            requested_down_w=case.requested.down_w if case.requested else None,
            asked_for_nfs=case.waits or (wish.parts == {Part.HEAD} and not wish.faults),
        )


def _tell_grid_operators(waiting: Sequence[Request]) -> None:
    if len(waiting) == 1:
        telling.tell_decider(waiting[0], lambda: _("New: %(request)s"))
        return
    for (decider, role), count in Counter((request.decider, request.decider_role) for request in waiting).items():
        _tell_of_many(decider, Role(role), count)


def _tell_of_many(decider: Party | None, role: Role, count: int) -> None:
    def title() -> str:
        return ngettext("%d unified request waits for you", "%d unified requests wait for you", count) % count

    notify(decider, role, title, path=reverse("requests"))
