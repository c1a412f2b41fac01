"""Where a condition is meant to hold, when the step itself does not say."""

from itertools import islice, takewhile
from typing import TYPE_CHECKING

from grader.checks.working.claims import equation_sides
from grader.checks.working.glossary import names_in
from grader.checks.working.lines import Line
from grader.syntax.tree import Apply, Node, Symbol, walk

if TYPE_CHECKING:
    from grader.checks.working.differential import Differential


class Places:
    def __init__(self, course: "Differential") -> None:
        self.course, self.model = course, course.model
        #: The last `x = L`, and its line.
        self.last: tuple[Node, int] | None = None

    def named_by(self, tree: Node) -> Node | None:
        """The `R` of `r = R`."""
        sides = equation_sides(tree)
        if (
            not sides
            or not names_in(self.course.glossary.expanded(sides[1])) <= self.course.parameters
        ):
            return None
        name, value = sides[0], self.course.glossary.expanded(sides[1])
        here = Symbol(self.model.variable)
        if isinstance(name, Apply) and name.args == (here,) and not names_in(value):
            return self.course.glossary.place_where(name.name, value)
        return value if name == here else None

    def _named_places(self, line: Line) -> list[Node]:
        """Those named on the step's own line, or above it if the step could be meant for them."""
        number = line.claim.piece.line
        beside = takewhile(lambda item: item[0].line == number, self.course.ahead())
        places = [place for _, tree in islice(beside, 4) if (place := self.named_by(tree))]
        if self.last:
            is_fresh = not any(
                stage.entry.claim.piece.line >= self.last[1] for stage in self.course.stages
            )
            is_near = number - self.last[1] <= (1 if is_fresh else 0)
            if is_near or not (line.form and line.shows_variable):
                places.insert(0, self.last[0])
        return places

    def meant_for(self, line: Line) -> list[Node]:
        if not line.varies:
            return []
        places = self._named_places(line)
        if not places and self._is_like_a_condition(line):
            places = [at for tree in self.model.conditions for at in self.model.places_in(tree)]
        return list(dict.fromkeys(places))

    def _is_like_a_condition(self, line: Line) -> bool:
        """`-k T' = h (T - T∞)`, with no word of where."""
        form, whole = line.form, self.course.equation
        if not (form and whole) or line.shows_variable or line.letters:
            return False
        return form.order < whole.order and bool(self.model.conditions)

    def likeliest(self, readings: list[Line]) -> Line:
        """The one that has most in common with a condition."""

        def likeness(line: Line) -> int:
            parts = {node for node in walk(line.tree) if isinstance(node, Apply | Symbol)}
            return max((len(parts & {*walk(tree)}) for tree in self.model.conditions), default=0)

        return max(readings, key=likeness)
