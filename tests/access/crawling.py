"""All that a viewer can reach: each link on each page, and each row of each list in the API."""

import re
from collections import deque
from urllib.parse import parse_qs, urldefrag, urljoin, urlsplit

from foundation.models import Mail
from tests.access.expectations import BRPS, FSPS, SUPPLIERS
from tests.access.market import EAN
from tests.access.subjects import ONLY, TRIED, expectations, hooks
from tests.access.visiting import THOROUGH, route_of, schema

_API_KEYS = {"parties": "enterprise_number", "contract-models": "version", "upload-kinds": "name"}


def _starts(market, viewer):
    """The routes that are open to the viewer, and some rows that hold a secret. Links lead to the rest."""
    for expected in expectations(market):
        if (
            expected.method == "GET"
            and viewer in expected.who
            and not (expected.personal and expected.route != "profile")
        ):
            yield expected.url
    for places in hooks(TRIED, "places"):
        yield from places(market)


def _links(answer):
    if answer.format == "html" and answer.status == 200:
        for link in answer.page.xpath("//main//a/@href"):
            url = urldefrag(urljoin(answer.url, link)).url
            # Another order shows no other rows, and older entries of the trail are in its export.
            if url.startswith("/") and "sort=" not in url and not url.endswith("before="):
                yield url
    elif answer.format == "json" and answer.status == 200 and "results" in answer.data:
        if answer.data.get("more"):
            yield "/api/v1/changes/?page_size=1000"
        if answer.data.get("next"):
            yield "?".join(urlsplit(answer.data["next"])[2:4])
        yield from _rows_in_the_api(urlsplit(answer.url).path, answer.data["results"])


def _rows_in_the_api(path, rows):
    for template, operations in schema()["paths"].items():
        if "get" in operations and template.startswith(f"{path}{{"):
            usual = "ean" if "{ean}" in template else "request" if "{request" in template else "id"
            key = _API_KEYS.get(path.split("/")[-2], usual)
            # A row that names no key cannot be opened from its list.
            yield from (re.sub(r"\{\w+\}", str(row[key]), template) for row in rows if key in row)


def _sort_of(url):
    """Links that differ only in their row or their filters are of one sort. Each export is one of its own."""
    asked = parse_qs(urlsplit(url).query)
    return route_of(url), *((name, *values) for name, values in asked.items() if name.endswith("export"))


def crawl(visits, viewer):
    """The routes' own rows, every list and export, and whatever is about a point that an FSP shares with its rival.

    Suppliers and BRPs have little, so they open every row. The others open one of each sort.
    """
    starts = list(_starts(visits.market, viewer))
    found, sorts, waiting = {}, set(), deque(starts)
    tried = {expected.route for expected in expectations(visits.market)}
    opens_all = THOROUGH or viewer in (*SUPPLIERS, *BRPS)
    while waiting:
        if (url := waiting.popleft()) in found:
            continue
        sort = _sort_of(url)
        # A meter page always links to the day before, so its days never end.
        is_wanted = viewer in FSPS and (EAN["lost"] in url or EAN["shared"] in url) and "day=" not in url
        # The audit trail's export holds every entry.
        repeats = "known_at" in url or "kind=" in url or ("audit" in sort[0] and not THOROUGH)
        # A workbook holds what the CSV holds. Three viewers between them have every sort of name in one.
        if "xlsx" in url and url not in starts and not THOROUGH and viewer not in ("fsp", "dso", "operator"):
            continue
        if url in starts or sort not in sorts or "page" in url or is_wanted or (opens_all and not repeats):
            sorts.add(sort)
            found[url] = visits.get(viewer, url)
            waiting.extend(link for link in _links(found[url]) if not ONLY or route_of(link) in tried)
    return list(found.values())


def mail_to(market, viewer):
    mails = Mail.objects.filter(to=market.member[viewer].user.email).order_by("pk")
    return [f"{mail.subject}\n{mail.body}" for mail in mails]
