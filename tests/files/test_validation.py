from pathlib import Path

import pytest

from grader import FileError, load_assignment
from grader.files.validation import validate

SOUND = """\
symbols:
  m: {is: positive, unit: kg}
  v: {is: positive, unit: m/s}
parts:
  - id: momentum
    reference: m v
    marks: 2
    mistakes:
      - {answer: m v/2, credit: 0.5}
    examples:
      - {answer: v m, score: 2, status: correct}
  - id: energy
    reference: m v^2/2
    follows: momentum^2/(2m)
    marks: 2
    examples:
      - {answer: 2 m v^2, given: {momentum: 2 m v}, score: 2, finding: follow-through}
  - id: kind
    check: choice
    options: [scalar, vector]
    reference: vector
    marks: 1
  - id: decay
    check: solution
    symbols: {y: {of: [t]}, t: real}
    unknown: y(t)
    equation: y' = -y
    conditions: ["y(0) = 3"]
    reference: 3 exp(-t)
    marks: 2
    criteria:
      - {name: solves it, marks: 1, conditions: []}
      - {name: starts right, marks: 1}
  - id: roots
    symbols: {x: real}
    form: factored
    reference: (x - 1)(x + 1)
    marks: 1
"""
# What is replaced, by what; the lines that may be named; words of the message.
PLANTED = {
    "fails its equation": ("3 exp(-t)", "3 exp(t)", (27, 29), "equation"),
    "fails its condition": ("3 exp(-t)", "2 exp(-t)", (28, 29), "condition"),
    "fails its form": ("(x - 1)(x + 1)", "x^2 - 1", (36, 37), "factor"),
    "dimensions": ("reference: m v^2/2", "reference: m v^2/2 + m v", (13,), "dimension"),
    "undeclared symbol": ("(x - 1)(x + 1)", "(x - w)(x + 1)", (37,), "w"),
    "declared twice": ("  v: {", "  m: real\n  v: {", (3,), "twice"),
    "two spellings": ("  v: {", "  C1: real\n  C_1: real\n  v: {", (3, 4), "C"),
    "clashing aliases": ("unit: kg", "unit: kg, aliases: [v]", (2, 3), "v"),
    "follows a later part": ("momentum^2/(2m)", "roots", (14,), "earlier"),
    "follows wrongly": ("momentum^2/(2m)", "momentum^2/m", (14,), "does not give"),
    "criteria short": ("right, marks: 1", "right, marks: 0.5", (31,), "add up to 1.5"),
    "right mistake": ("answer: m v/2", "answer: v m", (9,), "is a right answer"),
    "unreadable mistake": ("answer: m v/2", "answer: m v/", (9,), "cannot read"),
    "not an option": ("reference: vector", "reference: tensor", (20, 21), "option"),
    "repeated id": ("id: roots", "id: kind", (34,), "repeated"),
    "example's score": ("v m, score: 2", "v m, score: 1", (11,), "scores 2, not 1"),
    "example's status": ("status: correct", "status: review", (11,), "is correct, not review"),
    "example's finding": ("finding: follow-through", "finding: sign", (17,), "lacks the finding"),
    "example's given": ("{momentum: 2", "{kind: 2", (17,), "not an earlier part"),
    "reaches": ("conditions: []", "reaches: y = 1", (32,), "check: working"),
}


@pytest.fixture
def faults_in(tmp_path):
    def faults_in(text, **others):
        for name, content in (others | {"p": text}).items():
            (tmp_path / f"{name}.yaml").write_text(content, encoding="utf-8")
        return validate([str(tmp_path)]).faults

    return faults_in


def planted(*names):
    text = SOUND
    for name in names:
        text = text.replace(*PLANTED[name][:2])
    return text


def test_a_sound_problem_passes(faults_in):
    assert faults_in(SOUND, sheet="momentum: m v", rubric="credit: {sign: 1}") == []


@pytest.mark.parametrize("name", PLANTED)
def test_a_planted_fault_is_found_on_its_line(faults_in, name):
    _, _, lines, words = PLANTED[name]
    faults = faults_in(planted(name))
    assert any(fault.line in lines and words in fault.cause for fault in faults), faults


def test_all_faults_are_reported_at_once(faults_in):
    names = ["right mistake", "example's score", "follows wrongly", "criteria short", "repeated id"]
    faults = faults_in(planted(*names) + "titel: x\n", broken="parts: [")
    assert {fault.line for fault in faults if "p.yaml" in fault.file} >= {9, 11, 14, 31, 34, 39}
    assert Path(faults[0].file).name == "broken.yaml"


@pytest.mark.parametrize("name", ["fails its equation", "fails its condition", "fails its form"])
def test_marking_refuses_a_reference_that_fails_itself(tmp_path, name):
    (tmp_path / "p.yaml").write_text(planted(name))
    with pytest.raises(FileError, match=PLANTED[name][3]):
        load_assignment(tmp_path / "p.yaml")


SMALL = "parts:\n- {id: a, marks: 2, reference: 5, examples: [{answer: -5, score: 0}]}\n"


def test_examples_run_under_their_assignments_rubric(faults_in):
    assert "scores 1, not 0" in faults_in(SMALL)[0].cause
    assert faults_in(SMALL, week="problems: [p.yaml]\nrubric: strict") == []


def test_two_problems_may_not_share_an_id(faults_in):
    text = "id: same\nrubric: strict\n" + SMALL
    assert "repeated" in faults_in(text, q=text)[0].cause
    assert "two problems" in faults_in(text, week="problems: [p.yaml, q.yaml]")[-1].cause


def test_a_fault_in_one_draw_is_found(faults_in):
    [fault] = faults_in(
        "values: {n: {from: 1, to: 9}}\nparts:\n- id: a\n  marks: 1\n  reference: 2 {{n}}\n"
        "  mistakes:\n  - answer: 2 + {{n}}\n"
    )
    assert (fault.line, "with n = 2" in fault.cause) == (7, True)


@pytest.mark.parametrize(
    ("keys", "is_fault"),
    [
        ("reference: 9.81 m/s^2", True),
        ("reference: 12 V", True),
        ("reference: -0.025 kW", True),
        ("reference: 12 V, symbols: {x: real}", True),
        ("reference: 12 V, symbols: {V: real}", False),
        ("reference: 12 V, check: quantity", False),
        ("reference: 0.5 m g", False),
        ("reference: 12 x", False),
        ("reference: 12 pi", False),
        ("reference: 45°", False),
    ],
)
def test_a_number_with_a_unit_needs_the_quantity_check(faults_in, keys, is_fault):
    faults = faults_in(f"parts: [{{id: a, marks: 1, {keys}}}]")
    assert any("check: quantity" in fault.cause for fault in faults) == is_fault
