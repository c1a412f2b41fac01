"""Finds the header of a class table, under any title rows, and the system that wrote it."""

from dataclasses import dataclass, replace

from grader.files.classes.headers import header_key, person_kind
from grader.files.classes.layout import Header, Layout, NoAnswersError, Slot, System
from grader.files.classes.limits import MAX_COLUMNS, MAX_TITLE_ROWS
from grader.files.classes.notes import Notes, listing, quoted
from grader.files.classes.overrides import Overrides
from grader.files.classes.part_names import PartNames
from grader.files.classes.responses import Question
from grader.files.classes.systems import plain
from grader.files.classes.systems.known import SYSTEMS
from grader.files.classes.table import Row, Table
from grader.files.errors import FileError


@dataclass(frozen=True, slots=True)
class Recognised:
    table: Table
    header: Row
    rows: list[Row]
    system: System
    layout: Layout


def recognise(
    tables: list[Table], names: PartNames, overrides: Overrides, notes: Notes
) -> Recognised:
    """Of all the rows that could be a header, takes the first that explains the most."""
    best: tuple[tuple[bool, int, bool], Table, int, System, Layout] | None = None
    for table in tables:
        for at, row in enumerate(table.rows[: MAX_TITLE_ROWS + 1]):
            if found := _read_header(table, row, names, overrides):
                system, layout, named = found
                evidence = (
                    named + 2 * layout.long + (system is not plain.SYSTEM) * len(layout.slots)
                )
                usual = len(row.cells) >= len(table.rows[-1].cells)
                rank = (bool(layout.slots) and bool(evidence), evidence + len(layout.people), usual)
                if best is None or rank > best[0]:
                    best = (rank, table, at, system, layout)
    if best is None:
        raise _no_header(tables)
    _, table, at, system, layout = best
    for row in table.rows[:at]:
        notes.add("Skipped above the header", f"line {row.line} {quoted(' '.join(row.cells))}")
    for other in tables:
        if other is not table and other.rows:
            notes.add(f"Read the sheet {quoted(table.sheet)}, and not", quoted(other.sheet))
    return Recognised(table, table.rows[at], table.rows[at + 1 :], system, layout)


def _read_header(
    table: Table, row: Row, names: PartNames, overrides: Overrides
) -> tuple[System, Layout, int] | None:
    """The system, its layout, and how many of the columns name a part."""
    if len(row.cells) > MAX_COLUMNS:
        cause = f"the table has more than the limit of {MAX_COLUMNS:,} columns"
        raise FileError(table.file, cause, row.line)
    questions = [Question(cell.strip(), cell.strip(), at) for at, cell in enumerate(row.cells)]
    roles = {at: role for at, q in enumerate(questions) if (role := overrides.role(q))}
    forced = {at for at, q in enumerate(questions) if overrides.part(q) or overrides.leaves_out(q)}
    named = {
        at
        for at, cell in enumerate(row.cells)
        if at not in roles and header_key(cell) != "student" and names.by_id(cell[:200])
    }
    for system in SYSTEMS:
        # A system keeps its own columns, so that a part called `score` does not take Canvas's.
        is_plain = system is plain.SYSTEM
        cells = [roles.get(at, cell) if is_plain else cell for at, cell in enumerate(row.cells)]
        try:
            layout = system.layout(Header(cells, forced | named if is_plain else forced))
        except NoAnswersError as error:
            raise FileError(table.file, str(error), row.line) from None
        if layout is not None:
            return system, _overridden(layout, roles, forced), len(named | forced)
    return None


def _overridden(layout: Layout, roles: dict[int, str], forced: set[int]) -> Layout:
    people = [(kind, at) for at, role in roles.items() if (kind := person_kind(role))]
    slots = [slot for slot in layout.slots if slot.column not in {at for _, at in people}]
    if not layout.long:
        slots += [Slot(at) for at in sorted(forced - {slot.column for slot in slots})]
    others = [(kind, at) for kind, at in layout.people if at not in roles]
    return replace(layout, people=people + others, slots=slots)


def _no_header(tables: list[Table]) -> FileError:
    filled = [table for table in tables if table.rows]
    if not filled:
        return FileError(tables[0].file if tables else "", "the file is empty")
    row = max(filled[0].rows[:5], key=lambda row: sum(map(bool, row.cells)))
    cause = (
        f'there is no "student" column, and this is no export that is known. Its headers are '
        f"{listing(map(quoted, row.cells))}. Name the column of ids with --column 'HEADER=student'"
    )
    return FileError(filled[0].file, cause, row.line)
