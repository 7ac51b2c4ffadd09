"""The hours stand in the address of the result, so that it can be kept, sorted and exported like any list."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext_lazy as _

from foundation.calendar import quarter_of, start_of
from foundation.pages import columns, formats
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Empty, Figure, Notice, Part, Text, Tone
from foundation.problems import Refused
from onboarding.nrp.availability import MOST_HOURS, Reading, availability_data, quarters_by_day
from onboarding.nrp.forms import HoursForm
from registry.portal.columns import PartyColumn
from registry.portal.views import Done, FormPage, Page
from registry.terms import Role


class ReadingTable(Table):
    ean = columns.EanColumn(_("EAN"), search=True)
    is_group = columns.YesNoColumn(_("Group"))
    fsp = PartyColumn(_("FSP"))
    start = columns.MomentColumn(_("Quarter"), orderable=False)
    net_w = columns.KwColumn(_("Net offtake"), orderable=False)
    meters = columns.NumberColumn(_("Meters"))
    meters_missing = columns.NumberColumn(_("Meters without a value"))

    search_hint = _("EAN")
    empty = Empty(_("No CRM service ran in these hours"), _("Try other hours."), "clock")


class ListHours(FormPage[Any]):
    roles = [Role.FRP]
    writes = False
    only_asks = True
    parent = "reference-powers"
    title = _("Availability monitoring")
    form_class = HoursForm
    submit_label = _("Get the meter data")

    def get_intro(self) -> Text:
        return _("List up to %d hours, and get the quarter-hour values of the CRM points and groups.") % MOST_HOURS

    def form_options(self) -> dict[str, Any]:
        asked = self.request.GET
        return {"initial": {"hours": asked.get("hours", "").replace(",", "\n"), "fsp": asked.get("fsp")}}

    def perform(self, values: dict[str, Any]) -> Done:
        quarters_by_day(values["hours"])
        hours = ",".join(
            start_of(quarter).isoformat(timespec="minutes") for quarter in sorted(set(map(quarter_of, values["hours"])))
        )
        fsp = values["fsp"].enterprise_number if values["fsp"] else ""
        query = urlencode({"hours": hours, "fsp": fsp, "ean": values["ean"]})
        return Done(_("Here is the meter data."), f"{reverse('availability-data')}?{query}")


class MeterData(Page):
    roles = [Role.FRP]
    parent = "reference-powers"
    title = _("Meter data for availability monitoring")
    intro = _("Injection is negative. A group is the sum of its members, and has no value if one of them has none.")

    @cached_property
    def readings(self) -> list[Reading] | Notice:
        form = HoursForm(self.request.GET)
        if not form.is_valid():
            return Notice(_("List the hours first"), next(iter(form.errors.values()))[0], Tone.WARNING)
        try:
            return availability_data(actor=self.actor, **form.cleaned_data)
        except Refused as refusal:
            return Notice(refusal.message, tone=Tone.BAD)

    def actions(self) -> Iterator[Action]:
        kept = {name: self.request.GET.get(name, "") for name in ("hours", "fsp")}
        yield Action(_("Change the hours"), f"{reverse('availability')}?{urlencode(kept)}")

    def figures(self) -> Iterator[Figure]:
        if isinstance(self.readings, list):
            yield Figure(_("Points and groups"), formats.number(len({one.ean for one in self.readings})))
            yield Figure(_("Values missing"), formats.number(sum(one.net_w is None for one in self.readings)))

    def sections(self) -> Iterator[Part]:
        if isinstance(self.readings, Notice):
            yield self.readings
        else:
            yield self.listing(ReadingTable, self.readings, title=_("Quarter-hour values"), name="values")
