"""View factors between the rectangles of a box, and grey radiation exchange among them."""

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from star.arrays import Floats

Point = tuple[float, float, float]


class Rectangle(NamedTuple):
    """Between two opposite corners that agree in one coordinate."""

    low: Point
    high: Point

    @property
    def sides(self) -> list[float]:
        return [end - start for start, end in zip(self.low, self.high, strict=True) if end != start]

    @property
    def area(self) -> float:
        return math.prod(self.sides)

    @property
    def plane(self) -> tuple[int, float]:
        return next((axis, self.low[axis]) for axis in range(3) if self.low[axis] == self.high[axis])

    def edges(self) -> Iterator[tuple[int, Point, Point]]:
        """Each edge's axis and ends, once around."""
        first, second = (axis for axis in range(3) if axis != self.plane[0])

        def raised(axis: int) -> Point:
            x, y, z = (self.high[i] if i == axis else self.low[i] for i in range(3))
            return x, y, z

        corners = (self.low, raised(first), self.high, raised(second), self.low)
        return zip((first, second, first, second), corners, corners[1:], strict=False)


def view_factors(faces: Sequence[Rectangle]) -> Floats:
    """F[i, j], by Stokes's contour integral, to which only parallel edges add."""
    factors = np.zeros((len(faces), len(faces)))
    for (i, first), (j, second) in itertools.permutations(enumerate(faces), 2):
        if first.plane == second.plane:
            continue
        total = 0.0
        for (axis, a, b), (other_axis, c, d) in itertools.product(first.edges(), second.edges()):
            if axis == other_axis:
                gap = math.hypot(*(a[k] - c[k] for k in range(3) if k != axis))
                corners = ((a, c, 1), (a, d, -1), (b, c, -1), (b, d, 1))
                total += sum(sign * _twice_integrated(p[axis] - q[axis], gap) for p, q, sign in corners)
        factors[i, j] = abs(total) / (2 * math.pi * first.area)
    return factors


def _twice_integrated(along: float, gap: float) -> float:
    """ln √(along² + gap²), integrated twice over `along`."""
    squared = along**2 + gap**2
    logarithmic = 0.25 * (along**2 - gap**2) * math.log(squared) if squared else 0.0
    return logarithmic + along * gap * math.atan2(along, gap) - 0.75 * along**2


def exchange(faces: Sequence[Rectangle], emittances: Sequence[float]) -> Floats:
    """The matrix that takes black-body emissive powers to the net watts that each face gains."""
    factors, identity, grey = view_factors(faces), np.eye(len(faces)), np.array(emittances)
    radiosity = np.linalg.solve(identity - (1 - grey)[:, None] * factors, np.diag(grey))
    gains: Floats = np.array([[face.area] for face in faces]) * ((factors - identity) @ radiosity)
    return gains
