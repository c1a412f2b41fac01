"""The lines that are commands rather than answers."""

from typing import NamedTuple

from grader.checks.comparison import Comparison

ORDERS = {
    "hint": "more help: what is wrong, a hint, then the solution. ? for short",
    "skip": "go on to the next part",
    "back": "go to the part before",
    "go": "go to a part by name, as in :go rate",
    "list": "list the parts, with your progress",
    "show": "show the problem again",
    "undo": "in a derivation, take back the last line",
    "clear": "in a derivation, start again",
    "done": "end a derivation, as an empty line does",
    "help": "list these commands",
    "quit": "stop. Your work is saved, as it is on Ctrl-C",
}
_SHORT = {"?": "hint", ":?": "hint", ":q": "quit", ":exit": "quit", ":next": "skip", "exit": "quit"}
#: Words that are commands even without a colon, since they are no formula.
_BARE = ("hint", "help", "skip", "quit", "undo")


class Order(NamedTuple):
    word: str
    rest: str = ""


def order_in(line: str, comparison: Comparison) -> Order | None:
    text = line.strip()
    taken = (*comparison.options, *(symbol.name for symbol in comparison.symbols))
    if (word := text.casefold()) in map(str.casefold, taken):
        return None
    if word in _SHORT or word in _BARE:
        return Order(_SHORT.get(word, word))
    if not text.startswith(":"):
        return None
    word, _, rest = text[1:].partition(" ")
    return Order(word.casefold(), rest.strip())
