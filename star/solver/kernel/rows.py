"""A numba type for the kernel's structs, in which a row of lanes is a bare pointer.

numba would build a whole array for every `node.temp[lane]`, which adds a quarter to the time to compile.
"""

from typing import Any

import numba
from numba import types
from numba.core import cgutils
from numba.extending import lower_getattr_generic, models, register_model

_ROW = types.CPointer(types.float64)


class Rows(types.Record):  # type: ignore[misc]
    def typeof(self, key: str) -> Any:
        return _ROW


register_model(Rows)(models.RecordModel)


@lower_getattr_generic(Rows)  # type: ignore[untyped-decorator]
def _row(context: Any, builder: Any, struct_type: Rows, struct: Any, name: str) -> Any:
    return cgutils.get_record_member(
        builder, struct, struct_type.offset(name), context.get_value_type(types.float64)
    )


def kernel_type(argument: object) -> Any:
    """numba's own type for an argument, except for an array of structs of rows."""
    usual = numba.typeof(argument)
    struct = getattr(usual, "dtype", None)
    if not isinstance(struct, types.Record) or not isinstance(struct.members[0][1], types.NestedArray):
        return usual
    fields = [(name, field._asdict()) for name, field in struct.fields.items()]
    return usual.copy(dtype=Rows(fields, struct.size, struct.aligned))
