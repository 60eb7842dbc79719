"""Rebuild the made-up weather example: four days with a passing gale, in the layout of a KMA buoy file."""

import datetime as dt

import numpy as np

from core.paths import DATA

GAP = range(80, 83)  # hours with no record, as real buoys have


def main() -> None:
    hour = np.arange(96)
    gale = np.exp(-(((hour - 38) / 11) ** 2))
    wind = 5 + 12 * gale + 0.8 * np.sin(hour / 2.3)
    height = 0.5 + 2.7 * np.exp(-(((hour - 41) / 12) ** 2)) + 0.05 * np.sin(hour / 3.1)
    direction = (200 + 130 / (1 + np.exp(-(hour - 36) / 5))).round()
    lines = [
        "Made-up example for Searoom. Not an observation and not a forecast.",
        "지점,일시,풍속(m/s),풍향(deg),GUST풍속(m/s),유의파고(m),파주기(sec),파향(deg)",
    ]
    for step in np.delete(hour, GAP):
        time = dt.datetime(2030, 1, 10) + dt.timedelta(hours=int(step))
        lines.append(
            f"example,{time:%Y-%m-%d %H:%M},{wind[step]:.1f},{direction[step]:.0f},{1.3 * wind[step]:.1f},"
            f"{height[step]:.1f},{5.2 * np.sqrt(height[step]):.1f},{direction[max(step - 3, 0)]:.0f}"
        )
    (DATA / "examples" / "made-up-buoy.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
