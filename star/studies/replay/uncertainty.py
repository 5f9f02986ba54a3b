"""How well least squares has pinned each parameter down."""

import itertools
from collections.abc import Sequence

import numpy as np

from star.arrays import Floats, Ints

_NO_EFFECT = 1e-4  # RMS change in the scaled residuals for a unit change in a parameter
_TANGLED = 0.95
_LAGGED_DAYS = 2


def spread(jacobian: Floats, residuals: Floats, days: Ints, names: Sequence[str]) -> tuple[Floats, list[str]]:
    """Standard errors, infinite for a parameter without effect, and warnings.

    A model's errors last for hours or days, so the textbook formula is too hopeful. Each error is the
    larger of that and one that treats whole days, and their neighbours, as correlated (Newey–West).
    """
    size = np.sqrt((jacobian**2).mean(axis=0))
    live = size > _NO_EFFECT
    warnings = [
        f"{name} has no effect on the fitted records."
        for name, alive in zip(names, live, strict=True)
        if not alive
    ]
    errors = np.full(len(names), np.inf)
    if not live.any():
        return errors, warnings
    scaled = jacobian[:, live] / size[live]
    information = scaled.T @ scaled
    inverse = np.linalg.inv(information + 1e-12 * len(scaled) * np.eye(live.sum()))
    textbook = np.diag(inverse) * (residuals @ residuals) / (len(residuals) - live.sum())
    daily = np.array([np.bincount(days - days.min(), column * residuals) for column in scaled.T]).T @ inverse
    robust = (daily**2).sum(axis=0)
    for lag in range(1, _LAGGED_DAYS + 1):
        robust += 2 * (1 - lag / (_LAGGED_DAYS + 1)) * (daily[lag:] * daily[:-lag]).sum(axis=0)
    errors[live] = np.sqrt(np.maximum(textbook, robust * len(daily) / max(1, len(daily) - 1))) / size[live]

    living = [name for name, alive in zip(names, live, strict=True) if alive]
    correlation = inverse / np.sqrt(np.outer(np.diag(inverse), np.diag(inverse)))
    paired = set()
    for i, j in itertools.combinations(range(len(living)), 2):
        if abs(correlation[i, j]) > _TANGLED:
            paired |= {i, j}
            warnings.append(
                f"The data cannot tell {living[i]} from {living[j]} (correlation {correlation[i, j]:+.2f}). "
                "Fix one."
            )
    explained = 1 - 1 / (np.diag(inverse) * np.diag(information))  # by all the others together
    mimicked = [name for i, name in enumerate(living) if explained[i] > _TANGLED**2 and i not in paired]
    warnings += [f"The data cannot tell {name} from a mix of the other parameters." for name in mimicked]
    return errors, warnings
