"""The bundled problems are sound, cover the engine, and mark the sample class as expected."""

from collections import Counter

import pytest

from grader.checks.keys import CHECK_NAMES, FORM_NAMES
from grader.files.bundled import bundled_folder
from grader.files.classes.reader import read_class
from grader.files.problems import load_assignment
from grader.files.result_json import student_json
from grader.files.validation import validate
from grader.marking.run import mark_class

BANK = bundled_folder("problems")

# The synthetic class, model-labelled. Parts are in the order of the assignment.
FULL_MARKS = [2, 2, 2, 2, 4, 2, 2]
LOST_MARKS = {
    "s04": [2, 0.5, 2, 2, 4, 2, 1],
    "s05": [1, 1, 2, 2, 2, 2, 2],
    "s06": [1.5, 1.5, 1.5, 1.5, 4, 2, 2],
    "s08": [2, 2, 1, 2, 2, 2, 2],
    "s09": [1, 1, 1, 2, 4, 1, 0],
    "s10": [2, 2, 2, 2, 4, 0, 2],
    "s11": [2, 2, 2, 2, 0, 2, 2],
    "s13": [2, 0, 0, 0, 0, 2, 2],
    "s15": [2, 2, 1, 2, 3, 2, 2],
    "s16": [2, 2, 2, 1, 0, 0, 0],
    "s18": [0, 0, 2, 2, 3, 2, 0],
    "s19": [2, 2, 1, 2, 2, 2, 2],
    "s20": [2, 2, 2, 2, 4, 2, 1],
    "s21": [1, 1, 1, 2, 4, 0, 2],
    "s22": [2, 2, 2, 2, 0, 2, 2],
    "s23": [2, 2, 2, 2, 4, 1, 2],
    "s24": [2, 0.5, 0, 0, 0, 2, 2],
    "s26": [2, 2, 2, 0, 4, 1, 2],
    "s27": [2, 0, 0, 0, 0, 0, 0],
    "s29": [2, 2, 0, 2, 4, 0, 2],
    "s30": [2, 2, 2, 1, 4, 2, 2],
}
UNDECIDED = {
    ("s10", "viscous-heating.flux"): "review",
    ("s11", "viscous-heating.profile"): "invalid",
    ("s22", "viscous-heating.profile"): "review",
    ("s26", "wall-snapshot.rate"): "invalid",
}


@pytest.fixture(scope="module")
def topics():
    folders = sorted(path for path in BANK.iterdir() if path.is_dir())
    return [load_assignment(folder / f"{folder.name}.yaml") for folder in folders]


@pytest.fixture(scope="module")
def parts(topics):
    return [part for topic in topics for part in topic.parts]


def test_the_bank_has_no_faults():
    assert [str(fault) for fault in validate([str(BANK)]).faults] == []


def test_ids_are_unique_across_topics():
    names = Counter(path.stem for path in BANK.rglob("*.yaml"))
    assert [name for name, count in names.items() if count > 1] == []


def test_every_problem_is_in_an_assignment(topics):
    files = {path.stem for path in BANK.rglob("*.yaml") if path.stem != path.parent.name}
    assert {problem.id for topic in topics for problem in topic.problems} == files


def test_every_check_and_form_is_used(parts):
    assert {part.comparison.check for part in parts} == set(CHECK_NAMES)
    assert {part.comparison.form for part in parts} - {None} == set(FORM_NAMES)


def test_every_part_has_a_prompt_a_hint_and_examples(parts):
    assert [part.name for part in parts if not (part.prompt and part.hint and part.examples)] == []


def test_the_sample_class_gets_its_marks():
    assignment = load_assignment("first-homework")
    sheet = read_class(BANK / "first-homework" / "class.csv", assignment)
    students = [student_json(result) for result in mark_class(assignment, sheet.submissions)]
    scores = {each["id"]: [part["score"] for part in each["parts"].values()] for each in students}
    assert scores == {f"s{number:02}": FULL_MARKS for number in range(1, 31)} | LOST_MARKS
    assert {
        (each["id"], name): part["status"]
        for each in students
        for name, part in each["parts"].items()
        if part["status"] in ("review", "invalid")
    } == UNDECIDED
