"""An answer without its remarks, and with the names that it defines: `cosh(mL), where m = ...`."""

import re
from dataclasses import dataclass

from grader.syntax.errors import MAX_DEPTH, ReadError, Span, past_limit
from grader.syntax.labels import is_word, words_in
from grader.syntax.normalise import Source, normalise
from grader.syntax.notation import CLOSE, OPEN
from grader.syntax.remarks import blanked, remarks_in, trailing_unit
from grader.syntax.scope import DeclarationError, Scope
from grader.syntax.spelling import RUN
from grader.syntax.symbols import Kind
from grader.syntax.tree import Apply, Node, Symbol, depth, rewrite, walk

MOST_DEFINITIONS = 6
_MOST_NODES = 5000
_WHERE = r"\b(?:where|with|wobei|mit|avec|donde|con|onde|gdzie|let|and)\b"
_CUT = re.compile(
    rf"(?P<open>[(\[{{{OPEN}])|(?P<close>[)\]}}{CLOSE}])"
    rf"|(?:(?<!\d),|,(?!\d)|[;\n])(?:\s*{_WHERE})?|{_WHERE}"
)
_NAMED_FUNCTION = re.compile(r"(?:sqrt|exp|ln|log|sinh?|cosh?|tanh?|erfc?) *\(")
_DEFINED = re.compile(rf"\s*((?:Δ ?)?{RUN})(\^[{{{OPEN}]?2[}}{CLOSE}]?)? *:?=(?![=<>])")


@dataclass(frozen=True, slots=True)
class Framed:
    """Each source is the whole text with the rest blanked, so that spans hold."""

    source: Source
    definitions: dict[str, Source]
    #: As typed.
    remarks: tuple[str, ...]
    #: Whether what was set aside may have been part of the formula.
    doubtful: bool = False

    def words(self, scope: Scope) -> Span | None:
        """Any that are left in the maths."""
        sources = (self.source, *self.definitions.values())
        spans = (each.span(*span) for each in sources if (span := words_in(each.text, scope)))
        return next(spans, None)


def framed(typed: str, scope: Scope, *, ranges: bool = False) -> Framed | None:
    """None if the text has no remark and no definition."""
    source = normalise(typed)
    spans = remarks_in(source.text, lambda word: is_word(word, scope), ranges=ranges)
    source, is_doubtful = blanked(source, spans), False
    if scope.declared and (unit := trailing_unit(source.text, scope.recognises)):
        spans.append(unit[0])
        source, is_doubtful = blanked(source, [unit[0]]), unit[1]
    remarks = [typed[slice(*source.span(*span))].strip(" ,") for span in sorted(spans)]
    source, definitions = _split(source, scope)
    if not (spans or definitions):
        return None
    return Framed(source, definitions, tuple(filter(str.strip, remarks)), is_doubtful)


def _split(source: Source, scope: Scope) -> tuple[Source, dict[str, Source]]:
    text, clauses = source.text, _clauses(source.text)
    if not 1 < len(clauses) <= MOST_DEFINITIONS + 1:
        return source, {}
    main = clauses.pop(-1 if _defines_first(text, clauses) else 0)
    definitions = {}
    for start, end in clauses:
        found = _DEFINED.match(text, start, end)
        try:
            name = scope.resolve(found[1]) if found else None
        except DeclarationError:
            name = None
        is_free = name and (not scope.knows(name) or scope.kind(name) is Kind.CONSTANT)
        if not (found and name and is_free) or name in definitions:
            return source, {}
        meaning = blanked(source, [(0, found.end()), (end, len(text))])
        definitions[name] = _under_a_root(meaning, found.end(), end) if found[2] else meaning
    return blanked(source, [(0, main[0]), (main[1], len(text))]), definitions


def _defines_first(text: str, clauses: list[Span]) -> bool:
    """`With m = ..., tanh(mL)`; or `m = ...; q = tanh(mL)`, where q is only a label."""
    first, last = (_DEFINED.match(text, *clauses[place]) for place in (0, -1))
    if first and last and first[1] in text[last.end() :]:
        return last[1] not in _NAMED_FUNCTION.sub("(", text[: last.start()])
    return bool(re.match(rf"\s*{_WHERE}", text, re.IGNORECASE))


def _under_a_root(source: Source, start: int, end: int) -> Source:
    """For `m² = ...`. The root and its bracket take the place of the blanked `² =`."""
    text = source.text
    return Source(f"{text[: start - 2]}√({text[start:end]})", source.places)


def _clauses(text: str) -> list[Span]:
    clauses, start, level = [], 0, 0
    for found in _CUT.finditer(text):
        level += bool(found["open"]) - bool(found["close"])
        if not (level or found.lastgroup):
            clauses.append((start, found.start()))
            start = found.end()
    return [span for span in (*clauses, (start, len(text))) if text[slice(*span)].strip(" .\n")]


def with_meanings(tree: Node, meanings: dict[str, Node]) -> Node:
    """Raises `ReadError` unless every definition is used, and none in a circle."""
    unused = set(meanings)

    def meaning(node: Node) -> Node | None:
        name = node.name if type(node) is Symbol else ""
        if type(node) is Apply and type(node.args[0]) is Symbol:  # The λ_n under a sum over n.
            name = node.name + node.args[0].name
        unused.discard(name)
        return meanings.get(name)

    for _ in range(len(meanings) + 1):
        before, tree = tree, rewrite(tree, meaning)
        if depth(tree) > MAX_DEPTH or sum(1 for _ in walk(tree)) > _MOST_NODES:
            raise past_limit("levels of nesting", MAX_DEPTH, before.span)
        if tree == before and not unused:
            return tree
    raise ReadError("Use each name that you define, and define none by itself.", tree.span)
