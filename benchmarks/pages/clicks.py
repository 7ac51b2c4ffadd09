"""What the users ask for. Each click names a point that its user may see, so each answer has something to show."""

from collections.abc import Iterator
from dataclasses import dataclass
from random import Random
from urllib.parse import quote

from benchmarks.pages.market import ean_of, street_of, surname_of

_ROW = "<td"
_PER_PAGE, _PAGES = 25, 40


@dataclass(frozen=True)
class Click:
    kind: str
    path: str
    shows: str


def choices(number: int, page: int) -> list[tuple[int, Click]]:
    """Each with its share of a hundred clicks."""
    ean, surname, street = ean_of(number), surname_of(number), street_of(number)
    return [
        (8, Click("home", "/", "To do")),
        (6, Click("list", "/services/", _ROW)),
        (6, Click("list", "/head-points/", _ROW)),
        (2, Click("list", "/pools/", _ROW)),
        (2, Click("list", "/groups/", _ROW)),
        (3, Click("list, sorted", "/services/?sort=-max_up_w", _ROW)),
        (2, Click("list, sorted", "/head-points/?sort=grid_user", _ROW)),
        (3, Click("list, filtered", "/services/?product=mFRR", _ROW)),
        (2, Click("list, filtered", "/head-points/?voltage=LV", _ROW)),
        (3, Click("list, later page", f"/services/?page={page}", _ROW)),
        (2, Click("list, later page", f"/head-points/?page={page}", _ROW)),
        (4, Click("search by EAN", f"/search/?q={ean[-7:]}", ean)),
        (3, Click("search by EAN", f"/services/?q={ean}", f"/services/{number}/")),
        (3, Click("search by EAN", f"/head-points/?q={ean}", f"/head-points/{ean}/")),
        (4, Click("search by text", f"/search/?q={quote(surname)}", "/head-points/5")),
        (4, Click("search by text", f"/head-points/?q={quote(street)}", _ROW)),
        (6, Click("concordance", "/concordance/", _ROW)),
        (2, Click("concordance", f"/concordance/?page={page}", _ROW)),
        (2, Click("concordance", "/concordance/?sort=supplier", _ROW)),
        (3, Click("concordance, search", f"/concordance/?q={ean}", f"/services/{number}/")),
        (2, Click("concordance, search", f"/concordance/?q={quote(surname)}", _ROW)),
        (12, Click("detail", f"/services/{number}/", ean)),
        (12, Click("detail", f"/head-points/{ean}/", surname)),
        (4, Click("detail", f"/delivery-points/{ean}/", _ROW)),
    ]


def clicks(numbers: list[int], seed: int) -> Iterator[Click]:
    """Without end, for a user who sees the points with these numbers."""
    chance = Random(seed)
    pages = max(1, min(_PAGES, len(numbers) // _PER_PAGE))
    while True:
        shares, some = zip(*choices(chance.choice(numbers), chance.randint(1, pages)), strict=True)
        yield chance.choices(some, shares)[0]
