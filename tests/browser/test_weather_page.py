import shutil

import pytest


@pytest.mark.thorough
@pytest.mark.without_charts
def test_an_ambiguous_unit_is_picked_and_drops_are_listed(visit, write):
    user = visit("weather")
    user.upload(
        "Add a weather file", write("log.csv", "time,wind,Hs\n2030-01-01 00:00,20,0.4\n2030-01-01 01:00,lots,0.5\n")
    )
    user.expect_text("the column wind has no unit")
    user.choose("which unit", "kn")
    for text in ("Korean time", "lots", "not a number", "searoom weather log.csv --read unit.wind=kn"):
        user.expect_text(text)
    user.go_to("Departure")
    user.expect_text("Wind 10.3 m/s")
    user.expect_verdicts("caution")


@pytest.mark.thorough
@pytest.mark.without_charts
def test_the_live_forecast_and_its_failure(visit, forecasts, server_home):
    shutil.rmtree(server_home, ignore_errors=True)
    user = visit("departure?wind=20&route=wando-cheongsando")
    forecasts.faults = [400, 400]
    user.click("Get the live forecast")
    user.expect_error("Out of order")
    user.expect_verdicts("no-go")  # the typed wind still stands
    user.click("Get the live forecast")
    user.expect_verdicts("go")
    user.expect_text("Open-Meteo.com (CC BY 4.0)")
    user.choose("Route", "Incheon")
    user.expect_verdicts("no-data")
    shutil.rmtree(server_home)


@pytest.mark.thorough
def test_doubts_are_marked_and_an_unread_column_is_asked_about(visit, write):
    rows = ["4,0.3,30", "4.4,0.3,30", "15,2,30", "16,2.2,30", "0,2.3,30", "16,2.4,30"]
    text = "time,wind (m/s),Hs (m),Vmax (m/s)\n" + "".join(f"2030-01-01 0{n}:00,{row}\n" for n, row in enumerate(rows))
    user = visit("weather")
    user.upload("Add a weather file", write("log.csv", text))
    for text in ("Dropped", "a sensor that seems to have stopped", "Not read: Vmax (m/s)"):
        user.expect_text(text)
    user.unfold("Read it differently")
    user.fill("Height of the anemometer", "4")
    user.expect_text("corrected to 10 m")
    user.go_to("Berth")
    user.expect_verdicts("caution")
    user.expect_text("Wind 4.4 m/s")
    user.choose("What is the column", "None of these")
    user.expect_verdicts("go")
