"""Bytes to text, however the file was saved."""

import codecs
import re
from dataclasses import dataclass
from os import PathLike

from grader.files.errors import FileError

MEGABYTE = 1024 * 1024
MAX_FILE_BYTES = 100 * MEGABYTE

# UTF-32 comes first: its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a zip file, or an Office document",
    b"\xd0\xcf\x11\xe0": "an Office file in the old binary format, or one with a password",
    b"%PDF-": "a PDF file",
    b"\x89PNG": "an image",
    b"\xff\xd8\xff": "an image",
    b"\x1f\x8b": "a gzip file",
    b"{\\rtf": "a rich-text file",
}
_CONTROL_BYTE = re.compile(rb"[\x00-\x08\x0e-\x1f]")
_SAMPLE = 4096


@dataclass(frozen=True, slots=True)
class Decoded:
    text: str
    #: The code page, when nothing in the file said which it was.
    guess: str | None = None


def read_text(path: str | PathLike[str]) -> str:
    return decode(read_bytes(path), path)


def read_bytes(path: str | PathLike[str], limit: int = MAX_FILE_BYTES) -> bytes:
    try:
        with open(path, "rb") as stream:
            data = stream.read(limit + 1)
    except FileNotFoundError:
        raise FileError(path, "there is no such file") from None
    except IsADirectoryError:
        raise FileError(path, "this is a folder, and a file is needed") from None
    except OSError as error:
        raise FileError(path, f"cannot be read: {error.strerror or error}") from None
    if len(data) > limit:
        raise too_large(path, limit)
    return data


def too_large(file: str | PathLike[str], limit: int) -> FileError:
    return FileError(file, f"the file is larger than the limit of {limit / MEGABYTE:g} MB")


def decode(data: bytes, file: str | PathLike[str]) -> str:
    """The text without its byte-order mark, and with every line ending in a bare line feed."""
    return detect(data, file).text


def detect(data: bytes, file: str | PathLike[str], encoding: str | None = None) -> Decoded:
    """As `decode`, but owns up to a guess. A byte-order mark wins over `encoding`."""
    decoded = _decode(data, file, encoding)
    text = decoded.text.lstrip("\ufeff").removesuffix("\x1a")
    return Decoded(text.replace("\r\n", "\n").replace("\r", "\n"), decoded.guess)


def _decode(data: bytes, file: str | PathLike[str], encoding: str | None) -> Decoded:
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise FileError(file, f"this is not plain text: it is {kind}")
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    known = marked or encoding or _unmarked_utf16(data[:_SAMPLE])
    if known and (known != "utf-8" or encoding):
        return Decoded(_decode_as(data, file, known))
    try:
        return Decoded(data.decode("utf-8"))
    except UnicodeDecodeError:
        sample = data[:_SAMPLE]
    if len(_CONTROL_BYTE.findall(sample)) > len(sample) / 20:
        raise FileError(file, "this is not plain text")
    from grader.files.code_pages import decode_legacy

    return Decoded(*decode_legacy(data))


def _unmarked_utf16(sample: bytes) -> str | None:
    """Latin text in UTF-16 has a zero in every other byte."""
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) <= len(sample) / 6 or min(even, odd) > max(even, odd) / 4:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _decode_as(data: bytes, file: str | PathLike[str], encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        cause = f"this line is not valid {encoding} text; save the file as UTF-8"
        raise FileError(file, cause, line) from None
    except (LookupError, ValueError):
        cause = f"{encoding!r} is not an encoding; try utf-8, cp1252, cp1251 or shift_jis"
        raise FileError(file, cause) from None
