"""What an author's texts establish: the scope for answers, the space of values, the unknown."""

import re
from dataclasses import replace

from grader.algebra.space import Space
from grader.checks.base import unreadable
from grader.checks.comparison import Comparison, ComparisonError
from grader.syntax.errors import ReadError
from grader.syntax.parser import Reading, alias_trees, parse, read
from grader.syntax.scope import DeclarationError, Scope
from grader.syntax.symbols import Declaration, Kind
from grader.syntax.tree import Apply, Call, Constant, Node, Symbol, free_symbols, walk

Path = tuple[str | int, ...]

_UNKNOWN = re.compile(r"\s*([^()]+?)\s*(?:\(([^()]+)\))?\s*")
_FINITE = re.compile(r"(.+?)\s+(?:is\s+)?(?:finite|bounded)\s*", re.DOTALL)


class Setting:
    """Reading each of the author's texts may add to the scope, so read them all before `space`."""

    def __init__(self, comparison: Comparison) -> None:
        self.comparison = comparison
        try:
            self.scope = Scope(comparison.symbols)
        except DeclarationError as error:
            raise ComparisonError(error.message, ("symbols", error.name)) from error
        self.unknown = self._unknown(comparison.unknown) if comparison.unknown else None
        try:
            self.scope = Scope(self.scope.declared.values(), variable=comparison.variable)
        except DeclarationError as error:
            raise ComparisonError(error.message, ("variable",)) from error
        self._check_declarations()

    def _unknown(self, text: str) -> Node:
        found = _UNKNOWN.fullmatch(text)
        try:
            name = self.scope.resolve(found[1] if found else "")
            given = found[2].split(",") if found and found[2] else []
            of = tuple(self.scope.resolve(variable.strip()) for variable in given)
        except DeclarationError as error:
            raise ComparisonError("write the unknown as in T(r)", ("unknown",)) from error
        declared = self.scope.declared.get(name, Declaration(name))
        if not (of := of or declared.of):
            return Symbol(name)
        self.scope = self.scope.extended([replace(declared, kind=Kind.FUNCTION, of=of)])
        return Apply(name, tuple(map(Symbol, of)))

    def _check_declarations(self) -> None:
        for declaration in self.comparison.symbols:
            path = ("symbols", declaration.name)
            for end in declaration.range or ():
                self._checked(end, (*path, "range"))
            for alias in declaration.aliases:
                if alias in self.scope.compound_aliases:
                    self._checked(alias, (*path, "aliases"))
        alias_trees(self.scope)

    def _checked(self, text: str, path: Path) -> None:
        try:
            parse(text, Scope(replace(entry, aliases=()) for entry in self.scope.declared.values()))
        except ReadError as error:
            raise unreadable(error, text, path) from error

    def learn(self, texts: dict[Path, str]) -> None:
        """Takes in the functions that these texts imply, so that all of them read alike."""
        for path, text in texts.items():
            self.scope = self.read(text, path).scope

    def read(self, text: str, path: Path, *, drop_label: bool = False) -> Reading:
        if finite := _FINITE.fullmatch(text):
            text = f"abs({finite[1]}) < inf"
        try:
            return read(text, self.scope, drop_label=drop_label)
        except ReadError as error:
            raise unreadable(error, text, path) from error

    def close(self, trees: list[Node], *, lists: bool) -> Space:
        """Makes the scope the one for answers, which know the names in these trees."""
        names = frozenset().union(*map(free_symbols, trees))
        # Beside a reference that has these, `W(x)` and `Pi` are taken to mean them.
        used = {n.name for tree in trees for n in walk(tree) if isinstance(n, Call | Constant)}
        self.scope = self.scope.extended(
            seen=(names - self.scope.declared.keys()) | (used & {"lambertw", "pi"}),
            lists=lists,
        )
        space = Space(self.scope)
        if name := space.circular_range():
            raise ComparisonError("this range depends on itself", ("symbols", name, "range"))
        return space


def author_texts(comparison: Comparison) -> dict[Path, str]:
    """Each piece of maths in a comparison, by the path to its key."""
    texts: dict[Path, str] = {}
    for key in ("equation", "reference"):
        if isinstance(text := getattr(comparison, key), str):
            texts[(key,)] = text
    for key in ("conditions", "also"):
        texts |= {(key, place): text for place, text in enumerate(getattr(comparison, key))}
    return texts
