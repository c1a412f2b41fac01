"""The names that a student brings in: `u = k_0 + λr`, `f(r) = r T'`, `m² = hP/(kA)`."""

import re
from dataclasses import replace
from functools import partial

from grader.algebra.build import over, substitute
from grader.algebra.isolation import isolated
from grader.algebra.work import Undecidable, spend
from grader.checks.working.claims import equation_sides
from grader.syntax.errors import MAX_DEPTH
from grader.syntax.operators import dummy_for
from grader.syntax.plain import to_plain
from grader.syntax.scope import Scope
from grader.syntax.symbols import Declaration, Kind
from grader.syntax.tree import (
    TWO,
    ZERO,
    Apply,
    Binder,
    Call,
    Derivative,
    Differential,
    Group,
    Integral,
    Mul,
    Node,
    PlusMinus,
    Pow,
    Subs,
    Symbol,
    contains,
    depth,
    free_symbols,
    map_children,
    rewrite,
    walk,
)

_LET = re.compile(
    r"\b(let|set|put|define|denote|substitut\w*|call|sei|setze\w*|soit|posons|sea|seja|sia|пусть"
    r"|обозначим)\b|令|设"
)
_WHERE = re.compile(r"\b(where|with|wobei|mit|où|avec|donde|con|onde|dove|где)\b|其中")


def names_in(tree: Node) -> frozenset[str]:
    """Its symbols and its undefined functions."""
    return free_symbols(tree) | {n.name.partition("@")[0] for n in walk(tree) if type(n) is Apply}


def introduces(words: str) -> bool:
    return bool(_LET.search(words)) or explains(words)


def explains(words: str) -> bool:
    return bool(_WHERE.search(words))


def has_open_integral(tree: Node) -> bool:
    return any(type(node) is Integral and not node.limits for node in walk(tree))


class Glossary:
    """`taken` holds the problem's own names, which a student cannot define."""

    def __init__(self, scope: Scope, taken: frozenset[str], variable: str | None) -> None:
        self.scope, self.taken, self.variable = scope, taken, variable
        self.meanings: dict[str, Node] = {}

    def definition(self, tree: Node, used: frozenset[str] = frozenset()) -> tuple[str, Node] | None:
        """The name that the statement would define, other than those `used`, and its meaning."""
        if not (sides := equation_sides(tree)) or contains(tree, PlusMinus, Group):
            return None
        for side, meaning in (sides, sides[::-1]):
            if (
                type(side) is Pow
                and side.exponent == TWO
                and self.variable not in names_in(meaning)
            ):
                side, meaning = side.base, Call("sqrt", (meaning,))
            name = self._name_of(side)
            is_new = name and not (name in self.taken or name in self.meanings or name in used)
            if name and is_new and name not in names_in(self.expanded(meaning)):
                return name, meaning
        return None

    def implied(self, tree: Node, name: str) -> Node | None:
        """The meaning that `1/U = ...` gives a name that stands in it once."""
        sides = equation_sides(tree)
        if not sides or sum(node == Symbol(name) for node in walk(tree)) != 1:
            return None
        own, other = sides if name in free_symbols(sides[0]) else sides[::-1]
        return isolated(Symbol(name), own, other)

    def place_where(self, name: str, value: Node) -> Node | None:
        """The x at which the student's own variable, such as `ξ = x/L`, has this value."""
        if not self.variable or name not in self.meanings:
            return None
        meaning, here = self.expanded(self.meanings[name]), Symbol(self.variable)
        if contains(meaning, Apply) or sum(node == here for node in walk(meaning)) != 1:
            return None
        return isolated(here, meaning, value)

    def at_own_variables(self, tree: Node) -> list[Node]:
        """`θ(1)` and `[u²]₁⁴`, with the 1 and the 4 as values of the student's own variable."""
        here = Symbol(self.variable or "")
        inner = {n for n in walk(tree) if type(n) is Apply and n.args == (here,)}

        def within(function: Node, node: Node) -> Node | None:
            if type(node) is not Subs or node.variable != self.variable:
                return None
            body = rewrite(node.body, {function: node.limits[0]}.get)
            is_whole = here not in walk(rewrite(node.body, {function: ZERO}.get))
            return body if is_whole and not contains(node.body, Derivative) else None

        def moved(name: str, node: Node) -> Node | None:
            if type(node) is Subs and node.variable == self.variable:
                at = self.place_where(name, node.limits[0])
                return at and Subs(node.body, node.variable, (at,))
            if type(node) is Apply and len(node.args) == 1 and not names_in(node.args[0]):
                at = self.place_where(name, node.args[0])
                return at and Apply(node.name, (at,))
            return None

        found = [rewrite(tree, partial(within, function)) for function in sorted(inner, key=repr)]
        found += [rewrite(tree, partial(moved, name)) for name in self.meanings]
        return [each for each in dict.fromkeys(found) if each != tree][:3]

    def _name_of(self, side: Node) -> str | None:
        if type(side) is Symbol:
            return side.name
        if type(side) is Apply and all(self._is_variable(arg) for arg in side.args[:1]):
            return side.name
        is_own = type(side) is Apply and side.name not in (*self.taken, *self.meanings)
        return to_plain(side) if is_own else None  # The q''(L) of a flux that has no formula.

    def _is_variable(self, node: Node) -> bool:
        """The variable, or a function at it, which can stand for it as `u` does in `T(u)`."""
        here = Symbol(self.variable or "")
        return node == here or (type(node) is Apply and node.args == (here,))

    def define(self, name: str, meaning: Node) -> None:
        self.meanings[name] = meaning
        if "(" not in name and self.variable in free_symbols(self.expanded(meaning)):
            self.declare_function(name)

    def refine(self, tree: Node) -> None:
        """Takes `μ = x²`, which holds, in place of an earlier `μ = exp(∫2/x dx)`."""
        name, meaning = equation_sides(tree) or (tree, tree)
        if isinstance(name, Symbol | Apply) and name.name in self.meanings:
            is_better = has_open_integral(self.meanings[name.name]) and not has_open_integral(
                meaning
            )
            if is_better and name.name not in names_in(meaning):
                self.define(name.name, meaning)

    def declare_name(self, name: str) -> None:
        """Makes one symbol of `Bi` or `NTU`."""
        self.scope = self.scope.extended([Declaration(name)])

    def declare_function(self, name: str) -> None:
        entry = self.scope.declared.get(name, Declaration(name))
        if self.variable and entry.of != (self.variable,):
            entry = replace(entry, kind=Kind.FUNCTION, of=(self.variable,), range=None)
            self.scope = self.scope.extended([entry])

    def expanded(self, tree: Node, but_for: frozenset[str] = frozenset()) -> Node:
        result = self._expanded(tree, but_for)
        if depth(result) > MAX_DEPTH:
            raise Undecidable
        return result

    def _expanded(self, node: Node, within: frozenset[str]) -> Node:
        spend(3)
        if type(node) is Integral and (moved := self._over_the_variable(node)):
            return self._expanded(moved, within)
        if isinstance(node, Binder) and node.limits and node.variable in self.meanings:
            inner = self._expanded(node.body, within | {node.variable})
            limits = tuple(self._expanded(limit, within) for limit in node.limits)
            return type(node)(inner, node.variable, limits)
        if type(node) is Differential and self.variable:
            inner, here = self._expanded(node.operand, within), Symbol(self.variable)
            if self.variable in free_symbols(inner):
                return Mul((Derivative(inner, self.variable), Differential(here)))
        if isinstance(node, Symbol | Apply) and node.name in self.meanings.keys() - within:
            meaning = self._expanded(self.meanings[node.name], within | {node.name})
            if isinstance(node, Symbol) or not self.variable or self._is_variable(node.args[0]):
                return meaning
            return Subs(meaning, self.variable, (self._expanded(node.args[0], within),))
        if type(node) is Apply and node.name not in self.taken and self.meanings:
            name = to_plain(node)
            if name in self.meanings.keys() - within:
                return self._expanded(self.meanings[name], within | {name})
        if type(node) is Apply and self._is_new_variable(node.args[0]):
            return Apply(node.name, (Symbol(self.variable or ""), *node.args[1:]))
        if type(node) is Derivative and self.variable and node.variable in self.meanings:
            rate = Derivative(self._expanded(Symbol(node.variable), within), self.variable)
            body = self._expanded(node.body, within)
            for _ in range(node.order):
                body = over(Derivative(body, self.variable), rate)
            return body
        return map_children(node, lambda child: self._expanded(child, within))

    def _over_the_variable(self, node: Integral) -> Node | None:
        """`∫₀¹ θ dξ` as an integral over x, where θ and ξ both depend on x."""
        name = next((name for name in self.meanings if dummy_for(name) == node.variable), None)
        if not (name and self.variable) or self.variable not in free_symbols(node.body):
            return None
        limits = tuple(filter(None, (self.place_where(name, end) for end in node.limits)))
        if len(limits) != 2:
            raise Undecidable
        own = Apply(name, (Symbol(self.variable),))
        body = Mul((substitute(node.body, {node.variable: own}), Derivative(own, self.variable)))
        return Integral(body, self.variable, limits)

    def _is_new_variable(self, node: Node) -> bool:
        return type(node) is Apply and node.name in self.meanings and self._is_variable(node)


def renamed_apart(tree: Node, names: frozenset[str], prefix: str) -> Node:
    """Under names that nobody can type."""
    return substitute(tree, {name: Symbol(prefix + name) for name in names})
