"""Rewrites LaTeX and Unicode in one common notation, keeping each character's place in the source.

`\\frac{\\dot q}{2\\mu}` becomes `((q̇)/(2μ))` in unseen brackets, and `x²` becomes `x^(2)`.
"""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, permutations

from grader.syntax.alphabet import ACCENTS, SUBSCRIPTS, SUPERSCRIPTS
from grader.syntax.errors import MAX_BRACKETS, MAX_LENGTH, ReadError, Span, past_limit
from grader.syntax.functions import BY_SPELLING
from grader.syntax.notation import (
    CHARACTERS,
    CLOSE,
    COMMANDS,
    FRACTIONS,
    NUMBER_COMMA,
    OPEN,
    SEPARATOR,
    SIZES,
    STYLES,
)

_PLAIN = re.compile(r"""[^\\$&"`\x00-\x1f\x7f-\U0010ffff]*""")
_COMMAND = re.compile(r"\\([A-Za-z]+|.|$)", re.DOTALL)
_RAISED_MARK = re.compile(r"\^\s*(?:\{\s*((?:(?:\\circ|\\prime|°|')\s*)+)\}|(\\circ|\\prime|°))")
_ORDINARY = re.compile(r"[A-Za-z0-9+\-*/()=<>.,_| ]+")
_ROW_OR_CELL = re.compile(r"\\\\(?:\[\d[^\]]*\])?|\\begin\b|\\end\b|\\.|[&{}]")
_ONE_LETTER = re.compile(r" [A-Za-z](?![A-Za-z])")
_BRACE_OR_OVER = re.compile(r"\\over(?![A-Za-z])|\\.|[{}]")
_GROUPED_NAME = re.compile(r"〖[^\W_]+〗")
_ROOT_WITH_INDEX = re.compile(r"(?<![\w)\]}])[³⁴]√")
_BOLD = re.compile(r"(\s*)\*\*(.+)\*\*(\.?\s*)", re.DOTALL)
_NAME_LIKE = re.compile(r"\s*([^\W\d_]+)\s*(?:_.*)?")
_WORDS = ("or", "and", "not", "if", "for", "when", "else", "otherwise", "in")
_MATRICES = ("matrix", "pmatrix", "bmatrix", "Bmatrix", "smallmatrix", "array")
_BLOCKS = ("align", "aligned", "equation", "gather", "gathered", "split", "displaymath")


@dataclass(frozen=True, slots=True)
class Source:
    text: str
    #: For each character of `text`, its span in what was typed. Empty when they are the same.
    places: Sequence[Span] = ()

    def span(self, start: int, end: int) -> Span:
        if not self.places:
            return (start, end)
        first = self.places[min(start, len(self.places) - 1)]
        return (first[0], max(first[1], self.places[min(end, len(self.places)) - 1][1]))


def normalise(typed: str) -> Source:
    if len(typed) > MAX_LENGTH:
        raise past_limit("characters", MAX_LENGTH, (MAX_LENGTH, MAX_LENGTH + 1))
    if "**" in typed and (bold := _BOLD.fullmatch(typed)):
        typed = f"{bold[1]}  {bold[2]}  {bold[3]}"
    if _PLAIN.fullmatch(typed) and "{,}" not in typed:
        return Source(typed)
    rewriter = _Rewriter(typed)
    rewriter.convert(0, len(typed))
    return Source("".join(rewriter.out), rewriter.places)


class _Rewriter:
    def __init__(self, typed: str) -> None:
        self.typed = typed
        self.out: list[str] = []
        self.places: list[Span] = []
        self.depth = 0

    def emit(self, text: str, start: int, end: int) -> None:
        self.out += text
        self.places += [(start, end)] * len(text)

    def convert(self, at: int, end: int) -> None:
        self.depth += 1
        if self.depth > MAX_BRACKETS:
            raise past_limit("brackets within brackets", MAX_BRACKETS, (at, at + 1))
        while at < end:
            at = self.step(at, end)
        self.depth -= 1

    def step(self, at: int, end: int) -> int:
        typed, char = self.typed, self.typed[at]
        if ordinary := _ORDINARY.match(typed, at, end):
            self.out += ordinary[0]
            self.places += [(place, place + 1) for place in range(at, ordinary.end())]
            return ordinary.end()
        if char == "\\":
            return self.command(at, end)
        if raised := _RAISED_MARK.match(typed, at, end):
            marks = (raised[1] or raised[2]).replace("\\circ", "°").replace("\\prime", "'")
            self.emit("".join(marks.split()), at, raised.end())
            return raised.end()
        if typed.startswith(("{}^", "{}_"), at):
            return at + 2
        if char == "{" and "\\over" in typed and (after := self.old_fraction(at, end)):
            return after
        if typed.startswith("{,}", at):
            self.emit(NUMBER_COMMA, at, at + 3)
            return at + 3
        if name := _GROUPED_NAME.match(typed, at, end):
            self.convert(at + 1, name.end() - 1)
            return name.end()
        if unicodedata.combining(char) and self.out[-1:] == [" "]:
            del self.out[-1], self.places[-1]  # Word puts a space before an accent.
        if root := _ROOT_WITH_INDEX.match(typed, at, end):
            self.emit("∛" if char == "³" else "∜", at, root.end())
            return root.end()
        if char in SUPERSCRIPTS:
            return self.script(at, end, SUPERSCRIPTS, f"^{OPEN}", CLOSE)
        if char in SUBSCRIPTS:
            return self.script(at, end, SUBSCRIPTS, "_{", "}")
        if unicodedata.name(char, "").startswith("VULGAR FRACTION"):
            self.vulgar_fraction(at)
        else:
            self.emit(self.character(at), at, at + 1)
        return at + 1

    def character(self, at: int) -> str:
        char = self.typed[at]
        if char in CHARACTERS:
            return CHARACTERS[char]
        category = unicodedata.category(char)
        if category in ("Co", "Cs") or (category == "Cc" and char != "\n"):
            raise ReadError(f"There is a hidden character here (U+{ord(char):04X}).", (at, at + 1))
        if category == "Nd":
            return str(unicodedata.digit(char))
        if category == "Sm" and unicodedata.is_normalized("NFKC", char):
            return char  # Taken apart, `≠` would be `=` with a stray accent.
        return "".join(CHARACTERS.get(part, part) for part in unicodedata.normalize("NFKD", char))

    def script(self, at: int, end: int, table: dict[str, str], before: str, after: str) -> int:
        stop = at
        while stop < end and self.typed[stop] in table:
            stop += 1
        self.emit(before + "".join(table[char] for char in self.typed[at:stop]) + after, at, stop)
        return stop

    def vulgar_fraction(self, at: int) -> None:
        whole = ""
        while self.out and self.out[-1].isdigit():
            whole = self.out.pop() + whole
            self.places.pop()
        fraction = unicodedata.normalize("NFKC", self.typed[at]).replace("⁄", "/")
        self.emit(f"{OPEN}{whole}{'+' if whole else ''}{fraction}{CLOSE}", at - len(whole), at + 1)

    def command(self, at: int, end: int) -> int:
        found = _COMMAND.match(self.typed, at, end)
        assert found
        name, stop = found[1], found.end()
        if name in COMMANDS:
            self.emit(COMMANDS[name], at, stop)
            stop += name == "Delta" and bool(_ONE_LETTER.match(self.typed, stop, end))
        elif name in SIZES:
            return self.delimiter(name, at, stop, end)
        elif name in FRACTIONS:
            return self.template(f"{OPEN}{OPEN}#{CLOSE}/{OPEN}#{CLOSE}{CLOSE}", at, stop, end)
        elif name in ("binom", "dbinom", "tbinom"):
            return self.template(f" binomial(#{SEPARATOR}#)", at, stop, end)
        elif name in ("boxed", "fbox", "cancel", "bcancel", "xcancel", "underline"):
            return self.template(f"{OPEN}#{CLOSE}", at, stop, end)
        elif name in ("dv", "pdv"):
            return self.derivative("d" if name == "dv" else "∂", at, stop, end)
        elif name == "sqrt":
            return self.root(at, stop, end)
        elif name in STYLES:
            return self.styled(name, at, stop, end)
        elif (accent := name.removeprefix("wide").replace("overline", "bar")) in ACCENTS:
            return self.accented(accent, at, stop, end)
        elif name == "begin":
            return self.environment(at, stop, end)
        elif (name.lower() in BY_SPELLING and name != "choose") or name == "lim":
            self.emit(f" {name} ", at, stop)
        else:
            shown = name if name.isprintable() else ""
            message = f'"\\{shown}" is not a command that can be read. Check its spelling.'
            raise ReadError(message, (at, stop))
        return stop

    def skip_space(self, at: int, end: int) -> int:
        while at < end and self.typed[at].isspace():
            at += 1
        return at

    def argument(self, command: Span, at: int, end: int) -> tuple[int, int, int]:
        """Where the inside of a TeX argument starts and stops, and where the text goes on."""
        at = self.skip_space(at, end)
        if at == end or self.typed[at] in "})]+*/=^_":
            name = self.typed[command[0] : command[1]]
            raise ReadError(f'"{name}" is missing a part. Put each of its parts in {{ }}.', command)
        if self.typed[at] in "{(":
            stop = self.closing(at, end)
            return at + 1, stop, stop + 1
        found = _COMMAND.match(self.typed, at, end)
        stop = found.end() if found else at + 1
        if found and (found[1] in STYLES or found[1] in ACCENTS or found[1] in ("sqrt", "frac")):
            for _ in range(2 if found[1] == "frac" else 1):
                stop = self.argument(found.span(), stop, end)[2]
        return at, stop, stop

    def closing(self, at: int, end: int) -> int:
        opener = self.typed[at]
        closer = {"{": "}", "(": ")", "[": "]"}[opener]
        level = 0
        for place in range(at, end):
            if self.typed[place - 1] != "\\" or place == at:
                level += (self.typed[place] == opener) - (self.typed[place] == closer)
            if not level:
                return place
        raise ReadError(
            f'This bracket is never closed. Add "{closer}" where it ends.', (at, at + 1)
        )

    def template(self, pattern: str, at: int, stop: int, end: int) -> int:
        command = (at, stop)
        first, *rest = pattern.split("#")
        self.emit(first, at, stop)
        for text in rest:
            start, inner_end, stop = self.argument(command, stop, end)
            self.convert(start, inner_end)
            self.emit(text, stop - 1, stop)
        return stop

    def old_fraction(self, at: int, end: int) -> int | None:
        """Plain TeX's `{a \\over b}`."""
        stop, level = self.closing(at, end), 0
        for found in _BRACE_OR_OVER.finditer(self.typed, at + 1, stop):
            level += (found[0] == "{") - (found[0] == "}")
            if not level and found[0] == "\\over":
                self.emit(OPEN + OPEN, at, at + 1)
                self.convert(at + 1, found.start())
                self.emit(f"{CLOSE}/{OPEN}", *found.span())
                self.convert(found.end(), stop)
                self.emit(CLOSE + CLOSE, stop, stop + 1)
                return stop + 1
        return None

    def derivative(self, d: str, at: int, stop: int, end: int) -> int:
        """The physics package's `\\pdv[2]{T}{x}`."""
        order = re.match(r"\[(\d)\]", self.typed[stop : stop + 3])
        power = f"^{order[1]}" if order else ""
        pattern = f"{OPEN}{OPEN}{d}{power} #{CLOSE}/{OPEN}{d} #{power}{CLOSE}{CLOSE}"
        return self.template(pattern, at, stop + 3 * bool(order), end)

    def root(self, at: int, stop: int, end: int) -> int:
        bracket = self.skip_space(stop, end)
        if not self.typed.startswith("[", bracket, end):
            return self.template(" sqrt(#)", at, stop, end)
        index_end = self.closing(bracket, end)
        stop = self.template(f" root(#{SEPARATOR}", at, index_end + 1, end)
        self.convert(bracket + 1, index_end)
        self.emit(")", stop - 1, stop)
        return stop

    def styled(self, name: str, at: int, stop: int, end: int) -> int:
        start, inner_end, after = self.argument((at, stop), stop, end)
        inside = self.typed[start:inner_end].strip()
        if name == "mathbb" and inside == "R":
            self.emit(CHARACTERS["ℝ"], at, after)
            return after
        if name == "operatorname" or inside in _WORDS:
            in_subscript = "".join(self.out[-2:]).endswith(("_", "_{"))
            return self.template("#" if in_subscript else " # ", at, stop, end)
        self.convert(start, inner_end)
        return after

    def accented(self, accent: str, at: int, stop: int, end: int) -> int:
        start, inner_end, after = self.argument((at, stop), stop, end)
        first = len(self.out)
        self.convert(start, inner_end)
        name = _NAME_LIKE.fullmatch("".join(self.out[first:]))
        if name:
            self.out.insert(first + name.end(1), ACCENTS[accent])
            self.places.insert(first + name.end(1), (at, after))
            self.places[first] = (at, after)
            return after
        if accent != "bar":
            raise ReadError("An accent goes on one symbol.", (at, after))
        self.out[first:first] = " conj("
        self.places[first:first] = [(at, stop)] * len(" conj(")
        self.emit(")", after - 1, after)
        return after

    def delimiter(self, name: str, at: int, stop: int, end: int) -> int:
        """`\\left.` opens a group, which `\\right.` or the evaluation bar `\\right|_` closes."""
        following = self.skip_space(stop, end)
        rest = self.typed[following:end]
        if rest.startswith("."):
            lone_brace = name == "right" and "\\left." not in self.typed
            self.emit("}" if lone_brace else OPEN if name == "left" else CLOSE, at, following + 1)
            return following + 1
        is_bar = re.match(r"(\||\\r?vert)\s*[_^]", rest)
        if name == "right" and is_bar and self.in_left_dot():
            self.emit(CLOSE, at, stop)
        return following

    def in_left_dot(self) -> bool:
        level = 0
        for index in reversed(range(len(self.out))):
            level += (self.out[index] == CLOSE) - (self.out[index] == OPEN)
            if level < 0:
                return self.typed.startswith("\\left", self.places[index][0])
        return False

    def environment(self, at: int, stop: int, end: int) -> int:
        start, inner_end, body = self.argument((at, stop), stop, end)
        name = self.typed[start:inner_end]
        if name == "array":
            body = self.argument((at, stop), body, end)[2]
        rows, body_end = self.rows(at, body, end)
        after = self.argument((at, stop), body_end + len("\\end"), end)[2]
        is_flat = "\\begin" not in self.typed[body:body_end]
        if name == "vmatrix" and is_flat and {len(rows)} == {*map(len, rows)} and len(rows) <= 3:
            self.determinant(rows, (at, body))
            return after
        in_brace = name == "array" and "".join(self.out).rstrip().endswith("{")
        if name in ("cases", "dcases") or in_brace:
            marks = (" piecewise((", SEPARATOR, f"){SEPARATOR}(", "))")
        elif name in _MATRICES:
            marks = (" [[", SEPARATOR, f"]{SEPARATOR}[", "]]")
        elif name.rstrip("*") in _BLOCKS:
            marks = (" ", " ", "\n", " ")
        else:
            raise ReadError("This kind of block cannot be read.", (at, body))
        self.emit(marks[0], at, body)
        for row_number, row in enumerate(rows):
            for column, (cell_start, cell_end) in enumerate(row):
                if column or row_number:
                    self.emit(marks[1 if column else 2], cell_start - 1, cell_start)
                self.convert(cell_start, cell_end)
        self.emit(marks[3], body_end, after)
        return after

    def determinant(self, rows: list[list[Span]], span: Span) -> None:
        self.emit("(", *span)
        for columns in permutations(range(len(rows))):
            is_odd = sum(first > second for first, second in combinations(columns, 2)) % 2
            for place, (row, column) in enumerate(zip(rows, columns, strict=True)):
                self.emit(("*" if place else "-" if is_odd else "+") + "(", *span)
                self.convert(*row[column])
                self.emit(")", *span)
        self.emit(")", *span)

    def rows(self, begin: int, at: int, end: int) -> tuple[list[list[Span]], int]:
        rows: list[list[Span]] = [[]]
        level = 0
        for found in _ROW_OR_CELL.finditer(self.typed, at, end):
            mark = found[0]
            if not level and (mark in ("&", "\\end") or mark.startswith("\\\\")):
                if self.typed[at : found.start()].strip():
                    rows[-1].append((at, found.start()))
                at = found.end()
                if mark == "\\end":
                    return [row for row in rows if row], found.start()
                if mark != "&":
                    rows.append([])
            level += (mark in ("{", "\\begin")) - (mark in ("}", "\\end"))
        raise ReadError('This block is never closed. Add its "\\end".', (begin, begin + 6))
