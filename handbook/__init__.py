"""Formulas of regular trusses for any number of panels.

The names in `__all__` are the public API. They load on first use, so that the command line starts at once.
"""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from handbook.errors import (
        CheckError,
        HandbookError,
        InputError,
        MechanismError,
        NoClosedFormError,
        SchemeError,
    )
    from handbook.interface.api.formula import Formula
    from handbook.interface.api.induction import fit
    from handbook.interface.api.scheme import Scheme, load, schemes
    from handbook.interface.api.truss import Drawing, Truss

__all__ = [
    "CheckError",
    "Drawing",
    "Formula",
    "HandbookError",
    "InputError",
    "MechanismError",
    "NoClosedFormError",
    "Scheme",
    "SchemeError",
    "Truss",
    "fit",
    "load",
    "schemes",
]
_MODULES = {"Drawing": "truss", "Formula": "formula", "Truss": "truss", "fit": "induction"}


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module 'handbook' has no attribute '{name}'")
    from importlib import import_module

    module = "errors" if name.endswith("Error") else f"interface.api.{_MODULES.get(name, 'scheme')}"
    return getattr(import_module(f"handbook.{module}"), name)


def __dir__() -> list[str]:
    return list(__all__)
