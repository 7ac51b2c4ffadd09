"""The capacities in which an agreement is signed."""

from enum import StrEnum

from django.utils.translation import gettext_lazy as _

from registry import labels


class Seat(StrEnum):
    """A party's seat is also the column in which it stands."""

    FSP = "fsp"
    DSO = "dso"
    FRP = "frp"
    TSO = "tso"
    SUPPLIER = "supplier"
    BRP_FSP = "brp_fsp"
    BRP_SOURCE = "brp_source"
    GRID_USER = "grid_user"
    OPERATOR = "operator"


PARTY_SEATS = tuple(seat for seat in Seat if seat not in (Seat.GRID_USER, Seat.OPERATOR))
SEATS = labels.choices(
    {
        Seat.FSP: _("FSP"),
        Seat.DSO: _("Grid operator"),
        Seat.FRP: _("FRP"),
        Seat.TSO: _("TSO"),
        Seat.SUPPLIER: _("Supplier"),
        Seat.BRP_FSP: _("BRPfsp"),
        Seat.BRP_SOURCE: _("BRPsource"),
        Seat.GRID_USER: _("Grid user"),
        Seat.OPERATOR: _("Hub operator"),
    }
)
