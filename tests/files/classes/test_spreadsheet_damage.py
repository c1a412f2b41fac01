from datetime import date, time

import pytest

from grader.files.classes import workbook
from grader.files.errors import FileError


@pytest.mark.parametrize(
    ("cell", "keys", "damaged"),
    [
        *((cell, {}, True) for cell in ("2-Jan", "01-Feb", "Mar-04", "02. Mrz", "1/2/2026")),
        *((cell, {}, True) for cell in ("2026-01-02", "1月2日", "1:02", "1:02:00 AM")),
        *((cell, {}, True) for cell in ("#NAME?", "#ERROR!", "#DIV/0!", "#¿NOMBRE?", "#N/A")),
        *((cell, {}, False) for cell in ("1/2", "3-4", "1:2", "1/2/3", "2 sec", "1.00E+03")),
        ("46024", {"reference": "1/2"}, True),
        ("46024", {"reference": r"\frac{1}{2}"}, True),
        ("46024", {"reference": "46000"}, False),
        ("1.00E+03", {"figures": 2}, True),
        ("2.50", {"figures": 3}, False),
        ("2-Jan", {"check": "choice", "options": ("2-Jan", "3-Jan")}, False),
    ],
)
def test_text_cells(classes, cell, keys, damaged):
    read = classes.answers(f"student,a\ns01,{cell}", {"q.a": ("", keys)})
    assert read == {"s01": ["!" * damaged + cell]}


def test_a_sign_lost_to_a_code_page(classes):
    content = "student,speed,force\ns01,2?r,m²".encode("cp1252")
    assert classes.answers(content) == {"s01": ["!2?r", "m²"]}


@pytest.mark.parametrize(
    ("value", "number_format", "keys", "read"),
    [
        (0.1 + 0.2, "General", {}, "0.3"),
        (12000.0, "General", {}, "12000"),
        (2.5, "General", {"figures": 3}, "!2.5"),
        ("2.50", "@", {"figures": 3}, "2.50"),
        (0.07, "0%", {}, "7%"),
        (1 / 3, "# ?/?", {}, "1/3"),
        (1234567890123450000, "General", {}, "!1.23456789012345e+18"),
        (6.02e23, "General", {}, "6.02e+23"),
        (date(2026, 1, 2), "d-mmm", {}, "!2026-01-02"),
        (time(1, 2), "h:mm", {}, "!01:02:00"),
        ("=-k*A", "General", {}, "-k*A"),
        ("=1/2", "General", {}, "1/2"),
        ("=-C1*x", "General", {}, "!-C1*x"),
        ("#NAME?", "General", {}, "!#NAME?"),
        ("a_x000D_\nb", "General", {}, "a\nb"),
    ],
)
def test_workbook_cells(classes, value, number_format, keys, read):
    rows = [["student", "a"], [7, value]]
    book = classes.workbook({"A2": "000", "B2": number_format}, Answers=rows)
    assert classes.answers(book, {"q.a": ("", keys)}) == {"007": [read]}


def test_the_sheet_with_the_answers_is_found(classes):
    rows = [["Quiz"], [], ["student", "speed", "force"], ["s01", "v"]]
    book = classes.workbook(People=[["student", "name"], ["s01", "S"]], Answers=rows)
    assert classes.answers(book) == {"s01": ["v", ""]}
    assert 'and not: "People"' in classes.warnings(book)


def test_ids_that_a_spreadsheet_rounded_are_not_one_student(classes):
    assert len(classes.answers("student,speed,force\n1.23E+11,a,b\n1.23E+11,c,d")) == 2


@pytest.mark.parametrize("limit", ["MAX_WORKBOOK_BYTES", "MAX_CELLS"])
def test_workbook_limits(classes, monkeypatch, limit):
    monkeypatch.setattr(workbook, limit, 3)
    with pytest.raises(FileError, match="limit"):
        classes.read(classes.workbook(Answers=[["student", "speed"], ["s01", "v"]]))


def test_another_kind_of_document_is_refused(classes):
    with pytest.raises(FileError, match="not a readable workbook"):
        classes.read(classes.zip({"[Content_Types].xml": "<Types/>", "word/document.xml": ""}))
