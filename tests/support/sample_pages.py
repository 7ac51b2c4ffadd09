"""A URL list with pages that use every shared part, over the register's services."""

from datetime import UTC, date, datetime, timedelta

import django_filters
from django import forms
from django.db.models import Count, Sum
from django.urls import path, reverse
from django_tables2 import A

from flexhub.urls import urlpatterns as real_patterns
from foundation.calendar import quarters_of, start_of
from foundation.pages import columns, formats
from foundation.pages.charts import Bars, Chart, Line, Marker, Span
from foundation.pages.forms import DayField, DayFilter, EanField, KwField
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Badge, Empty, Event, Fact, Figure, Notice, Progress, Tone
from foundation.problems import Problem, Refused
from registry import labels
from registry.models import Party, Service
from registry.portal.columns import PartyColumn, party_link
from registry.portal.views import ActionView, DetailPage, Done, FormPage, ListPage, Page
from registry.terms import Role

# From 01:00 until 05:00 on the night that has 02:00 twice.
QUARTERS = quarters_of(date(2025, 10, 26))[4:24]
OVERSEERS = [Role.TSO, Role.REGULATOR]


class ServiceFilters(django_filters.FilterSet):
    product = django_filters.ChoiceFilter(label="Product", choices=list(labels.PRODUCTS.items()))
    fsp = django_filters.ModelChoiceFilter(label="FSP", queryset=Party.objects.all())
    day = DayFilter("period", "contains", label="In force on")


class ServiceTable(Table):
    ean = columns.EanColumn(
        "Delivery point", accessor="delivery_point__ean", search=True, linkify=("sample", [A("pk")])
    )
    fsp = PartyColumn(search=True, roles=OVERSEERS)
    product = columns.Column()
    baseline = columns.ChoiceColumn(
        shown={"BL01": Badge("Last quarter", Tone.GOOD), "BL02": Badge("High X of Y", Tone.BUSY)}
    )
    period = columns.PeriodColumn()
    max_up_w = columns.KwColumn()

    filterset_class = ServiceFilters
    search_hint = "EAN"
    empty = Empty("No services yet", "Ask for one with a unified request.")

    class Meta:
        order_by = "product"


class TotalTable(Table):
    product = columns.ChoiceColumn(shown=labels.PRODUCTS)
    services = columns.NumberColumn()
    energy = columns.KwhColumn()


class ReadingTable(Table):
    start = columns.MomentColumn()
    month = columns.MonthColumn(accessor="start")
    note = columns.Column(search=True)
    checked = columns.YesNoColumn()
    energy = columns.MwhColumn()


class ServiceList(ListPage):
    model = Service
    roles = [Role.FSP, *OVERSEERS]
    table = ServiceTable


class ServicePage(DetailPage):
    model = Service
    roles = ServiceList.roles
    parent = "samples"

    def state(self):
        return Badge("In force", Tone.GOOD)

    def actions(self):
        yield Action("Disqualify", reverse("disqualify", args=[self.object.pk]), danger=True)
        yield Action("Change", reverse("change", args=[self.object.pk]), icon="pencil", primary=True)

    def next_step(self):
        return Notice("Next: the DSO confirms the power", "It has until 3 Nov 2025.", Tone.BUSY)

    def progress(self):
        if self.object.qualified_down_w < self.object.max_down_w:
            return Progress("Qualifying", self.object.qualified_down_w, self.object.max_down_w)

    def figures(self):
        yield Figure("Maximum up", formats.kw(self.object.max_up_w), "As asked")
        yield Figure("Qualified up", formats.kw(self.object.qualified_up_w))
        yield Figure("Delivered", formats.mwh(12_345_678_900), "October 2025")

    def facts(self):
        yield Fact("FSP", party_link(self.object.fsp))
        yield Fact("Name", self.object.fsp.name)
        yield Fact("Period", formats.period(self.object.period))
        yield Fact("Group", None)

    def sections(self):
        baseline = [4_200_000 + 15_001 * place for place in range(20)]
        delivered = [800_000 + 20_000 * (place % 3) if 6 <= place < 12 else 0 for place in range(20)]
        measured = [
            None if place in (15, 17) else baseline[place] - delivered[place] + 40_000 * (place % 4 - 2)
            for place in range(20)
        ]
        yield Chart(
            "Power",
            QUARTERS,
            [
                Line("Measured", measured),
                Line(self.object.fsp.name, baseline),
                Bars("Delivered", delivered, lower=True),
            ],
            span=Span("Activation", QUARTERS[6:12]),
            marker=Marker("Requested", start_of(QUARTERS[5]) + timedelta(minutes=3)),
        )
        services = Service.visible_to(self.actor)
        yield self.listing(ServiceTable, services, title="Pool", name="pool", per_page=2)
        totals = services.values("product").annotate(services=Count("pk"), energy=Sum("max_up_w"))
        yield self.listing(TotalTable, totals, title="Totals", name="totals")
        readings = [
            {"start": start_of(quarter), "note": note, "checked": note == "Liège", "energy": energy}
            for quarter, note, energy in zip(
                QUARTERS[4::4], ["Liège", "=1+1", "<b>x</b>"], [4_000_001, -5, None], strict=False
            )
        ]
        yield self.listing(ReadingTable, readings, title="Readings", name="readings", per_page=2)

    def timeline(self):
        yield Event(datetime(2025, 10, 26, 1, 15, tzinfo=UTC), "Started", "By the DSO", Tone.GOOD)
        yield Event(date(2025, 9, 1), "Asked")


class ChangeForm(forms.Form):
    ean = EanField(label="Head point", help_text="Spaces are fine.")
    max_up_w = KwField(label="Maximum up")
    first_day = DayField(required=False)
    like = forms.ModelChoiceField(Service.objects.all(), required=False)
    reason = forms.CharField(widget=forms.Textarea, required=False)
    direction = forms.ChoiceField(choices=labels.DIRECTIONS, widget=forms.RadioSelect, required=False)
    mandate = forms.FileField(required=False)
    agreed = forms.BooleanField(label="The grid user agrees", required=False)


class ChangePage(FormPage):
    model = Service
    roles = [Role.FSP, Role.REGULATOR]
    parent = "sample"
    title = "Change the service"
    form_class = ChangeForm

    def form_options(self):
        return {"initial": {"max_up_w": self.object.max_up_w}}

    def perform(self, values):
        if values["ean"] != self.object.delivery_point.ean:
            raise Refused("This is another point.", field="ean")
        if values["mandate"]:
            raise Refused(
                "1 problem; nothing was stored.", problems=[Problem("<b>x</b>", values["mandate"].name, 3, "ean")]
            )
        self.object.max_up_w = values["max_up_w"]
        self.object.save()
        return Done("The service is changed.")


class Disqualify(ActionView):
    model = Service
    roles = ChangePage.roles
    parent = "sample"

    def perform(self):
        if not self.object.qualified_up_w:
            raise Refused("It is disqualified already.")
        self.object.qualified_up_w = 0
        self.object.save()
        return Done("The service is disqualified.")


class Careless(Page):
    """It takes a POST without saying that it writes."""

    roles = ServiceList.roles

    def post(self, request):
        raise RuntimeError


urlpatterns = [
    path("sample/", ServiceList.as_view(), name="samples"),
    path("sample/<int:pk>/", ServicePage.as_view(), name="sample"),
    path("sample/<int:pk>/change/", ChangePage.as_view(), name="change"),
    path("sample/<int:pk>/disqualify/", Disqualify.as_view(), name="disqualify"),
    path("sample/no-roles/", Page.as_view()),
    path("sample/careless/", Careless.as_view()),
    *real_patterns,
]
