"""Weather: the bundled cities, files in any common format, and downloads."""

from star.weather.download import get, search
from star.weather.library import cities, load
from star.weather.model import Weather
from star.weather.reading import read

__all__ = ["Weather", "cities", "get", "load", "read", "search"]
