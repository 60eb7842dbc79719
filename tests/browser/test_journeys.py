"""A newcomer's first task, from a clean data folder, in at most ten actions; with a route to add too, in fourteen."""

import datetime as dt
import re
import shutil

import pytest

from core import __version__
from core.files.times import KST
from core.i18n import _, language
from tests.browser.driver import DESKTOP, TABLET


@pytest.fixture(params=[("en", DESKTOP), pytest.param(("ko", TABLET), marks=pytest.mark.thorough)], ids=str)
def newcomer(request, visit, server_home):
    code, width = request.param
    shutil.rmtree(server_home, ignore_errors=True)
    language.set(code)
    user = visit(width=width, locale={"en": "en-GB", "ko": "ko-KR"}[code])
    user.most_actions = 10
    yield user
    shutil.rmtree(server_home, ignore_errors=True)
    assert user.actions <= user.most_actions
    user.expect_no_errors()
    if code == "ko":
        words = re.sub(r"searoom [a-z]+ .*", "", user.text)  # a command is the same in every language
        assert not re.search(r"\b(the|and|she|wind|of)\b", words, re.IGNORECASE)


@pytest.mark.thorough
@pytest.mark.without_charts
def test_a_pilot_adds_a_ship_and_prints_a_berthing_brief(newcomer, tmp_path, server_home):
    newcomer.click(_("Can she berth?"))
    newcomer.click(_("Add a ship"))
    newcomer.type_in(_("Name"), "HANA 7")
    newcomer.pick(_("Type of ship"), _("Container ship"))
    for label, metres in ((_("Length overall"), 262), (_("Beam"), 37), (_("Draught"), 11.5)):
        newcomer.type_in(label, metres)
    newcomer.click(_("Save"))
    newcomer.fill(_("Mean wind"), 13)
    newcomer.expect_verdicts("no-go")
    text, sheets = newcomer.printed(newcomer.download(_("Brief to print"), tmp_path))
    assert sheets <= 2
    assert all(
        part in text for part in ("HANA 7", "13 m/s", _("estimated"), _("Calculation steps"), f"Searoom {__version__}")
    )
    assert (server_home / "ships" / "my-hana-7.toml").exists()


@pytest.mark.without_charts
def test_an_operator_adds_a_ramp_ferry_and_her_route(newcomer, server_home):
    newcomer.most_actions = 14
    newcomer.click(_("May she sail?"))
    newcomer.click(_("Add a ship"))
    newcomer.tick(_("Ramp ferry (차도선)"))
    newcomer.type_in(_("Name"), "HANA 3")
    for label, metres in ((_("Length overall"), 50), (_("Beam"), 10.5), (_("Draught"), 1.9)):
        newcomer.type_in(label, metres)
    newcomer.click(_("Save"))
    newcomer.click(_("Add a route"))
    newcomer.pick(_("From"), "완도")
    newcomer.pick(_("To"), "청산")
    newcomer.click(_("Save"))
    newcomer.fill(_("Mean wind"), 5)
    newcomer.fill(_("Wave height"), 0.4)
    newcomer.expect_verdicts("caution")  # he gave no GM
    newcomer.expect_on_card("HANA 3")
    newcomer.expect_text("0.4 m")
    newcomer.expect_text(_("Leg by leg, at the hour she gets there"))
    assert not newcomer.page.locator(".sr-tag").count()  # it is no example
    assert 'type = "ramp-ferry"' in (server_home / "ships" / "my-hana-3.toml").read_text("utf-8")
    assert len(list((server_home / "routes").glob("*.toml"))) == 1


def test_an_operator_uploads_a_forecast_and_finds_the_next_sailing(newcomer, write):
    start = dt.datetime.now(KST).replace(minute=0) - dt.timedelta(hours=2)
    times = [start + dt.timedelta(hours=hour) for hour in range(48)]
    rows = [f"{time:%Y-%m-%d %H:%M},{'17,3.5' if hour < 20 else '4,0.4'}\n" for hour, time in enumerate(times)]
    newcomer.go_to(_("Outlook"))
    newcomer.click(_("File"))
    newcomer.upload(_("Add a weather file"), write("forecast.csv", "time,wind (m/s),Hs (m)\n" + "".join(rows)))
    newcomer.expect_verdicts("no-go")
    newcomer.expect_on_card(f"{times[20]:%Y-%m-%d %H:%M}")
