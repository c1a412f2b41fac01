"""Hypothesis strategies for trees, and the settings that keep property tests quick and seeded."""

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

from grader.syntax import tree as t
from grader.syntax.functions import FUNCTIONS
from grader.syntax.scope import Scope
from grader.syntax.symbols import Declaration, Kind

SCOPE = Scope(
    [Declaration("T", Kind.FUNCTION, ("r",)), Declaration("u", Kind.FUNCTION, ("x", "t"))],
)
NAMES = ("x", "y", "a", "C_1", "T_inf", "mu", "qdot", "delta_T", "Omega", "h", "E")


def seeded(examples):
    return settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )


def several(parts, most=3):
    return st.lists(parts, min_size=2, max_size=most).map(tuple)


def arithmetic(parts, functions):
    return st.one_of(
        st.builds(t.Add, several(parts)),
        st.builds(t.Mul, several(parts)),
        st.builds(t.Neg, parts),
        st.builds(t.Div, parts, parts),
        st.builds(t.Call, st.sampled_from(functions), st.tuples(parts)),
    )


def _any_formula(parts):
    unary = [name for name, row in FUNCTIONS.items() if row.arity == (1, 1)]
    binary = [name for name, row in FUNCTIONS.items() if row.arity[0] == 2]
    slope = t.Derivative(t.Apply("T", (t.Symbol("r"),)), "r", 2)
    pair = st.tuples(parts, parts)
    return st.one_of(
        arithmetic(parts, unary),
        st.builds(t.Pow, parts, parts),
        st.builds(t.PlusMinus, parts, st.booleans()),
        st.builds(t.Call, st.sampled_from(binary), pair),
        st.builds(t.Apply, st.just("u"), pair),
        st.builds(lambda body: t.Derivative(t.Mul((t.Number("2"), body)), "t"), parts),
        st.builds(lambda at: t.Subs(slope, "r", (at,)), parts),
        st.builds(t.Integral, parts, st.just("x"), st.just(()) | pair),
        st.builds(t.Sum, parts, st.just("m"), pair),
        st.builds(
            lambda a, b: t.Piecewise((a, b), (t.Relation((a, b), ("<",)), t.OTHERWISE)),
            parts,
            parts,
        ),
    )


symbols = st.sampled_from(NAMES).map(t.Symbol)
formulas = st.recursive(
    symbols
    | st.sampled_from(["0", "2", "17", "1.50", "0.003", "2e-3", "1000"]).map(t.Number)
    | st.sampled_from([t.PI, t.E, t.IMAGINARY, t.Apply("T", (t.Symbol("r"),))]),
    _any_formula,
    max_leaves=8,
)
relations = st.builds(
    t.Relation, st.tuples(formulas, formulas), st.tuples(st.sampled_from(["=", "<", ">=", "!="]))
)
answers = st.one_of(
    formulas,
    relations,
    st.builds(t.Logic, st.sampled_from(["and", "or"]), several(relations)),
    st.builds(
        t.Group, st.sampled_from([t.Shape.SET, t.Shape.LIST, t.Shape.TUPLE]), several(formulas)
    ),
)
#: Defined and finite almost everywhere, so that a rewrite or a mutation has a known effect.
smooth = st.recursive(
    st.sampled_from("xyz").map(t.Symbol) | st.sampled_from(["2", "3", "0.5"]).map(t.Number),
    lambda parts: arithmetic(parts, ["sin", "cos", "atan", "tanh", "erf", "asinh"]),
    max_leaves=6,
)
