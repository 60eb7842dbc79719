"""The Call page and its exchange, in a browser."""

import re
import shutil

import pytest
from playwright.sync_api import expect

from core.i18n import _, language
from core.places.berths import BERTHS
from core.requests.call import CallRequest
from core.wording.exchange import exchange
from tests.browser.driver import DESKTOP, PHONE, TABLET

pytestmark = pytest.mark.thorough
HEIGHTS = {DESKTOP: 900, TABLET: 1100, PHONE: 660}  # what a phone's browser leaves of its screen
ROWS_OF_LINKS = """new Set([...document.querySelectorAll('.st-key-navigation :is(a, button)')]
    .filter(each => each.offsetParent).map(each => Math.round(each.getBoundingClientRect().y / 20))).size"""


@pytest.mark.without_charts
@pytest.mark.parametrize("code", ["en", "ko"])
@pytest.mark.parametrize("width", HEIGHTS)
def test_a_pilot_adds_a_ship_plans_her_call_and_prints_the_exchange(visit, server_home, tmp_path, width, code):
    """The verdict follows the tide of the day, so the test asks only that it is a real one, and the one printed."""
    shutil.rmtree(server_home, ignore_errors=True)
    language.set(code)
    pilot = visit(width=width, height=HEIGHTS[width], locale={"en": "en-GB", "ko": "ko-KR"}[code])
    pilot.click(_("Plan a call: the whole passage, in or out"))
    pilot.click(_("Add a ship"))
    pilot.type_in(_("Name"), "HANA 24")
    pilot.pick(_("Type of ship"), _("Container ship"))
    for label, metres in ((_("Length overall"), 400), (_("Beam"), 61), (_("Draught"), 14.5)):
        pilot.type_in(label, metres)
    pilot.click(_("Save"))
    pilot.pick(_("The berth"), BERTHS.get("busan/new-port").label)
    pilot.actions += 1
    for label, text in ((_("Mean wind"), "7"), (_("Start (Korean time)"), "05:30"), (_("Tugs ordered"), "4")):
        pilot.box(label).fill(text)  # he does not wait for an answer between them
        pilot.box(label).press("Enter")
        pilot.actions += 1
    for words in ("--berth busan/new-port", "--wind 7", "T05:30", "--tugs 4"):
        pilot.expect_text(words)
    expect(pilot.page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    printed = pilot.download(_("Print the exchange"), tmp_path)
    shutil.rmtree(server_home)

    assert pilot.actions <= 15
    pilot.expect_no_errors()
    expect(pilot.cards).to_have_class(re.compile(r"sr-(go|caution|no-go)$"))
    text, sheets = pilot.printed(printed)
    assert sheets == 2
    assert f'data-verdict="{pilot.cards.get_attribute("data-verdict")}"' in printed.read_text("utf-8")
    said = ("HANA 24", "400 m", "05:30", "7 m/s", "Tugs ordered: 4", "요청 예선: 4척", "Busan New Port", "부산 신항")
    assert [part for part in said if part not in text] == []

    pilot.page.get_by_test_id("stMain").evaluate("main => main.scrollTo(0, 0)")
    for first_screen in (pilot.box(_("Mean wind")), pilot.page.locator(".sr-word")):
        expect(first_screen).to_be_in_viewport(ratio=0.99)
    assert pilot.page.evaluate(ROWS_OF_LINKS) == 1
    assert pilot.page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth")


@pytest.mark.without_charts
def test_the_slider_moves_her_without_a_new_run_and_a_stage_opens_at_its_own_time(visit):
    user = visit("call?berth=busan/new-port&wind=6&tugs=3&at=2030-01-10+05:30&days=0.2", width=TABLET)
    run = user.page.locator(".sr-end").get_attribute("data-run")
    user.page.get_by_role("slider").press("End")
    expect(user.page.locator(".sr-moment")).to_contain_text(re.compile(r"heading 090°, 0(\.1)?.kn"))
    user.expect_text("Still open when the search ends")
    user.unfold("Estimates")
    user.expect_text("Charted depth in the channel")
    assert user.page.locator(".sr-end").get_attribute("data-run") == run

    stage = user.page.locator(".st-key-stage_1")
    begins = stage.inner_text()[:5]
    stage.get_by_role("button").click()
    expect(user.page.locator('.sr-end[data-page="approach"]')).to_be_attached()
    user.expect_on_card(f"2030-01-10 {begins}")
    user.go_to("Call")
    user.expect_on_card("2030-01-10 05:30")
    user.expect_no_errors()


@pytest.mark.parametrize("berth", BERTHS.shipped())
def test_every_exchange_takes_two_sheets(visit, tmp_path, berth):
    """Each berth, in and out, in weathers that give every verdict, and so the shortest and the longest wording."""
    weathers = [
        {"wind": "5", "tugs": "4"},
        {"wind": "19", "wave_height": "2.5", "visibility": "0.8", "tugs": "8", "draught": "14.5"},
        {"tugs": "0"},
    ]
    reader = visit(None, charts=False)
    for number, leaving in enumerate("01", 2 * list(BERTHS.shipped()).index(berth)):
        given = {"berth": berth, "leaving": leaving, "at": "2030-01-10 05:30", "days": "0.1", "runs": "4"}
        answer = CallRequest(given | weathers[number % 3]).answer()
        path = tmp_path / f"{number}.html"
        path.write_text(exchange(answer.decision, answer.passage, sources=[answer.command]), "utf-8")
        assert reader.printed(path)[1] == 2, answer.command
