"""Someone else's file, opened so that all we do not change goes back byte for byte."""

from dataclasses import dataclass
from pathlib import Path

from grader.files.errors import FileError
from grader.files.text import detect, read_bytes

_UNICODE = ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")


@dataclass(frozen=True)
class Verbatim:
    #: With its byte-order mark and line endings as they were.
    text: str
    encoding: str

    @property
    def newline(self) -> str:
        return next((each for each in ("\r\n", "\n", "\r") if each in self.text), "\n")


def read_verbatim(path: Path) -> Verbatim:
    data = read_bytes(path)
    decoded = detect(data, path)
    for encoding in (*_UNICODE, decoded.guess or "utf-8"):
        try:
            text = data.decode(encoding)
            is_exact = text.encode(encoding) == data
        except (UnicodeError, LookupError):
            continue
        if is_exact and detect(text.encode(), path, "utf-8").text == decoded.text:
            return Verbatim(text, encoding)
    raise FileError(path, "the file mixes encodings, so it cannot be changed. Save it as UTF-8")
