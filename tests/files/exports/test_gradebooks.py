import csv

import pytest

from tests.marked_class import Course, said

CANVAS = """\
Student,ID,SIS User ID,SIS Login ID,Section,Essay (6),Trolley (7),Current Score
,,,,,,Manual Posting,
    Points Possible,,,,,5.00,10.00,(read only)
"Élève, Deux",102,0002,s02@example.edu,"A ""late"" one",4.50,{},90.00
"Élève, Un",101,0001,s01@example.edu,A,,{},
"Élève, Trois",103,0003,s03@example.edu,A,,EX,
"Élève, Quatre",104,0004,s04@example.edu,A,,7.00,"""
WORKSHEET = """\
\ufeffIdentifier,"Full name","Email address",Grade,"Maximum Grade","Grade can be changed",\
"Last modified (grade)","Feedback comments"
"Participant 11","Student 1",s01@example.edu,,20.00,Yes,-,
"Participant 12","Student 2",s02@example.edu,1.00,20.00,No,-,
"""


def course_of(tmp_path, column="student", ids=("0001", "0002", "0003")):
    course = Course(tmp_path)
    answers = [("u - a t", "2s/t^2"), ("u - a t", "<b>("), ("u", "s")]
    course.hand_in(
        [(who, *row) for who, row in zip(ids, answers, strict=False)], (column, "speed", "rate")
    )
    course.mark()
    return course


def fill(course, text, *flags, encoding="utf-8", status=0):
    (course.folder / "gradebook.csv").write_bytes(text.encode(encoding))
    return said(course.export("--canvas", course.folder / "gradebook.csv", *flags, status=status))


def read(path):
    with open(path, encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


@pytest.mark.parametrize(
    "encoding, saved",
    [
        ("utf-8", str),
        ("utf-8-sig", lambda text: text.replace("\n", "\r\n") + "\r\n\r\n"),
        ("utf-16", lambda text: text.replace(",", "\t")),
        ("cp1252", lambda text: "sep=;\n" + text.replace(",", ";").replace(".00", ",00")),
    ],
)
def test_canvas_comes_back_with_only_its_column_changed(tmp_path, encoding, saved):
    course = course_of(tmp_path)
    shown = fill(course, saved(CANVAS.format("", "3.00")), encoding=encoding)
    expected = saved(CANVAS.format("4.00", "10.00")).encode(encoding)
    assert (course.exports / "canvas.csv").read_bytes() == expected
    for warning in ("Excused", "Quatre", "earlier mark is replaced: 0001", "1 provisional total"):
        assert warning in shown


@pytest.mark.parametrize(
    "column, ids",
    [
        ("student", ("1", "2")),
        ("student", ("101", "102")),
        ("email", ("S01@example.edu", "s02@example.edu")),
    ],
)
def test_students_are_found_by_any_of_their_ids(tmp_path, column, ids):
    course = course_of(tmp_path, column, ids)
    fill(course, CANVAS.format("", ""))
    assert (course.exports / "canvas.csv").read_text("utf-8") == CANVAS.format("4.00", "10.00")


def test_a_mark_with_no_row_of_its_own_is_reported(tmp_path):
    course = course_of(tmp_path, ids=("0001", "0002", "102"))
    assert "share a row: 0002, 102" in fill(course, CANVAS.format("", ""))
    assert (course.exports / "canvas.csv").read_text("utf-8") == CANVAS.format("", "10.00")


@pytest.mark.parametrize(
    "old, new, message, remedy, marks",
    [
        (
            "Trolley",
            "Week 2",
            '"Essay (6)", "Week 2 (7)"',
            ["--column", "week 2"],
            ("4.00", "10.00"),
        ),
        ("10.00", "25.00", "out of 25", ["--scale"], ("10.00", "25.00")),
        ("10.00", "25.00", "out of 25", ["--no-scale"], ("4.00", "10.00")),
    ],
)
def test_canvas_does_not_guess(tmp_path, old, new, message, remedy, marks):
    course, gradebook = course_of(tmp_path), CANVAS.replace(old, new)
    assert message in fill(course, gradebook.format("", ""), "--xlsx", status=2)
    assert not course.exports.exists()
    fill(course, gradebook.format("", ""), *remedy)
    assert (course.exports / "canvas.csv").read_text("utf-8") == gradebook.format(*marks)


@pytest.mark.parametrize(
    "text, message",
    [
        ("student,mark\ns01,3\n", "not a Canvas gradebook"),
        ("", "not a Canvas gradebook"),
        ("Student,ID,Section,Trolley (7)\nOther,5,A,\n", "none of the marked students"),
        ("Student,ID,Section,Trolley (7)\nOne,0001\n", "gradebook.csv:2: this row has 2 cells"),
    ],
)
def test_a_wrong_gradebook_is_refused(tmp_path, text, message):
    assert message in fill(course_of(tmp_path), text, status=2)


def test_moodle_import(tmp_path):
    course = course_of(tmp_path, "email", ("s01@example.edu", "s02@example.edu"))
    course.review(
        "--part", "rate", "--student", "s02@example.edu", "--score", "0.5", "--comment", "a<b"
    )
    assert 'by "Email address"' in said(course.export("--moodle", "--column", "Quiz 1"))
    rows = read(course.exports / "moodle.csv")
    assert [(row["Email address"], row["Quiz 1"]) for row in rows] == [
        ("s01@example.edu", "10"),
        ("s02@example.edu", "4.5"),
    ]
    assert "<p>trolley.rate: 0.5 of 6. a&lt;b</p>" in rows[1]["Quiz 1 feedback"]


def test_moodle_worksheet(tmp_path):
    course = course_of(tmp_path, "email", ("s01@example.edu", "s02@example.edu"))
    worksheet = tmp_path / "worksheet.csv"
    worksheet.write_text(WORKSHEET, "utf-8")
    assert "Locked" in said(course.export("--worksheet", worksheet, "--scale"))
    before, after = read(worksheet), read(course.exports / "moodle-worksheet.csv")
    feedback = after[0]["Feedback comments"]
    assert "4 of 4" in feedback
    assert after == [before[0] | {"Grade": "20.00", "Feedback comments": feedback}, before[1]]
