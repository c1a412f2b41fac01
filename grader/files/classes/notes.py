"""Warnings, gathered so that one fault in a thousand rows is said once."""

from collections.abc import Iterable

_SHOWN = 10
_WIDTH = 60


class Notes:
    def __init__(self) -> None:
        self._cases: dict[str, dict[str, None]] = {}

    def add(self, message: str, *cases: str) -> None:
        """`message` is a sentence without its full stop; `cases` are the places it applies to."""
        self._cases.setdefault(message, {}).update(dict.fromkeys(cases))

    def messages(self) -> list[str]:
        return [
            f"{message}: {listing(cases)}." if cases else f"{message}."
            for message, cases in self._cases.items()
        ]


def listing(items: Iterable[str]) -> str:
    every = list(items)
    more = f" and {len(every) - _SHOWN:,} more" if len(every) > _SHOWN else ""
    return ", ".join(every[:_SHOWN]) + more


def quoted(text: str) -> str:
    """Someone's text, short enough for a message."""
    line = " ".join(text[: 4 * _WIDTH].split())
    return f'"{line}"' if len(line) <= _WIDTH else f'"{line[: _WIDTH - 3]}..."'
