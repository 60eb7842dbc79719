"""One table of cases. Between them they set every input of every request."""

import datetime as dt
import math
from dataclasses import dataclass, field

from tests.official_stand_in import KST, khoa_items, khoa_reply, sea_obs
from tests.warning_lists import reply, row

HOURS = [(3, 0.3, 20), (9, 0.9, 200), (13, 1.4, 300), (18, 2.6, 45), (26, 4.0, 90), ("", 0.5, 10)]
TIMES = [f"2031-03-01T0{hour}:00" for hour in range(len(HOURS))]
FILES = {
    "hours.csv": "time,wind (m/s),Hs (m),wind from\n"
    + "".join(f"{time},{wind},{waves},{way}\n" for time, (wind, waves, way) in zip(TIMES, HOURS, strict=True)),
    "two.csv": "station,lat,lon,time,wind,Hs (m),Tp (s),wind from\n"
    + "".join(
        f"{name},{place},2031-03-01 0{hour}:00,{wind + 4 * hour},{waves + hour / 4},9,300\n"
        for name, place, wind, waves in (("near", "35.06,129.12", 4, 0.3), ("far", "34.75,128.9", 14, 0.9))
        for hour in range(8)
    ),
    "route.csv": "lat,lon\n35.00,129.2\n35.05,129.2\n35.08,129.25\n",
    "enclosed.csv": "lat,lon\n34.7333,126.2417\n34.745,126.255\n",
    "line.csv": "lat,lon\n35.00,129.2\n35.02,129.2\n35.04,129.21\n",
    "field.csv": "lat,lon,current_kn,current_to_deg,depth_m\n35.01,129.2,0.6,90,19\n35.03,129.2,0.9,100,18.5\n",
}
FILES["warnings.txt"] = reply("202611171200", row("S1300000", "203103010300", issued="202611171200"))
FILES["streams.csv"] = "time (KST),rate (kn),set\n" + "".join(
    f"2031-03-01 0{hour}:00,{0.1 + hour / 10:.1f},225\n" for hour in range(4)
)
FILES["sea_obs.txt"] = sea_obs(
    dt.datetime(2031, 3, 1, 1, tzinfo=KST),
    *(("B", 22900 + index, "부이", *at, 2.2, 17.0, 21.0) for index, at in enumerate([(35.06, 129.1), (34.75, 128.9)])),
)
FILES["khoa.json"] = khoa_reply(khoa_items("DT_0005", dt.date(2031, 3, 1), 60))
FILES["gauge.csv"] = "station,time,level,predicted\n" + "".join(
    f"{name},{hour // 24 + 1:02d}/01/31 {hour % 24:02d}:00,{140 + 99 * math.cos(0.50587 * hour):.0f},{hour}\n"
    for name in "AB"
    for hour in range(31 * 24)
)


@dataclass(frozen=True)
class Case:
    """`inputs` are the command's. `address` has the page's keys that no input's declaration gives."""

    command: str
    inputs: dict
    address: dict = field(default_factory=dict)
    on_a_page: bool = True

    def __str__(self):
        return f"{self.command}-{'-'.join(list(self.inputs)[:3])}"


TYPED = {
    "wind": "11",
    "gust": "16",
    "wind_from": "WNW",
    "wave_height": "1.1",
    "max_wave_height": "5",
    "wave_period": "5.5",
    "wave_from": "130",
    "visibility": "4",
    "tide_height": "1.2",
}
GAUGE = {
    "files": "gauge.csv",
    "station": "A",
    "column": "level",
    "unit": "cm",
    "zone": "KST",
    "dates": "dmy",
    "zero": "0.2",
}
FORCE = {"beaufort": "5", "wind_from": "NE"}
FROM_FILE = {"weather": "two.csv", "read": "unit.wind=kn", "station": "far", "at": "2031-03-01T01:00", "surge": "0.2"}
OFFICIAL = {
    "weather": "two.csv",
    "read": "unit.wind=kn",
    "at": "2031-03-01T01:00",
    "alerts": "warnings.txt",
    "observed": "sea_obs.txt",
    "tides": "khoa.json",
}
STREAMS = {"streams": "streams.csv"}
LIVE = {"live": "1", "position": "34.3,129.3"}
BOX_SHIP = {"ship": "container-121m", "draught": "6.1", "tiers": "5"}
TRIMMED = {"draught_fore": "9.6", "draught_aft": "10.4", "gm": "1.5", "displacement": "50000"}
MASTER = {
    "ship": "container-241m",
    **TRIMMED,
    "loa": "255",
    "service_speed": "21",
    "power": "30000",
    "rudder_area": "45",
}
FERRY = {"ship": "ferry-b", "draught_fore": "1.3", "draught_aft": "1.6", "gm": "1.9", "displacement": "330"}
FERRY |= {"service_speed": "9", "bilge_keel_width": "0", "bow_draught": "0.7"}
#: The page's own defaults, spelt out.
BERTH = {"approach": "1", "tugs": "2", "basin_waves": "0"}
CHANNEL = {"channel": "masan/no2", "runs": "30"}

CALL = {"runs": "4", "days": "0.1", "at": TIMES[1], "basin_waves": "0"}

CASES = [
    Case(
        "call",
        {
            **MASTER,
            "windage": "5200",
            "berth": "busan/gamman",
            "tugs": "3",
            "tug_hp": "4,500 3000",
            "thruster": "1",
            "speed": "6.5",
            "channel_speed": "9",
            "channel_depth": "14.5",
            "alert": "advisory",
            "current": "0.5",
            "current_to": "200",
            "depth": "14",
            "density": "1012",
            "fender": "400",
            "entrance_tide": "slack",
            "inner_tide": "slack",
            **CALL,
            "basin_waves": "0.4",
            **TYPED,
        },
        {"entrance": "busan/north", "channel": "busan/north-in"},
    ),
    Case(
        "call",
        {
            "leaving": "1",
            **BOX_SHIP,
            "berth": "busan/gamman",
            "tugs": "2",
            "tug_pull": "55,40",
            "stand_off": "210",
            "swing_room": "550",
            "basin_depth": "13.5",
            "entrance_depth": "14.9",
            "entrance_current": "0.7",
            "entrance_current_to": "125",
            "inner_depth": "16",
            "inner_speed": "8",
            "inner_width": "500",
            "inner_current": "0.6",
            "inner_current_to": "100",
            "inner_traffic": "two-way",
            **CALL,
            **FORCE,
        },
        {"entrance": "busan/north", "channel": "busan/north-out"},
    ),
    Case(
        "call",
        {"ship": "container-121m", "fleet": "example", "tugs": "3", "air_draught": "30", **CALL, **FROM_FILE}
        | dict.fromkeys(("streams", "entrance_streams", "inner_streams"), "streams.csv"),
    ),
    Case(
        "call",
        {**LIVE, "ship": "container-121m", "tugs": "3", **{key: text for key, text in CALL.items() if key != "at"}},
    ),
    Case(
        "berth",
        {
            "ship": "container-241m",
            "draught": "10.5",
            "windage": "5200",
            "berth": "busan/gamman",
            "tugs": "3",
            "tug_hp": "4,500 3000",
            "speed": "6.5",
            "approach": "0",
            "basin_waves": "0.4",
            "alert": "advisory",
            "current": "0.5",
            "current_to": "200",
            "depth": "14",
            "density": "1012",
            "fender": "400",
            **TYPED,
        },
    ),
    Case(
        "berth",
        {
            "entrance_tide": "slack",
            "entrance_depth": "14.9",
            "method": "published",
            **BERTH,
            "tug_pull": "55,40",
            "thruster": "1",
            **FORCE,
        },
    ),
    Case(
        "berth",
        {
            "entrance_current": "1.3",
            "entrance_current_to": "125",
            "entrance_wind_model": "isherwood",
            **BOX_SHIP,
            **BERTH,
            "fleet": "example",
            "wind": "19",
            "wind_from": "NE",
        },
    ),
    Case("berth", {**FROM_FILE, **BERTH, **MASTER, **STREAMS, "entrance_streams": "streams.csv"}),
    Case("berth", {**LIVE, **BERTH}),
    Case("berth", {"air_draught": "41", "berth": "ulsan/main", "ship": "container-121m", **BERTH, **FORCE}),
    Case("berth", {"leaving": "1", "stand_off": "210", "swing_room": "550", "basin_depth": "15.5", **BERTH, **FORCE}),
    Case(
        "approach",
        {
            "entrance": "busan/gamcheon",
            "ship": "car-carrier-190m",
            "draught": "8",
            "windage": "4300",
            "speed": "7.5",
            "depth": "19",
            "density": "1005",
            "current": "0.9",
            "current_to": "100",
            "wind_model": "isherwood",
            "cy": "1.1",
            **TYPED,
        },
    ),
    Case("approach", {"tide": "ebb", "alert": "none", **BOX_SHIP, **FORCE}),
    Case("approach", {**FROM_FILE, **MASTER, **STREAMS}),
    Case("approach", {**LIVE, "air_draught": "41", "ship": "container-241m"}),
    Case(
        "transit",
        {
            "direction": "out",
            **CHANNEL,
            "ship": "car-carrier-190m",
            "draught": "8",
            "windage": "4300",
            "traffic": "one-way",
            "speed": "8",
            "width": "420",
            "depth": "15",
            "density": "1018",
            "current": "0.4",
            "current_to": "100",
            "model": "mccallum",
            "pilot": "perfect",
            "seed": "7",
            **TYPED,
        },
    ),
    Case("transit", {"alert": "advisory", "wave_period": "9", "tide": "slack", **CHANNEL, **BOX_SHIP, **FORCE}),
    Case("transit", {"preset": "paper", **CHANNEL, "tide_height": "1.5"}),
    Case(
        "transit",
        {
            "field": "field.csv",
            "channel": "line.csv",
            "runs": "30",
            "own_depth": "17",
            "own_width": "600",
            "datum": "korean1985",
            **FORCE,
        },
    ),
    Case("transit", {**FROM_FILE, "channel": "line.csv", "runs": "30", "own_depth": "20", "own_width": "700"}),
    Case("transit", {**CHANNEL, **STREAMS, **FORCE, "at": TIMES[1]}),
    Case("transit", {"air_draught": "67", "ship": "container-241m", "channel": "incheon/no1", "runs": "30", **FORCE}),
    Case("transit", {**LIVE, **CHANNEL, **MASTER}),
    Case(
        "depart",
        {
            "alert": "advisory",
            "ship": "ferry-b",
            "draught": "1.9",
            "windage": "210",
            "speed": "9",
            "course": "70",
            "waters": "near",
            "spectrum": "jonswap",
            "spreading": "1",
            **TYPED,
        },
    ),
    Case("depart", {"route": "route.csv", "datum": "korean1985", **FROM_FILE}),
    Case("depart", {"route": "enclosed.csv", "shelter": "1", "wind": "6", "wave_height": "1.9"}),
    Case("depart", {**BOX_SHIP, **FORCE}),
    Case("depart", {**FERRY, **TYPED}),
    Case("depart", {"ship": "ferry-b", "roll_period": "6.5", **TYPED}),
    Case("depart", LIVE),
    Case("areas", {"season": "summer", "alert": "advisory", "visibility": "0.9"}, {"basis": "summer"}),
    Case("areas", {"ship": "ferry-b", "draught": "1.9", "windage": "400", **TYPED}, {"fleet": "one"}),
    Case("areas", {**BOX_SHIP, **FORCE}, {"fleet": "one"}),
    Case(
        "areas",
        {"area": "9/outside=1.5", "area_wind": "9/outside=12"},
        {"basis": "each", "9/outside.waves": "1.5", "9/outside.wind": "12"},
    ),
    Case(
        "areas",
        {"area_alert": "jeju-north/inside=advisory", "area_visibility": "9/inside=0.8", **FORCE},
        {"jeju-north/inside.alert": "advisory", "9/inside.visibility": "0.8"},
    ),
    Case("areas", {**FERRY, **TYPED}, {"fleet": "one"}),
    Case("areas", {"ship": "ferry-b", "bow_draught": "0.1", **TYPED}, {"fleet": "one"}),
    Case("areas", {"ship": "ferry-b", "roll_period": "25", **TYPED}, {"fleet": "one"}),
    Case("areas", FROM_FILE),
    Case("areas", LIVE),
    Case("trial", {"model": "mccallum", "ship": "bulk-225m", "draught": "12", "speed": "9", "depth": "30"}),
    Case("trial", BOX_SHIP),
    Case("trial", MASTER),
    Case("trial", {"windage": "3000", "ship": "bulk-225m"}),
    Case("tide", {"station": "DT_0005", "at": "2031-03-01 05:30", "days": "3", "z0": "0.8"}),
    Case("tide", {"position": "37.8,-122.46", "at": "2031-03-01T05:30Z"}),
    Case("weather", {"files": "two.csv", "read": "unit.wind=kn", "station": "far"}),
]
#: What no page asks for: a command's own options, files written, and a typed wind over a file.
CASES += [
    Case(command, inputs, on_a_page=False)
    for command, inputs in (
        (
            "motions",
            {**BOX_SHIP, "windage": "1500", "speed": "4", "heading": "120", "omega": "0.6,1", "amplitude": "2"},
        ),
        ("route", {"from_": "Wando", "to": "청산", "via": "34.25,126.8", "off_coast": "500", "stay": "5"}),
        (
            "route",
            {"from_": "Gapado", "to": "Marado", "name": "Mine", "waters": "near", "toml": "out.toml", "save": "0"},
        ),
        ("motions", {**FERRY, "heading": "120", "omega": "0.6,1"}),
        ("motions", {"ship": "ferry-b", "roll_period": "6.5", "heading": "90", "omega": "0.6,1"}),
        ("fit-tide", {**GAUGE, "name": "Mine", "position": "34.747,127.765", "save": "0", "despite_doubts": "1"}),
        ("transit", {"threads": "1", "csv": "out.csv", "geojson": "out.geojson", **CHANNEL, **FORCE}),
        ("berth", {**OFFICIAL, **BERTH}),
        ("approach", {**OFFICIAL, "entrance": "busan/north"}),
        ("transit", {**OFFICIAL, **CHANNEL}),
        ("call", {**OFFICIAL, "runs": "20", "days": "0.1"}),
        ("depart", {**OFFICIAL, "station": "far"}),
        ("areas", {**OFFICIAL}),
        ("tide", {"tides": "khoa.json", "station": "DT_0005", "at": "2031-03-01 05:30"}),
        ("areas", {"csv": "out.csv", "current": "1", "current_to": "90", **FORCE}),
        (
            "depart",
            {"current": "1", "current_to": "90", "wind_from": "N", "wave_from": "180", "course": "0", **FROM_FILE},
        ),
    )
]
OUTLOOK = {"duration": "2.5", "accept": "caution", "days": "0.5"}

#: Inputs that a command accepts, like every other, but that do not bear on its answer.
UNUSED = {
    "berth": {"gm", "wave_period", "wave_from"},
    "approach": {"gm", "air_draught"},
    "transit": {"gm", "threads", "csv", "geojson"},
    "depart": {"current", "current_to", "tide_height", "surge", "tides"},
    "areas": {"import_zones", "remove_zones"}  # tests/test_zone_file.py has these
    | {"current", "current_to", "tide_height", "surge", "tides", "wind_from", "wave_from", "csv"},
    "motions": {"bow_draught", "tiers", "windage"},
    "route": {"toml", "save"},  # tests/test_tracks.py has these
    "fit-tide": {"save", "despite_doubts"},  # each saving gives a new id, so tests/test_tide_fit.py has these
}
