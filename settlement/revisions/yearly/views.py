from collections.abc import Iterator
from functools import cached_property
from typing import Any

from django import forms
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django_tables2 import A

from foundation.calendar import Month
from foundation.pages import columns, formats
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Badge, Empty, Fact, Item, Items, Notice, Part, Progress, Section, Tone
from registry.portal.columns import PartyColumn
from registry.portal.views import DetailPage, Done, FormPage, ListPage
from registry.terms import Role
from settlement.months.standing import active_months
from settlement.revisions.changes.tables import KwhDifference
from settlement.revisions.disputes.models import PENDING, Dispute
from settlement.revisions.yearly import operations, queries
from settlement.revisions.yearly.models import FSP_EFFECTS, REPORTED_TO, Effect, YearlyCheck
from settlement.revisions.yearly.queries import UNCHECKED, CheckedMonth, Result
from settlement.runs.models import MAX_REASON_LENGTH, RUN_WATCHERS, sees_all_of_a_run

READERS = (*RUN_WATCHERS, *REPORTED_TO)
_TONES = dict.fromkeys(UNCHECKED, Tone.WARNING) | {
    Result.FAILED: Tone.BAD,
    Result.RUNNING: Tone.BUSY,
    Result.RELEASED: Tone.BUSY,
    Result.SAME: Tone.GOOD,
    Result.PUBLISHED: Tone.GOOD,
}


class CheckTable(Table):
    year = columns.Column(_("Year"), linkify=("yearly-check", [A("year")]))
    started_at = columns.MomentColumn(_("Started"))
    closed_at = columns.MomentColumn(_("Closed"))

    empty = Empty(_("No yearly check yet"), _("The hub operator starts one from 1 June, for the year before."))

    class Meta:
        order_by = "-year"


class EffectTable(Table):
    party = PartyColumn(_("Party"))
    figure = columns.ChoiceColumn(_("Figure"), accessor="on", shown=dict(Effect.On.choices))
    published = columns.KwhColumn(_("Published"), accessor="old_sum")
    recalculated = columns.KwhColumn(_("Recalculated"), accessor="new_sum")
    difference = KwhDifference(_("Difference"))
    absolute = columns.KwhColumn(_("Without signs"))

    class Meta:
        order_by = ("party", "figure")


class MonthEffectTable(EffectTable):
    month = columns.MonthColumn(_("Month"), accessor="check_run__run__first_day")

    class Meta:
        sequence = ("month", "...")
        order_by = ("month", "party", "figure")


class CheckList(ListPage[YearlyCheck]):
    model = YearlyCheck
    roles = READERS
    parent = "corrections"
    table = CheckTable
    intro = _("Five months after a year ends, it is calculated again to find the effect of late corrections.")

    def actions(self) -> Iterator[Action]:
        if queries.years_to_check(timezone.localdate()):
            yield Action(_("Start a yearly check"), reverse("start-yearly-check"), icon="play", primary=True)


class CheckPage(DetailPage[YearlyCheck]):
    model = YearlyCheck
    roles = READERS
    parent = "yearly-checks"
    intro = _("What the year's figures would be with the meter data and the register as they stood at the check.")

    @cached_property
    def months(self) -> list[CheckedMonth]:
        return queries.months_of(self.object)

    def _count(self, *results: Result) -> int:
        return sum(one.result in results for one in self.months)

    def state(self) -> Badge:
        return Badge(_("Closed"), Tone.GOOD) if self.object.closed_at else Badge(_("In progress"), Tone.BUSY)

    def actions(self) -> Iterator[Action]:
        if not self.object.closed_at and not self._count(Result.RUNNING):
            year, whole = self.object.year, not self._count(*UNCHECKED)
            yield Action(_("Calculate again"), reverse("repeat-yearly-check", args=[year]), primary=not whole)
            yield Action(_("Decide and close"), reverse("close-yearly-check", args=[year]), primary=whole)

    def next_step(self) -> Notice | None:
        if self.object.closed_at or self._count(Result.RUNNING):
            return None
        if self._count(*UNCHECKED):
            text = _("Open such a month to see why. Once that is mended, the hub operator calculates it again.")
            return Notice(_("Some months have no usable result"), text, Tone.WARNING)
        return Notice(_("Next: the hub operator decides whether corrected files go out"), tone=Tone.BUSY)

    def warnings(self) -> list[Notice]:
        found, year = super().warnings(), self.object.year
        if self.actor.role in RUN_WATCHERS:
            published = {one.month for one in self.months}
            if left := sorted(month for month in active_months() - published if month.year == year):
                names = ", ".join(map(formats.month, left))
                found.append(Notice(_("Never published, and so not checked: %s") % names, tone=Tone.WARNING))
        return found

    def progress(self) -> Progress | None:
        running, count = self._count(Result.RUNNING), len(self.months)
        return Progress(_("Calculating the months"), count - running, count) if running else None

    def facts(self) -> Iterator[Fact]:
        check = self.object
        yield Fact(_("Started"), formats.moment(check.started_at))
        if check.closed_at:
            yield Fact(_("Closed"), formats.moment(check.closed_at))
            names = ", ".join(formats.month(month) for month in queries.released_months(check))
            yield Fact(_("Corrected files"), names or _("None: the published files stand"))
            if sees_all_of_a_run(self.actor):
                yield Fact(_("Conclusion"), check.conclusion)

    def sections(self) -> Iterator[Part]:
        rows = queries.year_effects(self.object, self.actor)
        intro = _("“Without signs” adds up the differences of all quarters, so that a shift in time shows too.")
        for name, title, for_fsps in (("fsps", _("FSP settlement"), True), ("brps", _("BRP settlement"), False)):
            if own := [row for row in rows if (row["on"] in FSP_EFFECTS) == for_fsps]:
                yield self.listing(EffectTable, own, title=title, name=name, intro=intro, per_page=10)
        if rows:
            effects = queries.effects(self.object, self.actor)
            yield self.listing(MonthEffectTable, effects, title=_("Per month"), name="months", per_page=12)
        elif self.actor.role in REPORTED_TO:
            yield Section(_("Effect"), Empty(_("You had no volume in the months that were checked")))
        if self.actor.role in RUN_WATCHERS:
            yield Section(_("Months"), Items([_item(one) for one in self.months]))
        elif unchecked := [formats.month(one.month) for one in self.months if one.result in UNCHECKED]:
            yield Notice(_("Not checked: %s") % ", ".join(unchecked), tone=Tone.WARNING)


def _item(one: CheckedMonth) -> Item:
    url = reverse("correction" if one.run.has_results else "run", args=[one.run.pk]) if one.run else ""
    return Item(formats.month(one.month), url, aside=Badge(one.result.label, _TONES.get(one.result, Tone.NEUTRAL)))


class YearForm(forms.Form):
    year = forms.TypedChoiceField(label=_("Year"), coerce=int)

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["year"].choices = [(year, year) for year in queries.years_to_check(timezone.localdate())]  # type: ignore[attr-defined]


class StartCheck(FormPage[YearlyCheck]):
    roles = [Role.OPERATOR]
    parent = "yearly-checks"
    title = _("Start a yearly check")
    intro = _("Each published month of the year is calculated again. The published figures stay as they are.")
    form_class = YearForm
    submit_label = _("Start")

    def next_step(self) -> Notice | None:
        if queries.years_to_check(timezone.localdate()):
            return None
        return Notice(_("No year waits for its check"), CheckTable.empty.text)

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"year": self.request.GET.get("year")}}

    def perform(self, values: dict[str, Any]) -> Done:
        check = operations.start_check(actor=self.actor, now=timezone.now(), **values)
        operations.dispatch(check, now=timezone.now())
        return Done(_("The check has started."), reverse("yearly-check", args=[check.year]))


class RepeatForm(forms.Form):
    everything = forms.BooleanField(label=_("Also the months that have a result"), required=False)


class RepeatCheck(FormPage[YearlyCheck]):
    model = YearlyCheck
    roles = [Role.OPERATOR]
    parent = "yearly-check"
    title = _("Calculate again")
    intro = _("For the months that are incomplete, failed, or were published or corrected since.")
    form_class = RepeatForm
    submit_label = _("Calculate")

    def perform(self, values: dict[str, Any]) -> Done:
        operations.repeat_check(actor=self.actor, check=self.object, now=timezone.now(), **values)
        operations.dispatch(self.object, now=timezone.now())
        return Done(_("The months are being calculated again."))


class ClosingForm(forms.Form):
    publish = forms.TypedMultipleChoiceField(
        label=_("Send corrected files for"),
        help_text=_("The TSO confirms each of these, and you then publish it. Tick none to send no files."),
        coerce=Month.parse,
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )
    leave_unchecked = forms.BooleanField(label=_("Leave the months without a usable result unchecked"), required=False)
    conclusion = forms.CharField(
        label=_("Conclusion"), help_text=_("The TSO and the federal regulator read it."), max_length=MAX_REASON_LENGTH
    )

    def __init__(self, *args: Any, months: list[CheckedMonth], **options: Any) -> None:
        super().__init__(*args, **options)
        differing = [(str(one.month), formats.month(one.month)) for one in months if one.result == Result.DIFFERS]
        self.fields["publish"].choices = differing  # type: ignore[attr-defined]
        if not differing:
            del self.fields["publish"]
        if not any(one.result in UNCHECKED for one in months):
            del self.fields["leave_unchecked"]


class CloseCheck(FormPage[YearlyCheck]):
    model = YearlyCheck
    roles = [Role.OPERATOR]
    parent = "yearly-check"
    title = _("Decide and close")
    intro = _("Each FSP and BRP then gets its report, and the year's volumes are final. This cannot be undone.")
    form_class = ClosingForm
    submit_label = _("Close the check")

    def next_step(self) -> Notice | None:
        count = Dispute.objects.filter(first_day__year=self.object.year, state__in=PENDING).count()
        words = _("Disputes about this year that are not yet settled: %d. They go on after the check is closed.")
        return Notice(words % count, tone=Tone.WARNING) if count else None

    def form_options(self) -> dict[str, Any]:
        return {"months": queries.months_of(self.object)}

    def perform(self, values: dict[str, Any]) -> Done:
        operations.close_check(actor=self.actor, check=self.object, now=timezone.now(), **values)
        return Done(_("The check is closed."))
