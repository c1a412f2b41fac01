"""Numbers as people write them: `1.5e3`, `12 000`, `2,54`, `1,234.5`."""

import re
from enum import Enum

from grader.syntax.errors import MAX_DIGITS, MAX_EXPONENT_DIGITS, ReadError, Span, past_limit
from grader.syntax.notation import NUMBER_COMMA
from grader.syntax.tokens import Attempt
from grader.syntax.tree import Number

_EXPONENT = re.compile(r"[eE][+-]?[0-9]+(?![0-9]*\.[0-9])")
_SIMPLE = re.compile(r"[0-9]+(?:\.[0-9]+|\.(?![.^]|\s*[A-Za-z]{3})(?<!\.$))?|\.[0-9]+")
_SPACED = re.compile(r"[1-9][0-9]{0,2}(?: [0-9]{3})+(?![0-9])(?:[.,][0-9]+)?")
_WITH_COMMAS = re.compile(rf"[0-9]+(?:[,{NUMBER_COMMA}][0-9]+)+(?:\.[0-9]+)?")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]+)?")
_DOTTED_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(?:\.[0-9]{3})+,[0-9]+")


class Commas(Enum):
    """What a comma between digits may be, where the number stands."""

    SEPARATE = 1
    SEPARATE_FIRST = 2
    IN_NUMBER = 3


def scan_number(text: str, at: int, commas: Commas, attempt: Attempt) -> tuple[str, int]:
    """The number that starts here, with a decimal point and no grouping, and where it ends."""
    digits, end = _mantissa(text, at, commas, attempt)
    if exponent := _EXPONENT.match(text, end):
        return digits + exponent[0].lower(), exponent.end()
    return digits, end


def number_node(digits: str, span: Span) -> Number:
    if len(digits) > MAX_EXPONENT_DIGITS:
        mantissa, _, exponent = digits.partition("e")
        if len(mantissa) > MAX_DIGITS:
            raise past_limit("digits in a number", MAX_DIGITS, span)
        if len(exponent.lstrip("+-")) > MAX_EXPONENT_DIGITS:
            message = f'This is past the limit of {MAX_EXPONENT_DIGITS} digits after "e". Use 10^n.'
            raise ReadError(message, span)
    return Number(digits, span=span)


def _mantissa(text: str, at: int, commas: Commas, attempt: Attempt) -> tuple[str, int]:
    simple = _SIMPLE.match(text, at)
    assert simple
    following = text[simple.end() : simple.end() + 1]
    if following == " " and text[at - 1 : at] not in ("^", "_"):
        if spaced := _SPACED.match(text, at):
            whole = spaced[0] if commas is Commas.IN_NUMBER else spaced[0].partition(",")[0]
            return whole.replace(" ", "").replace(",", "."), at + len(whole)
    elif following in (",", ".", NUMBER_COMMA):
        if commas is Commas.IN_NUMBER and (dotted := _DOTTED_THOUSANDS.match(text, at)):
            return dotted[0].replace(".", "").replace(",", "."), dotted.end()
        found = _WITH_COMMAS.match(text, at)
        if found and (digits := _without_commas(found[0], at, commas, attempt)):
            return digits, found.end()
    return simple[0], simple.end()


def _without_commas(typed: str, at: int, commas: Commas, attempt: Attempt) -> str | None:
    """None where the commas separate items."""
    braced = NUMBER_COMMA in typed
    typed = typed.replace(NUMBER_COMMA, ",")
    is_thousands = bool(_THOUSANDS.fullmatch(typed))
    is_decimal = typed.count(",") == 1 and "." not in typed
    if not (is_thousands or is_decimal) or (commas is Commas.SEPARATE and not braced):
        return None
    # Nobody writes an item of a list as `05` or `000`.
    could_be_items = not braced and not re.search(r",0[0-9]", typed)
    if commas is Commas.SEPARATE_FIRST and could_be_items:
        pick = attempt.pick(at, 1 + is_thousands + is_decimal)
        if not pick:
            return None
        is_thousands = is_thousands and pick == 1
    elif is_thousands and is_decimal:
        attempt.doubtful = True
        is_thousands = not attempt.pick(at)
    return typed.replace(",", "" if is_thousands else ".")
