"""A map of a batch's stations, coloured by load."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

from star.arrays import Floats
from star.errors import InputError
from star.report.display import Display
from star.report.figures.style import DARK, new_figure

LOADS = {"cooling_load_kwh_m2": ("Cooling", "Blues"), "heating_load_kwh_m2": ("Heating", "Oranges")}
PLACE = ["station", "latitude", "longitude"]
_MOST_LABELS = 40
_FENCE = 1.5  # interquartile ranges, beyond which a station is shown only on the small map


def figure(table: pd.DataFrame, display: Display) -> Figure:
    if missing := [column for column in (*PLACE, *LOADS) if column not in table]:
        raise InputError(f"a map needs a batch table, and this one has no column {missing[0]}.")
    stations = table.groupby(PLACE)[list(LOADS)].mean().reset_index()
    if stations.empty:
        raise InputError("a map needs stations with a latitude and a longitude.")
    x, y = _unwrapped(stations["longitude"].to_numpy()), stations["latitude"].to_numpy()
    near = _within_fences(x) & _within_fences(y)
    drawing = new_figure("Roof loads by station: the mean over the roofs", 10, 8)
    grid = drawing.subplots(
        2, 1 if near.all() else 2, width_ratios=None if near.all() else (3, 1), squeeze=False
    )
    for panels, (column, (name, colours)) in zip(grid, LOADS.items(), strict=True):
        load = display.value("load", stations[column].to_numpy())
        for axes, chosen, size in zip(panels, (near, slice(None)), (70, 14), strict=False):
            dots = axes.scatter(
                x[chosen], y[chosen], size, load[chosen], cmap=colours, edgecolors=DARK, linewidths=0.3,
                vmin=min(0, load.min()), vmax=load.max(),
            )  # fmt: skip
            axes.set_aspect(
                1 / max(0.2, np.cos(np.radians(np.median(y)))), "datalim" if axes is panels[0] else "box"
            )
            axes.locator_params(nbins=8 if axes is panels[0] else 3)
            axes.xaxis.set_major_formatter(
                FuncFormatter(lambda east, _: _degrees((east + 180) % 360 - 180, "EW"))
            )
            axes.yaxis.set_major_formatter(FuncFormatter(lambda north, _: _degrees(north, "NS")))
            axes.margins(0.08)
            axes.set_title(f"{name} load" if axes is panels[0] else "All stations")
        if len(stations) <= _MOST_LABELS:
            _label(panels[0], list(stations["station"][near]), x[near], y[near])
        drawing.colorbar(dots, ax=panels[-1], label=display.unit("load").label)
    return drawing


def _label(axes: Axes, names: list[str], x: Floats, y: Floats) -> None:
    """A label that would cover an earlier one is left out."""
    span, placed = max(np.ptp(x), 2 * np.ptp(y)), np.zeros(len(names), bool)
    for index, name in enumerate(names):
        if not (placed & (abs(x - x[index]) < 0.16 * span) & (abs(y - y[index]) < 0.016 * span)).any():
            placed[index] = True
            short = " ".join(name.split(",")[0].split()[:2]).removesuffix(" Intl")
            axes.annotate(short, (x[index], y[index]), (6, -2), textcoords="offset points", fontsize=7)


def _degrees(angle: float, sides: str) -> str:
    return "" if sides == "NS" and abs(angle) > 90 else f"{abs(angle):g}°{sides[int(angle < 0)]}"


def _unwrapped(longitudes: Floats) -> Floats:
    """Centred on the stations, so that Guam lies west of Hawaii."""
    centre = np.degrees(np.angle(np.exp(1j * np.radians(longitudes)).mean()))
    unwrapped: Floats = (longitudes - centre + 180) % 360 - 180 + centre
    return unwrapped


def _within_fences(values: Floats) -> np.ndarray:
    low, high = np.percentile(values, [25, 75])
    reach = _FENCE * (high - low) if len(values) >= 10 else np.inf
    inside: np.ndarray = (values >= low - reach) & (values <= high + reach)
    return inside
