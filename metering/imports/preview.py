"""What the page of a meter upload shows of a file without errors."""

from collections.abc import Iterator
from datetime import date, datetime
from decimal import Decimal

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from foundation.calendar import Month
from foundation.pages import columns, formats
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Fact, Facts, Figure, Notice, Part, Section, Tone
from foundation.periods import period
from metering import labels
from registry.portal.views import Page
from registry.uploads.kinds import RowAnswers
from registry.uploads.models import Upload, UploadState


class _FileTable(Table):
    name = columns.Column(_("File"))
    format = columns.ChoiceColumn(_("Format"), shown=labels.FORMATS)


class _SampleTable(Table):
    ean = columns.EanColumn(_("EAN"), orderable=False)
    start = columns.MomentColumn(_("Quarter-hour from"), orderable=False)
    direction = columns.ChoiceColumn(_("Direction"), shown=labels.CHANNELS, orderable=False)
    power_w = columns.KwColumn(_("Power"), orderable=False)
    quality = columns.ChoiceColumn(_("Quality"), shown=labels.QUALITIES, orderable=False)


class Preview(RowAnswers):
    def actions(self, upload: Upload) -> Iterator[Action]:
        if upload.state == UploadState.STORED:
            yield Action(_("See what is still missing"), reverse("meter-month", args=[upload.details["last_day"][:7]]))

    def figures(self, upload: Upload) -> Iterator[Figure]:
        yield Figure(_("Points"), formats.number(upload.details["points"]))
        note = _("Counted per point")
        yield Figure(_("New days"), formats.number(upload.new), note)
        yield Figure(_("Changed days"), formats.number(upload.changed), _("The old version stays"))
        yield Figure(_("Unchanged days"), formats.number(upload.unchanged), _("Not stored again"))

    def sections(self, page: Page, upload: Upload) -> Iterator[Part]:
        details = upload.details
        if published := details["published_months"]:
            months = ", ".join(formats.month_in_sentence(Month.parse(month)) for month in published)
            text = _("Its published figures stay as they are. The new values only count in a correction run.")
            yield Notice(_("This changes meter data of a published month: %s") % months, text, Tone.WARNING)
        if details["qualities"]["unvalidated"]:
            text = _("Settlement treats them as missing until you send them validated or estimated.")
            yield Notice(_("Some values are unvalidated"), text, Tone.WARNING)
        days = period(*(date.fromisoformat(details[edge]) for edge in ("first_day", "last_day")))
        facts = [
            Fact(_("Period"), formats.period(days)),
            Fact(_("Values"), formats.number(details["values"])),
            Fact(_("Days that still have empty quarters"), formats.number(details["days_with_gaps"])),
            *(
                Fact(badge.label, formats.number(details["qualities"][name]))
                for name, badge in labels.QUALITIES.items()
                if name in details["qualities"]
            ),
        ]
        yield Section(_("What was understood"), Facts(facts))
        samples = [
            one | {"start": datetime.fromisoformat(one["start"]), "power_w": int(Decimal(one["kw"]) * 1000)}
            for one in details["samples"]
        ]
        yield page.listing(_SampleTable, samples, title=_("The first values, as understood"), name="preview")
        yield page.listing(_FileTable, details["files"], title=_("Files"), name="files", per_page=10)
