"""Where a page about a differential equation ends up."""

from typing import TYPE_CHECKING

from grader.algebra.build import substitute
from grader.checks.verdict import Finding, Reason
from grader.checks.wording import listed
from grader.checks.working.claims import Truth, equation
from grader.checks.working.glossary import explains, has_open_integral
from grader.checks.working.lines import Line
from grader.checks.working.stages import Stage
from grader.syntax.tree import Integral, Node, Symbol, contains, free_symbols, is_statement

if TYPE_CHECKING:
    from grader.checks.working.differential import Differential

_TOO_FEW = Reason(Finding.MISSING_CONSTANT, "The result has too few independent constants.")


class Conclusion:
    def __init__(self, course: "Differential") -> None:
        self.course, self.model, references = course, course.model, course.task.references
        self.allows_integrals = any(contains(tree, Integral) for tree in references)
        self.must_be_explicit = not any(map(is_statement, references))
        #: The constants that a sound step has given a value.
        self.solved: dict[str, Node] = {}
        #: Those of them that count as put into the result, as by "where".
        self.spelt: dict[str, Node] = {}

    def note(self, line: Line) -> None:
        """Takes a sound step, before it becomes a stage."""
        if (name := line.subject) and not line.varies and not line.uses_unknown:
            self.solved[name] = line.sides[line.sides[0] == Symbol(name)]
            is_explained = explains(line.claim.piece.words) and self._solutions()
            if is_explained or name in self.course.fixed:
                self.spelt[name] = self.solved[name]
        elif line.form and line.form.order == 0 and self.is_reached():
            self.spelt |= self.solved  # The formula again, now that its constants are known.

    def _solutions(self) -> list[Stage]:
        """The steps that give the unknown itself, the last first."""
        return [
            stage
            for stage in reversed(self.course.stages)
            if (form := stage.line.form) and form.order == 0
            if not any(map(has_open_integral, stage.line.sides))
        ]

    def _sound(self) -> list[Line]:
        return [s.line for s in self._solutions() if s.entry.ruling.truth is Truth.HOLDS]

    def _is_worked_out(self, *trees: Node) -> bool:
        return self.allows_integrals or not any(contains(tree, Integral) for tree in trees)

    def is_reached(self) -> bool:
        if self.model.freedom:
            return bool(self.is_general())
        return any(line.letters <= self.solved.keys() for line in self._sound())

    def results(self) -> list[Node]:
        expanded = self.course.glossary.expanded
        trees = [expanded(equation(*stage.line.sides)) for stage in self._solutions()]
        for _ in range(min(len(self.spelt), 3)):  # One constant may be given in terms of another.
            trees = [substitute(tree, self.spelt) for tree in trees]
        return [
            tree
            for tree in filter(self._is_worked_out, trees)
            if self.model.freedom or free_symbols(tree) <= self.course.task.given
        ]

    def is_general(self) -> bool | None:
        if not self.model.freedom:
            return None
        return any(
            line.form is not None
            and (line.form.is_explicit or not self.must_be_explicit)
            and self._is_worked_out(*line.sides)
            and not self.model.places_in(line.tree)
            and line.form.freedom(self.course.draws[0]) == self.model.freedom
            for line in self._sound()
        )

    def shortfall(self) -> Reason | str:
        name = listed([self.model.unknown.name])
        form = next((stage.line.form for stage in self._solutions()), None)
        if form is None:
            return f"The working stops before it gives {name}."
        if not form.is_explicit and self.must_be_explicit:
            return f"The working stops before it solves for {name}."
        if form.constants and not self.model.freedom:
            left = listed(form.constants)
            return f"The working stops with {left} still in the formula for {name}."
        return _TOO_FEW if form.freedom(self.course.draws[0]) < self.model.freedom else ""
