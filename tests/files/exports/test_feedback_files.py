"""The workbook and the feedback pages."""

import csv
from html.parser import HTMLParser

import openpyxl
import pytest

from grader.files.exports.mathml import prose_html
from grader.files.exports.pages import page_names
from tests.marked_class import Course, marked

AWKWARD = ["=1+1", "<script>alert(1)</script>", "@SUM(A1)\x01", r"$\text{<img src=x>}$", "-u"]


class Tags(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.names, self.attributes = set(), set()
        self.feed(text)

    def handle_starttag(self, tag, attrs):
        self.names.add(tag)
        self.attributes.update(name for name, _ in attrs)


@pytest.fixture
def awkward(tmp_path):
    course = Course(tmp_path)
    rows = [(f"../s{n}", text, text, text) for n, text in enumerate(AWKWARD)]
    course.hand_in(rows, ("student", "name", "speed", "rate"))
    course.mark()
    course.export()
    return course


def test_no_cell_is_a_formula(awkward):
    book = openpyxl.load_workbook(awkward.exports / "marks.xlsx")
    assert {cell.data_type for sheet in book for row in sheet for cell in row} <= {
        "s",
        "n",
        "inlineStr",
    }
    assert "<script>alert(1)</script>" in [row[2].value for row in book["Answers"]]
    with open(awkward.results / "marks.csv", encoding="utf-8-sig", newline="") as stream:
        assert not [
            cell for row in csv.reader(stream) for cell in row if cell.startswith(tuple("=@-+"))
        ]


def test_no_answer_is_markup_and_no_id_a_path(awkward):
    pages = list(awkward.folder.rglob("*.html"))
    assert [page.parent for page in pages] == [awkward.exports / "feedback"] * len(AWKWARD)
    for page in pages:
        tags = Tags(page.read_text("utf-8"))
        assert "math" in tags.names
        assert not tags.names & {"script", "img", "link", "a"}
        assert not tags.attributes & {"src", "href", "style"}


@pytest.mark.parametrize(
    "latex",
    [
        r"\text{<script>x</script>}",
        r"\href{page}{x}",
        r"\style{color:red}{x}",
        r"\text{&#x3C;b>}",
        r"\frac{",
        "x^",
    ],
)
def test_latex_gives_only_maths(latex):
    tags = Tags(prose_html(f"${latex}$"))
    assert all(name.startswith("m") for name in tags.names)
    assert not tags.attributes & {"href", "style"}


def test_a_unit_of_one_letter_is_upright():
    assert "<mtext>K</mtext>" in prose_html(r"$5\,\mathrm{K}$")


def test_page_names_differ_on_any_file_system():
    ids = ["s01", "S01", "a/b", "a_b", "..", "nul", "学生", "x" * 300, "x" * 301, "s02"]
    names = page_names(ids)
    assert len({name.casefold() for name in names.values()}) == len(ids)
    assert (names["s02"], names["学生"]) == ("s02.html", "学生.html")
    assert all(len(name) < 130 and "/" not in name and name[0] != "." for name in names.values())


def test_a_page_holds_one_students_work_and_no_reference_unless_asked(tmp_path):
    course = marked(tmp_path)
    course.decide_unreadable()
    page = course.exports / "feedback" / "s03.html"
    course.export("--html")
    text = page.read_text("utf-8")
    assert not [each for each in ("s01", "s04", "2  s/(t^2", "Model answer") if each in text]
    course.export("--html", "--references")
    assert "Model answer" in page.read_text("utf-8")


def test_only_our_own_stale_pages_are_removed(tmp_path):
    course = marked(tmp_path)
    course.export("--html")
    (course.exports / "feedback" / "index.html").write_text("mine")
    course.hand_in([("s01", "u", "s")])
    course.mark()
    course.export("--html")
    assert {path.stem for path in (course.exports / "feedback").iterdir()} == {"s01", "index"}


def test_the_workbook_holds_decided_marks_and_no_clock_time(tmp_path):
    course = marked(tmp_path)
    course.decide_unreadable()
    course.export("--xlsx")
    book = openpyxl.load_workbook(course.exports / "marks.xlsx")
    assert [cell.value for cell in book["Marks"][5]][2:] == [4, 5, 9, 10, "no"]
    assert book.properties.modified.year == 1980
