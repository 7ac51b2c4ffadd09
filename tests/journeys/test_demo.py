"""The real `flexhub demo`, with its own servers and worker, in a real browser."""

import re
import signal
from pathlib import Path

from lxml import etree
from playwright.sync_api import expect

from flexhub.invented.parties import INDUSTRIAL_FSP
from settlement.files import toe
from tests.support.hub import PATIENCE


def become(page, url, name):
    page.context.clear_cookies()
    page.goto(url)
    page.get_by_role("button", name=name).first.click()


def test_the_demo_settles_a_month_that_each_role_can_follow(hub, page):
    demo = hub.start("demo", "--port", 0)
    folder = Path(re.search(r" are in (.+)", demo.stdout.readline())[1])
    url = hub.address(demo)

    become(page, url, "Clairvolt")
    page.get_by_role("link", name="Files", exact=True).click()
    with page.expect_download() as started:
        page.get_by_role("link", name=re.compile("^TOE02")).first.click()
    content = Path(started.value.path()).read_bytes()
    assert content == (folder / started.value.suggested_filename).read_bytes()
    toe.schema().assertValid(etree.fromstring(content))

    token = hub.run("token", INDUSTRIAL_FSP.number, "FSP")
    assert "Using the demo" in token.stderr
    services = page.request.get(f"{url}api/v1/services/", headers={"Authorization": f"Bearer {token.stdout.strip()}"})
    assert {service["fsp"] for service in services.json()["results"]} == {INDUSTRIAL_FSP.number}

    become(page, url, "Kestrel Flex")
    page.get_by_role("link", name="Activations", exact=True).click()
    page.get_by_role("row").filter(has_text="Settled").first.get_by_role("link").click()
    expect(page.locator(".js-plotly-plot .barlayer .point").first).to_be_attached(timeout=PATIENCE * 1000)

    become(page, url, "Hub operator")
    page.get_by_role("link", name="Months", exact=True).click()
    page.get_by_role("link", name="Calculate a month").click()
    page.get_by_label("Reason").fill("Late meter data")
    page.get_by_role("button", name="Calculate").click()
    expect(page.get_by_text("Next: the TSO confirms the totals")).to_be_visible(timeout=PATIENCE * 1000)

    become(page, url, "Hoogstroom Transmission")
    page.goto(f"{url}todos/")  # a correction has no due date, so it stands after those on the home page
    page.get_by_role("link", name=re.compile("^Confirm the totals of")).click()
    page.get_by_role("link", name="Confirm the totals").click()
    page.get_by_role("button", name="Confirm").click()

    become(page, url, "Hub operator")
    page.goto(f"{url}todos/")
    page.get_by_role("link", name=re.compile("^Publish ")).click()
    page.get_by_role("link", name="Publish").click()
    page.get_by_role("button", name="Publish").click()
    expect(page.get_by_text("The month is published.")).to_be_visible()

    demo.send_signal(signal.SIGINT)
    assert hub.finish(demo).returncode == 0
    assert not hub.processes()
