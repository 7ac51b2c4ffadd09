"""The table of kinds: who starts, drafts, signs and ends each. Pages, API and operations all follow it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from django.utils.translation import gettext_lazy as _

from registry import labels
from registry.agreements.seats import PARTY_SEATS, Seat
from registry.terms import AgreementKind, Region, Role

if TYPE_CHECKING:
    from foundation.pages.parts import Text

# The DSO's term to countersign. Our choice: every other turn, and mending a breach, gets as long.
TURN_WORKING_DAYS = 10
LICENSED_REGIONS = (Region.BRUSSELS, Region.WALLONIA)
FIRST_MODEL_VERSION = 1
# In place of months of notice: it no longer holds on the day on which it is ended.
AT_ONCE = None

_ROLES = {
    Seat.FSP: (Role.FSP,),
    Seat.DSO: (Role.DSO,),
    Seat.FRP: (Role.FRP, Role.TSO),
    Seat.TSO: (Role.TSO,),
    Seat.SUPPLIER: (Role.SUPPLIER,),
    Seat.BRP_FSP: (Role.BRP,),
    Seat.BRP_SOURCE: (Role.BRP,),
    Seat.GRID_USER: (),
    Seat.OPERATOR: (Role.OPERATOR,),
}
_DAYS = ("first_day", "last_day")
_GRID_USER = ("grid_user", "grid_user_email")


@dataclass(frozen=True, kw_only=True)
class Kind:
    name: AgreementKind
    purpose: "Text"
    # In the order of signing. Without a drafter, whoever starts it drafts it, and signs first.
    signers: tuple[Seat, ...]
    starters: tuple[Seat, ...]
    drafter: Seat | None = None
    # With the parties, this tells one agreement from another. A newer one on the same subject succeeds the older.
    subject: tuple[str, ...] = ()
    terms: tuple[str, ...] = _DAYS
    optional: tuple[str, ...] = _DAYS
    # A seat that is left out cannot end it. Only the FSP-DSO contract's periods are the market's; the rest are ours.
    notice_months: Mapping[Seat, int | None]
    has_breach_procedure: bool = False
    other_roles: Mapping[Seat, tuple[Role, ...]] = field(default_factory=dict)

    @property
    def label(self) -> "Text":
        return labels.AGREEMENT_KINDS[self.name]

    @property
    def seats(self) -> list[Seat]:
        return list(dict.fromkeys((*self.starters, *self.signers)))

    @property
    def parties(self) -> list[Seat]:
        return [seat for seat in self.seats if seat in PARTY_SEATS]

    def roles(self, seat: Seat) -> tuple[Role, ...]:
        return self.other_roles.get(seat, _ROLES[seat])

    def starting_seats(self, role: Role) -> list[Seat]:
        return [seat for seat in self.starters if role in self.roles(seat)]

    def asked_of(self, role: Role) -> list[str]:
        """The values that someone in this role gives to start one. A BRP must say which of two seats it takes."""
        own = self.starting_seats(role)
        others = [str(seat) for seat in self.parties if [seat] != own]
        return [*others, *self.subject, *(self.terms if self.drafter in (None, *own) else ()), "language"]


_FOUR = (Seat.FSP, Seat.BRP_FSP, Seat.SUPPLIER, Seat.BRP_SOURCE)
_TABLE = [
    Kind(
        name=AgreementKind.FSP_DSO,
        purpose=_("Lets an FSP offer flexibility on a distribution grid. The transmission grid needs none."),
        signers=(Seat.FSP, Seat.DSO),
        starters=(Seat.FSP,),
        drafter=Seat.DSO,
        terms=("region",),
        notice_months={Seat.FSP: 3, Seat.DSO: 6},
        has_breach_procedure=True,
    ),
    Kind(
        name=AgreementKind.LICENCE,
        purpose=_("Files the licence that the regulator of Brussels or Wallonia granted, for the operator to record."),
        signers=(Seat.FSP, Seat.OPERATOR),
        starters=(Seat.FSP,),
        subject=("region",),
        terms=("reference", *_DAYS),
        notice_months={Seat.FSP: AT_ONCE, Seat.OPERATOR: AT_ONCE},
    ),
    Kind(
        name=AgreementKind.FSP_FRP,
        purpose=_("Lets an FSP sell one product to the party that buys flexibility."),
        signers=(Seat.FSP, Seat.FRP),
        starters=(Seat.FSP, Seat.FRP),
        drafter=Seat.FRP,
        subject=("product",),
        terms=(*_DAYS, "realtime_baseline"),
        optional=(*_DAYS, "realtime_baseline"),
        notice_months={Seat.FSP: 1, Seat.FRP: 1},
        has_breach_procedure=True,
    ),
    Kind(
        name=AgreementKind.BRP_DESIGNATION,
        purpose=_("Names the one BRP that covers an FSP's activations, in place of the present one."),
        signers=(Seat.FSP, Seat.BRP_FSP),
        starters=(Seat.FSP,),
        terms=("first_day",),
        notice_months={Seat.BRP_FSP: 1},
    ),
    Kind(
        name=AgreementKind.MANDATE,
        purpose=_("Gives an FSP the right to act for one delivery point. The grid user signs through a mailed link."),
        signers=(Seat.FSP, Seat.GRID_USER),
        starters=(Seat.FSP,),
        subject=("ean",),
        terms=(*_GRID_USER, "max_up_w", "max_down_w", *_DAYS),
        notice_months={Seat.FSP: AT_ONCE, Seat.GRID_USER: AT_ONCE},
    ),
    Kind(
        name=AgreementKind.TRANSFER_PRICE,
        purpose=_("Sets the price of the energy that passes between an FSP and a supplier. The TSO never sees it."),
        signers=(Seat.FSP, Seat.SUPPLIER),
        starters=(Seat.FSP, Seat.SUPPLIER),
        terms=("price", "reference", *_DAYS),
        optional=("price", "reference", *_DAYS),
        notice_months={Seat.FSP: 1, Seat.SUPPLIER: 1},
    ),
    Kind(
        name=AgreementKind.TSO_SUPPLIER,
        purpose=_("Arranges the exchange of volumes with a supplier. Pass-through declarations are annexed to it."),
        signers=(Seat.SUPPLIER, Seat.TSO),
        starters=(Seat.SUPPLIER, Seat.TSO),
        drafter=Seat.TSO,
        notice_months={Seat.SUPPLIER: 3, Seat.TSO: 3},
        has_breach_procedure=True,
    ),
    Kind(
        name=AgreementKind.OPT_OUT,
        purpose=_("An FSP, a supplier and their two BRPs do without transfer of energy, on every point they share."),
        signers=_FOUR,
        starters=_FOUR,
        notice_months=dict.fromkeys(_FOUR, 1),
    ),
    Kind(
        name=AgreementKind.PASS_THROUGH,
        purpose=_("A supplier and a grid user declare that the grid user bears the imbalance of one head point."),
        signers=(Seat.SUPPLIER, Seat.GRID_USER),
        starters=(Seat.SUPPLIER,),
        subject=("ean",),
        terms=(*_GRID_USER, *_DAYS),
        notice_months={Seat.SUPPLIER: 0, Seat.GRID_USER: AT_ONCE},
    ),
    Kind(
        name=AgreementKind.CDSO,
        purpose=_("The operator of a closed grid allows a point on it to deliver flexibility, and supplies its data."),
        signers=(Seat.DSO,),
        starters=(Seat.FSP, Seat.DSO),
        subject=("ean",),
        notice_months={Seat.FSP: 0, Seat.DSO: 1},
        other_roles={Seat.DSO: (Role.CDSO,)},
    ),
]
KINDS: dict[str, Kind] = {str(kind.name): kind for kind in _TABLE}


def startable_by(role: Role) -> list[Kind]:
    return [kind for kind in _TABLE if kind.starting_seats(role)]
