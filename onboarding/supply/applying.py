"""Works through a file's rows in order, on head points in memory. Nothing is stored here."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _

from foundation.problems import Refused
from onboarding.supply.columns import Row
from onboarding.supply.models import ChangeType, SupplyChange
from onboarding.supply.points import SIDES, Point, sides_of
from onboarding.supply.rules import PARTIES, RULES, VALUES, Rule
from registry.models import Party

_FOLLOW_UPS = (ChangeType.CANCELLATION, ChangeType.RECTIFICATION)


@dataclass
class Applied:
    """A row that is new. `acts_as` is its own type, or that of the change that it undoes or corrects."""

    row: int
    point: Point
    record: SupplyChange
    acts_as: str
    # Cancelled further down the same file, or that cancellation: neither ever takes effect.
    void: bool = False

    @property
    def rule(self) -> Rule:
        return RULES[self.acts_as]

    @property
    def ends_services(self) -> bool:
        """Undoing a move in leaves the point without supply, which is a move out."""
        return self.rule.ends_services or (bool(self.sides) and not any(self.point.now[side] for side in SIDES))

    @property
    def sides(self) -> list[str]:
        return [side for side in SIDES if side in self.record.after]


class Ledger:
    """The changes that a file may repeat or refer to, and those that it adds."""

    def __init__(self, grid: Party, rows: Collection[Row], today: date) -> None:
        self.grid, self.today = grid, today
        self.applied: dict[str, Applied] = {}
        concerned = {row["concerns"] for row in rows} - {None}
        own = SupplyChange.objects.filter(dso=grid)
        named = own.filter(reference__in={*concerned, *(row["reference"] for row in rows)})
        self._known = {one.reference: one for one in named}
        heads = {self._known[reference].head_point_id for reference in concerned & self._known.keys()}
        self._follow_ups: dict[str, list[SupplyChange]] = defaultdict(list)
        for one in own.filter(head_point__in=heads).exclude(concerns="").order_by("pk"):
            self._follow_ups[one.concerns].append(one)

    def apply(self, row: Row, point: Point) -> bool:
        """Tells whether the row is new. A refusal leaves the point as it was."""
        stated = {name: row[name] for name in VALUES if row[name] is not None}
        record = SupplyChange(
            dso_id=self.grid.pk,
            reference=row["reference"],
            change=row["change"],
            head_point_id=point.head.pk,
            concerns=row["concerns"] or "",
            stated=stated,
            processed_on=self.today,
        )
        if known := self._known.get(record.reference):
            if _identity(known) != _identity(record):
                raise Refused(_("This reference stands for another change already."), field="reference")
            return False
        if "grid_user" not in point.was:
            raise Refused(_("This head point has no connection contract today."), field="head_point")
        if record.change in _FOLLOW_UPS:
            acts_as, values = self._follow_up(record, point)
        elif record.concerns:
            raise Refused(_("Only a cancellation or a rectification concerns another change."), field="concerns")
        else:
            acts_as, values = record.change, _new_values(RULES[record.change], stated, point.now)
        record.after = {name: value for name, value in values.items() if point.now[name] != value}
        record.before = {name: point.now[name] for name in record.after}
        point.now |= record.after
        point.last_row = row["row"]
        point.new_customer |= "grid_user" in record.after and acts_as != ChangeType.BUSINESS
        self._note(Applied(row["row"], point, record, acts_as))
        return True

    def _note(self, applied: Applied) -> None:
        record = applied.record
        self._known[record.reference], self.applied[record.reference] = record, applied
        if record.concerns:
            self._follow_ups[record.concerns].append(record)
        if record.change == ChangeType.CANCELLATION and record.concerns in self.applied:
            for one in (self._known[record.concerns], *self._follow_ups[record.concerns]):
                self.applied[one.reference].void = True

    def _follow_up(self, record: SupplyChange, point: Point) -> tuple[str, Row]:
        original = self._known.get(record.concerns)
        if not record.concerns:
            raise Refused(_("Give the reference of the change that this undoes or corrects."), field="concerns")
        if not original or original.head_point_id != point.head.pk:
            text = _("No change '%s' was processed for this head point, nor stands higher in this file.")
            raise Refused(text % record.concerns, field="concerns")
        if original.concerns:
            raise Refused(_("Name the original change, '%s'.") % original.concerns, field="concerns")
        chain = [original, *self._follow_ups[original.reference]]
        if chain[-1].change == ChangeType.CANCELLATION:
            raise Refused(_("That change is cancelled already."), field="concerns")
        before = {name: value for one in reversed(chain) for name, value in one.before.items()}
        after = {name: value for one in chain for name, value in one.after.items()}
        if any(point.now[name] != value for name, value in after.items()):
            text = _("What that change set has changed again since. Cancel the later change first, or send a new one.")
            raise Refused(text, field="concerns")
        if record.change == ChangeType.CANCELLATION:
            return original.change, before
        # As if the original had stated these values: what it set wrongly, such as the other side, goes back.
        stated = {name: value for one in (*chain, record) for name, value in one.stated.items()}
        rule = RULES[original.change]
        earlier = {name: value for name, value in stated.items() if name in rule.takes}
        return original.change, before | _new_values(rule, earlier | record.stated, point.now | before)


def _identity(change: SupplyChange) -> tuple[object, ...]:
    return change.change, change.head_point_id, change.concerns, change.stated


def _new_values(rule: Rule, stated: Row, present: Row) -> Row:
    _check_stated(rule, stated, present)
    taken = {name: value for name, value in stated.items() if name in rule.takes}
    values = {name: value for name, value in taken.items() if name not in (*PARTIES, "direction")}
    if taken.keys() & set(PARTIES):
        values |= _new_parties(taken, present)
    if rule.ends_supply:
        values |= dict.fromkeys(SIDES)
    if rule.sharing is not None:
        values["energy_sharing"] = rule.sharing
    if rule.customer_goes:
        values |= {"corrected_model": False, "energy_sharing": False}
    return values


def _check_stated(rule: Rule, stated: Row, present: Row) -> None:
    for name in rule.needs:
        if name not in stated:
            raise Refused(_("This type of change needs a value here."), field=name)
    if rule.needs_any and not stated.keys() & set(rule.takes):
        raise Refused(_("This type of change needs one of: %s.") % ", ".join(rule.takes), field="change")
    if not rule.takes and not rule.ends_services and rule.sharing is None:
        return  # it is only noted, so it may speak of what is to come
    # An export fills every column. Only a value that would be lost is an error.
    for name, value in stated.items():
        if name in PARTIES:
            holds = any(value == present[side][PARTIES.index(name)] for side in SIDES if present[side])
        else:
            holds = name == "direction" or value == present[name]
        if name not in rule.takes and not holds:
            text = _("This type of change does not alter this value, and the register holds another.")
            raise Refused(text, field=name)


def _new_parties(stated: Row, present: Row) -> Row:
    supplied = [side for side in SIDES if present[side]]
    if "direction" not in stated and len({present[side][0] for side in supplied}) > 1:
        raise Refused(_("This point has two suppliers. Say which direction is meant."), field="direction")
    if "brp" not in stated:
        raise Refused(_("A supplier needs its BRP."), field="brp")
    sides = sides_of(stated["direction"]) if "direction" in stated else supplied or SIDES
    if "supplier" in stated:
        return {side: [stated["supplier"], stated["brp"]] for side in sides}
    if not (sides := [side for side in sides if present[side]]):
        raise Refused(_("There is no supply contract today whose BRP could change."), field="brp")
    return {side: [present[side][0], stated["brp"]] for side in sides}
