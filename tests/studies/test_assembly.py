"""Assembly figures and air spaces. The published cases run in test_validation.py."""

import dataclasses

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import star
from star import AirSpace, Layer, Roof, Settings
from tests.samples import EXAMPLES, loads

FOIL, DECK, WALL = (
    Roof.from_file(EXAMPLES / f"{name}.toml") for name in ("metal_with_foil", "concrete_deck", "brick_wall")
)
FILMS = {"h_outside": 25, "h_inside": 8}


def transient(roof, weather, temp_air, sun=0):
    """With no emittance and fixed films, weather acts as the assembly's conditions do."""
    same = np.ones(len(weather.time))
    made = dataclasses.replace(weather, temp_air=temp_air * same, ghi=sun * same)
    return star.simulate(
        roof.replace(emittance=0), made, Settings(dew="off", steps_per_hour=12, **FILMS)
    ).hourly


@pytest.mark.parametrize("roof", [FOIL, DECK, Roof.low_slope()])
@pytest.mark.parametrize(("outdoor", "sun"), [(38, 900), (-15, 0)])
def test_the_solver_settles_to_the_steady_state(phoenix, roof, outdoor, sun):
    steady = star.assembly(roof, outdoor_temp=outdoor, solar=sun, **FILMS)
    last = transient(roof, phoenix, outdoor, sun).iloc[-1]
    assert last["heat_flux_w_m2"] == pytest.approx(steady.heat_flux_w_m2, rel=1e-4)
    assert last["surface_temp_c"] == pytest.approx(steady.outer_surface_temp_c, abs=1e-3)


@pytest.mark.parametrize(
    "roof",
    [WALL.replace(tilt=0), Roof((Layer.of("concrete", 0.2),)), Roof.low_slope(20, insulation="fiberboard")],
)
def test_the_solver_gives_the_periodic_transmittance_and_lag(phoenix, roof):
    hours, omega = np.arange(1, 8761), 2 * np.pi / 24
    flux = transient(roof, phoenix, 22.5 + 10 * np.cos(omega * hours))["heat_flux_w_m2"]
    # Interpolating the hourly air, and averaging the flux over each hour, both damp the wave a little.
    wave = 2 * np.mean(flux * np.exp(1j * omega * (hours - 0.5))) / (10 * np.sinc(1 / 24) ** 3)
    expected = star.assembly(roof, **FILMS)
    assert abs(wave) == pytest.approx(expected.periodic_transmittance_w_m2k, rel=0.01)
    assert np.angle(wave) / omega % 24 == pytest.approx(expected.time_lag_h, abs=0.05)


def test_an_air_space_follows_the_direction_of_heat_flow_step_by_step(phoenix):
    weightless = Roof((AirSpace(0.05, (0.03, 0.8)),))
    air = np.where(np.arange(8760) % 24 < 12, 42.5, 2.5)
    flux = transient(weightless, phoenix, air)["heat_flux_w_m2"]
    down, up = (star.assembly(weightless, outdoor_temp=temp, **FILMS) for temp in (42.5, 2.5))
    assert [flux.iloc[6], flux.iloc[18]] == pytest.approx([down.heat_flux_w_m2, up.heat_flux_w_m2], rel=1e-4)
    assert down.r_value > 2 * up.r_value and down.up.r_value < down.down.r_value == down.r_value


def test_foil_and_a_low_emittance_ceiling_cut_the_cooling_load(phoenix):
    steel, _, board = FOIL.layers
    assert (
        loads(phoenix, FOIL)[0] < 0.5 * loads(phoenix, FOIL.replace(layers=(steel, AirSpace(0.05), board)))[0]
    )
    assert loads(phoenix, Roof((steel,), inner_emittance=0.24))[0] < 0.6 * loads(phoenix, Roof((steel,)))[0]


def test_outside_the_table_it_says_so(phoenix):
    plenum = Roof((Layer.of("steel", 0.001), AirSpace(0.6), Layer.of("acoustic-tile", 0.02)))
    for result in (star.assembly(plenum), star.simulate(plenum, phoenix)):
        assert "outside RIMA's table" in result.notes[0]
    assert not star.assembly(FOIL).notes


layers = st.builds(AirSpace, st.floats(0.005, 1), st.tuples(st.floats(0, 1), st.floats(0, 1))) | st.builds(
    Layer, st.floats(0.001, 1), st.floats(0.02, 50), st.floats(0, 3000), st.floats(400, 2000)
)


@given(st.lists(layers, min_size=1, max_size=6), st.floats(-40, 50), st.floats(0, 90))
def test_any_assembly_is_consistent(layers, outdoor, tilt):
    result = star.assembly(Roof(layers, tilt=tilt), outdoor_temp=outdoor)
    drops = -np.diff(result.interface_temps_c)
    np.testing.assert_allclose(drops, result.heat_flux_w_m2 * np.array(result.layer_rsi_m2k_w), atol=1e-6)
    assert 0 <= result.decrement_factor <= 1 + 1e-9 and 0 <= result.time_lag_h < 24


def test_the_command(cli):
    printed = cli.json("assembly --rsi 2 --outdoor-temp 95F --solar 1000 --h-outside 20 --h-inside 10")
    u_value = 1 / (1 / 20 + 0.001 / 0.14 + 2 + 0.00076 / 45 + 1 / 10)
    flux = u_value * (35 + 300 / 20 - 22.5)
    keys = ("u_value_w_m2k", "heat_flux_w_m2", "outer_surface_temp_c", "inner_surface_temp_c")
    assert [printed[key] for key in keys] == pytest.approx([u_value, flux, 50 - flux / 20, 22.5 + flux / 10])
    assert 0.9 < printed["decrement_factor"] < 1 and 0 < printed["time_lag_h"] < 2
