"""A guess at the code page of text that is not Unicode.

Statistical detectors need prose. A class file is nearly all ASCII, with a few names and signs such
as ° and ², so Western pages are judged by their oddities, and others by their commonest letters.
"""

import codecs
import re

_WESTERN = ("cp1252", "cp1250", "mac_roman", "cp850", "cp437")
#: Each page's commonest letters.
_ALPHABETS = {
    "cp1251": "оеаинтсрвлкмдпуя",
    "cp1253": "αοιετνηυρσςκπμλάόίέή",
    "cp1255": "יוהלארתבמשנםעדן",
    "cp1256": "اليمونرتبةعدسحه",
    "cp866": "оеаинтсрвлкмдпуя",
    "koi8_r": "оеаинтсрвлкмдпуя",
}
#: The two-byte codes of each page's everyday characters.
_DOUBLE_BYTE = {
    "cp949": rb"[\xb0-\xc8][\xa1-\xfe]",
    "gb18030": rb"[\xb0-\xd7][\xa1-\xfe]",
    "cp932": rb"[\x82\x83\x88-\x98][\x40-\xfc]",
    "cp950": rb"[\xa4-\xc6][\x40-\x7e\xa1-\xfe]",
}
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
_WORD_WITH_HIGH_BYTE = re.compile(
    rb"(?<![A-Za-z\x80-\xff])[A-Za-z]*(?:[\x80-\xff][@-{]?)++[A-Za-z\x80-\xff]*"
)
_ODD = re.compile(
    r"[^\x00-\x7fÀ-ſ°±²³¹µ·¼½¾\xa0–—‘’“”…€£πΩ∞√∂∫≈≠≤≥]"
    r"|^[^\W\d]+[”“„][^\W\d]"  # a quotation mark inside a word
    r"|[a-z][À-ÖØ-Þ]"  # a capital inside a word
    r"|[³¹][a-zà-ž]|^[³¹£][A-Za-z]"  # Polish ł, ą and Ł, read as Western
    r"|^[øæ][CFK]$|^(?:[ck]?m|s)[ýü]$",  # DOS °, ² and ³, read as Windows
    re.MULTILINE,
)
_MAX_WORDS = 2000
_MAX_BYTES = 5_000_000


def decode_legacy(data: bytes) -> tuple[str, str]:
    """The text, and the name of the code page that was used."""
    as_utf8 = data.decode("utf-8", "replace")
    faults = as_utf8.count("\ufffd")
    sound = len(as_utf8) - len(as_utf8.encode("ascii", "ignore")) - faults
    if sound > faults or data.startswith(codecs.BOM_UTF8):
        return "".join(map(_mixed_line, data.splitlines(keepends=True))), "utf-8 with some cp1252"
    page = _likeliest_page(data)
    return data.decode(page, "replace"), page


def _mixed_line(line: bytes) -> str:
    """A line pasted into UTF-8 from elsewhere is read whole; a lone bad byte stays marked."""
    text = line.decode("utf-8", "replace")
    return line.decode("cp1252", "replace") if text.replace("\ufffd", "").isascii() else text


def _likeliest_page(data: bytes) -> str:
    words = _WORD_WITH_HIGH_BYTE.findall(data[:_MAX_BYTES])[:_MAX_WORDS]
    foreign = [word for word in words if len(_HIGH_BYTE.findall(word)) >= max(3, len(word) / 2)]
    if sum(map(len, foreign)) * 4 > sum(map(len, words)):
        return max((*_ALPHABETS, *_DOUBLE_BYTE), key=lambda page: _everyday(foreign, page))
    sample = b"\n".join(words)
    return min(_WESTERN, key=lambda page: len(_ODD.findall(sample.decode(page, "replace"))))


def _everyday(words: list[bytes], page: str) -> int:
    """How many of the bytes make ordinary text in this page."""
    total = 0
    for word in words:
        text = word.decode(page, "replace")
        if "\ufffd" in text:
            continue
        if page in _DOUBLE_BYTE:
            codes = (character.encode(page, "replace") for character in text)
            total += sum(2 for code in codes if re.fullmatch(_DOUBLE_BYTE[page], code))
        else:
            total += sum(letter in _ALPHABETS[page] for letter in text[0].lower() + text[1:])
    return total
