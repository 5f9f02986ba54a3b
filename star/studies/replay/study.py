"""A roof replayed against a log."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any

from star.arrays import Floats, ReadOnlyDict
from star.errors import InputError
from star.roof.layers import air_space_notes
from star.roof.model import Roof
from star.solver.settings import Settings
from star.solver.simulation import check_types
from star.studies.replay.driving import Driver
from star.studies.replay.latent import back_calculated_latent
from star.studies.replay.log import Log
from star.studies.replay.scoring import Mask, Score, score, select

if TYPE_CHECKING:
    import pandas as pd

LATENT = "latent_back_calculated_w_m2"


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Replay:
    """`scores` are by the sensor's column."""

    roof: Roof
    log: Log
    settings: Settings
    drive: str
    scores: Mapping[str, Score]
    notes: tuple[str, ...]
    _modelled: dict[str, Floats]
    _latent: Floats | None
    _chosen: Mask

    @property
    def series(self) -> pd.DataFrame:
        """Measured and modelled values in SI, whether each record was scored, and the latent flux."""
        import pandas as pd

        return pd.DataFrame(self._columns).set_index("time")

    def to_dict(self) -> dict[str, Any]:
        scores = {column: asdict(score) for column, score in self.scores.items()}
        return {"log": self.log.name, "drive": self.drive, "scores": scores, "notes": list(self.notes)}

    def __repr__(self) -> str:
        scored = {
            column: score.overall.rmse for column, score in self.scores.items() if score.overall.records
        }
        errors = ", ".join(f"{column} {rmse:.2f}" for column, rmse in scored.items())
        return f"<Replay: {self.log.name}; RMSE {errors}>"

    @property
    def _columns(self) -> dict[str, Any]:
        columns: dict[str, Any] = {"time": self.log.time, "scored": self._chosen}
        for column, modelled in self._modelled.items():
            unit = "w_m2" if self.scores[column].sensor.kind == "flux" else "c"
            columns[f"{column}_measured_{unit}"] = self.log.readings[column]
            columns[f"{column}_modelled_{unit}"] = modelled
        return columns if self._latent is None else {**columns, LATENT: self._latent}


def replay(
    roof: Roof,
    log: Log,
    settings: Settings | None = None,
    *,
    drive: str = "weather",
    period: str | None = None,
    hours: tuple[float, float] | None = None,
) -> Replay:
    """Simulate the whole log, and score the model at each record's end.

    drive: "weather", or "temperatures" for the measured surface and deck.
    period: the dates to score, such as "2016-06" or "2016-06-01/2016-07-15".
    hours: the first and last stamp of each day to score, such as (21, 11).
    """
    settings = settings or Settings()
    check_types(roof=roof, settings=settings)
    driver = Driver(log, drive, settings)
    return replayed(driver, roof, settings, driver.depths(roof), select(log, period, hours))


def replayed(driver: Driver, roof: Roof, settings: Settings, depths: Sequence[float], chosen: Mask) -> Replay:
    modelled = driver.predict(roof, settings, depths)
    scores = {s.column: score(driver.log, s, modelled[s.column], chosen) for s in driver.scored}
    if not any(result.overall.records for result in scores.values()):
        raise InputError("the sensors have no readings in that period and those hours.", "period")
    return Replay(
        roof=roof,
        log=driver.log,
        settings=settings,
        drive=driver.drive,
        scores=ReadOnlyDict(scores),
        notes=(*driver.notes, *air_space_notes(roof.layers)),
        _modelled=modelled,
        _latent=back_calculated_latent(driver, roof, settings),
        _chosen=chosen,
    )
