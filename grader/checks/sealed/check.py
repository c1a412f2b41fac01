"""The check for a sealed part: picks the way to judge it, and opens a known mistake's feedback."""

from dataclasses import replace

from grader.checks.base import Check
from grader.checks.comparison import Comparison
from grader.checks.judge import prepare
from grader.checks.kinds.choice import ChoiceCheck, Chosen
from grader.checks.sealed.digests import Digests
from grader.checks.sealed.seal import Sealed, unsealed
from grader.checks.verdict import Evidence, Finding, Status, Verdict
from grader.syntax.plain import to_plain
from grader.syntax.tree import Node

_NOT_SEALED = "This part cannot be checked from a sealed pack, so a person must mark it."
_NOT_SLIPS = (Finding.EQUATION_FAILS, Finding.CONDITION_FAILS, Finding.UNKNOWN_SYMBOL)


def spelt_choice(chosen: Chosen) -> str:
    return " ".join(map(str, sorted(chosen)))


class SealedChoice(ChoiceCheck):
    def __init__(self, comparison: Sealed) -> None:
        super().__init__(replace(comparison, reference=comparison.options[:1]))
        self.digests = Digests(comparison.seal)

    def judge(self, answer: str) -> Verdict:
        chosen = self.chosen(answer)
        read_as = self._written(chosen)
        if self.digests.has("choice", spelt_choice(chosen)):
            return Verdict(Status.CORRECT, read_as=read_as)
        return Verdict(Status.INCORRECT, "That is not the right choice.", read_as=read_as)


class SealedCheck(Check):
    def __init__(self, comparison: Sealed) -> None:
        super().__init__(comparison)
        self.sealed = comparison
        self.inner, self.digests = _inner(comparison)

    def judge(self, answer: str) -> Verdict:
        verdict = self._verdict(answer)
        if verdict.status is Status.CORRECT:
            note = self.digests.note() if self.sealed.seal.note else ""
            verdict = replace(verdict, summary=note or verdict.summary)
        return replace(verdict, evidence=verdict.evidence and Evidence.NUMERIC)

    def _verdict(self, answer: str) -> Verdict:
        has_digests = bool(self.sealed.seal.digests)
        if self.sealed.check == "solution" and (self.sealed.equation or self.sealed.conditions):
            verdict = prepare(unsealed(self.sealed)).judge(answer)
            if verdict.status is not Status.INCORRECT or not has_digests:
                return verdict
            slips = (r for r in self.inner.judge(answer).reasons if r.finding not in _NOT_SLIPS)
            return replace(verdict, reasons=(*verdict.reasons, *slips))
        if has_digests:
            return self.inner.judge(answer)
        if self.sealed.check == "working":
            return replace(self.inner.judge(answer), status=Status.REVIEW, summary=_NOT_SEALED)
        tree = self.read(answer)
        return Verdict(Status.REVIEW, _NOT_SEALED, read_as=to_plain(tree) if tree else None)

    def read(self, text: str) -> Node | None:
        return self.inner.read(text)

    def typeset(self, text: str, latex: bool) -> str | None:
        return self.inner.typeset(text, latex)

    def value_of(self, answer: str) -> Node | None:
        return self.inner.value_of(answer)

    def like(self, reference: str) -> Comparison:
        return self.sealed.mistake(reference)


CHECK = SealedCheck


def _inner(comparison: Sealed) -> tuple[Check, Digests]:
    if comparison.check == "choice":
        choice = SealedChoice(comparison)
        return choice, choice.digests
    if comparison.check == "quantity":
        from grader.checks.sealed.quantity import SealedQuantity

        quantity = SealedQuantity(comparison)
        return quantity, quantity.digests
    if comparison.check == "working":
        from grader.checks.sealed.working import SealedWorking

        working = SealedWorking(comparison)
        return working, working.digests
    from grader.checks.sealed.maths import SealedMaths

    maths = SealedMaths(comparison)
    return maths, maths.digests
