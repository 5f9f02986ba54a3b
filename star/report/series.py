"""The parts of a result that charts show."""

import numpy as np

from star.arrays import Floats
from star.files.dates import DAY, MONTHS
from star.weather.model import Weather


def hottest_week(weather: Weather) -> slice:
    """The seven whole days with the warmest air."""
    means = np.bincount(weather._day, weather.temp_air) / np.bincount(weather._day)
    first = int(np.convolve(means, np.ones(7), "valid").argmax()) if len(means) > 7 else 0
    return slice(*np.searchsorted(weather._day, [first, first + 7]).tolist())


def days_into(weather: Weather, records: slice) -> Floats:
    return (np.arange(len(weather.time[records])) + 0.5) * weather.step_seconds / DAY


def day_name(weather: Weather, record: int) -> str:
    """Without the year, which a typical year lacks."""
    return f"{int(str(weather._middle[record])[8:10])} {MONTHS[weather._month[record]]}"
