from tests.browser.driver import serve
from tests.standin import open_meteo


def test_an_ambiguous_unit_is_picked_and_drops_are_listed(visit, write):
    user = visit("weather")
    user.upload(
        "Add a weather file", write("log.csv", "time,wind,Hs\n2030-01-01 00:00,20,0.4\n2030-01-01 01:00,lots,0.5\n")
    )
    user.page.get_by_test_id("stAlertContentWarning").first.wait_for(timeout=20_000)
    assert "the column wind has no unit" in user.text
    user.choose("which unit", "kn")
    assert all(text in user.text for text in ("Korean time", "lots", "not a number"))
    user.go_to("Departure")
    assert "The wind is 10.3 m/s" in user.text


def test_the_live_forecast_and_its_failure(visit, tmp_path):
    with open_meteo() as service, serve(tmp_path, **service.settings) as address:
        user = visit("departure?wind=20&route=wando-cheongsando", address)
        service.faults = [400, 400]
        user.click("Get the live forecast")
        assert "Out of order" in user.errors[0]
        assert user.verdicts == ["no-go"]  # the typed wind still stands
        user.click("Get the live forecast")
        assert user.verdicts == ["go"]
        assert "Open-Meteo.com (CC BY 4.0)" in user.text
        user.choose("Route", "Incheon")
        assert user.verdicts == ["no-data"]
