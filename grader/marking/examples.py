"""Runs the examples that authors give, exactly as a student's answers are marked."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from grader.checks.comparison import ComparisonError
from grader.marking.problem import Assignment, Example, Part, Problem
from grader.marking.results import PartResult
from grader.marking.run import mark_class
from grader.marking.submission import Submission


def failing_examples(
    problem: Problem, parts: Sequence[Part]
) -> Iterator[tuple[Part, ComparisonError]]:
    cases = [(part, n, example) for part in parts for n, example in enumerate(part.examples)]
    submissions = [_submission(problem, part, example) for part, _, example in cases]
    as_drawn = Assignment(problem.title, (replace(problem, values=()),))
    for (part, index, example), result in zip(
        cases, mark_class(as_drawn, submissions), strict=True
    ):
        got = result.parts[part.name]
        if difference := _difference(example, got):
            cause = f"this example {difference}. {got.verdict.message}".strip()
            yield part, ComparisonError(cause, ("examples", index))


def _submission(problem: Problem, part: Part, example: Example) -> Submission:
    """With `given`, the earlier parts that it leaves out count as answered correctly."""
    answers = {part.name: example.answer}
    given = dict(example.given)
    for earlier in problem.parts[: problem.parts.index(part)] if given else ():
        reference = earlier.comparison.reference
        answers[earlier.name] = given.get(
            earlier.id, reference if isinstance(reference, str) else ""
        )
    return Submission("", answers)


def _difference(example: Example, got: PartResult) -> str | None:
    if abs(got.score - example.score) > 1e-6:
        return f"scores {got.score:g}, not {example.score:g}"
    if example.status and example.status != got.status:
        return f"is {got.status}, not {example.status}"
    if example.finding and example.finding not in got.verdict.findings:
        found = ", ".join(got.verdict.findings) or "none"
        return f'lacks the finding "{example.finding}" (found: {found})'
    return None
