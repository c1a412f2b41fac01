"""One option from a list, or several, given by text or by letter."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from string import ascii_lowercase

from grader.checks.base import Check
from grader.checks.comparison import Comparison, ComparisonError
from grader.checks.keys import Path, suggestion
from grader.checks.verdict import Evidence, Status, Verdict
from grader.syntax.errors import MAX_LENGTH, ReadError, past_limit
from grader.syntax.notation import CHARACTERS

_STYLE = re.compile(r"\\(?:text\w*|math\w+|boxed)\{([^{}]*)\}")
_LOOK_ALIKES = str.maketrans(
    {char: plain for char, plain in CHARACTERS.items() if plain.strip() in ("", "-", "'")}
    | {"$": "", "“": '"', "”": '"'}
)
_CYRILLIC_TWINS = str.maketrans("авсе", "abce")
_WRAPPED = re.compile(r"""\[(.*)\]|\{(.*)\}|\((.*)\)|"(.*)"|'(.*)'""", re.DOTALL)
_LEAD = re.compile(
    r"(?:(?:the )?(?:answer|option|choice)s?(?: is| are)?\b ?[:=]? ?)+", re.IGNORECASE
)
_LETTER = re.compile(r"[(\[]?([a-z]{1,2})(?:[)\]]\.?|[.:]| -)?(?!'?\w)", re.IGNORECASE)
_GAP = re.compile(r"(?:[\s,;&+/|.'\"]|\band\b)*", re.IGNORECASE)

Chosen = frozenset[int]


def letter_of(index: int) -> str:
    """a to z, then aa, ab and so on."""
    first, last = divmod(index, len(ascii_lowercase))
    return (letter_of(first - 1) if first else "") + ascii_lowercase[last]


class ChoiceCheck(Check):
    def __init__(self, comparison: Comparison) -> None:
        super().__init__(comparison)
        self.options = comparison.options
        if len(self.options) < 2:
            raise ComparisonError("give at least two options to choose from", ("options",))
        self.texts = [_tidy(option) for option in self.options]
        for index, text in enumerate(self.texts):
            if not text or text in self.texts[:index]:
                fault = "is given twice" if text else "is empty"
                raise ComparisonError(f"this option {fault}", ("options", index))
        self.letters = {letter_of(index): index for index in range(len(self.options))}
        if not comparison.reference:
            raise ComparisonError("give the right option", ("reference",))
        self.right = [self._authored(comparison.reference, ("reference",))]
        self.right += [self._authored(text, ("also", n)) for n, text in enumerate(comparison.also)]

    def judge(self, answer: str) -> Verdict:
        chosen = self.chosen(answer)
        read_as = self._written(chosen)
        if chosen in self.right:
            return Verdict(Status.CORRECT, read_as=read_as, evidence=Evidence.PROVED)
        is_single = len(chosen) == 1 and all(len(right) == 1 for right in self.right)
        summary = "That is not the right option." if is_single else "That is not the right choice."
        return Verdict(Status.INCORRECT, summary, read_as=read_as, evidence=Evidence.PROVED)

    def like(self, reference: str) -> Comparison:
        try:
            chosen = sorted(self.chosen(reference))
        except ReadError:
            return super().like(reference)
        return replace(super().like(reference), reference=tuple(self.options[n] for n in chosen))

    def chosen(self, answer: str) -> Chosen:
        if len(answer) > MAX_LENGTH:
            raise past_limit("characters", MAX_LENGTH, (MAX_LENGTH, MAX_LENGTH + 1))
        for text in _unwrappings(_tidy(answer)):
            if (found := self._whole(text) or self._listed(text)) is not None:
                return found
        listed = "; ".join(f"({letter}) {self.options[n]}" for letter, n in self.letters.items())
        message = f"This is not one of the options. Give its text or its letter: {listed}"
        raise ReadError(message.removesuffix(".") + ".", (0, len(answer)))

    def _authored(self, given: str | tuple[str, ...], path: Path) -> Chosen:
        chosen: set[int] = set()
        for n, text in enumerate((given,) if isinstance(given, str) else given):
            try:
                chosen |= self.chosen(text)
            except ReadError:
                message = f'"{text}" is not among the options. {suggestion(text, self.options)}'
                raise ComparisonError(
                    message, path if isinstance(given, str) else (*path, n)
                ) from None
        return frozenset(chosen)

    def _whole(self, text: str) -> Chosen | None:
        found = [index for index, end in self._texts_at(text, 0) if end == len(text)]
        found = found or [
            n for n, option in enumerate(self.texts) if _tight(option) == _tight(text)
        ]
        return frozenset(found) if len(found) == 1 else None

    def _texts_at(self, text: str, at: int) -> list[tuple[int, int]]:
        """The longest option that starts here. Case decides only between `mW` and `MW`."""
        found = [
            (index, end)
            for index, option in enumerate(self.texts)
            if text[at : (end := at + len(option))].casefold() == option.casefold()
            and not _splits_a_word(text, end)
        ]
        longest = [each for each in found if each[1] == max(end for _, end in found)]
        if len(longest) > 1:
            return [(index, end) for index, end in longest if text[at:end] == self.texts[index]]
        return longest

    def _listed(self, text: str) -> Chosen | None:
        chosen: set[int] = set()
        at = 0
        while at < len(text):
            found = self._item_at(text, at)
            if found is None:
                return None
            chosen.add(found[0])
            at = _skip(_GAP, text, found[1])
            # `1/2` and `a + b` are maths unless they join letters, never two options' texts.
            if re.search(r"[+/]", text[found[1] : at]) and self._is_maths(found[0]):
                return None
        return frozenset(chosen) or None

    def _is_maths(self, index: int) -> bool:
        return not re.search(r"[^\W\d_]{3}", self.texts[index])

    def _item_at(self, text: str, at: int) -> tuple[int, int] | None:
        by_text = next(iter(self._texts_at(text, at)), None)
        letter = _LETTER.match(text[at:].casefold().translate(_CYRILLIC_TWINS))
        index = self.letters.get(letter[1]) if letter else None
        if letter is None or index is None:
            return by_text
        end = at + letter.end()
        # In `b) Neumann`, the text must be the letter's own.
        after = end + (text[end : end + 1] == " ")
        for named, stop in self._texts_at(text, after + (text[after : after + 1] == "(")):
            if named == index:
                return index, stop + (text[stop : stop + 1] == ")")
            if len(self.texts[named]) > 1:
                return by_text
        if by_text:
            return by_text if by_text[1] >= end else (by_text[0], end)
        is_text = [n for n, option in enumerate(self.texts) if option.casefold() == letter[1]]
        return (is_text[0], end) if is_text else (index, end)

    def _written(self, chosen: Chosen) -> str:
        """Text that reads back as the same choice."""
        texts = [self.options[index] for index in sorted(chosen)]
        for joined in (", ".join(texts), "; ".join(texts)):
            if (self._whole(_tidy(joined)) or self._listed(_tidy(joined))) == chosen:
                return joined
        return ", ".join(f"({letter_of(index)})" for index in sorted(chosen))


CHECK = ChoiceCheck


def _tidy(text: str) -> str:
    text = unicodedata.normalize("NFC", _STYLE.sub(r"\1", text)).translate(_LOOK_ALIKES)
    # Only full-width forms are folded: NFKC would also make `x²` into `x2`.
    text = re.sub("[\uff01-\uff5e]", lambda wide: unicodedata.normalize("NFKC", wide[0]), text)
    text = " ".join(re.sub(r"\s*\n\s*", "; ", text.strip()).split())
    return text.removesuffix(".").strip() or text


def _tight(text: str) -> str:
    """Without the spaces around signs, so that `a+b` is `a + b`."""
    return re.sub(r" (?=\W)|(?<=\W) ", "", text.casefold())


def _unwrappings(text: str) -> Iterator[str]:
    yield text
    text = text[_skip(_LEAD, text, 0) :]
    yield text
    if wrapped := _WRAPPED.fullmatch(text):
        yield wrapped[wrapped.lastindex or 0].strip(" '\"")


def _skip(pattern: re.Pattern[str], text: str, at: int) -> int:
    found = pattern.match(text, at)
    return found.end() if found else at


def _splits_a_word(text: str, at: int) -> bool:
    """Or a number: `1.5` is not the options `1` and `5`."""
    around = text[at - 1 : at + 2]
    return bool(re.match(r"\w\w|\d\.\d", around))
