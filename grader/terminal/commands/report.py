"""`grader report`: how a marked class did."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

import click

from grader.checks.verdict import Status
from grader.files.result_json import student_json
from grader.files.saved.folder import ResultsFolder
from grader.files.saved.review_json import group_json
from grader.marking.decisions import Ledger
from grader.marking.lookup import NotFoundError, find_student
from grader.marking.statistics import Report, class_report, totals
from grader.terminal.console import print_json, safe, stdout
from grader.terminal.views.notes import note, some, warn_of_flags

EXAMPLES = """\b
Examples:
  grader report results
  grader report results --student s07
"""


@click.command("report", epilog=EXAMPLES)
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option("--student", metavar="ID", help="Show this student's marks, with the reasons.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@click.help_option("-h", "--help")
def command(folder: Path, student: str | None, as_json: bool) -> None:
    """Show how a marked class did, and whether a key looks wrong.

    DIR is a folder from `grader mark --out`.
    """
    ledger = ResultsFolder(folder).open()
    if student is not None:
        _report_student(ledger, student, as_json)
        return
    report = class_report(ledger)
    if as_json:
        print_json(_report_json(report))
    else:
        from grader.terminal.views.report import show_report

        show_report(stdout(), ledger.record.assignment.title, report, folder)
    if absent := ledger.record.absent:
        note(f"Not counted, having submitted nothing: {some([each.id for each in absent])}")
    warn_of_flags(ledger)


def _report_student(ledger: Ledger, wanted: str, as_json: bool) -> None:
    try:
        student = ledger.settle(find_student(ledger.record.students, wanted))
    except NotFoundError as error:
        raise click.BadParameter(safe(str(error)), param_hint="--student") from None
    if as_json:
        print_json(student_json(student))
        return
    from grader.terminal.views.breakdown import show_breakdown

    show_breakdown(
        stdout(), ledger.record.assignment.for_student(student.id), student, references=True
    )


def _report_json(report: Report) -> dict[str, Any]:
    parts = {
        each.part: {
            "out_of": each.out_of,
            "difficulty": _rounded(each.difficulty),
            "discrimination": _rounded(each.discrimination),
            "statuses": {status.value: each.statuses[status] for status in Status},
            "wrong_answers": [group_json(g) for g in report.common if g.part == each.part],
        }
        for each in report.parts
    }
    return {
        "students": len(report.students),
        "provisional": sum(student.provisional for student in report.students),
        "totals": {key: _rounded(x) for key, x in asdict(totals(report.students)).items()},
        "histogram": [asdict(each) for each in report.histogram],
        "parts": parts,
        "key_warnings": [
            {"part": each.part.part, "group": each.group and group_json(each.group)}
            for each in report.warnings
        ],
    }


def _rounded(value: float | None) -> float | None:
    return None if value is None else round(value, 6)
