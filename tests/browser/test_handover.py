"""Links, briefs, scenarios and own records."""

import csv
import io
import re
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect

from core.i18n import _, language
from core.kinds import KINDS
from core.requests.areas import AreasRequest
from tests.makers import KMA, ship_text

pytestmark = pytest.mark.without_charts

STORED = Path(__file__).parents[1] / "fixtures" / "format-1"
NAME = "<b>=1+1</b> *x*"


@pytest.mark.parametrize("code", ["en", "ko"])
@pytest.mark.thorough
def test_every_brief_fits_two_sheets_and_says_what_the_page_does(visit, tmp_path, code):
    language.set(code)
    user = visit(f"weather?lang={code}&wind=14&wind_from=NE&wave_height=2&route=incheon-deokjeokdo")
    for title in ("Berth", "Approach", "Channel", "Departure", "Outlook", "Sea areas"):
        user.go_to(_(title))
        brief = user.download(_("Brief to print"), tmp_path)
        text, sheets = user.printed(brief)
        assert sheets <= 2, title
        assert all(line in text for line in user.card_text.splitlines()), title
        assert b"<svg" in brief.read_bytes()


@pytest.mark.thorough
def test_the_areas_brief_leaves_out_no_ship_and_states_the_alert(visit, server_home, monkeypatch, tmp_path):
    monkeypatch.setenv("SEAROOM_HOME", str(server_home))
    names = [f"Island Express and Car Ferry No. {number}" for number in range(7)]
    for name in names:
        hull = {"lpp_m": 40.0, "beam_m": 9.0, "draught_m": 2.0}
        KINDS["ships"].save(KINDS["ships"].build({"name": name, "type": "ferry", "hull": hull}))
    user = visit("areas?wind=8&wave_height=1&alert=advisory")
    user.expect_text("Not checked: Visibility")
    text, _sheets = user.printed(user.download("Brief to print", tmp_path))  # which fails on anything off the sheet
    shutil.rmtree(server_home)
    matrices = text[text.index("Ships against areas") :]
    assert all(name in matrices for name in names) and "Ferry A" not in matrices
    assert "Weather alert: High-seas or storm-surge advisory" in text and "Not checked: Visibility" in text


@pytest.mark.thorough
@pytest.mark.without_charts
def test_the_areas_brief_fits_two_sheets_when_every_area_differs(visit, tmp_path):
    each = "&".join(f"{zone.key}.waves={0.3 + 0.08 * row:.2f}" for row, zone in enumerate(AreasRequest({}).zones))
    user = visit(f"areas?basis=each&{each}")
    assert user.printed(user.download("Brief to print", tmp_path))[1] == 2


@pytest.mark.thorough
def test_a_link_repeats_what_was_typed_and_two_users_do_not_mix(visit):
    first, second = visit("departure"), visit("departure", locale="ko-KR")
    first.fill("Wave height", 3.1)
    second.fill("평균풍속", 3)
    second.fill("파고", 0.5)
    first.expect_verdicts("no-go")
    second.expect_verdicts("go")
    assert not re.search("[가-힣]", first.card_text) and re.search("[가-힣]", second.card_text)
    expect(first.page).to_have_url(re.compile("wave_height=3.1"))
    expect(visit(first.page.url.removeprefix(f"{first.address}/")).cards).to_have_text(first.cards.text_content())


@pytest.mark.thorough
def test_a_scenario_carries_weather_and_an_own_ship(visit, write, tmp_path):
    user = visit("departure?weather=file")
    user.upload("Add a weather file", write("buoy.csv", KMA, "cp949"))
    user.unfold("Open a scenario or a ship file")
    user.upload("or a ship file", write("own.toml", ship_text()))
    user.fill("Time", "2021-05-01 06:00")
    other = visit("weather")
    other.unfold("Open a scenario or a ship file")
    other.upload("or a ship file", user.download("Save the scenario", tmp_path))
    other.expect_verdicts("no-go")
    expect(other.cards).to_have_text(user.cards.text_content())


@pytest.mark.thorough
def test_a_ships_name_stays_text(visit, server_home, monkeypatch, tmp_path):
    monkeypatch.setenv("SEAROOM_HOME", str(server_home))
    ships, hull = KINDS["ships"], {"lpp_m": 60.0, "beam_m": 11.0, "draught_m": 2.5}
    key = ships.save(ships.build({"name": NAME, "type": "ferry", "hull": hull}))
    ships.save(ships.build({"name": "=1+1", "type": "ferry", "hull": hull}))
    user = visit(f"ship?ship={key}")
    expect(user.page.get_by_role("heading").first).to_have_text(NAME)
    user.go_to("Berth")
    user.expect_on_card(NAME)
    assert NAME in user.printed(user.download("Brief to print", tmp_path))[0]
    user.go_to("Sea areas")
    table = user.download("This table (CSV)", tmp_path).read_text(encoding="utf-8-sig")
    cells = [cell for row in csv.reader(io.StringIO(table)) for cell in row]
    assert any(NAME in cell for cell in cells) and not any(cell.startswith("=") for cell in cells)
    assert not user.page.locator("b, em, strong").filter(has_text=re.compile(r"^(=1\+1|x)$")).count()
    shutil.rmtree(server_home)


@pytest.mark.thorough
def test_own_places_are_shown_edited_and_deleted(visit, server_home):
    shutil.copytree(STORED / "home", server_home, dirs_exist_ok=True)
    (server_home / "berths" / "broken.toml").write_text("format = ")
    user = visit("places?berth=my-south-quay")
    user.expect_text("broken.toml")
    user.click("Edit")
    user.type_in("Charted depth", 9)
    user.click("Save")
    user.go_to("Berth")
    user.expect_verdicts("no-go")
    user.expect_on_card("South quay")
    user.expect_on_card("keel")
    user.go_to("Places")
    user.unfold("Delete")
    user.click("Yes, delete it")
    assert not (server_home / "berths" / "my-south-quay.toml").exists()
    for kind in ("Entrances", "Tug fleets", "Routes", "Sea areas", "Channels"):
        with user.rerun():
            user.page.get_by_test_id("stButtonGroup").get_by_text(kind, exact=True).click()
        user.click("Copy")
        user.click("Save")
        expect(user.page.locator("[data-testid=stMain] input[role=combobox]")).to_have_value(re.compile(r"\(copy\)"))
        user.expect_no_errors()
    shutil.rmtree(server_home)
