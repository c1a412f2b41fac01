"""The world as a student has it after a slip, in which later steps may be right."""

from collections.abc import Iterator, Mapping
from itertools import islice, product

from grader.checks.working.fitting import Draw, Gap, arbitrary, fitted
from grader.checks.working.forms import Described, Form
from grader.checks.working.lines import Line
from grader.checks.working.model import Model

_MOST_FACTS = 6
_MOST_WORLDS = 16


class Beliefs:
    def __init__(self, model: Model, equation: Form | None, draws: list[Draw]) -> None:
        self.model, self.draws = model, draws
        #: What the student takes the unknown to satisfy: the last false such line, if any.
        self.premise, self.is_premise_false = equation, False
        #: The latest line that gives the unknown, and each derivative.
        self.forms: dict[int, Form] = {}
        #: Lines about single points or constants, the latest first.
        self.false_facts: list[Gap] = []
        self.true_facts: list[Gap] = []
        #: The first line of each order with constants in it, which a later one may have fixed.
        self.general_forms: dict[int, Form] = {}

    def add(self, line: Line, *, is_true: bool) -> None:
        if form := line.form:
            self.forms[form.order] = form
            known = self.general_forms.get(form.order)
            if not known or len(form.constants) >= len(known.constants):
                self.general_forms[form.order] = form
            if not is_true:
                self.suppose(form)
        elif not line.varies and (line.letters or line.uses_unknown):
            facts = self.true_facts if is_true else self.false_facts
            facts[:] = [line.gap, *facts][:_MOST_FACTS]

    def suppose(self, premise: Form) -> None:
        self.premise, self.is_premise_false = premise, True

    def explains(self, line: Line) -> bool:
        """Whether the line follows from what is believed, of which something is false."""
        if not (self.is_premise_false or self.false_facts):
            return False
        if (form := line.form) is None:
            return self._applies_a_condition(line) or any(
                self._is_true_somewhere(line, forms) for forms in (self.forms, self.general_forms)
            )
        premise = self.premise
        if premise and self.is_premise_false:
            is_as_broad = form.breadth(self.draws[0]) >= premise.breadth(self.draws[0])
            if form.order >= premise.order and is_as_broad and premise.implies(form, self.draws):
                return True
            if form.order > premise.order and premise.implies(form, self.draws):
                return True
            if form.order <= premise.order and not form.implies(premise, self.draws):
                return False
            if is_as_broad and form.order <= premise.order:
                return True
        elif premise and not form.implies(premise, self.draws):
            return False
        if min(self.forms, default=form.order + 1) > form.order:
            return self._meets_the_facts(form)
        is_whole = form.order == 0 and not form.constants and not self.false_facts
        return (is_whole and self._meets_the_facts(form)) or self._is_true_somewhere(
            line, self.forms
        )

    def _applies_a_condition(self, line: Line) -> bool:
        """Quicker than solving the conditions, where the student's form is implicit."""
        if line.varies or line.uses_unknown or all(f.is_explicit for f in self.forms.values()):
            return False
        world = fitted([line.gap], sorted(line.letters), self._world(self.draws[0], self.forms))
        return bool(world and any(Gap(tree).holds(world) for tree in self.model.conditions))

    def _meets_the_facts(self, form: Form) -> bool:
        """For a line that integrates and applies a condition at once."""
        facts = self.false_facts or [Gap(tree) for tree in self.model.conditions]
        for draw in self.draws:
            world = self._world(draw, {**self.forms, form.order: form})
            own = draw.with_function(Described({form.order: form}, self.model.unknown))
            usable = [fact for fact in facts if fact.holds(own) is not None]
            names = self._names([form], usable)
            if usable and all(fact.holds(own) for fact in usable):
                return True
            if usable and names and (fitted(usable, names, own) or fitted(usable, names, world)):
                return True
        return False

    def _is_true_somewhere(self, line: Line, forms: Mapping[int, Form]) -> bool:
        known = {*self._names(list(forms.values()), self.false_facts)}
        new = sorted(line.letters - known)
        return any(
            line.gap.holds(world) or (line.varies and fitted([line.gap], new, world))
            for world in islice(self._worlds(forms), _MOST_WORLDS)
        )

    def _names(self, forms: list[Form], facts: list[Gap]) -> list[str]:
        letters = frozenset().union(*(fact.symbols for fact in facts)) - self.model.task.given
        return sorted(letters.union(*(form.constants for form in forms)))

    def _world(self, draw: Draw, forms: Mapping[int, Form]) -> Draw:
        return draw.with_function(Described(dict(forms), self.model.unknown))

    def _worlds(self, forms: Mapping[int, Form]) -> Iterator[Draw]:
        """The false facts stand. As they clash with the true ones, each of those leads in turn."""
        conditions = [Gap(tree) for tree in self.model.conditions]
        others = [*self.true_facts, *conditions]
        false = self.false_facts
        leads = [[fact] for fact in (*self.true_facts[:2], *conditions) if false] or [[]]
        # A slip about a constant may put right, or override, an earlier one.
        orders = [[*false[:cut], *lead] for cut in dict.fromkeys((len(false), 1)) for lead in leads]
        lowest = {order: forms[order] for order in sorted(forms)[:1]}
        # T' may come from the student's own line for it, or from differentiating T afresh.
        variants = (lowest, forms) if len(forms) > 1 else (forms,)
        for draw, first, variant in product(self.draws[:2], orders, variants):
            facts = [*first, *others]
            names = self._names(list(variant.values()), facts)
            yield _settled(
                facts, names, self._world(draw, variant).with_values(arbitrary(names, 0))
            )


def _settled(facts: list[Gap], names: list[str], draw: Draw) -> Draw:
    """Makes each fact true in turn, but for those that clash with the ones before."""
    kept: list[Gap] = []
    for fact in facts:
        is_open = len(kept) < len(names) and fact.holds(draw) is False
        if is_open and (found := fitted([*kept, fact], names, draw)):
            kept, draw = [*kept, fact], found
    return draw
