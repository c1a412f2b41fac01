"""Whole pages, as students might write them."""

from pathlib import Path

import pytest
import yaml

from grader.checks.judge import judge
from grader.checks.keys import comparison_from
from grader.checks.verdict import StepMark

HERE = Path(__file__).parent
PROBLEMS = yaml.safe_load((HERE / "problems.yaml").read_text(encoding="utf-8"))


def pages():
    for block in (HERE / "pages.txt").read_text(encoding="utf-8").split("\n### ")[1:]:
        heading, _, page = block.partition("\n")
        problem, status, marks, title = (part.strip() for part in heading.split("|"))
        yield pytest.param(problem, page, status, marks, id=f"{problem}: {title}")


def false_lines(verdict):
    """`2s 3c`, where a slip on a line hides what is carried on it."""
    lines = {}
    for mark in (StepMark.CARRIED, StepMark.SLIP):
        lines |= {step.line: mark[0] for step in verdict.steps if step.mark is mark}
    return " ".join(f"{line}{mark}" for line, mark in sorted(lines.items()))


@pytest.mark.parametrize(("problem", "page", "status", "marks"), list(pages()))
def test_page(problem, page, status, marks):
    verdict = judge(comparison_from({"check": "working", **PROBLEMS[problem]}), page)
    assert (verdict.status, false_lines(verdict)) == (status, marks), verdict.message
    assert verdict.first_slip == (int(marks.partition("s")[0]) if marks else None)
    assert verdict.message or status == "correct"


def test_a_sentence_that_mentions_a_formula_is_shown_whole():
    verdict = judge(
        comparison_from({"check": "working", **PROBLEMS["seven"]}), "Divide by 2x\nx = 7"
    )
    assert [step.text for step in verdict.steps] == ["Divide by 2x", "x = 7"]
