"""A tree as plain text that reads back as the same tree. The other printers build on this one."""

from enum import IntEnum
from typing import ClassVar

from grader.syntax.tree import (
    Add,
    Apply,
    Binder,
    Call,
    Constant,
    Derivative,
    Differential,
    Div,
    Group,
    Integral,
    Limit,
    Logic,
    Mul,
    Neg,
    Node,
    Number,
    Piecewise,
    PlusMinus,
    Pow,
    Product,
    Relation,
    Shape,
    Subs,
    Sum,
    Symbol,
)


class Binding(IntEnum):
    """How tightly a node holds together. A looser node inside a tighter one needs brackets."""

    LIST = 0
    OR = 1
    AND = 2
    NOT = 3
    RELATION = 4
    SETS = 5
    SUM = 6
    SIGNED = 7
    PRODUCT = 8
    POWER = 9
    ATOM = 10


_BINDINGS: dict[type[Node], Binding] = {
    Add: Binding.SUM,
    Neg: Binding.SIGNED,
    PlusMinus: Binding.SIGNED,
    Mul: Binding.PRODUCT,
    Div: Binding.PRODUCT,
    Differential: Binding.POWER,
    Pow: Binding.POWER,
    Relation: Binding.RELATION,
}
_SET_OPERATORS = (Shape.UNION, Shape.INTERSECTION, Shape.WITHOUT)
_BINDER_NAMES = {Integral: "int", Sum: "sum", Product: "product", Subs: "subs", Limit: "limit"}


class PlainPrinter:
    """A method for each kind of node, named after it."""

    #: How this style writes the signs that it does not write as plain text does.
    signs: ClassVar[dict[str, str]] = {"to": "->", "±": "+/-", "∓": "-/+"}

    def print(self, node: Node) -> str:
        text: str = getattr(self, "print_" + type(node).__name__)(node)
        return text

    def sign(self, sign: str) -> str:
        return self.signs.get(sign, sign)

    def binding(self, node: Node) -> Binding:
        if type(node) is Logic:
            return Binding[node.name.upper()]
        if type(node) is Group and node.shape in (Shape.BARE, *_SET_OPERATORS):
            return Binding.LIST if node.shape is Shape.BARE else Binding.SETS
        return _BINDINGS.get(type(node), Binding.ATOM)

    def within(self, node: Node, binding: int) -> str:
        text = self.print(node)
        return text if self.binding(node) >= binding else self.bracket(text)

    def bracket(self, text: str, pair: str = "()") -> str:
        return f"{pair[0]}{text}{pair[1]}"

    def listed(self, nodes: tuple[Node, ...]) -> str:
        return ", ".join([self.within(node, Binding.OR) for node in nodes])

    def name(self, name: str) -> str:
        return name

    def applied(self, name: str, args: tuple[Node, ...]) -> str:
        return name + self.bracket(self.listed(args))

    def print_Number(self, node: Number) -> str:
        return node.text

    def print_Symbol(self, node: Symbol) -> str:
        return self.name(node.name)

    def print_Constant(self, node: Constant) -> str:
        return self.sign(node.name)

    def print_Add(self, node: Add) -> str:
        text = self.within(node.terms[0], Binding.SIGNED)
        for term in node.terms[1:]:
            sign, rest = self.sign_of(term)
            text += f" {sign} {self.within(rest, Binding.PRODUCT)}"
        return text

    def sign_of(self, node: Node) -> tuple[str, Node]:
        if type(node) is Neg:
            return self.sign("-"), node.operand
        if type(node) is PlusMinus:
            return self.sign("∓" if node.flipped else "±"), node.operand
        return "+", node

    def print_Neg(self, node: Node) -> str:
        sign, rest = self.sign_of(node)
        return sign + self.within(rest, Binding.PRODUCT)

    print_PlusMinus = print_Neg

    def print_Mul(self, node: Mul) -> str:
        return "*".join([self.within(factor, Binding.POWER) for factor in node.factors])

    def print_Div(self, node: Div) -> str:
        top = self.within(node.top, Binding.POWER if type(node.top) is Div else Binding.PRODUCT)
        return f"{top}/{self.within(node.bottom, Binding.POWER)}"

    def print_Pow(self, node: Pow) -> str:
        return f"{self.within(node.base, Binding.ATOM)}^{self.within(node.exponent, Binding.ATOM)}"

    def print_Call(self, node: Call) -> str:
        return self.applied(node.name, node.args)

    def print_Apply(self, node: Apply) -> str:
        if node.name.endswith("_"):
            position = PLAIN.print(node.args[0]).replace(" ", "").replace("*", "")
            return self.name(f"{node.name}{{{position}}}")
        return self.applied(self.name(node.name), node.args)

    def print_Differential(self, node: Differential) -> str:
        is_name = isinstance(node.operand, Symbol | Apply)
        text = self.print(node.operand)
        return "d" + (text if is_name else self.bracket(text))

    def print_Derivative(self, node: Derivative) -> str:
        order = (Number(str(node.order)),) * (node.order > 1)
        return self.applied("diff", (node.body, Symbol(node.variable), *order))

    def print_Binder(self, node: Binder) -> str:
        name = _BINDER_NAMES[type(node)]
        return self.applied(name, (node.body, Symbol(node.variable), *node.limits))

    print_Integral = print_Sum = print_Product = print_Subs = print_Limit = print_Binder

    def print_Relation(self, node: Relation) -> str:
        text = self.within(node.operands[0], Binding.SETS)
        for operator, side in zip(node.operators, node.operands[1:], strict=True):
            text += f" {self.sign(operator)} {self.within(side, Binding.SETS)}"
        return text

    def print_Logic(self, node: Logic) -> str:
        if node.name == "not":
            return f"{self.sign('not')} {self.within(node.args[0], Binding.ATOM)}"
        parts = [self.within(arg, Binding.NOT) for arg in node.args]
        return f" {self.sign(node.name)} ".join(parts)

    def print_Group(self, node: Group) -> str:
        if node.shape in _SET_OPERATORS:
            left, right = node.items
            sign = self.sign(node.shape.value)
            return f"{self.within(left, Binding.SETS)} {sign} {self.within(right, Binding.SUM)}"
        if node.shape is Shape.WHERE:
            return self.bracket(" : ".join(map(self.print, node.items)), "{}")
        inside = self.listed(node.items)
        return inside if node.shape is Shape.BARE else self.bracket(inside, node.shape.value)

    def print_Piecewise(self, node: Piecewise) -> str:
        rows = zip(node.values, node.conditions, strict=True)
        return self.applied("piecewise", tuple(Group(Shape.TUPLE, row) for row in rows))


PLAIN = PlainPrinter()


def to_plain(node: Node) -> str:
    return PLAIN.print(node)
