"""A table made by hand: a column for each part, or a row for each answer."""

from grader.files.classes.headers import header_keys
from grader.files.classes.layout import Header, Layout, Slot, System

_PART = header_keys("part|part id|question|question id|item")
_ANSWER = header_keys("answer|response")
_TIME = header_keys("timestamp|submitted|submitted at|submission time|date")
_ATTEMPT = header_keys("attempt|attempt number")


def _layout(header: Header) -> Layout | None:
    people = header.take_people()
    if not people:
        return None
    time, attempt = header.take_one(_TIME), header.take_one(_ATTEMPT)
    answer = next((column for column in header.free() if header.keys[column] in _ANSWER), None)
    if answer is not None and header.has(_PART):
        part = header.take_one({"part"})
        label = header.take_one(_PART) if part is None else part
        slots = [Slot(answer, label_column=label)]
    else:
        slots = [Slot(column) for column in header.free()]
    return Layout(people, slots, time, attempt)


SYSTEM = System("plain table", _layout)
