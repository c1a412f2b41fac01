"""Reads a number with units, in each way that it may be meant."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import islice

from grader.syntax import notation
from grader.syntax.errors import ReadError
from grader.syntax.labels import label_end, unboxed
from grader.syntax.normalise import Source, normalise
from grader.syntax.parser import NO_SYMBOLS, every_pick, parse_tokens
from grader.syntax.remarks import blanked, remarks_in
from grader.syntax.tokens import Attempt, Token, after_scripts, type_at
from grader.syntax.tree import Node, Number
from grader.syntax.unit_lexer import KEYWORDS, Meaning, UnitScanner, Vocabulary, is_unit

MAX_READINGS = 96
#: The characters that may be read in all, so that a long text gets fewer readings.
_BUDGET = 20_000
MAX_CHAIN = 20

_COMMAND = re.compile(r"\\([A-Za-z]+)")
_COMMANDS = dict.fromkeys(("SI", "si", "qty", "unit", "num"), "") | {
    "textdegree": "°",
    "deg": "°",
    "textcelsius": "°C",
    "upmu": "μ",
    "textmu": "μ",
    "textohm": "Ω",
    "permil": "‰",
}
_AMOUNT = r"-?[0-9][0-9.,]* ?[^\s\d()*=+-][^()*=+]*"
_RESTATED = re.compile(rf"((?:[^()]*=)? *{_AMOUNT} )\(({_AMOUNT})\)[ .]*")
_MARKS = re.compile(
    rf"(?P<open>[(\[{{{notation.OPEN}])|(?P<close>[)\]}}{notation.CLOSE}])"
    r"|(?P<equals>(?<![<>!])(?:~=|:=|=+>?|≈|⇒|→|->))"
)


@dataclass(frozen=True, slots=True)
class UnitReading:
    tree: Node
    #: Whether it holds a number such as `12,000`.
    doubtful: bool = False
    #: The words whose case was mended, with the meaning taken.
    mended: tuple[tuple[str, Meaning], ...] = ()

    @property
    def guessed(self) -> str | None:
        return next((word for word, meaning in self.mended if meaning.guess), None)


class QuantityText:
    """A value, perhaps at the end of a chain such as `q = 40*300 = 12000 W/m^2`."""

    def __init__(
        self, typed: str, vocabulary: Vocabulary, part_ids: frozenset[str] = frozenset()
    ) -> None:
        self.vocabulary, self.part_ids = vocabulary, part_ids
        self.typed = _COMMAND.sub(self._plain_command, typed[:10_000]) if "\\" in typed else typed
        source = unboxed(normalise(self.typed))
        spans = remarks_in(source.text, lambda word: not vocabulary.meanings(word))
        #: The words that stand beside the value.
        self.remarks = [self.typed[slice(*source.span(*span))].strip(" ,") for span in spans]
        self.source = _with_restatement_linked(blanked(source, spans))
        #: Where each link of the chain starts and ends, without the label.
        self.links = self._links()

    def link_text(self, link: int) -> str:
        return self.source.text[slice(*self.links[link])].strip()

    def readings(self, link: int = -1) -> Iterator[UnitReading]:
        """The usual reading first. Raises `ReadError` if that one cannot be read."""
        usual, places = self._read(link, {})
        yield usual
        seen, tried = {usual.tree}, 0
        queue: list[tuple[dict[int, int], dict[int, int]]] = [({}, places)]
        most = min(MAX_READINGS, _BUDGET // len(self.typed))
        # A pick can uncover places of its own: once `W/m K s` is ungrouped, `/` may reach part way.
        for made, open_places in queue:
            for more in islice(every_pick(open_places), most - tried):
                tried += 1
                try:
                    reading, met = self._read(link, made | more)
                except ReadError:
                    continue
                if new := {
                    at: count for at, count in met.items() if at not in places | open_places
                }:
                    queue.append((made | more, new))
                if reading.tree not in seen:
                    seen.add(reading.tree)
                    yield reading

    def _read(self, link: int, picks: Mapping[int, int]) -> tuple[UnitReading, dict[int, int]]:
        start, end = self.links[link]
        attempt = Attempt(NO_SYMBOLS, picks)
        scanner = UnitScanner(self.typed, self.source, attempt, self.vocabulary, self.part_ids)
        tokens = scanner.scan(start, end)
        if not tokens:
            raise ReadError("There is no value here.", self.source.span(max(start - 1, 0), end))
        tokens = _with_denominators(_with_mixed_units(tokens, attempt), attempt)
        tree = parse_tokens(tokens, attempt)
        return UnitReading(tree, attempt.doubtful, tuple(scanner.mended)), attempt.places

    def _plain_command(self, command: re.Match[str]) -> str:
        """siunitx's commands as words of the same length, so that spans hold."""
        name = command[1]
        if name in _COMMANDS:
            return _COMMANDS[name].rjust(len(command[0]))
        is_known = name in notation.COMMANDS or name in notation.STYLES or name in notation.SIZES
        if is_known or name in notation.FRACTIONS or name in ("sqrt", "boxed", "dot", "bar", "ln"):
            return command[0]
        is_word = name in KEYWORDS or name in self.vocabulary.prefixes
        is_word = is_word or any(len(each.names) == 1 for each in self.vocabulary.meanings(name))
        return f" {name}" if is_word else command[0]

    def _links(self) -> list[tuple[int, int]]:
        text = self.source.text
        start, end = label_end(text, NO_SYMBOLS), len(text)
        links, level = [], 0
        for mark in _MARKS.finditer(text, start, end):
            level += bool(mark["open"]) - bool(mark["close"])
            if mark["equals"] and not level:
                links += [(start, mark.start())] if text[start : mark.start()].strip() else []
                start = mark.end()
        if len(links) > MAX_CHAIN:
            message = f"This is past the limit of {MAX_CHAIN} steps. Give the result alone."
            raise ReadError(message, self.source.span(*links[MAX_CHAIN]))
        return [*links, (start, end)]


def _with_restatement_linked(source: Source) -> Source:
    """`300 K (27 °C)` is the chain `300 K = 27 °C`."""
    found = _RESTATED.fullmatch(source.text)
    return Source(f"{found[1]}={found[2]} ", source.places) if found else source


def _is_unit_at(tokens: list[Token], index: int) -> bool:
    return type_at(tokens, index) == "ATOM" and is_unit(tokens[index].value)


def _after_units(tokens: list[Token], index: int) -> tuple[int, int]:
    """Where a run of units that are multiplied together ends, and how many it holds."""
    count = 0
    while _is_unit_at(tokens, index):
        index, count = after_scripts(tokens, index + 1), count + 1
        if _is_unit_at(tokens, index + 1) and tokens[index].value == "*":
            index += 1
    return min(index, len(tokens)), count


def _bracketed(tokens: list[Token]) -> list[Token]:
    return [tokens[0].like("OPEN", "("), *tokens, tokens[-1].like("CLOSE", ")")]


def _with_denominators(tokens: list[Token], attempt: Attempt) -> list[Token]:
    """By custom `W/m·K` is `W/(m K)`, and `10 m / 2 s` is a speed."""
    unit_ends = {after_scripts(tokens, n + 1) for n in range(len(tokens)) if _is_unit_at(tokens, n)}
    for index in reversed(range(len(tokens))):
        slash = tokens[index]
        if slash.type != "TIMES" or slash.value != "/":
            continue
        has_number = (
            type_at(tokens, index + 1) == "ATOM" and type(tokens[index + 1].value) is Number
        )
        if has_number and index not in unit_ends:
            continue
        end, count = _after_units(tokens, index + 1 + has_number)
        # The place is negative because the slash's own offset is taken by its usual ambiguity.
        if count + has_number > 1 and not attempt.pick(-1 - slash.span[0]):
            tokens[index + 1 : end] = _bracketed(tokens[index + 1 : end])
    return tokens


def _with_mixed_units(tokens: list[Token], attempt: Attempt) -> list[Token]:
    """`5 ft 3 in` and `1 h 30 min` are sums."""
    sign = tokens[:1] if tokens[0].type == "SIGN" else []
    numbers, units = tokens[len(sign) :: 2], tokens[len(sign) + 1 :: 2]
    if len(numbers) != len(units) or len(units) < 2:
        return tokens
    if not all(
        type(n.value) is Number and is_unit(u.value) for n, u in zip(numbers, units, strict=True)
    ):
        return tokens
    if len({unit.value for unit in units}) < len(units) or attempt.pick(-1 - numbers[1].span[0]):
        return tokens
    terms = [
        token for n, u in zip(numbers, units, strict=True) for token in (n.like("SIGN", "+"), n, u)
    ]
    return sign + _bracketed(terms[1:])
