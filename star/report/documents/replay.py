"""How well the model meets a log, and what a fit found."""

from star.report.display import Display
from star.report.document import Document, Table
from star.report.documents import phrases
from star.studies.replay.fitting import Fit
from star.studies.replay.study import Replay

_UNITS = {"thickness": ", m", "conductivity": ", W/mK"}


def document(result: Replay | Fit, display: Display) -> Document:
    if isinstance(result, Replay):
        return _framed(
            result, display, _remarks(result, display), [_scores("Model less sensor", result, display)]
        )
    estimates = [
        [name + _UNITS.get(name.split(":")[0], ""), f"{e.value:.4g}", f"{e.low:.3g} to {e.high:.3g}"]
        for name, e in result.estimates.items()
    ]
    tables = [
        Table("Fitted", ["Value", "95 % interval"], estimates),
        _scores("Fitted records", result.training, display),
    ]
    if result.test:
        tables.append(_scores("Held-back records", result.test, display))
    warnings = [f"Warning: {warning}" for warning in result.warnings]
    return _framed(
        result.training, display, [*warnings, *_remarks(result.test or result.training, display)], tables
    )


def _framed(result: Replay, display: Display, answer: list[str], tables: list[Table]) -> Document:
    first, last = result.log.time[[0, -1]].astype("datetime64[D]")
    drive = "the weather" if result.drive == "weather" else "the measured surface and deck temperatures"
    facts = [
        ("Log", f"{first} to {last}, every {result.log.step_seconds / 60:g} minutes; driven by {drive}"),
        ("Roof", f"{phrases.layers_text(result.roof, display)}; {phrases.surface(result.roof)}"),
    ]
    return Document(f"Replay of {result.log.name}", facts, answer, tables)


def _scores(title: str, result: Replay, display: Display) -> Table:
    rows = []
    for column, score in result.scores.items():
        kind = "flux" if score.sensor.kind == "flux" else "difference"
        for name, errors in (
            (display.label(column, kind), score.overall),
            ("  day", score.day),
            ("  night", score.night),
        ):
            rows.append(
                [
                    name,
                    f"{errors.records:,}",
                    display.number(kind, errors.bias),
                    display.number(kind, errors.rmse),
                ]
            )
    return Table(title, ["Records", "Bias", "RMSE"], rows)


def _remarks(result: Replay, display: Display) -> list[str]:
    remarks = []
    for column, score in result.scores.items():
        if score.flow_error is not None and score.measured_flow_kwh_m2 is not None:
            measured = display.text("load", score.measured_flow_kwh_m2)
            remarks.append(
                f"{column}: the summed flow is off by {score.flow_error:+.1%} of the measured {measured}."
            )
        if score.air_rmse is not None and score.overall.rmse is not None:
            model, air = (display.text("difference", rmse) for rmse in (score.overall.rmse, score.air_rmse))
            remarks.append(f"{column}: RMSE {model}, against {air} from the air temperature alone.")
    return remarks
