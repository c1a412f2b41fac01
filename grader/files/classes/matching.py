"""Matches a file's questions to the assignment's parts: by override, id, prompt, then order."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping

from grader.files.classes.headers import header_key, header_keys
from grader.files.classes.notes import Notes, listing, quoted
from grader.files.classes.overrides import Overrides
from grader.files.classes.part_names import PartNames
from grader.files.classes.responses import ColumnMatch, Question
from grader.files.errors import FileError
from grader.marking.problem import Part

_NEVER_ANSWERS = header_keys(
    "comment|comments|note|notes|remarks|feedback|section|group|class|cohort|tutor|team|total"
    "|score|grade|mark|marks|status|late|part|"
)
_NUMBERED = re.compile(r"(\D{0,20})(\d{1,6}(?:\.\d{1,6})*)([a-z]?)")
_HINT = "Say which is which with --column 'HEADER=PART', or leave one out with --column 'HEADER=-'"


class Matcher:
    """Questions are known by key. Several may answer one part, as when they are drawn at random."""

    def __init__(
        self, questions: Mapping[str, Question], names: PartNames, file: str, line: int
    ) -> None:
        self.questions = dict(questions)
        self.names = names
        self.file = file
        self.line = line
        self.matches: dict[str, ColumnMatch] = {}

    def match(
        self, overrides: Overrides, notes: Notes, *, ordered: bool, strict: bool
    ) -> dict[str, ColumnMatch]:
        """`strict` refuses to leave a part blank while a question is left over."""
        self._by_override(overrides, notes)
        self._by_id()
        self._by(lambda question: self.names.by_prompt(question.text), "prompt")
        self._by(lambda question: self.names.by_decorated_id(question.text), "id", alone=True)
        self._by(lambda question: self.names.by_prompt_within(question.text), "prompt", alone=True)
        if ordered:
            self._by_order(notes)
        self._report(notes, strict)
        return {key: self.matches[key] for key in self.questions if key in self.matches}

    def _set(self, key: str, part: Part, how: str) -> None:
        self.matches[key] = ColumnMatch(self.questions[key].label, part.name, how)

    def _open_questions(self) -> dict[str, Question]:
        return {
            key: question for key, question in self.questions.items() if key not in self.matches
        }

    def _open_parts(self) -> list[Part]:
        taken = {match.part for match in self.matches.values()}
        return [part for part in self.names.parts if part.name not in taken]

    def _by_override(self, overrides: Overrides, notes: Notes) -> None:
        for key, question in list(self.questions.items()):
            if overrides.leaves_out(question):
                notes.add("Left out, as --column asks", quoted(question.label))
                del self.questions[key]
            elif part := overrides.part(question):
                self._set(key, part, "override")
        overrides.require_all_used([question.label for question in self.questions.values()])

    def _by_id(self) -> None:
        free = {part.name for part in self._open_parts()}
        for key, question in self._open_questions().items():
            found = self.names.by_id(question.label) or self.names.by_id(question.text)
            if len(found) > 1:
                cause = f"{quoted(question.label)} could be {' or '.join(p.name for p in found)}"
                raise FileError(self.file, f"{cause}; use the part's full name", self.line)
            if found and found[0].name in free:
                self._set(key, found[0], "id")

    def _by(self, find: Callable[[Question], list[Part]], how: str, alone: bool = False) -> None:
        """Weaker evidence (`alone`) counts only when no other question points to the same part."""
        free = {part.name: part for part in self._open_parts()}
        rivals: dict[tuple[str, ...], list[str]] = defaultdict(list)
        for key, question in self._open_questions().items():
            rivals[tuple(part.name for part in find(question) if part.name in free)].append(key)
        for found, keys in rivals.items():
            columns = [key for key in keys if self.questions[key].column is not None]
            if len(found) == 1 and not (alone and len(columns) > 1):
                for key in keys:
                    self._set(key, free[found[0]], how)
            elif len(found) == len(columns) and not alone:
                # Parts with one prompt can be told apart only by their order.
                for key, name in zip(columns, found, strict=True):
                    self._set(key, free[name], "prompt and order")

    def _by_order(self, notes: Notes) -> None:
        keys = self._in_order()
        parts = self._open_parts()
        open_keys = [key for key in keys if key not in self.matches]
        if not parts or len(open_keys) != len(parts):
            return
        pairs = dict(zip(open_keys, parts, strict=True))
        if any(self._speaks_against(key, part) for key, part in pairs.items()):
            return
        ranks = {part.name: rank for rank, part in enumerate(self.names.parts)}
        sequence = [
            ranks[pairs[key].name if key in pairs else self.matches[key].part]
            for key in keys
            if key in pairs or self.matches[key].how != "override"
        ]
        if sequence != sorted(sequence):
            return
        for key, part in pairs.items():
            self._set(key, part, "order")
            case = f"{quoted(self.questions[key].label)} as {part.name}"
            notes.add("Matched by order alone (check this; --column changes it)", case)

    def _speaks_against(self, key: str, part: Part) -> bool:
        question = self.questions[key]
        close = self.names.closest(question.label)
        if _NUMBERED.fullmatch(question.label) and close is None:
            return False
        # Where other columns bear parts' ids, one that does not is something else.
        named = any(match.how == "id" for match in self.matches.values())
        return named or (close is not None and close is not part)

    def _in_order(self) -> list[str]:
        """`Response 1`, `Response 2` and the like go by their numbers, wherever they stand."""
        keys = [
            key
            for key, question in self.questions.items()
            if key in self.matches or header_key(question.text) not in _NEVER_ANSWERS
        ]
        numbered = {
            key: (match[1], [int(step) for step in match[2].split(".")], match[3])
            for key in keys
            if (match := _NUMBERED.fullmatch(self.questions[key].label.casefold()))
        }
        if len(numbered) == len(keys) and len({stem for stem, *_ in numbered.values()}) == 1:
            keys.sort(key=lambda key: numbered[key])
        return keys

    def _report(self, notes: Notes, strict: bool) -> None:
        questions = self._open_questions().values()
        parts = [part.name for part in self._open_parts()]
        doubtful = [q for q in questions if header_key(q.text) not in _NEVER_ANSWERS]
        if not self.matches or (strict and parts and doubtful):
            labels = listing(quoted(question.label) for question in questions)
            cause = f"nothing here matches {listing(parts)}"
            cause += f"; left over: {labels}. {_HINT}" if labels else ""
            raise FileError(self.file, cause, self.line)
        for question in questions:
            close = self.names.closest(question.label)
            hint = f" (did you mean {close.name}?)" if close and close.name in parts else ""
            notes.add("Not marked, as no part matches", quoted(question.label) + hint)
        for name in parts:
            notes.add(f"No column for {name}, so it is blank for everyone")
