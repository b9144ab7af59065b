"""Exact worst-case ratios of scheduling heuristics, with certificates that anyone can check.

The names in `__all__` are the whole public API. The submodules may change in any release.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from .errors import InputError

__version__ = "0.1.0"

__all__ = [
    "Case",
    "InputError",
    "Optimum",
    "Result",
    "Verdict",
    "case_problem",
    "cases",
    "certify",
    "check",
    "prove",
]

if TYPE_CHECKING:
    from .api.case_lists import Case, case_problem, cases
    from .api.certifying import Optimum, certify
    from .api.checking import Verdict, check
    from .api.proving import prove
    from .api.results import Result
else:
    # Loaded on first use, so that `check` needs no solver and `--help` not even sympy.
    _MODULES = {
        "case_lists": ("Case", "case_problem", "cases"),
        "certifying": ("Optimum", "certify"),
        "checking": ("Verdict", "check"),
        "proving": ("prove",),
        "results": ("Result",),
    }

    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names:
                return getattr(import_module(f".api.{module}", __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
