"""An assembly's steady and periodic figures."""

import math

from star.report.display import Display, flow_direction
from star.report.document import Document, Table
from star.studies.assembly import Assembly


def document(result: Assembly, display: Display) -> Document:
    roof, same = result.roof, math.isclose(result.up.u_value_w_m2k, result.down.u_value_w_m2k, rel_tol=1e-4)
    names = ("Heat flow out", "Heat flow in") if roof.tilt == 90 else ("Heat flow up", "Heat flow down")
    cases = {"Either way": result.up} if same else dict(zip(names, (result.up, result.down), strict=True))
    resistances = [
        [
            display.label("R, face to face", "resistance"),
            *(display.number("resistance", c.rsi_m2k_w) for c in cases.values()),
        ],
        [
            display.label("U, air to air", "coefficient"),
            *(display.number("coefficient", c.u_value_w_m2k) for c in cases.values()),
        ],
    ]
    temps = [display.number("temp", temp) for temp in result.interface_temps_c]
    layers = [
        [layer.name, display.thickness(layer.thickness), display.number("resistance", rsi), outer, inner]
        for layer, rsi, outer, inner in zip(
            roof.layers, result.layer_rsi_m2k_w, temps, temps[1:], strict=False
        )
    ]
    films = (display.number("coefficient", h) for h in (result.h_outside_w_m2k, result.h_inside_w_m2k))
    return Document(
        roof.name or "Assembly",
        [
            (
                "Outside",
                f"{display.text('temp', result.outdoor_temp_c)}, "
                f"sun {display.text('flux', result.solar_w_m2)} at reflectance {roof.reflectance:g}: "
                f"sol-air {display.text('temp', result.sol_air_temp_c)}",
            ),
            ("Room", display.text("temp", result.indoor_temp_c)),
            ("Films", "{} outside and {} inside, ".format(*films) + display.unit("coefficient").label),
        ],
        [
            f"In the steady state, {display.text('flux', abs(result.heat_flux_w_m2), 1)} flows "
            f"{flow_direction(result.heat_flux_w_m2)}.",
            f"Over a {result.period_h:g}-hour cycle: decrement factor {result.decrement_factor:.3f}, "
            f"time lag {result.time_lag_h:.2f} h, periodic transmittance "
            f"{display.text('coefficient', result.periodic_transmittance_w_m2k)}.",
        ],
        [
            Table("", list(cases), resistances),
            Table(
                "Layer",
                ["Thickness", "R", display.label("Outer", "temp"), display.label("Inner", "temp")],
                layers,
            ),
        ],
    )
