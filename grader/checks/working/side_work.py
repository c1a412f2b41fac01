"""The steps of a differential page that are not about the solution itself."""

from dataclasses import replace
from itertools import islice
from typing import TYPE_CHECKING

from grader.algebra.build import minus, times, total
from grader.checks.working.claims import CARRIED, HOLDS, Claim, Ruling, Truth, equation
from grader.checks.working.fitting import Gap, fitted
from grader.checks.working.glossary import has_open_integral, introduces, names_in
from grader.checks.working.lines import Line
from grader.checks.working.trials import Trials, says_trial
from grader.syntax.tree import Apply, Differential, Logic, Node, Symbol, free_symbols, walk

if TYPE_CHECKING:
    from grader.checks.working.differential import Differential as Course

_WEIGHT = Symbol("#weight")
_NOT_HOMOGENEOUS = Ruling(Truth.FALSE, "It does not solve the homogeneous equation.")
_NOT_PARTICULAR = Ruling(Truth.FALSE, "It is not a particular solution of the equation.")


class SideWork:
    """Abbreviations, trial solutions, and integrals that are worked out apart."""

    def __init__(self, course: "Course") -> None:
        self.course, self.glossary, self.task = course, course.glossary, course.task
        self.model = course.model
        self.trials = Trials(course.model, course.draws)
        #: The student's `y_h` and `y_p`, by role.
        self.parts: dict[str, Node] = {}
        #: The last false identity, such as a wrong integral: what it says, and its two sides.
        self.false_identity: Line | None = None
        self.has_wrong_root = self.is_part_false = False

    def test(self, claim: Claim, keep: bool) -> Ruling | None:
        """None for a step that is not about a trial solution."""
        trees = claim.tree.args if isinstance(claim.tree, Logic) else (claim.tree,)
        rulings = [self._test(replace(claim, tree=tree), keep) for tree in trees]
        return next((r for r in rulings if r is None or r.truth is Truth.FALSE), rulings[0])

    def _test(self, claim: Claim, keep: bool) -> Ruling | None:
        trials, bound = self.trials, self.course.constants.bound
        if not (sides := claim.sides) or not trials.homogeneous:
            return None
        expanded = (sides[0], self.glossary.expanded(sides[1]))
        if (
            root := trials.exponent_in(self._as_unknown(expanded), bound)
        ) and not self._is_defined_soon(root):
            if keep:
                trials.guess, trials.root = expanded[1], root
            return HOLDS
        if role := trials.role_of(getattr(sides[0], "name", "")):
            return self._test_part(role, claim, keep)
        is_root = trials.root in {name.partition("_")[0] for name in free_symbols(sides[0])}
        kept = frozenset([trials.root] if is_root and trials.root else [])
        spelt = self.glossary.expanded(sides[0], kept), self.glossary.expanded(sides[1], kept)
        if not (found := trials.test(spelt, bound)):
            return None
        if keep:
            trials.root = found[1].partition("_")[0]
            definition = self.glossary.definition(claim.tree)
            if definition and sides[0] != Symbol(trials.root):
                self.glossary.define(*definition)
        return found[0]

    def _as_unknown(self, sides: tuple[Node, Node]) -> tuple[Node, Node]:
        """A trial for `θ = T - T∞` is as good as one for T."""
        is_shifted = type(sides[0]) is Apply and sides[0].name in self.glossary.meanings
        if is_shifted and self.model.unknown in walk(self.glossary.expanded(sides[0])):
            return self.model.unknown, sides[1]
        return sides

    def _is_defined_soon(self, name: str) -> bool:
        soon = islice(self.course.ahead(), 2)
        return any(name in names_in(tree) and introduces(piece.words) for piece, tree in soon)

    def _test_part(self, role: str, claim: Claim, keep: bool) -> Ruling:
        assert claim.sides and isinstance(claim.sides[0], Symbol | Apply)
        course, name = self.course, claim.sides[0].name
        value = self.glossary.expanded(claim.sides[1])
        if keep:
            self.parts[role] = value
            self.glossary.define(name, value)
            self.glossary.declare_function(name)
        if role == "h":
            is_sound = self.trials.solves_homogeneous(self.trials.form_of(value))
            return HOLDS if is_sound else _NOT_HOMOGENEOUS
        line = Line(self.model, claim, claim.sides, self.trials.left_over(value))
        if (after := course.constants.admitting(line)) is None:
            return _NOT_PARTICULAR
        if keep:
            course.constants, course.fixed = after, course.fixed | line.letters
        return HOLDS

    def blame(self, claim: Claim, ruling: Ruling) -> Ruling | None:
        """None for a step that is not about a trial solution."""
        trials, beliefs = self.trials, self.course.beliefs
        if self.course.tested is not None:
            return None
        if ruling is _NOT_HOMOGENEOUS or ruling is _NOT_PARTICULAR:
            return self._blame_part(claim, ruling)
        trees = claim.tree.args if isinstance(claim.tree, Logic) else (claim.tree,)
        sides = [found for tree in trees if (found := replace(claim, tree=tree).sides)]
        names = [min(free_symbols(equation(*pair)) - self.task.given, default="") for pair in sides]
        if all(map(trials.is_carried, sides, names)):
            return CARRIED
        self.has_wrong_root = trials.mistaken is None
        if mistaken := trials.mistaken_equation():
            beliefs.suppose(mistaken)
        return ruling

    def _blame_part(self, claim: Claim, ruling: Ruling) -> Ruling:
        trials, course = self.trials, self.course
        if ruling is _NOT_HOMOGENEOUS:
            form = trials.form_of(self.parts["h"])
            is_carried = trials.mistaken and form.implies(trials.mistaken, course.draws)
        else:
            is_carried = bool(course.beliefs.false_facts)
        if len(self.parts) == 2:
            course.beliefs.suppose(trials.form_of(total(self.parts.values())))
        self.is_part_false = True
        return CARRIED if is_carried or self.has_wrong_root else ruling

    def explains(self, line: Line) -> bool:
        """Whether the line takes up the result of false side work."""
        course, form = self.course, line.form
        if self.is_part_false and form:
            whole = self.trials.form_of(total(self.parts.values()))
            if form.matches(whole, course.draws):
                return True
        if self.has_wrong_root and form and form.order == 0 and form.constants:
            self.has_wrong_root = False
            return True
        if not (wrong := self.false_identity) or not line.varies:
            return False
        if not form:
            pair = (line.claim.previous or wrong.sides[1], line.sides[1])
            gap = self.model.gap(*map(self.glossary.expanded, pair))
            return course.constants.admitting(replace(line, tree=gap)) is not None
        return self._is_off_by(line, wrong)

    def _is_off_by(self, line: Line, wrong: Line) -> bool:
        """Whether a multiple of the error in an identity is all that is wrong with the line."""
        left, right = line.sides
        if has_open_integral(wrong.sides[0]) or has_open_integral(wrong.sides[1]):
            tree = self.model.gap(left, total((right, times(_WEIGHT, minus(*wrong.sides)))))
        else:
            tree = total((line.tree, times(_WEIGHT, wrong.tree)))
        names = sorted(free_symbols(tree) - self.task.given)
        return any(fitted([Gap(tree)], names, draw) for draw in self.course.draws[:2])

    def note_false(self, line: Line) -> None:
        if line.varies and not line.uses_unknown:
            self.false_identity = line

    def is_trial(self, line: Line) -> bool:
        """Said to be one; or a bare shape, such as `T = a + b r⁴`, before any integration."""
        course, form = self.course, line.form
        if not (line.letters - course.constants.bound) & names_in(line.claim.tree):
            return True  # The letters are those of a part, as in `T = u + v` and `v = c x (L - x)`.
        is_bare = not names_in(line.tree) & course.parameters and not course.constants.bound
        is_bare = is_bare and isinstance(line.claim.tree.children[0], Apply)
        is_shape = is_bare and not any(map(self.task.is_surely_constant, line.letters - {"c"}))
        if is_shape and form and course.equation and not self.model.freedom:
            return not form.implies(course.equation, course.draws) or says_trial(line.claim)
        return says_trial(line.claim)

    def names_a_value(self, claim: Claim) -> bool:
        """`T = T_s`, of some place; or the `dq` of a little heat."""
        assert claim.sides
        if type(claim.sides[0]) is Differential and self.course.strangers(names_in(claim.sides[0])):
            return True
        if claim.sides[0] == Symbol(self.model.variable):
            return bool(self.course.strangers(names_in(claim.sides[1])))  # η = y/√(4νt)
        name, unknown = getattr(claim.sides[1], "name", ""), self.model.unknown
        is_named = claim.sides[0] == unknown and name.startswith(f"{unknown.name}_")
        return is_named and bool(self.course.strangers(frozenset([name]))) and not claim.previous

    def implies_a_name(self, line: Line, keep: bool) -> bool:
        """`1/U = 1/h + L/k`, which says nothing of the solution."""
        names = self.course.strangers(line.letters)
        if line.varies or line.uses_unknown or len(line.letters) != 1 or not names:
            return False
        meaning = self.glossary.implied(equation(*line.sides), min(names))
        if meaning and keep:
            self.glossary.define(min(names), meaning)
        return meaning is not None

    def defines(self, claim: Claim, keep: bool, *, at_last: bool = False) -> bool:
        """`at_last`, once it is false for any constant, the F of `F = -c v²` is a name too."""
        course = self.course
        used = course.constants.bound | course.tainted
        if not (found := self.glossary.definition(claim.tree, used)) or not claim.sides:
            return False
        name, meaning = found
        names = names_in(self.glossary.expanded(meaning))
        is_of_solution = self.model.unknown.name in names and self.model.variable in names
        is_datum = name == "c" and not names  # A specific heat, or a damping coefficient.
        if (self.task.is_surely_constant(name) and not is_datum) or (
            self.task.looks_constant(name) and names & used
        ):
            return False
        # `T' = a` brings in a constant, but `u = T'` names a function.
        is_on_right = claim.sides[0] is meaning and type(claim.sides[1]) is Symbol
        may_be_constant = self.task.looks_constant(name) or (is_on_right and name not in "uvwzf")
        is_introduced = introduces(claim.piece.words) or (at_last and not is_on_right)
        if is_of_solution and may_be_constant and not is_introduced:
            return False
        if keep:
            self.glossary.define(name, meaning)
        return True

    def redefines(self, claim: Claim, keep: bool) -> bool:
        """A second `u = ...`, for another integral."""
        if not claim.sides or claim.previous or not isinstance(claim.sides[0], Symbol | Apply):
            return False
        name, meaning = claim.sides[0].name, claim.sides[1]
        old = self.glossary.meanings.get(name)
        if old is None or name in names_in(meaning) or claim.piece.after_arrow:
            return False
        is_plain = names_in(old) | names_in(meaning) <= self.task.given - {self.model.unknown.name}
        is_substitution = is_plain and name in ("u", "v", "w") and not has_open_integral(old)
        if keep and (is_substitution or introduces(claim.piece.words)):
            self.glossary.define(name, meaning)
            self.course.tested = None
        return is_substitution or introduces(claim.piece.words)

    def _is_a_part(self, name: str, meaning: Node) -> bool:
        """An `A(x)` or an `I₁` is no constant, if it is later given in terms of the variable."""
        names = names_in(meaning)
        is_function = self.model.variable in names and self.model.unknown.name not in names
        return is_function and not self.task.is_surely_constant(name)

    def learns_ahead(self, line: Line) -> bool:
        """Takes in the meaning of a function or of `y_h`, where it is given after its use."""
        letters = line.letters - self.course.constants.bound - self.course.tainted
        wanted = line.functions | {name for name in letters if self.trials.role_of(name)}
        found = list(self.course.later_definitions(wanted - self.glossary.meanings.keys()))
        if not found and line.form:
            found = list(self.course.definitions_beside(line.claim.piece))
            later = self.course.later_definitions(letters - {name for name, _ in found})
            found += [(name, meaning) for name, meaning in later if self._is_a_part(name, meaning)]
        for name, meaning in found:
            self.glossary.define(name, meaning)
        return bool(found)
