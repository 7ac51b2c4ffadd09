from collections.abc import Iterator
from functools import cached_property
from typing import Any

from django import forms
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.template.defaultfilters import linebreaksbr
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.calendar import Month
from foundation.pages import formats
from foundation.pages.parts import (
    Action,
    Badge,
    Event,
    Fact,
    Figure,
    Item,
    Items,
    Link,
    Notice,
    Part,
    Section,
    Text,
    Tone,
)
from onboarding.requests.life import MAX_TEXT_LENGTH
from registry import labels
from registry.portal.columns import party_link
from registry.portal.views import DetailPage, Done, FormPage, ListPage
from registry.terms import GRID_ROLES, Role
from settlement.activations.models import Activation
from settlement.explanations.links import explanation_url
from settlement.revisions.changes.models import Comparison, PointChange
from settlement.revisions.disputes import operations
from settlement.revisions.disputes.models import PENDING, Dispute, Outcome
from settlement.revisions.disputes.tables import BADGES, AllDisputesTable
from settlement.runs.models import Run
from settlement.runs.results import PointVolumes

READERS = (*operations.WRITERS, Role.REGULATOR)


def _long_text(label: Text, help_text: Text = "") -> forms.CharField:
    return forms.CharField(
        label=label, help_text=help_text, max_length=MAX_TEXT_LENGTH, widget=forms.Textarea({"rows": 5})
    )


class DisputeForm(forms.Form):
    month = forms.TypedChoiceField(label=_("Month"), coerce=Month.parse)
    reason = _long_text(_("Reason"), _("Say what is wrong, and in which quarters: a meter value, a day, a limit."))
    claimed_kwh = forms.DecimalField(
        label=_("Your own figure, in kWh"),
        help_text=_("For the whole activation. Up is positive and down is negative."),
        max_digits=operations.CLAIM_DIGITS,
        decimal_places=3,
        required=False,
    )

    def __init__(self, *args: Any, months: list[Month], **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["month"].choices = [(str(month), formats.month(month)) for month in months]  # type: ignore[attr-defined]
        if len(months) == 1:
            del self.fields["month"]


class MessageForm(forms.Form):
    text = _long_text(_("Message"), _("The FSP, the grid operator, the TSO and the regulators can read it."))


class DecisionForm(forms.Form):
    outcome = forms.ChoiceField(
        label=_("Decision"),
        choices=[
            (Outcome.UPHELD, _("Uphold: the volume must be corrected")),
            (Outcome.REJECTED, _("Reject: it stands")),
        ],
        widget=forms.RadioSelect,
    )
    reason = _long_text(_("Reasons"))


class DisputeList(ListPage[Dispute]):
    model = Dispute
    roles = READERS
    parent = "corrections"
    table = AllDisputesTable
    intro = _("An FSP can dispute a published volume. The point's grid operator decides.")


class DisputeVolume(FormPage[Activation]):
    model = Activation
    roles = [Role.FSP]
    parent = "activation"
    title = _("Dispute this volume")
    form_class = DisputeForm
    submit_label = _("Send")

    @cached_property
    def object(self) -> Activation:
        return get_object_or_404(self.rows(), pk=self.kwargs["pk"])

    @cached_property
    def volumes(self) -> dict[Run, int]:
        return operations.published_volumes(self.actor, self.object, self.kwargs["ean"])

    def check(self) -> None:
        if not self.volumes:
            raise Http404

    def parent_url(self) -> str:
        return reverse("activation", args=[self.kwargs["pk"]])

    def get_intro(self) -> Text:
        words = _("The point's grid operator decides within %d working days. Until then the published volume holds.")
        return words % operations.DECISION_WORKING_DAYS

    def next_step(self) -> Notice | None:
        late = [operations.why_too_late(run, timezone.localdate()) for run in self.volumes]
        return Notice(late[0], tone=Tone.WARNING) if all(late) and self.request.method == "GET" else None

    def facts(self) -> Iterator[Fact]:
        yield Fact(_("Delivery point"), formats.code(self.kwargs["ean"]))
        yield Fact(_("Activation"), self.object.reference)
        for run, volume in self.volumes.items():
            yield Fact(_("Published for %s") % formats.month_in_sentence(run.month), formats.kwh(volume))

    def form_options(self) -> dict[str, Any]:
        return {"months": [run.month for run in self.volumes]}

    def perform(self, values: dict[str, Any]) -> Done:
        dispute = operations.open_dispute(
            actor=self.actor,
            activation=self.object,
            ean=self.kwargs["ean"],
            now=timezone.now(),
            **values,
        )
        return Done(_("Your dispute is sent to the grid operator."), reverse("dispute", args=[dispute.pk]))


class DisputePage(DetailPage[Dispute]):
    model = Dispute
    roles = READERS
    parent = "disputes"

    def state(self) -> Badge:
        return BADGES[self.object.state]

    def actions(self) -> Iterator[Action]:
        dispute = self.object
        if self._volumes(dispute.run_id).exists():
            url = explanation_url(dispute.activation_id, dispute.delivery_point.ean, run=dispute.run_id)
            yield Action(_("Why this number"), url)
        if dispute.state in PENDING:
            yield Action(_("Write a message"), reverse("write-in-dispute", args=[dispute.pk]))
            yield Action(_("Withdraw"), reverse("withdraw-dispute", args=[dispute.pk]), danger=True)
        if dispute.state == Outcome.OPEN and operations.may_decide(self.actor, dispute):
            yield Action(_("Decide"), reverse("decide-dispute", args=[dispute.pk]), primary=True)

    def next_step(self) -> Notice | None:
        dispute = self.object
        if dispute.state == Outcome.OPEN:
            words = _("Next: %(party)s decides, by %(day)s") % {
                "party": dispute.decider,
                "day": formats.day(dispute.due_on),
            }
            return Notice(words, tone=Tone.BAD if dispute.due_on < timezone.localdate() else Tone.BUSY)
        if dispute.state == Outcome.UPHELD:
            text = _("The dispute closes when a published correction changes this volume.")
            return Notice(_("Next: the inputs are put right, and the hub operator calculates again"), text, Tone.BUSY)
        return None

    def _volumes(self, run: int) -> QuerySet[PointVolumes]:
        dispute = self.object
        return PointVolumes.objects.filter(
            run=run, activation=dispute.activation_id, delivery_point=dispute.delivery_point_id
        )

    def figures(self) -> Iterator[Figure]:
        dispute = self.object
        yield Figure(_("Disputed volume"), formats.kwh(dispute.published_sum), formats.month(dispute.first_day))
        if dispute.claimed_sum is not None:
            yield Figure(_("The FSP's figure"), formats.kwh(dispute.claimed_sum))
        if run := dispute.correction_id:
            total = sum(self._volumes(run).values_list("delivered_sum", flat=True))
            change = PointChange.objects.filter(
                run=run, activation=dispute.activation, delivery_point=dispute.delivery_point
            )
            url = reverse("point-change", args=[change.earliest("pk").pk])
            yield Figure(_("After the correction"), formats.kwh(total), _("What changed, and why"), url)

    def facts(self) -> Iterator[Fact]:
        dispute = self.object
        yield Fact(_("Delivery point"), formats.code(dispute.delivery_point.ean))
        yield Fact(_("Activation"), Link(dispute.activation, reverse("activation", args=[dispute.activation_id])))
        yield Fact(_("FSP"), party_link(dispute.fsp))
        yield Fact(_("Grid operator"), party_link(dispute.decider))
        if comparison := Comparison.objects.filter(run=dispute.correction_id).first():
            yield Fact(_("Correction"), Link(comparison, reverse("correction", args=[comparison.pk])))

    def sections(self) -> Iterator[Part]:
        yield conversation(self.object)

    def timeline(self) -> Iterator[Event]:
        dispute = self.object
        if dispute.withdrawn_at:
            yield Event(dispute.withdrawn_at, Outcome.WITHDRAWN.label)
        if dispute.correction and dispute.correction.published_at:
            yield Event(dispute.correction.published_at, _("Correction published"), tone=Tone.GOOD)
        if dispute.decided_at:
            yield Event(dispute.decided_at, _verdict(dispute), dispute.decider)
        yield Event(dispute.opened_at, _("Disputed"), dispute.fsp)


def _verdict(dispute: Dispute) -> Text:
    return (Outcome.REJECTED if dispute.state == Outcome.REJECTED else Outcome.UPHELD).label


def conversation(dispute: Dispute) -> Section:
    said = [(dispute.opened_at, f"{dispute.fsp} ({labels.ROLES[Role.FSP]})", dispute.reason)]
    for message in dispute.messages.select_related("party").order_by("pk"):
        said.append((message.written_at, f"{message.party} ({message.get_role_display()})", message.text))
    if dispute.decided_at:
        said.append((dispute.decided_at, f"{dispute.decider}: {_verdict(dispute)}", dispute.decision))
    said.sort(key=lambda one: one[0])
    items = [Item(who, text=linebreaksbr(text), aside=formats.moment(when)) for when, who, text in said]
    return Section(_("Conversation"), Items(items))


class _Step(FormPage[Dispute]):
    model = Dispute
    parent = "dispute"

    def facts(self) -> Iterator[Fact]:
        yield Fact(_("Delivery point"), formats.code(self.object.delivery_point.ean))
        yield Fact(_("Activation"), self.object.activation.reference)
        yield Fact(_("Disputed volume"), formats.kwh(self.object.published_sum))

    def sections(self) -> Iterator[Part]:
        yield conversation(self.object)


class WriteInDispute(_Step):
    roles = operations.WRITERS
    title = _("Write a message")
    form_class = MessageForm
    submit_label = _("Send")

    def perform(self, values: dict[str, Any]) -> Done:
        operations.write_message(actor=self.actor, dispute=self.object, now=timezone.now(), **values)
        return Done(_("Your message is sent."))


class DecideDispute(_Step):
    roles = GRID_ROLES
    title = _("Decide the dispute")
    intro = _(
        "If you uphold it, also put the cause right, such as the meter data. The hub operator then calculates again."
    )
    form_class = DecisionForm
    submit_label = _("Decide")

    def check(self) -> None:
        if not operations.may_decide(self.actor, self.object):
            raise PermissionDenied

    def perform(self, values: dict[str, Any]) -> Done:
        upheld = values["outcome"] == Outcome.UPHELD
        operations.decide_dispute(
            actor=self.actor, dispute=self.object, upheld=upheld, reason=values["reason"], now=timezone.now()
        )
        return Done(_("Your decision is sent to the FSP."))


class WithdrawDispute(_Step):
    roles = [Role.FSP]
    title = _("Withdraw the dispute")
    intro = _("The published volume then stands.")
    submit_label = _("Withdraw")
    danger = True

    def perform(self, values: dict[str, Any]) -> Done:
        operations.withdraw_dispute(actor=self.actor, dispute=self.object, now=timezone.now())
        return Done(_("The dispute is withdrawn."))
