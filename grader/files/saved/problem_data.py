"""Problems as they were set, to and from saved JSON."""

import os
from decimal import Decimal
from pathlib import Path
from typing import Any

from grader.checks.comparison import Comparison, ComparisonError
from grader.checks.keys import COMPARISON_KEYS, comparison_from
from grader.files.saved.document import Entry
from grader.marking.description import part_keys, without_empty
from grader.marking.problem import Criterion, Mistake, Part, Problem, Rubric
from grader.marking.values import Steps, Value


def problem_data(problem: Problem) -> dict[str, Any]:
    """One with values is stored with its placeholders: a student's id fixes the draw for ever."""
    problem = problem.template or problem
    return {
        "id": problem.id,
        "title": problem.title,
        "statement": problem.statement,
        "rubric": {
            "credit": dict(problem.rubric.credit),
            "feedback": dict(problem.rubric.feedback),
        },
        "parts": [
            part_keys(part) | without_empty({"solution": part.solution}) for part in problem.parts
        ],
    } | without_empty({"values": [_value_data(value) for value in problem.values]})


def read_problem(entry: Entry) -> Problem:
    name, rubric = entry.text("id"), entry.entry("rubric")
    credit = rubric.entry("credit")
    problem = Problem(
        id=name,
        title=entry.text("title"),
        statement=entry.text("statement"),
        parts=tuple(_part(name, part) for part in entry.entries("parts")),
        rubric=Rubric({key: credit.number(key) for key in credit.data}, rubric.texts("feedback")),
        values=tuple(map(_value, entry.entries("values"))),
    )
    return problem.for_student("")


def stored_location(name: str, folder: Path) -> str:
    """A path is stored as seen from the folder, so that the two can move together."""
    if not os.path.exists(name):
        return name
    try:
        relative = Path(os.path.relpath(Path(name).absolute(), folder.resolve())).as_posix()
    except ValueError:  # On another drive.
        return str(Path(name).resolve())
    return relative if relative.startswith("../") else f"./{relative}"


def found_location(stored: str, folder: Path) -> str:
    is_path = stored.startswith(("./", "../"))
    return os.path.normpath(folder.resolve() / stored) if is_path else stored


def _value_data(value: Value) -> dict[str, Any]:
    choices = value.choices
    if isinstance(choices, Steps):
        steps = {"from": str(choices.start), "step": str(choices.step), "count": choices.count}
        return {"name": value.name, "unit": value.unit} | steps
    return {"name": value.name, "unit": value.unit, "choices": choices}


def _value(entry: Entry) -> Value:
    choices: tuple[str, ...] | Steps
    try:
        if "choices" in entry:
            choices = tuple(map(str, entry.data["choices"]))
        else:
            start, step = Decimal(entry.text("from")), Decimal(entry.text("step"))
            choices = Steps(start, step, entry.whole("count"))
        choices[len(choices) - 1]
    except (ArithmeticError, IndexError, TypeError, ValueError):
        entry.fail("these are not numbers to draw from")
    return Value(entry.text("name"), choices, entry.text("unit"))


def _part(problem: str, entry: Entry) -> Part:
    return Part(
        id=entry.text("id"),
        name=f"{problem}.{entry.text('id')}",
        prompt=entry.text("prompt"),
        marks=entry.number("marks"),
        comparison=_comparison(entry),
        follows=entry.optional_text("follows"),
        solution=entry.optional_text("solution"),
        mistakes=tuple(
            Mistake(each.text("answer"), each.number("credit"), each.text("feedback"))
            for each in entry.entries("mistakes")
        ),
        criteria=tuple(
            Criterion(
                each.text("name"),
                each.number("marks"),
                _comparison(each),
                each.optional_text("reaches"),
            )
            for each in entry.entries("criteria")
        ),
    )


def _comparison(entry: Entry) -> Comparison:
    try:
        return comparison_from({key: entry.data[key] for key in COMPARISON_KEYS if key in entry})
    except ComparisonError as error:
        entry.fail(str(error))
