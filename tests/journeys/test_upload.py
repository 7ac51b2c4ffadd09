"""A DSO's file, on a real hub with a real worker."""

from playwright.sync_api import expect

from tests.support import factories as make
from tests.support.hub import PATIENCE
from tests.support.uploads import HEADERS

A, B = make.ean(1), make.ean(2)
STAFF = f"""
from tests.support import factories as make
make.member("DSO", user=make.User.objects.create(email="staff@example.org"))
user = make.User.objects.get()
user.set_password({make.PASSWORD!r})
user.save()
"""


def send(page, *rows):
    content = "\r\n".join([HEADERS["connections"].replace(",", ";"), *rows]).encode("cp1252")
    page.get_by_label("File").set_input_files({"name": "sites.csv", "mimeType": "text/csv", "buffer": content})
    page.get_by_role("button", name="Check the file").click()


def test_a_dso_mends_its_file_confirms_it_and_finds_the_point(hub, page):
    url = hub.address(hub.start("serve", "--port", 0))
    made = hub.run("shell", "-c", STAFF)
    assert made.returncode == 0, made.stderr
    page.goto(url)
    page.locator("[name=login]").fill("staff@example.org")
    page.locator("[name=password]").fill(make.PASSWORD)
    page.keyboard.press("Enter")

    page.get_by_role("link", name="Head points", exact=True).click()
    page.get_by_role("link", name="Upload", exact=True).click()
    send(page, f"{A};Wallonie;10 kV;Brasserie du Château;250,5;0", f"{B[:-1]};Wallonie;MV;Scierie;80;0")
    expect(page.get_by_text("2 errors; nothing was stored")).to_be_visible(timeout=PATIENCE * 1000)
    expect(page.get_by_text("Column voltage · row 2")).to_be_visible()
    expect(page.get_by_text("Column ean · row 3")).to_be_visible()

    page.get_by_role("link", name="Upload another file").click()
    send(page, f"{A};Wallonie;MV;Brasserie du Château;250,5;0", f"{B};Wallonie;MV;Scierie;80;0")
    expect(page.get_by_role("cell", name="250.500")).to_be_visible(timeout=PATIENCE * 1000)
    page.get_by_role("button", name="Confirm and store").click()
    expect(page.get_by_text("The file is stored")).to_be_visible(timeout=PATIENCE * 1000)

    page.get_by_label("Find an EAN, a name or a number").fill(f"{A[:6]} {A[6:12]} {A[12:]}")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name=A)).to_be_visible()
    expect(page.locator(".intro")).to_have_text("Brasserie du Château")
    expect(page.locator(".timeline")).to_contain_text("File sites.csv")
    assert not list((hub.data_dir / "files" / "uploads").iterdir())
