"""A dispatcher's first morning, from a clean data folder, in at most ten actions."""

import datetime as dt
import re
import shutil

import pytest
from playwright.sync_api import expect

from core.board import log
from core.files.times import KST
from core.i18n import _, language
from core.wording import label
from tests.browser.driver import DESKTOP, PHONE, TABLET

pytestmark = pytest.mark.without_charts
HEIGHTS = {DESKTOP: 900, TABLET: 1180, PHONE: 844}
CASES = [
    pytest.param(width, code, marks=[] if (width, code) == (PHONE, "en") else pytest.mark.thorough)
    for width in HEIGHTS
    for code in ("en", "ko")
]
REMARK = "=1+1 <b>x</b> **y**"


@pytest.mark.parametrize(("width", "code"), CASES)
def test_a_dispatcher_finds_the_sailings_to_cancel_and_records_it(
    visit, server_home, write, tmp_path, monkeypatch, width, code
):
    shutil.rmtree(server_home, ignore_errors=True)
    language.set(code)
    start = dt.datetime.now(KST).replace(minute=0)
    times = [f"{start + dt.timedelta(hours=hour):%Y-%m-%d %H:%M}" for hour in range(24)]
    weather = [f"{time},{'17,3.5' if 7 <= hour < 14 else '4,0.3'}\n" for hour, time in enumerate(times)]
    heading, job = {
        "en": ("time,job,ship,place,remark", "depart,Ferry A,Wando to Cheongsando"),
        "ko": ("출항시각,구분,선명,항로,비고", "출항,여객선 A,완도-청산도"),
    }[code]
    sailings = [f"{times[hour]},{job},{REMARK}\n" for hour in (1, 8, 10, 16)]

    user = visit(width=width, height=HEIGHTS[width], locale={"en": "en-GB", "ko": "ko-KR"}[code])
    user.upload(_("Import a timetable (CSV or xlsx)"), write("sailings.csv", f"{heading}\n{''.join(sailings)}"))
    forecast = write("forecast.csv", "time,wind (m/s),Hs (m)\n" + "".join(weather))
    user.upload(_("Store a forecast, or a reply of KMA or KHOA"), forecast)
    rows = user.page.locator(".sr-job")
    assert rows.evaluate_all("rows => rows.map(row => row.dataset.verdict)") == ["go", "no-go", "no-go", "go"]
    expect(user.page.locator(".sr-changed")).to_have_count(2)
    expect(rows.nth(1)).to_be_in_viewport()
    assert user.page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth")
    user.click(_("Record decisions"))
    user.type_in(_("Your name"), "김민수")
    user.click(_("Save to the log"))
    expect(user.page.locator(".sr-no-go .sr-decided")).to_contain_text([f"{_('Cancel the job')} · 김민수"] * 2)
    expect(user.page.locator(".sr-changed")).to_have_count(0)
    assert user.actions <= 10
    monkeypatch.setenv("SEAROOM_HOME", str(server_home))
    recorded = [(entry.decided, entry.inputs["at"]) for entry in log.find(log.Search(), 10).entries]
    assert recorded == [("cancel", times[hour].replace(" ", "T")) for hour in (10, 8)]
    user.expect_text(REMARK)
    if code == "ko":
        assert not re.search(r"\b(the|and|she|wind|of)\b", user.text, re.IGNORECASE)

    if (width, code) == (DESKTOP, "en"):  # the rest is the same at every width
        text, sheets = user.printed(user.download(_("Print"), tmp_path))
        assert sheets == 1 and text.count(REMARK) == 4 and "forecast.csv" in text and "김민수" in text
        reason = rows.nth(1).locator(".sr-why > span").inner_text()
        with user.rerun():
            rows.nth(1).click()
        user.expect_verdicts("no-go")
        user.expect_on_card(reason.replace("\u00a0", " "))
        user.choose(_("Weather alert in force"), label("advisory"))
        user.click(_("Add to the board"))
        user.type_in(_("Time (Korean)"), times[17])
        user.click(_("Add"))
        with user.rerun():
            user.page.go_back()  # once, whatever was changed on the row's page
        expect(user.page.locator(".sr-job.sr-go")).to_have_count(3)  # the alert stayed on that page
    user.expect_no_errors()
    shutil.rmtree(server_home)
