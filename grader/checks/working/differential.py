"""Follows a page that solves a differential equation.

A step holds if it is true of the true solution, for some values of the student's constants; and,
where it ties the unknown to arbitrary constants, if it implies the equation whatever they are.
"""

from dataclasses import replace

from grader.algebra.build import substitute
from grader.algebra.statements import both_signs
from grader.checks.verdict import Reason
from grader.checks.wording import listed
from grader.checks.working.carrying import Beliefs
from grader.checks.working.claims import (
    CARRIED,
    DOUBT,
    FALSE,
    HOLDS,
    REMARK,
    Claim,
    Entry,
    Ruling,
    Truth,
    equation_sides,
    unexplained,
)
from grader.checks.working.conclusion import Conclusion
from grader.checks.working.constants import Constants
from grader.checks.working.course import Ahead, Course, Reach
from grader.checks.working.fitting import Draw, arbitrary
from grader.checks.working.forms import Described
from grader.checks.working.gaps import tidied
from grader.checks.working.glossary import Glossary, names_in
from grader.checks.working.lines import Line
from grader.checks.working.model import Model
from grader.checks.working.places import Places
from grader.checks.working.side_work import SideWork
from grader.checks.working.stages import Stage, reach_among
from grader.checks.working.trials import says_homogeneous
from grader.checks.working.words import SOME_CONSTANT
from grader.syntax.tree import (
    INFINITY,
    ZERO,
    Derivative,
    Group,
    Integral,
    Logic,
    Node,
    Symbol,
    contains,
    is_statement,
    walk,
)

_NOT_A_SOLUTION = Ruling(Truth.FALSE, "It does not follow from the differential equation.")
_NOT_THE_CONDITIONS = Ruling(Truth.FALSE, "It does not agree with the conditions.")
_TOO_FEW = Ruling(Truth.FALSE, "A constant of integration is missing.", is_complete=True)
_NOT_EQUAL = Ruling(Truth.FALSE, "Its two sides are not equal.")
_BEYOND = Ruling(Truth.REMARK, "This goes beyond what is asked.")


class Differential(Course):
    def __init__(self, model: Model, ahead: Ahead) -> None:
        super().__init__(model.task, ahead)
        self.model, self.sought = model, frozenset([model.unknown.name])
        self.equation = None if model.equation is None else model.form(model.equation)
        self.glossary = Glossary(self.task.scope, self.task.given, model.variable)
        self.constants = Constants(self.task, tuple(model.true_draws()))
        self.beliefs = Beliefs(model, self.equation, self.draws)
        self.side_work = SideWork(self)
        #: Letters that have one value, such as the coefficients of a trial solution.
        self.fixed: frozenset[str] = frozenset()
        #: Letters that only false steps have brought in.
        self.tainted: frozenset[str] = frozenset()
        #: Steps that are true only if a letter means what they make it mean.
        self.unconfirmed: list[tuple[Entry, frozenset[str]]] = []
        self.places = Places(self)
        self.stages: list[Stage] = []
        #: The present claim as it was last tested, and the letters that it alone gives a meaning.
        self.tested: Line | None = None
        self.guessed: frozenset[str] = frozenset()
        self.conclusion = Conclusion(self)

    @property
    def draws(self) -> list[Draw]:
        return list(self.constants.draws)

    def strangers(self, names: frozenset[str]) -> frozenset[str]:
        known = self.task.given.union(self.glossary.meanings, self.constants.bound, self.tainted)
        return frozenset(name for name in names - known if not self.task.may_be_constant(name))

    def restates_answer(self, claim: Claim) -> bool:
        if not claim.sides or not names_in(self.glossary.expanded(claim.tree)) & self.sought:
            return False
        form = (line := self.line(claim)).form
        if form:
            return form.order == 0 and line.shows_variable
        return not line.varies and bool(names_in(claim.tree) & self.sought)

    def line(self, claim: Claim) -> Line:
        assert claim.sides
        left, right = map(self.glossary.expanded, claim.sides)
        return Line(self.model, claim, (left, right), self.model.gap(left, right), self.fixed)

    def test(self, claim: Claim, *, keep: bool) -> Ruling:
        if keep:
            self.tested, self.guessed = None, frozenset()
        if not is_statement(claim.tree):
            return self._test_bare(claim, keep)
        if ruling := self.side_work.test(claim, keep):
            return ruling
        options = _options(claim.tree)
        if not options:
            return REMARK
        rulings = []
        for option in options:
            rulings.append(self._test_equation(replace(claim, tree=option), keep))
            if rulings[-1].truth is Truth.HOLDS:
                return rulings[-1]
        return rulings[0]

    def _test_bare(self, claim: Claim, keep: bool) -> Ruling:
        """A formula alone may be the answer, or may be a jotting."""
        if isinstance(claim.tree, Group) or self.model.unknown.name in names_in(claim.tree):
            return REMARK
        if claim.piece.is_mention and self.strangers(names_in(claim.tree)):
            return REMARK
        ruling = self.test(claim.saying(self.model.unknown, claim.tree), keep=keep)
        is_all = not claim.piece.is_mention and not self.stages and not any(self.ahead())
        if ruling.truth is Truth.HOLDS or is_all:
            return ruling
        self.tested = None
        return REMARK

    def _test_equation(self, claim: Claim, keep: bool) -> Ruling:
        assert claim.sides
        if (place := self.places.named_by(claim.tree)) is not None:
            self.places.last = (place, claim.piece.line) if keep else self.places.last
            return REMARK
        if INFINITY in claim.sides or any(map(_is_infinite, claim.sides)):
            return REMARK
        if self.side_work.names_a_value(claim):
            return REMARK
        if self.side_work.defines(claim, keep):
            return HOLDS
        line = self.line(claim)
        if self.side_work.implies_a_name(line, keep) or self._reduces(line):
            return HOLDS
        if SOME_CONSTANT in line.letters and not line.varies:
            return REMARK  # k = const
        ruling = self._test_line(line, keep)
        if ruling.truth is Truth.HOLDS:
            return ruling
        if keep and self.side_work.learns_ahead(line):
            return self._test_equation(claim, keep)
        for place in self.places.meant_for(line):
            if self._test_line(line.at(place), keep).truth is Truth.HOLDS:
                return HOLDS
        if keep:
            self.tested = line
        return self._excused(line, ruling, keep) if ruling.truth is Truth.FALSE else ruling

    def _reduces(self, line: Line) -> bool:
        """A general law, whose further terms vanish in this problem."""
        if not (line.form and self.equation and line.form.order >= self.equation.order):
            return False
        names = sorted(self.strangers(line.letters))[:6]
        for vanishing in [[name] for name in names] + [names] * (len(names) > 1):
            rest = replace(line, tree=tidied(substitute(line.tree, dict.fromkeys(vanishing, ZERO))))
            if rest.form and self.constants.truth_of(rest.gap):
                return True
        return False

    def _test_line(self, line: Line, keep: bool) -> Ruling:
        if line.functions and not self.constants.truth_of(line.gap):
            return unexplained(line.functions)
        form, new = line.form, line.letters - self.constants.bound
        is_trial = bool(form and new and form.order == 0 and self.side_work.is_trial(line))
        if form and form.constants and self.equation and not is_trial:
            is_idle = (
                not any(map(self.task.looks_constant, form.constants)) or line.gap.is_estimated
            )
            is_idle = is_idle and new == line.letters and bool(self.constants.truth_of(line.gap))
            is_idle = is_idle or self._is_slope_of_earlier(line)
            if not is_idle and not (implies := form.implies(self.equation, self.draws)):
                return DOUBT if implies is None else _NOT_A_SOLUTION
            if (
                line.gap.is_estimated
                and self.model.freedom
                and form.implies(self.equation, self.draws)
            ):
                # To fit its constants would take many integrals, and tell nothing more.
                self.tested = line if keep else self.tested
                return HOLDS if form.breadth(self.draws[0]) >= self.equation.order else _TOO_FEW
        if not line.varies and new & self.tainted:
            return _NOT_THE_CONDITIONS
        if (after := self.constants.admitting(line)) is None:
            return self._refusal(line)
        if not keep:
            return HOLDS
        if (line.letters and after.draws is self.constants.draws) or new < line.letters:
            self._confirm(line, after)
        found = after.bound - self.constants.bound
        self.constants, self.tested = after, line
        self.fixed |= found if is_trial else frozenset()
        self.tainted -= found
        self.has_lost_track &= not form
        strangers = frozenset(name for name in found if not self.task.looks_constant(name))
        if form or line.subject:
            strangers = frozenset(filter(self.task.is_near_miss, strangers - {line.subject}))
        self.guessed = strangers
        return HOLDS

    def _is_slope_of_earlier(self, line: Line) -> bool:
        """A derivative of a sound step, with the same constants, need not imply the equation."""
        for stage in self.stages[::-1]:
            form = stage.line.form
            is_lower = form and line.form and form.order < line.form.order
            if form and is_lower and stage.entry.ruling.truth is Truth.HOLDS:
                world = self.draws[0].with_function(
                    Described({form.order: form}, self.model.unknown)
                )
                values = arbitrary(sorted(line.letters | stage.line.letters), 0)
                return bool(line.gap.holds(world.with_values(values)))
        return False

    def _confirm(self, line: Line, after: Constants) -> None:
        """A letter that keeps its value through a second step surely means that."""
        for entry, names in self.unconfirmed:
            before = self.constants.draws[0].base
            if names <= line.letters and all(after.draws[0].base[n] is before[n] for n in names):
                entry.ruling = HOLDS

    def _refusal(self, line: Line) -> Ruling:
        if self.constants.truth_of(line.gap) is None and not line.form:
            return DOUBT if line.varies else REMARK  # C₁ ln 0
        if not (form := line.form):
            is_about_solution = line.uses_unknown or line.letters & self.constants.bound
            return _NOT_THE_CONDITIONS if is_about_solution and not line.varies else _NOT_EQUAL
        if line.gap.is_estimated or not self.equation:
            return FALSE if self.constants.truth_of(line.gap) is False else DOUBT
        if not (implies := form.implies(self.equation, self.draws)):
            return _NOT_A_SOLUTION if implies is False else DOUBT
        if form.breadth(self.draws[0]) >= self.equation.order:
            is_defined = self.constants.truth_of(line.gap) is not None
            return HOLDS if self.model.freedom else _NOT_THE_CONDITIONS if is_defined else DOUBT
        has_begun = self.beliefs.true_facts or self.beliefs.false_facts or not self.stages
        is_integrated = form.order < min(self.beliefs.forms, default=self.equation.order)
        return (
            _TOO_FEW
            if self.model.freedom or (is_integrated and not has_begun)
            else _NOT_THE_CONDITIONS
        )

    def _excused(self, line: Line, ruling: Ruling, keep: bool) -> Ruling:
        """A step that is false as read, but may mean something else."""
        claim, form = line.claim, line.form
        if self.side_work.redefines(claim, keep):
            return HOLDS
        if form and says_homogeneous(claim) and self.side_work.trials.solves_homogeneous(form):
            self.tested = None
            return HOLDS
        if self.side_work.defines(claim, keep, at_last=True):
            self.tested = None
            return HOLDS
        if strangers := self.strangers(line.letters):
            return unexplained(strangers)
        if self.is_general_answer() and (ruling is _TOO_FEW or ruling is _NOT_THE_CONDITIONS):
            return _BEYOND
        if self.is_general_answer() and form and not line.shows_variable and self.places.last:
            return _BEYOND
        by = {node.variable for node in walk(claim.tree) if isinstance(node, Derivative)}
        foreign = by - {*self.model.variables, *self.glossary.meanings}
        if foreign and (
            foreign == by or (foreign != {"t"} and self.strangers(names_in(claim.tree)))
        ):
            return Ruling(Truth.DOUBT, f"The unknown is not a function of {listed(foreign)}.")
        is_given = not line.varies and not line.letters and not line.uses_unknown
        if is_given and any(isinstance(side, Symbol) for side in claim.sides or ()):
            return DOUBT if claim.previous is None else ruling  # R = 2 may be a datum.
        is_open = not line.varies and line.letters and (self.has_lost_track or self.model.freedom)
        return DOUBT if is_open and not self.beliefs.is_premise_false else ruling

    def blame(self, claim: Claim, ruling: Ruling) -> Ruling:
        if (own := self.side_work.blame(claim, ruling)) is not None or self.tested is None:
            return own or ruling
        line = self.tested
        readings = [line, *(line.at(place) for place in self.places.meant_for(line))]
        for reading in readings:
            if self.beliefs.explains(reading) or self.side_work.explains(reading):
                self.tested = reading
                return CARRIED
        if len(readings) > 1 and not (line.form and line.form.constants):
            self.tested = self.places.likeliest(readings[1:])
            return _NOT_THE_CONDITIONS
        return ruling

    def note(self, entry: Entry) -> None:
        line, truth = self.tested, entry.ruling.truth
        self.tested = None
        if line is None or truth in (Truth.REMARK, Truth.DOUBT):
            return
        if self.guessed:
            entry.ruling = unexplained(self.guessed)
            self.unconfirmed.append((entry, self.guessed))
            self.fixed |= self.guessed
        if truth is not Truth.HOLDS:
            self.tainted |= line.letters - self.constants.bound
            self.side_work.note_false(line)
        else:
            self.conclusion.note(line)
        self.stages.append(Stage(entry, line, dict(self.beliefs.general_forms)))
        self.beliefs.add(line, is_true=truth is Truth.HOLDS)

    def is_finished(self) -> bool:
        return self.conclusion.is_reached()

    def results(self) -> list[Node]:
        return self.conclusion.results()

    def is_general_answer(self) -> bool | None:
        return self.conclusion.is_general()

    def hesitation(self) -> str:
        is_unassembled = self.is_finished() and not self.results()
        return "The constants are right, but are never put into the formula." * is_unassembled

    def shortfall(self) -> Reason | str:
        return self.conclusion.shortfall() or super().shortfall()

    def reaches(self, target: Claim) -> Reach:
        is_value = not is_statement(target.tree)
        target = target.saying(self.model.unknown, target.tree) if is_value else target
        options = [replace(target, tree=option) for option in _options(target.tree)]
        lines = [
            Line(self.model, claim, claim.sides, self.model.gap(*claim.sides))
            for claim in options
            if claim.sides
        ]
        found = [reach_among(self.stages, line, self.draws) for line in lines]
        return "met" if "met" in found else "carried" if "carried" in found else "missed"


def _is_infinite(side: Node) -> bool:
    return INFINITY in side.children and not isinstance(side, Integral)


def _options(tree: Node) -> list[Node]:
    """The equations of which one must hold."""
    parts = tree.args if isinstance(tree, Logic) and tree.name == "or" else (tree,)
    options = [option for part in parts for option in both_signs(part)]
    return [tree for tree in options if equation_sides(tree) and not contains(tree, Group)]
