"""Takes the layout off a page: blocks, wrappers, numbers, bullets and what is struck out."""

import re
from dataclasses import dataclass

#: Private-use marks: between two formulas, around words known to be prose, and around text that
#: may or may not belong to the formula.
BREAK, PROSE_START, PROSE_END, MAYBE_START, MAYBE_END = "\ue010\ue011\ue012\ue013\ue014"
#: Around what may be the unit of the number before it.
UNIT_START, UNIT_END = "\ue015\ue016"

_OURS = re.compile("[\ue010-\ue016]")
_ONE_UNIT = (
    r"(?:(?:°|\^\s*\{?\\circ\}?)\s*[CF]|℃|[kMGmcnµμ]?(?:Pa|Hz|mol|[mgsWJNVAΩ])|[KHh]|[mµμn]F"
    r"|rad|min|bar|inch|in(?= *(?:=|$))|ft)(?![^\W\d²³]|['′_(])(?:\^\{?-?\d\}?|⁻?[¹²³⁴])?"
)
_UNITS = rf"{_ONE_UNIT}(?:\s*(?:[·⋅*]|\\cdot)?\s*{_ONE_UNIT}){{0,3}}"
_UNIT = rf"{_UNITS}(?:\s*/\s*(?:{_UNITS}|\(\s*{_UNITS}\s*\)))?"
_MEASURED = re.compile(
    rf"(?<=[\d⁰¹²³⁴-⁹}}])(\s+|(?=[°℃^]))({_UNIT})"
    rf"(?=\s*(?:$|[=≈<>,;:.×\ue010]|\\approx|[/*·] ?\d|[^\W\d_]{{3}}))"
)
_NUMBER_BEFORE = re.compile(
    r"(?<![\w^_])(?<![_^]\{)\d[\d.,]*(?:[eE][-+]?\d+|\^\{?-?\d+\}?|⁻?[⁰¹²³⁴-⁹]+)?$"
)
_ONE_SIDED = re.compile(r"(?<=\w)(?:\^\s*(?:[-+]|\{[-+]\})|[⁺⁻]|(?<=0)\+)(?=\s*(?:[)}:,]|$))")
_INLINE = re.compile(r"\$\$?[^$]+\$\$?")
#: What is about to be done to both sides, as in `2x + 1 = 5   | -1`.
_NEXT_MOVE = re.compile(r"\s\|\s*(?:[-+−:·*/÷×√∫]|[^\W\d_]{5}).*")
_TABLE_ROW = re.compile(r"\|\s.*\s\|\s.*\s\||\|[-:| ]+\|")
_NEWLINE = re.compile(r"\r\n|[\n\r\x85\u2028\u2029]")
_STRUCK = re.compile(r"~~.+?~~|<(s|del|strike)>.*?</\1>", re.DOTALL)
_OVERLAID = re.compile("(?:[^\n][\u0335\u0336])+")
_COMMAND = re.compile(
    r"\\(cancelto|[bx]?cancel|sout|st|tag\*?|label|eqref|ref|boxed|fbox|underbrace|overbrace"
    r"|text(?:rm|it|bf|normal)?|mathrm|mbox|(?:short)?intertext|emph|hspace\*?|[hv]?phantom"
    r"|x[Rr]ightarrow|(?:sub)*section\*?|color|textcolor)\s*\{"
)
_BLOCK = re.compile(
    r"(?:\\left\s*\\\{\s*)?\\begin\{(?:(?:array|alignat\*?)\}\{[^{}]*\}|(?:align|aligned|gather"
    r"|gathered|equation|eqnarray|split|multline|flalign|displaymath|itemize|enumerate)\*?\})"
    r"|\\end\{(?!d?cases|\w*matrix)[a-z]+\*?\}(?:\s*\\right\s*\.)?|^```\w*$",
    re.MULTILINE,
)
_SYSTEM = re.compile(r"(?<![=\s])(\s*)\\begin\{cases\}|\A()\s*\\begin\{cases\}")
_INNER_BLOCK = re.compile(r"\\begin\{(d?cases|\w*matrix)\}.*?\\end\{\1\}", re.DOTALL)
_ROW_END = re.compile(r"\\\\(?:\[\d[^\]]*\])?|\\newline\b|<br ?/?>")
_WRAPPER = re.compile(r"\$+|\\[()\[\]]|`")
_TWO_FORMULAS = re.compile(r"\$\s+\$|\${4}|\\[)\]]\s*\\[(\[]|&\s*&|\\q?quad\b|\t| {3,}")
_SPACING = re.compile(r"\\(?:[,;:! ]|(?:nonumber|notag|displaystyle|item|hfill|noindent)\b)|&")
_BOLD = re.compile(r"(?<![\w)}\]])\*\*(?=\S)(.+?)\*\*(?![\w(])")
_NUMBERED = re.compile(
    r"^[\s\ue010]*(?:(?:[•◦▪‣●#]+|[*>·](?=\s)|\(?(?:\d{1,2}|[a-h]|[ivx]{1,4})\)(?=\s+[^\s=+*/^<>-])"
    r"|\d{1,2}(?:\)|[.:](?=\s))|\[\d{1,2}\](?=\s)|[①-⑳]|Q\d\d?[a-z]?[.:)]?(?=\s+[^\s=+*/^<>-]))\s*)+"
)
_TAG = (
    r"(?:\((?:[Ee]qn?\.? ?)?(?:[1-9]\d?(?:\.\d\d?)?[a-z']?|\*+|[ivIV]{1,4}|[a-dA-D])\)"
    r"|\[(?:[1-9]\d?(?:\.\d\d?)?|[A-D])\])"
)
_SURE_TAG = re.compile(
    rf"(?:\ue010|\s\s|\.{{2,}}|…|\\[lc]?dots|-{{2,}}|—)[\s\ue010]*{_TAG}[\s.,\ue010]*$"
)
#: `(2) - 2×(1):`, which says how the next equation was got.
_COMBINED = re.compile(rf"^(?:[-+−/ ]*(?:\d ?[×*·]? ?)?{_TAG}){{2,4}}\s*(?::|(?=[⇒→]|=>))")
_DECIMAL_COMMA = re.compile(r"(?<![\d,(\[{])0,\d+(?![\d,)\]}])")
_LIKELY_TAG = re.compile(rf"(?<=[^\s=+*/^(·×-])\s{_TAG}(?=[\s.,\ue010]*$)")
_TICKS = re.compile(r"[✓✔☑∎□■]|\\(?:checkmark|blacksquare|square|qed)\b")
_DASHED = re.compile(r"^\s*[-–]\s+")
_DASHED_WORDS = re.compile(r"\s*[-–]\s+(?:[A-Za-z]+ )?[A-Za-z]{4,}(?::| [a-z]{2,})")
_NAME_IN_TEXT = re.compile(r"\s*(?:[A-Za-z]|[A-Z][a-z]|or|and|const\.?|constant|sh|ch|th|tg)\s*")


@dataclass(frozen=True, slots=True)
class Row:
    line: int
    text: str
    struck: bool = False


def typed_lines(page: str) -> list[str]:
    return _NEWLINE.split(page)


def rows_of(page: str) -> list[Row]:
    """Each row of the page, with the number of the line on which it was typed."""
    typed = typed_lines(_OURS.sub("\ufffd", page))
    text = _OVERLAID.sub(" ", _STRUCK.sub(_blanked, "\n".join(typed)))
    if _DECIMAL_COMMA.search(text):
        text = re.sub(r"(?<=\d),(?=\d{3}(?![\d,]))", ".", text)  # Then 2,878 is no thousands.
    text = _without_commands(_BOLD.sub(r"\1", text))
    kept = text.split("\n")
    text = _BLOCK.sub(lambda found: BREAK + _blanked(found), _systems_opened(text))
    text = _INNER_BLOCK.sub(_on_one_line, text)
    lines = _without_dashes(text.split("\n"))
    rows = []
    for number, line in enumerate(lines, start=1):
        if not _WRAPPER.sub("", kept[number - 1]).strip():
            is_struck = bool(_WRAPPER.sub("", typed[number - 1]).strip())
            rows += [Row(number, typed[number - 1], struck=True)] * is_struck
            continue
        parts = (_bare(part) for part in _ROW_END.split(line))
        rows += [Row(number, part) for part in parts if part.strip(f" {BREAK}")]
    return rows


def _blanked(found: re.Match[str]) -> str:
    return " " + "\n" * found[0].count("\n")


def _on_one_line(found: re.Match[str]) -> str:
    """A matrix keeps its rows and cells, under marks that `_bare` turns back."""
    inside = found[0].replace("\\\\", "\x00").replace("&", "\x01")
    return inside.replace("\n", " ") + "\n" * found[0].count("\n")


def _systems_opened(text: str) -> str:
    """`cases` that is not the value of something only holds equations together."""
    while found := _SYSTEM.search(text):
        rest = text[found.end() :].replace("\\end{cases}", BREAK, 1)
        text = text[: found.start()] + "\n" * found[0].count("\n") + BREAK + rest
    return text


def _without_dashes(lines: list[str]) -> list[str]:
    """A dash is a bullet where every equation or some sentences have one, or `$` follows."""
    equations = [line for line in lines if "=" in line]
    is_list = len(equations) > 1 and all(map(_DASHED.match, equations))
    is_list = is_list or sum(bool(_DASHED_WORDS.match(line)) for line in lines) > 1
    return [
        _DASHED.sub("", line) if is_list or re.match(r"\s*[-–]\s+(\$|\\\(|-)", line) else line
        for line in lines
    ]


def _bare(row: str) -> str:
    if _TABLE_ROW.fullmatch(row := row.strip()):
        row = re.sub(r"(?<!\S)\|(?!\S)|^\|[-:| ]+$", f"{BREAK},", row)
    row = _NEXT_MOVE.sub("", row) if row.count("|") == 1 else row
    if "$" in row and "$" not in _INLINE.sub("", row):
        row = "".join(_as_words(part) for part in re.split(f"({_INLINE.pattern})", row))
    row = _ONE_SIDED.sub("", _TWO_FORMULAS.sub(BREAK, _TICKS.sub(" ", row)))
    row = _SPACING.sub(" ", _WRAPPER.sub(" ", row)).replace("\x00", "\\\\").replace("\x01", "&")
    row = _SURE_TAG.sub("", _NUMBERED.sub("", _COMBINED.sub("", row.strip())))
    row = with_units_marked(row)
    return _LIKELY_TAG.sub(lambda found: MAYBE_START + found[0] + MAYBE_END, row)


def _as_words(text: str) -> str:
    """Between two `$..$`, a lone letter is a word: the `e` or `y` of "and", say."""
    if text.startswith("$") or "=" in text:
        return text
    return re.sub(r"(?<!\S)[a-z](?=\s*$)", lambda found: _prose(found[0]), text)


def with_units_marked(row: str) -> str:
    return _MEASURED.sub(_with_unit_marked, row)


def _with_unit_marked(found: re.Match[str]) -> str:
    is_unit = _NUMBER_BEFORE.search(found.string[max(found.start() - 40, 0) : found.start()])
    return f"{found[1]}{UNIT_START}{found[2]}{UNIT_END}" if is_unit else found[0]


def _brace_end(text: str, opener: int) -> int | None:
    level = 0
    for place in range(opener, len(text)):
        level += (text[place] == "{") - (text[place] == "}")
        if not level:
            return place
    return None


def _without_commands(text: str) -> str:
    at = 0
    while found := _COMMAND.search(text, at):
        start, end = found.start(), _brace_end(text, found.end() - 1)
        if end is None:
            break
        inside, before, after = text[found.end() : end], text[:start], text[end + 1 :]
        if found[1] == "cancelto" and after.startswith("{"):
            after = after[(_brace_end(after, 0) or 0) + 1 :]
        if found[1].endswith("brace") and (note := re.match(r"\s*[_^]\s*(\{|\w)", after)):
            after = after[(_brace_end(after, note.end() - 1) or 0) + 1 :]
        new = _replacement(found[1], inside, before, after)
        if new is None:
            at = found.end()
        else:
            lost = text.count("\n") - (before + new + after).count("\n")
            text, at = before + new + "\n" * lost + after, start
    return text


def _replacement(command: str, inside: str, before: str, after: str) -> str | None:
    """None leaves the command to the reader of formulas."""
    if command.endswith("cancel"):
        around = before.rpartition("\n")[2] + after.partition("\n")[0]
        is_whole = "=" in inside or not _WRAPPER.sub("", around).strip(" &\\=")
        # A cancelled factor still counts, but a term that is crossed out does not.
        return " " if is_whole else f"{MAYBE_START}{{{inside}}}{MAYBE_END}"
    if command in ("boxed", "fbox"):
        return f" {inside} " if re.search(r"[=<>]|\\text", inside) else None
    if command.endswith("brace") or command == "cancelto":
        return f"({inside})"
    if command == "mathrm" and before.rstrip("{ ").endswith(("_", "^")):
        return None
    if command == "mathrm" and re.fullmatch("[A-Z][a-z]|NTU", inside):
        return f" {inside}"
    if command == "mathrm":
        return (
            f" {inside}"
            if re.fullmatch(f"{_UNIT}|C|F", _SPACING.sub(" ", inside).strip())
            else None
        )
    if command.endswith("arrow"):
        return " ⇒ "
    if "color" not in command and re.search("text|mbox|emph|section", command):
        if before.rstrip("{ ").endswith(("_", "^")):
            return None
        is_unit = re.search(r"[\d}][\s\\,;]*$", before[-9:]) and re.fullmatch(_UNIT, inside.strip())
        if is_unit:
            return f" {inside.strip()}"
        return f" {inside} " if _NAME_IN_TEXT.fullmatch(inside) or "=" in inside else _prose(inside)
    return " "


def _prose(words: str) -> str:
    return PROSE_START + words.replace("\n", " ") + PROSE_END
