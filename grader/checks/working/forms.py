"""An equation in the unknown and its derivatives, seen as the family of functions that solve it."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property

from flint import arb

from grader.algebra.balls import Ball, Undefined, half_to, is_infinite
from grader.algebra.build import negated, over, substitute, times, total
from grader.algebra.calculus import differentiate, name_and_orders
from grader.algebra.formula import Formula
from grader.algebra.newton import rank
from grader.algebra.work import Undecidable
from grader.algebra.zeros import Line
from grader.checks.working.fitting import Draw, Gap, Sample, arbitrary, solved
from grader.checks.working.gaps import is_affine, tidied
from grader.checks.working.glossary import renamed_apart
from grader.syntax.tree import ZERO, Apply, Binder, Node, Symbol, free_symbols, rewrite

_MOST_ORDER = 12
_TRIALS = 6
_OTHER = "#other "
#: How far from a singular point its limit is taken, in bits.
_NEAR_BITS = 90


def jet(order: int) -> str:
    """The symbol that stands for this derivative of the unknown."""
    return f"#y{order}"


def order_in(tree: Node) -> int:
    """That of its highest derivative; -1 where it lacks the unknown."""
    names = free_symbols(tree)
    return max((order for order in range(_MOST_ORDER + 1) if jet(order) in names), default=-1)


def with_jets(tree: Node, unknown: Apply, variable: str) -> Node:
    """Values at other places, such as `T(R)`, stay as they are."""
    along = unknown.args.index(Symbol(variable))

    def symbol(node: Node) -> Node | None:
        if isinstance(node, Binder) and node.variable == variable and node.limits:
            limits = tuple(rewrite(limit, symbol) for limit in node.limits)
            return type(node)(node.body, variable, limits)
        if type(node) is Apply and node.args == unknown.args:
            name, orders = name_and_orders(node)
            if name == unknown.name and sum(orders) == orders[along]:
                return Symbol(jet(orders[along]))
        return None

    return rewrite(tree, symbol)


class Form:
    """`tree` is zero on the family, and has jets for the unknown. `constants` are free."""

    def __init__(
        self, tree: Node, variable: str, constants: frozenset[str], slack: Fraction = Fraction(0)
    ) -> None:
        self.tree, self.variable, self.slack = tree, variable, slack
        self.order = order_in(tree)
        self.constants = sorted(constants & free_symbols(tree))
        self.is_explicit = is_affine(tree, frozenset([jet(self.order)]))
        self._prolonged = [Gap(tree, slack)]

    def prolonged(self, count: int) -> Gap:
        """The equation differentiated so many times."""
        while len(self._prolonged) <= count:
            last = self._prolonged[-1].tree
            through = (
                times(differentiate(last, jet(order)), Symbol(jet(order + 1)))
                for order in range(order_in(last) + 1)
            )
            slope = total((differentiate(last, self.variable), *through))
            self._prolonged.append(Gap(slope, self.slack))
        return self._prolonged[count]

    @cached_property
    def value(self) -> Node:
        """The highest derivative, of a form that is explicit."""
        top = jet(self.order)
        rest = tidied(substitute(self.tree, {top: ZERO}))
        return over(negated(rest), differentiate(self.tree, top))

    def tops(self, point: Sample) -> list[Ball]:
        """The values that it allows its highest derivative here, greatest first."""
        top = jet(self.order)
        if self.is_explicit:
            found = _root(self.prolonged(0), top, point)
            return [] if found is None else [found]
        edges = [self.tree, *Formula(self.tree).edges]
        places = Line(top, point).add_all(edges).sorted_places()
        return [at for at in places[::-1] if self.prolonged(0).is_closed(point.moved({top: at}))]

    def extended(self, point: Sample, order: int) -> Sample | None:
        """A point of the form, with the higher derivatives that follow."""
        for higher in range(self.order + 1, order + 1):
            if (found := _root(self.prolonged(higher - self.order), jet(higher), point)) is None:
                return None
            point = point.moved({jet(higher): found})
        return point

    def members(self, draws: Sequence[Draw], order: int) -> Iterator[Sample]:
        """Points of arbitrary members of the family, with derivatives up to this order."""
        names = [*map(jet, range(self.order + 1)), *self.constants]
        easy = next((n for n in self.constants if is_affine(self.tree, frozenset([n]))), None)
        for turn in range(_TRIALS):
            draw = draws[turn % len(draws)]
            point = draw.base.moved({**draw.places[turn % len(draw.places)]})
            point = point.moved(arbitrary(names, turn))
            if self.is_explicit or easy is None:
                starts = [point.moved({jet(self.order): top}) for top in self.tops(point)[:2]]
            else:
                found = _root(self.prolonged(0), easy, point)
                starts = [] if found is None else [point.moved({easy: found})]
            yield from filter(None, (self.extended(start, order) for start in starts))

    def freedom(self, draw: Draw) -> int:
        """How many of its constants are independent."""
        slopes = [Formula(differentiate(self.tree, name)) for name in self.constants]
        for turn in range(_TRIALS if len(slopes) > 1 else 0):
            columns = []
            for count, place in enumerate(draw.places[: len(slopes) + 1]):
                jets = arbitrary([jet(order) for order in range(self.order + 1)], 3 * count)
                point = draw.base.moved({**place, **jets, **arbitrary(self.constants, turn)})
                if self.is_explicit:
                    point.update({jet(self.order): top for top in self.tops(point)})
                columns.append([slope.at(point) for slope in slopes])
            known = [[v for v in column if v is not None and v.is_finite()] for column in columns]
            if all(len(column) == len(slopes) for column in known) and (found := rank(known)):
                return found
        return len(slopes)

    def breadth(self, draw: Draw) -> int:
        """The number of conditions that it takes to pick one member."""
        return self.order + self.freedom(draw)

    def implies(self, other: "Form", draws: Sequence[Draw]) -> bool | None:
        """Whether each member solves the other, for some values of the other's constants."""
        count = other.freedom(draws[0])
        names = [_OTHER + name for name in other.constants]
        if names or other.slack < self.slack:
            tree = renamed_apart(other.tree, frozenset(other.constants), _OTHER)
            other = Form(tree, self.variable, frozenset(names), max(self.slack, other.slack))
        gaps = [other.prolonged(times_over) for times_over in range(count + 1)]
        verdict = None
        for turn, point in enumerate(self.members(draws, other.order + count)):
            if names:
                start = point.moved(arbitrary(names, turn))
                values = solved([(gap, start) for gap in gaps[:count]], names)
                if values is None:
                    continue
                point = point.moved(values)
            # What is true at an arbitrary point is true all around it. Elsewhere a root or a
            # logarithm may be on its other branch.
            if closed := gaps[-1].is_closed(point):
                return True
            verdict = False if closed is False else verdict
        return verdict

    def matches(self, other: "Form", draws: Sequence[Draw]) -> bool:
        """Whether the two say the same, whatever their constants are called."""
        is_alike = self.order == other.order and self.freedom(draws[0]) == other.freedom(draws[0])
        return is_alike and bool(self.implies(other, draws) or other.implies(self, draws))


def _root(gap: Gap, name: str, point: Sample) -> Ball | None:
    """Of a gap that is linear in this symbol."""
    start, next_to_it = (gap.at(point.moved({name: arb(value)})) for value in (0, 1))
    if start is None or next_to_it is None or (start - next_to_it).contains(0):
        return None
    return start / (start - next_to_it)


class Described:
    """The function that forms describe, once a sample gives their constants values.

    A derivative comes from the form of the highest order that is not above its own.
    """

    def __init__(self, forms: Mapping[int, Form], unknown: Apply, branch: int = 0) -> None:
        self.forms, self.branch = forms, branch
        self.variables = [arg.name for arg in unknown.args if isinstance(arg, Symbol)]
        self._slopes: dict[tuple[int, ...], Formula] = {}

    def __call__(self, point: Sample, orders: Sequence[int], args: Sequence[Ball]) -> Ball:
        near = half_to(_NEAR_BITS)
        args = [arg.real.sgn() / near if is_infinite(arg) else arg for arg in args]
        # Where it has no value, as C ln r has none at 0, its limit is meant.
        for offset in (arb(0), near, -near):
            moved = {name: arg + offset for name, arg in zip(self.variables, args, strict=True)}
            at = Sample(point, point.unknown, _unavailable).moved(moved)
            if (value := self._value(at, tuple(orders))) is not None and value.is_finite():
                return value
        raise Undefined

    def _value(self, point: Sample, orders: tuple[int, ...]) -> Ball | None:
        order = sum(orders)
        usable = [form for own, form in sorted(self.forms.items()) if own <= order]
        if not usable:
            return None
        form = usable[-1]
        if form.order == 0 and form.is_explicit:
            return self._slope(form, orders).at(point)
        if orders[self.variables.index(form.variable)] != order:
            raise Undecidable
        for lower in range(form.order):
            if jet(lower) in form.prolonged(0).symbols:
                below = tuple(lower if name == form.variable else 0 for name in self.variables)
                if (value := self._value(point, below)) is None:
                    return None
                point = point.moved({jet(lower): value})
        if not (tops := form.tops(point)):
            return None
        top = tops[min(self.branch, len(tops) - 1)]
        whole = form.extended(point.moved({jet(form.order): top}), order)
        return None if whole is None else whole[jet(order)]

    def _slope(self, form: Form, orders: tuple[int, ...]) -> Formula:
        if orders not in self._slopes:
            tree = form.value
            for name, order in zip(self.variables, orders, strict=True):
                for _ in range(order):
                    tree = differentiate(tree, name)
            self._slopes[orders] = Formula(tree)
        return self._slopes[orders]


def _unavailable(point: Sample, orders: Sequence[int], args: Sequence[Ball]) -> Ball:
    raise Undefined
