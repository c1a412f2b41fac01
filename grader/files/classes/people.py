"""A student's names and ids, read from a row and made comparable."""

import re
import unicodedata
from collections.abc import Iterable

from grader.files.classes.damage import restore
from grader.files.classes.responses import Person

# A spreadsheet makes one 1.23E+11 of many different ids.
_NO_ID = re.compile(r"-|anonymous|n/a|#\S+[?!]|#N/A|\d[.,]\d+E\+\d\d", re.IGNORECASE)
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))


def read_person(fields: Iterable[tuple[str, str]]) -> Person:
    """From pairs of kind and cell. Of one kind, the first that is filled counts."""
    ids: dict[str, str] = {}
    for kind, cell in fields:
        text = tidy(restore(cell))
        if text and kind not in ids and not _NO_ID.fullmatch(text):
            ids[kind] = text
    halves = (ids.pop("first_name", ""), ids.pop("last_name", ""))
    return Person(ids.pop("name", "") or " ".join(filter(None, halves)), ids)


def tidy(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    return " ".join(text.split())


def folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold()


def name_key(name: str) -> str:
    """The same for `Family, Given` and `Given Family`."""
    return " ".join(sorted(folded(name).replace(",", " ").split()))
