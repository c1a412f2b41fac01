import pytest

from grader.checks.comparison import Comparison
from grader.files.errors import FileError
from grader.files.yaml_text import blank_sheet, load_answers, read_sheet
from grader.marking.problem import Assignment, Part, Problem, Rubric


def problem(name, *ids):
    parts = (Part(i, f"{name}.{i}", "Find $x^2$.\nThen stop.", 1, Comparison()) for i in ids)
    return Problem(name, name, "", tuple(parts), Rubric())


ASSIGNMENT = Assignment("Week 1", (problem("wall", "flux", "rate"), problem("rod", "rate")))


@pytest.mark.parametrize(
    "typed",
    [
        "1.50",
        "1e-4",
        "010",
        "no",
        "null",
        "[1, 2]",
        "{1, 2}",
        "1:2",
        "{x: x > 0}",
        "[π, 2π]",
        "0x1F",
    ],
)
def test_answers_keep_their_typed_text(typed):
    assert load_answers(f"θ: 1\nflux: {typed}  # a comment\n", "a.yaml")["flux"] == typed


@pytest.mark.parametrize("opening", ["|\n  ", "", "\n  "])
def test_working_keeps_its_lines(opening):
    assert load_answers(f"flux: {opening}a = b\n  b = c\n", "a.yaml") == {"flux": "a = b\nb = c"}


@pytest.mark.parametrize(
    "answers",
    ["flux: x", "wall.flux: x", "wall:\n  flux: x", "wall: {flux: x}", "answers:\n  flux: x"],
)
def test_ways_to_name_a_part(answers):
    sheet = read_sheet(f"format: 1\nstudent: 007\n{answers}", "a.yaml", ASSIGNMENT)
    assert (sheet.student, sheet.answers) == ("007", {"wall.flux": "x"})


@pytest.mark.parametrize(
    "text, cause",
    [
        ("flux: x\nwall.flx: x", 'Did you mean "wall.flux"?'),
        ("flux: x\nrate: x", "wall.rate or rod.rate"),
        ("flux: x\nflux: y", "twice"),
        ("flux: x\nwall.flux: y", "twice"),
        ("flux: x\nformat: 2", "Upgrade"),
        ("flux:\n  - x", "expected text"),
    ],
)
def test_a_bad_sheet_is_refused(text, cause):
    with pytest.raises(FileError) as raised:
        read_sheet(text, "a.yaml", ASSIGNMENT)
    assert cause in raised.value.cause
    assert raised.value.line == 2


def test_maths_that_is_not_yaml_is_taken_as_typed():
    answers = {"a": "[0, 1)", "b": "(0, 1]", "c": "|y'|", "d": "[1, 2] U [3, 4]", "e": "- x"}
    text = "".join(f"{part}:\xa0{typed}\n" for part, typed in answers.items())
    assert load_answers(text.replace("\xa0", " "), "a.yaml") == answers
    assert load_answers(text, "a.yaml") == answers


def test_a_blank_sheet_takes_any_maths_unquoted():
    blank = blank_sheet(ASSIGNMENT, "a: b")
    assert set(read_sheet(blank, "a.yaml", ASSIGNMENT).answers.values()) == {""}
    sheet = read_sheet(blank.replace("|\n  \n", "|\n  [0, 1) # *\n"), "a.yaml", ASSIGNMENT)
    assert sheet.student == "a: b"
    assert sheet.answers == {part.name: "[0, 1) # *" for part in ASSIGNMENT.parts}


def test_a_part_may_have_the_name_of_a_heading():
    quiz = Assignment("Quiz", (problem("acid", "name"),))
    assert read_sheet(blank_sheet(quiz), "a.yaml", quiz).answers == {"acid.name": ""}
    assert read_sheet("name: x", "a.yaml", quiz).answers == {"acid.name": "x"}
