from collections.abc import Iterator

from django.utils.translation import gettext as _

from foundation.pages import formats
from foundation.pages.bars import BarChart, Category
from foundation.pages.parts import Notice, Part, Text, Tone
from onboarding.zones.models import Way
from onboarding.zones.outlook import Outlook
from onboarding.zones.queries import lines_for
from registry.access import Actor

MOST_BARS = 10


def share_chart(actor: Actor, outlook: Outlook, *, preview: bool = False) -> Iterator[Part]:
    """The largest requests of one direction, after a warning if the zone cannot carry what it must."""
    lines, red, up = lines_for(actor, [outlook]), outlook.red, outlook.direction is Way.UP
    if not lines:
        return
    series: dict[str, Text] = {"requested_w": _("Requested")}
    series |= {"before_w": _("Present share")} if preview else {}
    series |= {"present_w": _("After this study") if preview else _("Present share")}
    totals = {"requested": formats.kw(outlook.requested_w), "present": formats.kw(outlook.present_w)}
    intro = [_("Together they ask for %(requested)s and hold %(present)s.") % totals]
    if red:
        label = _("Announced from %s") if outlook.announced else _("From %s, as things stand")
        series["next_w"] = label % formats.day(outlook.next_day)
        intro.append(
            _("The zone carries %(volume)s (%(windows)s).")
            % {"volume": formats.kw(red.volume_w), "windows": red.windows}
        )
        if outlook.next_w > (red.volume_w or 0):
            text = _("They keep %(kept)s in a zone that carries %(volume)s, and the other points get nothing.")
            values = {"kept": formats.kw(outlook.next_w), "volume": formats.kw(red.volume_w)}
            yield Notice(_("The protected points alone exceed the volume"), text % values, Tone.WARNING)
    if len(lines) > MOST_BARS:
        intro.append(_("These are the %d largest requests; the table has all.") % MOST_BARS)
    categories = [
        Category(formats.code(line.head_point.ean), [getattr(line, name) for name in series], line.fsp or "")
        for line in lines[:MOST_BARS]
    ]
    title = _("Upward power per point") if up else _("Downward power per point")
    yield BarChart(title, list(series.values()), categories, intro=" ".join(intro))
