"""What stands beside the maths in an answer: a label such as `T(x) =`, or words."""

import re
from itertools import accumulate

from grader.syntax.calls import assignment
from grader.syntax.errors import MAX_NAME_LENGTH, Span
from grader.syntax.functions import BY_SPELLING
from grader.syntax.names import Follower, Meaning, split_run
from grader.syntax.normalise import Source
from grader.syntax.notation import CLOSE, OPEN
from grader.syntax.scope import Scope
from grader.syntax.spelling import LETTER, RUN
from grader.syntax.tree import Group, Node, with_children

_POINT = r"(?:\((?:[\w∞.,;= /]|(?<=[(,= ])-)*\))?(?:\|?_(?:\{[^{}]*\}|\([^()]*\)|\w+))?"
_NAMES = rf"(?P<names>{RUN}(?: +{RUN}){{0,5}})(?:(?<=_[a-z]{{2}}),[A-Za-z]+)?(?:\^\{{?\*\}}?)?"
_ORDER = r"(?:\^?[({]?[0-9][)}]?)?"
_DERIVATIVE = rf"\(?[d∂]{_ORDER} ?{RUN}\)? ?/ ?\(?[d∂] ?{RUN}{_ORDER}\)?"
_LABEL = re.compile(
    rf"\s*(?:{_DERIVATIVE}|{_NAMES}) *{_POINT} *"
    rf"(?:=(?![=>/<])|==|:=|~=?|≈|∈|(?:→|->)(?=.* as )|(?P<colon>:) )"
)
#: A spreadsheet's equals sign, or a few words.
_LEAD_IN = re.compile(r"\s*(?:[=≈~](?![=<>])|(?:the +)?(?:final +)?answer +is\b:?)", re.IGNORECASE)
_TWO_WORDS = re.compile(r"(?<![\w\\])[A-Za-z][a-z']+(?: +[A-Za-z][a-z']+)+(?![\w(])")
_LONG_WORD = re.compile(r"(?<=[ (])(?=[a-z]*[aeiou])[a-z]{5,40}(?![\w(])")
_UNSEEN = re.compile(f"[{OPEN}{CLOSE}]")
_WORD = re.compile(f"{LETTER}{{3}}")


def label_end(text: str, scope: Scope) -> int:
    """Where the value starts in the common notation; 0 where there is no label."""
    head = text[:200]
    if lead_in := _LEAD_IN.match(head):
        return lead_in.end()
    if not any(sign in head for sign in "=~≈∈:→>"):
        return 0
    found = _LABEL.match(_UNSEEN.sub("", head))
    if not found or (found["colon"] and not _WORD.match(found["names"] or "")):
        return 0
    if found["names"] and not _is_name(found["names"].split(), scope):
        return 0
    seen = [place for place, char in enumerate(head) if char not in (OPEN, CLOSE)]
    return seen[found.end() - 1] + 1


def unboxed(source: Source) -> Source:
    """Without the unseen brackets around `\\boxed{A = ...}`, which would hold its label in."""
    text = source.text
    while "=" in text and (inside := text.strip().removesuffix(".").rstrip()).startswith(OPEN):
        levels = accumulate((char == OPEN) - (char == CLOSE) for char in inside[:-1])
        if not inside.endswith(CLOSE) or not all(levels):
            break
        text = " ".join(text.replace(OPEN, " ", 1).rsplit(CLOSE, 1))
    return source if text is source.text else Source(text, source.places)


def without_numbered_labels(tree: Node) -> Node:
    """`s₁ = -2, s₂ = -3` lists two values."""
    pairs = [assignment(item) for item in tree.children] if isinstance(tree, Group) else []
    base = pairs[0][0].partition("_")[0] if pairs and pairs[0] else ""
    values = [pair[1] for n, pair in enumerate(pairs, 1) if pair and pair[0] == f"{base}_{n}"]
    return with_children(tree, tuple(values)) if values and len(values) == len(pairs) else tree


def _is_name(runs: list[str], scope: Scope) -> bool:
    """`k T` and `sin x` are formulas, but `Nu_x`, `ΔT` and `heat flux` are names."""
    if runs[0].lower() in BY_SPELLING and runs[0].lower() not in ("max", "min", "power", "gamma"):
        return bool(scope.lookup(runs[0]))
    runs = [run for run in runs if run[0] != "_"]
    pieces = [piece for run in runs for piece in split_run(run, Follower.NOTHING, scope)]
    names = [piece for piece in pieces if piece.meaning is not Meaning.REST]
    if len(names) == 1 or (len(names) == 2 and names[0].name in ("Delta", "delta")):
        return True
    is_word = len(runs) == 1 or any(_WORD.match(run) for run in runs)
    return is_word and not all(scope.knows(piece.name) for piece in names)


def words_in(typed: str, scope: Scope) -> Span | None:
    """Two words in a row, such as "no idea", which would otherwise be read as a product."""
    start = label_end(typed, scope)
    for found in _TWO_WORDS.finditer(typed, start):
        if any(_strangers(word, scope) > 2 for word in re.findall("[A-Za-z]{4,}", found[0])):
            return found.span()
    # Where a problem has declared its symbols, one long run of other letters is a word too.
    lone = _LONG_WORD.finditer(typed, start) if scope.declared else ()
    return next((found.span() for found in lone if _strangers(found[0], scope) > 2), None)


def is_word(letters: str, scope: Scope) -> bool:
    """Rather than a product of the problem's symbols, or the name of a function."""
    return len(letters) <= MAX_NAME_LENGTH and _strangers(letters, scope) > 1


def _strangers(letters: str, scope: Scope) -> int:
    pieces = split_run(letters, Follower.OPERAND, scope)
    return sum(not scope.knows(piece.name) for piece in pieces)
