"""Loads, temperatures, and savings against reflectance and insulation."""

import numpy as np
from matplotlib.figure import Figure

from star.report.display import Display
from star.report.figures.run import hottest_week, monthly_loads
from star.report.figures.style import BLUE, DARK, ORANGE, new_figure
from star.studies.savings import sweeps
from star.studies.savings.comparison import Comparison
from star.units import R_VALUE


def figure(result: Comparison, display: Display) -> Figure:
    drawing = new_figure(f"Cool roof savings in {result.proposed.weather.name}", 9.5, 6.4)
    axes, roof = drawing.subplot_mosaic("ab;cd"), result.proposed.roof
    monthly_loads(axes["a"], result.proposed, result.baseline, "Baseline", display)
    hottest_week(axes["b"], result.proposed, result.baseline, "Baseline", display)
    per_r = display.value("resistance", R_VALUE)
    for panel, curve, own, scale, name, label in (
        (axes["c"], sweeps.by_reflectance(result), roof.reflectance, 1, "reflectance", "Solar reflectance"),
        (
            axes["d"],
            sweeps.by_r_value(result),
            roof.r_value,
            per_r,
            "insulation",
            display.label("R", "resistance"),
        ),
    ):
        x, net = np.array(curve).T
        panel.axhline(0, color=DARK, linewidth=0.6)
        panel.plot(x * scale, display.value("money", net), ".-", color=BLUE)
        panel.plot(
            own * scale,
            display.value("money", result.net_savings_per_m2),
            "o",
            color=ORANGE,
            label="This roof",
        )
        panel.set(
            title=f"Net savings against {name}", xlabel=label, ylabel=f"{display.unit('money').label} a year"
        )
        panel.legend()
    return drawing
