"""Exact solutions and worked examples."""

import numpy as np

import star
from star import Boundary, Layer, Roof
from validation.models import Row, Values

_MINUTE = 60


def step_response(row: Row) -> Values:
    slab = Roof((Layer(0.1, 0.14, 500, 2500),))
    run = star.conduct(
        slab, Boundary(temp=40, h=20), Boundary(), step_seconds=_MINUTE, hours=row.hour, initial_temp=10
    )
    return {"inner": run["inner_temp_c"].iloc[-1], "outer": run["outer_temp_c"].iloc[-1]}


def periodic_load(row: Row) -> Values:
    wall = Roof((Layer(0.1, 0.2, 500, 800), Layer(0.05, 0.1, 50, 200), Layer(0.1, 0.14, 700, 500)))
    air = 20 + 15 * np.sin(np.linspace(0, 2 * np.pi, 24 * 60 + 1))
    run = star.conduct(wall, Boundary(temp=air, h=1.81), Boundary(temp=20, h=3.18), step_seconds=_MINUTE)
    return {"load": 9 * run["inner_flux_w_m2"][row.hour]}


def varying_conductivity(row: Row) -> Values:
    slab = Roof((Layer(0.1, ((0, 0.03), (100, 0.06)), 30, 1000),))
    end = star.conduct(slab, Boundary(temp=80), Boundary(temp=0), hours=24, depths=[row.depth]).iloc[-1]
    return {"temp": end["depth_1_temp_c"], "flux": end["depth_1_flux_w_m2"]}


def steady_assemblies(row: Row) -> Values:
    pairs = (map(float, layer.split("/")) for layer in row.layers.split())
    roof = Roof(tuple(Layer(mm / 1000, k, 0, 0) for mm, k in pairs), reflectance=1 - row.absorptance)
    state = star.assembly(
        roof, outdoor_temp=row.outdoor, solar=row.sun, indoor_temp=27, h_inside=row.h_inside
    )
    return {
        "flux": state.heat_flux_w_m2,
        "outer": state.outer_surface_temp_c,
        "inner": state.inner_surface_temp_c,
    }


def sol_air(row: Row) -> Values:
    roof = Roof.low_slope(reflectance=1 - row.absorptance)
    return {"sol_air": star.assembly(roof, outdoor_temp=row.outdoor, solar=row.sun).sol_air_temp_c}


def periodic_concrete(row: Row) -> Values:
    wall = star.assembly(Roof((Layer(row.millimetres / 1000, 1.8, 2400, 1000),), tilt=90))
    return {
        "u_value": wall.u_value_w_m2k,
        "transmittance": wall.periodic_transmittance_w_m2k,
        "decrement": wall.decrement_factor,
        "lag": wall.time_lag_h,
    }


def reflectance_index(row: Row) -> Values:
    return {"sri": star.solar_reflectance_index(row.reflectance, row.emittance)}
