"""The finding for an answer whose dimensions do not fit."""

from grader.algebra.dimensions import misfit
from grader.checks.verdict import Finding, Reason
from grader.syntax.scope import Scope
from grader.syntax.tree import Node


def dimension_reason(answer: Node, scope: Scope, reference: Node | None) -> Reason | None:
    found = misfit(answer, scope, reference)
    if found is None:
        return None
    return Reason(Finding.DIMENSION, f"Check the dimensions: {found.message}")
