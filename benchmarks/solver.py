"""The solver against EnergyPlus, and what the compiler made of it."""

import itertools
import re
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from unittest import mock

import star
from benchmarks.timing import Lines, race
from star.solver.kernel import compiled
from validation import energyplus


@contextmanager
def _peer(roofs: Sequence[star.Roof], weather: star.Weather) -> Iterator[Callable[[], None]]:
    with tempfile.TemporaryDirectory() as name:
        (Path(name) / "in.epw").write_text(energyplus.epw_text(weather))
        (Path(name) / "in.idf").write_text(energyplus.model_text(roofs))
        yield lambda: energyplus.run(Path(name))


def single() -> Lines:
    roof, weather = star.Roof.low_slope(), star.weather.load("phoenix")
    with _peer([roof], weather) as peer:
        theirs, ours = race(7, peer, lambda: [star.simulate(roof, weather) for _ in range(20)])
    ours /= 20
    yield f"simulate(): {ours * 1e3:.1f} ms; EnergyPlus {theirs * 1e3:.0f} ms; ratio {theirs / ours:.0f}"


def batch() -> Lines:
    grid = itertools.product(
        (5, 10, 15, 20, 30), (0.05, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.85), (0.05, 0.25, 0.5, 0.75, 0.9)
    )
    roofs = [star.Roof.low_slope(*values) for values in grid]
    weather, repeats = star.weather.load("phoenix"), 8
    # Distinct names, so that no result could be reused.
    weathers = [replace(weather, name=str(number)) for number in range(repeats)]
    with _peer(roofs, weather) as peer:
        theirs, one, two = race(
            5,
            peer,
            lambda: star.simulate_many(roofs, weathers, threads=1),
            lambda: star.simulate_many(roofs, weathers, threads=2),
        )
    theirs, ours = theirs / len(roofs) * 1e3, one / repeats / len(roofs) * 1e3
    yield f"One thread: {ours:.2f} ms a roof-year; EnergyPlus {theirs:.1f} ms; ratio {theirs / ours:.0f}"
    yield f"Two threads: {one / two:.2f} times one"


def vectors() -> Lines:
    kernel = compiled.build(cache=False)  # a cached kernel has no assembly to show
    with mock.patch.object(compiled, "_kernel", return_value=kernel):
        star.simulate(star.Roof.low_slope(), star.weather.load("phoenix"))
    (signature,) = kernel.signatures
    assembly = kernel.inspect_asm(signature)
    loops = len(re.findall(r"^vector\.body\S*:", kernel.inspect_llvm(signature), re.MULTILINE))
    sources = "".join(path.read_text() for path in Path(compiled.__file__).parent.glob("*.py"))
    yield f"Vector loops: {loops}, from {sources.count('for lane in')} lane loops in the source"
    for register in ("zmm", "ymm", "xmm"):
        packed = re.findall(rf"v?(?:fn?m(?:add|sub)\d*|mul|add|sub|div)pd\b.*%{register}", assembly)
        yield f"Packed arithmetic on {register} registers: {len(packed)} instructions"
    calls = re.findall(r"[$\s](?:exp|log|pow|cbrt)\b", assembly)
    yield f"Calls to exp, log or pow: {len(calls)}"


def air_spaces() -> Lines:
    weather, plain = star.weather.load("phoenix"), star.Roof.low_slope()
    spaced = plain.replace(layers=(*plain.layers, star.AirSpace(0.05), star.Layer.of("gypsum-board", 0.012)))
    without, with_space = race(
        30, lambda: star.simulate(plain, weather), lambda: star.simulate(spaced, weather)
    )
    yield f"A roof with an air space and a ceiling: {with_space / without:.1f} times the time of one without"
