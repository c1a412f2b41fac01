"""`decisions.json`: the instructor's own work, which marking again never rewrites."""

from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path

from grader.files.saved.document import Entry, heading, open_document, to_json
from grader.marking.decisions import Decision, Scope, Seen

VERSION = 1


def decisions_text(decisions: Sequence[Decision]) -> list[str]:
    data = heading("decisions", VERSION) | {"decisions": [asdict(each) for each in decisions]}
    return [to_json(data, indent=2), "\n"]


def read_decisions(path: Path) -> list[Decision]:
    if not path.exists():
        return []
    document = open_document(path, "decisions", VERSION)
    return [_decision(entry) for entry in document.entries("decisions")]


def _decision(entry: Entry) -> Decision:
    if entry.number("score") > entry.number("out_of"):
        entry.fail('"score" is more than "out_of"')
    return Decision(
        number=entry.whole("number"),
        scope=entry.word("scope", Scope),
        part=entry.text("part"),
        score=entry.number("score"),
        out_of=entry.number("out_of"),
        comment=entry.text("comment", ""),
        students={
            student: Seen(seen.text("answer"), seen.text("fingerprint"), seen.number("marked"))
            for student, seen in entry.named_entries("students").items()
        },
    )
