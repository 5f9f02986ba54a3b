"""exp, log and a cube root in plain arithmetic, to about 1e-7. A library call would not vectorise."""

import math
from typing import Any

from numba import types
from numba.extending import intrinsic

_LN2 = math.log(2)
_MANTISSA_BITS = 52
_EXPONENT_BIAS = 1023
_ROOT_HALF_BITS = 0x3FE6A09E667F3BCD
# A whole number added to this float lands in the low bits, which converts without an instruction
# that AVX2 lacks.
_SHIFTER = 1.5 * 2.0**_MANTISSA_BITS
_SHIFTER_BITS = 0x4338000000000000
_INVERSE_CUBE_ROOT_BITS = 0x553EF0FF289DD796


def _reinterpret(source: Any, target: Any) -> Any:
    def typer(_context: Any, _value: Any) -> Any:
        def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
            return builder.bitcast(arguments[0], context.get_value_type(target))

        return target(source), generate

    return intrinsic(typer)


_bits = _reinterpret(types.float64, types.int64)
_from_bits = _reinterpret(types.int64, types.float64)


def exp(x: float) -> float:
    """2^n · e^r with |r| ≤ ln 2 / 2, for |x| < 700."""
    shifted = x * (1 / _LN2) + _SHIFTER
    r = x - (shifted - _SHIFTER) * _LN2
    r2 = r * r
    series = (1 + r) + r2 * ((1 / 2 + r * (1 / 6)) + r2 * ((1 / 24 + r * (1 / 120)) + r2 * (1 / 720)))
    scale: float = _from_bits((_bits(shifted) + _EXPONENT_BIAS) << _MANTISSA_BITS)
    return series * scale


def log(x: float) -> float:
    """n ln 2 + 2 artanh((m − 1) / (m + 1)) with √½ ≤ m < √2, for x > 0."""
    twos = (_bits(x) - _ROOT_HALF_BITS) >> _MANTISSA_BITS
    mantissa: float = _from_bits(_bits(x) - (twos << _MANTISSA_BITS))
    whole: float = _from_bits(twos + _SHIFTER_BITS) - _SHIFTER
    s = (mantissa - 1) / (mantissa + 1)
    s2 = s * s
    return (whole * _LN2 + 2 * s) + s * s2 * (2 / 3 + s2 * (2 / 5 + s2 * (2 / 7)))


def inverse_cube_root(x: float) -> float:
    """For x > 0. A third of the float's bits is within 4 %, and two corrections finish it."""
    third = (_bits(x) >> 32) * 0x55555555
    root: float = _from_bits(_INVERSE_CUBE_ROOT_BITS - third)
    miss = 1 - x * root * (root * root)
    root += root * miss * (1 / 3 + miss * (2 / 9))
    miss = 1 - x * root * (root * root)
    return root + root * miss * (1 / 3)
