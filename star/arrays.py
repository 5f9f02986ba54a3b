"""Array types, and the read-only arrays that frozen objects hold."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]
Times = NDArray[np.datetime64]
Structs = NDArray[Any]
Numbers = TypeVar("Numbers", float, Floats)


def read_only(values: NDArray[Any]) -> NDArray[Any]:
    copy = np.array(values)
    copy.flags.writeable = False
    return copy
