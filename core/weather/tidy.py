"""From a table with recognised headings to a weather series."""

import datetime as dt
import re
from dataclasses import dataclass, field
from functools import partial

import numpy as np
import pandas as pd

from ..files.shipped import shipped_table
from ..files.tables import Table
from ..files.times import KST, AmbiguousDates, parse_times
from ..geo import Position
from ..i18n import _
from ..units import POINT_DEGREES, Bools, Floats
from ..verdict import Note
from . import beaufort, screening
from .columns import BEAUFORT, Ambiguity, Choices, Column, recognise
from .conditions import QUANTITIES
from .series import DROPPED_COLUMNS, MEAN_PER_PERIOD, Reading, Station, WeatherSeries

_DIRECTIONLESS = ("CALM", "VRB", "VAR", "정온", "무풍")


@dataclass(frozen=True)
class Sheet:
    """A table, and what its format says that the table itself does not."""

    table: Table
    format: str
    zone: dt.tzinfo | None = None
    missing: dict[str, float] = field(default_factory=dict)  # the code for "missing", by quantity
    station: str = ""  # where the table has no column for it
    position: Position | None = None


def tidy(sheet: Sheet, choices: Choices) -> WeatherSeries:
    table = sheet.table
    columns = recognise(table, choices)
    if not columns.keys() & QUANTITIES.keys() and sheet.format != "open_meteo":
        cause = str(table.source.error(_("no column names the wind or the waves.")))
        raise Ambiguity(cause, "column.wind", [heading for heading in table.header if heading])
    zone = _zone(sheet, columns, choices)
    reader = _Reader(sheet, columns, _times(table, columns, zone, choices))
    values = reader.screened_values()
    kind = columns["wave_period"][0].period_kind if "wave_period" in columns else "mean"
    if kind not in MEAN_PER_PERIOD:
        raise Ambiguity(_("“{kind}” is no kind of wave period.").format(kind=kind), "period", list(MEAN_PER_PERIOD))
    records = pd.DataFrame({"time": reader.times, "station": reader.stations, **values})
    records["period_kind"] = pd.Series(kind, index=records.index).where(records["wave_period"].notna())
    records = records[reader.times.notna()]
    first = {role: found[0] for role, found in columns.items()}
    reading = Reading(table.source.name, sheet.format, str(zone), len(records), table.header, first)
    notes = (
        [Note("no_weather_values", file=table.source.name)] if records[list(QUANTITIES)].isna().all(axis=None) else []
    )
    return WeatherSeries(records, reader.dropped(), _stations(sheet, first, records), [reading], notes)


class _Reader:
    def __init__(self, sheet: Sheet, columns: dict[str, list[Column]], times: pd.DatetimeIndex) -> None:
        self.sheet, self.table, self.columns, self.times = sheet, sheet.table, columns, times
        self.stations = pd.Series(sheet.station, sheet.table.cells.index, dtype=str)
        if "station" in columns:  # a sheet may name each station on its first row only
            self.stations = (
                self.table.cells[columns["station"][0].index]
                .str.removesuffix(".0")
                .replace("", None)
                .ffill()
                .fillna("")
                .astype(str)
            )
        self._dropped: list[pd.DataFrame] = []

    def screened_values(self) -> dict[str, Floats]:
        clock = next(self.columns[role][0] for role in ("date", "time", "year") if role in self.columns)
        self._report("time", clock, "not_a_time", np.asarray(self.times.isna()))
        values = {name: self._quantity(name) for name in QUANTITIES}
        screens: list[screening.Screen] = [screening.false_values]
        if self.sheet.format.startswith("kma"):
            screens.append(screening.opposed_waves)
        if self.sheet.format == "open_meteo":
            screens.append(screening.empty_reply)
        if self.columns.keys() >= {"lat", "lon"}:
            lat, lon = (self.table.numbers(self.columns[role][0].index)[0] for role in ("lat", "lon"))
            screens.append(partial(screening.adrift, (lat == 0) & (lon == 0)))
        for screen in screens:
            for name, reason, rows in screen(values):
                if rows.any():
                    self._report(name, self.columns[name][0], reason, rows)
                    values[name][rows] = np.nan
        return values

    def dropped(self) -> pd.DataFrame:
        if not self._dropped:
            return pd.DataFrame({"time": self.times[:0]}).reindex(columns=DROPPED_COLUMNS)
        return pd.concat(self._dropped).sort_values("line", kind="stable")[DROPPED_COLUMNS]

    def _quantity(self, name: str) -> Floats:
        result = np.full(len(self.table), np.nan)
        for column in self.columns.get(name, []):
            values, unreadable = self.table.numbers(column.index, column.unit)
            if QUANTITIES[name].unit == "deg" and unreadable.any():
                words = self.table.cells[column.index].str.upper().str.removesuffix("풍").str.removesuffix("°")
                values = np.where(unreadable, words.map(POINT_DEGREES).to_numpy(dtype=float, na_value=np.nan), values)
                unreadable &= np.isnan(values) & ~words.isin(_DIRECTIONLESS).to_numpy()
            self._report(name, column, "not_a_number", unreadable)
            values[values == self.sheet.missing.get(name)] = np.nan
            coded = screening.is_missing_code(values, name) | ((values == 0) & (name == "wave_period"))
            if not self.sheet.missing:  # where the format has no code of its own, say that we took it for one
                self._report(name, column, "missing_code", coded)
            values[coded] = np.nan
            if column.unit == BEAUFORT:
                values = np.interp(values, beaufort.FORCES, [beaufort.wind(force) for force in beaufort.FORCES], -1, -1)
            result = np.where(np.isnan(result), np.clip(values, -1e9, 1e9) * column.scale, result)
        return result

    def _report(self, quantity: str, column: Column, reason: str, rows: Bools) -> None:
        if quantity != "time":
            rows = rows & self.times.notna()
        if rows.any():
            texts = self.table.cells[column.index][rows].str[:40].to_numpy()
            entry = {"file": self.table.source.name, "line": self.table.lines[rows], "time": self.times[rows]}
            self._dropped.append(
                pd.DataFrame(
                    {
                        **entry,
                        "station": self.stations[rows].to_numpy(),
                        "quantity": quantity,
                        "text": texts,
                        "reason": reason,
                    }
                )
            )


def _zone(sheet: Sheet, columns: dict[str, list[Column]], choices: Choices) -> dt.tzinfo:
    stated = next(
        (columns[role][0].unit for role in ("time", "hour", "date") if role in columns and columns[role][0].unit), ""
    )
    offered = ["+09:00", "+00:00"]
    if match := re.fullmatch(r"([-+])([01]?\d)(?::?([0-5]\d))?", choices.get("zone", stated)):
        return dt.timezone(int(match[1] + "1") * dt.timedelta(hours=int(match[2]), minutes=int(match[3] or 0)))
    if "zone" in choices:
        raise Ambiguity(_("“{zone}” is no offset from UTC.").format(zone=choices["zone"]), "zone", offered)
    if sheet.zone is None and any(re.search(r"\b(UTC|GMT)\b", cell) for row in sheet.table.preamble for cell in row):
        cause = _("the title mentions UTC, but the time column names no zone.")
        raise Ambiguity(str(sheet.table.source.error(cause)), "zone", offered)
    return sheet.zone or KST


def _times(table: Table, columns: dict[str, list[Column]], zone: dt.tzinfo, choices: Choices) -> pd.DatetimeIndex:
    def text(role: str) -> pd.Series:
        return table.cells[columns[role][0].index]

    def two_digits(role: str) -> pd.Series:
        return (
            text(role).str.removesuffix(".0").str.removesuffix("시").str.zfill(2)
            if role in columns
            else pd.Series("00", table.cells.index)
        )

    clock = text("time") if "time" in columns else two_digits("hour") + ":" + two_digits("minute")
    if "hour" in columns and "time" not in columns:
        clock = text("hour").where(text("hour").str.contains(":"), clock)
    if "date" in columns:
        day = text("date").replace("", None).ffill().fillna("")  # merged cells name each day once
    elif columns.keys() >= {"year", "month", "day"}:
        day = text("year") + "-" + two_digits("month") + "-" + two_digits("day")
    elif "time" in columns:
        day = None
    else:
        cause = str(table.source.error(_("no column gives the date.")))
        raise Ambiguity(cause, "column.date", [heading for heading in table.header if heading])
    if day is None or ("time" in columns and clock.str.contains(r"\d{4}.*\d:\d").all()):
        texts = clock
    elif columns.keys() & {"time", "hour"}:
        clock = clock.str.replace(r"^(\d\d\d)$", r"0\1", regex=True)
        texts = (day.str.removesuffix(" 00:00:00") + " " + clock).where(~clock.isin(["", ":00"]), "")
    else:
        texts = day
    try:
        times = parse_times(
            texts, zone, "mdy" if choices.get("dates") == "mdy" else "dmy" if "dates" in choices else None
        )
    except AmbiguousDates as error:
        raise Ambiguity(str(table.source.error(str(error))), "dates", ["dmy", "mdy"]) from error
    if times.isna().mean() > 0.5:
        row = int(times.isna().argmax())
        raise table.source.error(
            _("“{text}” is not a date and time.").format(text=texts.iloc[row][:40]), int(table.lines[row])
        )
    return times


def _stations(sheet: Sheet, columns: dict[str, Column], records: pd.DataFrame) -> dict[str, Station]:
    table = sheet.table
    listed = {row["id"]: row for row in shipped_table("kma_stations")}
    lats, lons = (
        table.numbers(columns[role].index)[0] if role in columns else np.full(len(table), np.nan)
        for role in ("lat", "lon")
    )
    stations: dict[str, Station] = {}
    for row, key in records["station"].drop_duplicates().items():
        name, position = key, sheet.position
        if key in listed:
            name, position = listed[key]["name"], Position(float(listed[key]["lat"]), float(listed[key]["lon"]))
        elif "station_name" in columns:
            name = table.cells[columns["station_name"].index][row] or key
        elif sheet.position:
            name = f"{sheet.position.lat:.2f}, {sheet.position.lon:.2f}"
        if abs(lats[row]) <= 90 and abs(lons[row]) <= 180 and (lats[row] or lons[row]):  # 0, 0 is a lost drifter
            position = Position(float(lats[row]), float(lons[row]))
        stations[key] = Station(name, position, listed[key]["name_ko"] if key in listed else "")
    return stations
