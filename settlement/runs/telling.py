"""Who hears of each turn in a run's life."""

from django.db.models import CharField, Value
from django.db.models.functions import Cast, LPad
from django.utils.translation import gettext as _

from foundation.calendar import Month
from foundation.pages import formats
from onboarding.requests.life import grid_role
from registry.accounts.mailing import Wording
from registry.models import DeliveryPoint, Party
from registry.notifications.operations import notify
from registry.terms import Role
from settlement.runs.models import Run, State
from settlement.runs.queries import held_back, is_published, publication_due
from settlement.runs.results import Gap

Hearer = tuple[Party | None, Role]
OPERATOR: Hearer = (None, Role.OPERATOR)


def month_path(month: Month) -> str:
    """Spelled out, so that a command or worker need not load every view to end a run."""
    return f"/months/{month}/"


def title_of(run: Run) -> str:
    return _("%(month)s, run %(number)d") % {"month": formats.month(run.month), "number": run.number}


def tsos() -> list[Hearer]:
    return [(party, Role.TSO) for party in Party.objects.filter(roles__contains=[Role.TSO]).order_by("pk")]


def with_gaps(run: Run) -> list[Hearer]:
    """The grid operators and FSPs that have a gap of their own in it, and the TSO, which can decide about any."""
    gaps = Gap.objects.filter(run=run)
    eans = gaps.values(point=LPad(Cast("ean", CharField()), 18, Value("0")))
    dsos = Party.objects.filter(pk__in=DeliveryPoint.objects.filter(ean__in=eans).values("head_point__dso"))
    fsps = Party.objects.filter(pk__in=gaps.values("activation__fsp"))
    own: list[Hearer] = [*((dso, grid_role(dso)) for dso in dsos), *((fsp, Role.FSP) for fsp in fsps)]
    return list(dict.fromkeys([*own, *tsos()]))


def tell(hearers: list[Hearer], run: Run, title: Wording, text: Wording = str) -> None:
    """The title has a place for the run."""
    for party, role in hearers:
        notify(party, role, lambda: title() % title_of(run), text, path=month_path(run.month))


def tell_outcome(run: Run) -> None:
    """A preview, or a check that is not meant for publication, asks nothing of the market."""
    for_publication = not run.is_preview and not held_back(run)
    if run.state == State.FAILED:
        tell([OPERATOR], run, lambda: _("Failed: %s"), lambda: _("The cause is on the run's page."))
    elif run.state == State.INCOMPLETE:
        hearers = [OPERATOR, *(with_gaps(run) if for_publication else [])]
        tell(hearers, run, lambda: _("Incomplete: %s"), lambda: _("The month's page shows the gaps that concern you."))
    elif for_publication:
        tell(tsos(), run, lambda: _("Totals to confirm: %s"), lambda: _due(run))


def tell_confirmed(run: Run) -> None:
    tell([OPERATOR], run, lambda: _("Confirmed, and ready to publish: %s"), lambda: _due(run))


def tell_objection(run: Run) -> None:
    tell([OPERATOR], run, lambda: _("The TSO objects to %s"), lambda: _("Reason: %s") % run.objection)


def _due(run: Run) -> str:
    if is_published(run.month):
        return _("It corrects a month that is already published.")
    return _("Publication is due by %s.") % formats.day(publication_due(run.month))
