"""Gives a flat product its structure: how far `/`, `sin`, `d/dx`, `∫` and `∑` reach.

Where custom is divided, the usual reading is taken and the place is noted as ambiguous.
"""

from grader.syntax.calls import Head, derivative, infer_functions, known_call, undefined_call
from grader.syntax.errors import MAX_DEPTH, ReadError, past_limit
from grader.syntax.leibniz import DIFFERENTIAL
from grader.syntax.operators import evaluated, large_operator
from grader.syntax.scope import Scope
from grader.syntax.tokens import Attempt, Token
from grader.syntax.tree import (
    PI,
    Add,
    Apply,
    Call,
    Differential,
    Div,
    E,
    Group,
    Logic,
    Mul,
    Neg,
    Node,
    Number,
    PlusMinus,
    Pow,
    Relation,
    Subs,
    Symbol,
    contains,
    free_symbols,
    ungrouped,
)

Item = Node | Token | Head

_VARIABLES = frozenset(("x", "y", "z", "r", "t", "tau", "theta"))


def operand(node: Node) -> Node:
    """The node as a term, a factor or an argument, where `[a]` only groups."""
    if type(node) is Group:
        node = ungrouped(node)
    if type(node) in (Relation, Logic):
        raise ReadError("An equation or inequality cannot be part of a formula.", node.span)
    return node


def with_sign(sign: Token, node: Node) -> Node:
    span = (sign.span[0], node.span[1])
    if sign.value == "+":
        return node
    if sign.value == "-":
        return Neg(operand(node), span=span)
    return PlusMinus(operand(node), sign.value == "∓", span=span)


def _joined(factors: list[Node]) -> Node:
    if len(factors) == 1:
        return factors[0]
    return Mul(tuple(factors), span=(factors[0].span[0], factors[-1].span[1]))


class ProductReader:
    def __init__(self, items: list[Item], attempt: Attempt) -> None:
        self.items, self.attempt = items, attempt
        self.at = 0
        self.nesting = 0

    def rest(self, until_differential: bool = False) -> Node:
        items = self.items
        factors = [self.factor()]
        while self.at < len(items):
            item = items[self.at]
            if type(item) is Token and item.type == "TIMES":
                self.at += 1
                if item.value == "/":
                    top, bottom = _joined(factors), self.denominator(item)
                    factors = [Div(top, bottom, span=(top.span[0], bottom.span[1]))]
                    continue
            elif type(item) is Head and item.kind == "EVALUATION":
                self.at += 1
                factors = [evaluated(item, _joined(factors), self.attempt)]
                continue
            elif self.is_mixed_number(factors, item):
                factors = [Add((factors[0], self.factor()))]
                continue
            if self.nesting and not until_differential and self.at_differential():
                break
            factors.append(self.factor())
            if until_differential and type(factors[-1]) is Differential:
                break
        return _joined(factors)

    def at_differential(self) -> bool:
        item = self.items[self.at]
        return type(item) is Token and item.type == "DERIVATIVE" and item.value == DIFFERENTIAL

    def is_mixed_number(self, factors: list[Node], item: Item) -> bool:
        """`2\\frac{1}{2}` is a product, or perhaps two and a half. `2 3` is neither."""
        before = self.items[self.at - 1]
        if type(before) is not Number or self.attempt.bracket(before):
            return False
        bracket = self.attempt.bracket(item)
        if type(item) is Number and not bracket:
            message = "Two numbers stand side by side. Put an operator between them."
            raise ReadError(message, (before.span[0], item.span[1]))
        is_fraction = type(item) is Div and type(item.top) is type(item.bottom) is Number
        if is_fraction and bracket and bracket.type == "HIDDEN_OPEN" and len(factors) == 1:
            return bool(self.attempt.pick(bracket.span[0]))
        return False

    def factor(self) -> Node:
        if self.at == len(self.items):
            raise ReadError("Something is missing after this.", self.items[-1].span)
        item = self.items[self.at]
        self.at += 1
        if isinstance(item, Node):
            return self.with_exponent(item) if type(item) is Pow else operand(item)
        self.nesting += 1
        if self.nesting > MAX_DEPTH:
            raise past_limit("levels of nesting", MAX_DEPTH, item.span)
        node = self.prefixed(item)
        self.nesting -= 1
        return node

    def prefixed(self, item: Token | Head) -> Node:
        if isinstance(item, Head) and item.kind == "LARGE":
            if self.at < len(self.items) and getattr(self.items[self.at], "value", "") == "*":
                self.at += 1
            return large_operator(
                item, self.rest(until_differential=item.name == "int"), self.attempt
            )
        if isinstance(item, Head) and item.kind == "FUNCTION":
            argument = self.bare_argument(item)
            span = (item.span[0], argument.span[1])
            if isinstance(item.name, Symbol):
                return undefined_call(item, (argument,), span, self.attempt)
            return known_call(item, (argument,), span)
        if isinstance(item, Token) and item.type == "SIGN":
            return with_sign(item, self.factor())
        if isinstance(item, Token) and item.type == "DERIVATIVE":
            return self.differentiated(item)
        raise ReadError("Something is missing before this.", item.span)

    def following(self) -> list[Item]:
        """The items from here on that stand side by side, with no operator between them."""
        stop = self.at
        while stop < len(self.items):
            item = self.items[stop]
            if type(item) is Token or (type(item) is Head and item.kind != "FUNCTION"):
                break
            stop += 1
        return self.items[self.at : stop]

    def take(self, first: Node, count: int) -> Node:
        factors, stop = [first], self.at + count
        while self.at < stop:
            factors.append(self.factor())
        return _joined(factors)

    def denominator(self, slash: Token) -> Node:
        """`q/4k` is `(q/4) k`, or perhaps `q/(4k)`."""
        bottom = self.factor()
        if self.at == len(self.items) or not (following := self.following()):
            return bottom
        if type(bottom) is type(following[0]) is Number and not self.attempt.bracket(following[0]):
            return bottom
        pick = self.attempt.pick(slash.span[0], len(following) + 1)
        return self.take(bottom, -pick % (len(following) + 1))

    def with_exponent(self, power: Pow) -> Node:
        """`e^-kt` is `e^(-k) t`, or perhaps `e^(-kt)`."""
        if power.base != E or self.attempt.bracket(power) or self.attempt.bracket(power.exponent):
            return power
        count, end = 0, power.span[1]
        for item in self.following():
            if item.span[0] != end or type(item) is Head:
                break
            count, end = count + 1, item.span[1]
        if count and self.attempt.pick(power.exponent.span[0]):
            return Pow(power.base, self.take(power.exponent, count), span=(power.span[0], end))
        return power

    def bare_argument(self, head: Head) -> Node:
        """`sin 2x cos x` is `sin(2x) cos(x)`. In `sin x/2` and `ln r (a + b)` it might be more."""
        first = self.factor()
        following = self.following()
        usual = 0 if head.name in ("√", "∛", "∜", "sqrt") else self.reach(first, following)
        counts = list(dict.fromkeys([usual, *range(min(len(following), 3) + 1)]))
        slash = self.items[self.at + usual] if self.at + usual < len(self.items) else None
        divides = isinstance(slash, Token) and slash.value == "/"
        pick = self.attempt.pick(head.span[0], len(counts) + divides) if following or divides else 0
        argument = self.take(first, counts[pick] if pick < len(counts) else usual)
        if pick < len(counts):
            return argument
        self.at += 1
        bottom = self.factor()
        return Div(argument, bottom, span=(argument.span[0], bottom.span[1]))

    def reach(self, first: Node, following: list[Item]) -> int:
        only_numbers = type(first) is Number or first == PI
        if type(first) is Call and first.name != "sqrt":
            return 0
        for count, item in enumerate(following):
            bracket = self.attempt.bracket(item)
            base = item.base if type(item) is Pow else item
            is_function = type(base) in (Head, Call) and not (only_numbers and bracket)
            is_bracket = self.attempt.bracket(base) is not None and not only_numbers
            if bracket and not (count or bracket.spaced) and _is_scale_of(first, item):
                return 1
            if is_function or is_bracket or (base == E and base is not item):
                return count
            only_numbers = only_numbers and (type(item) is Number or item == PI)
        return len(following)

    def differentiated(self, operator: Token) -> Node:
        if operator.value == DIFFERENTIAL:
            target = self.factor()
            for name, variable in sorted(self.attempt.applied):
                if target == Symbol(name):
                    self.attempt.infer_function(name, variable)  # The f of `df(r)`.
            return Differential(target, span=(operator.span[0], target.span[1]))
        bracketed = self.at < len(self.items) and self.attempt.bracket(self.items[self.at])
        if bracketed and len(self.following()) > 1 and self.attempt.pick(operator.span[0]):
            bracketed = None
        body = self.factor() if bracketed else self.rest()
        span = (operator.span[0], max(operator.span[1], body.span[1]))
        body, places = _lifted(body, {name for name, _ in operator.value}, self.attempt.scope)
        for variable, order in operator.value:
            infer_functions(body, variable, self.attempt, alone=True)
            body = derivative(body, variable, order, span)
        for variable, place in places.items():
            body = Subs(body, variable, (place,), span=span)
        return body


def _is_scale_of(letter: Node, bracket: Item) -> bool:
    """`cosh m(L - x)` and `sinh √p(a - x)`, but not `sin x(1 + y)`."""
    letter = letter.args[0] if type(letter) is Call and letter.name == "sqrt" else letter
    if type(letter) is not Symbol or type(bracket) is not Add or letter.name in _VARIABLES:
        return False
    names = free_symbols(bracket)
    return bool(names & _VARIABLES) and letter.name not in names and not contains(bracket, Call)


def _lifted(body: Node, variables: set[str], scope: Scope) -> tuple[Node, dict[str, Node]]:
    """`dT(0)/dx` is the slope of T at 0, not the slope of the number T(0)."""
    if not isinstance(body, Apply) or body.name not in scope.declared:
        return body, {}
    args = dict(zip(scope.declared[body.name].of, body.args, strict=False))
    places = {name: args[name] for name in sorted(variables - free_symbols(body)) if name in args}
    lifted = tuple(Symbol(name) if name in places else arg for name, arg in args.items())
    return Apply(body.name, lifted, span=body.span) if places else body, places
