"""The ship file, in the units its keys name. `docs/formats.md` describes each key."""

from pydantic import field_validator

from ..files.records import Number, Record, Section
from ..files.shipped import shipped_table
from ..i18n import _


def ship_types() -> dict[str, dict[str, float]]:
    """Typical proportions by type, all assumed."""
    return {
        row["type"]: {key: float(value) for key, value in row.items() if key != "type"}
        for row in shipped_table("ship_types")
    }


class Hull(Section):
    lpp_m: float = Number(1, 500, ...)
    beam_m: float = Number(0.1, 90, ...)
    draught_m: float = Number(0.05, 35, ...)
    loa_m: float | None = Number(1, 550)
    depth_m: float | None = Number(0.05, 60)
    block_coefficient: float | None = Number(0.3, 1)
    displacement_t: float | None = Number(0.001, 1e6)
    freeboard_m: float | None = Number(0.01, 50)
    bow_height_m: float | None = Number(0.01, 60)
    bulwark_m: float | None = Number(0, 5)
    bridge_height_m: float | None = Number(0, 100)
    bridge_from_aft_m: float | None = Number(0, 500)
    bilge_keel_width_m: float | None = Number(0, 3)
    bilge_keel_length_m: float | None = Number(0, 300)
    offsets: str | None = None


class Loading(Section):
    kg_m: float | None = Number(0, 60)
    gm_m: float | None = Number(-60, 60)
    roll_period_s: float | None = Number(1, 90)
    roll_radius_m: float | None = Number(0.01, 50)
    pitch_radius_m: float | None = Number(0.1, 250)
    roll_damping_ratio: float | None = Number(0, 1)


class Windage(Section):
    lateral_m2: float | None = Number(0.1, 40_000)
    frontal_m2: float | None = Number(0.01, 6_000)
    centroid_ahead_m: float | None = Number(-150, 150)
    centroid_height_m: float | None = Number(0.01, 50)


class Engine(Section):
    speed_kn: float | None = Number(0.5, 50)
    power_kw: float | None = Number(0.001, 200_000)
    rpm: float | None = Number(10, 5000)
    propeller_diameter_m: float | None = Number(0.02, 13)
    bow_thruster_kw: float | None = Number(0, 25_000)
    bow_wave_m: float | None = Number(0, 15)


class Rudder(Section):
    area_m2: float | None = Number(0.001, 300)
    aspect_ratio: float | None = Number(0.3, 5)
    rate_deg_s: float | None = Number(0.5, 30)


class StopConditions(Section):
    wind_ms: float | None = Number(1, 60)
    wave_height_m: float | None = Number(0.1, 20)
    visibility_km: float | None = Number(0, 20)


class ShipFile(Record):
    type: str
    gross_tonnage: float | None = Number(0.01, 500_000)
    source: str | None = None
    assumed: tuple[str, ...] = ()  # keys or sections whose values no source gives
    hull: Hull
    loading: Loading = Loading()
    windage: Windage = Windage()
    engine: Engine = Engine()
    rudder: Rudder = Rudder()
    stop_conditions: StopConditions = StopConditions()

    @field_validator("type")
    @classmethod
    def _known_type(cls, given: str) -> str:
        kind = "-".join(given.lower().replace("_", " ").split())
        if kind not in ship_types():
            cause = _("type must be one of {known}, not “{given}”.")
            raise ValueError(cause.format(known=", ".join(ship_types()), given=given))
        return kind
