"""An officer loads the weather and hands over the watch, and the next finds it after a restart: ten actions in all."""

import datetime as dt
import re

import pytest
from playwright.sync_api import expect

from core.i18n import _, language
from tests.browser.driver import DESKTOP, PHONE, TABLET, serve
from tests.watch_makers import forecast, this_hour, warnings_reply

CASES = [(code, width) for code in ("en", "ko") for width in (DESKTOP, TABLET, PHONE)]
REMARK = "<b>2</b> 척 대기 =1+1"


def expect_the_picture(officer):
    officer.expect_verdicts("no-go")
    worst = officer.page.locator(".sr-watch tbody tr").first
    expect(worst).to_contain_text({"en": "Jeju, north", "ko": "제주 북부"}[language.get()])
    expect(worst.locator(".sr-tone-warning")).to_have_text(_("Warning"))
    expect(worst).to_contain_text("0.8 km")
    officer.expect_text("sea.csv")
    officer.expect_no_errors()
    assert officer.page.evaluate(
        "[...document.querySelectorAll('.sr-watch')].every(e => e.scrollWidth <= e.clientWidth)"
    )
    if language.get() == "ko":
        assert not re.search(
            r"\b(the|and|she|wind|of)\b", re.sub(r"searoom [a-z]+ .*", "", officer.text), re.IGNORECASE
        )


@pytest.mark.without_charts
@pytest.mark.thorough
def test_an_officer_hands_over_the_watch_and_the_next_finds_it(visit, solved, tmp_path, write):
    """The cases share one restart. Each has a data folder of its own, which is put aside until its turn."""
    home, actions = tmp_path / "station", {}
    files = (
        write("sea.csv", forecast([("Jeju", 33.62, 126.55, 9, 1.2, 0.8), ("Mokpo", 34.77, 126.33, 4, 0.3, 20)])),
        write("wrn.txt", warnings_reply([("S1323100", "경보", this_hour() - dt.timedelta(hours=1))]), "cp949"),
    )

    def arrive(address, code, width):
        language.set(code)
        officer = visit(address=address, width=width, locale={"en": "en-GB", "ko": "ko-KR"}[code])
        officer.go_to(_("Sea areas"))
        return officer

    with serve(home) as address:
        for case in CASES:
            home.mkdir(exist_ok=True)
            (home / "cache").symlink_to(solved)
            officer = arrive(address, *case)
            officer.unfold(_("Load today's weather and warnings"))
            officer.upload(_("Store a forecast, or a reply of KMA or KHOA"), *files)
            expect_the_picture(officer)
            officer.click(_("Hand over the watch"))
            officer.type_in(_("Your name"), "김하나")
            officer.type_in(_("Handed over to"), "이두리")
            officer.page.get_by_role("dialog").get_by_label(_("Remarks for the next watch")).fill(REMARK)
            officer.click(_("Save to the log"))
            officer.expect_text("김하나")
            actions[case] = officer.actions + 2  # the fold and the remarks
            officer.leave()
            home.rename(tmp_path / str(case))
    with serve(home) as address:
        for case in CASES:
            (tmp_path / str(case)).rename(home)
            relief = arrive(address, *case)
            expect_the_picture(relief)
            for text in ("김하나", REMARK):
                expect(relief.page.locator(".sr-entry")).to_contain_text(text)
            assert actions[case] + relief.actions <= 10
            relief.leave()
            home.rename(tmp_path / str(case))
