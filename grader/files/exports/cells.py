"""Text and marks as they go into a table that a spreadsheet may open."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import ROUND_HALF_UP, Decimal

BOM = "\ufeff"
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]")


def printable(text: str) -> str:
    """XML has no place for control characters, and a terminal would act on them."""
    lines = text.replace("\r\n", "\n").replace("\r", "\n")
    return _UNPRINTABLE.sub(lambda match: ascii(match[0])[1:-1], lines)


def inert(text: str) -> str:
    """Never a formula. Not for ids in an import file, which must match to the letter."""
    return f"'{printable(text)}" if _FORMULA.match(text) else printable(text)


def is_formula(text: str) -> bool:
    return _FORMULA.match(text) is not None


def mark_text(mark: float, places: int = 4, *, padded: bool = False) -> str:
    """Rounds halves up, as a person would, and never gives an exponent."""
    exact = Decimal(str(round(mark, 10)))
    text = f"{exact.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP):f}"
    return text if padded else text.rstrip("0").removesuffix(".")


def csv_lines(rows: Iterable[Sequence[str]]) -> Iterator[str]:
    for row in rows:
        line = io.StringIO()
        csv.writer(line, lineterminator="\n").writerow(row)
        yield line.getvalue()
