"""Words around an answer that do not change it: `BC2: ...`, `It is about ...`, `... (outward)`."""

import re
from collections.abc import Callable, Iterator

from grader.syntax.errors import Span
from grader.syntax.normalise import Source
from grader.syntax.notation import CLOSE, OPEN, SEPARATOR
from grader.syntax.spelling import RUN

#: Whether a run of letters is a word, rather than symbols or a unit.
IsWord = Callable[[str], bool]

_HEADING = re.compile(r"(?:^|(?<=[\n;])) *([^\W\d_](?:[^\W\d_]|[ .'\u0301-]){1,40}?) ?\d?:(?= )")
_NUMBERED = re.compile(r"^ *(?:\d|[a-h](?=\) [^-+*/^]))\) ", re.MULTILINE)
_OPENING = re.compile(r"\s*⇒?\s*((?:I +(?=[a-z]{3}))?(?:[A-Za-z][a-z']+[.,]? +){0,12})")
_LEADS_ON = re.compile(
    r"\b(?:is|equals|about|approx\.?|approximately|roughly|for|so|thus|hence|therefore|get|gives)"
    r",? +$",
    re.IGNORECASE,
)
_LABELLED = re.compile(rf"{RUN}(?:\([^()]*\))? *[=≈]")
#: A word that would change the meaning, so that the answer must not be read without it.
_MATTERS = re.compile(
    r"\b(?:not|minus|plus|negat\w*|opposite|times|half|twice|doubled?|squared?|cubed?|inverse"
    r"|reciprocal|per|percent|hundreds?|thousands?|[mb]illions?|than|less|more|least|most|between"
    r"|or|either|maybe|wrong)\b|n't",
    re.IGNORECASE,
)
_IN_BRACKETS = re.compile(r"(?<= )\( *([A-Za-z][A-Za-z .,'-]{2,80})\)$")
_NAMES = rf"{RUN}(?: *(?:,|and) *{RUN}){{0,5}}"
_OF_THE_SYMBOLS = re.compile(
    r"(?:, *|(?<= )\( *| +(?=where|with))(?:where +|with +|for +)?(?:"
    rf"{_NAMES} +(?:are|is)(?: an?)?(?: arbitrary| real)? constants?(?: of integration)?"
    rf"|{_NAMES} *∈ *\(-∞{SEPARATOR}∞\)"
    r"|[jkmn] *= *\d(?: *, *\d){1,5} *,? *(?:…|\.\.+)"
    r"|[^(),=]{1,20}[≪≫][^(),=]{1,20}"
    r") *\)?$"
)
_BOUND = r"(?:[^=,;()<>≤≥]{1,12}(?:<<|>>|[<>]=?|[≤≥])){1,2}[^=,;()<>≤≥]{1,12}"
_RANGE = re.compile(rf"(?:,? +(?:valid +)?(?:for|on) +|, *){_BOUND}$|(?<= )\({_BOUND}\)$")
_POWER = rf"(?:\^[({{{OPEN}]?-?\d[)}}{CLOSE}]?)?"
_SI = rf"(?:kg|mol|Pa|Hz|° ?C|[WJNKVALms]){_POWER}"
_PRODUCT = rf"{_SI}(?:[ *]*{_SI}){{0,2}}"
_UNIT = rf"{_PRODUCT}(?:/\(?{_PRODUCT}\)?)?"
_RATIO = rf"{_SI}/\(?{_PRODUCT}\)?"
_UNIT_WORD = "(?:watt|volt|joule|kelvin|newton|pascal|second|met(?:re|er))s?"
_TRAILING_UNIT = re.compile(
    r"(?<=[^-+*/^=( ]) +(?:in +)?"
    rf"(?:\[ *{_UNIT} *\]|{_RATIO}|\({_RATIO}\)|{_UNIT_WORD}|° ?C|(W|J))$"
)
_LONGEST_REMARK = 200


def remarks_in(text: str, is_word: IsWord, *, ranges: bool = False) -> list[Span]:
    """With `ranges`, a closing `for 0 < x < L` counts as one too."""
    found = [*_openings(text, is_word)]
    end = len(
        text.rstrip().removesuffix(".") if not text.rstrip().endswith("..") else text.rstrip()
    )
    for _ in range(3):
        start = max(end - _LONGEST_REMARK, 0)
        aside = _IN_BRACKETS.search(text, start, end)
        last = aside if aside and _are_words(aside[1], is_word) else None
        last = last or _OF_THE_SYMBOLS.search(text, start, end)
        # Two ranges are the branches of a piecewise formula.
        is_one = ranges and len(re.findall(r"\b(?:for|if|when|else|otherwise)\b", text)) < 2
        last = last or (_RANGE.search(text, start, end) if is_one else None)
        if not last:
            break
        found.append(last.span())
        end = len(text[: last.start()].rstrip())
    return found


def _openings(text: str, is_word: IsWord) -> Iterator[Span]:
    yield from (found.span() for found in _NUMBERED.finditer(text))
    text = _NUMBERED.sub(lambda found: " " * len(found[0]), text)
    headings = [found for found in _HEADING.finditer(text) if _are_words(found[1], is_word, 2)]
    yield from (found.span() for found in headings)
    opening = _OPENING.match(text)
    if headings or not opening or opening[1].lower().startswith(("with ", "where ")):
        return
    for word in reversed(list(re.finditer(r"\S+ +", opening[1]))):
        end = opening.start(1) + word.end()
        words = text[opening.start(1) : end]
        leads_on = _LEADS_ON.search(words) and not _MATTERS.search(opening[1])
        is_last_a_word = len(word[0].strip()) > 3 and _are_words(word[0], is_word)
        if leads_on or (
            is_last_a_word and _are_words(words, is_word) and _LABELLED.match(text, end)
        ):
            yield len(text) - len(text.lstrip()), end
            return
    if "⇒" in opening[0]:
        yield 0, opening.start(1)


def _are_words(text: str, is_word: IsWord, shortest: int = 4) -> bool:
    words = re.findall(f"[A-Za-z]{{{shortest},}}", text)
    is_foreign = re.search("[а-я]", text)
    return bool(is_foreign or any(map(is_word, words))) and not _MATTERS.search(text)


def trailing_unit(text: str, is_symbol: Callable[[str], bool]) -> tuple[Span, bool] | None:
    """A unit after a formula, and whether it is only one letter, which could be a stray symbol."""
    end = len(text.rstrip(" ."))
    found = _TRAILING_UNIT.search(text, max(end - 40, 0), end)
    if not found:
        return None
    is_sure = "°" in found[0] or re.search(f"mol|{_UNIT_WORD}", found[0])
    letters = re.findall("[A-Za-z]", found[0].strip().removeprefix("in "))
    if not is_sure and (all if "[" in found[0] else any)(map(is_symbol, letters)):
        return None
    return found.span(), bool(found[1])


def blanked(source: Source, spans: list[Span]) -> Source:
    """Spaces keep every other character in its place."""
    text = source.text
    for start, end in spans:
        text = text[:start] + " " * (end - start) + text[end:]
    return Source(text, source.places)
