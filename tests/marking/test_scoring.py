from dataclasses import replace

import pytest

import grader
from grader.marking import run
from grader.marking.problem import Rubric
from grader.marking.submission import Submission

PROBLEM = """\
rubric:
  credit: {follow-through: 0.8, sign: 0.5, factor: 0.25, missing-term: 0.5}
  feedback: {factor: Count the halves again.}
symbols: {m: positive, v: positive, g: positive, t: real, y: {of: [t]}}
parts:
  - id: momentum
    reference: m v
    marks: 4
    mistakes: [{answer: m v/2, credit: 0.75, feedback: The half belongs to the energy.}]
  - id: energy
    reference: m v^2/2
    follows: momentum^2/(2m)
    marks: 10
    mistakes: [{answer: 2 m v^2, credit: 0.1}]
  - {id: height, reference: v^2/(2g), follows: energy/(m g), marks: 10}
  - id: fall
    check: solution
    unknown: y(t)
    equation: y'' = -g
    conditions: ["y(0) = 0", "y'(0) = v"]
    reference: v t - g t^2/2
    marks: 6
    mistakes: [{answer: -g t^2/2, credit: 0.25}]
    criteria:
      - {name: falls freely, marks: 3, conditions: []}
      - {name: starts at the ground, marks: 2, conditions: ["y(0) = 0"]}
      - {name: is thrown up, marks: 1, conditions: ["y'(0) = v"]}
"""
WORKING = """\
rubric: {credit: {follow-through: 0.5}}
symbols: {g: positive, t: real, y: {of: [t]}, C_1: constant, C_2: constant}
parts:
  - id: page
    check: working
    unknown: y(t)
    equation: y'' = -g
    reference: -g t^2/2 + C_1 t + C_2
    marks: 4
    criteria:
      - {name: integrates once, marks: 2, reaches: y' = -g t + C_1}
      - {name: integrates twice, marks: 2, reaches: y = -g t^2/2 + C_1 t + C_2}
"""


def loaded(factory, text):
    path = factory.mktemp("problem") / "throw.yaml"
    path.write_text(text)
    return grader.load_assignment(path)


@pytest.fixture(scope="module")
def throw(tmp_path_factory):
    return loaded(tmp_path_factory, PROBLEM)


@pytest.mark.parametrize(
    "answers, status, score, words",
    [
        ({"momentum": "v m"}, "correct", 4, ""),
        ({"momentum": " "}, "blank", 0, "No answer"),
        ({"momentum": "m (v"}, "invalid", 0, "bracket"),
        ({"momentum": "-m v"}, "incorrect", 2, 'Earns 2 of 4 (the rubric gives 50% for "sign")'),
        ({"momentum": "3 m v"}, "incorrect", 1, "Count the halves again."),
        ({"momentum": "0"}, "incorrect", 0, ""),
        # A mistake comes before the rubric's "factor", and before criteria.
        ({"momentum": "0.5 v m"}, "incorrect", 3, "The half belongs to the energy."),
        ({"fall": "-g t^2/2"}, "incorrect", 1.5, "25% for this mistake"),
        # Follow-through comes before a mistake, and runs along a chain.
        ({"momentum": "2 m v", "energy": "2 m v^2"}, "incorrect", 8, "Follow-through"),
        ({"momentum": "m v", "energy": "2 m v^2"}, "incorrect", 1, "common mistake"),
        ({"energy": "2 m v^2"}, "incorrect", 1, "common mistake"),
        ({"momentum": "2 m v", "energy": "m v^2/2"}, "correct", 10, ""),
        ({"momentum": "0", "energy": "0"}, "incorrect", 0, ""),
        ({"momentum": "m", "energy": "m/2", "height": "1/(2g)"}, "incorrect", 8, "80%"),
        ({"fall": "2 v t - g t^2/2"}, "incorrect", 5, 'not met: "is thrown up"'),
        ({"fall": "v t"}, "incorrect", 0, "only in an answer that also solves the equation"),
    ],
)
def test_the_first_rule_that_applies_gives_the_score(throw, answers, status, score, words):
    result = grader.mark(throw, answers).parts[f"throw.{list(answers)[-1]}"]
    assert (result.status, result.score) == (status, score)
    assert words in result.verdict.message
    assert result.verdict.message or score == result.out_of


@pytest.mark.parametrize(
    "page, status, scores, finding",
    [
        ("y' = -g t + C_1\ny = -g t^2/2 + C_1 t + C_2", "correct", [2, 2], None),
        ("y'' = -g\ny = -g t^2/2 + C_1 t + C_2", "review", [0, 2], "steps-missing"),
        (
            "y'' = -g\ny' = g t + C_1\ny = g t^2/2 + C_1 t + C_2",
            "incorrect",
            [0, 1],
            "follow-through",
        ),
    ],
)
def test_criteria_of_working(tmp_path_factory, page, status, scores, finding):
    result = grader.mark(loaded(tmp_path_factory, WORKING), {"page": page}).parts["throw.page"]
    assert (result.status, result.score) == (status, sum(scores))
    assert [criterion.score for criterion in result.criteria] == scores
    assert finding is None or finding in result.verdict.findings


def test_an_unread_answer_is_not_said_to_miss_criteria(throw):
    result = grader.mark(throw, {"fall": "v (t"}).parts["throw.fall"]
    assert (result.status, result.criteria) == ("invalid", ())


def test_a_damaged_answer_goes_to_review_and_carries_nothing(throw):
    answers = {"throw.momentum": "2 m v", "throw.energy": "2 m v^2"}
    damaged = {"throw.momentum": "a spreadsheet made this a date"}
    result = run.mark_student(throw, Submission("s01", answers, damaged=damaged))
    assert result.parts["throw.momentum"].status == "review"
    assert "spreadsheet" in result.parts["throw.momentum"].verdict.message
    assert (result.provisional, result.score) == (True, 1)


def test_a_fault_in_the_problem_is_never_the_students(throw):
    part = throw.parts[0]
    broken = replace(part, comparison=replace(part.comparison, reference="m v ("))
    problem = replace(throw.problems[0], parts=(broken,), rubric=Rubric())
    result = grader.mark(replace(throw, problems=(problem,)), {"momentum": "m v"})
    assert result.parts["throw.momentum"].status == "review"


def test_each_distinct_answer_is_judged_once(throw):
    submissions = [Submission(f"s{n}", {"throw.momentum": f"{n % 3} m v"}) for n in range(60)]
    calls = []
    results = run.mark_class(throw, submissions, progress=lambda *call: calls.append(call))
    assert calls[-1] == (3, 3)
    assert [result.score for result in results] == [0, 4, 1] * 20


def test_marks_do_not_depend_on_workers_or_order(throw):
    answers = {f"s{n}": {"momentum": f"{n} m v", "energy": f"{n % 4} m v^2"} for n in range(12)}
    backwards = grader.mark_class(throw, dict(reversed(answers.items())), jobs=2)
    assert grader.mark_class(throw, answers, jobs=1) == backwards[::-1]
