"""What a pack keeps of a derivation, besides the digests of its result."""

from contextlib import suppress
from dataclasses import replace

from grader.algebra.space import MODERATE_POINTS
from grader.algebra.statements import NotAStatement
from grader.checks.comparison import Comparison
from grader.checks.judge import prepare
from grader.checks.kinds.working import Working
from grader.checks.sealed.digests import Writer
from grader.checks.sealed.seal import Unsealable
from grader.checks.sealed.shapes import Sampler
from grader.checks.sealed.stages import stage_of
from grader.checks.sealed.statements import add_statement
from grader.checks.working import statements
from grader.syntax.plain import to_plain
from grader.syntax.tree import (
    Node,
    free_symbols,
    is_statement,
)

RESULT_CHECKS = ("equivalent", "general-solution", "antiderivative")
EQUATION = "equation"


def result_comparison(source: Comparison) -> Comparison:
    """What the last line of the working must meet."""
    check = prepare(source)
    assert isinstance(check, Working)
    kind = RESULT_CHECKS[0 if not check.task.constants else 1 if check.model else 2]
    kind = RESULT_CHECKS[0] if any(map(is_statement, check.task.references)) else kind
    texts = [to_plain(tree) for tree in check.task.references]
    return replace(
        source,
        check=kind,
        reference=texts[0],
        also=tuple(texts[1:]),
        unknown=to_plain(check.model.unknown) if check.model else None,
        equation=None,
        conditions=(),
    )


def add_working(
    writer: Writer, source: Comparison, reaches: tuple[str, ...] | None, at: Sampler | None
) -> None:
    """Of a line that a criterion asks for, only its stage is kept. A mistake asks for none."""
    check = prepare(source)
    assert isinstance(check, Working)
    if check.model and any(map(is_statement, check.task.references)):
        raise Unsealable("its result is implicit, and has no one value to digest")
    writer.add("result", result_comparison(source).check)
    writer.add("any working" if reaches is None else "sound working")
    if all(is_statement(tree) and is_final(tree) for tree in check.task.references):
        writer.add("solved result")
    stages = [stage_of(check.read(line), check) for line in reaches or ()]
    for stage in stages:
        writer.add("needs", stage)
    if check.model and check.task.equation and at and reaches is not None:
        with suppress(Unsealable):
            add_statement(
                writer, EQUATION, check.task.equation, at.points[:MODERATE_POINTS], at.space
            )
            writer.add(EQUATION)
            if stage_of(check.task.equation, check) in stages:
                writer.add("needs", EQUATION)


def is_final(statement: Node) -> bool:
    """`x = 4 or x = -6` and `1 < x` are, but `x + 1 = ±5` is not."""
    with suppress(NotAStatement):
        return statements.is_solved(statement, free_symbols(statement))
    return False
