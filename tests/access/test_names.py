"""Every name in the market is a formula and markup at once. It must come out as it was typed."""

import csv
import io
import re
import shutil
import subprocess
from collections import defaultdict

import pytest
from django.urls import reverse

from foundation.documents import rendering
from foundation.models import Mail
from tests.access.crawling import crawl
from tests.access.market import named
from tests.access.subjects import ONLY, expectations
from tests.access.test_secrets import CRAWLED, whole_market
from tests.access.visiting import LOGGED_OUT

pytestmark = pytest.mark.django_db
_weasyprint = rendering._weasyprint
_NAME = re.compile(re.escape(named("@")).replace("@", r"([a-z]+)[^<]*"))


def as_read(answer):
    """Its text as a person gets it, once it is shown that no name is taken for markup or a formula."""
    match answer.format:
        case "html":
            assert not answer.page.xpath("//b"), answer.url
            values = answer.page.xpath("//@*[contains(., '=1+1')]")
            assert all(_NAME.search(value) for value in values), answer.url
            return answer.page.text_content()
        case "csv" | "zip":
            cells = [cell for row in csv.reader(io.StringIO(answer.text)) for cell in row]
            assert not [cell for cell in cells if cell.lstrip().startswith("=")], answer.url
            return "\n".join(cells)
        case "xlsx":
            assert not re.search("<f[ >]", answer.text), answer.url
            return answer.text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&")
    return answer.text.replace('\\"', '"')


def test_names_come_out_as_text_on_every_page_and_in_every_export(market, visits):
    public = [one.url for one in expectations(market) if one.method == "GET" and "secret" in one.row.arguments]
    answers = [visits.get(LOGGED_OUT, url) for url in public]
    shown = defaultdict(set)
    for answer in answers + [answer for viewer in CRAWLED for answer in crawl(visits, viewer)]:
        text = as_read(answer)
        names = _NAME.findall(text)
        # Neither escaped twice, nor stripped.
        assert len(names) == text.count("=1+1 "), answer.url
        shown[answer.format].update(names)
    listed = {"party", "person", "user", "at", "name", "why", "file", "token", "call", "bank", "declared", "applicant"}
    for file_format in ("html", "json", "csv", "xlsx"):
        assert shown[file_format] >= listed or ONLY, file_format


def test_names_come_out_as_text_in_every_mail(market):
    text = "\n".join(f"{mail.subject}\n{mail.body}" for mail in Mail.objects.all())
    names = _NAME.findall(text)
    assert len(names) == text.count("=1+1")
    assert set(names) >= {"party", "declared", "why", "applicant"} or ONLY


@whole_market
@pytest.mark.skipif(not shutil.which("pdftotext"), reason="Poppler's tools are not installed")
def test_names_come_out_as_text_in_a_pdf(market, visits, monkeypatch):
    """The crawl reads every document as the HTML from which its PDF is made."""
    if _weasyprint() is None:
        pytest.skip("Pango is not installed")
    monkeypatch.setattr(rendering, "_weasyprint", _weasyprint)
    copy = visits.attempt("fsp", "GET", reverse("agreement-signed-copy", args=[market.mandate.pk]))
    text = " ".join(subprocess.check_output(["pdftotext", "-raw", "-", "-"], input=copy.content).decode().split())
    assert set(_NAME.findall(text)) == {"party", "declared", "person", "signer"}
