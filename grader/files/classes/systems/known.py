"""Every layout of table that is recognised, the most particular first."""

from grader.files.classes.systems import (
    blackboard,
    canvas,
    google_forms,
    microsoft_forms,
    moodle,
    plain,
)

SYSTEMS = (
    canvas.SYSTEM,
    blackboard.SYSTEM,
    moodle.SYSTEM,
    microsoft_forms.SYSTEM,
    google_forms.SYSTEM,
    plain.SYSTEM,
)
