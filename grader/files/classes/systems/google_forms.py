"""Google Forms, downloaded from the form or from its linked sheet."""

from grader.files.classes.headers import header_keys
from grader.files.classes.layout import Header, Layout, Slot, System

_TIMESTAMP = header_keys(
    "timestamp|zeitstempel|horodateur|marca temporal|carimbo de data hora|отметка времени"
)
_TOTAL = header_keys("total score|score")


def _layout(header: Header) -> Layout | None:
    long = header.has({"part"}) and header.has({"answer"})
    if not header.has(_TIMESTAMP) or header.has({"student"}) or long:
        return None
    time = header.take_one(_TIMESTAMP)
    header.take_all(_TOTAL)
    header.take(at for at in header.free() if header.cells[at].endswith(("[Score]", "[Feedback]")))
    people = [("email", column) for column in header.take_all({"username"})]
    people += header.take_people()
    return Layout(people, [Slot(column) for column in header.free()], time)


SYSTEM = System("Google Forms", _layout)
