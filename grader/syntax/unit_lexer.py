"""Tokens for numbers with units. A unit's letters stay whole, and it becomes a `Symbol`.

Where a word has several meanings the place is noted as ambiguous, as any other would be.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass

from grader.syntax import notation
from grader.syntax.errors import MAX_BRACKETS, ReadError, past_limit
from grader.syntax.functions import BY_SPELLING
from grader.syntax.normalise import Source
from grader.syntax.numbers import Commas, number_node, scan_number
from grader.syntax.tokens import OPERAND_ENDS, Attempt, Token
from grader.syntax.tree import ONE, PI, E, Node, Number, Symbol

#: Starts the name of a symbol that stands for an earlier answer, and so for no unit.
PART = "@"
MAX_UNITS = 100


@dataclass(frozen=True, slots=True)
class Meaning:
    """The units that a word stands for, multiplied together."""

    names: tuple[str, ...]
    #: Its case had to be mended.
    recased: bool = False
    #: It could as well be another unit, as `mw` could.
    guess: bool = False


@dataclass(frozen=True, slots=True)
class Vocabulary:
    meanings: Callable[[str], tuple[Meaning, ...]]
    #: `kilo`, `milli` and the like.
    prefixes: frozenset[str]


_LETTERS = r"[^\W\d_][\u0300-\u036f]?"
_WORD = re.compile(rf"(?:{_LETTERS})+(?:_[^\W_]+)*|[%‰°]|''?")
_WITH_DIGITS = re.compile(r"[a-zA-Z]*H2O|log10|log2|log(?=_)")
_UNSEEN = f"[{{}}{notation.OPEN}{notation.CLOSE}]"
_DEGREES = re.compile(
    rf"(?P<change>Δ *)?(?:°|\^ *(?:o|{_UNSEEN}[oO0]{_UNSEEN})|(?i:deg(?:ree)?s?)\.?) *"
    r"(?:(?P<name>(?i:celsius|centigrade|fahrenheit|kelvin|rankine)|[CFKRcfk])|\{(?P<set>[CFK])\})"
    r"(?:(?![^\W\d_])|(?<=°[CFK]))"
)
_BARE_POWER = re.compile(r"(-?)([1-9])(?![0-9]|[.,][0-9])")
_SPACED_EXPONENT = re.compile(r"[eE]([+-]?)([0-9]+)")
_NEXT_WORD = re.compile(rf"[ -]*((?:{_LETTERS})+)")
_JOINER = re.compile(rf"[-.](?={_LETTERS}|°)")
_OPERATOR = re.compile(rf"\*\*|\+/-|[<>!]=|[-+*/^_±∓<>≤≥≠=,;:!√∛\n{notation.SEPARATOR}]")
_KINDS = {
    **dict.fromkeys("+-", "SIGN"),
    **dict.fromkeys("*/", "TIMES"),
    **dict.fromkeys(("<", ">", "<=", ">=", "!=", "="), "RELATION"),
    **dict.fromkeys(",;", "SEPARATOR"),
    **dict.fromkeys("√∛", "FUNCTION"),
    "^": "POWER",
    "_": "UNDER",
    "!": "POSTFIX",
}
_RESPELT = {
    "**": "^",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "\n": ",",
    notation.SEPARATOR: ",",
    ":": "/",
}
_OPERATOR_WORDS = {"x": "*", "X": "*", "times": "*", "per": "/", "or": ",", "and": ","}
_POWERS_AFTER = {"squared": "2", "cubed": "3"}
_POWERS_BEFORE = {"square": "2", "sq": "2", "cubic": "3", "cu": "3"}
_PHRASES = re.compile(
    r"(?:(?:mm|cm|in) +(?:Hg|H2O)|per cent|light[ -]years?|fl oz|fluid ounces?|metric tons?"
    r"|nautical miles?|pounds?[ -]force|astronomical units?|atomic mass units?"
    r"|(?:[a-z]{4})?electron[ -]volts?)\b"
)
_CLOSERS = {"(": ")", "[": "]", "{": "}", notation.OPEN: notation.CLOSE}
_ALSO_UNITS = ("min", "sec", "th", "arcsec")
_CYRILLIC = re.compile("[а-яА-Я]+")
KEYWORDS = frozenset({"per", *_POWERS_AFTER, *_POWERS_BEFORE})


def is_unit(node: object) -> bool:
    return type(node) is Symbol and not node.name.startswith(PART)


class UnitScanner:
    def __init__(
        self,
        typed: str,
        source: Source,
        attempt: Attempt,
        vocabulary: Vocabulary,
        part_ids: frozenset[str],
    ) -> None:
        self.typed, self.source, self.attempt = typed, source, attempt
        self.vocabulary = vocabulary
        ids = "|".join(map(re.escape, sorted(part_ids, key=len, reverse=True)))
        self.part = re.compile(rf"(?:{ids})(?!\w)") if ids else None
        self.text = source.text
        self.tokens: list[Token] = []
        self.open: list[Token] = []
        self.mended: list[tuple[str, Meaning]] = []
        self.power_to_come = ""
        self.units = 0

    def scan(self, at: int, end: int) -> list[Token]:
        text = self.text[:end].rstrip()
        self.text = text = text.removesuffix(".").rstrip()
        while at < len(text):
            at = self.step(at)
        if self.open:
            raise _never_closed(self.open[-1])
        if self.power_to_come:
            raise ReadError("A unit is missing after this.", self.source.span(at - 1, at))
        return self.tokens

    def step(self, at: int) -> int:
        text, char = self.text, self.text[at]
        if char in " ~":
            return at + 1
        if text.startswith("{}", at):
            return at + 2
        if self.part and not char.isdigit() and (found := self.part.match(text, at)):
            return self.atom(
                Symbol(PART + found[0], span=self.source.span(*found.span())), found.end()
            )
        if char in "0123456789" or re.match(r"\.[0-9]", text[at : at + 2]):
            return self.number(at)
        if found := _DEGREES.match(text, at):
            scale = (found["name"] or found["set"])[0].upper()
            return self.unit(("Δ°" if found["change"] else "°") + scale, at, found.end())
        if found := _PHRASES.match(text, at):
            return self.unit(re.sub("[ -]", "", found[0]), at, found.end())
        if found := _WITH_DIGITS.match(text, at) or _WORD.match(text, at):
            return self.word(found[0], at, found.end())
        if char in _CLOSERS or char in _CLOSERS.values():
            return self.bracket(char, at)
        if found := _OPERATOR.match(text, at):
            return self.operator(_RESPELT.get(found[0], found[0]), at, found.end())
        message = f'The character "{char}" has no meaning in a number with a unit. Remove it.'
        raise ReadError(message, self.source.span(at, at + 1))

    def add(self, kind: str, value: object, start: int, end: int) -> int:
        self.tokens.append(Token(kind, value, self.source.span(start, end)))
        return end

    def atom(self, node: Node, end: int) -> int:
        self.tokens.append(Token("ATOM", node, node.span))
        return end

    @property
    def after_operand(self) -> bool:
        return bool(self.tokens) and self.tokens[-1].type in OPERAND_ENDS

    @property
    def awaits_exponent(self) -> bool:
        """After `10^` or `10^-`."""
        last = [token for token in self.tokens[-3:] if token.type != "SIGN"][-2:]
        return len(last) == 2 and last[1].type == "POWER" and last[0].value == Number("10")

    def number(self, at: int) -> int:
        in_call = any(token.type == "FUNCTION" for token in self.tokens[-2:-1])
        commas = Commas.SEPARATE_FIRST if in_call else Commas.IN_NUMBER
        digits, end = scan_number(self.text, at, commas, self.attempt)
        if digits == "1" and self.after_operand and self.text[end:].lstrip().startswith("/"):
            following = self.text[end:].lstrip(" /(")[:1]
            if following.isalpha() or following == "°":
                self.add("TIMES", "*", at, end)  # 50 1/s
        if self.tokens and self.tokens[-1].type in ("POWER", "SIGN") and "^" in self.text[:at][-2:]:
            digits = digits.removesuffix(".")  # W/m^2.K
        return self.atom(number_node(digits, self.source.span(at, end)), end)

    def operator(self, spelling: str, start: int, end: int) -> int:
        if spelling not in _KINDS:
            message = "Give one value here, without an uncertainty or a choice of signs."
            raise ReadError(message, self.source.span(start, end))
        if self.text[start] == "\n" and not self.after_operand:
            return end
        if spelling == "/" and self.tokens and self.tokens[-1].type.endswith("OPEN"):
            self.add("ATOM", ONE, start, end)  # \SI{5}{\per\second}
        return self.add(_KINDS[spelling], spelling, start, end)

    def bracket(self, char: str, at: int) -> int:
        if char in _CLOSERS:
            self.add("HIDDEN_OPEN" if char == notation.OPEN else "OPEN", char, at, at + 1)
            self.open.append(self.tokens[-1])
            if len(self.open) > MAX_BRACKETS:
                raise past_limit("brackets within brackets", MAX_BRACKETS, self.tokens[-1].span)
            return at + 1
        if not self.open:
            message = "This bracket was never opened. Remove it, or open it."
            raise ReadError(message, self.source.span(at, at + 1))
        opener = self.open.pop()
        if _CLOSERS[opener.value] != char:
            raise _never_closed(opener)
        if char != notation.CLOSE:
            opener.value, char = "(", ")"
        return self.add("CLOSE", char, at, at + 1)

    def word(self, word: str, start: int, end: int) -> int:
        span = self.source.span(start, end)
        if _CYRILLIC.fullmatch(typed := self.typed[span[0] : span[1]]):
            # `Н` is a newton, though it looks like a henry.
            word = typed if self.vocabulary.meanings(typed) else word
        if word in _OPERATOR_WORDS and self.tokens:
            return self.operator(_OPERATOR_WORDS[word], start, end)
        if word in _POWERS_AFTER and self.after_operand:
            return self.power("", _POWERS_AFTER[word], start, end)
        if word in _POWERS_BEFORE:
            self.power_to_come = _POWERS_BEFORE[word]
            return end + self.text.startswith(".", end)
        if self.after_operand and (found := _SPACED_EXPONENT.match(self.text, start)):
            self.add("TIMES", "*", start, end)
            self.add("ATOM", Number("10"), start, end)
            return self.power(found[1].strip("+"), found[2], start, found.end())
        if word.lower() == "pi" or word[0] == "π" or word == "e":
            end = start + 1 if word[0] == "π" else end + 2 * self.text.startswith("()", end)
            constant = E if word == "e" else PI
            return self.atom(type(constant)(constant.name, span=span), end)
        is_call = self.text.startswith("(", end) and not self.after_operand
        if word.lower() in BY_SPELLING and (is_call or word.lower() not in _ALSO_UNITS):
            return self.add("FUNCTION", BY_SPELLING[word.lower()], start, end)
        return self.unit(*self.with_loose_prefix(word, start, end))

    def with_loose_prefix(self, word: str, start: int, end: int) -> tuple[str, int, int]:
        """`\\mu m`, `k \\Omega` and `kilo watt` are one unit each."""
        following = _NEXT_WORD.match(self.text, end)
        if not following:
            return word, start, end
        joined = word + following[1]
        is_prefix = word == "μ" or word.lower() in self.vocabulary.prefixes
        if word in ("k", "K", "M", "G") and following[1].lower() in ("ω", "ohm", "ohms"):
            is_prefix = True
        elif word == "k" and self.vocabulary.meanings(joined):
            is_prefix = not self.attempt.pick(self.source.span(end, end + 1)[0])
        return (joined, start, following.end()) if is_prefix else (word, start, end)

    def unit(self, word: str, start: int, end: int) -> int:
        meanings = self.vocabulary.meanings(word)
        span = self.source.span(start, end)
        if not meanings:
            what = "neither a unit nor an earlier part" if self.part else "not a known unit"
            raise ReadError(f'"{word[:40]}" is {what}. Write units as in 9.8 m/s^2.', span)
        self.units += 1
        if self.units > MAX_UNITS:
            raise past_limit("units in a value", MAX_UNITS, span)
        if self.awaits_exponent:
            raise ReadError("An exponent is missing before this unit.", span)
        if len(meanings) > 1 and self.is_rather_split(word, end):
            meanings = meanings[::-1]
        meaning = meanings[self.attempt.pick(span[0], len(meanings)) if len(meanings) > 1 else 0]
        if meaning.recased:
            self.mended.append((word, meaning))
        for name in meaning.names:
            self.atom(Symbol(name, span=span), end)
        if self.power_to_come:
            self.power("", self.power_to_come, start, end)
            self.power_to_come = ""
        elif word not in ("°", "'", "''"):
            end = self.after_bare_power(end)
        return self.after_joiner(end)

    def after_bare_power(self, end: int) -> int:
        """`W m-2` holds a power, but `10 m-2 m` a difference."""
        found = _BARE_POWER.match(self.text, end)
        if not found or (found[1] and self.attempt.pick(self.source.span(end, end + 1)[0])):
            return end
        return self.power(found[1], found[2], end, found.end())

    def after_joiner(self, end: int) -> int:
        """`N-m` and `W/m2.K` are products, and so is `m^2-K`."""
        power = re.match(rf"\^(?:[0-9]|{notation.OPEN}-?[0-9]{notation.CLOSE})", self.text[end:])
        stop = end + (power.end() if power else 0)
        if not _JOINER.match(self.text, stop) or (
            self.part and self.part.match(self.text, stop + 1)
        ):
            return end
        self.text = f"{self.text[:stop]} {self.text[stop + 1 :]}"
        return end

    def is_rather_split(self, word: str, end: int) -> bool:
        """With no dimension to go by, `W/mK` and `ms^-1` hold metres."""
        if word == "ms":
            return bool(re.match(rf"(?:\^[({{{notation.OPEN}]?)?-[12]", self.text[end:]))
        return word == "mK" and any(token.value == "/" for token in self.tokens[-2:])

    def power(self, sign: str, digits: str, start: int, end: int) -> int:
        self.add("POWER", "^", start, end)
        if sign:
            self.add("SIGN", sign, start, end)
        return self.atom(number_node(digits, self.source.span(start, end)), end)


def _never_closed(opener: Token) -> ReadError:
    closer = _CLOSERS[opener.value].replace(notation.CLOSE, "\\right.")
    return ReadError(f'This bracket is never closed. Add "{closer}" where it ends.', opener.span)
