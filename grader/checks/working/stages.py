"""Whether a page about a differential equation has written a given line, in any form."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from flint import arb

from grader.algebra.balls import Ball
from grader.checks.working.claims import Entry, Truth
from grader.checks.working.course import Reach
from grader.checks.working.fitting import Draw, Function, Gap, Sample, arbitrary
from grader.checks.working.forms import Described, Form
from grader.checks.working.lines import Line
from grader.syntax.tree import Node, Symbol, free_symbols


@dataclass(frozen=True, slots=True)
class Stage:
    entry: Entry
    line: Line
    #: The student's forms of the unknown and its derivatives, up to this step.
    forms: Mapping[int, Form]


def reach_among(stages: Sequence[Stage], target: Line, draws: list[Draw]) -> Reach:
    by_truth = {
        truth: [stage for stage in stages if stage.entry.ruling.truth is truth] for truth in Truth
    }
    if any(_says(stage, target, draws) for stage in by_truth[Truth.HOLDS]):
        return "met"
    # Rewriting the slip itself must not win back the marks that it lost.
    if any(_is_level(stage, target, draws) for stage in by_truth[Truth.FALSE]):
        return "missed"
    is_carried = any(_is_level(stage, target, draws) for stage in by_truth[Truth.CARRIED])
    return "carried" if is_carried else "missed"


def _says(stage: Stage, target: Line, draws: list[Draw]) -> bool:
    line = stage.line
    if target.form or line.form:
        return bool(target.form and line.form and line.form.matches(target.form, draws))
    if target.varies != line.varies:
        return False
    if target.varies:
        return _shares_a_side(line, target, draws[0])
    if (wanted := _value_given(target)) and (given := _value_given(line)):
        # The student's constant may have another name, and another sign or factor.
        is_same = Gap(line.model.gap(wanted, given)).holds(draws[0])
        return bool(is_same) or line.subject == target.subject
    return _is_same_relation(stage, target, draws[0])


def _is_level(stage: Stage, target: Line, draws: list[Draw]) -> bool:
    """Whether the step gives the same thing as the target."""
    line = stage.line
    if target.form and line.form:
        is_alike = bool(target.form.constants) == bool(line.form.constants)
        return target.form.order == line.form.order and is_alike
    if target.form or line.form or target.varies != line.varies:
        return False
    if target.varies:
        return _shares_a_side(line, target, draws[0])
    if _value_given(target):
        return bool(_value_given(line)) and line.subject == target.subject
    return _is_same_relation(stage, target, draws[0])


def _shares_a_side(line: Line, target: Line, draw: Draw) -> bool:
    """For two identities, such as two ways to write one integral."""
    return bool(Gap(line.model.gap(line.sides[0], target.sides[0])).holds(draw))


def _value_given(line: Line) -> Node | None:
    """The value in `C₁ = ...`, if it has no other constant in it."""
    if line.subject is None or line.uses_unknown:
        return None
    value = line.sides[line.sides[0] == Symbol(line.subject)]
    return None if free_symbols(value) & line.letters else value


def _is_same_relation(stage: Stage, target: Line, draw: Draw) -> bool:
    """As they stand, or once the student's own form of the unknown is put into them."""
    model = target.model
    lowest = {order: stage.forms[order] for order in sorted(stage.forms)[:1]}
    names = sorted(
        (target.letters | stage.line.letters).union(*(f.constants for f in stage.forms.values()))
    )
    options: list[list[Function]] = [[_any_function(turn) for turn in range(3)]]
    options += [[Described(forms, model.unknown)] * 3 for forms in (lowest, stage.forms) if forms]
    for functions in options:
        points = [
            draw.with_function(function).with_values(arbitrary(names, turn)).base
            for turn, function in enumerate(functions)
        ]
        if _is_proportional([(stage.line.gap.at(at), target.gap.at(at)) for at in points]):
            return True
    return False


def _any_function(turn: int) -> Function:
    def value(point: Sample, orders: Sequence[int], args: Sequence[Ball]) -> Ball:
        name = f"{orders} {[arg.mid().str(12) for arg in args]}"
        return arbitrary([name], turn)[name]

    return value


def _is_proportional(pairs: list[tuple[Ball | None, Ball | None]]) -> bool:
    ratios = [a / b for a, b in pairs if a is not None and b is not None and abs(a) > 1e-20]
    if len(ratios) < len(pairs) or not all(ratio.is_finite() for ratio in ratios):
        return False
    return all(abs(ratio / ratios[0] - 1) < arb(1e-12) for ratio in ratios[1:])
