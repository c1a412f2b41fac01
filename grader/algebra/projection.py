"""Where the zeros of polynomials meet, turn back or run off: the projection step of a cylindrical
decomposition. Sampling on and between these places reaches every piece of a solution set.
"""

from itertools import combinations

from flint import fmpq_mpoly

from grader.algebra.field import TooLarge
from grader.algebra.normal_form import NormalForm
from grader.algebra.proof import in_normal_form
from grader.algebra.work import spend
from grader.syntax.tree import Node, Symbol, free_symbols

_MOST_POLYNOMIALS = 30
_MOST_TERMS = 60
_HIGHEST_DEGREE = 12


def projected(edges: list[Node], names: list[str]) -> list[list[Node]] | None:
    """For each name in turn, polynomials in it and earlier names. None if there are no such."""

    def project(form: NormalForm) -> list[list[Node]]:
        parts = [part for edge in edges for part in form.of(edge)]
        places = {m.name: index for index, m in form.meanings.items() if isinstance(m, Symbol)}
        parts = _without_roots(parts, form, frozenset(names))
        levels: list[list[Node]] = []
        for name in reversed(names):
            factors = _factors(parts)
            index = places.get(name)
            own = [factor for factor in factors if index is not None and factor.degrees()[index]]
            levels.insert(0, [form.tree(factor) for factor in own])
            parts = [factor for factor in factors if factor not in own]
            if index is not None and name != names[0]:
                parts += _eliminated(own, index)
        return levels

    return in_normal_form(project, ())


def _without_roots(
    parts: list[fmpq_mpoly], form: NormalForm, names: frozenset[str]
) -> list[fmpq_mpoly]:
    """Polynomials in the names alone that are zero wherever these are: roots and `abs` go."""
    relations = dict(form.relations)
    for index, meaning in sorted(form.meanings.items()):
        if isinstance(meaning, Symbol) or not free_symbols(meaning) & names:
            continue
        if index not in relations or relations[index].degrees()[index] > 3:
            raise TooLarge
        parts = [*_factors(parts), relations[index].subs({index: 0})]
        if any(len(part) > _MOST_TERMS or part.total_degree() > _HIGHEST_DEGREE for part in parts):
            raise TooLarge
        parts = [p.resultant(relations[index], index) if p.degrees()[index] else p for p in parts]
    return parts


def _factors(parts: list[fmpq_mpoly]) -> list[fmpq_mpoly]:
    found: list[fmpq_mpoly] = []
    for part in parts:
        if len(part) > 8 * _MOST_TERMS or part.total_degree() > 4 * _HIGHEST_DEGREE:
            raise TooLarge
        spend(100 + 20 * len(part))
        for factor, _ in part.factor()[1] if not part.is_constant() else ():
            if factor not in found:
                found.append(factor)
    if len(found) > _MOST_POLYNOMIALS:
        raise TooLarge
    return found


def _eliminated(own: list[fmpq_mpoly], index: int) -> list[fmpq_mpoly]:
    sizes = [len(factor) * int(factor.degrees()[index]) for factor in own]
    if any(size > _MOST_TERMS for size in sizes) or any(
        factor.total_degree() > _HIGHEST_DEGREE for factor in own
    ):
        raise TooLarge
    spend(50 * sum(sizes) ** 2 // 10)
    found = [left.resultant(right, index) for left, right in combinations(own, 2)]
    for factor in own:
        degree = int(factor.degrees()[index])
        found += [factor.discriminant(index)] if degree > 1 else []
        for _ in range(degree):
            factor = factor.derivative(index)
        found.append(factor)  # Its leading coefficient.
    return found
