"""However a file is damaged, each reader gives a result or our own input error."""

import datetime as dt
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.errors import InputError
from core.files.records import read_record
from core.files.source import Source
from core.places.berths import BERTHS, Berth
from core.places.channel_files import read_channel, with_field
from core.places.channels import CHANNELS
from core.places.routes import read_route
from core.ships import SHIPS, read_ship
from core.tides.official_replies import read_official
from core.tides.stations import find_station
from core.weather.observations import read_observations
from core.weather.reader import read_weather
from core.weather.warnings import read_warnings
from core.weather.watch import Watch
from core.wording import sentence
from tests import test_route_files as routes
from tests import test_weather_formats as weather
from tests import weather_files
from tests.makers import KMA, ship_text, source
from tests.official_stand_in import khoa_items, khoa_reply
from tests.test_ships import BOX
from tests.warning_lists import reply, row

JSON = '{"latitude":35,"longitude":129,"utc_offset_seconds":0,"hourly_units":{"wind_speed_10m":"kn"},"hourly":{"time":["2021-05-01T00:00"],"wind_speed_10m":[4.5]}}'
OUTLINE = '{"type":"Polygon","coordinates":[[[129,35],[129.01,35],[129.01,35.05],[129,35.05],[129,35]]]}'
BOX_SHIP = source(ship_text("ferry", 50, 10, 2, {"offsets": "box.csv"}))


def whole_weather(file, choices=None):
    series = read_weather([file], choices)
    return [series.at_station(key).at(series.times[0]) for key in series.stations]


def whole_warnings(file):
    found = Watch(read_warnings(file), ("S1311100", "부산"))
    return list(map(sentence, found.notes(dt.datetime(2026, 11, 17, 4, tzinfo=dt.UTC))))


CASES = {
    "warnings": (whole_warnings, reply("202611171200", row("S1311100", "202611171758", level="예비")).encode("cp949")),
    **{
        f"weather {name}": (whole_weather, text.encode())
        for name, text in {
            "kma": KMA,
            "own": weather.CLEAN,
            "ndbc": weather.NDBC,
            "hub": weather.HUB,
            "csv": weather.OPEN_METEO,
            "json": JSON,
            "sofar csv": weather_files.SOFAR_CSV,
            "sofar json": weather_files.SOFAR_JSON,
            "sea observations": weather_files.SEA_OBSERVATIONS,
            "title": "Station: Pier\nLat 35°06'N Lon 129°03'E\nAnemometer 12 m\nTime zone: UTC+9\n" + weather.CLEAN,
        }.items()
    },
    **{
        f"weather {name}": (whole_weather, weather_files.fault(name).data)
        for name in (
            "khoa-buoy.txt",
            "kma-village-forecast.json",
            "kma-hub-asos.txt",
            "weatherlink-units.csv",
            "erddap.csv",
            "zone-column.csv",
            "zone-offset-column.csv",
        )
    },
    "weather davis": (lambda file: whole_weather(file, {"dates": "dmy"}), weather_files.fault("davis-export.txt").data),
    "observed": (lambda file: read_observations([file]), weather_files.SEA_OBSERVATIONS.encode()),
    "official tide": (
        lambda file: read_official([file]).tide(find_station("DT_0005")),
        khoa_reply(khoa_items("DT_0005", dt.date(2031, 3, 1), 60)[:5]).encode(),
    ),
    "workbook": (whole_weather, weather.workbook([["time", "wind (kn)"], ["2021-05-01 00:00", 5]]).data),
    **{f"route {index}": (read_route, file.data) for index, file in enumerate(routes.FILES[:6])},
    "outline": (lambda file: read_channel(file, 15, 300), OUTLINE.encode()),
    "field": (
        lambda file: with_field(CHANNELS.get("masan/no2"), file),
        b"lat,lon,current_kn,current_to,depth\n35.18,128.59,1,90,12\n",
    ),
    "ship": (read_ship, SHIPS.shipped()["ferry-a"].read_bytes()),
    "offsets": (lambda file: read_ship(BOX_SHIP, file), BOX.encode()),
    "berth": (lambda file: read_record(file, Berth), BERTHS.shipped()["busan/gamman"].read_bytes()),
}
PIECES = [
    *'0159,;.-"\n\t #[]{}<>=:',
    "nan",
    "inf",
    "1e999",
    "9" * 25,
    "null",
    "true",
    "-99",
    "24:00",
    "\x00",
    "풍속",
    "\n\n",
    "time",
    "/",
]
edits = st.tuples(
    st.floats(0, 1),
    st.sampled_from([0, 1, 1, 2, 5, 40]),
    st.sampled_from(["", *PIECES]).map(str.encode) | st.binary(max_size=3),
)


@pytest.mark.thorough
@pytest.mark.parametrize("name", CASES)
@settings(max_examples=40)
@given(changes=st.lists(edits, min_size=1, max_size=4))
def test_a_damaged_file(name, changes):
    read, data = CASES[name]
    for share, removed, inserted in changes:
        at = round(share * 7919 % 1 * len(data))
        data = data[:at] + inserted + data[at + removed :]
    with suppress(InputError):
        assert read(Source("damaged", data))
