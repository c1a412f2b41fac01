"""Splits a run of letters into names: `2piL`, `Bsin(x)`, `kT_a`, `thetacos(x)`.

Every way to cut the run has a cost, low for names that are known, and the cheapest wins.
"""

import re
from collections.abc import Iterator
from enum import Enum
from typing import NamedTuple

from grader.syntax.alphabet import ACCENTS, GREEK, LATIN_TWINS
from grader.syntax.functions import BY_LETTERS, BY_SPELLING, FUNCTIONS, OPERATORS
from grader.syntax.scope import Scope
from grader.syntax.spelling import Cell, Role, cells_of, key_of, plain_name


class Meaning(Enum):
    SYMBOL = 1
    CONSTANT = 2
    FUNCTION = 3
    #: Not a name: a number, primes or a script, where the lexer takes over again.
    REST = 4


class Piece(NamedTuple):
    meaning: Meaning
    name: str
    start: int
    end: int
    #: A function whose letters are all symbols too, as `acos` may be `a cos`.
    doubtful: bool = False


class Follower:
    """What comes after a run, which decides whether a function in it has an argument."""

    BRACKET = "("
    OPERAND = "x"
    NOTHING = ""


_DECLARED, _FUNCTION, _KNOWN, _GREEK, _UNKNOWN = 0.98, 0.99, 1.0, 2.4, 2.5
# Chosen so that `T_ax` is `T_a x` when both are known, while `T_avg` stays whole.
_PER_SUBSCRIPT_LETTER = 0.4
# More than a function and one letter, so that `sinf` is `sin f` and not `s_inf`.
_JOINED_INFINITY = 1.2
_LONGEST = 40
_BASE = re.compile(
    rf"(?P<base>{'|'.join(sorted(GREEK, key=len, reverse=True))}|.)"
    rf"(?:{'|'.join(ACCENTS)})?(?P<infinity>inf)?"
)
_SUBSCRIPT = (Role.SUBSCRIPT, Role.BRACED)
_Option = tuple[float, int, Meaning, str, bool]


def split_run(run: str, follower: str, scope: Scope, shy: bool = False) -> tuple[Piece, ...]:
    """With `shy`, the functions that are doubtful are read as symbols."""
    memo = (run, follower, shy)
    pieces = scope.split_runs.get(memo)
    if not isinstance(pieces, tuple):
        if len(scope.split_runs) > 10_000:
            scope.split_runs.clear()
        pieces = scope.split_runs[memo] = _Splitter(run, follower, scope, shy).cheapest()
    return pieces


class _Splitter:
    def __init__(self, run: str, follower: str, scope: Scope, shy: bool) -> None:
        self.run, self.follower, self.scope, self.shy = run, follower, scope, shy
        self.cells = cells_of(run)

    def cheapest(self) -> tuple[Piece, ...]:
        cells = self.cells
        best: dict[int, tuple[float, tuple[Piece, ...]]] = {len(cells): (0.0, ())}
        for first in reversed(range(len(cells))):
            for cost, stop, meaning, name, doubtful in self.options(first):
                if stop in best and cost + best[stop][0] <= best.get(first, (1e9, ()))[0]:
                    piece = Piece(meaning, name, cells[first].start, cells[stop - 1].end, doubtful)
                    best[first] = (cost + best[stop][0], (piece, *best[stop][1]))
        return best[0][1]

    def options(self, first: int) -> Iterator[_Option]:
        cells = self.cells
        if cells[first].role is not Role.LETTER:
            yield _KNOWN, first + 1, Meaning.REST, "", False
            return
        for stop in range(first + 1, min(first + _LONGEST, len(cells)) + 1):
            part = cells[first:stop]
            key = key_of(part)
            if key in GREEK and len(part) > 1 and part[-1][:2] == ("eta", Role.LETTER):
                continue  # bη is no β, though both spell "beta".
            after = cells[stop].role if stop < len(cells) else None
            # A name keeps the accent, subscript or digits that follow it.
            penalty = 0 if after in (None, Role.LETTER, Role.PRIMES) else 100
            if after is Role.PRIMES and stop + 1 < len(cells):
                penalty = 100
            if declared := self.declared(key):
                # Only a function has a derivative: a primed constant is a name of its own.
                penalty += 100 * (after is Role.PRIMES and not self.scope.is_function(declared))
                yield _DECLARED + penalty, stop, Meaning.SYMBOL, declared, False
                continue
            if key == "pi" and not any(cell.role for cell in part):
                yield _KNOWN + 100 * (after in _SUBSCRIPT), stop, Meaning.CONSTANT, key, False
            elif symbol := self.undeclared(part, key):
                penalty += 100 * (after is Role.PRIMES)
                yield symbol[0] + penalty, stop, symbol[1], symbol[2], False
            if function := self.function(part, stop):
                yield _FUNCTION, stop, Meaning.FUNCTION, *function

    def declared(self, key: str) -> str | None:
        return self.scope.lookup(key) or self.scope.lookup(LATIN_TWINS.get(key, ""))

    def undeclared(self, part: list[Cell], key: str) -> tuple[float, Meaning, str] | None:
        if key == "PI" or (
            key == "Pi" and len(part) == 2 and self.scope.seen & {"pi", key} == {"pi"}
        ):
            return _GREEK, Meaning.CONSTANT, "pi"
        if "'" in key and self.scope.is_function(self.declared(key.rstrip("'")) or ""):
            return None
        letters = next((n for n, cell in enumerate(part) if cell.role), len(part))
        head = _BASE.fullmatch("".join(cell.text for cell in part[:letters]))
        tail = [cell for cell in part[letters:] if cell.role not in (Role.ACCENT, Role.PRIMES)]
        loose = tail and tail[0].role is Role.SUBSCRIPT and not tail[0].text.isdigit()
        if not head or any(cell.role > Role.DIGITS or not loose for cell in tail[1:]):
            return None
        if len(part) > 1 and part[-1].role is Role.LETTER and letters < len(part) and not tail:
            return None
        name = plain_name(part)
        if name in ("e", "i"):
            return _UNKNOWN - 0.05, Meaning.CONSTANT, name
        if name in self.scope.seen:
            return _KNOWN, Meaning.SYMBOL, name
        cost = _GREEK if head["base"] in GREEK else _UNKNOWN
        cost += _JOINED_INFINITY * bool(head["infinity"]) + _PER_SUBSCRIPT_LETTER * len(tail)
        return cost, Meaning.SYMBOL, name

    def function(self, part: list[Cell], stop: int) -> tuple[str, bool] | None:
        if any(cell.role > Role.DIGITS for cell in part):
            return None
        typed = "".join(cell.text for cell in part)
        rest = [cell for cell in self.cells[stop:] if cell.role is not Role.PRIMES]
        bracket = self.follower == Follower.BRACKET
        if len(rest) == 1 and bracket and self.is_order(typed, part, rest[0]):
            return None if self.shy else (BY_LETTERS[typed + "_"], False)
        if typed in BY_LETTERS and bracket and not rest:
            if len(typed) == 1 and BY_LETTERS[typed] not in self.scope.seen:
                return None  # W(x) is Lambert's function only beside a reference that has it.
            doubtful = self.scope.recognises(typed) or all(map(self.scope.recognises, typed))
            return None if doubtful and self.shy else (BY_LETTERS[typed], doubtful)
        word = typed.lower()
        if len(word) < 4 and typed not in (word, word.upper(), word.title(), "nCr", "nPr"):
            return None
        scripted = bool(rest) and rest[0].role in _SUBSCRIPT
        if word in OPERATORS:
            is_whole = len(part) + len(rest) == len(self.cells)
            takes = (bracket and not rest) or (is_whole and (scripted or self.is_spaced(rest)))
            return (OPERATORS[word], False) if takes else None
        if word not in BY_SPELLING or not (rest or self.follower):
            return None
        name = BY_SPELLING[word]
        needs_bracket = (FUNCTIONS[name].arity[0] > 1 and word != "log") or word[-1].isdigit()
        if (needs_bracket and (rest or not bracket)) or (scripted and word != "log"):
            return None
        is_amplitude = typed[0] == "A" and typed[1:] in ("sin", "cos", "sinh", "cosh")
        prefixed = word[1:] in BY_SPELLING and (is_amplitude or self.scope.recognises(typed[0]))
        doubtful = prefixed or (len(word) < 4 and all(map(self.scope.recognises, typed)))
        if doubtful and not prefixed and word != name and not (bracket and not rest):
            return None
        return None if doubtful and self.shy else (name, doubtful)

    def is_spaced(self, rest: list[Cell]) -> bool:
        return not rest and self.follower == Follower.OPERAND and self.run in ("int", "integral")

    def is_order(self, typed: str, part: list[Cell], order: Cell) -> bool:
        """`J_0(x)` is a Bessel function, unless the problem has a symbol `J_0`."""
        if typed + "_" not in BY_LETTERS or order.role not in (Role.DIGITS, *_SUBSCRIPT):
            return False
        whole = [*part, order]
        if self.scope.lookup(key_of(whole)) or plain_name(whole) in self.scope.seen:
            return False
        return (
            order.text == "1"
            if typed == "E"
            else order.text in ("n", "m", "nu") or any(char.isdigit() for char in order.text)
        )
