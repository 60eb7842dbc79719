"""A berth abroad is added. Its map tiles come from a stand-in on loopback, and only when they are asked for."""

import re
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

from tests.browser.driver import TABLET


class _Tiles(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        self.send_response(204)
        self.send_header("Access-Control-Allow-Origin", "*")
        self.end_headers()

    def log_message(self, *_arguments):
        pass


@pytest.mark.thorough
@pytest.mark.without_charts
def test_a_berth_abroad_is_added_and_tiles_come_only_by_the_switch(visit, serve_own, home):
    with ThreadingHTTPServer(("127.0.0.1", 0), _Tiles) as tiles:
        tiles.asked = []
        threading.Thread(target=tiles.serve_forever, daemon=True).start()
        url = f"http://127.0.0.1:{tiles.server_port}/{{z}}/{{x}}/{{y}}.png"
        with serve_own(SEAROOM_TILE_URL=url, SEAROOM_TILE_CREDIT="Stand-in maps") as address:
            user = visit(None, address, width=TABLET).open_cold("places?wind=30&wind_from=NE&wave_height=6&basis=same")
            user.click("Add a berth")
            typed = {"Name": "Far", "One end": "-33.032 -71.624", "Its other": "-33.037 -71.624", "Charted depth": 12}
            for label, text in typed.items():
                user.type_in(label, text)
            user.page.keyboard.press("Enter")
            user.pick("The coast does not tell", "A, towards 090°")
            user.unfold("I have checked these legs on a chart")
            user.click("Save")
            assert (home / "berths" / "my-far.toml").exists()
            user.leave()

            user = visit("places?berth=my-far&tiles=1", address, maps=True)
            expect(user.page.locator("canvas").first).to_be_visible()
            user.expect_text("For a coast, turn on")
            assert not tiles.asked
            with user.page.expect_response(re.compile(rf":{tiles.server_port}/\d+/\d+/\d+\.png")):
                user.unfold("Map tiles")
            user.expect_text("Map tiles: Stand-in maps.")
            user.leave()
        tiles.shutdown()
