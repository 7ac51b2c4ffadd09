"""The FSP's form for a notice: a field for each point or group of its pool."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from django import forms
from django.db.models import Exists, OuterRef, Q, Subquery
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from foundation.calendar import start_of
from foundation.pages import formats
from foundation.pages.parts import Action, Fact, Part, Snippet
from foundation.periods import period
from foundation.problems import Problem, Problems, Refused
from registry.loading.rows import Rows, any_of
from registry.models import Assignment, Group, Service
from registry.points.queries import connection_terms
from registry.portal.views import Done, FormPage
from registry.terms import Role
from settlement.activations.forms import PowersField
from settlement.activations.models import Activation, Stage
from settlement.activations.orders import per_quarter
from settlement.activations.queries import Lines, lines_of, stretches
from settlement.notices.sending import open_stages, send_notice

MOST_FIELDS = 50


class NoticeForm(forms.Form):
    stage = forms.ChoiceField(label=pgettext_lazy("of an activation", "Notice"))

    def __init__(self, *sent: Any, stages: list[Stage], offered: dict[str, tuple[str, str]], **options: Any) -> None:
        super().__init__(*sent, **options)
        self.fields["stage"].choices = [(stage.value, stage.label) for stage in stages]  # type: ignore[attr-defined]
        for ean, (name, remark) in offered.items():
            self.fields[ean] = PowersField(label=name, help_text=remark, required=False)
            self.fields[ean].widget.attrs["data-in-row"] = True


class SendNotice(FormPage[Activation]):
    model = Activation
    roles = [Role.FSP]
    parent = "activation"
    title = _("Send a notice")
    intro = _(
        "Give the volume of each point that delivers: one value, or one per quarter with ; between them. Up is "
        "positive and down is negative. Leave the others empty."
    )
    form_class = NoticeForm
    submit_label = _("Send")

    def actions(self) -> Iterator[Action]:
        yield Action(_("Upload"), reverse("new-upload", args=["activation-notices"]), icon="arrow-up-tray")

    def facts(self) -> Iterator[Fact]:
        activation = self.object
        yield Fact(_("Activation"), f"{activation}, {activation.get_kind_display()}")
        yield Fact(_("Time"), formats.between(activation.start, activation.end))
        if any(activation.ordered_w):
            # As the fields take them: one value, or one for each quarter.
            ordered = activation.ordered_w
            powers = [formats.kw(watts) for watts in (ordered[:1] if len(set(ordered)) == 1 else ordered)]
            yield Fact(_("Ordered"), "; ".join(powers[:12]) + "…" * (len(powers) > 12))

    @cached_property
    def words(self) -> str:
        return self.request.GET.get("q", "").replace("\0", "").strip()[:100]

    @cached_property
    def earlier(self) -> Lines:
        last = self.object.notices.exclude(stage=Stage.BID).order_by("pk").last()
        return lines_of(last.pk).within(self.object.quarters) if last else Lines.concat([])

    @cached_property
    def found(self) -> dict[str, tuple[str, str]]:
        """Those of the last notice first. A group's members are offered only when searched for, or named before."""
        order = self.object.as_order()
        day, digits = order.days[0], "".join(self.words.split())
        named = any_of(f"{ean:018}" for ean in np.unique(self.earlier.ean)[: MOST_FIELDS + 1])
        groups = Group.visible_to(self.actor).filter(product=order.kind.product, period__contains=day)
        terms = connection_terms(self.actor).filter(head_point=OuterRef("delivery_point__head_point"))
        services = (
            Service.visible_to(self.actor)
            .filter(product=order.kind.product, period__overlap=period(day, order.days[-1]))
            .annotate(user=Subquery(terms.filter(period__contains=day).values("seen_grid_user")))
        )
        if self.words:
            groups = groups.filter(Q(ean__contains=digits) | Q(name__icontains=self.words))
            tiers = [services.filter(Q(delivery_point__ean__contains=digits) | Q(user__icontains=self.words))]
        else:
            grouped = Exists(Assignment.objects.filter(service=OuterRef("pk"), period__contains=day))
            tiers = [services.filter(delivery_point__ean__in=named), services.filter(~grouped)]
        found = {
            group.ean: (group.name, _("Group %s") % group.ean) for group in groups.order_by("name")[: MOST_FIELDS + 1]
        }
        for tier in tiers:
            rows = tier.values_list("delivery_point__ean", "user", "qualified_up_w", "qualified_down_w")
            for ean, user, up, down in rows.order_by("delivery_point__ean")[: MOST_FIELDS + 1]:
                powers = {"ean": ean, "up": formats.kw(up), "down": formats.kw(down)}
                found[ean] = (user or ean, _("%(ean)s, qualified for %(up)s up and %(down)s down") % powers)
        return found

    @property
    def has_groups(self) -> bool:
        return Group.visible_to(self.actor).filter(ean__in=list(self.found)).exists()

    def sections(self) -> Iterator[Part]:
        remark = _("The form shows at most %d. Those that it does not show keep their volumes from your last notice.")
        if self.words or len(self.found) > MOST_FIELDS or self.has_groups:
            yield Snippet("notices/search.html", {"words": self.words, "remark": remark % MOST_FIELDS})

    def form_options(self) -> dict[str, Any]:
        offered, quarters = dict(list(self.found.items())[:MOST_FIELDS]), self.object.quarters
        stages = open_stages(self.object, timezone.now())
        owed = self.object.deadlines.filter(met_at=None, due_at__gte=timezone.now(), stage__in=stages)
        ended = Stage.FINAL in stages
        due = None if ended else owed.order_by("due_at").values_list("stage", flat=True).first()
        initial: dict[str, Any] = {"stage": due or (stages and stages[-1])}
        shown = self.earlier[np.isin(self.earlier.ean, [int(ean) for ean in offered])]
        for ean, first, last, watts in zip(*(column.tolist() for column in shown.arrays().values()), strict=True):
            values = initial.setdefault(f"{ean:018}", [0] * len(quarters))
            values[first - quarters.start : last + 1 - quarters.start] = [watts] * (last + 1 - first)
        return {"stages": stages, "offered": offered, "initial": initial}

    def perform(self, values: dict[str, Any]) -> Done:
        stage, quarters = values.pop("stage"), self.object.quarters
        # A field that was not sent was not on the page that the user saw.
        values = {ean: watts for ean, watts in values.items() if ean in self.request.POST}
        typed = [
            (int(ean), span[0], span[-1], watts)
            for ean, powers in values.items()
            if powers
            for span, watts in stretches(quarters, per_quarter(powers, len(quarters), field=ean))
        ]
        kept = self.earlier[~np.isin(self.earlier.ean, np.array([int(ean) for ean in values], np.int64))]
        rows = _as_rows(Lines.concat([Lines(*np.array(typed, np.int64).reshape(-1, 4).T), kept]))
        try:
            sent = send_notice(actor=self.actor, activation=self.object, stage=stage, rows=rows, now=timezone.now())
        except Refused as refusal:
            # The form has no rows to count.
            refusal.problems = [
                Problem(f"{rows.frame.ean[one.row - 1]}: {one.message}" if one.row else one.message)
                for one in refusal.problems
            ]
            raise
        if not any(rows.frame.notified_kw):
            return Done(_("The notice is recorded, and gives no point a volume. If that is a mistake, send another."))
        return Done(_("The notice is recorded.") if sent.is_new else _("It is the same as your last notice."))


def _as_rows(lines: Lines) -> Rows:
    starts = {
        quarter: start_of(quarter) for quarter in np.union1d(lines.first_quarter, lines.last_quarter + 1).tolist()
    }
    values = {
        "ean": [f"{ean:018}" for ean in lines.ean.tolist()],
        "notified_kw": lines.notified_w.tolist(),
        "start": [starts[quarter] for quarter in lines.first_quarter.tolist()],
        "end": [starts[quarter + 1] for quarter in lines.last_quarter.tolist()],
    }
    return Rows("", pd.DataFrame(values, dtype=object).assign(row=np.arange(len(lines)) + 1, ok=True), Problems())
