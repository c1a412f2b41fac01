"""One student's text or Markdown file: each answer follows a label or heading naming its part."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from string import ascii_lowercase

from grader.files.classes.notes import quoted
from grader.files.classes.overrides import Overrides
from grader.files.classes.part_names import PartNames, loose
from grader.files.classes.responses import Question
from grader.marking.problem import Part

_HEADING = re.compile(r"#{1,6}\s+(.*)|\*\*([^*]+)\*\*:?")
_BULLET = r"(?:[-*+]\s+)?"
_COLON = re.compile(rf"{_BULLET}[*`]*([^:：]{{1,300}}?)[*`]*[:：](?:\*\*)?(?!=)(.*)")
_BRACKET = re.compile(rf"{_BULLET}(?:\*\*)?((?i:part )?\(?[\w.]{{1,60}}[.)])(?:\*\*)?(\s.*|)")
_EQUALS = re.compile(rf"{_BULLET}[*`]*([\w.-]{{2,60}})[*`]*\s*=(?![=>])(.*)")
_NUMBER = re.compile(r"(?:question|part|q)?\s*\(?(\d{1,3}|[a-z])[.)]?", re.IGNORECASE)
_NUMBERED = re.compile(r"\(?(?:\d{1,3}[a-z]?|[a-z])[.)]\s+(.+)", re.IGNORECASE)
_DECORATION = re.compile(r"```[\w-]*|~~~[\w-]*|-{3,}|={3,}")
_ABOUT = {"student": "student", "studentid": "student", "id": "student", "name": "name"}


@dataclass
class Sheet:
    #: By full part name.
    answers: dict[str, str] = field(default_factory=dict)
    damaged: dict[str, str] = field(default_factory=dict)
    #: `student` and `name`, where the file gives them.
    about: dict[str, str] = field(default_factory=dict)
    #: Text that belongs to no part, and may be an answer under a mistyped label.
    strays: list[str] = field(default_factory=list)
    #: Headings and the like, which were passed over.
    titles: list[str] = field(default_factory=list)
    by_order: bool = False

    def add(self, name: str, text: str) -> None:
        earlier = self.answers.get(name)
        if earlier and text and text != earlier:
            self.damaged[name] = (
                f"The part is answered twice, and differently: first {quoted(earlier)}."
            )
        self.answers[name] = text or earlier or ""


class Labels:
    """The part that a student's label means."""

    def __init__(self, names: PartNames, overrides: Overrides) -> None:
        self.names = names
        self.overrides = overrides

    def part(self, label: str, problem: str = "", heading: bool = False) -> Part | None:
        if chosen := self.overrides.part(Question(label, label)):
            return chosen
        names = self.names
        found = names.by_id(label) or names.by_prompt(label)
        if not found and (heading or re.fullmatch(r"(?:\w+ )?\(?[\w.]+\)?", label)):
            found = names.by_decorated_id(label)
        if not found and (numbered := _NUMBERED.fullmatch(label)):
            found = names.by_id(numbered[1])
        if len(found) > 1:
            found = [part for part in found if part.name == f"{problem}.{part.id}"]
        return found[0] if found else None

    def problem(self, label: str) -> str | None:
        return self.names.problems.get(loose(label))


def read_labelled(text: str, labels: Labels, file_label: str = "") -> Sheet:
    """`file_label` is the file's own name, which may be that of a part or a problem."""
    lines = [line.strip() for line in text.split("\n") if not _DECORATION.fullmatch(line.strip())]
    parts = labels.names.parts
    problem = labels.problem(file_label) or ""
    only = parts[0] if len(parts) == 1 else labels.part(file_label)
    sheet = _Reader(labels, labels.part, problem, equals_labels=only is None).read(lines)
    if sheet.answers or not sheet.strays:
        return sheet
    if only is not None:
        return _Reader(labels, labels.part, problem).read(lines, only)
    numbered = {str(number): part for number, part in enumerate(parts, 1)}
    numbered |= zip(ascii_lowercase, parts, strict=False)

    def by_number(label: str, problem: str, heading: bool) -> Part | None:
        number = _NUMBER.fullmatch(label)
        return numbered.get(number[1].lower().lstrip("0")) if number else None

    ordered = _Reader(labels, by_number, problem).read(lines)
    ordered.by_order = True
    return ordered if len(ordered.answers) == len(parts) and not ordered.damaged else sheet


class _Reader:
    def __init__(
        self,
        labels: Labels,
        find: Callable[[str, str, bool], Part | None],
        problem: str,
        *,
        equals_labels: bool = False,
    ) -> None:
        self.equals_labels = equals_labels
        self.labels = labels
        self.find = find
        self.problem = problem
        self.sheet = Sheet()
        self.part: Part | None = None
        self.lines: list[str] = []
        self.in_heading = ""

    def read(self, lines: list[str], part: Part | None = None) -> Sheet:
        self.part = part
        for line in lines:
            if heading := _HEADING.fullmatch(line):
                self._heading(line, (heading[1] or heading[2] or "").strip("#*`: "))
            elif not (self._labelled(line) or self._equated(line)):
                self._text(line)
        self._start(None)
        return self.sheet

    def _start(self, part: Part | None, first: str = "") -> None:
        if self.part is not None:
            text = "\n".join(self.lines).strip() or self.in_heading
            self.sheet.add(self.part.name, _unwrapped(text))
        self.in_heading = ""
        self.part, self.lines = part, [] if first in ("|", "|-") else [first]

    def _heading(self, line: str, title: str) -> None:
        label, _, rest = title.partition(":")
        part = self.find(title, self.problem, True)
        if part is not None:
            # After "## flux:" may come a title, the prompt, or the answer if none follows.
            is_answer = part not in self.labels.names.by_prompt(rest) and label != title
            self._start(part)
            self.in_heading = rest.strip() if is_answer else ""
        elif problem := self.labels.problem(title):
            self._start(None)
            self.problem = problem
        elif line.startswith("*") and self.part is not None:
            self._text(title)
        else:
            if (any(self.lines) or self.in_heading) and not self._in_working():
                self._start(None)
            self.sheet.titles.append(line)

    def _labelled(self, line: str) -> bool:
        for pattern in (_BRACKET, _COLON):
            match = pattern.fullmatch(line)
            if match is None:
                continue
            label, rest = match[1].strip().rstrip("."), match[2].strip()
            part = self.find(label, self.problem, False)
            # "(a) + b" on a later line of an answer is maths, if part a is behind us.
            done = part is not None and (part is self.part or part.name in self.sheet.answers)
            if part is not None and not (done and pattern is _BRACKET):
                self._start(part, rest)
                return True
            if pattern is _COLON:
                return self._other_label(line, label, rest)
        return False

    def _equated(self, line: str) -> bool:
        """`flux = 12 kW` starts that part, unless the line may belong to the answer above it."""
        match = _EQUALS.fullmatch(line) if self.equals_labels else None
        part = self.find(match[1], self.problem, False) if match else None
        if match is None or part is None or part is self.part or part.name in self.sheet.answers:
            return False
        if self.part is not None:
            symbols = {each.name for each in self.part.comparison.symbols}
            if self._in_working() or not any(self.lines) or match[1] in symbols:
                return False
        is_equation = "=" in str(part.comparison.reference) and "=" not in match[2]
        self._start(part, line if is_equation else match[2].strip())
        return True

    def _other_label(self, line: str, label: str, rest: str) -> bool:
        key = loose(label)
        if key in _ABOUT:
            self.sheet.about.setdefault(_ABOUT[key], rest)
        elif not rest and (problem := self.labels.problem(label)):
            self._start(None)
            self.problem = problem
        elif key == "answer" and self.part is not None:
            self.lines.append(rest)
        elif any(self.lines) and not self._in_working() and self.labels.names.closest(label):
            self._start(None)
            self.sheet.strays.append(line)
        else:
            return False
        return True

    def _in_working(self) -> bool:
        return self.part is not None and self.part.comparison.check == "working"

    def _text(self, line: str) -> None:
        if self.part is None:
            self.sheet.strays += [line] if line else []
        elif any(self.lines) or self.part not in self.labels.names.by_prompt(line):
            self.lines.append(line)


def _unwrapped(text: str) -> str:
    """Without Markdown's marks for code."""
    return re.sub(r"(?m)^`+([^`\n]*)`+$", r"\1", text)
