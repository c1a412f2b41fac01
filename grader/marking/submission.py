"""What a student handed in."""

from collections.abc import Mapping
from dataclasses import dataclass, field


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
