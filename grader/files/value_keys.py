"""The `values` of a problem file."""

from collections.abc import Collection
from decimal import Decimal, InvalidOperation

from grader.checks.keys import suggestion
from grader.files.fields import Faults, Fields
from grader.files.model import VALUE
from grader.files.yaml_nodes import Node
from grader.marking.values import PLACEHOLDER, Steps, Value

MAX_STEPS = 10**9
MAX_EXPONENT = 300


def read_values(problem: Fields) -> tuple[Value, ...] | None:
    """None if any is faulty, or any placeholder is."""
    faults = problem.faults
    before = len(faults)
    pairs = problem.pairs("values")
    values = []
    for key, node in pairs:
        with faults.noting():
            if not key.text().isidentifier():
                raise key.error(f'"{key.text()}" cannot name a value: use letters, digits and _')
            fields = Fields(node, VALUE, "a value", faults)
            if not fields.misspelt:
                values.append(Value(key.text(), _choices(fields), fields.text("unit")))
    if pairs:
        _check_placeholders(problem.node, [key.text() for key, _ in pairs], faults)
    return tuple(values) if len(faults) == before else None


def _choices(fields: Fields) -> tuple[str, ...] | Steps:
    listed = tuple(item.text() for item in fields.items("choose"))
    if listed and not fields.given.keys() & {"from", "to", "step"}:
        return listed
    first, last, stride = fields.get("from"), fields.get("to"), fields.get("step")
    if listed or first is None or last is None:
        raise fields.node.error("write {choose: [1, 2, 5]} or {from: 1, to: 5, step: 0.5}")
    start, end, step = _decimal(first), _decimal(last), _decimal(stride) if stride else Decimal(1)
    if step <= 0 or end < start:
        raise fields.node.error('"step" must be above 0, and "to" must not be below "from"')
    if (end - start) / step > MAX_STEPS:
        raise fields.node.error(f"a range may have at most {MAX_STEPS:,} steps")
    if start < end < start + step:
        raise fields.node.error(f'a step of {step} never leaves {start}. Give a smaller "step"')
    return Steps(start, step, int((end - start) // step) + 1)


def _decimal(node: Node) -> Decimal:
    try:
        number = Decimal(node.text())
    except InvalidOperation:
        number = Decimal("NaN")
    if not number.is_finite() or abs(number.adjusted()) > MAX_EXPONENT:
        raise node.error(f'"{node.text()}" is not a plain number. A unit goes under "unit"')
    return number


def _check_placeholders(node: Node, names: Collection[str], faults: Faults) -> None:
    """Bracketed values are searched as typed, since YAML reads a bare `{{L}}` as a mapping."""
    if node.typed is None:
        for child in node.children:
            _check_placeholders(child, names, faults)
        return
    for match in PLACEHOLDER.finditer(node.typed):
        if match[1] not in names:
            faults.append(node.error(f"{match[0]} names no value. {suggestion(match[1], names)}"))
        elif match[2] not in (None, "number"):
            faults.append(node.error(f"{match[0]}: write {{{{{match[1]}.number}}}} for the number"))
