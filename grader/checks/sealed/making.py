"""Seals one comparison."""

from dataclasses import dataclass, field, replace
from fractions import Fraction

from flint import arb

from grader.algebra.balls import precision
from grader.algebra.calculus import name_and_orders, worked_out
from grader.algebra.equality import space_for
from grader.algebra.exact import midpoint, rational_value
from grader.algebra.formula import Formula
from grader.algebra.statements import is_system
from grader.algebra.work import WORK_FOR_AN_ANSWER, Undecidable, allowance
from grader.checks.comparison import Comparison
from grader.checks.judge import judge, prepare
from grader.checks.kinds.choice import ChoiceCheck
from grader.checks.kinds.quantity import QuantityCheck
from grader.checks.maths import MathsCheck
from grader.checks.sealed.check import spelt_choice
from grader.checks.sealed.digests import Writer
from grader.checks.sealed.families import Ground, add_family, family_of
from grader.checks.sealed.implicit import add_branches
from grader.checks.sealed.maths import SealedMaths
from grader.checks.sealed.quantity import add_quantities
from grader.checks.sealed.ranges import add_number
from grader.checks.sealed.samples import Samples, chosen_samples, points_of
from grader.checks.sealed.seal import Seal, Sealed, Unsealable, sealed_as
from grader.checks.sealed.shapes import Sampler, add_shape
from grader.checks.sealed.slips import add_slips
from grader.checks.sealed.values import add_value
from grader.checks.sealed.working_facts import add_working, result_comparison
from grader.checks.values import is_value
from grader.checks.verdict import Status
from grader.syntax.tree import Apply, Call, Group, Integral, Node, Symbol, contains, ungrouped, walk

_BITS = 512
_WORK = 20 * WORK_FOR_AN_ANSWER
_A_STEP = Call("sign", (Symbol("x"),))
_LONE = "the pack lists the name {}, which is the answer. Declare it among other symbols"
_REVEAL = "Set reveal_equation: true to have it checked in full"


@dataclass
class Sealing:
    """One comparison on its way into a pack."""

    source: Comparison
    #: Known to the author alone. The salt and the key of the note come from it.
    secret: bytes
    #: Whether the equation and conditions may stay.
    reveal: bool = False
    #: A known mistake's feedback. A mistake needs fewer points, and no diagnosis of its own.
    feedback: str | None = None
    #: The lines that the criteria of a derivation ask for.
    reaches: tuple[str, ...] = ()
    #: For the author: where the pack may judge otherwise than the source.
    cautions: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.writer = Writer(self.secret)

    @property
    def _reaches(self) -> tuple[str, ...] | None:
        return self.reaches if self.feedback is None else None

    def outline(self) -> Sealed:
        """Enough to read an answer, and nothing to judge it by."""
        public = replace(self.source, reference=None, also=(), tolerance=None, difference=False)
        public = public if self.reveal else replace(public, equation=None, conditions=())
        sealed = sealed_as(public, Seal())
        if not isinstance(check := self._maths(), MathsCheck):
            return sealed
        scope = check.scope
        seal = Seal(
            seen=tuple(sorted(scope.seen)), lists=scope.lists, wants_value=check.wants_value
        )
        # With the functions that the author's notation implied.
        symbols = tuple(scope.declared.values()) if self.source.symbols else ()
        symbols = symbols or tuple(each for each in scope.declared.values() if each.of)
        return replace(
            sealed,
            seal=seal,
            symbols=symbols,
            variable=_variable(check),
            unknown=check.comparison.unknown,
        )

    def _maths(self) -> object:
        if self.source.check == "working":
            return prepare(result_comparison(self.source))
        return prepare(self.source)

    def sealed(self) -> Sealed:
        """Raises `Unsealable`."""
        outline = self.outline()
        try:
            with precision(_BITS), allowance(_WORK, apart=True):
                samples = self._fill(outline)
        except (Unsealable, Undecidable) as error:
            if self.source.check == "solution" and self.reveal:
                return outline
            if isinstance(error, Unsealable):
                raise
            raise Unsealable("its reference is too much work to sample") from None
        writer = self.writer
        note = writer.locked(self.feedback or "")
        seal = replace(
            outline.seal, salt=writer.salt, digests=writer.digests(), samples=samples, note=note
        )
        self._try_out(sealed := replace(outline, seal=seal))
        return sealed

    def _fill(self, outline: Sealed) -> Samples:
        check = self._maths()
        if isinstance(check, ChoiceCheck):
            for chosen in check.right:
                self.writer.add("choice", spelt_choice(chosen), unlocks=True)
            return ()
        if isinstance(check, QuantityCheck):
            add_quantities(self.writer, check, slips=self.feedback is None)
            return ()
        assert isinstance(check, MathsCheck)
        if not check.references:
            raise Unsealable(f"it has no reference to take digests of. {_REVEAL}")
        self.writer.add("references", len(check.references))
        if self.source.figures:
            if self.source.check == "working":
                add_working(self.writer, self.source, self._reaches, None)
            self._fill_figures(check)
            return ()
        return self._fill_maths(check, SealedMaths(replace(outline, check=check.comparison.check)))

    def _fill_figures(self, check: MathsCheck) -> None:
        for place, tree in enumerate(map(ungrouped, check.references)):
            exact: Fraction | None = rational_value(tree)
            if exact is None and is_value(tree):
                value = Formula(tree).at(check.space.point(0))
                exact = midpoint(value) if isinstance(value, arb) else None
            if exact is None:
                raise Unsealable("significant figures can be sealed only for one real number")
            add_number(self.writer, str(place), exact, self.source.figures or 1)

    def _fill_maths(self, check: MathsCheck, reader: SealedMaths) -> Samples:
        writer, references = self.writer, check.references
        formulas = [Formula(leaf) for tree in references for leaf in _leaves(tree)]
        samples = chosen_samples(
            check.space, formulas, self.secret.hex(), few=self.feedback is not None
        )
        is_complex = space_for(check.space, *formulas).complex
        if is_value(references[0]) and not (is_complex or formulas[0].is_estimated):
            # Where the reference is real nowhere, as (-1)^x is, principal values are compared.
            points = points_of(samples, writer.salt, complex=False)
            is_complex = all(formulas[0].at(point) is None for point in points)
        at = Sampler(points_of(samples, writer.salt, complex=is_complex), check.space)
        if not at.points:
            raise Unsealable("the ranges of its symbols leave no point to sample")
        if is_complex:
            writer.add("complex")
        if self.source.check == "working":
            add_working(writer, self.source, self._reaches, at)
        lone = {tree.name for tree in map(ungrouped, references) if isinstance(tree, Symbol)}
        self.cautions += [_LONE.format(name) for name in sorted(lone & {*reader.seal.seen})]
        if not check.jumps_unasked(_A_STEP):
            writer.add("may jump")
        if check.comparison.check == "solution":
            self._note_other_solutions(check)
        for place, tree in enumerate(references):
            samples += self._add_reference(str(place), tree, check, reader, at)
        if is_value(first := ungrouped(references[0])) and self.feedback is None:
            add_slips(writer, reader.varying(first), at.points)
        return samples

    def _add_reference(
        self, label: str, tree: Node, check: MathsCheck, reader: SealedMaths, at: Sampler
    ) -> Samples:
        writer, kind, value = self.writer, check.comparison.check, ungrouped(tree)
        if kind == "equivalent":
            shape = value if is_value(value) else tree
            add_shape(writer, label, shape, at, getattr(check, "margin", None))
            return ()
        if not is_value(value):
            raise Unsealable(f"its reference is not one explicit formula. {_REVEAL}")
        constants = check.new_constants(value) | getattr(check, "assumed", frozenset())
        if kind == "general-solution" or (kind == "solution" and constants):
            writer.add(label, "family")
            for name in constants:
                writer.add("constant", name)
            family = family_of(value, (constants & Formula(value).symbols) - reader.variables())
            return add_family(writer, label, family, Ground(at.points, reader.variables()))
        if kind == "antiderivative" and self.source.domain == "same":
            raise Unsealable("the domain of an antiderivative does not show in its derivative")
        if contains(value, Integral):
            writer.add(label, "integral")
        add_value(writer, label, reader.measured(value, at.points[0]), at.points, at.space)
        if kind == "solution":
            add_branches(writer, label, value, self.source, at)
        return ()

    def _note_other_solutions(self, check: MathsCheck) -> None:
        has_constants = any(check.new_constants(tree) for tree in check.references)
        if not has_constants and len(self.source.conditions) >= _conditions_needed(check):
            return
        self.writer.add("others may solve")
        if not self.reveal:
            self.cautions.append(
                f"it has several solutions, and others than yours get review. {_REVEAL}"
            )

    def _try_out(self, sealed: Sealed) -> None:
        reference = self.source.reference
        text = reference if isinstance(reference, str) else "; ".join(reference or ())
        if self.source.check == "working":
            return  # A result alone is no derivation. The part's examples are tried instead.
        expected = judge(self.source, text).status
        if expected is Status.CORRECT and judge(sealed, text).status is not Status.CORRECT:
            raise Unsealable("its digests would not tell the reference itself to be right")


def _variable(check: MathsCheck) -> str | None:
    """The source may have taken it from the reference."""
    if check.comparison.check == "general-solution" and not isinstance(check.unknown, Apply):
        return str(min(getattr(check, "variables", "x")))
    return getattr(check, "by", None) or check.comparison.variable


def _leaves(tree: Node) -> list[Node]:
    if isinstance(tree, Group) or is_system(tree):
        return [leaf for child in tree.children for leaf in _leaves(child)]
    return [tree]


def _conditions_needed(check: MathsCheck) -> float:
    """The equation's order in each variable, added up."""
    if (equation := check.given.get(("equation",))) is None:
        return float("inf")
    uses = [name_and_orders(n) for n in walk(worked_out(equation)) if isinstance(n, Apply)]
    orders = [orders for name, orders in uses if name == getattr(check.unknown, "name", "")]
    return sum(max(column) for column in zip(*orders, strict=False))
