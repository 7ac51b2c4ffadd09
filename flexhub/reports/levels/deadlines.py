"""Which deadline a request has, and how that came out."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import Any

from django.db import models
from django.db.models import Case, Count, Exists, F, OuterRef, Q, QuerySet, Subquery, Value, When
from django.db.models.functions import Coalesce, ExtractYear, TruncDate, TruncMonth
from django.db.models.lookups import GreaterThan
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from onboarding import deadlines
from onboarding.complaints.models import Complaint, Verdict
from onboarding.nrp.models import NrpResult
from onboarding.requests.models import DECIDED, OPEN, Comment, Purpose, Request, RequestKind, State
from onboarding.requests.queries import DECIDERS
from registry.access import Actor
from registry.audit.kinds import Kind
from registry.models import Party
from registry.terms import Role

READERS = (Role.REGULATOR, Role.FSP, *DECIDERS)


class Step(models.TextChoices):
    INADMISSIBLE = "inadmissible", _("CCC or NFS found inadmissible")
    CCC = "ccc", _("CCC delivered")
    NFS = "nfs", _("NFS result")
    UNIFIED = "unified", _("Unified request")
    START = "start", _("Start of a service")
    CHANGE = "change", _("Change of a service")
    END = "end", _("End of a service")
    GROUP = "group", _("Group created or changed")
    SUSPICION = "suspicion", _("FSP's answer to a suspicion")
    NRP = "nrp", _("FSP contests an NRP")


# These are the FSP's to keep, so they do not count for or against the operator.
FSP_STEPS = (Step.SUSPICION, Step.NRP)
CALENDAR_DAYS = dict.fromkeys([Step.NFS, Step.UNIFIED], deadlines.NFS_DAYS)
WORKING_DAYS = {
    Step.INADMISSIBLE: deadlines.ADMISSIBILITY_WORKING_DAYS,
    Step.CCC: deadlines.CCC_WORKING_DAYS,
    **dict.fromkeys([Step.START, Step.CHANGE, Step.END], deadlines.SERVICE_WORKING_DAYS),
    Step.GROUP: deadlines.GROUP_WORKING_DAYS,
    **dict.fromkeys(FSP_STEPS, deadlines.ANSWER_WORKING_DAYS),
}


class Outcome(models.TextChoices):
    MET = "met", pgettext_lazy("a deadline", "Met")
    MISSED = "missed", pgettext_lazy("a deadline", "Missed")
    RUNNING = "running", pgettext_lazy("a deadline", "Still running")


def judged_requests(actor: Actor, today: date) -> QuerySet[Any]:
    """With `step`, `deadline` and `outcome`. A request that was withdrawn in time has none, and is left out."""
    inadmissible = Q(cccrequest__inadmissible=True) | Q(nfsrequest__inadmissible=True)
    first_result = NrpResult.objects.filter(request=OuterRef("pk"), contest_by__isnull=False).order_by("pk")
    rows = Request.visible_to(actor).filter(kind__in=Step.values, received_on__isnull=False, decider__isnull=False)
    rows = rows.annotate(
        step=Case(When(inadmissible, state=State.REJECTED, then=Value(Step.INADMISSIBLE)), default=F("kind")),
        deadline=Case(
            When(step=Step.INADMISSIBLE, then=Coalesce("cccrequest__screen_by", "nfsrequest__screen_by")),
            When(kind=RequestKind.NRP, then=Subquery(first_result.values("contest_by")[:1])),
            default=F("due_on"),
        ),
    )
    met, missed, running = map(Value, (Outcome.MET, Outcome.MISSED, Outcome.RUNNING))
    comments = Comment.objects.filter(request=OuterRef("pk"))
    # Not contesting is no failure.
    contest = Case(When(Exists(first_result.exclude(objection="")), then=met), When(deadline__gte=today, then=running))
    answer = Case(
        When(state=State.QUESTIONED, deadline__gte=today, then=running),
        When(state=State.QUESTIONED, then=missed),
        When(Exists(comments.filter(purpose=Purpose.ANSWER)), then=met),
        When(decided_on__gt=F("deadline"), then=missed),
    )
    questions = comments.filter(purpose=Purpose.QUESTION).order_by("pk")
    first_question = Subquery(questions.values(day=TruncDate("written_at"))[:1])
    outcome = Case(
        When(kind=RequestKind.NRP, then=contest),
        When(kind=RequestKind.SUSPICION, then=answer),
        When(Q(decided_on__gt=F("deadline")) | Q(state__in=OPEN, deadline__lt=today), then=missed),
        # A question starts the term anew, but cannot undo a miss.
        When(Q(Exists(questions)) & Q(GreaterThan(first_question, _due_before_the_first_question())), then=missed),
        When(state__in=DECIDED, then=met),
        When(state__in=OPEN, then=running),
        output_field=models.CharField(),
    )
    return rows.annotate(outcome=outcome).filter(outcome__isnull=False)


def _due_before_the_first_question() -> Subquery:
    versions = Kind(Request).versions.objects
    asked = versions.filter(pgh_obj=OuterRef("pgh_obj"), pgh_id__lt=OuterRef("pgh_id"), state=State.QUESTIONED)
    before = versions.filter(~Exists(asked), pgh_obj=OuterRef("pk"), state=State.PENDING)
    return Subquery(before.order_by("-pgh_id").values("due_on")[:1])


def with_share(counts: Counter[str]) -> dict[str, Any]:
    """The percentage is rounded down, so that 100 means none missed."""
    ended = counts["met"] + counts["missed"]
    percent = Decimal(1000 * counts["met"] // ended).scaleb(-1) if ended else None
    return {outcome: counts[outcome] for outcome in Outcome.values} | {"percent": percent}


class Levels:
    """Of the requests received in one year."""

    def __init__(self, actor: Actor, year: int, today: date) -> None:
        self.year = year
        rows = judged_requests(actor, today).filter(received_on__year=year).annotate(month=TruncMonth("received_on"))
        self._counts = list(rows.values("decider", "step", "month", "outcome").annotate(count=Count("pk")))
        self._parties = Party.objects.in_bulk({row["decider"] for row in self._counts})

    def _per(self, *keys: str, steps: Iterable[str]) -> dict[tuple[Any, ...], Counter[str]]:
        sums: dict[tuple[Any, ...], Counter[str]] = defaultdict(Counter)
        for row in self._counts:
            if row["step"] in steps:
                sums[tuple(row[key] for key in keys)][row["outcome"]] += row["count"]
        return sums

    def total(self) -> dict[str, Any]:
        return with_share(self._per(steps=_OPERATOR_STEPS)[()])

    def per_month(self) -> list[Counter[str]]:
        sums = self._per("month", steps=_OPERATOR_STEPS)
        return [sums[date(self.year, month, 1),] for month in range(1, 13)]

    def per_operator(self) -> list[dict[str, Any]]:
        sums = self._per("decider", steps=_OPERATOR_STEPS)
        rows = [{"year": self.year, "operator": self._parties[pk], **with_share(own)} for (pk,), own in sums.items()]
        return sorted(rows, key=lambda row: row["operator"].name)

    def per_step(self) -> list[dict[str, Any]]:
        """Every deadline, also one that no request had."""
        sums = self._per("step", steps=Step.values)
        return [{"year": self.year, "step": step, **with_share(sums[step,])} for step in Step.values]

    def per_operator_and_step(self) -> list[dict[str, Any]]:
        rows = [
            {"year": self.year, "operator": self._parties[pk], "step": step, **with_share(own)}
            for (pk, step), own in self._per("decider", "step", steps=Step.values).items()
        ]
        return sorted(rows, key=lambda row: (row["operator"].name, Step.values.index(row["step"])))


_OPERATOR_STEPS = [step for step in Step.values if step not in FSP_STEPS]


def complaints_per_year(actor: Actor) -> list[dict[str, Any]]:
    """Per operator, newest year first."""
    states = {state: Count("pk", filter=Q(state=state)) for state in Verdict.values}
    groups = Complaint.visible_to(actor).values(year=ExtractYear("filed_on"), operator=F("request__decider"))
    rows: list[Any] = list(groups.annotate(filed=Count("pk"), **states).order_by("-year", "request__decider__name"))
    parties = Party.objects.in_bulk({row["operator"] for row in rows})
    return [row | {"operator": parties[row["operator"]]} for row in rows]
