"""Turns an assignment into one that can be checked, but holds none of its answers."""

import hashlib
import json
from dataclasses import dataclass, field, replace

from grader.checks.comparison import Comparison, ComparisonError
from grader.checks.judge import judge, prepare
from grader.checks.sealed.making import Sealing
from grader.checks.sealed.seal import MISTAKE, Sealed, Unsealable
from grader.marking.description import part_keys
from grader.marking.leaks import Secrets
from grader.marking.problem import Assignment, Criterion, Mistake, Part, Problem, Rubric
from grader.marking.scoring import score_answer


@dataclass
class Report:
    """What an author should know about one sealed part."""

    name: str
    #: Why the pack cannot check it at all.
    unsealed: str | None = None
    #: Where the pack's status may differ from the source's.
    cautions: list[str] = field(default_factory=list)
    #: Diagnosis and credit that the pack cannot give.
    lost: list[str] = field(default_factory=list)
    #: Texts left out because they quote an answer.
    withheld: list[str] = field(default_factory=list)


def seal_assignment(assignment: Assignment, student: str = "") -> tuple[Assignment, list[Report]]:
    """The same source and student always give the same pack."""
    problems, reports = [], []
    for problem in assignment.for_student(student).problems:
        secrets = Secrets(problem)
        sealers = [_PartSealer(part, problem, secrets) for part in problem.parts]
        parts = tuple(sealer.sealed() for sealer in sealers)
        reports += [sealer.report for sealer in sealers]
        wording = problem.rubric.feedback.items()
        rubric = Rubric(
            problem.rubric.credit, {code: text for code, text in wording if not secrets.told(text)}
        )
        problems.append(Problem(problem.id, problem.title, problem.statement, parts, rubric))
    return Assignment(assignment.title, tuple(problems)), reports


class _PartSealer:
    def __init__(self, part: Part, problem: Problem, secrets: Secrets) -> None:
        self.part, self.secrets = part, secrets
        self.report = Report(part.name)
        self._source = json.dumps([problem.id, part_keys(part)], sort_keys=True)

    def _secret(self, purpose: str) -> bytes:
        return hashlib.sha256(f"{purpose}\n{self._source}".encode()).digest()

    def sealed(self) -> Part:
        part, report = self.part, self.report
        reaches = tuple(each.reaches for each in part.criteria if each.reaches)
        sealing = Sealing(
            part.comparison, self._secret("part"), part.reveal_equation, reaches=reaches
        )
        hint = self._screened(part.hint, "the hint")
        try:
            comparison = sealing.sealed()
        except Unsealable as error:
            report.unsealed = str(error)
            outline = self._without_telling_aliases(sealing.outline())
            return Part(part.id, part.name, part.prompt, part.marks, outline, hint=hint)
        report.cautions += sealing.cautions
        mistakes = self._mistakes()
        comparison = replace(comparison, mistakes=tuple(sealed for sealed, _ in mistakes))
        self._try_examples(comparison)
        self._note_losses()
        return Part(
            part.id,
            part.name,
            part.prompt,
            part.marks,
            self._without_telling_aliases(comparison),
            mistakes=tuple(
                Mistake(f"{MISTAKE}{place}", credit, "")
                for place, (_, credit) in enumerate(mistakes)
            ),
            criteria=self._criteria(),
            hint=hint,
        )

    def _screened(self, text: str | None, what: str) -> str | None:
        if text and self.secrets.told(text, self.part):
            self.report.withheld.append(what)
            return None
        return text

    def _without_telling_aliases(self, sealed: Sealed) -> Sealed:
        """A later part may allow `k/(rho c_p)` for alpha, which an earlier one asked for."""
        symbols = []
        for symbol in sealed.symbols:
            telling = [alias for alias in symbol.aliases if self.secrets.is_formula(alias)]
            note = f"an alias of {symbol.name}"
            self.report.withheld += [note] * bool(telling and note not in self.report.withheld)
            symbols.append(
                replace(symbol, aliases=tuple(a for a in symbol.aliases if a not in telling))
            )
        mistakes = tuple(map(self._without_telling_aliases, sealed.mistakes))
        return replace(sealed, symbols=tuple(symbols), mistakes=mistakes)

    def _mistakes(self) -> list[tuple[Sealed, float]]:
        found = []
        for number, mistake in enumerate(self.part.mistakes, 1):
            try:
                like = self._like(mistake.answer)
                sealing = Sealing(
                    like, self._secret(f"mistake {number}"), feedback=mistake.feedback
                )
                found.append((sealing.sealed(), mistake.credit))
            except (Unsealable, ComparisonError):
                self.report.lost.append(f"mistake {number}")
        return found

    def _like(self, answer: str) -> Comparison:
        comparison = self.part.comparison
        if comparison.check == "working":
            return replace(comparison, reference=answer, also=(), equation=None, conditions=())
        return prepare(comparison).like(answer)

    def _criteria(self) -> tuple[Criterion, ...]:
        """All or none: with some missing, the rest would not add up."""
        found = []
        for number, criterion in enumerate(self.part.criteria, 1):
            secret = self._secret(f"criterion {number}")
            sealing = Sealing(criterion.comparison, secret, self.part.reveal_equation)
            try:
                sealed = None if criterion.reaches else sealing.sealed()
            except Unsealable:
                sealed = None
            if sealed is None or sealing.cautions:
                self.report.lost.append("criteria")
                return ()
            name = self._screened(criterion.name, f"the name of criterion {number}")
            sealed = self._without_telling_aliases(sealed)
            found.append(Criterion(name or f"criterion {number}", criterion.marks, sealed))
        return tuple(found)

    def _note_losses(self) -> None:
        comparison = self.part.comparison
        if self.part.follows:
            self.report.lost.append("follow-through")
        if comparison.check == "working" and comparison.unknown:
            self.report.lost.append("the verdict on each line, until one gives the right result")
        if comparison.check == "solution" and not self.part.reveal_equation:
            self.report.lost.append("which condition fails")

    def _try_examples(self, sealed: Sealed) -> None:
        for number, example in enumerate(self.part.examples, 1):
            source = score_answer(self.part, Rubric(), example.answer)
            pack = judge(sealed, example.answer)
            if source.status is not pack.status:
                self.report.cautions.append(
                    f"example {number} is {pack.status} in the pack, and {source.status} for you"
                )
