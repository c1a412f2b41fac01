"""What `grader review` does, whether it is asked at the keyboard or by flags."""

from collections.abc import Callable, Collection
from pathlib import Path

from rich.console import Console

from grader.files.saved.folder import ResultsFolder
from grader.marking.changes import changes_between
from grader.marking.decisions import Decision, Ledger, Scope
from grader.marking.groups import Group
from grader.marking.lookup import NotFoundError
from grader.marking.record import Record
from grader.terminal.console import counted, safe
from grader.terminal.views.notes import progress_bar, some
from grader.terminal.views.regrading import decision_line, show_changes, show_flags


class Reviewer:
    """Saves each change at once, and says what it did."""

    def __init__(self, folder: ResultsFolder, console: Console) -> None:
        self.folder = folder
        self.console = console
        self.ledger = folder.open()

    @property
    def record(self) -> Record:
        return self.ledger.record

    def score_group(self, group: Group, score: float, comment: str) -> Decision:
        """A student who has a decision of their own keeps it."""
        covering = {
            each: self.ledger.covering(self.record.by_id[each], group.part)
            for each in group.answers
        }
        own = [each for each, found in covering.items() if found and found.scope is Scope.STUDENT]
        students = [each for each in group.answers if each not in own]
        if own and students:
            self.console.print(f"Keeping the decisions made for {some(own)} alone.")
        return self.score(group.part, students or own, score, comment, Scope.GROUP)

    def score(
        self, part: str, students: Collection[str], score: float, comment: str, scope: Scope
    ) -> Decision:
        self._require_counting(part)
        return self._decide(lambda ledger: ledger.decide(part, students, score, comment, scope))

    def void(self, part: str, comment: str) -> Decision:
        self._require_counting(part)
        return self._decide(lambda ledger: ledger.void(part, comment))

    def undo(self, number: int) -> None:
        decision = self._decision(number)
        self._change(lambda ledger: ledger.undo(number))
        self.console.print(f"Undid {decision_line(decision)}")

    def keep(self, number: int) -> None:
        self._decision(number)
        self._change(lambda ledger: ledger.confirm(number))
        kept = next((each for each in self.ledger.decisions if each.number == number), None)
        gone = f"Dropped decision {number}: none of its answers is left."
        self.console.print(f"Kept {decision_line(kept)}" if kept else gone)

    def add_also(self, group: Group) -> None:
        from grader.files.saved.key_entries import add_also

        with progress_bar("Marking") as progress:
            added = add_also(self.ledger, group, progress)
        self._take_entry("also", group.part, *added)

    def add_mistake(self, group: Group, score: float, feedback: str) -> None:
        from grader.files.saved.key_entries import add_mistake

        with progress_bar("Marking") as progress:
            added = add_mistake(self.ledger, group, score, feedback, progress)
        self._take_entry("mistakes", group.part, *added)

    def show_what_is_left(self) -> None:
        students = self.ledger.students()
        waiting = sum(part.provisional for each in students for part in each.parts.values())
        left = (
            f"{counted(waiting, 'answer')} still to decide."
            if waiting
            else "No mark is provisional."
        )
        flagged = len({flag.decision.number for flag in self.ledger.flags()})
        self.console.print(left + (f" {counted(flagged, 'decision')} to check." if flagged else ""))

    def _take_entry(self, key: str, part: str, file: Path, record: Record) -> None:
        before = self.ledger
        self._change(lambda ledger: ledger.carried_to(record, part))
        self.console.print(safe(f'Added to "{key}" of {part} in {file}, and marked again.'))
        show_changes(self.console, changes_between(before, self.ledger))
        show_flags(self.console, self.ledger, self.ledger.flags())

    def _decide(self, edit: Callable[[Ledger], Ledger]) -> Decision:
        self._change(edit)
        decision = self.ledger.decisions[-1]
        self.console.print(f"Saved {decision_line(decision)}", style="green")
        return decision

    def _change(self, edit: Callable[[Ledger], Ledger]) -> None:
        self.ledger = self.folder.change(self.record, edit)

    def _decision(self, number: int) -> Decision:
        for decision in self.ledger.decisions:
            if decision.number == number:
                return decision
        raise NotFoundError(f"There is no decision {number}. --decisions lists them.")

    def _require_counting(self, part: str) -> None:
        if void := self.ledger.voids.get(part):
            raise NotFoundError(f"{part} is void. To count it again, use --undo {void.number}.")
