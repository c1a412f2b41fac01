"""Finds the term whose units do not fit, from the units declared for symbols.

Whatever holds a symbol with no declared unit has an unknown dimension, and so fits anywhere.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from grader.algebra.exact import rational_value
from grader.algebra.quantities import ROOTS, SAME_DIMENSION, NoValue, quantity_of
from grader.algebra.unit_table import Dimension
from grader.algebra.units import VOCABULARY
from grader.syntax.errors import ReadError
from grader.syntax.plain import to_plain
from grader.syntax.scope import Scope
from grader.syntax.symbols import Declaration
from grader.syntax.tree import (
    INFINITY,
    ONE,
    Add,
    Apply,
    Binder,
    Call,
    Constant,
    Derivative,
    Div,
    Group,
    Integral,
    Mul,
    Neg,
    Node,
    Number,
    Piecewise,
    Pow,
    Product,
    Relation,
    Shape,
    Sum,
    Symbol,
    Unary,
    contains,
    ungrouped,
    walk,
)
from grader.syntax.unit_parser import QuantityText

_PURE = Dimension()
_NO_UNIT = ("", "-", "–", "none", "dimensionless")
#: By custom these take any dimension: `ln r` stands for `ln(r/r0)`.
_ANY_ARGUMENT = ("ln", "log", "log10", "log2", "sign", "heaviside", "arg")
_ROUNDING = ("floor", "ceil", "round")
#: `C` may be meant for coulombs or for Celsius.
_TWO_FACED = (Symbol("C"), Symbol("F"))

Known = Dimension | None


@dataclass(frozen=True, slots=True)
class Misfit:
    term: Node
    found: Dimension
    wanted: Dimension

    @property
    def message(self) -> str:
        term = to_plain(self.term.operand if type(self.term) is Neg else self.term)
        found = f"has the units {self.found}" if self.found else "has no units"
        wanted = "which does not fit there" if self.wanted else "where a pure number is needed"
        return f"{term} {found}, {wanted}."


class _Found(Exception):
    def __init__(self, found: Misfit) -> None:
        self.misfit = found


def misfit(tree: Node, scope: Scope, expected: Node | None = None) -> Misfit | None:
    """With `expected`, the terms must have its dimension too.

    If `expected` does not fit itself, its numbers carry units, and nothing can be said.
    """
    if all(entry.unit is None for entry in scope.declared.values()):
        return None
    walker = _Walker(scope, {})
    try:
        pairs = [
            (item, walker.of(model) if model else None) for item, model in _paired(tree, expected)
        ]
        if expected is not None:
            walker.of(expected)
    except _Found:
        return None
    try:
        for item, wanted in pairs:
            walker.fit([item], wanted, numbers_fit=True)
    except _Found as found:
        return found.misfit
    return None


def unit_faults(declarations: Iterable[Declaration]) -> list[tuple[str, str]]:
    """Each symbol whose unit cannot be read, with the reason."""
    faults = []
    for entry in declarations:
        if entry.unit is not None and isinstance(found := _read_unit(entry.unit), str):
            faults.append((entry.name, f'cannot read the unit "{entry.unit[:80]}". {found}'))
    return faults


@lru_cache(maxsize=1024)
def _read_unit(text: str) -> Dimension | str | None:
    """Its dimension; or why it cannot be read; or None where it could mean two things."""
    if text.strip().lower() in _NO_UNIT:
        return _PURE
    try:
        tree = next(QuantityText(text, VOCABULARY).readings()).tree
        dimension = quantity_of(tree).dimension.physical
    except (ReadError, NoValue) as error:
        return str(error)
    return None if any(part in _TWO_FACED for part in walk(tree)) else dimension


def _paired(tree: Node, expected: Node | None) -> list[tuple[Node, Node | None]]:
    if isinstance(tree, Group) and isinstance(expected, Group):
        is_ordered = tree.shape is expected.shape and tree.shape in (Shape.LIST, Shape.TUPLE)
        if is_ordered and len(tree.items) == len(expected.items):
            items = zip(tree.items, expected.items, strict=True)
            return [pair for item, model in items for pair in _paired(item, model)]
    is_value = expected is not None and contains(expected, Symbol, Apply)
    return [(ungrouped(tree), ungrouped(expected) if expected and is_value else None)]


def _times(first: Known, second: Known, power: Fraction | int = 1) -> Known:
    return None if first is None or second is None else first * second**power


def _is_measured(term: Node) -> bool:
    """A lone decimal in a sum is taken to carry its own unit, as in `T - 273.15`."""
    term = term.operand if type(term) is Neg else term
    return isinstance(term, Number) and not term.text.isdigit()


class _Walker:
    def __init__(self, scope: Scope, bound: Mapping[str, Known]) -> None:
        self.scope, self.bound = scope, bound

    def named(self, name: str) -> Known:
        if name in self.bound:
            return self.bound[name]
        entry = self.scope.declared.get(name)
        found = _read_unit(entry.unit) if entry and entry.unit is not None else None
        return found if isinstance(found, Dimension) else None

    def of(self, node: Node, hint: Known = None) -> Known:
        """`hint` is what the node should be. It only decides which term of a sum is blamed."""
        match node:
            case Number():
                return _PURE if node.value else None
            case Constant():
                return None if node == INFINITY else _PURE
            case Symbol():
                return self.named(node.name)
            case Unary():
                return self.of(node.operand, hint)
            case Add():
                return self.agree([t for t in node.terms if not _is_measured(t)], hint)
            case Mul():
                return self.product([(factor, 1) for factor in node.factors], hint)
            case Div():
                return self.product([(node.top, 1), (node.bottom, -1)], hint)
            case Pow():
                return self.power(node.base, node.exponent)
            case Call():
                return self.call(node, hint)
            case Apply():
                entry = self.scope.declared.get(node.name)
                variables = entry.of if entry and len(entry.of) == len(node.args) else ()
                for n, argument in enumerate(node.args):
                    wanted = self.named(variables[n]) if variables else None
                    self.fit([argument], wanted, numbers_fit=True)
                return self.named(node.name)
            case Derivative():
                return _times(self.of(node.body), self.named(node.variable), -node.order)
            case Binder():
                return self.binder(node)
            case Piecewise():
                for condition in node.conditions:
                    self.of(condition)
                return self.agree([v for v in node.values if contains(v, Symbol, Apply)], hint)
            case Relation() if not {"~", "in"} & set(node.operators):
                sides = [side for side in node.operands if contains(side, Symbol, Apply)]
                is_named = bool(sides) and isinstance(sides[0], Symbol | Apply | Derivative)
                self.fit(sides, self.of(sides[0]) if is_named else None)
                return None
        for child in node.children:
            self.of(child)
        return None

    def fit(self, nodes: Sequence[Node], wanted: Known, numbers_fit: bool = False) -> None:
        """Every term of these nodes must have the wanted dimension, or else a common one."""
        nodes = [node for node in nodes if not numbers_fit or contains(node, Symbol, Apply)]
        terms = [t for node in nodes for t in (node.terms if type(node) is Add else (node,))]
        self.agree([term for term in terms if not _is_measured(term)], wanted, strict=True)

    def agree(self, terms: Sequence[Node], hint: Known, strict: bool = False) -> Known:
        known = [(term, found) for term in terms if (found := self.of(term, hint)) is not None]
        counts = Counter(found for _, found in known)
        if not counts:
            return None
        wanted = hint if hint is not None and (strict or hint in counts) else None
        wanted = counts.most_common(1)[0][0] if wanted is None else wanted
        for term, found in known:
            if found != wanted:
                raise _Found(Misfit(term, found, wanted))
        return wanted

    def product(self, factors: list[tuple[Node, int]], hint: Known) -> Known:
        # The first factor that holds a sum goes last, when what it should be is known.
        last = next((n for n, (factor, _) in enumerate(factors) if contains(factor, Add)), 0)
        rest: Known = _PURE
        for factor, power in factors[:last] + factors[last + 1 :]:
            rest = _times(rest, self.of(factor), power)
        factor, power = factors[last]
        wanted = _times(_PURE, _times(hint, rest, -1), power)
        return _times(rest, self.of(factor, wanted), power)

    def power(self, base: Node, exponent: Node) -> Known:
        found = self.of(base)
        self.fit([exponent], _PURE)
        if found == _PURE:
            return found
        times = rational_value(exponent)
        # 0.33 may stand for a third.
        is_plain = times is not None and times.denominator <= 12 and abs(times) < 10**6
        return _times(_PURE, found, times) if times is not None and is_plain else None

    def call(self, node: Call, hint: Known) -> Known:
        name, args = node.name, node.args
        if name in ROOTS:
            return _times(_PURE, self.of(args[0]), ROOTS[name])
        if name in ("pow", "root"):
            return self.power(args[0], args[1] if name == "pow" else Div(ONE, args[1]))
        if name in SAME_DIMENSION or name in _ROUNDING:
            return self.agree([arg for arg in args if contains(arg, Symbol, Apply)], hint)
        if name == "atan2":
            self.fit(args, None, numbers_fit=True)
            return _PURE
        for argument in args:
            self.fit([argument], None if name in _ANY_ARGUMENT else _PURE)
        return _PURE

    def binder(self, node: Binder) -> Known:
        is_counted = isinstance(node, Sum | Product)
        variable = _PURE if is_counted else self.named(node.variable)
        self.fit(node.limits, variable, numbers_fit=True)
        body = _Walker(self.scope, {**self.bound, node.variable: variable}).of(node.body)
        if isinstance(node, Product):
            return body if body == _PURE else None
        return _times(body, variable) if isinstance(node, Integral) else body
