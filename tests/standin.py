"""A stand-in for Open-Meteo on loopback, which answers as its OpenAPI description says."""

import datetime as dt
import json
import threading
import time
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlparse

VARIABLES = {
    "/v1/forecast": {"wind_speed_10m": "km/h", "wind_gusts_10m": "km/h", "wind_direction_10m": "°", "visibility": "m"},
    "/v1/marine": {"wave_height": "m", "wave_period": "s", "wave_direction": "°"},
}
PARAMETERS = {"latitude", "longitude", "hourly", "cell_selection", "forecast_days", "timezone", "apikey"}


class StandIn(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.values = {"wind_speed_10m": 18.0, "wind_gusts_10m": 23.4, "wind_direction_10m": 90, "visibility": 20000.0}
        self.values |= {"wave_height": 0.4, "wave_period": 4.0, "wave_direction": 100}
        self.faults, self.requests = [], []  # each fault spoils one reply: a status, "slow" or a body
        base = f"http://127.0.0.1:{self.server_port}/v1"
        self.settings = {
            "SEAROOM_FORECAST_URL": f"{base}/forecast",
            "SEAROOM_MARINE_URL": f"{base}/marine",
            "NO_PROXY": "127.0.0.1",
        }

    def handle_error(self, request, client_address):
        """A client that gave up waiting is no error."""


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        url = urlparse(self.path)
        query = dict(parse_qsl(url.query))
        self.server.requests.append(query)
        fault = self.server.faults.pop(0) if self.server.faults else None
        if fault == "slow":
            time.sleep(0.5)
        if not (query.keys() <= PARAMETERS and set(query["hourly"].split(",")) <= VARIABLES[url.path].keys()):
            fault = 400
        if isinstance(fault, int):
            return self._send(fault, json.dumps({"error": True, "reason": "Out of order"}).encode())
        places = zip(query["latitude"].split(","), query["longitude"].split(","), strict=True)
        replies = [self._reply(float(lat), float(lon), VARIABLES[url.path]) for lat, lon in places]
        return self._send(
            200, fault if isinstance(fault, bytes) else json.dumps(replies if len(replies) > 1 else replies[0]).encode()
        )

    def _reply(self, lat, lon, units):
        today = dt.datetime.now(dt.UTC).replace(hour=0, minute=0)
        times = [f"{today + dt.timedelta(hours=hour):%Y-%m-%dT%H:%M}" for hour in range(48)]
        hourly = {"time": times, **{name: [self.server.values[name]] * 48 for name in units}}
        return {"latitude": lat, "longitude": lon, "utc_offset_seconds": 0, "hourly_units": units, "hourly": hourly}

    def _send(self, status, body):
        self.send_response(status)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *arguments):
        """Quiet."""


@contextmanager
def open_meteo():
    with StandIn() as server:
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        yield server
        server.shutdown()
