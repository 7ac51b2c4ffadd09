"""The words in which a subject says who may use its routes. It follows the market's rules, and not the views."""

from dataclasses import dataclass, field

from django.urls import reverse

from tests.access.market import EAN, VIEWERS
from tests.access.visiting import LOGGED_OUT
from tests.support import factories as make

FSPS = ("fsp", "rival")
SUPPLIERS = ("supplier", "rival_supplier")
BRPS = ("brp", "rival_brp")
DSOS, CDSOS, TSOS, FRPS = ((role, f"other_{role}") for role in ("dso", "cdso", "tso", "frp"))
REGULATORS = ("federal", "flemish", "walloon")
OPERATOR = ("operator",)
GRIDS = (*DSOS, *CDSOS, *TSOS)
WHOLE_MARKET = (*TSOS, *FRPS, "federal")
WITH_POINTS = (*GRIDS, *FRPS, *REGULATORS, *FSPS)
WRITERS = tuple(viewer for viewer in VIEWERS if viewer not in REGULATORS)
EVERY_ROLE = tuple(VIEWERS)
ANYONE = (*VIEWERS, LOGGED_OUT)

# Of a point that the FSP serves, on the DSO's grid, in Flanders.
AT_THE_POINT = ("dso", "fsp", "flemish", *WHOLE_MARKET)
# Of what the FSP has with the TSO. It is active in both regions.
ABOVE_THE_FSP = ("fsp", *WHOLE_MARKET, "flemish", "walloon")

# Who may know a secret, by where it lies.
ABOVE = "tso frp federal"
FLANDERS, WALLONIA = f"dso flemish {ABOVE}", f"other_dso walloon {ABOVE}"

_NOT_THERE = {
    "ean": EAN["unknown"],
    "enterprise_number": make.enterprise_number(999),
    "id": "00000000-0000-0000-0000-000000000000",
    "name": "nothing.xml",
    "product": "mFRR",
}


@dataclass
class Row:
    """What a URL names, and who may know that it exists."""

    seen_by: tuple
    arguments: dict


@dataclass
class Expected:
    """`who` get the page or make the change. `told` may try, and hear that the step is not theirs. All others are
    refused, except by a list in the API, which is empty for them.
    """

    route: str
    method: str
    who: tuple
    row: Row
    body: dict = field(default_factory=dict)
    changes: bool = False
    administrators: bool = False
    told: tuple = ()
    # It is about one's own account, or is public. It asks for no role, and need not succeed.
    personal: bool = False

    @property
    def url(self):
        return reverse(self.route, kwargs=self.row.arguments)

    @property
    def url_of_nothing(self):
        return reverse(self.route, kwargs={name: _NOT_THERE.get(name, 99_999) for name in self.row.arguments})

    @property
    def is_api_list(self):
        return self.method == "GET" and self.route.endswith("-list") and self.route != "api-settings-list"


def row(seen_by=ANYONE, **arguments):
    return Row(seen_by, arguments)


def one(thing, seen_by):
    return row(seen_by, pk=thing.pk)


NO_ROW = row()


def read(routes, who, named=NO_ROW):
    return [Expected(route, "GET", who, named) for route in routes.split()]


def show(routes, named):
    return read(routes, named.seen_by, named)


def post(routes, who, named=NO_ROW, body=None, **more):
    return [Expected(route, "POST", who, named, body or {}, changes=True, **more) for route in routes.split()]


def form(page, api, who, named=NO_ROW, body=None, *, on_page=None, in_api=None, **more):
    """A form, its answer, and the same change in the API."""
    body = body or {}
    return [
        Expected(page, "GET", who, named, changes=True, **more),
        *post(page, who, named, body | (on_page or {}), **more),
        *post(api, who, named, body | (in_api or {}), **more),
    ]


def personal(routes, methods, who, named=NO_ROW):
    return [
        Expected(route, method, who, named, personal=True) for route in routes.split() for method in methods.split()
    ]


WHY = {"reason": "A reason"}


def point_markers(name):
    return f"{EAN[name]} user:{name}< at:{name}<"
