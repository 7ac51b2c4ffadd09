"""Every name in the market is a formula and markup at once. It must come out as it was typed."""

import csv
import io
import re
from collections import defaultdict

from tests.access.crawling import crawl
from tests.access.market import named
from tests.access.subjects import ONLY, expectations
from tests.access.visiting import LOGGED_OUT

NAME = re.compile(re.escape(named("@")).replace("@", r"([a-z]+)[^<]*"))


def as_read(answer):
    """Its text as a person gets it, once it is shown that no name is taken for markup or a formula."""
    match answer.format:
        case "html":
            assert not answer.page.xpath("//b"), answer.url
            values = answer.page.xpath("//@*[contains(., '=1+1')]")
            assert all(NAME.search(value) for value in values), answer.url
            return answer.page.text_content()
        case "csv" | "zip":
            cells = [cell for row in csv.reader(io.StringIO(answer.text)) for cell in row]
            assert not [cell for cell in cells if cell.lstrip().startswith("=")], answer.url
            return "\n".join(cells)
        case "xlsx":
            assert not re.search("<f[ >]", answer.text), answer.url
            return answer.text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&")
    return answer.text.replace('\\"', '"')


def assert_names_are_text(market, visits, viewers):
    """On every page and in every export that these viewers can reach."""
    public = [one.url for one in expectations(market) if one.method == "GET" and "secret" in one.row.arguments]
    answers = [visits.get(LOGGED_OUT, url) for url in public]
    shown = defaultdict(set)
    for answer in answers + [answer for viewer in viewers for answer in crawl(visits, viewer)]:
        text = as_read(answer)
        names = NAME.findall(text)
        # Neither escaped twice, nor stripped.
        assert len(names) == text.count("=1+1 "), answer.url
        shown[answer.format].update(names)
    listed = {"party", "person", "user", "at", "name", "why", "file", "token", "call", "bank", "declared", "applicant"}
    for file_format in ("html", "json", "csv", "xlsx"):
        assert shown[file_format] >= listed or ONLY, file_format
