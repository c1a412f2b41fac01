import io
import json
import shutil
import sys

import pytest
from rich.console import Console

from grader.files.saved.folder import ResultsFolder
from grader.terminal.review_session import Session
from grader.terminal.reviewer import Reviewer
from tests.marked_class import PROBLEM, marked, run, said

SPEED = ("--part", "speed", "--answer", "u + a t")


@pytest.fixture
def course(tmp_path):
    return marked(tmp_path)


def test_equivalent_answers_are_one_group_and_the_largest_comes_first(course):
    assert [each["students"] for each in course.groups()] == [["s03", "s04"]]
    wrong = course.groups("--part", "speed")
    assert [each["students"] for each in wrong] == [["s01", "s02", "s03"], ["s06"]]


def test_a_groups_id_survives_other_decisions(course):
    before = course.groups("--wrong")
    course.review("--part", "speed", "--student", "s01", "--score", "1")
    after = course.groups("--wrong")
    assert [each["id"] for each in after] == [each["id"] for each in before]
    assert after[0]["students"] == ["s02", "s03"]


def test_a_students_own_decision_stands_against_the_groups(course):
    course.review("--part", "speed", "--student", "s02", "--score", "25%")
    course.review(*SPEED, "--score", "full")
    assert [course.totals()[each] for each in ("s01", "s02")] == [10, 7]


def test_void_and_undo(course):
    before = course.totals()
    assert "No mark is provisional" in said(course.review("--part", "rate", "--void"))
    assert course.totals() == {"s01": 0, "s02": 0, "s03": 0, "s04": 4, "s05": 0, "s06": 0}
    assert "out of 4" in said(run("report", course.results))
    assert "is void" in said(course.review("--part", "rate", "--everyone", "--score", 1, status=2))
    course.review("--undo", 1)
    assert course.totals() == before


def test_also_changes_one_place_in_the_file_and_marks_again(course):
    course.review("--part", "speed", "--student", "s06", "--score", "1")
    shown = said(course.review(*SPEED, "--also"))
    assert "Marks moved for 3 students" in shown
    assert "Check decision" not in shown
    before, added, after = course.problem.read_text().partition("    also:\n      - ")
    assert added
    assert before + after.partition("\n")[2] == PROBLEM
    assert course.totals()["s01"] == 10
    assert "No marks moved" in said(course.mark())


@pytest.mark.parametrize(
    "encoding, newline", [("utf-8-sig", "\r\n"), ("utf-16", "\n"), ("cp1252", "\r\n")]
)
def test_a_mistake_is_added_in_the_files_own_encoding(tmp_path, encoding, newline):
    course = marked(tmp_path)
    text = PROBLEM.replace("on a track", "à côté d'un mur").replace("\n", newline)
    course.problem.write_bytes(text.encode(encoding))
    course.review(*SPEED, "--mistake", "--score", "1", "--comment", "It's Δv: see #3")
    lines = course.problem.read_bytes().decode(encoding).split(newline)
    assert [
        each for each in lines if "mistakes" not in each and "credit: 0.25" not in each
    ] == text.split(newline)
    assert course.totals()["s01"] == 7
    assert "It's Δv: see #3" in said(run("report", course.results, "--student", "s01"))


@pytest.mark.parametrize(
    "reference, answer, why",
    [
        ("2 s/t^2", "2 s/(t^2", "could not be read"),
        ("s/(2 t)", "s/2t", "two ways"),
        ("s^2 + s\n    form: expanded", "s (s + 1)", "was not added"),
    ],
)
def test_an_entry_that_would_do_harm_or_nothing_is_refused(tmp_path, reference, answer, why):
    problem = PROBLEM.replace("2 s/t^2", reference)
    course = marked(tmp_path, problem, [("s01", "", answer)])
    assert why in said(course.review("--part", "rate", "--answer", answer, "--also", status=2))
    assert course.problem.read_text() == problem


def test_an_entry_is_not_added_to_a_part_that_has_been_edited(course):
    course.edit("u - a t", "2 u")
    assert "has been edited" in said(course.review(*SPEED, "--also", status=2))


def test_all_but_entries_works_once_the_problem_files_have_gone(course, tmp_path):
    course.problem.unlink()
    course.answers.unlink()
    course.results = shutil.move(course.results, tmp_path / "elsewhere")
    course.decide_unreadable()
    assert "Check the key" in run("report", course.results).stdout
    course.export("--xlsx", "--html", "--moodle", "--gradescope")
    assert "no longer loads" in said(course.review(*SPEED, "--also", status=2))


@pytest.mark.parametrize(
    "flags, message",
    [
        ("--score 1", "needs one of"),
        ("--student s01 --score 1", "needs --part"),
        ("--part speed --student s01", "needs --score"),
        ("--part speed --student s01 --score 4.5", "from 0 to 4"),
        ("--part speed --student s01 --score -1", "from 0 to 4"),
        ("--part speed --student s01 --score nan", "from 0 to 4"),
        ("--part speed --student s9 --score 1", "no student"),
        ("--part sped --void", 'Did you mean "speed"'),
        ("--part speed --void --score 1", "does not go with"),
        ("--part speed --answer u --mistake --score 1", "needs --comment"),
        ("--part speed --answer q --score 1", "No wrong or doubtful answer"),
        ("--group abc --score 1", "no group"),
        ("--undo 4", "no decision 4"),
    ],
)
def test_a_bad_call_changes_nothing(course, flags, message):
    before = course.saved()
    assert message in said(course.review(*flags.split(), status=2))
    assert course.saved() == before


@pytest.mark.parametrize(
    "keys, changed",
    [
        (["7", "3 Brackets", ""], {"s03": 3, "s04": 7}),
        (["s", "s04", "full", "", "1", "", ""], {"s03": 1, "s04": 10}),
        (["", "speed", "50%", "", "u", "", "1 Close", ""], {"s06": 7}),
        (["", "1", "", "b", "2 Sign", "n", ""], {"s01": 8, "s02": 8, "s03": 2}),
        (["", "1", "a", "y", "q"], {"s01": 10, "s02": 10, "s03": 4}),
        (["", "1", "", "m", "2", "No gain", "", ""], {"s06": 8}),
        (["a", "?", "v", "y", "", ""], {"s01": 0, "s02": 0, "s06": 0}),
    ],
)
def test_at_the_keyboard(course, keys, changed):
    before, typed = course.totals(), iter(keys)
    reviewer = Reviewer(ResultsFolder(course.results), Console(file=io.StringIO(), markup=False))
    Session(reviewer, lambda _: next(typed)).run(None, only_wrong=False)
    assert list(typed) == []
    assert course.totals() == before | changed


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_an_interrupt_in_a_real_terminal_loses_nothing(course, monkeypatch):
    import pexpect

    monkeypatch.setenv("PROMPT_TOOLKIT_NO_CPR", "1")
    words = ["-c", "from grader.terminal.cli import main; main()", "review", str(course.results)]
    child = pexpect.spawn(sys.executable, words, encoding="utf-8", timeout=60)
    child.expect("Score out of 6")
    child.sendline("5 Close the bracket.")
    child.expect("Enter to finish")
    child.sendintr()
    child.expect("No mark is provisional")
    child.close()
    assert course.totals()["s03"] == 5


@pytest.mark.parametrize(
    ("flags", "heading"),
    [
        (("--void",), "- rate void"),
        (("--student", "s03", "--score", "full"), "✓ rate decided"),
        (("--student", "s03", "--score", "1"), "◐ rate decided"),
        (("--student", "s03", "--score", "0"), "✗ rate decided"),
    ],
)
def test_a_breakdown_is_headed_by_the_decision(tmp_path, flags, heading):
    course = marked(tmp_path)
    course.review("--part", "rate", *flags, "--comment", "Mind $t^2$.")
    shown = said(run("report", course.results, "--student", "s03"))
    assert heading in shown
    assert "Mind t²." in shown
    assert "gave 0 / 0" not in shown


def test_groups_are_listed_under_the_question_as_it_was_set(tmp_path):
    problem = "values: {n: {choose: [7]}}\n" + PROBLEM.replace("covers $s$", "covers {{n}} m")
    assert "trolley covers 7 m" in said(marked(tmp_path, problem).review())


def test_a_mistake_earns_exactly_the_score_that_it_was_given(tmp_path):
    course = marked(tmp_path)
    course.review(
        "--part", "rate", "--answer", "s/t", "--mistake", "--score", 2, "--comment", "No."
    )
    assert (
        json.loads(run("report", course.results, "--student", "s05", "--json").stdout)["score"] == 2
    )
