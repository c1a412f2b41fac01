"""Finds an author's faults in the maths of a part. Each path leads from the part to the key."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from grader.checks.audit import all_faults, reference_faults
from grader.checks.comparison import Comparison, ComparisonError
from grader.checks.follow import gives_reference, named_parts
from grader.checks.judge import equals, judge, prepare
from grader.checks.verdict import Status
from grader.marking.guard import guarded_map
from grader.marking.problem import Part
from grader.syntax.tree import free_symbols

# Not 2 m g or 0.5 m g, which are as likely to be algebra.
_MEASURED = re.compile(r"[-−]?(?:(?:0\.0*)?[1-9]\.?\d[\d.]*(?:[eE][-+]?\d+)? |[\d.]+ ?°)")


@dataclass(frozen=True)
class Audit:
    part: Part
    #: By id. None stands for a part that could not be read.
    earlier: tuple[tuple[str, Comparison | None], ...]
    #: Without this, only what would make marking unsafe is looked for, and quickly.
    thorough: bool


def run_audits(audits: list[Audit]) -> list[list[ComparisonError]]:
    cause = "checking this part took too much time or memory, or failed. Try a simpler form"
    return guarded_map(_audit, audits, lambda _: [ComparisonError(cause, ("reference",))])


def _audit(audit: Audit) -> list[ComparisonError]:
    part = audit.part
    faults: list[ComparisonError] = []
    with _noting(faults):
        faults += (all_faults if audit.thorough else reference_faults)(part.comparison)
        if audit.thorough and _is_a_quantity_taken_for_algebra(part.comparison):
            cause = (
                "this is read as algebra, so the same amount in other units would be wrong. Add "
                '"check: quantity", or declare its letters under "symbols"'
            )
            faults.append(ComparisonError(cause, ("reference",)))
    total = sum(criterion.marks for criterion in part.criteria)
    if part.criteria and (
        total - part.marks > 1e-6 or (audit.thorough and part.marks - total > 1e-6)
    ):
        cause = f"the criteria add up to {total:g}, but the part has {part.marks:g} marks"
        faults.append(ComparisonError(cause, ("criteria",)))
    with _noting(faults):
        prepare(part.comparison)
        faults += _other_faults(audit, reference_holds=not faults)
    return faults


def _is_a_quantity_taken_for_algebra(comparison: Comparison) -> bool:
    reference = comparison.reference
    if comparison.check != "equivalent" or not _MEASURED.match(str(reference)):
        return False
    from grader.checks.quantity_readings import authored

    try:
        has_unit = bool(authored(str(reference), ()).dimension.physical)
    except ComparisonError:
        return False
    tree = prepare(comparison).read(str(reference))
    declared = {symbol.name for symbol in comparison.symbols}
    return has_unit and tree is not None and not declared & free_symbols(tree)


def _other_faults(audit: Audit, reference_holds: bool) -> list[ComparisonError]:
    part = audit.part
    faults: list[ComparisonError] = []
    if part.follows:
        with _noting(faults, "follows"):
            _check_follows(audit, part.follows)
    for index, criterion in enumerate(part.criteria):
        with _noting(faults, "criteria", index):
            prepare(criterion.comparison)
            if criterion.reaches is not None:
                _check_reaches(criterion.comparison, criterion.reaches, audit.thorough)
            elif audit.thorough and reference_holds:
                _check_reference_meets(part.comparison, criterion.comparison)
    for index, mistake in enumerate(part.mistakes):
        with _noting(faults, "mistakes", index):
            _check_mistake(part, index, mistake.answer, audit.thorough)
    return faults


@contextmanager
def _noting(faults: list[ComparisonError], *path: str | int) -> Iterator[None]:
    try:
        yield
    except ComparisonError as error:
        inner = error.path[1:] if error.path[:1] == path else error.path
        faults.append(ComparisonError(error.message, (*path, *inner)))


def _check_follows(audit: Audit, formula: str) -> None:
    comparison = audit.part.comparison
    named = named_parts(comparison, formula, [name for name, _ in audit.earlier])
    readable = {name: each for name, each in audit.earlier if each and _is_readable(each)}
    can_tell = audit.thorough and named <= set(readable) and comparison.reference is not None
    if can_tell and not gives_reference(comparison, formula, readable):
        raise ComparisonError(
            "worked out from the earlier parts' references, "
            "this does not give this part's reference"
        )


def _is_readable(comparison: Comparison) -> bool:
    try:
        prepare(comparison)
    except ComparisonError:
        return False
    return True


def _check_reaches(comparison: Comparison, line: str, thorough: bool) -> None:
    if comparison.check != "working":
        raise ComparisonError('this goes only with "check: working"', ("reaches",))
    from grader.checks.working.reach import reached

    if reached(comparison, line if thorough else "", line) != "met" and thorough:
        raise ComparisonError("this line does not hold, so no student can reach it", ("reaches",))


def _check_reference_meets(whole: Comparison, criterion: Comparison) -> None:
    """A criterion with a reference of its own may reward something short of the answer."""
    reference = whole.reference
    same = replace(criterion, conditions=whole.conditions, equation=whole.equation) == whole
    if same and isinstance(reference, str) and whole.check == "solution":
        verdict = judge(criterion, reference)
        if verdict.status is Status.INCORRECT:
            raise ComparisonError(f"the reference does not meet this criterion. {verdict.message}")


def _check_mistake(part: Part, index: int, answer: str, thorough: bool) -> None:
    comparison = part.comparison
    try:
        prepare(prepare(comparison).like(answer))
    except ComparisonError as error:
        raise ComparisonError(error.message, ("answer",)) from None
    if not thorough:
        return
    verdict = judge(comparison, answer)
    if verdict.status is Status.CORRECT:
        raise ComparisonError('this "mistake" is a right answer', ("answer",))
    for number, other in enumerate(part.mistakes[:index], start=1):
        if equals(comparison, other.answer, answer):
            raise ComparisonError(f"this equals mistake {number}, so it never applies", ("answer",))
