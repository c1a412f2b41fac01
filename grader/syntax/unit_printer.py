"""A quantity set as people write it, with a space between a number and its unit."""

from grader.syntax.latex import LatexPrinter
from grader.syntax.plain import Binding, PlainPrinter
from grader.syntax.tree import Div, Mul, Node, Number, Pow, Symbol, walk
from grader.syntax.unicode import UnicodePrinter

_LATEX_SIGNS = str.maketrans(
    {"°": "{}^{\\circ}", "%": "\\%", "Ω": "\\Omega ", "μ": "\\mu ", "Δ": "\\Delta ", "_": "\\_"}
)


def _is_unit(node: Node) -> bool:
    return isinstance(node.base if isinstance(node, Pow) else node, Symbol)


def _product(printer: PlainPrinter, node: Mul, space: str, join: str, times: str) -> str:
    text = printer.within(node.factors[0], Binding.POWER)
    for before, factor in zip(node.factors, node.factors[1:], strict=False):
        text += (join if _is_unit(before) else space) if _is_unit(factor) else times
        text += printer.within(factor, Binding.POWER)
    return text


class _Plain(PlainPrinter):
    def print_Mul(self, node: Mul) -> str:
        return _product(self, node, " ", " ", "*")


class _Unicode(UnicodePrinter):
    def name(self, name: str) -> str:
        return name

    def print_Mul(self, node: Mul) -> str:
        return _product(self, node, " ", "·", "×")


class _Latex(LatexPrinter):
    def name(self, name: str) -> str:
        return f"\\mathrm{{{name.translate(_LATEX_SIGNS)}}}"

    def print_Mul(self, node: Mul) -> str:
        return _product(self, node, "\\,", "\\,", " \\times ")

    def print_Div(self, node: Div) -> str:
        is_unit = any(map(_is_unit, walk(node.bottom))) and not isinstance(node.bottom, Number)
        return PlainPrinter.print_Div(self, node) if is_unit else super().print_Div(node)


def quantity_to_plain(node: Node) -> str:
    return _Plain().print(node)


def typeset_quantity(node: Node, latex: bool) -> str:
    return (_Latex() if latex else _Unicode()).print(node)
