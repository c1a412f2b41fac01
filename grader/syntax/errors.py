"""Text that cannot be read, and the limits past which we do not try."""

Span = tuple[int, int]

MAX_LENGTH = 5000
MAX_BRACKETS = 50
MAX_DEPTH = 100
MAX_DIGITS = 1000
MAX_EXPONENT_DIGITS = 4
MAX_DERIVATIVE_ORDER = 12
MAX_NAME_LENGTH = 100


class ReadError(ValueError):
    """Says what is wrong and what to try. `span` holds offsets into the text as it was typed."""

    def __init__(self, message: str, span: Span) -> None:
        super().__init__(message, span)
        self.message = message
        self.span = span

    def __str__(self) -> str:
        return self.message


def past_limit(what: str, limit: int, span: Span) -> ReadError:
    return ReadError(f"This is past the limit of {limit:,} {what}. Write it more simply.", span)
