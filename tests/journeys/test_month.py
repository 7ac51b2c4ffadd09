"""One month, from the DSO's upload to the supplier's download, on a real hub with a real worker."""

import re

from lxml import etree
from playwright.sync_api import expect

from tests.support import factories as make
from tests.support.hub import PATIENCE

A, B = make.ean(1), make.ean(2)
SLOW = {"timeout": PATIENCE * 1000}
MARKET = """
from django.contrib.auth.hashers import make_password
from registry.models import Party, User
from tests.support import factories as make, market as folder
market = folder.Market()
market.activate("2025-06-17T15:00", 1000, [market.point(), market.point()])
market.load()
password = make_password(make.PASSWORD)
for role, number in (("DSO", folder.DSO), ("TSO", folder.TSO), ("supplier", folder.SUPPLIER), ("operator", "")):
    user = User.objects.create(email=f"{role.lower()}@example.org", password=password)
    make.member(role, Party.objects.filter(enterprise_number=number).first(), user=user)
"""
# Both lack the quarter of the activation itself.
FIRST_FILE = f"ean;start;net_kw\n{A};17/06/2025 14:30;100,5\n{B};17/06/2025 14:30;70\n"


def follow(page, *names):
    for name in names:
        page.get_by_role("link", name=name, exact=True).first.click()


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def upload(page, text):
    page.get_by_label("File").set_input_files({"name": "june.csv", "mimeType": "text/csv", "buffer": text.encode()})
    press(page, "Check the file")
    page.get_by_role("button", name="Confirm and store").click(**SLOW)
    expect(page.get_by_text("The file is stored")).to_be_visible(**SLOW)


def download(page, name):
    with page.expect_download() as started:
        page.get_by_role("link", name=name).first.click()
    return started.value.path().read_text()


def test_a_month_goes_from_an_upload_with_gaps_to_the_suppliers_download(hub, page):
    url = hub.address(hub.start("serve", "--port", 0))
    made = hub.run("shell", "-c", MARKET)
    assert made.returncode == 0, made.stderr
    sessions = {}

    def become(name):
        page.context.clear_cookies()
        page.context.add_cookies(sessions.get(name, []))
        page.goto(url)
        if name not in sessions:
            page.locator("[name=login]").fill(f"{name}@example.org")
            page.locator("[name=password]").fill(make.PASSWORD)
            page.keyboard.press("Enter")
            expect(page.get_by_role("link", name="Months", exact=True)).to_be_visible(**SLOW)
            sessions[name] = page.context.cookies()

    def take_turn(name, todo):
        """The to-do leads to the month, which has a button with the same words."""
        become(name)
        follow(page, todo)
        expect(page.get_by_role("heading", name="June 2025", exact=True)).to_be_visible()
        follow(page, todo)

    become("dso")
    page.goto(f"{url}uploads/new/meter-data/")
    upload(page, FIRST_FILE)

    take_turn("operator", "Calculate June 2025")
    press(page, "Calculate")
    expect(page.get_by_text("Something that the calculation needs is missing")).to_be_visible(**SLOW)

    take_turn("dso", "Mend the gaps in June 2025")
    follow(page, A)
    missing = download(page, "Download what is missing")
    follow(page, "Upload meter data")
    upload(page, missing.strip() + "40.25\n")

    take_turn("tso", "Mend the gaps in June 2025")
    expect(page.locator("#points tr").filter(has_text=A)).to_contain_text("New meter data")
    page.get_by_label(B).check()
    press(page, "Count for zero")
    page.get_by_label("Reason").fill("The meter was being replaced.")
    press(page, "Count for zero")

    take_turn("operator", "Calculate June 2025 again")
    press(page, "Calculate")
    expect(page.get_by_text("Next: the TSO confirms the totals")).to_be_visible(**SLOW)

    take_turn("tso", "Confirm the totals of June 2025")
    expect(page.locator("#supplier")).to_contain_text("0.015")
    press(page, "Confirm")
    take_turn("operator", "Publish June 2025")
    press(page, "Publish")
    expect(page.get_by_text("The month is published.")).to_be_visible()

    become("supplier")
    follow(page, "Months", "June 2025")
    volumes = etree.fromstring(download(page, re.compile("^TOE02-")).encode())
    assert [(one.findtext("Position"), one.findtext("Quantity")) for one in volumes.iter("Observation")] == [
        (str(16 * 96 + 15 * 4 + 1), "60.250")
    ]
