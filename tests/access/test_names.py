"""Names in mail and PDFs. Those on pages and in exports are checked with the secrets, on the same crawl."""

import shutil
import subprocess

import pytest
from django.urls import reverse

from foundation.documents import rendering
from foundation.models import Mail
from tests.access.names import NAME
from tests.access.subjects import ONLY
from tests.access.test_secrets import whole_market

pytestmark = pytest.mark.django_db
_weasyprint = rendering._weasyprint


def test_names_come_out_as_text_in_every_mail(market):
    text = "\n".join(f"{mail.subject}\n{mail.body}" for mail in Mail.objects.all())
    names = NAME.findall(text)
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
    assert set(NAME.findall(text)) == {"party", "declared", "person", "signer"}
