"""What spreadsheets and exports do to typed maths: undone where that is safe, else named."""

import re

from grader.marking.problem import Part

_ASK = "Ask for the untouched download, or for what was typed."
AS_DATE = f"A spreadsheet has turned this answer into a date, as it does to 1/2 or 3-4. {_ASK}"
AS_TIME = f"A spreadsheet has turned this answer into a time, as it does to 1:2. {_ASK}"
_AS_ERROR = f"A spreadsheet took this answer for a formula, and left only its error. {_ASK}"
_AS_SERIAL = f"This may be a spreadsheet's number for a date, made from an answer like 1/2. {_ASK}"
_FIGURES_LOST = (
    "A spreadsheet stored this answer as a number, which loses trailing zeros, "
    f"so its significant figures cannot be judged. {_ASK}"
)
_SIGN_LOST = f"A character of this answer was lost when the file was saved. {_ASK}"
_POWER_LOST = (
    "The export drops superscripts, so this may have been a power of ten (10³ arrives as 103). "
    "Look at the answer in the course system."
)

_MONTH = (
    "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|sept|oct|nov|dec|mär|mrz|mai|okt|dez|ene|abr|ago|dic"
    "|janv|févr|mars|avr|juin|juil|août|déc|fev|set|out|gen|mag|giu|lug|ott|mrt|mei"
    r"|янв|фев|мар|апр|май|июн|июл|авг|сен|окт|ноя|дек)\.?"
)
_CLOCK = r"\d{1,2}:\d\d(?::\d\d)?(?:\s?[AP]M)?"
_YEAR = r"(?:19|20)\d\d"
_DAY = r"(?:0?[1-9]|[12]\d|3[01])"
_DATES = (
    rf"{_DAY}(?:[-/]|\. ?){_MONTH}(?:[-/ ]\d\d(?:\d\d)?)?",
    rf"{_DAY} {_MONTH} {_YEAR}",
    rf"{_MONTH}(?:-\d\d|[- ]{_YEAR}| {_DAY}, {_YEAR})",
    rf"{_DAY}(?P<a>[-/.]){_DAY}(?P=a){_YEAR}",
    rf"{_DAY}(?P<b>[/.]){_DAY}(?P=b)[23]\d",
    rf"{_YEAR}(?P<c>[-/.]){_DAY}(?P=c){_DAY}",
    r"(?:\d{4}[年년] ?)?\d{1,2}[月월] ?\d{1,2}[日일]",
)
_SPOILT = re.compile(
    r"(?P<error>#[^\W\d_][\w/¡¿ ]{1,12}[?!]|#[¡¿][\w/]+[?!]|#N/?[ADV]|#{3,}|Err:5\d\d)"
    rf"|(?P<date>(?:{'|'.join(_DATES)})(?:[ T]{_CLOCK})?)"
    r"|(?P<time>\d{1,2}:\d\d(?::00(?:\s?[AP]M)?|\s?[AP]M)|\d:0\d|0\d:\d\d)"
    r"|(?P<serial>4[4-9]\d{3})"
    r"|(?P<scientific>-?\d[.,]\d\dE[-+]\d\d)",
    re.IGNORECASE,
)
_SMALL_NUMBER = re.compile(r"\D*(?:\d{1,2}(?:\.\d+)?(?:[-/}{ ]+\d{1,4})?)[ }$]*")
_FLATTENED_POWER = re.compile(r"(?:\d[.,]\d+\s*[x*·]|×)\s*10[-−]?[1-9]\d?(?![\d.,^])")
_MOJIBAKE = re.compile("[ÂÃÎÏÐÑÅÄâ][\x80-\xbf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]")
_TEXT_FORMULA = re.compile(r'="([^"]*)"')
_ESCAPED = ("'=", "'+", "'-", "'@")
_LONGEST_DATE = 30


def restore(cell: str) -> str:
    """A cell without the guards that keep it from a spreadsheet, and with `mÂ²` as `m²` again."""
    text = cell.strip()
    if text.startswith(_ESCAPED):
        text = text[1:]
    elif text.startswith('="') and (guarded := _TEXT_FORMULA.fullmatch(text)):
        text = guarded[1]
    # A leading Â² is more likely an operator squared.
    if text.isascii() or not _MOJIBAKE.search(text, 1 if text[0] == "Â" else 0):
        return text
    try:
        raw = b"".join(c.encode("latin-1" if c <= "\xff" else "cp1252") for c in text)
        return raw.decode("utf-8")
    except UnicodeError:
        return text


def spreadsheet_damage(text: str, part: Part, *, numeric: bool, legacy: bool) -> str | None:
    """Why this answer cannot be taken for what the student typed, if it cannot."""
    if numeric and part.comparison.figures is not None:
        return _FIGURES_LOST
    if "\ufffd" in text or (legacy and "?" in text and text.strip("?")):
        return _SIGN_LOST
    match = _SPOILT.fullmatch(text) if len(text) <= _LONGEST_DATE else None
    if match is None or _is_expected(text, part):
        return None
    if match["serial"]:
        return _AS_SERIAL if _SMALL_NUMBER.fullmatch(str(part.comparison.reference)) else None
    if match["scientific"]:
        # Excel rewrites every number typed with an exponent in just this form.
        rewritten = "E" in text and part.comparison.figures is not None
        return _FIGURES_LOST if rewritten else None
    return _AS_ERROR if match["error"] else AS_DATE if match["date"] else AS_TIME


def rich_text_damage(text: str, part: Part) -> str | None:
    """For exports that flatten an editor's text: `1.2×104` may have been 1.2×10⁴."""
    flattened = _FLATTENED_POWER.search(text) and not _is_expected(text, part)
    return _POWER_LOST if flattened else None


def _is_expected(text: str, part: Part) -> bool:
    comparison = part.comparison
    expected = (str(comparison.reference), *comparison.also, *comparison.options)
    return text.casefold() in map(str.casefold, expected)
