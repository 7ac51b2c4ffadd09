"""Publishing and correcting the markets of `tests.support.market`."""

from django.utils import timezone

from foundation.calendar import Month
from registry.access import COMMAND_LINE
from settlement.revisions.changes.causes import codes_of
from settlement.revisions.models import PointChange
from settlement.runs.operations import confirm_run, publish_run, start_run
from settlement.runs.steps import calculate_here
from tests.support.market import TSO, Market
from tests.support.months import acting


def calculated(month="2025-06", **options):
    run = start_run(actor=COMMAND_LINE, month=Month.parse(month), now=timezone.now(), **options)
    calculate_here(run)
    return run


def publish(run, now=None):
    confirm_run(actor=acting("TSO", TSO), run=run, now=now or timezone.now())
    publish_run(actor=COMMAND_LINE, run=run, now=now or timezone.now())
    return run


def addition():
    """A market folder that holds only what is added to it."""
    market = Market()
    market.tables.clear()
    return market


def remeter(point, start, *kws):
    market = addition()
    market.meter(point, start, *kws)
    market.load()


def changes_in(run):
    """Per point and activation, its causes and its old and new watts."""
    return {
        (one.delivery_point.ean, one.activation.reference): (" ".join(codes_of(one.causes)), one.old_w, one.new_w)
        for one in PointChange.objects.filter(run=run)
    }
