"""The numbers behind a picture of an answer. Worked out in a guarded worker."""

from contextlib import suppress
from dataclasses import dataclass, replace

from flint import arb

from grader.algebra.balls import PRECISION, Undefined, digits, precision
from grader.algebra.build import minus
from grader.algebra.calculus import name_and_orders, worked_out
from grader.algebra.formula import Formula
from grader.algebra.point import Point
from grader.algebra.work import Undecidable, allowance
from grader.algebra.zeros import Line
from grader.checks.comparison import Comparison
from grader.checks.judge import judge, prepare
from grader.checks.maths import MathsCheck
from grader.checks.sealed.seal import unsealed
from grader.checks.values import is_value
from grader.checks.verdict import Status
from grader.marking.problem import Part
from grader.syntax.tree import Apply, Node, Relation, Symbol, free_symbols, rewrite, walk

_STEPS = 120
_REACH = 4.0
_HEIGHT, _SLOPE = Symbol("#height"), Symbol("#slope")

Curve = list[tuple[float, float | None]]


@dataclass(frozen=True)
class Condition:
    text: str
    met: bool | None
    #: Where it applies, the height there, and the slope that it asks for, as far as they show.
    at: float | None = None
    height: float | None = None
    slope: float | None = None
    #: Whether the condition gives that height, rather than the answer.
    fixes_height: bool = False


@dataclass(frozen=True)
class Picture:
    variable: str
    #: The values given to the other symbols.
    values: list[tuple[str, str]]
    answer: Curve
    reference: Curve | None
    conditions: list[Condition]


def picture_of(task: tuple[Part, str, bool]) -> Picture | None:
    """Of a part, an answer, and whether to draw the reference. None unless it is a curve."""
    part, answer, with_reference = task
    check = _maths_check(part.comparison)
    if check is None or part.comparison.check == "proportional":
        return None
    with suppress(Undecidable, Undefined), precision(PRECISION), allowance():
        tree = check.value_of(answer)
        if tree is None or not is_value(tree) or not (variable := _variable(check, tree, part)):
            return None
        drawing = _Drawing(check, Formula(tree), variable)
        reference = next(filter(is_value, check.references), None) if with_reference else None
        return drawing.picture(answer, Formula(reference) if reference else None)
    return None


def _maths_check(comparison: Comparison) -> MathsCheck | None:
    if comparison.check == "solution" and (comparison.equation or comparison.conditions):
        comparison = unsealed(comparison)
    check = prepare(comparison)
    inner = getattr(check, "inner", check)
    return inner if isinstance(inner, MathsCheck) and inner.wants_value else None


def _variable(check: MathsCheck, tree: Node, part: Part) -> str | None:
    if isinstance(check.unknown, Apply):
        names = free_symbols(check.unknown)
    elif part.comparison.variable:
        names = frozenset([check.scope.resolve(part.comparison.variable)])
    else:
        known = {*check.scope.declared, *check.scope.seen}
        asked = frozenset(name for name in known if f"({name})" in part.prompt)
        names = asked or (free_symbols(tree) if len(known) == 1 else frozenset())
    return min(names) if len(names) == 1 else None


class _Drawing:
    def __init__(self, check: MathsCheck, answer: Formula, variable: str) -> None:
        self.check, self.answer, self.variable = check, answer, variable
        self.point = check.space.point(-1).moved({})

    def picture(self, typed: str, reference: Formula | None) -> Picture | None:
        if any(isinstance(node, Apply) for node in self.answer.special):
            return None
        texts = self.check.comparison.conditions
        conditions = [self._condition(place, text, typed) for place, text in enumerate(texts)]
        places = self._places([each.at for each in conditions if each.at is not None])
        answer = self._curve(self.answer, places)
        if sum(height is not None for _, height in answer) < 2:
            return None
        trees = [self.check.given[("conditions", place)] for place in range(len(texts))]
        names = self.answer.symbols.union(
            *map(free_symbols, trees), reference.symbols if reference else ()
        )
        ends = self.check.space.ranges.get(self.variable, ())
        names = names.union(*map(free_symbols, ends)) - {self.variable}
        values = [(name, digits(self.point[name], 3)) for name in sorted(names)]
        beside = self._curve(reference, places) if reference else None
        return Picture(self.variable, values, answer, beside, conditions)

    def _places(self, marked: list[float]) -> list[float]:
        lower, upper = map(float, self.check.space.bounds(self.variable, self.point))
        if len(set(marked)) > 1 and upper - lower > 1e9:
            lower, upper = min(marked), max(marked)
        if lower < -1e9:
            lower = min([*marked, upper - _REACH, -_REACH * (not marked)])
        if upper > 1e9:
            upper = max([*marked, lower, 0]) + _REACH
        return [lower + (upper - lower) * step / _STEPS for step in range(_STEPS + 1)]

    def _curve(self, formula: Formula, places: list[float]) -> Curve:
        return [
            (at, self._height(formula, self.point.moved({self.variable: arb(at)}))) for at in places
        ]

    def _height(self, formula: Formula, point: Point) -> float | None:
        value = formula.at(point)
        is_real = value is not None and value.imag.contains(0) and abs(value) < 1e100
        return float(value.real) if value is not None and is_real else None

    def _condition(self, place: int, text: str, typed: str) -> Condition:
        comparison = self.check.comparison
        alone = replace(comparison, check="solution", equation=None, conditions=(text,))
        status = judge(alone, typed).status
        met = {Status.CORRECT: True, Status.INCORRECT: False}.get(status)
        condition = Condition(" ".join(text.split()), met)
        with suppress(Undecidable, Undefined):
            return self._located(condition, worked_out(self.check.given[("conditions", place)]))
        return condition

    def _located(self, condition: Condition, tree: Node) -> Condition:
        uses = [node for node in walk(tree) if isinstance(node, Apply)]
        orders = {name_and_orders(use)[1] for use in uses}
        if len({use.args for use in uses}) != 1 or not orders <= {(0,), (1,)}:
            return condition
        if (at := self._height(Formula(uses[0].args[0]), self.point)) is None:
            return condition
        there = self.point.moved({self.variable: arb(at)})
        own = self._height(self.answer, there)
        if not (isinstance(tree, Relation) and tree.operators == ("=",)):
            return replace(condition, at=at, height=own)
        stand_ins: dict[Node, Node] = {
            use: _SLOPE if any(name_and_orders(use)[1]) else _HEIGHT for use in uses
        }
        rest = rewrite(minus(*tree.operands), stand_ins.get)
        if (1,) not in orders:
            return replace(condition, at=at, height=_root(rest, _HEIGHT, there), fixes_height=True)
        there[_HEIGHT.name] = arb(own or 0)
        slope = None if own is None else _root(rest, _SLOPE, there)
        return replace(condition, at=at, height=own, slope=slope)


def _root(rest: Node, unknown: Symbol, point: Point) -> float | None:
    formula = Formula(rest)
    for at in reversed(Line(unknown.name, point).add_all([rest]).sorted_places()):
        value = formula.at(point.moved({unknown.name: at}))
        if value is not None and value.contains(0):
            return float(at)
    return None
