"""A table becomes the user's own station, through the questions that it leaves open."""

import pytest
from playwright.sync_api import expect

from tests.tide_files import events, table

UPLOADER = "High and low waters, or a gauge"


@pytest.mark.thorough
@pytest.mark.without_charts
def test_a_bare_table_is_asked_about_saved_and_deleted(visit, write, server_home):
    user = visit("tides")
    user.unfold("Fit a station to an official table or a gauge's record")
    user.upload(UPLOADER, write("bare.csv", table(events("DT_0018"), "time,kind,height")))
    user.choose("Unit of the heights", "cm")
    user.choose("Time zone", "UTC")
    user.fill("Name", "My quay")
    user.fill("Position", "35.975, 126.563")
    user.expect_text("Korean time and UTC were mixed up")
    expect(user.page.get_by_role("button", name="Save the station")).to_be_disabled()
    user.choose("Time zone", "Korean time")
    user.expect_text("Error on held-out data")
    user.click("Save the station")
    user.expect_text("--station my-my-quay")
    user.unfold("Your own stations")
    user.unfold("Delete")
    user.click("Yes, delete it")
    user.expect_no_errors()
    assert not list(server_home.glob("tides/*.toml"))
