"""What marking again has changed, and the decisions that it calls into question."""

from collections.abc import Sequence

from rich.console import Console
from rich.text import Text

from grader.marking.changes import Changes, Move, PartChange
from grader.marking.decisions import Decision, Doubt, Flag, Ledger, Scope
from grader.marking.results import PartResult
from grader.terminal.console import counted, format_score
from grader.terminal.views.class_table import total_text
from grader.terminal.views.lines import write
from grader.terminal.views.notes import one_line, some

DOUBTS = {
    Doubt.ANSWER: "The answer has changed, so the decision is set aside",
    Doubt.PART: "The part has changed, and the decision still holds",
    Doubt.SCORE: "The marker's own score has changed, and the decision still holds",
    Doubt.PART_GONE: "The part is no longer in the assignment",
    Doubt.STUDENT_GONE: "The student is no longer in the class",
}


def show_changes(console: Console, changes: Changes) -> None:
    moved = counted(len(changes.moves), "student")
    console.print(f"Marks moved for {moved}." if changes.moves else "No marks moved.", style="bold")
    for move in changes.moves:
        write(console, _move_line(move), 2)
        for change in move.parts:
            write(console, _change_line(change), 4)
    if changes.added:
        console.print(f"New in the class: {some([each.id for each in changes.added])}.")
    if changes.removed:
        gone = some([each.id for each in changes.removed])
        console.print(f"No longer in the class, and so without marks: {gone}.", style="yellow")


def show_flags(console: Console, ledger: Ledger, flags: Sequence[Flag]) -> None:
    for flag in flags:
        console.print(Text.assemble(("Check ", "bold yellow"), decision_line(flag.decision)))
        who = f": {some(flag.students)}." if flag.students else "."
        write(console, DOUBTS[flag.doubt] + who, 2)
        if flag.doubt.still_applies:
            results = (
                ledger.record.by_id[each].parts[flag.decision.part] for each in flag.students
            )
            now = sorted({f"{format_score(each.score)} ({each.status})" for each in results})
            write(console, f"Without it the score would now be {' or '.join(now)}.", 2)


def decision_line(decision: Decision) -> str:
    if decision.scope is Scope.VOID:
        what = "void"
    else:
        students = list(decision.students)
        who = one_line(students[0]) if len(students) == 1 else counted(len(students), "student")
        what = f"{format_score(decision.score)} of {format_score(decision.out_of)} for {who}"
    comment = f', "{one_line(decision.comment)}"' if decision.comment else ""
    return f"decision {decision.number}: {one_line(decision.part)}, {what}{comment}"


def _move_line(move: Move) -> Text:
    before, after = move.before, move.after
    line = Text(one_line(f"{after.id}  {after.name}"))
    line.append(f"  {total_text(before).strip()} → {total_text(after).strip()}", "bold")
    if difference := round(after.score - before.score, 2):
        line.append(f" ({difference:+g})", "green" if difference > 0 else "red")
    return line


def _change_line(change: PartChange) -> str:
    rescaled = bool(change.before and change.after and change.before.out_of != change.after.out_of)
    before, after = _outcome(change.before, rescaled), _outcome(change.after, rescaled)
    return f"{one_line(change.part)}: {before} → {after}, as {change.why}"


def _outcome(result: PartResult | None, with_marks: bool) -> str:
    if result is None:
        return "nothing"
    marks = f" of {format_score(result.out_of)}" if with_marks else ""
    status = result.status if result.decision is None else "decided"
    return f"{format_score(result.score)}{marks} ({status})"
