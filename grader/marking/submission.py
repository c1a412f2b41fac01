"""What a student handed in."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

#: Stands in an answer's text for an image that is not an equation.
PICTURE = "[image]"
_SPREADSHEET_ERROR = re.compile(r"#|Err:", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Submission:
    id: str
    #: Typed text by full part name. A part that is missing here is blank.
    answers: Mapping[str, str]
    name: str = ""
    #: The student's other names in course systems: `email`, `login`, `sis_id`, `canvas_id`...
    identities: Mapping[str, str] = field(default_factory=dict)
    #: Answers that a spreadsheet or an export has spoilt, each with the reason. They go to review.
    damaged: Mapping[str, str] = field(default_factory=dict)


def is_lost(damaged_answer: str) -> bool:
    """Whether what is left says nothing of the work, so that two such are not the same answer."""
    text = damaged_answer.strip()
    return not text or PICTURE in text or bool(_SPREADSHEET_ERROR.match(text))
