"""The ways to read a piece whose units, tags, cancelled factors or `∇` leave a choice."""

import re
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache

from grader.algebra.quantities import NoValue, quantity_of
from grader.algebra.units import VOCABULARY
from grader.checks.working.markup import MAYBE_END, MAYBE_START, UNIT_END, UNIT_START
from grader.syntax.errors import ReadError
from grader.syntax.scope import Scope
from grader.syntax.unit_parser import QuantityText

MAYBE = re.compile(f"{MAYBE_START}[^{MAYBE_START}{MAYBE_END}]*{MAYBE_END}")
_MARKS = re.compile(f"[{MAYBE_START}{MAYBE_END}{UNIT_START}{UNIT_END}]")
_UNIT = re.compile(f"{UNIT_START}([^{UNIT_END}]*){UNIT_END}")
_NUMBER_AND_UNIT = re.compile(rf"(?:(?<![\d^{{])(\d[\d.,]*)\s*)?{_UNIT.pattern}")
_LONE_LETTER = re.compile(r"(?<![A-Za-z\\])(?!(?<=\d)e[-+]?\d)[A-Za-z](?![A-Za-z])")
_NABLA, _NAME = r"(?:∇|\\nabla)\s*", r"(\\?[^\W\d_]+)"
_LAPLACIAN = re.compile(rf"{_NABLA}(?:²|\^2|\^\{{2\}})\s*(){_NAME}")
_DIVERGENCE = re.compile(
    rf"{_NABLA}(?:·|⋅|\\cdot)\s*(?:\\left)?\(([^()]*?){_NABLA}{_NAME}\s*(?:\\right)?\)"
)


def as_typed(marked: str) -> str:
    return _MARKS.sub("", marked).strip()


def lone_letters(marked: str) -> frozenset[str]:
    """Those that surely are symbols."""
    return frozenset(_LONE_LETTER.findall(_UNIT.sub(" ", marked)))


def spellings(marked: str, scope: Scope, letters: frozenset[str]) -> list[str]:
    """The likeliest first. `letters` are the page's symbols."""
    found = (
        as_typed(text)
        for tagged in _with_and_without_asides(marked)
        for measured in _with_units_settled(tagged, scope, letters)
        for text in _in_each_geometry(measured, scope.variable)
    )
    return list(dict.fromkeys(found))


def _with_and_without_asides(text: str) -> tuple[str, str]:
    """A cancelled factor more likely counts, and a trailing `(3)` more likely does not."""
    dropped = MAYBE.sub(" ", text)
    return (dropped, text) if f"{MAYBE_START} " in text else (text, dropped)


def _with_units_settled(text: str, scope: Scope, letters: frozenset[str]) -> list[str]:
    """In SI units; in whatever units the page works in; and with the letters as symbols."""
    if not (units := _UNIT.findall(text)):
        return [text]
    numbers = [_NUMBER_AND_UNIT.sub(_in_si_units, text), _UNIT.sub(" ", text)]
    doubtful = [unit for unit in units if {*filter(str.isalpha, unit)} <= letters]
    likely = [unit for unit in units if _is_spelt_by_symbols(unit, scope)]
    likely += [unit for unit in doubtful if not text.rstrip().endswith(unit + UNIT_END)]

    def with_symbols(found: re.Match[str]) -> str:
        return found[0] if found[2] in (*doubtful, *likely) else _in_si_units(found)

    literal = _NUMBER_AND_UNIT.sub(with_symbols, text)
    return [literal, *numbers] if likely else [*numbers, literal]


def _is_spelt_by_symbols(unit: str, scope: Scope) -> bool:
    """`2 g h` is no number of gram hours, though `40 W/(m K)` is a unit whatever K is."""
    words = re.findall(r"(?<!\\)[^\W\d_²³]+", unit)
    known = [all(map(scope.recognises, word)) for word in words]
    return "°" not in unit and "circ" not in unit and (all(known) if "/" in unit else any(known))


def _in_si_units(found: re.Match[str]) -> str:
    number = found[1] or ""
    size = _size_of(found[2])
    return number if size == 1 else f"({number}*({size}))" if number else f"*({size})"


@lru_cache(maxsize=256)
def _size_of(unit: str) -> Fraction:
    try:
        return quantity_of(next(QuantityText(f"1 {unit}", VOCABULARY).readings()).tree).unit
    except (ReadError, NoValue):
        return Fraction(1)


def _in_each_geometry(text: str, variable: str | None) -> Iterator[str]:
    if variable is None or not re.search(_NABLA, text):
        yield text
        return
    for power in (0,) if variable in ("x", "y", "z") else (1, 2):
        area = f"{variable}^{power}"
        spelt = rf" (diff({area} \1 diff(\2, {variable}), {variable})/{area}) "
        yield _LAPLACIAN.sub(spelt, _DIVERGENCE.sub(spelt, text))
