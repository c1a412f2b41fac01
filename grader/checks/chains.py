"""`Nu = a = b`, where one value is asked for. No member of the chain is passed over."""

from fractions import Fraction
from typing import TYPE_CHECKING

from grader.algebra.build import over
from grader.algebra.equality import Margin
from grader.algebra.structures import Comparer, spelt_out
from grader.checks.verdict import Finding, Status, Verdict
from grader.checks.wording import quoted
from grader.syntax.tree import (
    ONE,
    Add,
    Apply,
    Derivative,
    Group,
    Node,
    Number,
    Pow,
    Relation,
    Symbol,
    contains,
)

if TYPE_CHECKING:
    from grader.checks.maths import MathsCheck

_A_POWER = "This gives a power of the right answer, and does not solve for it."
_CLOSE = Margin(relative=Fraction(1, 20))


def is_chain(tree: Node) -> bool:
    return isinstance(tree, Relation) and set(tree.operators) <= {"=", "~"}


def is_name(node: Node) -> bool:
    return isinstance(node.body if isinstance(node, Derivative) else node, Symbol | Apply)


def judge_chain(check: "MathsCheck", chain: Relation, labelled: bool, explain: bool) -> Verdict:
    members = [side for side in chain.operands[:-1] if not (labelled and is_name(side))]
    if chain.operators[-1] == "~" and members and _is_near(check, members[-1], chain.operands[-1]):
        exact = [check.decide(member, explain=False) for member in members]
        if all(verdict.status is Status.CORRECT for verdict in exact):
            return exact[-1]  # sqrt(2) ≈ 1.414
    last = check.decide(chain.operands[-1], explain=explain)
    if last.status is not Status.CORRECT:
        if _gives_a_power(check, chain):
            return Verdict(Status.REVIEW, _A_POWER)
        return last if labelled else check.decide(chain, explain=explain)
    doubted = [m for m in members if not (check.is_definition(m, labelled) or _is_equal(check, m))]
    if not doubted and (labelled or len({*chain.operands}) > 1):
        return last
    if doubted and (labelled or _may_be_label(check, doubted[0])):
        note = f"The result is right, but {quoted(doubted[0])} could not be shown to equal it."
        return Verdict(Status.REVIEW, note)
    return check.decide(chain, explain=explain)


def _is_equal(check: "MathsCheck", member: Node) -> bool:
    """Only the last member need have the form that is asked for."""
    verdict = check.decide(member, explain=bool(check.comparison.form))
    return verdict.status is Status.CORRECT or verdict.findings == [Finding.WRONG_FORM]


def _gives_a_power(check: "MathsCheck", chain: Relation) -> bool:
    """`δ³ = ...`, where the problem has no δ and the right side is the answer cubed."""
    power = chain.operands[0]
    if not (isinstance(power, Pow) and type(power.base) is Symbol and check.strangers(power.base)):
        return False
    root = Pow(chain.operands[-1], over(ONE, power.exponent))
    return check.decide(root, explain=False).status is Status.CORRECT


def _may_be_label(check: "MathsCheck", side: Node) -> bool:
    """`Q/L`, `(T - T_0)/T_1` with a T that the problem lacks, or the `M^-1` of a matrix."""
    names_matrix = isinstance(side, Pow) and any(isinstance(r, Group) for r in check.references)
    is_named = contains(side, Apply) or bool(check.strangers(side))
    return names_matrix or is_named or not contains(side, Add, Number)


def _is_near(check: "MathsCheck", exact: Node, rough: Node) -> bool:
    return Comparer(check.space, _CLOSE).compare(spelt_out(exact), spelt_out(rough)).equal
