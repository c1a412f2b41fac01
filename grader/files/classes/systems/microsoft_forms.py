"""Microsoft Forms' workbook of responses."""

from grader.files.classes.headers import header_keys, person_kind
from grader.files.classes.layout import Header, Layout, Slot, System

_STARTED = header_keys("start time|startzeit|heure de début|hora de inicio")
_COMPLETED = header_keys(
    "completion time|fertigstellungszeit|heure de fin|hora de finalización|hora de conclusão"
)
# Its ID counts responses, and names no student.
_OWN = _STARTED | header_keys("id|total points|quiz feedback|last modified time|grade posted time")


def _layout(header: Header) -> Layout | None:
    if not (header.has(_STARTED) and header.has(_COMPLETED)) or header.has({"student"}):
        return None
    time = header.take_one(_COMPLETED)
    header.take_all(_OWN)
    header.take(at for at in header.free() if _is_about_another(header, at))
    people = header.take_people()
    slots = []
    for column in header.free():
        title = _title(header, column)
        if title != header.cells[column] and (kind := person_kind(title)):
            people.append((kind, column))
        else:
            slots.append(Slot(column, title))
    return Layout(people, slots, time)


def _is_about_another(header: Header, column: int) -> bool:
    """`Points - <title>` and `Feedback - <title>`, in any language."""
    word, _, title = header.cells[column].partition(" - ")
    if word.casefold() in ("points", "feedback"):
        return bool(title)
    return (
        bool(title)
        and sum(cell.endswith(f" - {title}") for cell in header.cells) > 1
        and (title in header.cells)
    )


def _title(header: Header, column: int) -> str:
    """A repeated title gains a digit."""
    cell = header.cells[column]
    return cell[:-1] if cell[-1:].isdigit() and cell[:-1] in header.cells[:column] else cell


SYSTEM = System("Microsoft Forms", _layout)
