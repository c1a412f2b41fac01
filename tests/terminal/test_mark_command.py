import json
import subprocess
import sys

import pytest
from rich.cells import cell_len

from tests.marked_class import PROBLEM, ROWS, Course, marked, run, said


def test_without_out_nothing_is_written(tmp_path, monkeypatch):
    course = Course(tmp_path)
    monkeypatch.chdir(tmp_path)
    result = run("mark", course.problem, course.answers, "--json")
    students = json.loads(result.stdout)["students"]
    assert [each["score"] for each in students] == [6, 6, 0, 4, 0, 6]
    assert [each["id"] for each in students if each["provisional"]] == ["s03", "s04"]
    assert "Read 6 students" in result.stderr
    assert {path.name for path in tmp_path.iterdir()} == {"trolley.yaml", "class.csv"}


def test_json_does_not_import_rich(tmp_path):
    course = Course(tmp_path)
    words = ["mark", str(course.problem), str(course.answers), "--json", "--out", str(tmp_path)]
    script = (
        "import sys; from grader.terminal.cli import cli; "
        f"cli.main({words!r}, standalone_mode=False); assert 'rich' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script], check=True, capture_output=True)


def test_the_table_shows_provisional_totals(tmp_path):
    lines = [line.split() for line in Course(tmp_path).mark().stdout.splitlines()]
    assert ["s04", "4?", "4", "0?"] in lines
    assert ["s01", "6", "0", "6"] in lines


@pytest.mark.parametrize("count", [1, 12, 30, 120])
def test_the_table_fits_80_columns(tmp_path, monkeypatch, count):
    monkeypatch.setenv("COLUMNS", "80")
    ids = [f"question_{n}" for n in range(count)]
    parts = "".join(f"  - {{id: {each}, reference: '1', marks: 1}}\n" for each in ids)
    course = Course(tmp_path, f"title: Many\nparts:\n{parts}")
    course.hand_in(
        [("s01@example.edu", "学生" * 20, *["1"] * count), ("s02", "B", *["2"] * count)],
        ("student", "name", *ids),
    )
    shown = course.mark().stdout
    assert max(map(cell_len, shown.splitlines())) <= 80
    assert "s01@example.edu" in shown
    assert count < 30 or shown.count("✓") == count + 1


def test_students_text_is_not_markup_or_an_escape(tmp_path):
    course = Course(tmp_path, rows=[("[red]s\x1b[2J", "[bold]\x1b]0;x\x07", "[/]")])
    shown = course.mark().output + course.review().output + run("report", course.results).output
    assert "\x1b" not in shown
    assert "[bold]" in shown


@pytest.mark.parametrize("attempt, score", [("first", 0), ("best", 10), ("latest", 4)])
def test_which_attempt_counts(tmp_path, attempt, score):
    course = Course(tmp_path)
    rows = [("s01", "1", "u", "s"), ("s01", "2", "u-a t", "2s/t^2"), ("s01", "3", "u-a t", "s")]
    course.hand_in(rows, ("student", "attempt", "speed", "rate"))
    course.mark("--attempt", attempt)
    assert course.totals() == {"s01": score}


def test_a_column_can_be_named_though_its_header_has_an_equals_sign(tmp_path):
    course = Course(tmp_path)
    course.hand_in([("s01", "2s/t^2", "u - a t")], ("student", "a = ?", "v = ?"))
    result = course.mark("--column", "a = ?=rate", "--column", "v = ?=speed")
    assert '"a = ?" → trolley.rate' in result.stderr
    assert course.totals() == {"s01": 10}


def test_the_roster_tells_who_submitted_nothing(tmp_path):
    course = Course(tmp_path)
    roster = tmp_path / "roster.csv"
    roster.write_text("student\n" + "".join(f"s0{n}\n" for n in range(1, 8)))
    assert "1 student submitted nothing: s07" in course.mark("--roster", roster).stderr
    assert "s07" in run("report", course.results).stderr


def test_one_student_is_shown_and_the_class_is_saved(tmp_path):
    course = Course(tmp_path)
    (student,) = json.loads(course.mark("--student", "S05", "--json").stdout)["students"]
    assert student["id"] == "s05"
    assert len(course.totals()) == len(ROWS)
    assert "s/t" in course.mark("--student", "s05").stdout
    assert 'no student "s99"' in course.mark("--student", "s99", status=2).stderr


def test_saved_files_do_not_depend_on_jobs(tmp_path):
    course = marked(tmp_path)
    before = course.saved()
    course.mark("--jobs", 2)
    assert course.saved() == before


def test_another_assignment_cannot_replace_the_results(tmp_path):
    course = marked(tmp_path)
    before = course.saved()
    course.problem.write_text("id: other\n" + PROBLEM.replace("Trolley", "Other"))
    assert "another assignment" in said(course.mark(status=2))
    assert course.saved() == before


def test_the_class_file_is_never_written_over(tmp_path):
    course = Course(tmp_path)
    answers = course.answers.rename(tmp_path / "marks.csv")
    assert "write over" in said(run("mark", course.problem, answers, "--out", tmp_path, status=2))
