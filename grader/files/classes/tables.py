"""Opens a file of tables by what it holds, whatever its extension says."""

import re

from grader.files.classes.archive import is_zip, open_zip
from grader.files.classes.delimited import read_delimited
from grader.files.classes.table import Table
from grader.files.errors import FileError
from grader.files.text import detect

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_MARKUP = re.compile(r"\s*<(?:!doctype|html|\?xml|table)\b", re.IGNORECASE)
_SAVE_AS = "save it as .xlsx or CSV"


def read_tables(data: bytes, file: str, encoding: str | None = None) -> list[Table]:
    """The one table of a text file, or every sheet of a workbook."""
    if data.startswith(_OLD_OFFICE):
        cause = f"this is an old binary workbook, or one with a password; {_SAVE_AS}, with none"
        raise FileError(file, cause)
    if is_zip(data):
        if not is_office_document(data, file):
            raise FileError(file, "this is a zip file, and a table is needed")
        from grader.files.classes.workbook import read_workbook

        return read_workbook(data, file)
    decoded = detect(data, file, encoding)
    if _MARKUP.match(decoded.text):
        raise FileError(file, f"this is a web page or XML, not a table; {_SAVE_AS}")
    return [read_delimited(decoded, file)]


def is_office_document(data: bytes, file: str) -> bool:
    names = open_zip(data, file).namelist()
    return "[Content_Types].xml" in names or {"mimetype", "content.xml"} <= set(names)
