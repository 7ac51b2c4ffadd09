"""What a person should know about a run's outcome, in words."""

from collections.abc import Iterator
from typing import Any

from django.db.models import CharField, Exists, OuterRef, Q, QuerySet, Sum, Value
from django.db.models.functions import Cast, LPad, NullIf
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from foundation.calendar import format_quarter
from foundation.periods import period
from registry.access import COMMAND_LINE, Actor
from registry.models import ConnectionTerms, Submeter
from registry.regime.rules import Reason
from settlement.activations.models import Activation
from settlement.calculation.gaps import Cause
from settlement.calculation.kinds import Kind
from settlement.calculation.measure import Basis
from settlement.runs.inputs import Plan
from settlement.runs.models import Run
from settlement.runs.queries import DayOfQuarter
from settlement.runs.results import AreaVolumes, Gap, PointVolumes

GAPS_NAMED = 200
EXCLUDED_NAMED = 10
WHAT_A_VALUE_IS = gettext_lazy(
    "A quarter needs a net value, or one for each direction of the service: for “combined”, both offtake and injection."
)


def gaps_of(run: Run, actor: Actor = COMMAND_LINE) -> QuerySet[Any]:
    """Each with its EAN as text in `point`, or None."""
    point = LPad(Cast(NullIf("ean", Value(0)), CharField()), 18, Value("0"))
    gaps = Gap.visible_to(actor).filter(run=run).annotate(point=point)
    return gaps.select_related("activation").order_by("ean", "first_quarter", "cause", "activation__reference")


def gap_lines(run: Run) -> Iterator[str]:
    for gap in gaps_of(run)[:GAPS_NAMED]:
        when = format_quarter(gap.first_quarter)
        if gap.quarters > 1:
            span = {"count": gap.quarters, "first": when, "last": format_quarter(gap.last_quarter)}
            when = _("%(count)d quarters, from %(first)s up to and including %(last)s") % span
        details = {"who": gap.point or gap.activation.fsp, "cause": gap, "when": when, "activation": gap.activation}
        yield _("%(who)s: %(cause)s: %(when)s (activation %(activation)s)") % details
    if (more := gaps_of(run).count() - GAPS_NAMED) > 0:
        yield ngettext("and %d more gap", "and %d more gaps", more) % more
    if gaps_of(run).filter(cause=Cause.MISSING_VALUE).exists():
        yield str(WHAT_A_VALUE_IS)


def remarks(run: Run) -> Iterator[str]:
    """Why a calculated run may hold less than its reader expects."""
    plan = Plan.unpack(run.blobs.get(name="plan").data, run.month)
    kinds = {part.order.id: part.order.kind for part in plan.parts}
    if not kinds:
        yield _("There is no activation in this month.")
    areas = AreaVolumes.objects.filter(run=run)
    settled = set(areas.values_list("activation", flat=True).distinct())
    if count := len(kinds.keys() - settled - set(plan.left_out.activation.tolist())):
        yield _("Activations in which no point takes part, for want of a final notice with a volume: %d.") % count
    afrr = [activation for activation in settled if kinds[activation] is Kind.AFRR]
    fast = PointVolumes.objects.filter(run=run, activation__in=afrr)
    if without := fast.filter(basis=Basis.NO_FOUR_SECOND_DATA).count():
        yield _("Times that a point delivers no aFRR, as there is no four-second data: %d.") % without
    if count := (run.marks or {}).get("missing_steps", 0):
        yield _("Four-second steps that the other points miss, each counted as nothing delivered: %d.") % count
    if count := areas.aggregate(sum=Sum("unmetered_points", default=0))["sum"] - without:
        yield _("Times that a point counts for zero by a staff decision: %d.") % count
    yield from _left_out(plan)
    yield from _unfit_for_transfer(run)


def _unfit_for_transfer(run: Run) -> Iterator[str]:
    """CSM and CM need a MID meter and exclude energy sharing. This reads today's register, for the day delivered."""
    terms = ConnectionTerms.objects.filter(period__overlap=period(run.month.first_day, run.month.last_day))
    sharing, not_mid = terms.filter(energy_sharing=True), terms.filter(mid_meter=False)
    submeters = Submeter.objects.filter(delivery_point=OuterRef("delivery_point"))
    then = Q(head_point=OuterRef("delivery_point__head_point"), period__contains=OuterRef("day"))
    # A real submeter is judged by itself; any other point rests on the head meter.
    lacks_mid = Q(Exists(submeters.filter(mid_meter=False))) | (
        Q(Exists(not_mid.filter(then))) & ~Q(Exists(submeters.filter(virtual=False)))
    )
    transferred = PointVolumes.objects.filter(
        run=run, reason__in=[Reason.CORRECTED_MODEL_CHOSEN, Reason.NO_OTHER_ARRANGEMENT]
    ).alias(day=DayOfQuarter("first_quarter"))
    for possible, unfit, words in (
        (
            not_mid.exists() or Submeter.objects.filter(mid_meter=False).exists(),
            lacks_mid,
            _("Points settled under CSM or CM without a MID-compliant meter: %(count)d, namely %(points)s."),
        ),
        (
            sharing.exists(),
            Q(Exists(sharing.filter(then))),
            _("Points settled under CSM or CM that take part in energy sharing: %(count)d, namely %(points)s."),
        ),
    ):
        eans = transferred.filter(unfit).values_list("delivery_point__ean", flat=True).distinct()
        if possible and (count := eans.count()):
            named = list(eans.order_by("delivery_point__ean")[:EXCLUDED_NAMED])
            yield words % {"count": count, "points": ", ".join(named + ["…"] * (count > len(named)))}


def _left_out(plan: Plan) -> Iterator[str]:
    if len(left_out := plan.left_out):
        first = left_out[:EXCLUDED_NAMED]
        names = Activation.objects.in_bulk(first.activation.tolist())
        points = [f"{ean:018} ({names[key]})" for key, ean in zip(first.activation.tolist(), first.ean, strict=True)]
        details = {"count": len(left_out), "points": ", ".join(points + ["…"] * (len(left_out) > len(first)))}
        yield _("Times that an excluded point is left out of an activation: %(count)d, namely %(points)s.") % details
