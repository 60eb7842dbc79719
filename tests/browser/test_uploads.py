"""An upload is read or refused, never lost, and its memory is given back."""

import datetime as dt
import re
import urllib.request

import pytest

from core.files.times import KST

pytestmark = pytest.mark.without_charts


def hours(wind, count):
    """Up to a little after now."""
    end = dt.datetime.now(KST) + dt.timedelta(hours=3)
    rows = (f"{end - dt.timedelta(hours=hour):%Y-%m-%d %H:00},{wind},0.3\n" for hour in range(count))
    return "time,wind (m/s),Hs (m)\n" + "".join(rows)


@pytest.mark.thorough
@pytest.mark.parametrize("click", ["link", "box"])
def test_a_click_while_a_gale_is_being_read_does_not_lose_it(visit, write, click):
    user = visit("berth?weather=file", fresh=True)
    user.upload("Add a weather file", write("calm.csv", hours(3, 10)))
    user.expect_verdicts("go")
    user.begin_upload("Add a weather file", write("gale.csv", hours(28, 100_000)))
    user.page.wait_for_timeout(100)
    if click == "link":  # by script, which the style sheet does not hold back as it does a finger
        user.page.locator(".st-key-go_approach a").dispatch_event("click")
    else:
        user.box("Tugs ordered").fill("3")
        user.box("Tugs ordered").press("Enter")
    user.expect_text("--weather gale.csv")
    user.expect_verdicts("no-go")


@pytest.mark.thorough
def test_refused_uploads_are_not_kept(visit, server, write):
    def held():
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        metrics = direct.open(f"{server}/_stcore/metrics").read().decode()
        return sum(map(int, re.findall(r"UploadedFileManager.*} (\d+)", metrics)))

    user, before = visit("weather"), held()
    for number in range(3):
        user.upload("Add a weather file", write(f"noise-{number}.csv", b"\0\1\2" * 1_000_000))
        user.expect_error(f"noise-{number}.csv")
    assert held() <= before
