"""A part as plain data, under the authors' keys, to store it and to tell if it has changed."""

import hashlib
import json
from dataclasses import asdict, fields
from typing import Any

from grader.checks.comparison import Comparison
from grader.marking.problem import Part
from grader.syntax.symbols import Declaration


def comparison_keys(comparison: Comparison) -> dict[str, Any]:
    """The inverse of `comparison_from`. Defaults are left out, so a new key changes nothing."""
    keys = {
        field.name: getattr(comparison, field.name)
        for field in fields(comparison)
        if getattr(comparison, field.name) != field.default
    }
    if comparison.symbols:
        keys["symbols"] = {symbol.name: _symbol_keys(symbol) for symbol in comparison.symbols}
    if comparison.tolerance:
        keys["tolerance"] = without_empty(asdict(comparison.tolerance))
    return keys


def part_keys(part: Part) -> dict[str, Any]:
    """All that bears on a score. Hints and examples do not."""
    criteria = [
        {"name": criterion.name, "marks": float(criterion.marks)}
        | without_empty({"reaches": criterion.reaches})
        | comparison_keys(criterion.comparison)
        for criterion in part.criteria
    ]
    mistakes = [
        {"answer": mistake.answer, "credit": float(mistake.credit), "feedback": mistake.feedback}
        for mistake in part.mistakes
    ]
    return (
        {"id": part.id, "prompt": part.prompt, "marks": float(part.marks)}
        | comparison_keys(part.comparison)
        | without_empty({"follows": part.follows, "mistakes": mistakes, "criteria": criteria})
    )


def fingerprint(part: Part) -> str:
    """Stored with decisions, so it must come out the same in every release."""
    return digest(part_keys(part), 12)


def digest(data: object, length: int) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()[:length]


def without_empty(keys: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in keys.items() if value not in (None, "", (), [], {})}


def _symbol_keys(symbol: Declaration) -> dict[str, Any] | str:
    more = without_empty(
        {"of": symbol.of, "aliases": symbol.aliases, "unit": symbol.unit, "range": symbol.range}
    )
    return {"is": symbol.kind.value} | more if more else symbol.kind.value
