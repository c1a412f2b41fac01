"""Finds the hints, names and aliases that would give an answer away."""

import re

from grader.checks.judge import judge
from grader.checks.verdict import Status
from grader.marking.problem import Part, Problem
from grader.syntax.prose import split_maths

#: A shorter text turns up in prose by chance.
_SHORTEST = 4
_IGNORED = re.compile(r"\\(?:left|right|cdot|[,;! ])|[\s*{}$\\·]")


def _bare(text: str) -> str:
    return _IGNORED.sub("", text).casefold()


def _answers(part: Part) -> list[str]:
    comparison, reference = part.comparison, part.comparison.reference
    texts = [reference] if isinstance(reference, str) else list(reference or ())
    texts += comparison.also
    if comparison.check != "choice":
        texts += [mistake.answer for mistake in part.mistakes]
        texts += [criterion.reaches for criterion in part.criteria if criterion.reaches]
    return texts


class Secrets:
    """A problem's answers, less those that its statement and prompts tell anyway."""

    def __init__(self, problem: Problem) -> None:
        self.parts = problem.parts
        public = _bare(" ".join([problem.statement, *(part.prompt for part in problem.parts)]))
        self._texts = {
            part.name: [
                bare
                for bare in map(_bare, _answers(part))
                if len(bare) >= _SHORTEST and bare not in public
            ]
            for part in problem.parts
        }

    def told(self, text: str, about: Part | None = None) -> bool:
        """Whether prose quotes an answer as written, or has a formula that is a right answer.

        An option's text tells only in its own part, and a lone number or symbol likewise.
        """
        bare = _bare(text)
        formulas = [piece for is_maths, piece in split_maths(text) if is_maths]
        for part in self.parts:
            is_own = part is about
            if part.comparison.check == "choice" and not is_own:
                continue
            if any(secret in bare for secret in self._texts[part.name]):
                return True
            if any(_is_right(part, f) for f in formulas if is_own or self._is_long(f, part)):
                return True
        return False

    def is_formula(self, alias: str) -> bool:
        """Whether an alias is more than a name, and is the answer to some part."""
        is_compound = bool(re.search(r"[-+*/^ ]", alias))
        return is_compound and any(
            _bare(alias) in self._texts[part.name] or _is_spelt_out(part, alias)
            for part in self.parts
        )

    def _is_long(self, formula: str, part: Part) -> bool:
        return len(_bare(formula)) >= _SHORTEST and bool(self._texts[part.name])


def _is_right(part: Part, formula: str) -> bool:
    return judge(part.comparison, formula).status is Status.CORRECT


def _is_spelt_out(part: Part, alias: str) -> bool:
    is_own_alias = any(alias in symbol.aliases for symbol in part.comparison.symbols)
    return not is_own_alias and _is_right(part, alias)
