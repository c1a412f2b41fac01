"""A guess at the code page of text that is not Unicode.

Statistical detectors need prose. A class file is nearly all ASCII, with a few names and signs such
as ° and ², so Western pages are judged by their oddities and the detector sees only the rest.
"""

import re

_WESTERN = ("cp1252", "cp1250", "mac_roman", "cp850", "cp437")
_OTHERS = [
    *("cp1251", "cp1253", "cp1255", "cp1256", "cp866", "koi8_r", "cp874"),
    *("cp932", "gb18030", "cp949", "cp950"),
]
_WORD_WITH_HIGH_BYTE = re.compile(rb"(?<![A-Za-z\x80-\xff])[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*")
_HIGH_RUN = re.compile(rb"[\x80-\xff]{3,}|[\x81-\x9f][\x80-\xff]")
_ODD = re.compile(
    r"[^\x00-\x7fÀ-ſ°±²³¹µ·¼½¾\xa0–—‘’“”…€£πΩ∞√∂∫≈≠≤≥]"
    r"|[a-z][À-ÖØ-Þ]"  # a capital inside a word
    r"|[³¹][a-zà-ž]|^[³¹£][A-Za-z]"  # Polish ł, ą and Ł, read as Western
    r"|^[øæ][CFK]$|^(?:[ck]?m|s)[ýü]$",  # DOS °, ² and ³, read as Windows
    re.MULTILINE,
)
_MAX_WORDS = 2000


def decode_legacy(data: bytes) -> tuple[str, str]:
    """The text, and the name of the code page that was used."""
    lines = data.splitlines(keepends=True)
    legacy = [line for line in lines if not _is_utf8(line)]
    page = _likeliest_page(b"".join(legacy))
    if len(legacy) * 2 > sum(not line.isascii() for line in lines):
        return data.decode(page, "replace"), page
    # Mostly UTF-8, with a few lines pasted in from elsewhere.
    mixed = (line.decode("utf-8" if _is_utf8(line) else page, "replace") for line in lines)
    return "".join(mixed), page


def _is_utf8(line: bytes) -> bool:
    try:
        line.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return True


def _likeliest_page(data: bytes) -> str:
    words = _WORD_WITH_HIGH_BYTE.findall(data)[:_MAX_WORDS]
    foreign = [word for word in words if _HIGH_RUN.search(word)]
    if sum(map(len, foreign)) * 4 > sum(map(len, words)):
        from charset_normalizer import from_bytes

        best = from_bytes(b" ".join(foreign), cp_isolation=_OTHERS).best()
        if best is not None:
            return best.encoding
    sample = b"\n".join(words)
    return min(_WESTERN, key=lambda page: len(_ODD.findall(sample.decode(page, "replace"))))
