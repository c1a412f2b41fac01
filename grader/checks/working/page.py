"""Cuts a page into its pieces: one formula, equation or chain each, or a line of words."""

import re
from dataclasses import dataclass, replace

from grader.checks.working.markup import (
    BREAK,
    PROSE_END,
    PROSE_START,
    Row,
    rows_of,
    typed_lines,
)
from grader.checks.working.spellings import MAYBE, as_typed
from grader.checks.working.words import with_prose_marked
from grader.syntax.errors import past_limit
from grader.syntax.scope import Scope

MAX_LINES = 200
MAX_PAGE_LENGTH = 20_000
MAX_STEPS = 300

_ARROW = (
    r"<=+>|<-+>|=+>|[⇒⟹⇔⟺∴⇨↔⟷∵]|\\(?:(?:Longr|R)ightarrow|(?:Longl|L|l)eftrightarrow"
    r"|implies|iff|therefore|because)(?![A-Za-z])"
)
_TO = r"-+>|[→⟶]|\\(?:to|(?:long)?rightarrow)(?![A-Za-z])"
_CUT = re.compile(
    rf"(?P<prose>{PROSE_START}[^{PROSE_END}]*{PROSE_END})|(?P<arrow>{_ARROW})|(?P<to>{_TO})"
    rf"|(?P<stop>(?<!=):(?!=)|：|\.(?=\s|$)(?<!\\right\.)(?<!\\left\.)|[?。]|!(?=\s*$)(?<={PROSE_END}!))"
    rf"|(?P<comma>(?<!\d),|,(?!\d)|[;，；{BREAK}])|(?P<open>[(\[{{])|(?P<close>[)\]}}])"
)
_RELATION = re.compile(r"[=<>≤≥≠≈∈≡⩽⩾~]|\\(?:[lg]eq?|[lg]t|neq?|approx|in|equiv|sim)(?![A-Za-z])")
_INEQUALITY = re.compile(r"[<>≤≥⩽⩾]|\\(?:[lg]eq?|[lg]t)(?![A-Za-z])")
_INNERMOST = re.compile(r"\([^()]*\)|\{[^{}]*\}")
_LEADING_EQUALS = re.compile(r"(=(?![=<])|≈|\\approx\b)\s*")
_UNFINISHED = re.compile(r"(?:[-+−*/·×=]|\\cdot|\\times|\bor)$")
_NO_LEFT_SIDE = re.compile(r"[<>≤≥≠]|\\(?:[lg]eq?|neq?)(?![A-Za-z])")


@dataclass(frozen=True, slots=True)
class Piece:
    line: int
    #: The maths; or the line as typed, where it has none.
    text: str
    is_maths: bool = True
    #: The words on its line, and on a line of words just above, in lower case.
    words: str = ""
    #: `=` or `~` where it goes on with the chain before it.
    link: str = ""
    after_arrow: bool = False
    #: A formula among words with no equals sign, as in "divide by 2r".
    is_mention: bool = False
    #: It was written with an arrow, as `r → 0` is, so it need not be true as an equation.
    tends: bool = False
    #: Words come just before it, so that a leading `=` may be theirs: "heat lost = 40".
    after_words: bool = False


def pieces_of(page: str, scope: Scope) -> list[Piece]:
    """Raises `ReadError` for a page past a limit."""
    if len(page) > MAX_PAGE_LENGTH:
        raise past_limit("characters of working", MAX_PAGE_LENGTH, (0, 1))
    typed = typed_lines(page)
    if sum(bool(line.strip()) for line in typed) > MAX_LINES:
        raise past_limit("lines of working", MAX_LINES, (0, 1))
    pieces: list[Piece] = []
    heading = ""
    for row in rows_of(page):
        found, words = ([], "") if row.struck else _row_pieces(row, scope)
        for place, piece in enumerate(found):
            _append(
                pieces, replace(piece, words=f"{heading} {words}".strip()), starts_row=not place
            )
        if not found and (words or row.struck) and not (pieces and pieces[-1].line == row.line):
            pieces.append(Piece(row.line, typed[row.line - 1].strip(), is_maths=False, words=words))
        heading = words if all(piece.is_mention for piece in found) else ""
    if len(pieces) > MAX_STEPS:
        raise past_limit("steps of working", MAX_STEPS, (0, 1))
    return [replace(p, text=p.text.removesuffix("=").rstrip() or p.text) for p in pieces]


def has_relation(text: str) -> bool:
    """Outside any bracket: that of `T|_{r=R}` does not count."""
    for _ in range(8):
        text = _INNERMOST.sub(" ", text)
    return bool(_RELATION.search(text))


def _append(pieces: list[Piece], piece: Piece, *, starts_row: bool) -> None:
    last = pieces[-1] if pieces and pieces[-1].is_maths and not pieces[-1].is_mention else None
    if found := _LEADING_EQUALS.match(piece.text):
        link = "=" if found[1] == "=" else "~"
        if text := piece.text[found.end() :]:
            pieces.append(replace(piece, text=text, link=link, is_mention=False))
    elif last and starts_row and last.text.endswith("="):
        pieces.append(replace(piece, link="=", is_mention=False))
    elif last and starts_row and _goes_on(last, piece):
        repeated = last.text[-1] == piece.text[0] and piece.text[0] in "+-−*·×"
        pieces[-1] = replace(last, text=f"{last.text} {piece.text[repeated:]}")
    else:
        pieces.append(piece)


def _goes_on(last: Piece, piece: Piece) -> bool:
    """Whether a long formula was broken over two rows."""
    if _UNFINISHED.search(last.text) and not piece.after_arrow:
        return True
    is_term = piece.text[0] in "+-−" and not has_relation(piece.text) and not piece.words
    return is_term and not piece.after_arrow and bool(last.link or has_relation(last.text))


def _segments(row: str) -> list[tuple[str, str, str]]:
    """Each stretch of maths, with the kind and the text of the cut before it."""
    segments, kind, cut, start, level = [], "start", "", 0, 0
    for found in _CUT.finditer(row):
        group = found.lastgroup or ""
        if group in ("open", "close"):
            level = level + 1 if group == "open" else max(level - 1, 0)
        elif not level or group in ("prose", "arrow"):
            segments.append((kind, cut, row[start : found.start()].replace(BREAK, " ").strip()))
            kind, cut, start, level = group, found[0], found.end(), 0
    return [*segments, (kind, cut, row[start:].replace(BREAK, " ").strip())]


def _row_pieces(row: Row, scope: Scope) -> tuple[list[Piece], str]:
    marked = with_prose_marked(row.text, scope)
    segments = _segments(marked)
    words = " ".join(cut[1:-1] for kind, cut, _ in segments if kind == "prose").lower().strip()
    pieces: list[Piece] = []
    cuts: list[tuple[str, str]] = []
    for place, (kind, cut, text) in enumerate(segments):
        cuts.append((kind, cut))
        following = segments[place + 1][0] if place + 1 < len(segments) else ""
        if not as_typed(MAYBE.sub("", text) if words else text).strip(" .…-–—\"'"):
            continue
        if pieces and following != "to" and (glue := _glue(pieces[-1].text, cuts, text)):
            is_arrow = pieces[-1].tends or glue == " = "
            pieces[-1] = replace(pieces[-1], text=pieces[-1].text + glue + text, tends=is_arrow)
        else:
            after_arrow = any(kind in ("arrow", "to") for kind, _ in cuts)
            is_in_words = text.endswith("=") and following == "prose"  # h = flux over difference
            text = text.removeprefix("or ").removesuffix("=" * is_in_words).rstrip() or text
            pieces.append(
                Piece(row.line, text, after_arrow=after_arrow, after_words=kind == "prose")
            )
        cuts = []
    is_crowded = bool(words) or any(has_relation(piece.text) for piece in pieces)
    return [replace(p, is_mention=is_crowded and _claims_nothing(p.text)) for p in pieces], words


def _claims_nothing(text: str) -> bool:
    """`2r` in "divide by 2r", and `≥ 0` in "both sides are ≥ 0"."""
    return not has_relation(text) or bool(_NO_LEFT_SIDE.match(text))


def _glue(left: str, cuts: list[tuple[str, str]], right: str) -> str:
    """What joins two stretches that are one piece; nothing where they are two."""
    kinds = {kind for kind, _ in cuts}
    said = "".join(cut for _, cut in cuts).replace(BREAK, "").strip(f"{PROSE_START}{PROSE_END}")
    both = has_relation(left) and has_relation(right)
    if kinds == {"to"} and not has_relation(left) and not has_relation(right):
        return " = "  # As r → 0.
    if said == "and" and both and _INEQUALITY.search(left) and _INEQUALITY.search(right):
        return " and "
    if kinds != {"comma"}:
        return ""
    if right.startswith("or ") or _UNFINISHED.search(left) or (not said and right[0] in "=+"):
        return " "
    if has_relation(right) and (both or said):
        return ""
    return f"{said[0]} " if said else " "
