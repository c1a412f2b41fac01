"""The names that a text is read against."""

import re
from collections.abc import Iterable
from dataclasses import replace

from grader.syntax.errors import ReadError
from grader.syntax.normalise import normalise
from grader.syntax.spelling import RUN, Cell, cells_of, key_of, plain_name, whole_name
from grader.syntax.symbols import Declaration, Kind
from grader.syntax.tree import Node

_APPLIED = re.compile(rf"{RUN}\([^()]+\)")


class DeclarationError(ValueError):
    def __init__(self, name: str, message: str) -> None:
        super().__init__(name, message)
        self.name = name
        self.message = message


class Scope:
    """Declared symbols under their plain names, and what else helps to read an answer.

    `seen` holds undeclared names that the reference uses. `variable` is the one that a prime or a
    bare `∫` refers to. Without `lists`, a comma between digits is a decimal comma.
    """

    def __init__(
        self,
        declarations: Iterable[Declaration] = (),
        *,
        seen: Iterable[str] = (),
        variable: str | None = None,
        lists: bool = True,
    ) -> None:
        self.declared: dict[str, Declaration] = {}
        self.seen = frozenset(seen)
        self.lists = lists
        self._names: dict[str, str] = {}
        #: Aliases that are more than a name, such as `dP/dz`, with the symbol that each means.
        self.compound_aliases: dict[str, str] = {}
        #: Aliases such as `F(p)`, which would otherwise be read as products.
        self.applied_aliases: list[tuple[re.Pattern[str], str]] = []
        # What the lexer and the parser have worked out for this scope before.
        self.split_runs: dict[tuple[str, str, bool], object] = {}
        self.alias_trees: dict[Node, str] | None = None
        for declaration in declarations:
            self._declare(declaration)
        for name, declaration in self.declared.items():
            of = tuple(self.resolve(argument) for argument in declaration.of)
            self.declared[name] = replace(declaration, name=name, of=of)
            for alias in declaration.aliases:
                self._alias(alias, declaration.name, name)
        self.arguments = frozenset(name for entry in self.declared.values() for name in entry.of)
        only_argument = min(self.arguments) if len(self.arguments) == 1 else None
        self.variable = self.resolve(variable) if variable else only_argument

    def _declare(self, declaration: Declaration) -> None:
        cells = _cells(declaration.name, declaration.name)
        if cells is None:
            message = "this is not a name. Use letters, with a subscript if you wish: T_a"
            raise DeclarationError(declaration.name, message)
        name = declaration.name if declaration.name.isascii() else plain_name(cells)
        name = plain_name(cells) if "\\" in name or " " in name or "{" in name else name
        if (other := self._names.setdefault(key_of(cells), name)) != name or name in self.declared:
            message = f'this symbol is declared twice: "{other}" is a spelling of it'
            raise DeclarationError(declaration.name, message)
        self.declared[name] = declaration

    def _alias(self, alias: str, typed_name: str, name: str) -> None:
        cells = _cells(alias, typed_name)
        if cells is None and _APPLIED.fullmatch(common := normalise(alias).text.strip()):
            self.applied_aliases.append((re.compile(" *".join(map(re.escape, common))), name))
            return
        names = self.compound_aliases if cells is None else self._names
        other = names.setdefault(alias if cells is None else key_of(cells), name)
        if other != name:
            raise DeclarationError(typed_name, f'the alias "{alias}" already means "{other}"')

    def lookup(self, key: str) -> str | None:
        return self._names.get(key)

    def resolve(self, spelling: str) -> str:
        """The plain name of the symbol spelt so."""
        cells = _cells(spelling, spelling)
        if cells is None:
            raise DeclarationError(spelling, f'"{spelling}" is not the name of a symbol')
        return self.lookup(key_of(cells)) or plain_name(cells)

    def knows(self, name: str) -> bool:
        return name in self.declared or name in self.seen

    def recognises(self, key: str) -> bool:
        """As `knows`, but for a spelling, which may be an alias."""
        return key in self._names or key in self.seen

    def kind(self, name: str) -> Kind:
        declaration = self.declared.get(name)
        return declaration.kind if declaration else Kind.REAL

    def is_function(self, name: str) -> bool:
        return self.kind(name) is Kind.FUNCTION

    def extended(
        self,
        declarations: Iterable[Declaration] = (),
        *,
        seen: Iterable[str] = (),
        lists: bool | None = None,
    ) -> "Scope":
        """A new declaration replaces an old one of the same plain name."""
        merged = self.declared | {declaration.name: declaration for declaration in declarations}
        return Scope(
            merged.values(),
            seen=self.seen.union(seen),
            variable=self.variable,
            lists=self.lists if lists is None else lists,
        )


def _cells(spelling: str, owner: str) -> list[Cell] | None:
    try:
        run = whole_name(spelling)
    except ReadError as error:
        raise DeclarationError(owner, error.message) from error
    return cells_of(run) if run else None
