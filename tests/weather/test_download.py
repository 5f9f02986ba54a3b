"""Downloads, against a loopback server only."""

import pytest

import star
from tests.loopback import archive, weather_archive


@pytest.fixture
def server(monkeypatch, tmp_path):
    with weather_archive(monkeypatch, tmp_path / "cache") as running:
        yield running


def test_a_downloaded_station_is_cached_and_answers_to_city(server, cli):
    assert "star weather get minneapolis" in cli.refusal("run --city minneapolis")
    for _ in range(2):
        assert "--city minneapolis" in cli.text("weather get minneapolis")
    assert server.requests == 1
    assert cli.json("run --city minneapolis")["weather"]["name"] == "Stand-in, TN"
    assert "downloaded" in cli.text("weather list")


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        (lambda server: {"status": 404}, "404"),
        (lambda server: {"body": server.body[:5000]}, "cut off"),
        (lambda server: {"body": archive("<html>Moved</html>")}, "not TMY2"),
        (lambda server: {"stalls": True}, "timed out"),
    ],
)
def test_a_failed_download_leaves_nothing(server, cli, tmp_path, fault, message):
    vars(server).update(fault(server))
    assert message in cli.refusal("weather get minneapolis --timeout", 0.3 if server.stalls else 30)
    assert not [path for path in tmp_path.rglob("*") if path.is_file()]


@pytest.mark.parametrize(
    ("name", "message"), [("portland", "several regions"), ("minneapolys", "not the name")]
)
def test_a_doubtful_name_downloads_nothing(server, name, message):
    with pytest.raises(star.InputError, match=message):
        star.weather.get(name)
    assert server.requests == 0


def test_search_by_name_and_by_coordinates(cli):
    assert "Bologna" in star.weather.search("bologna")[0].name
    nearest = cli.json("weather search -33.87,151.21 --limit 3")["stations"]
    assert len(nearest) == 3 and nearest[0]["file"].startswith("AUS_NSW") and nearest[0]["distance_km"] < 10
