"""The line editor: history, completion of symbols, and how the line is being read."""

import re
import shutil
import textwrap
from collections.abc import Iterator
from functools import lru_cache

from prompt_toolkit import PromptSession
from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document
from prompt_toolkit.history import InMemoryHistory
from prompt_toolkit.styles import Style

from grader.checks.comparison import Comparison
from grader.marking.problem import Part
from grader.syntax.functions import FUNCTIONS
from grader.syntax.unicode import symbol_to_unicode
from grader.terminal.console import safe
from grader.terminal.practice.keyboard import Stopped
from grader.terminal.practice.orders import ORDERS, order_in
from grader.terminal.practice.reading import reading_of

_WORD = re.compile(r"^:\w*$|[^\W\d]\w*$")
_IDLE = "Tab completes a symbol. ? gives help. :help lists the commands."
_STYLE = Style.from_dict({"bottom-toolbar": "noreverse", "fault": "ansimagenta", "idle": "italic"})
_MOST_ROWS = 3


class Names(Completer):
    def __init__(self, comparison: Comparison) -> None:
        self.words = {
            symbol.name: f"{symbol_to_unicode(symbol.name)}  {symbol.unit or ''}".strip()
            for symbol in comparison.symbols
        }
        self.options = comparison.options
        if not self.options:
            self.words |= {f"{name}(": "" for name in FUNCTIONS if name.isalnum()}
        self.words |= {f":{word}": summary for word, summary in ORDERS.items()}

    def get_completions(self, document: Document, event: CompleteEvent) -> Iterator[Completion]:
        before = document.text_before_cursor
        for option in self.options:
            if option.casefold().startswith(before.casefold()):
                yield Completion(option, -len(before), display=safe(option))
        start = found[0] if (found := _WORD.search(before[-80:])) else ""
        for word, meaning in self.words.items():
            if word.startswith(start) and (start or word[-1] != "(") and (start or word[0] != ":"):
                yield Completion(word, -len(start), safe(word), safe(meaning))


class Answers(InMemoryHistory):
    """Leaves out the commands, so that ↑ after `?` brings back the answer to be mended."""

    def __init__(self, comparison: Comparison, earlier: str) -> None:
        super().__init__(earlier.splitlines())
        self._comparison = comparison

    def append_string(self, string: str) -> None:
        if not order_in(string, self._comparison):
            super().append_string(string)


class Editor:
    def __init__(self) -> None:
        self._sessions: dict[str, PromptSession[str]] = {}

    def line(self, part: Part, prompt: str, draft: str, earlier: str) -> str:
        if part.name not in self._sessions:
            self._sessions[part.name] = _session(part.comparison, earlier)
        session = self._sessions[part.name]
        try:
            return session.prompt(prompt, default=draft)
        except (KeyboardInterrupt, EOFError):
            raise Stopped(session.default_buffer.text) from None


def _session(comparison: Comparison, earlier: str) -> PromptSession[str]:
    session: PromptSession[str] = PromptSession(
        history=Answers(comparison, earlier),
        completer=Names(comparison),
        complete_while_typing=False,
        reserve_space_for_menu=4,
        style=_STYLE,
        bottom_toolbar=lambda: [_toolbar(comparison, session.default_buffer.text)],
    )
    return session


def _toolbar(comparison: Comparison, text: str) -> tuple[str, str]:
    style, shown = _described(comparison, text)
    width = max(shutil.get_terminal_size().columns - 1, 20)
    return style, "\n".join(textwrap.wrap(safe(shown), width, max_lines=_MOST_ROWS))


@lru_cache(maxsize=64)
def _described(comparison: Comparison, text: str) -> tuple[str, str]:
    if not text.strip() or order_in(text, comparison):
        return "class:idle", _IDLE
    is_read, shown = reading_of(comparison, text)
    return ("bold", f"Read as  {shown}") if is_read else ("class:fault", shown)
