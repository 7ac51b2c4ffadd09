"""The words for meter data on a page."""

from django.utils.translation import gettext_lazy as _

from foundation.pages.parts import Badge, Tone

QUALITIES = {
    "validated": Badge(_("Validated"), Tone.GOOD),
    "estimated": Badge(_("Estimated"), Tone.WARNING),
    "unvalidated": Badge(_("Unvalidated"), Tone.BAD),
    "missing": Badge(_("Missing"), Tone.BAD),
}
CHANNELS = {"net": _("Net"), "offtake": _("Offtake"), "injection": _("Injection")}
FORMATS = {"quarters": _("A row per quarter"), "days": _("A row per day"), "fluvius": _("Export from Mijn Fluvius")}
METERS = {"amr": _("AMR meters"), "digital": _("Digital meters")}


def meter_class(amr: bool) -> str:
    return "amr" if amr else "digital"
