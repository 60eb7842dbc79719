"""A route is found, adjusted, saved and edited."""

import re
import shutil
import tomllib

import pytest
from playwright.sync_api import expect

from tests.browser.driver import TABLET


@pytest.mark.thorough
@pytest.mark.without_charts
def test_a_found_route_is_adjusted_and_keeps_its_call_through_an_edit(visit, server_home):
    def saved():
        return tomllib.loads(next((server_home / "routes").glob("*.toml")).read_text("utf-8"))

    def retype(text):
        lines.fill(text)
        lines.press("Control+Enter")

    shutil.rmtree(server_home, ignore_errors=True)
    user = visit("places?kind=routes", width=TABLET)
    lines = user.page.get_by_role("dialog").locator("textarea")
    user.click("Add a route")
    user.pick("From", "모슬포")
    user.pick("To", "33.10, 126.30")
    user.expect_text("Not for navigation")
    user.pick("Calls between", "Gapado 가파도")
    expect(user.box("Name")).to_have_value("Moseulpo – Gapado – 33.1000, 126.3000")
    user.page.get_by_role("dialog").get_by_text("Add a route").click()
    user.unfold("Adjust the waypoints, or type your own")
    expect(lines).to_have_value(re.compile(r"\| Gapado \| 10"))
    found = lines.input_value()

    retype(found + "\n33.3, 126.3")
    user.expect_text("It crosses land between waypoints")
    user.unfold("Save")
    user.expect_error("Mend the legs")
    retype(found.replace("| 10", "| 25") + "\n33.05, 126.3")
    user.expect_no_errors()
    user.click("Save")
    first = saved()
    assert first["note"].startswith("Not for navigation") and first["waypoints"][-1] == {"at": [33.05, 126.3]}

    user.click("Edit")
    retype(lines.input_value().replace("33.05,", "33.0,"))
    expect(lines).to_have_value(re.compile(r"33\.0, "))
    user.click("Save")
    assert saved() == first | {"waypoints": [*first["waypoints"][:-1], {"at": [33.0, 126.3]}]}
    assert [(each["name_ko"], each["stay_min"]) for each in saved()["waypoints"] if "stay_min" in each] == [
        ("가파도", 25)
    ]
    shutil.rmtree(server_home)
