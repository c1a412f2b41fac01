"""Builds a comparison from the keys of a YAML part, a JSON case or a Python call."""

import difflib
from collections.abc import Collection, Mapping
from dataclasses import fields
from pkgutil import iter_modules
from typing import Any

from grader.checks import kinds
from grader.checks.comparison import Comparison, ComparisonError, Tolerance
from grader.syntax.symbols import Declaration, Kind

Path = tuple[str | int, ...]

COMPARISON_KEYS = tuple(field.name for field in fields(Comparison))
SYMBOL_KEYS = ("is", "of", "aliases", "unit", "range")
CHECK_NAMES = tuple(module.name.replace("_", "-") for module in iter_modules(kinds.__path__))
FORM_NAMES = (
    "factored",
    "expanded",
    "single-fraction",
    "partial-fractions",
    "lowest-terms",
    "completed-square",
)
#: The keys that take one of a few words.
WORDS = {
    "check": CHECK_NAMES,
    "form": FORM_NAMES,
    "domain": ("same",),
    "constant": ("required", "optional"),
}
KIND_NAMES = tuple(kind.value for kind in Kind)
MAX_FIGURES = 50


def comparison_from(keys: Mapping[str, Any]) -> Comparison:
    """Scalars may be text, numbers or booleans. A key whose value is None counts as absent."""
    known: dict[str, Any] = {}
    for key, value in keys.items():
        require_one_of(key, COMPARISON_KEYS, "key", (key,))
        if value is not None:
            known[key] = _value_of(key, value, keys.get("check") == "choice")
    return Comparison(**known)


def require_one_of(word: object, words: Collection[str], what: str, path: Path) -> None:
    if not isinstance(word, str) or word not in words:
        raise ComparisonError(f'unknown {what} "{word}". {suggestion(str(word), words)}', path)


def suggestion(word: str, words: Collection[str]) -> str:
    near = difflib.get_close_matches(word.lower(), words, n=1)
    return f'Did you mean "{near[0]}"?' if near else f"Use one of: {', '.join(words)}."


def _value_of(key: str, value: Any, is_choice: bool) -> object:
    path = (key,)
    if key in WORDS:
        require_one_of(value, WORDS[key], key, path)
        return value
    match key:
        case "reference" if is_choice and isinstance(value, list | tuple):
            return _texts(value, path)
        case "also" | "conditions" | "options":
            return _texts(value, path)
        case "symbols":
            return tuple(_declaration(*entry) for entry in _mapping(value, path).items())
        case "tolerance":
            return _tolerance(value)
        case "difference":
            word = str(value).lower()
            require_one_of(word, ("true", "false", "yes", "no"), "value", path)
            return word in ("true", "yes")
        case "figures":
            if str(value) not in map(str, range(1, MAX_FIGURES + 1)):
                raise ComparisonError(f"give a whole number from 1 to {MAX_FIGURES}", path)
            return int(value)
    return _text(value, path)


def _text(value: Any, path: Path) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, list | tuple):
        return "[" + ", ".join(_text(item, path) for item in value) + "]"
    if isinstance(value, Mapping) or value is None:
        raise ComparisonError("expected text here. Put maths in quotes", path)
    return str(value)


def _texts(value: Any, path: Path) -> tuple[str, ...]:
    items = value if isinstance(value, list | tuple) else [value]
    return tuple(_text(item, (*path, index)) for index, item in enumerate(items))


def _mapping(value: Any, path: Path) -> Mapping[str, Any]:
    if not isinstance(value, Mapping):
        raise ComparisonError("expected keys and values here, as in {key: value}", path)
    return value


def _tolerance(value: Any) -> Tolerance:
    if not isinstance(value, Mapping) or not value:
        raise ComparisonError("write {relative: 0.01} or {absolute: 0.5 K}", ("tolerance",))
    for key in value:
        require_one_of(key, ("relative", "absolute"), "key", ("tolerance", key))
    return Tolerance(**{key: _text(size, ("tolerance", key)) for key, size in value.items()})


def _declaration(name: str, value: Any) -> Declaration:
    path: Path = ("symbols", name)
    given = {"is": value} if value is None or isinstance(value, str) else _mapping(value, path)
    for key in given:
        require_one_of(key, SYMBOL_KEYS, "key", (*path, key))
    keys = {key: entry for key, entry in given.items() if entry is not None}
    kind = keys.get("is", "function" if "of" in keys else "real")
    require_one_of(kind, KIND_NAMES, "kind of symbol", path)
    if "of" in keys and kind != Kind.FUNCTION:
        raise ComparisonError('"of" goes only with "is: function"', (*path, "of"))
    ends = _texts(keys["range"], (*path, "range")) if "range" in keys else None
    if ends is not None and len(ends) != 2:
        raise ComparisonError("a range has two ends, as in [0, L]", (*path, "range"))
    return Declaration(
        name=str(name),
        kind=Kind(kind),
        of=_texts(keys["of"], (*path, "of")) if "of" in keys else (),
        aliases=_texts(keys["aliases"], (*path, "aliases")) if "aliases" in keys else (),
        unit=_text(keys["unit"], (*path, "unit")) if "unit" in keys else None,
        range=(ends[0], ends[1]) if ends else None,
    )
