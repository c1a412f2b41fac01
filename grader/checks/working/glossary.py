"""The names that a student brings in: `u = k_0 + λr`, `f(r) = r T'`, `m² = hP/(kA)`."""

import re
from dataclasses import replace

from grader.algebra.build import over, substitute
from grader.algebra.work import Undecidable, spend
from grader.checks.working.claims import equation_sides
from grader.syntax.errors import MAX_DEPTH
from grader.syntax.scope import Scope
from grader.syntax.symbols import Declaration, Kind
from grader.syntax.tree import (
    TWO,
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

    def _name_of(self, side: Node) -> str | None:
        if type(side) is Symbol:
            return side.name
        if type(side) is Apply and all(self._is_variable(arg) for arg in side.args[:1]):
            return side.name
        return None

    def _is_variable(self, node: Node) -> bool:
        """The variable, or a function at it, which can stand for it as `u` does in `T(u)`."""
        here = Symbol(self.variable or "")
        return node == here or (type(node) is Apply and node.args == (here,))

    def define(self, name: str, meaning: Node) -> None:
        self.meanings[name] = meaning
        if self.variable and self.variable in free_symbols(self.expanded(meaning)):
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
        if type(node) is Apply and self._is_new_variable(node.args[0]):
            return Apply(node.name, (Symbol(self.variable or ""), *node.args[1:]))
        if type(node) is Derivative and self.variable and node.variable in self.meanings:
            rate = Derivative(self._expanded(Symbol(node.variable), within), self.variable)
            body = self._expanded(node.body, within)
            for _ in range(node.order):
                body = over(Derivative(body, self.variable), rate)
            return body
        return map_children(node, lambda child: self._expanded(child, within))

    def _is_new_variable(self, node: Node) -> bool:
        return type(node) is Apply and node.name in self.meanings and self._is_variable(node)


def renamed_apart(tree: Node, names: frozenset[str], prefix: str) -> Node:
    """Under names that nobody can type."""
    return substitute(tree, {name: Symbol(prefix + name) for name in names})
