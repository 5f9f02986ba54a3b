"""Hours, years and time zones."""

import re

import numpy as np
import pandas as pd
import pytest

import star
from tests import samples
from tests.samples import assert_same_weather, every_format, loads, read, records, share_of_sum


@every_format
def test_every_format_gives_the_same_records(write):
    frame = records()
    weather = read(write(frame))
    assert list(weather.to_frame().index.strftime("%m-%d %T")) == list(frame.index.strftime("%m-%d %T"))
    for field in ("temp_air", "wind_speed", "pressure", "ghi"):
        np.testing.assert_allclose(getattr(weather, field), frame[field])
    np.testing.assert_allclose(weather.temp_dew, frame["temp_dew"], atol=0.3)  # humidity is whole %
    assert not weather.notes


def test_one_station_gives_one_answer_in_tmy2_tmy3_and_epw():
    first, *others = (
        loads(read(write(samples.year()))) for write in (samples.epw, samples.tmy2, samples.tmy3)
    )
    assert max(share_of_sum(other, first) for other in others) < 1e-9


def test_minute_60_is_minute_0():
    assert_same_weather(read(samples.epw(records(), minute=60)), read(samples.epw(records())))


def test_midnight_as_24_or_0():
    clean = samples.tmy3(records())
    next_day = re.sub(r"07/(\d\d)/2001,24:00", lambda day: f"07/{int(day[1]) + 1:02}/2001,00:00", clean)
    for text in (next_day, clean.replace("24:00", "00:00")):
        assert_same_weather(read(text), read(clean))


def test_months_from_many_years_lie_on_one_calendar():
    clean = samples.epw(samples.year())
    mixed = re.sub(r"(?m)^2001,(\d+),", lambda row: f"{1978 + int(row[1]) * 5 % 23},{row[1]},", clean)
    assert "1988,2,28" in mixed
    assert_same_weather(read(mixed), read(clean))


def repeated(first, last, step="1h"):
    """The typical year on real dates. 29 February repeats the 28th."""
    time = pd.date_range(first, last, freq=step, inclusive="right")
    start = (time - pd.Timedelta(seconds=1)).floor("h")
    day = start.day_of_year - 1 - (start.is_leap_year & (start.day_of_year >= 60))
    return samples.year().iloc[day * 24 + start.hour].set_axis(time)


@pytest.mark.parametrize("write", [samples.epw, samples.sam, samples.plain])
def test_a_real_leap_year_keeps_its_day(write):
    weather = read(write(repeated("2012", "2013")))
    assert weather.hours == 8784 and weather.is_annual
    assert loads(weather)[1] > loads(read(write(samples.year())))[1]


@pytest.mark.parametrize("write", [samples.epw, samples.tmy3, samples.plain])
def test_several_years_give_loads_per_year(write):
    one, three = read(write(samples.year())), read(write(repeated("2001", "2004")))
    assert three.hours == 3 * 8760 and "averaged per year" in three.period
    assert share_of_sum(loads(three), loads(one)) < 1e-6
    assert three.hdd65_f_day == pytest.approx(one.hdd65_f_day)


def test_a_year_and_a_half_counts_each_season_once():
    longer = read(samples.plain(repeated("2001", "2002-07")))
    assert share_of_sum(loads(longer), loads(read(samples.plain(samples.year())))) < 1e-3


@pytest.mark.parametrize("minutes", [(30, 60), (0, 30), (30, 0), (0, 0)])
def test_two_records_an_hour(minutes):
    frame = repeated("2001-07-08", "2001-07-16", "30min")
    weather = read(samples.epw(frame, minute=np.resize(minutes, len(frame))))
    assert weather.step_seconds == 1800 and (weather.time == frame.index).all()
    assert loads(weather)[0] == pytest.approx(loads(read(samples.epw(records())))[0], rel=0.05)


def test_ten_years_of_quarter_hours():
    weather = read(samples.plain(repeated("2001", "2011", "15min")))
    assert len(weather.time) == 3652 * 96
    assert share_of_sum(loads(weather), loads(read(samples.plain(repeated("2001", "2002", "15min"))))) < 0.005


@every_format
def test_part_of_a_year_is_labelled_and_earns_no_money(write):
    weather = read(write(records()))
    assert re.fullmatch(r"\d{4}-07-08 to \d{4}-07-15, part of a year", weather.period)
    text = star.report.text(star.simulate(star.Roof.low_slope(), weather))
    assert "This period" in text and "A year" not in text and "annual" not in text.lower()
    for study in (star.compare, star.aging):
        with pytest.raises(star.InputError, match="needs a whole year"):
            study(star.Roof.low_slope(), weather)


@pytest.mark.parametrize("write", [samples.epw, samples.tmy2, samples.tmy3, samples.sam])
def test_sun_out_of_step_with_the_time_zone(write):
    text = write(records(days=40))
    weather = read(text, time_zone=-7)
    assert weather.sun_offset_minutes == pytest.approx(-120, abs=15)
    assert "--sun-offset" in weather.notes[0]
    assert read(text, time_zone=-7, sun_offset=0).sun_offset_minutes == 0


def test_a_clock_with_daylight_saving():
    frame = records("2001-10-24")
    wall = frame.index.tz_localize("Etc/GMT+5").tz_convert("America/New_York").tz_localize(None)
    text = samples.plain(frame.set_axis(wall))
    with pytest.raises(star.InputError, match="--time-zone"):
        read(text)
    assert (read(text, time_zone="America/New_York").time == frame.index).all()


def test_rows_out_of_order_are_refused_but_newest_first_is_read():
    frame = records()
    assert_same_weather(read(samples.plain(frame[::-1])), read(samples.plain(frame)))
    with pytest.raises(star.InputError, match=r"line 4: .* repeats or goes back"):
        read(samples.plain(frame.iloc[[0, 2, 1, 3, 4]]))
