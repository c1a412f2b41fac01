"""`grader review`: a person decides what the marker could not, or should not have."""

import shlex
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

from grader.files.saved.folder import ResultsFolder
from grader.files.saved.key_entries import EntryError
from grader.files.saved.review_json import decision_json, flag_json, group_json
from grader.marking.decisions import Scope
from grader.marking.groups import DOUBTFUL, WRONG, Group
from grader.marking.lookup import NotFoundError, find_part, find_student
from grader.marking.queue import group_by_answer, group_by_id, open_groups, read_score
from grader.terminal.console import counted, print_json, safe, stderr, stdout
from grader.terminal.reviewer import Reviewer
from grader.terminal.views.groups import show_groups
from grader.terminal.views.notes import note
from grader.terminal.views.regrading import decision_line, show_flags

EXAMPLES = """\b
Examples:
  grader review results
  grader review results --list --part flux
  grader review results --group 3f9c2ab --score 2 --comment "Brackets, please."
  grader review results --part flux --student s07 --score 50%
  grader review results --part flux --answer "12 kW" --also
  grader review results --group 3f9c2ab --mistake --score 1 --comment "Use the radius."
  grader review results --part flux --void
  grader review results --undo 3
"""


@dataclass(frozen=True)
class _Request:
    part: str | None
    group: str | None
    answer: str | None
    student: tuple[str, ...]
    everyone: bool
    score: str | None
    comment: str | None
    also: bool
    mistake: bool
    void: bool
    undo: int | None
    keep: int | None

    def given(self, *names: str) -> list[str]:
        values = {name: getattr(self, name) for name in names}
        return [
            f"--{name}" for name, x in values.items() if not (x is None or x is False or x == ())
        ]

    @property
    def actions(self) -> list[str]:
        return self.given("also", "mistake", "void", "undo", "keep") or self.given("score")

    @property
    def whom(self) -> list[str]:
        return self.given("group", "answer", "student", "everyone")


#: For each action: the ways to say whom it is for, and what else it needs and allows.
_RULES = {
    "--score": (("--group", "--answer", "--student", "--everyone"), ["--score"], ["--comment"]),
    "--also": (("--group", "--answer"), [], []),
    "--mistake": (("--group", "--answer"), ["--score", "--comment"], []),
    "--void": ((), ["--part"], ["--comment"]),
    "--undo": ((), [], []),
    "--keep": ((), [], []),
}


@click.command("review", epilog=EXAMPLES)
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option("--list", "listing", is_flag=True, help="List the groups, and ask nothing.")
@click.option("--wrong", is_flag=True, help="Look at wrong answers rather than doubtful ones.")
@click.option("--decisions", is_flag=True, help="List what has been decided.")
@click.option("--part", metavar="PART", help="This part only, with its wrong answers too.")
@click.option("--group", metavar="ID", help="Decide for this group.")
@click.option("--answer", metavar="TEXT", help="Decide for the group that holds this answer.")
@click.option("--student", metavar="ID", multiple=True, help="Decide for this student.")
@click.option("--everyone", is_flag=True, help="Decide for the whole class.")
@click.option("--score", metavar="SCORE", help="Marks, a percentage such as 50%, or full.")
@click.option("--comment", metavar="TEXT", help="Shown to the student.")
@click.option("--also", is_flag=True, help='Add the group to "also" in the problem file.')
@click.option("--mistake", is_flag=True, help='Add it to "mistakes", with --score and --comment.')
@click.option("--void", is_flag=True, help="Take --part out of everyone's total.")
@click.option("--undo", metavar="N", type=int, help="Remove decision N.")
@click.option("--keep", metavar="N", type=int, help="Confirm decision N after it was flagged.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@click.help_option("-h", "--help")
def command(
    folder: Path, listing: bool, wrong: bool, decisions: bool, as_json: bool, **keys: Any
) -> None:
    """Decide the answers that need a person.

    DIR is a folder from `grader mark --out`. Equivalent answers are grouped, to be decided once.
    On a terminal, with nothing to do from flags, this asks about each group in turn.
    """
    request = _Request(**keys)
    _check(request, looks=listing or wrong or decisions)
    reviewer = Reviewer(ResultsFolder(folder), stderr() if as_json else stdout())
    try:
        assignment = reviewer.record.assignment
        part = None if request.part is None else find_part(assignment, request.part)
        if request.actions:
            _act(reviewer, request, part)
            reviewer.show_what_is_left()
            if as_json:
                _list_decisions(reviewer, as_json)
        elif decisions:
            _list_decisions(reviewer, as_json)
        elif listing or as_json or not (sys.stdin.isatty() and sys.stdout.isatty()):
            _list_groups(reviewer, part, wrong, as_json)
        else:
            from prompt_toolkit import PromptSession

            from grader.terminal.review_session import Session

            Session(reviewer, PromptSession[str]().prompt).run(part, only_wrong=wrong)
    except (NotFoundError, EntryError) as error:
        note(f"grader: {error}")
        raise click.exceptions.Exit(2) from None


def _check(request: _Request, looks: bool) -> None:
    actions, whom = request.actions, request.whom
    details = request.given("part", "score", "comment")
    if not actions:
        if stray := whom + request.given("comment"):
            raise click.UsageError(f"{stray[0]} needs --score, --also or --mistake.")
        return
    if len(actions) > 1 or len(whom) > 1:
        raise click.UsageError(f"Give only one of {', '.join(actions if actions[1:] else whom)}.")
    if looks:
        raise click.UsageError(f"{actions[0]} does not go with --list, --wrong or --decisions.")
    ways, needed, allowed = _RULES[actions[0]]
    if ways and not whom:
        raise click.UsageError(f"{actions[0]} needs one of {', '.join(ways)}.")
    if extra := [x for x in whom + details if x not in (*ways, *needed, *allowed, "--part")]:
        raise click.UsageError(f"{actions[0]} does not go with {extra[0]}.")
    if missing := [each for each in needed if each not in details]:
        raise click.UsageError(f"{actions[0]} needs {' and '.join(missing)}.")
    if whom and whom != ["--group"] and request.part is None:
        raise click.UsageError(f"{whom[0]} needs --part.")


def _act(reviewer: Reviewer, request: _Request, part: str | None) -> None:
    record, comment = reviewer.record, request.comment or ""
    if request.undo is not None:
        reviewer.undo(request.undo)
    elif request.keep is not None:
        reviewer.keep(request.keep)
    elif request.group is not None or part is None:
        group = group_by_id(record, request.group or "")
        if part not in (None, group.part):
            raise NotFoundError(f"Group {group.id} belongs to {group.part}, not {part}.")
        _act_on_group(reviewer, request, group)
    elif request.answer is not None:
        _act_on_group(reviewer, request, group_by_answer(record, part, request.answer))
    elif request.void:
        reviewer.void(part, comment)
    else:
        students = [find_student(record.students, each).id for each in request.student]
        score = _score(request, record.parts[part].marks)
        reviewer.score(part, students or record.by_id, score, comment, Scope.STUDENT)


def _act_on_group(reviewer: Reviewer, request: _Request, group: Group) -> None:
    if request.also:
        reviewer.add_also(group)
    elif request.mistake:
        reviewer.add_mistake(group, _score(request, group.result.out_of), request.comment or "")
    else:
        reviewer.score_group(group, _score(request, group.result.out_of), request.comment or "")


def _score(request: _Request, out_of: float) -> float:
    try:
        return read_score(request.score or "", out_of)
    except ValueError as error:
        raise click.BadParameter(str(error), param_hint="--score") from None


def _list_decisions(reviewer: Reviewer, as_json: bool) -> None:
    ledger = reviewer.ledger
    if as_json:
        decisions = [decision_json(each) for each in ledger.decisions]
        print_json({"decisions": decisions, "flags": [flag_json(each) for each in ledger.flags()]})
        return
    for line in [decision_line(each) for each in ledger.decisions] or ["Nothing has been decided."]:
        reviewer.console.print(line)
    show_flags(reviewer.console, ledger, ledger.flags())


def _list_groups(reviewer: Reviewer, part: str | None, only_wrong: bool, as_json: bool) -> None:
    ledger, console = reviewer.ledger, reviewer.console
    parts = [part] if part else None
    doubtful = [] if only_wrong else open_groups(ledger, DOUBTFUL, parts)
    wrong = open_groups(ledger, WRONG, parts) if part or only_wrong else []
    if as_json:
        groups = [group_json(each) for each in doubtful + wrong]
        print_json({"groups": groups, "flags": [flag_json(each) for each in ledger.flags()]})
        return
    show_flags(console, ledger, ledger.flags())
    if not only_wrong:
        console.print(f"Needing a person: {_size(doubtful)}.", style="bold")
        show_groups(console, ledger.record, doubtful)
    if part or only_wrong:
        console.print("\n" * bool(doubtful) + f"Marked wrong: {_size(wrong)}.", style="bold")
        show_groups(console, ledger.record, wrong)
    again = safe(f"grader review {shlex.quote(str(reviewer.folder.path))}")
    if doubtful or wrong:
        note(f"\nTo decide: {again} --group ID --score N")
    else:
        note(f"To see wrong answers: {again} --wrong")


def _size(groups: list[Group]) -> str:
    answers = counted(sum(len(group.answers) for group in groups), "answer")
    return f"{answers} in {counted(len(groups), 'group')}" if groups else "nothing"
