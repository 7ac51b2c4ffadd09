"""A dispute's life. The grid operators calculate the volumes in the market's rules, so the point's own decides."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime
from decimal import Decimal

from django.core.exceptions import PermissionDenied
from django.db.models import Sum
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.calendar import DAY, QUARTERS_PER_HOUR, Month, add_working_days
from foundation.locks import lock
from foundation.pages import formats
from foundation.problems import Refused
from onboarding.requests.life import MAX_TEXT_LENGTH, grid_role, required
from registry.access import COMMAND_LINE, Actor
from registry.accounts.mailing import Wording
from registry.audit.recording import change
from registry.models import DeliveryPoint
from registry.notifications.operations import notify
from registry.terms import GRID_ROLES, Role
from settlement.activations.models import Activation
from settlement.activations.overview import runs_for
from settlement.revisions.changes.models import PointChange
from settlement.revisions.disputes.models import PENDING, Dispute, DisputeMessage, Outcome
from settlement.revisions.yearly.models import YearlyCheck
from settlement.runs.models import Run, State
from settlement.runs.results import PointVolumes
from settlement.runs.telling import month_path

DECISION_WORKING_DAYS = 20
# So that a figure that the yearly check itself publishes can still be disputed.
DAYS_AFTER_PUBLICATION = 30
CLAIM_DIGITS = 12
WRITERS = (Role.FSP, *GRID_ROLES, Role.FRP)


def published_volumes(actor: Actor, activation: Activation, ean: str) -> dict[Run, int]:
    """Per month that is published, its standing run and the point's volume in it."""
    runs = {run.pk: run for run in runs_for(activation) if run.state == State.PUBLISHED}
    rows = PointVolumes.visible_to(actor).filter(run__in=runs, activation=activation, delivery_point__ean=ean)
    sums = dict(rows.values_list("run").annotate(Sum("delivered_sum")))
    # A correction that drops the point gives it a volume of zero.
    dropped = PointChange.visible_to(actor).filter(run__in=runs, activation=activation, delivery_point__ean=ean)
    sums = dict.fromkeys(dropped.values_list("run", flat=True), 0) | sums
    return {run: sums[key] for key, run in runs.items() if key in sums}


def why_too_late(run: Run, today: date) -> str:
    assert run.published_at
    recent = today <= timezone.localdate(run.published_at) + DAYS_AFTER_PUBLICATION * DAY
    if recent or not YearlyCheck.objects.filter(year=run.first_day.year, closed_at__isnull=False).exists():
        return ""
    return _("The yearly check of %d is closed, so its volumes are final.") % run.first_day.year


def open_dispute(
    *,
    actor: Actor,
    activation: Activation,
    ean: str,
    reason: str,
    now: datetime,
    claimed_kwh: Decimal | None = None,
    month: Month | None = None,
) -> Dispute:
    """`month` is needed only for an activation that passes from one published month into another."""
    actor.must_be(Role.FSP)
    reason, today = _text(reason, "reason"), timezone.localdate(now)
    volumes = [one for one in published_volumes(actor, activation, ean).items() if month in (None, one[0].month)]
    if not volumes:
        raise Refused(_("You have no published volume for this point in this activation."))
    if len(volumes) > 1:
        raise Refused(_("This activation lies in two months. Say which of them you dispute."), field="month")
    [(run, published)] = volumes
    if why_not := why_too_late(run, today):
        raise Refused(why_not)
    claimed_sum = None if claimed_kwh is None else int(claimed_kwh * 1000 * QUARTERS_PER_HOUR)
    if claimed_sum == published:
        raise Refused(_("That is the published volume. Leave it out if the total is right."), field="claimed_kwh")
    about = {"activation": activation, "delivery_point": DeliveryPoint.objects.get(ean=ean), "first_day": run.first_day}
    with change(actor, gettext_noop("Disputed a volume")):
        lock(f"disputes {activation.pk} {ean}")
        if pending := Dispute.objects.filter(**about, state__in=PENDING).first():
            raise Refused(_("This volume is disputed already, in dispute %d. Write there.") % pending.pk)
        dispute = Dispute.objects.create(
            **about,
            fsp=activation.fsp,
            run=run,
            published_sum=published,
            claimed_sum=claimed_sum,
            reason=reason,
            opened_at=now,
            due_on=add_working_days(today, DECISION_WORKING_DAYS),
        )
        _tell(
            dispute,
            actor,
            lambda: _("%s: a volume is disputed"),
            lambda: _("Decide by %s.") % formats.day(dispute.due_on),
        )
    return dispute


def may_decide(actor: Actor, dispute: Dispute) -> bool:
    return actor.role in GRID_ROLES and actor.party == dispute.decider


def write_message(*, actor: Actor, dispute: Dispute, text: str, now: datetime) -> DisputeMessage:
    actor.must_be(*WRITERS)
    assert actor.party
    with _step(actor, dispute, gettext_noop("Wrote in a dispute")):
        message = dispute.messages.create(party=actor.party, role=actor.role, text=_text(text, "text"), written_at=now)
        _tell(dispute, actor, lambda: _("%s: a new message"))
    return message


def decide_dispute(*, actor: Actor, dispute: Dispute, upheld: bool, reason: str, now: datetime) -> None:
    actor.must_be(*GRID_ROLES)
    if not may_decide(actor, dispute):
        raise PermissionDenied
    with _step(actor, dispute, gettext_noop("Decided a dispute")):
        if dispute.state != Outcome.OPEN:
            raise Refused(_("This dispute has been decided already."))
        dispute.state = Outcome.UPHELD if upheld else Outcome.REJECTED
        dispute.decision, dispute.decided_at = _text(reason, "reason"), now
        dispute.save()
        _tell(dispute, actor, lambda: _("%s is upheld") if upheld else _("%s is rejected"))
        if upheld and not _link(dispute):
            month = dispute.run.month
            notify(
                None,
                Role.OPERATOR,
                lambda: _("An upheld dispute calls for a correction of %s") % formats.month_in_sentence(month),
                path=month_path(month),
            )


def withdraw_dispute(*, actor: Actor, dispute: Dispute, now: datetime) -> None:
    actor.must_be(Role.FSP)
    with _step(actor, dispute, gettext_noop("Withdrew a dispute")):
        dispute.state, dispute.withdrawn_at = Outcome.WITHDRAWN, now
        dispute.save()
        _tell(dispute, actor, lambda: _("%s is withdrawn"))


def settle_disputes(run: Run) -> None:
    """Call this in the transaction that publishes it."""
    with change(COMMAND_LINE, gettext_noop("Linked a dispute to its correction")):
        for dispute in Dispute.objects.filter(first_day=run.first_day, state=Outcome.UPHELD):
            _link(dispute)


def _link(dispute: Dispute) -> bool:
    """To the first published correction that changes this very volume. One that leaves it alone settles nothing."""
    later = Run.objects.filter(first_day=dispute.first_day, number__gt=dispute.run.number, state=State.PUBLISHED)
    changes = PointChange.objects.filter(
        run__in=later, activation=dispute.activation_id, delivery_point=dispute.delivery_point_id
    )
    # A correction from before the decision counts only if it changed the volume itself, not just its supplier.
    first = changes.exclude(absolute=0, run__published_at__lt=dispute.decided_at).order_by("run__number").first()
    if first:
        dispute.state, dispute.correction = Outcome.CORRECTED, first.run
        dispute.save()
        _tell(dispute, COMMAND_LINE, lambda: _("%s: the volume is corrected"))
    return first is not None


@contextmanager
def _step(actor: Actor, dispute: Dispute, action: str) -> Iterator[None]:
    if not Dispute.visible_to(actor).filter(pk=dispute.pk).exists():
        raise PermissionDenied
    with change(actor, action):
        # Publication holds the same lock, so a decision cannot slip past the correction that settles it.
        lock(f"month {Month.of(dispute.first_day)}")
        dispute.refresh_from_db()
        if dispute.state not in PENDING:
            raise Refused(_("This dispute is closed."))
        yield


def _text(text: str, field: str) -> str:
    if len(text) > MAX_TEXT_LENGTH:
        raise Refused(_("A text can have at most %d characters.") % MAX_TEXT_LENGTH, field=field)
    return required(text, field)


def _tell(dispute: Dispute, actor: Actor, title: Wording, text: Wording = str) -> None:
    """Both sides and whoever joined in, but not the actor. Mail is not a safe place, so it has no point or volume."""
    joined = [(message.party, Role(message.role)) for message in dispute.messages.select_related("party")]
    for party, role in dict.fromkeys([(dispute.fsp, Role.FSP), (dispute.decider, grid_role(dispute.decider)), *joined]):
        if (party, role) != (actor.party, actor.role):
            notify(party, role, lambda: title() % dispute, text, path=f"/disputes/{dispute.pk}/")
