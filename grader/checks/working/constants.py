"""The values that a student's constants have in the true solution, as their meanings change."""

from dataclasses import dataclass, replace

from grader.checks.working.course import Task
from grader.checks.working.fitting import Draw, Gap, fitted
from grader.checks.working.lines import Line

_MOST_TIES = 6
_MOST_LETTERS = 8


@dataclass(frozen=True)
class Constants:
    task: Task
    #: Those in which every sound step so far is true.
    draws: tuple[Draw, ...]
    bound: frozenset[str] = frozenset()
    #: The steps that give the bound letters their values.
    ties: tuple[Gap, ...] = ()

    def truth_of(self, gap: Gap) -> bool | None:
        """With the values as they are. None where it has no value."""
        verdict = None
        for draw in self.draws:
            if holds := gap.holds(draw):
                return True
            verdict = False if holds is False else verdict
        return verdict

    def admitting(self, line: Line) -> "Constants | None":
        """The values after this step; None if no values make it true."""
        gap, new = line.gap, line.letters - self.bound
        if self.truth_of(gap):
            return self
        likely = frozenset(filter(self.task.looks_constant, new)) or new & {line.subject}
        for names in dict.fromkeys((likely, new)):
            if names and (found := self._fitted([gap], names, any_size=bool(line.form))):
                # `2A cos t = -2A cos t` is no identity, though it is true for A = 0.
                is_empty = all(found.draws[0].base[name].is_zero() for name in names)
                return None if is_empty and line.varies and not line.uses_unknown else found
        if not line.letters & self.bound:
            return None
        if line.varies:
            return self._fitted([gap], line.letters - line.fixed)  # Reused with another meaning.
        # Where only C₃ - C₂ matters, each of the two is still open.
        is_open = len(self.bound) > 1 and len(self.ties) <= _MOST_TIES
        return self._fitted([*self.ties, gap], self.bound | new) if is_open else None

    def _fitted(
        self, gaps: list[Gap], names: frozenset[str], *, any_size: bool = False
    ) -> "Constants | None":
        if len(names) > _MOST_LETTERS:
            return None
        # A length of zero would make any balance true.
        sizes = [
            name for name in names if name not in self.bound and not self.task.may_be_constant(name)
        ]
        sizes += [name for name in names - self.bound if name in self.task.space.positive]
        sizes *= not (any_size and len(names) > 1)
        found = (fitted(gaps, sorted(names), draw) for draw in self.draws)
        draws = tuple(d for d in found if d and not any(d.base[name].is_zero() for name in sizes))
        if not draws:
            return None
        kept = [tie for tie in self.ties if not tie.symbols & names or tie.holds(draws[0])]
        ties = (*kept, gaps[-1])[-_MOST_TIES:]
        return replace(self, draws=draws, bound=self.bound | names, ties=ties)
