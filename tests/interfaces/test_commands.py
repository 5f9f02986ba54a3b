"""The command line's promises."""

import os
import subprocess
import sys

import pandas as pd
import pytest

import star
from star.cli.main import COMMANDS
from star.files.atomic import replacing
from tests import samples


def test_run_fits_a_screen(cli):
    lines = cli.text("run --city phoenix").splitlines()
    assert len(lines) <= 24 and max(map(len, lines)) <= 100
    assert "Phoenix" in lines[0] and any("In black" in line for line in lines) and lines[-1].startswith("Dec")


def test_json_is_si_and_unrounded_whatever_the_units(cli, phoenix):
    printed = cli.json("run --city phoenix --units ip --reflectance 80% --indoor-temp 68F")
    for figures, reflectance in ((printed, 0.8), (printed["baseline"], 0.05)):
        result = star.simulate(star.Roof.low_slope(15, reflectance), phoenix, star.Settings(indoor_temp=20))
        for key in (
            "cooling_load_kwh_m2",
            "heating_load_kwh_m2",
            "peak_surface_temp_c",
            "energy_balance_error",
        ):
            assert figures[key] == getattr(result, key)
    assert printed["weather"].keys() >= {"name", "hours", "hdd65_f_day", "cdd65_f_day", "notes"}


def test_text_in_both_units(cli, phoenix):
    load = samples.loads(phoenix)[0]
    assert f"{load:.2f}" in cli.text("run --city phoenix --units si")
    assert f"{load * 316.998:,.0f}" in cli.text("run --city phoenix")


def test_flags_override_files_and_presets(cli):
    printed = cli.json(
        "run --city miami --membrane A --emittance 0.5 --r-value 30 --roof",
        samples.EXAMPLES / "concrete_deck.toml",
    )
    assert [printed[key] for key in ("reflectance", "emittance", "r_value")] == pytest.approx(
        [0.865, 0.5, 30]
    )


def test_hourly_is_the_results_table(cli, phoenix):
    cli.text("run --city phoenix --hourly hourly.csv")
    expected = star.simulate(star.Roof.low_slope(), phoenix).hourly
    written = pd.read_csv("hourly.csv", index_col="time", parse_dates=True)
    pd.testing.assert_frame_equal(written, expected, check_index_type=False)


def test_notes_go_to_standard_error_and_into_info(cli, tmp_path):
    frame = samples.records()
    (tmp_path / "site.epw").write_text(samples.epw(frame.assign(pressure=frame.pressure / 100)))
    _, out, err = cli("run --weather site.epw --json")
    assert out.startswith("{") and "read as mbar" in err
    assert "read as mbar" in cli.text("weather info site.epw")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("run --city phoenix --reflectance 80", "Write 0.8 or 80%"),
        ("run --city phoenix --roof nowhere.toml", "nowhere.toml: no such file"),
        ("run --weather nowhere.epw", "nowhere.epw: no such file"),
        ("run --weather .", "cannot be read"),
        ("run --city phoenix --insulation straw", "unknown insulation"),
        ("run --city phoenix --r-value -5", "between 0 and 200"),
        ("run --city phoenix --r-value 5 --rsi 1", "not both"),
        ("run --city phoenix --indoor-temp 72", "write 72.5F"),
        ("run --city phoenix --reflectence 0.5", "Did you mean --reflectance"),
        ("run --city phoenix --city miami", "given twice"),
        ("run --city phoenix --plot plot.bmp", "must end in .png"),
        ("run --city phoenix --hourly nowhere/hourly.csv", "does not exist"),
        ("run --weather site.csv --hourly site.csv", "also reads"),
        ("run --city phoenix --energyplus roof.idf", "--zone"),
        ("run", "--city NAME or --weather PATH"),
        ("rnu", "Did you mean 'run'"),
        ("compare --city miami --cop 0", "cop"),
        ("aging --city miami --years 2.5", "whole number"),
        ("serve --port 70000", "port"),
    ],
)
def test_bad_input_gets_one_clear_message(cli, tmp_path, line, message):
    assert message in cli.refusal(line)
    assert not list(tmp_path.iterdir())


def test_a_failed_write_keeps_the_old_file(tmp_path):
    (tmp_path / "out.csv").write_text("old")
    with pytest.raises(KeyboardInterrupt), replacing(tmp_path / "out.csv") as temporary:
        temporary.write_text("half")
        raise KeyboardInterrupt
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_missing_extra_says_how_to_install_it(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "uvicorn", None)
    assert "pip install '.[web]'" in cli.refusal("serve")


def modules_after(*lines):
    code = (
        "import contextlib, sys; from star.cli.main import main\n"
        f"for line in {lines!r}:\n    with contextlib.suppress(SystemExit): main(line.split())\n"
        "print(*sys.modules)"
    )
    environment = {**os.environ, "PYTHONIOENCODING": "ascii"}
    output = subprocess.check_output(
        [sys.executable, "-c", code], cwd=samples.ROOT, env=environment, text=True
    )
    return set(output.splitlines()[-1].split())


def test_a_command_loads_only_what_it_uses():
    slow = {"pandas", "pvlib", "matplotlib", "pyarrow"}
    assert modules_after("run --city phoenix") & {*slow, "numba"} == {"numba"}
    assert not modules_after(*(f"{command} --help" for command in COMMANDS)) & {*slow, "numba"}


def test_every_public_name_exists_and_is_documented():
    manual = (samples.ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    for module in (star, star.weather, star.report):
        for name in module.__all__:
            assert getattr(module, name).__doc__ and name in manual
