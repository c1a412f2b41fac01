"""A tree set in Unicode, for the terminal. It reads back as the same tree."""

import re
from typing import ClassVar

from grader.syntax.alphabet import ACCENTS, GREEK, name_parts
from grader.syntax.plain import PLAIN, Binding, PlainPrinter
from grader.syntax.tree import (
    PI,
    Apply,
    Binder,
    Call,
    Derivative,
    Div,
    Integral,
    Mul,
    Node,
    Number,
    Pow,
    Product,
    Subs,
    Sum,
    Symbol,
    contains,
    walk,
)

_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_WHOLE_POWER = re.compile(r"-?[0-9]+")
_ROOTS = {"sqrt": "√", "cbrt": "∛"}


def symbol_to_unicode(name: str) -> str:
    base, accent, subscript, primes = name_parts(name)
    if subscript.isdigit():
        subscript = subscript.translate(_LOWERED)
    elif subscript == "inf":
        subscript = "∞"
    elif subscript:
        subscript = GREEK.get(subscript, subscript)
        subscript = f"_{subscript}" if subscript.isalpha() else f"_{{{subscript}}}"
    return GREEK.get(base, base) + ACCENTS.get(accent, "") + subscript + primes


def is_partial(node: Derivative) -> bool:
    return any(isinstance(part, Apply) and len(part.args) > 1 for part in walk(node.body))


def primed_name(node: Binder) -> str | None:
    """The `T'` of `T'(R)`."""
    slope = node.body
    if isinstance(node, Subs) and isinstance(slope, Derivative) and isinstance(slope.body, Apply):
        is_own = slope.body.args == (Symbol(node.variable),) and slope.variable == node.variable
        return slope.body.name + "'" * slope.order if is_own and slope.order < 4 else None
    return None


class UnicodePrinter(PlainPrinter):
    signs: ClassVar[dict[str, str]] = {
        "-": "−",
        "<=": "≤",
        ">=": "≥",
        "!=": "≠",
        "~": "≈",
        "in": "∈",
        "to": "→",
        "pi": "π",
        "inf": "∞",
    }

    def name(self, name: str) -> str:
        return symbol_to_unicode(name)

    def binding(self, node: Node) -> Binding:
        if isinstance(node, Subs) and primed_name(node):
            return Binding.ATOM
        if isinstance(node, Derivative | Integral | Sum | Product | Subs):
            return Binding.PRODUCT
        return super().binding(node)

    def print_Mul(self, node: Mul) -> str:
        first, second = node.factors[:2]
        base = second.base if isinstance(second, Pow) else second
        is_letter = base == PI or (isinstance(base, Symbol) and base.name[0] not in "eExXd")
        is_letter = is_letter or base == Symbol("x")
        texts = [self.within(factor, Binding.POWER) for factor in node.factors]
        return (
            texts[0] + "·" * (not (isinstance(first, Number) and is_letter)) + "·".join(texts[1:])
        )

    def print_Div(self, node: Div) -> str:
        if self.binding(node.top) is Binding.PRODUCT and not isinstance(node.top, Mul):
            return f"({self.print(node.top)})/{self.within(node.bottom, Binding.POWER)}"
        return super().print_Div(node)

    def print_Pow(self, node: Pow) -> str:
        exponent = PLAIN.print(node.exponent)
        if _WHOLE_POWER.fullmatch(exponent):
            return self.within(node.base, Binding.ATOM) + exponent.translate(_RAISED)
        return super().print_Pow(node)

    def print_Call(self, node: Call) -> str:
        if node.name == "abs" and not contains(node.args[0], Call, Binder):
            return f"|{self.print(node.args[0])}|"
        return self.applied(_ROOTS.get(node.name, node.name), node.args)

    def print_Derivative(self, node: Derivative) -> str:
        d = "∂" if is_partial(node) else "d"
        order = str(node.order).translate(_RAISED) * (node.order > 1)
        below = f"{d}{self.name(node.variable)}{order}"
        if isinstance(node.body, Apply):
            return f"{d}{order}{self.print(node.body)}/{below}"
        return f"{d}{order}/{below} ({self.print(node.body)})"

    def script(self, node: Node) -> str:
        return self.print(node) if isinstance(node, Number) else f"({self.print(node)})"

    def print_Integral(self, node: Binder) -> str:
        limits = "".join(map("".join, zip("_^", map(self.script, node.limits), strict=False)))
        return f"∫{limits} {self.factor(node.body)} d{self.name(node.variable)}"

    def print_Sum(self, node: Binder) -> str:
        lower, upper = node.limits
        start = f"{self.name(node.variable)}={self.print(lower)}"
        sign = "∑" if isinstance(node, Sum) else "∏"
        return f"{sign}_({start})^{self.script(upper)} {self.factor(node.body)}"

    print_Product = print_Sum

    def print_Subs(self, node: Binder) -> str:
        if primed := primed_name(node):
            return self.applied(self.name(primed), node.limits)
        at = f"{self.name(node.variable)}={self.print(node.limits[0])}"
        return f"({self.print(node.body)})|_({at})"

    def factor(self, node: Node) -> str:
        """A body that follows a large operator."""
        text = self.print(node)
        is_simple = self.binding(node) >= Binding.POWER or isinstance(node, Mul)
        return text if is_simple and not text[0].isdigit() else self.bracket(text)


def to_unicode(node: Node) -> str:
    return UnicodePrinter().print(node)
