"""Tells words from maths, in any language, by what the problem's symbols cannot spell."""

import re
import unicodedata

from grader.checks.working.markup import (
    BREAK,
    PROSE_END,
    PROSE_START,
    UNIT_END,
    UNIT_START,
)
from grader.syntax.alphabet import GREEK
from grader.syntax.errors import MAX_NAME_LENGTH
from grader.syntax.functions import BY_SPELLING, OPERATORS
from grader.syntax.names import Follower, Meaning, split_run
from grader.syntax.scope import Scope
from grader.syntax.spelling import RUN

_LETTERS = r"[^\W\d_²³¹⁰-₟ᵢ-ᵪ¼-¾]"
_NOT_AN_ARGUMENT = "".join(
    rf"(?<!\\{name}\{{)" for name in ("begin", "end", "operatorname", "mathrm")
)
_WORD = re.compile(
    rf"(?<![\w\\^'′])(?<![_^][{{(]){_NOT_AN_ARGUMENT}"
    rf"(?:[iI]\.e\.|e\.g\.|[bB]\.[cC]\.s?|w\.r\.t\.?|w/o?(?= )|d\.h\.|т\. ?[ек]\."
    rf"|[BI]Cs? ?\d?(?!\w)|{_LETTERS}{{3,}}-{_LETTERS}{{3,}}"
    rf"|{_LETTERS}+(?:['’]{_LETTERS}{{2,}}|(?<={_LETTERS}{{2}})['’][st])?(?![\w'′^\u0300-\u036f]))"
)
_UNSPACED_SCRIPT = re.compile("[\u0590-\u0dff\u0e00-\u0eff\u3001-\u9fff\uac00-\ud7af]+")
_MARKED = re.compile(f"{PROSE_START}[^{PROSE_END}]*{PROSE_END}|{UNIT_START}[^{UNIT_END}]*")
_SHORT_WORDS = frozenset(
    """
    an as at be by do eq if in is it no of ok on so to up we all and are but can for get has its
    let new not now one our put see set sub the try two use via was yes add say ode pde lhs rhs
    qed ans am da es im ist mit und wir zu aus bei der die das als de du en et la le les on ou
    par si un une or car con el los las por que se del per che di il na em com dus met ve za
    dla dan wo ob mas pro voor
    """.split()  # noqa: SIM905
)
_MATHS_WORDS = frozenset(("inf", "infty", "infinity", "oo", "pi", "lim", "const", "deg"))
_FUNCTION_OF_A_LETTER = re.compile(r"(?:sinh?|cosh?|tanh?|exp|log|sqrt)[a-z]")
_INTEGRAL = re.compile(r"∫|\\int(?![A-Za-z])|\bint[_ ]")
_DIFFERENTIAL = re.compile(r"(?<![A-Za-z\\])d[^\W\d](?![A-Za-z])")
_OPERATOR = "=+*/^<>≤≥·×"
_CONJUNCTION = re.compile(r"(?<=[\w)}]) ([yei]) (?=[A-Za-z]\w*['′]*(?:\([^()]*\))? ?=)")
_CONSTANT = re.compile(r"(?<=[=+])(\s*)(?:a )?(?:const(?:ante?)?|cte|cst|konst)\b\.?", re.I)
#: What `= const` is read as.
SOME_CONSTANT = "C_const"


def with_prose_marked(row: str, scope: Scope) -> str:
    """The row with each stretch of words between `PROSE_START` and `PROSE_END`."""
    row = _CONSTANT.sub(rf"\1{SOME_CONSTANT}", row)
    row = _UNSPACED_SCRIPT.sub(lambda found: _marked(found[0]), row)
    row = _CONJUNCTION.sub(lambda f: f[0] if _is_conjunct(f, scope) else _marked(f[1]), row)
    taken = [found.span() for found in _MARKED.finditer(row)]
    words = [w for w in _WORD.finditer(row) if not any(a <= w.start() < b for a, b in taken)]
    verdicts = [_is_prose(word, scope) for word in words]
    places = list(range(len(words)))
    for place in (*places, *reversed(places)):
        if verdicts[place] is None:
            verdicts[place] = _is_beside_prose(words, verdicts, place) or None
    for word, is_prose in reversed(list(zip(words, verdicts, strict=True))):
        if is_prose:
            row = row[: word.start()] + _marked(word[0]) + row[word.end() :]
    return _with_asides_opened(row)


def _marked(word: str) -> str:
    return PROSE_START + word + PROSE_END


def _is_conjunct(found: re.Match[str], scope: Scope) -> bool:
    """Whether the `y` of `C1 = 0 y C2 = 1` is a symbol."""
    return scope.knows(found[1]) or "=" not in found.string[: found.start()]


def _is_prose(found: re.Match[str], scope: Scope) -> bool | None:
    """None for a short word that could be either."""
    word, row = found[0], found.string
    before, after = row[: found.start()].rstrip()[-1:], row[found.end() :].lstrip()[:1]
    touching = row[found.start() - 1 : found.start()] + row[found.end() : found.end() + 1]
    in_formula = (
        any(char in _OPERATOR + "-−" for char in touching)
        or (before != "" and before in "=+*/^<·×-−" and row[: found.start()].strip() != "-")
        or (after != "" and after in "=+*/^·×" and not row[found.end() :].lstrip().startswith("=>"))
    )
    lower = word.lower()
    if len(word) < 4 and "\u0307" in unicodedata.normalize("NFD", word) and "ż" not in word:
        return False  # ṁ
    if scope.lookup(word) and (len(word) > 1 or in_formula):
        return False
    if after == "=" and before in ("", *":,;") and re.fullmatch("[A-Z][a-z]{2,3}", word):
        return False  # Tout = ...
    if not word.isalpha() or len(word) > MAX_NAME_LENGTH:
        return not word.replace("'", "").isalpha() or not _is_spelt_by_symbols(word, scope)
    if not re.fullmatch(RUN, word):
        is_look_alike = len(word) < 3 and (in_formula or (word.isupper() and after == "("))
        if is_look_alike and after == "=":
            return False
        return (not is_look_alike and unicodedata.normalize("NFKC", word) == word) or None
    if lower in BY_SPELLING or lower in OPERATORS or lower in _MATHS_WORDS or word in GREEK:
        is_english = lower in _SHORT_WORDS or (len(word) > 4 and word not in GREEK)
        return False if in_formula or row[found.end() :].startswith("(") else is_english or None
    if lower == "or":
        return None
    is_derivative = row.startswith("/d", found.end())
    if re.fullmatch("d.", word) and (is_derivative or _awaits_differential(row[: found.start()])):
        return False  # This `du` is not French.
    if lower in _SHORT_WORDS and word[1:] == lower[1:]:
        return not (in_formula and (after == "=" or before != "" or word != lower)) and not (
            word[0] == "d" and _is_spelt_by_symbols(word, scope) and (before or after == "/")
        )
    if len(word) > 1 and word.isupper() and not in_formula and after in (":", ""):
        return len(word) > 3 or None
    if len(word) < 4 or word[1:] != lower[1:]:
        is_spelt = len(word) == 1 or _is_spelt_by_symbols(word, scope)
        if word.istitle() and not (before or in_formula or is_spelt or after == "("):
            return True
        is_sayable = re.fullmatch("[a-z]*[aeiou][a-z]*", word) and len(word) == 3
        if (
            is_sayable
            and not (in_formula or is_spelt)
            and before in ("", *":,;.")
            and after.isalpha()
        ):
            return True
        return False if in_formula or is_spelt else None
    if _FUNCTION_OF_A_LETTER.fullmatch(word) and (in_formula or word[-1] in "xyz"):
        return False
    if any(char in _OPERATOR for char in touching) and len(word) < 6:
        return False
    return not ((in_formula or not {*lower} & {*"aeiou"}) and _is_spelt_by_symbols(word, scope))


def _awaits_differential(before: str) -> bool:
    return len(_INTEGRAL.findall(before)) > len(_DIFFERENTIAL.findall(before))


def _is_spelt_by_symbols(word: str, scope: Scope) -> bool:
    if not re.fullmatch(RUN, word) or len(word) > MAX_NAME_LENGTH:
        return False
    pieces = split_run(word, Follower.OPERAND, scope)
    names = (p.name for p in pieces if p.meaning in (Meaning.SYMBOL, Meaning.CONSTANT))
    return all(scope.knows(n) or n in scope.arguments or n in GREEK or n == "d" for n in names)


def _is_beside_prose(words: list[re.Match[str]], verdicts: list[bool | None], place: int) -> bool:
    word = words[place]
    row = word.string
    is_led = (
        place > 0 and verdicts[place - 1] and not row[words[place - 1].end() : word.start()].strip()
    )
    if place + 1 < len(words) and verdicts[place + 1]:
        gap = row[word.end() : words[place + 1].start()]
        if not gap.strip() and (is_led or "=" not in row[: word.start()] or word[0] == "or"):
            return True
    # After words, `ln` or `Ax` may well begin the formula.
    is_plain = word[0].islower() and word[0] not in (*BY_SPELLING, *OPERATORS, *GREEK, "lim")
    is_plain = is_plain and row[word.end() : word.end() + 1] == " "
    return bool(is_led) and (is_plain or row[word.end() :].lstrip()[:1] in ("", *":.,"))


def _with_asides_opened(row: str) -> str:
    """The brackets of `(as k is constant)` are not those of a formula."""
    chars, last_words, openers = list(row), -1, []
    for place, char in enumerate(row):
        if char == PROSE_START:
            last_words = place
        elif char in "([{":
            openers.append(place)
        elif char in ")]}" and openers:
            start = openers.pop()
            if start < last_words and row[start] != "{":
                chars[start] = chars[place] = BREAK
    return "".join(chars)
