import ast
import io
import os
import re
import shutil
import subprocess
import sys
from datetime import date

import openpyxl
import polib
import pytest
from django.conf import settings
from django.contrib.auth.password_validation import MinimumLengthValidator
from django.core.management import call_command
from django.utils import translation
from rest_framework.exceptions import Throttled

from foundation.calendar import Month
from foundation.documents import rendering
from foundation.pages import formats
from foundation.periods import describe, period
from registry.agreements.documents.texts import current_text
from registry.models import User
from tests.support import factories as make
from tests.support.accounts import last_mail
from tests.support.agreements import GRID_USER, Parties
from tests.support.api import api_for
from tests.support.hub import CHECKOUT
from tests.support.portal import client_for, csv_rows, texts

LANGUAGES = [code for code, _name in settings.LANGUAGES if code != settings.LANGUAGE_CODE]
PACKAGES = {marker.parent for marker in CHECKOUT.glob("*/__init__.py")} - {CHECKOUT / "tests"}
PLACEHOLDER = re.compile(r"%(?:\(\w+\))?[sd%]|\{\w*\}")
each_language = pytest.mark.parametrize("language", LANGUAGES)


def path_of(language):
    return settings.LOCALE_PATHS[0] / language / "LC_MESSAGES" / "django.po"


def translations(entries):
    return {key_of(entry): list(entry.msgstr_plural.values()) or [entry.msgstr] for entry in entries}


def key_of(entry):
    return entry.msgctxt or "", entry.msgid, entry.msgid_plural


def plain(text):
    return " ".join(text.split())


def portal_in(language, role, party=None):
    member = make.member(role, party)
    User.objects.filter(pk=member.user_id).update(language=language)
    return client_for(member)


@pytest.fixture(autouse=True)
def back_to_english():
    """A request leaves its language active in the thread."""
    yield
    translation.deactivate()


@pytest.fixture(scope="module")
def source_texts(tmp_path_factory):
    """Extracted from a copy, because makemessages writes beside the source."""
    if not shutil.which("xgettext"):
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("GNU gettext is not installed")
    copy = tmp_path_factory.mktemp("source")
    for package in PACKAGES:
        shutil.copytree(package, copy / package.name, ignore=shutil.ignore_patterns("__pycache__", "locale"))
    (copy / "locale").mkdir()
    environment = {name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"}
    subprocess.run([sys.executable, "-Pm", "django", "makemessages", "-l", "nl"], cwd=copy, env=environment, check=True)
    return {key_of(entry) for entry in polib.pofile(copy / "locale/nl/LC_MESSAGES/django.po")}


@pytest.fixture
def service(db):
    head = make.head_point()
    make.supply(head)
    return make.service(make.head_meter(head), max_up_w=1_234_500, period=period(date(2025, 5, 1)))


@each_language
def test_every_text_in_the_source_is_translated_and_no_other(language, source_texts):
    done = {key_of(entry) for entry in polib.pofile(path_of(language)).translated_entries()}
    assert sorted(source_texts ^ done) == [], "Run `make translations`, and translate what is empty or fuzzy."


def test_no_text_is_marked_inside_an_f_string_where_xgettext_would_miss_it():
    hidden = [
        f"{path}:{call.lineno}"
        for package in PACKAGES
        for path in package.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.JoinedStr)
        for call in ast.walk(node)
        if isinstance(call, ast.Call) and re.fullmatch(r"_|\w*gettext\w*", ast.unparse(call.func))
    ]
    assert hidden == []


@each_language
def test_a_translation_has_the_placeholders_of_its_source(language):
    for (_context, one, many), forms in translations(polib.pofile(path_of(language))).items():
        for source, form in zip(filter(None, [one, many]), forms, strict=True):
            assert sorted(PLACEHOLDER.findall(form)) == sorted(PLACEHOLDER.findall(source)), source


@each_language
def test_the_compiled_catalogue_is_that_of_the_translations(language):
    written, compiled = polib.pofile(path_of(language)), polib.mofile(str(path_of(language).with_suffix(".mo")))
    assert (translations(compiled), compiled.metadata) == (translations(written), written.metadata)


@pytest.mark.parametrize(
    ("language", "counted"),
    [("nl", ["0 fouten van deze soort", "1 fout"]), ("fr", ["0 erreur", "1 erreur"])],
)
def test_zero_is_plural_in_dutch_and_singular_in_french(language, counted):
    with translation.override(language):
        assert [translation.ngettext("%s error", "%s errors like this", n) % n for n in (0, 1)] == counted


def test_our_dutch_fills_the_gaps_in_that_of_the_libraries():
    with translation.override("nl"):
        assert "minstens 12 tekens" in MinimumLengthValidator(12).get_error_message()
        assert str(Throttled(5)) == "Te veel verzoeken. Probeer het over 5 seconden opnieuw."


@each_language
def test_no_list_is_titled_with_an_english_plural(db, language):
    client = portal_in(language, "TSO")
    titles = [texts(client.get(path), "//h1")[0] for path in ("/runs/", "/activations/")]
    assert titles == {"nl": ["Berekeningen", "Activaties"], "fr": ["Calculs", "Activations"]}[language]


@pytest.mark.parametrize(
    ("language", "month", "days"),
    [
        ("en", "May 2025", "from 2025-05-01"),
        ("nl", "mei 2025", "vanaf 1 mei 2025"),
        ("fr", "mai 2025", "à partir du 1 mai 2025"),
    ],
)
def test_months_and_days_inside_a_sentence_take_the_local_form(language, month, days):
    first = date(2025, 5, 1)
    with translation.override(language):
        assert (formats.month_in_sentence(Month.of(first)), describe(period(first))) == (month, days)


@pytest.mark.parametrize(
    ("language", "title", "since"),
    [("nl", "Diensten", "Vanaf 1 mei 2025"), ("fr", "Services", "À partir du 1 mai 2025")],
)
def test_a_page_has_local_words_a_decimal_comma_and_local_months(service, language, title, since):
    page = portal_in(language, "FSP", service.fsp).get("/services/")
    assert texts(page, "//h1") == [title]
    assert {since, "1 234,500"} <= set(texts(page, "//td"))


@pytest.mark.parametrize(
    ("language", "refusal"),
    [("nl", "Sta in minstens één richting vermogen toe."), ("fr", "Autorisez une puissance dans au moins un sens.")],
)
def test_a_refusal_is_explained_in_the_readers_language(db, language, refusal):
    values = {"ean": make.head_point().ean, "max_up_w": "0,000", "max_down_w": "0", "language": "en", **GRID_USER}
    assert refusal in portal_in(language, "FSP").post("/agreements/new/mandate/", values).text


@pytest.mark.parametrize(
    ("accepted", "error"),
    [("nl-BE", "Dit token is onbekend"), ("fr-BE,nl;q=0.5", "Ce jeton est inconnu"), ("de", "This token is unknown")],
)
def test_an_api_error_follows_accept_language(db, client, accepted, error):
    answer = client.get("/api/v1/services/", headers={"Authorization": "Bearer x", "Accept-Language": accepted})
    assert (answer.status_code, error in answer.text) == (401, True)


@pytest.mark.parametrize(
    ("language", "asks", "due"),
    [
        ("nl", "vraagt u te ondertekenen: Mandaat", r"tot en met \d+ jun 2025"),
        ("fr", "vous demande de signer : Mandat", r"jusqu\Sau \d+ juin 2025"),
    ],
)
def test_a_grid_user_is_mailed_in_the_language_of_the_agreement(db, monkeypatch, language, asks, due):
    monkeypatch.setattr(rendering, "_weasyprint", lambda: None)
    market = Parties()
    market.step(market.start("mandate", language=language))
    mail = last_mail(GRID_USER["grid_user_email"])
    assert asks in plain(mail.subject)
    assert re.search(due, mail.body)


@pytest.mark.parametrize(
    ("language", "passages"),
    [
        ("nl", ["opgesteld op 2 jun 2025", "De netgebruiker machtigt de FSP", "4. Beëindiging", "de modeltekst"]),
        ("fr", ["établi le 2 juin 2025", "autorise le FSP à enregistrer", "4. Fin", "le texte type"]),
    ],
)
def test_a_pdf_is_in_the_language_chosen_for_it(db, language, passages):
    if rendering._weasyprint() is None or not shutil.which("pdftotext"):
        pytest.skip("Pango or Poppler's tools are not installed")
    pdf = bytes(current_text(Parties().start("mandate", language=language)).content)
    text = plain(subprocess.check_output(["pdftotext", "-", "-"], input=pdf).decode())
    for passage in [*passages, "500,000 kW"]:
        assert passage in text


@pytest.mark.parametrize("path", ["/services/", "/concordance/", "/head-points/"])
def test_an_export_is_the_same_in_every_language(service, path):
    def exports(language):
        client = portal_in(language, "FSP", service.fsp)
        workbook = openpyxl.load_workbook(io.BytesIO(client.get(path, {"export": "xlsx"}).getvalue()))
        return csv_rows(client.get(path, {"export": "csv"})), list(workbook.active.values)

    english = exports("en")
    assert [len(rows) for rows in english] == [2, 2]
    assert [exports(language) for language in LANGUAGES] == [english] * len(LANGUAGES)


@each_language
@pytest.mark.parametrize("path", ["/api/v1/services/", "/api/v1/concordance/"])
def test_api_values_keep_their_machine_form(service, language, path):
    api = api_for("FSP", service.fsp)
    english, local = (api.get(path, headers={"Accept-Language": code}) for code in ("en", language))
    assert "1234.500" in local.text
    # The explanation is a sentence for people; the reason beside it is the code.
    [row], [english_row] = (answer.json()["results"] for answer in (local, english))
    assert row | {"explanation": ""} == english_row | {"explanation": ""}


@each_language
def test_a_commands_table_keeps_its_machine_form(service, language):
    printed = {code: io.StringIO() for code in ("en", language)}
    for code, out in printed.items():
        with translation.override(code):
            call_command("concordance", "2025-06-02", stdout=out)
    assert "1234.500" in printed[language].getvalue()
    assert printed[language].getvalue() == printed["en"].getvalue()
