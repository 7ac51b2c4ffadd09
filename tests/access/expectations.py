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
# Of what the FSP asks the DSO about such a point. The FRP hears only of the service that comes of it.
AT_THE_REQUEST = ("fsp", "dso", "flemish", "federal")
WITH_REQUESTS = (*FSPS, *GRIDS, *REGULATORS)
# Of what the FSP has with the TSO. It is active in both regions.
ABOVE_THE_FSP = ("fsp", *WHOLE_MARKET, "flemish", "walloon")

# Who may know a secret, by where it lies.
ABOVE = "tso frp federal"
FLANDERS, WALLONIA = f"dso flemish {ABOVE}", f"other_dso walloon {ABOVE}"
IN_THE_QUEUE = "dso flemish federal"

# The router calls these lists, but each is one answer, which others are refused.
_SINGLE = ("api-settings-list", "api-sdr-list", "api-availability-list")
_NOT_THERE = {
    "ean": EAN["unknown"],
    "enterprise_number": make.enterprise_number(999),
    "id": "00000000-0000-0000-0000-000000000000",
    "name": "nothing.xml",
    "product": "mFRR",
}


def _nothing_like(value):
    if isinstance(value, list):
        return [_nothing_like(each) for each in value]
    return 99_999 if isinstance(value, int) else EAN["unknown"]


@dataclass
class Row:
    """What a URL names, and who may know that it exists."""

    seen_by: tuple
    arguments: dict
    # For a route that is told of its row in the body.
    in_body: dict = field(default_factory=dict)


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
    # A POST that only works something out, so that a reader may send it.
    only_reads: bool = False
    query: dict = field(default_factory=dict)

    def __post_init__(self):
        self.body = self.body | self.row.in_body

    @property
    def url(self):
        return reverse(self.route, kwargs=self.row.arguments, query=self.query)

    @property
    def url_of_nothing(self):
        named = self.row.arguments.items()
        nothing = {name: 99_999 if isinstance(value, int) else _NOT_THERE.get(name, 99_999) for name, value in named}
        return reverse(self.route, kwargs=nothing, query=self.query)

    @property
    def body_of_nothing(self):
        return self.body | {name: _nothing_like(value) for name, value in self.row.in_body.items()}

    @property
    def is_api_list(self):
        return self.method == "GET" and self.route.endswith("-list") and self.route not in _SINGLE


def row(seen_by=ANYONE, **arguments):
    return Row(seen_by, arguments)


def one(thing, seen_by):
    return row(seen_by, pk=thing.pk)


def in_body(seen_by, **values):
    """An id or an EAN, or a list of them."""
    return Row(seen_by, {}, values)


NO_ROW = row()


def read(routes, who, named=NO_ROW, **more):
    return [Expected(route, "GET", who, named, **more) for route in routes.split()]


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


def open_form(page, api, openers, who, named, body=None, *, on_page=None, in_api=None):
    """A form that belongs to no row. More may open it than may use it on the row that the body names."""
    body = body or {}
    return [
        Expected(page, "GET", openers, NO_ROW, changes=True),
        *post(page, who, named, body | (on_page or {}), told=openers),
        *post(api, who, named, body | (in_api or {}), told=openers),
    ]


def personal(routes, methods, who, named=NO_ROW):
    return [
        Expected(route, method, who, named, personal=True) for route in routes.split() for method in methods.split()
    ]


WHY = {"reason": "A reason"}


def point_markers(name):
    return f"{EAN[name]} user:{name}< at:{name}<"
