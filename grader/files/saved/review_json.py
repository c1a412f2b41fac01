"""Changes, decisions, groups and statistics as the JSON that commands print."""

from typing import Any

from grader.marking.changes import Changes
from grader.marking.decisions import Decision, Flag
from grader.marking.groups import Group


def changes_json(changes: Changes) -> dict[str, Any]:
    moved = [
        {
            "id": move.after.id,
            "before": move.before.score,
            "after": move.after.score,
            "parts": {
                change.part: {
                    "before": change.before and change.before.score,
                    "after": change.after and change.after.score,
                    "why": change.why,
                }
                for change in move.parts
            },
        }
        for move in changes.moves
    ]
    return {
        "moved": moved,
        "added": [student.id for student in changes.added],
        "removed": [student.id for student in changes.removed],
    }


def flag_json(flag: Flag) -> dict[str, Any]:
    return {
        "decision": flag.decision.number,
        "part": flag.decision.part,
        "why": flag.doubt.value,
        "applies": flag.doubt.still_applies,
        "students": list(flag.students),
    }


def decision_json(decision: Decision) -> dict[str, Any]:
    return {
        "number": decision.number,
        "scope": decision.scope.value,
        "part": decision.part,
        "score": decision.score,
        "out_of": decision.out_of,
        "comment": decision.comment,
        "students": list(decision.students),
    }


def group_json(group: Group) -> dict[str, Any]:
    verdict = group.result.verdict
    return {
        "id": group.id,
        "part": group.part,
        "status": verdict.status.value,
        "findings": verdict.findings,
        "message": verdict.message,
        "read_as": verdict.read_as,
        "score": group.result.score,
        "out_of": group.result.out_of,
        "answers": [answer for answer, _ in group.spellings],
        "students": list(group.answers),
    }
