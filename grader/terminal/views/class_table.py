"""A class at a glance: scores where they fit, and one sign a part where they do not."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from rich.cells import cell_len
from rich.console import Console
from rich.table import Table
from rich.text import Text

from grader.checks.verdict import Status
from grader.marking.problem import Assignment
from grader.marking.results import PartResult, StudentResult
from grader.marking.statistics import totals
from grader.terminal.console import counted, format_score
from grader.terminal.views.notes import one_line

#: By sign: its colour and its meaning. The signs alone tell all, for when there is no colour.
SIGNS = {
    "✓": ("green", "all the marks"),
    "~": ("yellow", "some"),
    "✗": ("red", "none"),
    "·": ("dim", "blank"),
    "?": ("bold magenta", "needs a person"),
    "-": ("dim", "void"),
}
ROWS_BETWEEN_HEADINGS = 40
NAME_WIDTH = range(12, 25)
GAP = "  "


@dataclass(frozen=True)
class _Layout:
    """How the parts' columns are drawn: a heading, a width and what comes before each."""

    headings: list[str]
    widths: list[int]
    gaps: list[str]
    scores: bool

    @property
    def width(self) -> int:
        return sum(self.widths) + sum(map(len, self.gaps))


def show_class(console: Console, assignment: Assignment, students: Sequence[StudentResult]) -> None:
    console.print(Text(one_line(assignment.title), "bold"))
    if not students:
        console.print("Nobody handed anything in.")
        return
    console.print()
    _Rows(console.width, assignment, students).show(console)
    console.print()
    console.print(_parts_table(assignment, students))
    console.print()
    console.print(summary(students))


def summary(students: Sequence[StudentResult]) -> Text:
    figures = totals(students)
    line = Text(
        f"{counted(len(students), 'student')}, out of {format_score(figures.out_of)}: "
        f"mean {format_score(figures.mean)}, median {format_score(figures.median)}, "
        f"from {format_score(figures.lowest)} to {format_score(figures.highest)}."
    )
    if waiting := sum(part.provisional for each in students for part in each.parts.values()):
        provisional = sum(student.provisional for student in students)
        line.append(
            f"\n{counted(provisional, 'provisional total')} (?), "
            f"with {counted(waiting, 'answer')} for a person to decide.",
            "magenta",
        )
    return line


def sign_of(result: PartResult) -> str:
    if result.decision is not None and not result.out_of:
        return "-"
    if result.provisional:
        return "?"
    if result.score == 0 and result.status is not Status.CORRECT:
        return "·" if result.status is Status.BLANK else "✗"
    return "✓" if result.score >= result.out_of else "~"


def total_text(student: StudentResult) -> str:
    return format_score(student.score) + ("?" if student.provisional else " ")


def plain_table(*headings: str, numbers: Sequence[int] = ()) -> Table:
    """No cell is ever cut short: it folds."""
    table = Table(box=None, pad_edge=False, header_style="bold")
    for index, heading in enumerate(headings):
        if index in numbers:
            table.add_column(heading, justify="right", no_wrap=True)
        else:
            table.add_column(heading, overflow="fold")
    return table


class _Rows:
    # Lines are laid out here because rich's Table takes seconds over thousands of students.
    def __init__(self, width: int, assignment: Assignment, students: Sequence[StudentResult]):
        self._students = students
        longest_id = max(cell_len(one_line(each.id)) for each in students)
        self._id_width = max(len("Student"), min(longest_id, width // 2))
        self._total_width = max(len("Total "), *(len(total_text(each)) for each in students))
        room = width - self._id_width - self._total_width - len(GAP)
        longest_name = max(cell_len(one_line(each.name)) for each in students)
        layouts = _layouts(assignment, students)
        for_names = longest_name and min(longest_name, NAME_WIDTH.start) + len(GAP)
        fitting = [each for each in layouts if each.width <= room - for_names]
        self._layout = fitting[0] if fitting else layouts[-1]
        left = room - self._layout.width - len(GAP)
        fits = longest_name and left >= min(longest_name, NAME_WIDTH.start)
        self._name_width = min(max(longest_name, len("Name")), left, NAME_WIDTH[-1]) if fits else 0
        self._bands = self._split(room)

    def show(self, console: Console) -> None:
        step = ROWS_BETWEEN_HEADINGS if console.is_terminal else len(self._students)
        for start in range(0, len(self._students), step):
            for line in self._heading():
                console.print(line, style="bold", soft_wrap=True)
            for student in self._students[start : start + step]:
                for line in self._row(student):
                    console.print(line, soft_wrap=True)
        console.print(self._key())

    def _split(self, room: int) -> list[slice]:
        """Parts too many for one line, even as signs, go on in further lines."""
        bands, start, used = [], 0, 0
        for index, gap in enumerate(self._layout.gaps):
            needed = len(gap) + self._layout.widths[index]
            if used + needed > room and index > start:
                bands.append(slice(start, index))
                start, used = index, 0
            used += needed
        return [*bands, slice(start, None)]

    def _heading(self) -> list[Text]:
        layout = self._layout
        if layout.scores:
            cells = [Text(f"{each} ") for each in layout.headings]
            return self._lines(("Student", "Name", "Total "), cells)
        # Numbers are written downwards, to fit above single signs.
        digits = len(layout.headings[-1])
        rows = [
            self._lines(
                ("Student", "Name", "Total ") if row == digits - 1 else ("", "", ""),
                [Text(each.rjust(digits)[row]) for each in layout.headings],
            )
            for row in range(digits)
        ]
        return [row[band] for band in range(len(self._bands)) for row in rows]

    def _row(self, student: StudentResult) -> list[Text]:
        cells = [_cell(result, self._layout.scores) for result in student.parts.values()]
        return self._lines(
            (one_line(student.id), one_line(student.name), total_text(student)), cells
        )

    def _lines(self, front: tuple[str, str, str], cells: list[Text]) -> list[Text]:
        columns = list(zip(self._layout.gaps, self._layout.widths, cells, strict=True))
        lines = []
        for band in self._bands:
            line = self._front(*(front if band.start == 0 else ("", "", "")))
            for gap, width, cell in columns[band]:
                line.append(gap + " " * (width - cell.cell_len)).append_text(cell)
            line.rstrip()
            lines.append(line)
        return lines

    def _front(self, student: str, name: str, total: str) -> Text:
        # An id is never cut short, since it is what people search for and type.
        line = Text(student + " " * (self._id_width - cell_len(student)))
        if self._name_width:
            short = Text(name)
            short.truncate(self._name_width, overflow="ellipsis", pad=True)
            line.append(GAP).append_text(short)
        style = "bold magenta" if total.endswith("?") else "bold"
        return line.append(GAP).append(total.rjust(self._total_width), style)

    def _key(self) -> Text:
        used = {sign_of(part) for student in self._students for part in student.parts.values()}
        if self._layout.scores:
            used &= {"·", "?", "-"}
        return Text("  ").join(
            Text.assemble((sign, style), (f" {meaning}", "dim"))
            for sign, (style, meaning) in SIGNS.items()
            if sign in used
        )


def _layouts(assignment: Assignment, students: Sequence[StudentResult]) -> list[_Layout]:
    """From the most telling to the narrowest."""
    parts = assignment.parts
    ids = [one_line(part.id) for part in parts]
    numbers = [str(number) for number in range(1, len(parts) + 1)]
    longest = [
        max(
            len(format_score(score)) for score in {each.parts[part.name].score for each in students}
        )
        for part in parts
    ]
    starts = [index == 0 for each in assignment.problems for index in range(len(each.parts))]
    layouts = [
        _Layout(
            headings,
            [max(cell_len(each), size) + 1 for each, size in zip(headings, longest, strict=True)],
            [" "] * len(parts),
            scores=True,
        )
        for headings in ([ids, numbers] if len(set(ids)) == len(ids) else [numbers])
    ]
    for between, within in (("  ", " "), (" ", "")):
        gaps = [
            between if start or (n % 10 == 0 and not within) else within
            for n, start in enumerate(starts)
        ]
        layouts.append(_Layout(numbers, [1] * len(parts), gaps, scores=False))
    return layouts


def _cell(result: PartResult, as_score: bool) -> Text:
    sign = sign_of(result)
    if not as_score:
        return Text(sign, SIGNS[sign][0])
    shown = sign if sign in "·-" else format_score(result.score)
    return Text(shown + ("?" if sign == "?" else " "), SIGNS[sign][0])


def _parts_table(assignment: Assignment, students: Sequence[StudentResult]) -> Table:
    table = plain_table(
        "#", "Part", "Mean", "Of", "Commonest reason for lost marks", numbers=(0, 2, 3)
    )
    for number, part in enumerate(assignment.parts, 1):
        results = [student.parts[part.name] for student in students]
        reasons = Counter(_reason(result) for result in results if result.score < result.out_of)
        commonest = sorted(reasons.items(), key=lambda each: (-each[1], each[0]))[:2]
        table.add_row(
            str(number),
            one_line(part.name),
            f"{sum(result.score for result in results) / len(results):.2f}",
            format_score(results[0].out_of) if results[0].out_of else "void",
            ", ".join(f"{reason} ({count})" for reason, count in commonest),
        )
    return table


def _reason(result: PartResult) -> str:
    if result.decision is not None:
        return "decided"
    if result.verdict.first_slip:
        return "slip in the working"
    return next(iter(result.verdict.findings), result.status.value)
