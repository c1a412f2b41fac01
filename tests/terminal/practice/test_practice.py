"""`grader practice`, through a pipe and in a real pseudo-terminal."""

import json
import os
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from grader.files.problems import load_assignment
from grader.terminal.cli import cli
from grader.terminal.practice.work import Work

PROBLEM = """\
title: A heated wall
symbols: {x: {range: [0, L]}, L: positive, k: positive, q: positive, theta: real}
parts:
  - id: profile
    prompt: Find $T(x)$.
    check: solution
    unknown: T(x)
    equation: k T'' + q = 0
    conditions: [T'(0) = 0, T(L) = 0]
    reference: q (L^2 - x^2)/(2k)
    hint: Integrate twice.
    solution: Symmetry removes one constant.
    marks: 2
  - {id: peak, prompt: Find the peak., reference: q L^2/(2k), marks: 1}
  - id: steps
    prompt: Solve $2 theta + 1 = 7$.
    check: working
    reference: theta = 3
    marks: 1
"""
SHEET = "wall-answers.yaml"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("wall.yaml").write_text(PROBLEM)


def run(*words, lines=()):
    return CliRunner().invoke(cli, list(words), input="".join(f"{line}\n" for line in lines))


def practise(*lines, options=()):
    result = run("practice", "wall.yaml", *options, lines=lines)
    assert result.exit_code == 0, result.output
    return result.stdout


def statuses():
    parts = json.loads(run("check", "wall.yaml", SHEET, "--json").stdout)["parts"]
    return [part["status"] for part in parts.values()]


def test_help_comes_in_steps():
    steps = ["It fails the condition", "Integrate twice.", "Symmetry removes"]
    for asked in range(4):
        Path(SHEET).unlink(missing_ok=True)
        shown = practise("q (L x - x^2)/(2k)", *["?"] * asked)
        assert [step in shown for step in steps] == [n < asked for n in range(3)]
        assert ("your answer" in shown, "the reference" in shown) == (asked > 0, asked > 2)
    assert "1 ✗ T'(0) = 0" in shown and "2 ✓ T(L) = 0" in shown


def test_an_unreadable_or_ambiguous_answer_costs_no_try():
    shown = practise("q L^2/(2k", "q L^2/2k", "q L^2/(2k)", options=("--part", "peak"))
    assert shown.count("does not count") == 2
    assert "Add brackets" in shown and "correct  try 1" in shown


def test_a_derivation_gets_a_verdict_on_each_line():
    lines = (
        "2 theta + 1 = 7",
        "2 theta = 8",
        ":undo",
        "2 theta = (6",
        "2 theta = 6",
        "theta = 3",
        "",
    )
    shown = practise(*lines, options=("--part", "steps"))
    assert "2 ✗" in shown and "2 ✓" in shown and "3 ✓" in shown and "left out" in shown
    assert statuses() == ["blank", "blank", "correct"]


def test_a_pack_goes_back_over_the_lines_that_it_could_not_check():
    problem = PROBLEM.replace("check: solution", "check: working")
    Path("wall.yaml").write_text(problem)
    run("seal", "wall.yaml", "--out", "wall.pack")
    lines = ("T'' = -q/k", "T = q (L^2 - x^2)/2k", "T = q (L^2 - x^2)/(2k)")
    shown = run("practice", "wall.pack", lines=lines).stdout
    assert (
        shown.index("1 ·")
        < shown.index("more than one way")
        < shown.index("1 ✓")
        < shown.index("2 ✓")
    )


def test_mark_accepts_the_saved_sheet():
    practise("q (L^2 - x^2)/(2k)", "q L^2/k", options=("--student", "s07", "--save", SHEET))
    [student] = json.loads(run("mark", "wall.yaml", SHEET, "--json").stdout)["students"]
    assert student["id"] == "s07"
    assert [part["status"] for part in student["parts"].values()] == statuses()
    assert statuses() == ["correct", "incorrect", "blank"]


def test_a_right_answer_is_not_lost_to_a_later_wrong_one():
    practise("q (L^2 - x^2)/(2k)", ":back", "x")
    assert statuses()[0] == "correct"


def test_a_pack_is_practised_without_its_solution():
    run("seal", "wall.yaml", "--out", "wall.pack")
    shown = run("practice", "wall.pack", lines=("q x", "?", "?", "?", "q (L^2 - x^2)/(2k)")).stdout
    assert "advisory" in shown and "your answer" in shown and "correct  try 2" in shown
    assert "Reference" not in shown and "Symmetry" not in shown


@pytest.mark.parametrize("text", ["student: s08\n", "unrelated: file\n", "format: 99\n"])
def test_another_file_is_never_written_over(text):
    Path(SHEET).write_text(text)
    result = run("practice", "wall.yaml", "--student", "s07", "--save", SHEET, lines=["x"])
    assert result.exit_code == 2 and Path(SHEET).read_text() == text


@pytest.mark.parametrize(
    "answer", ["{x: x > 0}", "# 1", "a\n  b: [\n---", '\\frac{"}{\x1b[2J}', "a\tb\u2028c", "null"]
)
def test_any_text_is_saved_as_typed(answer):
    assignment = load_assignment("wall.yaml")
    work = Work(Path(SHEET), assignment, "007")
    work.parts["wall.peak"].answer = work.parts["wall.peak"].draft = answer
    work.save("wall.peak")
    again = Work(Path(SHEET), assignment, "")
    assert (again.student, again.parts) == ("007", work.parts)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("# mine\npeak: x\n\n# next\nprofile: 'a #1'  # hm\n# end\n", None),
        ("student:  # who\nname: Ann # me\nprofile: 'a #1'\n# end\n", None),
        ("profile: |\n  a #1\npeak: x  # unsure\n", "profile: |\n  a #1\n# unsure\n"),
        ("wall:  # nested\n  # inner\n  peak: x\n  profile: 'a #1'\n", "# nested\n# inner\n"),
        ('{"peak": "x", "profile": "a #1"}  # json\n', "# json\n"),
    ],
)
def test_a_students_comments_and_other_answers_stay(before, after):
    Path(SHEET).write_text(before)
    practise("q L", "q L^2/(2k)", options=("--part", "peak", "--student", "s07", "--save", SHEET))
    saved = Path(SHEET).read_text()
    if after:
        assert saved.startswith(after) and saved.count("#1") == 1
    else:
        own = [line for line in before.splitlines() if not line.startswith(("peak", "student"))]
        assert [line for line in saved.splitlines() if line in own and line] == [*filter(None, own)]
    work = Work(Path(SHEET), load_assignment("wall.yaml"), "")
    assert work.answers == {"wall.profile": "a #1", "wall.peak": "q L^2/(2k)"}
    assert (work.student, work.parts["wall.peak"].tries, saved.count("practice:")) == ("s07", 2, 1)


def test_a_part_may_be_called_name():
    Path("wall.yaml").write_text(PROBLEM.replace("id: peak", "id: name"))
    practise("q L", "q L^2/(2k)", options=("--part", "name"))
    assert statuses() == ["blank", "correct", "blank"]


def test_work_is_not_saved_where_mark_would_not_read_it():
    result = run("practice", "wall.yaml", "--save", "work.txt", lines=["x"])
    assert result.exit_code == 2 and ".yaml" in result.stderr


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_piped_lines_are_read_however_they_were_saved(encoding, ending):
    typed = ending.join([":go peak", "q·L", "q·L²/(2k)", ""]).encode(encoding)
    assert "correct  try 2" in CliRunner().invoke(cli, ["practice", "wall.yaml"], typed).stdout


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_session_in_a_terminal_survives_an_interrupt():
    import pexpect

    def start():
        root = str(Path(__file__).parents[3])
        env = os.environ | {"TERM": "xterm", "NO_COLOR": "1", "PROMPT_TOOLKIT_NO_CPR": "1"}
        words = ["-m", "grader", "practice", "wall.yaml"]
        child = pexpect.spawn(
            sys.executable, words, env=env | {"PYTHONPATH": root}, encoding="utf-8", timeout=60
        )
        child.delaybeforesend = None
        return child

    def enter(keys, *expected):
        child.expect_exact("\x1b[?2004h")  # The editor is listening.
        child.send(keys)
        for text in expected:
            child.expect_exact(text)

    child = start()
    enter("q x/k\r", "incorrect")
    enter("?\r", "differential equation")
    enter("?\r", "Integrate twice.")
    enter("\x1b[A", "q x/k")  # The answer comes back, not the commands since.
    child.send("\x15q (L^2 - x^2)/(2k)\r")
    child.expect_exact("✓ correct")
    child.expect_exact("Find the peak.")
    enter("q L^2/(2\x03", "Your work is saved", pexpect.EOF)
    assert statuses() == ["correct", "blank", "blank"]

    child = start()
    child.expect_exact("2 tries")
    enter("k)\r", "✓ correct")
    enter("\x04", "2 of 3 parts right", pexpect.EOF)
    assert statuses() == ["correct", "correct", "blank"]
