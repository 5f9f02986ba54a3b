"""STAR installed outside the checkout, with no index. Its dependencies are this environment's."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from tests import samples

PIP = [sys.executable, "-m", "pip", "--disable-pip-version-check", "--quiet"]
OFFLINE = ["--no-index", "--no-deps", "--no-build-isolation"]
NO_SOCKETS = (
    "import sys\nsys.addaudithook(lambda event, _: event.startswith('socket.') and sys.exit(event))\n"
)


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    folder = tmp_path_factory.mktemp("source")
    shutil.copytree(samples.ROOT / "star", folder / "star", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(samples.ROOT / name, folder)
    return folder


def wheel(source, tmp_path):
    subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", tmp_path, source], check=True)
    return next(tmp_path.glob("*.whl"))


def git_url(source, tmp_path):
    git = [
        "git",
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.invalid",
        "-c",
        "commit.gpgsign=false",
    ]
    for command in (["init", "-q"], ["add", "."], ["commit", "-qm", "Test"]):
        subprocess.run([*git, *command], cwd=source, check=True)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("origin", [wheel, git_url])
def test_it_runs_offline_beside_a_users_own_weather_module(source, tmp_path, phoenix, origin):
    site = tmp_path / "site"
    subprocess.run([*PIP, "install", *OFFLINE, "--target", site, origin(source, tmp_path)], check=True)
    assert {path.name for path in site.iterdir() if "dist-info" not in path.name} == {"bin", "star"}
    (site / "sitecustomize.py").write_text(NO_SOCKETS)
    (tmp_path / "weather.py").write_text("raise SystemExit('the user\\'s own module')")

    command = [sys.executable, "-m", "star.run", "--city", "phoenix", "--json"]
    environment = {**os.environ, "PYTHONPATH": str(site), "NUMBA_CACHE_DIR": ""}
    run = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=True)
    (only_message,) = run.stderr.splitlines()
    assert only_message.startswith("Compiling the solver") and list(site.rglob("*.nbi"))
    assert json.loads(run.stdout)["cooling_load_kwh_m2"] == pytest.approx(samples.loads(phoenix)[0])
    assert all((site / "star" / name).exists() for name in ("web/static/index.html", "report/page.html"))
