"""What the first release exported from the saved sample. Later ones must agree with it."""

import csv
from pathlib import Path

import openpyxl
import pytest

from grader.files.exports.pages import is_page
from tests.marked_class import run

SAMPLES = Path(__file__).with_name("version-1")
RESULTS = Path(__file__).parents[1] / "saved" / "version-1"


def cells(path):
    """All but the last column, where Moodle's files have wording that is free to improve."""
    with open(path, encoding="utf-8", newline="") as stream:
        return [row[: -1 if "moodle" in path.name else None] for row in csv.reader(stream)]


@pytest.mark.parametrize(
    "name, flags",
    [
        ("canvas.csv", ["--canvas", SAMPLES / "canvas.csv"]),
        ("moodle-worksheet.csv", ["--worksheet", SAMPLES / "moodle-worksheet.csv"]),
        ("moodle.csv", ["--moodle"]),
    ],
)
def test_gradebooks(tmp_path, name, flags):
    assert "earlier mark" not in run("export", RESULTS, *flags, "--out", tmp_path).stderr
    assert cells(tmp_path / name) == cells(SAMPLES / name)


def test_the_workbook(tmp_path):
    run("export", RESULTS, "--xlsx", "--out", tmp_path)
    old, new = (openpyxl.load_workbook(each / "marks.xlsx") for each in (SAMPLES, tmp_path))
    assert set(old.sheetnames) <= set(new.sheetnames)
    assert list(new["Marks"].values) == list(old["Marks"].values)


def test_a_page_is_still_known_as_ours():
    assert is_page(SAMPLES / "s02.html")
