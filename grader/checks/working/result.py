"""Whether a page of working ends in a given result, by whatever steps. Authors never name this."""

from collections.abc import Mapping
from dataclasses import replace

from grader.checks.base import Check, Earlier
from grader.checks.comparison import Comparison
from grader.checks.judge import prepare
from grader.checks.kinds.working import Working
from grader.checks.verdict import Status, Verdict


class WorkingResult(Check):
    """`reference` is the result, and `also` holds the references of the page's own check."""

    def __init__(self, comparison: Comparison) -> None:
        super().__init__(comparison)
        own, *others = comparison.also
        working = prepare(replace(comparison, check="working", reference=own, also=tuple(others)))
        assert isinstance(working, Working)
        self.working = working
        self.result = working.as_value(
            working.setting.read(str(comparison.reference), ("reference",)).tree
        )

    def judge(self, answer: str) -> Verdict:
        is_same = self.working.ends_in(self.result, answer)
        return Verdict(Status.CORRECT if is_same else Status.INCORRECT)

    def follows(self, formula: str, earlier: Mapping[str, Earlier], answer: str) -> bool:
        return self.working.follows(formula, earlier, answer)


CHECK = WorkingResult
