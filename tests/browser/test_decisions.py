import pytest

from tests.makers import KMA, ship_text


def test_the_map_is_drawn_with_no_network(visit):
    user = visit("berth", maps=True)
    user.page.locator('[data-testid="stDeckGlJsonChart"] canvas').first.wait_for()
    assert not user.errors


def test_a_buoy_file_gives_both_verdicts(visit, write):
    user = visit("berth")
    user.click("File")
    assert user.verdicts == ["no-data"]
    user.upload("Add a weather file", write("buoy.csv", KMA, "cp949"))
    for page in ("Departure", "Berth"):
        for clock, verdict in (("06:00", "no-go"), ("04:00", "no-data"), ("01:00", "go")):
            user.fill("Time", f"2021-05-01 {clock}")
            assert user.verdicts == [verdict]
        assert "77.7" in user.text
        user.go_to(page)
    assert not user.errors


@pytest.mark.thorough
def test_the_real_buoy_year(visit, buoy_2020):
    user = visit("berth?weather=file")
    user.upload("Add a weather file", buoy_2020)
    for time, verdict in (("2020-09-03 01:00", "no-go"), ("2020-01-13 20:00", "go")):
        user.fill("Time", time)
        for page in ("Departure", "Berth"):
            user.go_to(page)
            assert user.verdicts == [verdict]


def test_a_click_on_the_chart_picks_the_hour(visit):
    user = visit("departure?weather=example")
    assert user.verdicts == ["go"]
    chart = user.page.locator(".js-plotly-plot .nsewdrag").first
    chart.scroll_into_view_if_needed()
    box = chart.bounding_box()
    user.page.mouse.move(box["x"] + 0.42 * box["width"], box["y"] + 30, steps=5)
    user.page.wait_for_timeout(300)
    user.page.mouse.click(box["x"] + 0.42 * box["width"], box["y"] + 30)
    user.settle()
    assert user.verdicts == ["no-go"]


def test_wind_in_knots_and_beaufort(visit):
    user = visit("berth")
    user.click("knots")
    user.fill("Mean wind", 24)
    assert user.verdicts == ["no-go"]
    assert "still the example: Wind from" in user.card_text
    user.fill("Tugs ordered", 4)
    assert user.verdicts == ["go"]
    user.click("Beaufort")
    user.choose("Beaufort force", "9")
    assert user.verdicts == ["no-go"]


def test_bad_input_is_named_and_gives_no_verdict(visit, write):
    user = visit("departure")
    user.fill("Wind from", "up")
    assert "“up” is not a direction" in user.errors[0]
    assert not user.verdicts
    user.fill("Wind from", "북북동")
    user.click("Open a scenario or a ship file")
    user.upload("or a ship file", write("tender.toml", ship_text(loading={"kg_m": 9})))
    assert "negative GM" in user.errors[0]
    user.click("File")
    user.upload("Add a weather file", write("letter.csv", "Dear pilot,\nhello"))
    assert any("no header row" in error for error in user.errors)
    assert user.verdicts == ["no-data"]


@pytest.mark.thorough
def test_every_tab_opens(visit):
    for page in ("berth", "approach", "channel", "departure", "areas", "ship"):
        user = visit(page)
        for tab in user.page.get_by_role("tab").all_inner_texts():
            user.page.get_by_role("tab", name=tab, exact=True).click()
            user.settle()
            assert not user.errors, tab
