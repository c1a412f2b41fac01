"""The shape of every check."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, replace

from grader.checks.comparison import Comparison, ComparisonError
from grader.checks.verdict import Status, Verdict
from grader.syntax.errors import ReadError
from grader.syntax.latex import to_latex
from grader.syntax.tree import Node
from grader.syntax.unicode import to_unicode


@dataclass(frozen=True, slots=True)
class Earlier:
    """A student's answer to an earlier part of the same problem."""

    comparison: Comparison
    answer: str
    correct: bool


class Check(ABC):
    """Made once for a comparison, when it reads the references, and then used for every answer.

    Making one raises `ComparisonError` for the author's faults.
    """

    def __init__(self, comparison: Comparison) -> None:
        self.comparison = comparison

    @abstractmethod
    def judge(self, answer: str) -> Verdict:
        """The verdict on an answer that is not blank. May raise `ReadError`."""

    def read(self, text: str) -> Node | None:
        """The text as this check reads it; None if it is not one formula. May raise `ReadError`."""
        return None

    def typeset(self, text: str, latex: bool) -> str | None:
        """The text in Unicode or LaTeX; None if it is not one formula. May raise `ReadError`."""
        tree = self.read(text)
        return None if tree is None else to_latex(tree) if latex else to_unicode(tree)

    def value_of(self, answer: str) -> Node | None:
        """The formula that a later part's `follows` takes from an answer. May raise `ReadError`."""
        return None

    def like(self, reference: str) -> Comparison:
        """The comparison that asks whether an answer is the same as this other one."""
        return replace(self.comparison, reference=reference, also=(), form=None, domain=None)

    def follows(self, formula: str, earlier: Mapping[str, Earlier], answer: str) -> bool:
        """Whether the answer is the formula, worked out from these earlier answers.

        False if one of them is unreadable or zero, or makes the formula zero.
        """
        return False

    def names_in(self, formula: str, part_ids: frozenset[str]) -> frozenset[str]:
        """The ids of the parts that a `follows` formula uses."""
        raise ComparisonError(f'a "{self.comparison.check}" part cannot follow', ("follows",))

    def faults(self) -> list[ComparisonError]:
        """The ways in which a reference fails its own comparison."""
        given = self.comparison.reference
        references = {("reference",): given} if isinstance(given, str) else {}
        paths: dict[tuple[str | int, ...], str] = dict(references.items())
        paths |= {("also", n): text for n, text in enumerate(self.comparison.also)}
        verdicts = {path: self.judge_reference(text) for path, text in paths.items()}
        return [
            ComparisonError(f"this would not be marked correct. {verdict.message}", path)
            for path, verdict in verdicts.items()
            if verdict.status is Status.INCORRECT
        ]

    def judge_reference(self, reference: str) -> Verdict:
        """Without the demands that only an answer has to meet, such as `figures`."""
        return self.judge(reference)


def unreadable(error: ReadError, text: str, path: tuple[str | int, ...]) -> ComparisonError:
    """An author's text that cannot be read, as the author's fault."""
    at = text[error.span[0] : error.span[1]]
    where = f' at "{at}" (character {error.span[0] + 1})' if at.strip() else ""
    return ComparisonError(f'cannot read "{text[:80]}"{where}. {error.message}', path)
