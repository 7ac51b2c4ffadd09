"""Notices about a zone, to the FRP and to the FSPs with services in it. None has its volume or a rival's figure."""

from collections import defaultdict
from collections.abc import Collection
from datetime import date
from functools import partial

from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.pages import formats
from foundation.periods import period
from onboarding.zones import explaining, rules
from onboarding.zones.asks import Power
from onboarding.zones.holdings import load
from onboarding.zones.models import Study, Way, Zone
from onboarding.zones.tree import Tree
from registry.accounts.mailing import Wording
from registry.models import Party, Service
from registry.notifications.operations import notify
from registry.terms import Role

_NAMED_IN_A_NOTICE = 20


def _fsps(zone: Zone, tree: Tree, today: date) -> list[Party]:
    there = Service.objects.filter(delivery_point__head_point__in=tree.head_points(zone.pk))
    return list(Party.objects.filter(pk__in=there.filter(period__overlap=period(today)).values("fsp")))


def _tell_frp(zone: Zone, title: Wording, text: Wording) -> None:
    for frp in Party.objects.filter(roles__contains=[str(Role.FRP)]):
        notify(frp, Role.FRP, title, text, path=reverse("zone", args=[zone.pk]))


def _tell_all(zone: Zone, tree: Tree, today: date, title: Wording, text: Wording) -> None:
    for fsp in _fsps(zone, tree, today):
        notify(fsp, Role.FSP, title, text, path=reverse("grid-limits"))
    _tell_frp(zone, title, text)


def _turn(study: Study) -> str:
    up = study.direction == Way.UP
    if not study.pivot:
        return _("Its limits on upward power are lifted.") if up else _("Its limits on downward power are lifted.")
    anniversary = rules.next_anniversary(study.pivot, study.pivot)
    values = {"pivot": formats.day(study.pivot), "windows": study.windows, "day": formats.day(anniversary)}
    if up:
        red = _("It is red for upward power from %(pivot)s (%(windows)s).")
    else:
        red = _("It is red for downward power from %(pivot)s (%(windows)s).")
    stay = _("Present qualifications stay as they are until its volume is shared on %(day)s.")
    return " ".join([red % values, stay % values, *explaining.rebound_sentences(study)])


def tell_turn(zone: Zone, turned: list[Study], tree: Tree, today: date) -> None:
    def title() -> str:
        colours = {study.is_red for study in turned}
        if len(colours) > 1:
            return _("Zone %(zone)s changes colour") % {"zone": zone}
        return (_("Zone %(zone)s turns red") if True in colours else _("Zone %(zone)s turns green")) % {"zone": zone}

    _tell_all(zone, tree, today, title, lambda: "\n\n".join(map(_turn, turned)))


def tell_approach(zone: Zone, anniversary: date, tree: Tree, today: date) -> None:
    def title() -> str:
        return _("Red zone %(zone)s will be shared on %(day)s") % {"zone": zone, "day": formats.day(anniversary)}

    def text() -> str:
        last = formats.day(rules.announcement_day(anniversary))
        return _("Qualified powers may change on that anniversary. You will have the new limits by %s.") % last

    _tell_all(zone, tree, today, title, text)


def tell_limits(
    zone: Zone, reds: list[Study], tree: Tree, *, from_day: date, today: date, only: Collection[int] | None = None
) -> None:
    """Each FSP gets its own. A correction goes `only` to the FSPs that it changes."""

    def title() -> str:
        new, corrected = (
            _("New limits in zone %(zone)s from %(day)s"),
            _("Corrected limits in zone %(zone)s from %(day)s"),
        )
        return (new if only is None else corrected) % {"zone": zone, "day": formats.day(from_day)}

    def windows() -> str:
        up, down = _("Upward limits hold: %s."), _("Downward limits hold: %s.")
        return " ".join((up if red.direction == Way.UP else down) % red.windows for red in reds)

    def text(powers: list[tuple[bool, str, Power]]) -> str:
        lines = [
            _("%(ean)s: %(up)s up, %(down)s down")
            % {"ean": ean, "up": formats.kw(power.up_w), "down": formats.kw(power.down_w)}
            for _same, ean, power in powers[:_NAMED_IN_A_NOTICE]
        ]
        if len(powers) > _NAMED_IN_A_NOTICE:
            lines.append(_("Your other points are on the page “Grid limits”."))
        return "\n".join([*lines, "", windows()]) if lines else _("None of your services there needs an NFS.")

    heads = tree.head_points(zone.pk)
    eans = dict(heads.values_list("pk", "ean"))
    own: dict[int, list[tuple[bool, str, Power]]] = defaultdict(list)
    for head, point in load(heads, min(today, from_day)).items():
        for fsp_id in point.fsps(from_day):
            if holdings := point.open_to(fsp_id, from_day):
                power = explaining.lowest(holdings, from_day)
                own[fsp_id].append((power == explaining.lowest(holdings, today), eans[head], power))
    for fsp in _fsps(zone, tree, today):
        if only is None or fsp.pk in only:
            changed_first = sorted(own[fsp.pk], key=lambda line: line[:2])
            notify(fsp, Role.FSP, title, partial(text, changed_first), path=reverse("grid-limits"))
    _tell_frp(zone, title, lambda: _("The zone's page has each point's new share.") + " " + windows())
