"""Marking into the same folder again."""

import json
import signal
import subprocess
import sys

import pytest

from tests.marked_class import ROWS, marked, said

# Kills the process at the given call of os.fsync or os.replace, which is in the midst of a save.
KILLED = """
import itertools, os, signal, sys
from grader.terminal.cli import cli
name, fatal, calls = sys.argv[1], int(sys.argv[2]), itertools.count(1)
real = getattr(os, name)
def dying(*args):
    if next(calls) == fatal:
        if name == "fsync":
            os.ftruncate(args[0], 40)
        os.kill(os.getpid(), signal.SIGKILL)
    return real(*args)
setattr(os, name, dying)
cli.main(sys.argv[3:])
"""
GRADEBOOK = "Student,ID,SIS Login ID,Section,Trolley (7)\n" + "".join(
    f"Student {n},90{n},s0{n},A,\n" for n in range(1, 7)
)


def killed(call, number, *words):
    command = [sys.executable, "-c", KILLED, call, str(number), *map(str, words)]
    assert subprocess.run(command, capture_output=True).returncode == -signal.SIGKILL


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGKILL")
def test_the_whole_story_with_kills_in_mid_write(tmp_path):
    course = marked(tmp_path)
    course.decide_unreadable()
    assert course.totals() == {"s01": 6, "s02": 6, "s03": 5, "s04": 9, "s05": 0, "s06": 6}

    killed("fsync", 1, "review", course.results, "--part", "rate", "--student", "s05", "--score", 0)
    course.edit("u - a t", "u + a t")
    killed("replace", 2, "mark", course.problem, course.answers, "--out", course.results)
    assert "Close the bracket." in said(course.review("--decisions"))

    shown = said(course.mark())
    assert "s03 5 → 9 (+4) trolley.speed: 0 (incorrect) → 4 (correct)" in shown
    assert 'the part\'s "reference" changed' in shown
    assert not list(course.results.glob(".*"))

    (tmp_path / "gradebook.csv").write_text(GRADEBOOK)
    assert (
        "provisional" not in course.export("--canvas", tmp_path / "gradebook.csv", "--html").output
    )
    rows = (course.exports / "canvas.csv").read_text().splitlines()[1:]
    assert [float(row.split(",")[-1]) for row in rows] == [10, 10, 9, 5, 0, 6]
    assert "Close the bracket." in (course.exports / "feedback" / "s03.html").read_text("utf-8")


@pytest.fixture
def course(tmp_path):
    course = marked(tmp_path)
    course.decide_unreadable()
    return course


def flags(course):
    found = json.loads(course.mark("--json").stdout).get("flags", [])
    return [(each["why"], each["students"]) for each in found]


def test_a_dry_run_only_shows(course):
    before = course.saved()
    course.edit("u - a t", "u + a t")
    assert "Marks moved for 4 students" in said(course.mark("--dry-run"))
    assert course.saved() == before


def test_a_decision_is_set_aside_while_its_answer_differs(course):
    course.hand_in([*ROWS[:2], ("s03", "u + t a", "s"), *ROWS[3:]])
    assert flags(course) == [("answer-changed", ["s03"])]
    assert (course.totals()["s03"], course.totals()["s04"]) == (0, 9)
    course.hand_in(ROWS)
    assert flags(course) == []
    assert course.totals()["s03"] == 5


def test_a_decision_on_a_changed_part_holds_its_share_until_confirmed(course):
    course.edit("marks: 6", "marks: 12")
    assert flags(course) == [("part-changed", ["s03", "s04"])]
    assert course.totals()["s03"] == 10
    assert "decision 1" in course.export("--moodle").stderr
    course.review("--keep", 1)
    assert flags(course) == []
    assert course.totals()["s03"] == 10


def test_a_decision_outlives_its_part(course):
    course.edit("id: rate", "id: gain")
    course.hand_in(ROWS, ("student", "speed", "gain"))
    assert flags(course) == [("part-gone", ["s03", "s04"])]
    course.edit("id: gain", "id: rate")
    course.hand_in(ROWS)
    assert flags(course) == []
    assert course.totals()["s03"] == 5


def test_a_late_student_with_the_same_answer_shares_the_groups_decision(course):
    course.hand_in([*ROWS, ("s07", "", ROWS[2][2])])
    assert "New in the class: s07" in said(course.mark())
    assert course.totals()["s07"] == 5


def test_students_who_drop_out_of_the_file_are_named_and_kept(course):
    course.hand_in(ROWS[:3])
    assert "without marks: s04, s05, s06" in said(course.mark())
    assert b'"s06"' in course.saved()["results.previous.json"]
    assert flags(course) == [("student-gone", ["s04"])]


def test_a_changed_rubric_is_given_as_the_cause(tmp_path):
    course = marked(tmp_path, rows=[("s01", "a t - u", "")])
    course.edit("{credit: {}}", "{credit: {sign: 0.5}}")
    (move,) = json.loads(course.mark("--json").stdout)["changes"]["moved"]
    assert move["parts"] == {
        "trolley.speed": {"before": 0, "after": 2, "why": "the rubric changed"}
    }
