"""A party's own qualification in figures and words, with nothing from which a rival's request can be read."""

from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from foundation.pages import formats
from onboarding.zones import rules
from onboarding.zones.asks import Power
from onboarding.zones.holdings import Holding, Point, edges
from onboarding.zones.models import Cause, GridLimit, Study, Way
from onboarding.zones.tree import Tree
from registry.models import HeadPoint

COLOURS = {
    "green": gettext_lazy("Green"),
    "red-up": gettext_lazy("Red up"),
    "red-down": gettext_lazy("Red down"),
    "red-both": gettext_lazy("Red up and down"),
}


@dataclass(frozen=True)
class Change:
    day: date
    power: Power


@dataclass(frozen=True)
class Explanation:
    requested: Power
    # At every hour, and outside the time windows. With no windows they are the same.
    power: Power
    outside_windows: Power
    colour: str
    # Whole sentences: each limit with its cause and windows, the limits on rebound, and what changes when.
    sentences: list[str]
    changes: list[Change]
    next_anniversary: date | None
    limits: list[GridLimit]


def colour_of(reds: list[Study]) -> str:
    ways = {study.direction for study in reds}
    return "green" if not ways else f"red-{ways.pop()}" if len(ways) == 1 else "red-both"


def colour_name(colour: str) -> str:
    return str(COLOURS.get(colour, COLOURS["green"]))


def lowest(holdings: list[Holding], day: date) -> Power:
    return Power(*(max((holding.power(way, day) for holding in holdings), default=0) for way in Way))


def highest(holdings: list[Holding], day: date) -> Power:
    return Power(*(max((holding.throughout(way, day) for holding in holdings), default=0) for way in Way))


def _limit_sentence(limit: GridLimit) -> str:
    study = limit.study
    values = {"zone": study.zone.name, "power": formats.kw(limit.power_w), "windows": study.windows}
    if study.direction == Way.UP:
        what = _("Red zone %(zone)s limits upward power to %(power)s (%(windows)s).") % values
    else:
        what = _("Red zone %(zone)s limits downward power to %(power)s (%(windows)s).") % values
    why = {
        Cause.REST: _("Until the first anniversary, earlier qualifications go first."),
        Cause.HELD: _("It had no more when the zone turned red, and that stays so until the first anniversary."),
        Cause.WAITING: _("The zone was red already, so nothing is added until its volume is shared again."),
        Cause.SHARED: _("That is this point's share by advanced pro-rata."),
        Cause.UNUSED: _("Its services there have ended, so it holds no volume. A new request takes part again."),
    }
    return f"{what} {why[Cause(limit.cause)]}"


def rebound_sentences(study: Study) -> list[str]:
    rules_of_rebound = [
        (study.rebound_w, _("In zone %(zone)s a rebound may be %(power)s at most.")),
        (study.rebound_delay, _("In zone %(zone)s a rebound must wait at least %(minutes)d minutes.")),
        (study.rebound_duration, _("In zone %(zone)s a rebound may last %(minutes)d minutes at most.")),
    ]
    return [
        text % {"zone": study.zone.name, "power": formats.kw(value), "minutes": value}
        for value, text in rules_of_rebound
        if value is not None
    ]


def _binding(holding: Holding, way: Way, day: date) -> list[GridLimit]:
    """Without a limit that another one hides."""
    shown: list[GridLimit] = []
    for limit in sorted(holding.limits_on(way, day), key=lambda limit: (limit.power_w, limit.study_id)):
        if not any(lower.study.windows.covers(limit.study.windows) for lower in shown):
            shown.append(limit)
    return shown


def reasons(holding: Holding, way: Way, day: date) -> list[str]:
    """Why it is less than was asked for."""
    sentences = []
    if holding.allowed(way) < getattr(holding.row, f"requested_{way}_w"):
        up, down = _("The grid operator allows %(power)s up."), _("The grid operator allows %(power)s down.")
        sentences.append((up if way is Way.UP else down) % {"power": formats.kw(holding.allowed(way))})
    return sentences + [_limit_sentence(limit) for limit in _binding(holding, way, day)]


def explanation(point: Point, fsp_id: int | None, head: HeadPoint, tree: Tree, day: date) -> Explanation | None:
    holdings = point.open_to(fsp_id, day)
    if not holdings:
        return None
    best = {way: max(holdings, key=lambda holding: holding.power(way, day)) for way in Way}
    reds = tree.reds(tree.above(head.dso_id, head.zone))
    sentences = [sentence for way in Way for sentence in reasons(best[way], way, day)]
    changes, before = [], lowest(holdings, day)
    for turn in sorted(edges((row.period for holding in holdings for row in (holding.row, *holding.limits)), day)):
        if (power := lowest(point.open_to(fsp_id, turn), turn)) != before:
            changes.append(Change(turn, before := power))
            values = {"day": formats.day(turn), "up": formats.kw(power.up_w), "down": formats.kw(power.down_w)}
            sentences.append(_("From %(day)s the qualified power is %(up)s up and %(down)s down.") % values)
            then = max(
                point.open_to(fsp_id, turn), key=lambda one: sum(one.power(way, turn) for way in Way), default=None
            )
            starting = [limit for way in Way if then for limit in _binding(then, way, turn) if limit.first_day == turn]
            sentences += map(_limit_sentence, starting)
    sentences += dict.fromkeys(sentence for study in reds for sentence in rebound_sentences(study))
    anniversary = min((rules.next_anniversary(study.pivot, day) for study in reds if study.pivot), default=None)
    if anniversary:
        sentences.append(_("The zone's next anniversary is %(day)s.") % {"day": formats.day(anniversary)})
    requested = Power(best[Way.UP].row.requested_up_w, best[Way.DOWN].row.requested_down_w)
    powers = lowest(holdings, day), highest(holdings, day)
    limits = [limit for way in Way for limit in _binding(best[way], way, day)]
    return Explanation(requested, *powers, colour_of(reds), sentences, changes, anniversary, limits)
