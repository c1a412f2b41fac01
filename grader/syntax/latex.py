"""A tree as LaTeX, which reads back as the same tree."""

from typing import ClassVar

from grader.syntax.alphabet import GREEK, LATIN_TWINS, name_parts
from grader.syntax.plain import Binding, PlainPrinter
from grader.syntax.tree import (
    Apply,
    Binder,
    Call,
    Derivative,
    Differential,
    Div,
    Group,
    Integral,
    Limit,
    Mul,
    Node,
    Number,
    Piecewise,
    Pow,
    Product,
    Shape,
    Subs,
    Sum,
    Symbol,
)
from grader.syntax.unicode import is_partial, primed_name

_BUILT_IN = ("sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth", "exp", "ln")


def _letters(text: str) -> str:
    if text in GREEK:
        return GREEK[text] if text in LATIN_TWINS or text == "omicron" else f"\\{text}"
    if text == "inf":
        return "\\infty"
    return f"\\mathrm{{{text}}}" if len(text) > 1 and text.isalpha() else text


def _is_matrix(node: Group) -> bool:
    rows = [row for row in node.items if isinstance(row, Group) and row.shape is Shape.LIST]
    return (
        node.shape is Shape.LIST
        and len(rows) == len(node.items) > 0
        and all(row.items for row in rows)
    )


class LatexPrinter(PlainPrinter):
    signs: ClassVar[dict[str, str]] = {
        "±": "\\pm ",
        "∓": "\\mp ",
        "<=": "\\le",
        ">=": "\\ge",
        "!=": "\\ne",
        "~": "\\approx",
        "in": "\\in",
        "to": "\\to",
        "pi": "\\pi",
        "inf": "\\infty",
        "∪": "\\cup",
        "∩": "\\cap",
        "∖": "\\setminus",
        **{word: f"\\text{{ {word} }}" for word in ("and", "or", "not", "otherwise")},
    }

    def name(self, name: str) -> str:
        base, accent, subscript, primes = name_parts(name)
        text = f"\\{accent}{{{_letters(base)}}}" if accent else _letters(base)
        return text + (f"_{{{_letters(subscript)}}}" if subscript else "") + primes

    def binding(self, node: Node) -> Binding:
        if isinstance(node, Div) or (isinstance(node, Subs) and primed_name(node)):
            return Binding.POWER
        if isinstance(node, Derivative | Subs):
            whole = isinstance(node, Derivative) and isinstance(node.body, Apply)
            return Binding.POWER if whole else Binding.PRODUCT
        return Binding.PRODUCT if isinstance(node, Binder) else super().binding(node)

    def bracket(self, text: str, pair: str = "()") -> str:
        left, right = ("\\{", "\\}") if pair == "{}" else (pair[0], pair[1])
        return f"\\left{left}{text}\\right{right}"

    def print_Number(self, node: Number) -> str:
        mantissa, mark, exponent = node.text.partition("e")
        return f"{mantissa}\\text{{e{exponent}}}" if mark else mantissa

    def print_Mul(self, node: Mul) -> str:
        text = self.within(node.factors[0], Binding.POWER)
        for before, factor in zip(node.factors, node.factors[1:], strict=False):
            base = factor.base if isinstance(factor, Pow) else factor
            # Side by side, a name and a bracket could be a call, and two numbers one number.
            is_letter = isinstance(base, Symbol) and before != Symbol("d")
            is_clear = isinstance(before, Number) and not isinstance(base, Number | Div | Pow)
            text += " " if is_letter or is_clear else " \\cdot "
            text += self.within(factor, Binding.POWER)
        return text

    def print_Div(self, node: Div) -> str:
        return f"\\frac{{{self.print(node.top)}}}{{{self.print(node.bottom)}}}"

    def print_Pow(self, node: Pow) -> str:
        return f"{self.within(node.base, Binding.ATOM)}^{{{self.print(node.exponent)}}}"

    def print_Call(self, node: Call) -> str:
        first = self.print(node.args[0]) if node.name in ("sqrt", "root", "binomial") else ""
        match node.name:
            case "sqrt":
                return f"\\sqrt{{{first}}}"
            case "root":
                return f"\\sqrt[{self.print(node.args[1])}]{{{first}}}"
            case "binomial":
                return f"\\binom{{{first}}}{{{self.print(node.args[1])}}}"
            case "abs" if "|" not in (inside := self.print(node.args[0])):
                return self.bracket(inside, "||")
        name = f"\\{node.name}" if node.name in _BUILT_IN else f"\\operatorname{{{node.name}}}"
        return self.applied(name, node.args)

    def print_Differential(self, node: Differential) -> str:
        return "\\," + super().print_Differential(node)

    def print_Derivative(self, node: Derivative) -> str:
        d = "\\partial" if is_partial(node) else "d"
        order = f"^{{{node.order}}}" * (node.order > 1)
        below = f"{d} {self.name(node.variable)}{order}"
        if isinstance(node.body, Apply):
            return f"\\frac{{{d}{order} {self.print(node.body)}}}{{{below}}}"
        return f"\\frac{{{d}{order}}}{{{below}}}{self.bracket(self.print(node.body))}"

    def print_Binder(self, node: Binder) -> str:
        if primed := primed_name(node):
            return self.applied(self.name(primed), node.limits)
        name, limits = self.name(node.variable), [self.print(limit) for limit in node.limits]
        body = self.within(node.body, Binding.PRODUCT if type(node.body) is Mul else Binding.POWER)
        match node:
            case Integral():
                scripts = f"_{{{limits[0]}}}^{{{limits[1]}}}" if limits else ""
                return f"\\int{scripts} {body} \\, d{name}"
            case Sum() | Product():
                sign = "\\sum" if isinstance(node, Sum) else "\\prod"
                return f"{sign}_{{{name}={limits[0]}}}^{{{limits[1]}}} {body}"
            case Limit():
                return f"\\lim_{{{name} \\to {limits[0]}}} {body}"
        return f"\\left. {self.print(node.body)} \\right|_{{{name}={limits[0]}}}"

    print_Integral = print_Sum = print_Product = print_Subs = print_Limit = print_Binder

    def print_Group(self, node: Group) -> str:
        if not _is_matrix(node):
            return super().print_Group(node)
        rows = (" & ".join(map(self.print, row.children)) for row in node.items)
        return "\\begin{pmatrix}" + " \\\\ ".join(rows) + "\\end{pmatrix}"

    def print_Piecewise(self, node: Piecewise) -> str:
        rows = (
            f"{self.print(value)} & {self.print(test)}"
            for value, test in zip(node.values, node.conditions, strict=True)
        )
        return "\\begin{cases}" + " \\\\ ".join(rows) + "\\end{cases}"


def to_latex(node: Node) -> str:
    return LatexPrinter().print(node)
