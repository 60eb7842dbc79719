"""What a widget shows is what the verdict used, however the user came to the page."""

import re
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from core.i18n import _, language
from core.places.berths import BERTHS
from core.places.channels import CHANNELS
from core.places.entrances import ENTRANCES
from core.ships import SHIPS

pytestmark = pytest.mark.without_charts


def settings():
    """By key of the address: its text there, what its widget shows, and its words in the command."""
    return {
        "ship": ("ferry-b", SHIPS.get("ferry-b").label, "--ship ferry-b"),
        "ferry-b.draught": ("1.9", "1.9", "--draught 1.9"),
        "wind": ("12", "12", "--wind 12"),
        "gust": ("17", "17", "--gust 17"),
        "wind_from": ("NW", "NW", "--wind-from NW"),
        "wave_height": ("1.1", "1.1", "--wave-height 1.1"),
        "wave_period": ("5.5", "5.5", "--wave-period 5.5"),
        "visibility": ("6", "6", "--visibility 6"),
        "berth": ("busan/gamman", BERTHS.get("busan/gamman").label, "--berth busan/gamman"),
        "tugs": ("3", "3", "--tugs 3"),
        "tug_hp": ("3000", "3000", "--tug-hp 3000"),
        "approach_speed": ("7", "7", "--speed 7"),
        "entrance": ("busan/gamcheon", ENTRANCES.get("busan/gamcheon").label, "--entrance busan/gamcheon"),
        "channel": (
            "masan/budo",
            _("Paper: {name}").format(name=CHANNELS.get("masan/budo").label),
            "--channel masan/budo",
        ),
        "direction": ("out", _("Outbound"), "--direction out"),
        "sailing_speed": ("9", "9", "--speed 9"),
        "alert": ("advisory", _("High-seas or storm-surge advisory"), "--alert advisory"),
        "fleet": ("one", _("The ship in the sidebar"), "--ship ferry-b"),
        "duration": ("3", "3", "--duration 3"),
    }


SHIP = ["ship", "ferry-b.draught"]
SIDE = [*SHIP, "wind", "gust", "wind_from", "wave_height", "wave_period", "visibility"]
PAGES = {
    "Call": [*SIDE, "berth", "tugs", "tug_hp", "approach_speed"],
    "Berth": [*SIDE, "berth", "tugs", "tug_hp", "approach_speed"],
    "Approach": [*SIDE, "entrance", "approach_speed"],
    "Channel": [*SIDE, "channel", "direction"],
    "Departure": [*SIDE, "sailing_speed", "alert"],
    "Outlook": [*SHIP, "visibility", "duration", "sailing_speed", "alert"],
    "Sea areas": [*SIDE, "fleet", "alert"],
    "Weather": ["visibility"],
    "Tides": [],
    "Ship": SHIP,
    "Places": [],
    "Today": [key for key in SIDE if key not in SHIP],
}


def box(user, key):
    once = '[class*="st-key-field-"]:not([class*="-again-"])'
    return user.page.locator(f'{once}[class*="-{language.get()}-{key.replace(".", "-")} "] input')


def expect_the_settings(user, title, wanted):
    for key in PAGES[title]:
        expect(box(user, key), f"{key} on {title}").to_have_value(wanted[key][1])
        if title not in ("Weather", "Ship", "Today"):
            expect(user.page.get_by_test_id("stCode")).to_contain_text(
                re.compile(re.escape(wanted[key][2]) + r"(\s|$)")
            )
    user.expect_no_errors()


@pytest.mark.thorough
@pytest.mark.parametrize("code", ["en", pytest.param("ko", marks=pytest.mark.thorough)])
def test_every_page_twice(visit, code):
    language.set(code)
    wanted = settings()
    address = "?" + urlencode({"lang": code, **{key: text for key, (text, *_rest) in wanted.items()}})
    user = visit(address, charts=code == "en")
    for wind in ("12", "5"):
        for title in PAGES:
            user.go_to(_(title))
            expect_the_settings(user, title, wanted)
            if title == "Berth":
                user.expect_on_card(wanted["ship"][1])
        if wind == "12":
            user.fill(_("Mean wind"), 5)
            wanted["wind"] = ("5", "5", "--wind 5")


@pytest.mark.thorough
def test_clicks_that_cut_runs_short_leave_no_widget_behind(visit):
    wanted = settings()
    user = visit("places?" + urlencode({key: text for key, (text, *_rest) in wanted.items()}), fresh=True)
    links = user.page.locator(".st-key-navigation")
    for title in ("Channel", "Ship", "Approach", "Places", "Departure", "Berth"):
        links.get_by_role("link", name=title, exact=True).click()
    expect(user.page.locator('.sr-end[data-page="berth"]')).to_be_attached()
    expect_the_settings(user, "Berth", wanted)


def test_the_open_pages_link_is_readable_under_the_pointer(visit):
    link = visit("places").page.locator(".st-key-go_places a")
    link.hover()
    expect(link).to_have_css("background-color", "rgb(20, 82, 122)")
    expect(link.locator("p")).to_have_css("color", "rgb(255, 255, 255)")


@pytest.mark.thorough
def test_widgets_that_the_browser_draws_late_show_their_settings_and_change_none(visit):
    """As on a slow line: their code arrives only after a second run has replaced the messages of the first."""
    wanted, held, user = settings(), [], visit(None, fresh=True)
    user.page.route(re.compile(r"/(Selectbox|NumberInput|TextInput)\.[\w-]+\.js"), lambda route: held.append(route))
    user.open("berth?" + urlencode({key: text for key, (text, *_rest) in wanted.items()}))
    user.go_to("Berth")
    assert not any(box(user, key).count() for key in PAGES["Berth"])
    user.page.unroute_all()  # which lets them go on
    expect_the_settings(user, "Berth", wanted)
    user.go_to("Approach")
    expect_the_settings(user, "Approach", wanted)


@pytest.mark.thorough
def test_a_number_box_stays_while_it_is_stepped_and_can_be_emptied(visit):
    user = visit("berth?wind=5&gust=17")
    wind = user.box("Mean wind").element_handle()
    for _press in range(3):
        with user.rerun():
            wind.press("ArrowUp")
    expect(user.page.get_by_test_id("stCode")).to_contain_text("--wind 8 --gust 17")
    user.fill("Gust", "")
    expect(user.page.get_by_test_id("stCode")).not_to_contain_text("--gust")
    assert wind.input_value() == "8" and wind.evaluate("box => box.isConnected")
