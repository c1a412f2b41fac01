"""One equation of a page about a differential equation, made ready to be tested."""

from dataclasses import dataclass, replace
from functools import cached_property

from grader.algebra.build import substitute
from grader.checks.working.claims import Claim, slack_of
from grader.checks.working.fitting import Gap
from grader.checks.working.forms import Form, order_in
from grader.checks.working.glossary import names_in
from grader.checks.working.model import Model
from grader.syntax.tree import Apply, Node, Symbol, free_symbols, walk


@dataclass(frozen=True)
class Line:
    model: Model
    claim: Claim
    #: Its sides, with the student's own names spelt out.
    sides: tuple[Node, Node]
    #: Zero where it holds.
    tree: Node
    #: Letters that have one value, rather than standing for any.
    fixed: frozenset[str] = frozenset()

    @cached_property
    def gap(self) -> Gap:
        return Gap(self.tree, max(slack_of(self.claim.tree), self.model.task.slack))

    @cached_property
    def letters(self) -> frozenset[str]:
        """The symbols that the problem does not fix."""
        return free_symbols(self.tree) - self.model.task.given

    @cached_property
    def functions(self) -> frozenset[str]:
        """The functions that the problem does not have."""
        names = {n.name.partition("@")[0] for n in walk(self.tree) if isinstance(n, Apply)}
        return frozenset(names) - self.model.task.given

    @cached_property
    def jets(self) -> Node:
        return self.model.in_jets(self.tree)

    @cached_property
    def form(self) -> Form | None:
        """None unless it speaks of the unknown at every point."""
        if order_in(self.jets) < 0:
            return None
        return Form(self.jets, self.model.variable, self.letters - self.fixed, self.gap.slack)

    @property
    def varies(self) -> bool:
        return bool(free_symbols(self.tree) & {*self.model.variables})

    @property
    def shows_variable(self) -> bool:
        """Other than as the unknown's argument."""
        return self.model.variable in free_symbols(self.jets)

    @property
    def uses_unknown(self) -> bool:
        return self.model.unknown.name in names_in(self.tree)

    @property
    def subject(self) -> str | None:
        """The letter that it gives a value for."""
        lone = (side.name for side in self.sides if isinstance(side, Symbol))
        return next((name for name in lone if name in self.letters), None)

    def at(self, place: Node) -> "Line":
        return replace(self, tree=substitute(self.tree, {self.model.variable: place}))
