"""Marks typed maths as a careful teacher would.

The names in `__all__` are the whole public API. Each is imported when first used, so that the
command starts quickly.
"""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from grader.api import compare, mark, mark_class
    from grader.checks.comparison import ComparisonError
    from grader.checks.verdict import Finding, Status, Verdict
    from grader.files.errors import FileError
    from grader.files.problems import load_assignment
    from grader.marking.problem import Assignment, PartNameError
    from grader.marking.results import PartResult, StudentResult

__version__ = "0.1.0"
__all__ = [
    "Assignment",
    "ComparisonError",
    "FileError",
    "Finding",
    "PartNameError",
    "PartResult",
    "Status",
    "StudentResult",
    "Verdict",
    "compare",
    "load_assignment",
    "mark",
    "mark_class",
]
_HOMES = {
    "api": ("compare", "mark", "mark_class"),
    "checks.comparison": ("ComparisonError",),
    "checks.verdict": ("Finding", "Status", "Verdict"),
    "files.errors": ("FileError",),
    "files.problems": ("load_assignment",),
    "marking.problem": ("Assignment", "PartNameError"),
    "marking.results": ("PartResult", "StudentResult"),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(importlib.import_module(f"grader.{module}"), name)
        raise AttributeError(f"module 'grader' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
