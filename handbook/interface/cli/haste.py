"""Spares a short command what only a long-lived process needs."""

import atexit
import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import LazyLoader, find_spec, module_from_spec

# SciPy names every part of NumPy as it loads. These are half of its time, and no solver uses them.
_UNUSED = ("f2py", "testing", "ma", "polynomial", "char", "ctypeslib")


@contextmanager
def seldom_collecting() -> Iterator[None]:
    """Makes the garbage collector run seldom, and not at exit, as a truss is many tuples and no cycles."""
    before = gc.get_threshold()
    gc.set_threshold(1_000_000, 10, 10)
    atexit.unregister(gc.freeze)
    atexit.register(gc.freeze)
    try:
        yield
    finally:
        gc.set_threshold(*before)


def defer_unused_numpy() -> None:
    """Puts off loading the parts of NumPy that no solver uses, until something in them is asked for."""
    import numpy as np

    for part in _UNUSED:
        name = f"numpy.{part}"
        if name not in sys.modules and (spec := find_spec(name)) and spec.loader:
            spec.loader = LazyLoader(spec.loader)
            sys.modules[name] = module = module_from_spec(spec)
            spec.loader.exec_module(module)
            setattr(np, part, module)
