"""Make LLVM take eight lanes at once on any processor.

Left alone it takes four, even on most processors with AVX-512, and a batch takes up to twice as long.
"""

import contextlib
import os
import tempfile
from collections.abc import Iterator

import llvmlite.binding as llvm

from star.solver.kernel.layout import VECTOR

_STANDARD_ERROR = 2


@contextlib.contextmanager
def wide_vectors() -> Iterator[None]:
    """LLVM's options are global, so hold numba's compiler lock around this."""
    llvm.set_option("star", f"--force-vector-width={VECTOR}")
    try:
        with _without_remarks():
            yield
    finally:
        llvm.set_option("star", "--force-vector-width=0")


@contextlib.contextmanager
def _without_remarks() -> Iterator[None]:
    """With a forced width, LLVM remarks on every other loop, and has no switch for that."""
    with contextlib.ExitStack() as stack:
        with contextlib.suppress(OSError):  # no standard error, or nowhere to hold it
            shown = stack.enter_context(os.fdopen(os.dup(_STANDARD_ERROR), "wb"))
            held = stack.enter_context(tempfile.TemporaryFile())

            @stack.callback
            def release() -> None:
                os.dup2(shown.fileno(), _STANDARD_ERROR)
                held.seek(0)
                shown.writelines(line for line in held if not line.startswith(b"remark: "))

            os.dup2(held.fileno(), _STANDARD_ERROR)
        yield
