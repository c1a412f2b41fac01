"""`grader review` at the keyboard: flagged decisions, doubtful answers, then wrong ones."""

from collections.abc import Callable, Collection, Sequence

from rich.rule import Rule
from rich.text import Text

from grader.checks.verdict import Status
from grader.files.saved.key_entries import EntryError, why_no_entry
from grader.marking.decisions import Scope
from grader.marking.groups import DOUBTFUL, WRONG, Group, group_answers
from grader.marking.lookup import NotFoundError, find_part, find_student
from grader.marking.queue import read_score, undecided
from grader.terminal.console import counted, format_score, safe
from grader.terminal.reviewer import Reviewer
from grader.terminal.views.class_table import plain_table
from grader.terminal.views.groups import part_as_set, show_group, show_question
from grader.terminal.views.notes import one_line
from grader.terminal.views.regrading import show_flags

HELP = """\
  2.5, 50%, full  score the group; a comment may follow: 2 Check the sign
  Enter           leave the group as it is, and go on
  s               score one student of the group
  a               accept the answer: add it to "also" in the problem file
  m               add it to "mistakes" in the problem file
  v               void this part for the whole class
  b               go back a group
  u               undo the last score or void
  n               skip the rest of these groups
  q               quit; every decision is saved as it is made"""


class Session:
    def __init__(self, reviewer: Reviewer, ask: Callable[[str], str]) -> None:
        self._reviewer = reviewer
        self._console = reviewer.console
        self._ask = ask
        self._made: list[int] = []

    def run(self, part: str | None, *, only_wrong: bool) -> None:
        try:
            if not only_wrong:
                self._check_flags(part)
                self._walk(DOUBTFUL, part)
            if part:
                self._walk(WRONG, part)
            while not part and (chosen := self._choose_part()):
                self._walk(WRONG, chosen)
        except (EOFError, KeyboardInterrupt):
            pass
        self._reviewer.show_what_is_left()

    def _command(self, prompt: str) -> str:
        reply = self._ask(prompt).strip()
        if reply.lower() in ("q", "quit"):
            raise EOFError
        return reply

    def _check_flags(self, part: str | None) -> None:
        flags = [
            each for each in self._reviewer.ledger.flags() if part in (None, each.decision.part)
        ]
        for number in dict.fromkeys(flag.decision.number for flag in flags):
            self._console.print()
            own = [flag for flag in flags if flag.decision.number == number]
            show_flags(self._console, self._reviewer.ledger, own)
            while (reply := self._command("k keep, u undo, Enter later > ").lower()) not in "ku":
                pass
            if reply:
                (self._reviewer.keep if reply == "k" else self._reviewer.undo)(number)

    def _choose_part(self) -> str | None:
        students = self._reviewer.ledger.students()
        table = plain_table("#", "Part", "Wrong answers", numbers=(0, 2))
        choices = {}
        for number, name in enumerate(self._reviewer.record.parts, 1):
            results = (student.parts[name] for student in students)
            if count := sum(each.status in WRONG and each.decision is None for each in results):
                table.add_row(str(number), one_line(name), str(count))
                choices[str(number)] = name
        if not choices:
            return None
        self._console.print()
        self._console.print(table)
        while reply := self._command("Part whose wrong answers to see (Enter to finish) > "):
            try:
                return choices.get(reply) or find_part(self._reviewer.record.assignment, reply)
            except NotFoundError as error:
                self._complain(error)
        return None

    def _walk(self, statuses: Collection[Status], part: str | None) -> None:
        """Starts afresh whenever an entry has changed how the class is marked."""
        passed: set[str] = set()
        while True:
            record = self._reviewer.record
            groups = group_answers(record, statuses, (part and [part]) or None)
            self._visit(
                [each for each in groups if each.id not in passed and self._open(each)], passed
            )
            if self._reviewer.record is record:
                return

    def _open(self, group: Group) -> bool:
        return bool(undecided(self._reviewer.ledger, group).answers)

    def _visit(self, groups: Sequence[Group], passed: set[str]) -> None:
        record, index = self._reviewer.record, 0
        while index < len(groups) and self._reviewer.record is record:
            group = groups[index]
            self._show(group, f"{index + 1} of {len(groups)}")
            match self._settle(group):
                case "b":
                    index = max(index - 1, 0)
                case "u":
                    index = next(
                        n for n, g in enumerate(groups) if n == index or self._is_back(g, passed)
                    )
                case "n":
                    return
                case outcome:
                    if outcome == "":
                        passed.add(group.id)
                    later = (
                        n for n in range(index, len(groups)) if self._is_back(groups[n], passed)
                    )
                    index = next(later, len(groups))

    def _is_back(self, group: Group, passed: set[str]) -> bool:
        return group.id not in passed and self._open(group)

    def _show(self, group: Group, place: str) -> None:
        record, left = self._reviewer.record, undecided(self._reviewer.ledger, group)
        kind = "Needs a person" if group.result.status in DOUBTFUL else "Marked wrong"
        self._console.print()
        self._console.print(Rule(Text(f"{kind}: {place}"), align="left", style="dim"))
        show_question(self._console, part_as_set(record, group))
        show_group(self._console, record, left if left.answers else group, reference=True)
        if not left.answers:
            self._console.print("Already decided. A new score replaces the old.", style="yellow")
        entries = "" if why_no_entry(record, group) else "a also  m mistake  "
        self._console.print(
            f"Enter skip  s student  {entries}v void  u undo  q quit  ? help", style="dim"
        )

    def _settle(self, group: Group) -> str:
        """Gives the last thing typed, once it has been carried out."""
        while True:
            reply = self._command(f"Score out of {format_score(group.result.out_of)} > ")
            try:
                if reply in ("?", "h", "help"):
                    self._console.print(HELP)
                elif reply in ("", "b", "n") or self._act(group, reply):
                    return reply
            except (NotFoundError, EntryError) as error:
                self._complain(error)

    def _act(self, group: Group, reply: str) -> bool:
        reviewer = self._reviewer
        if reply in ("a", "m") and (reason := why_no_entry(reviewer.record, group)):
            raise EntryError(f"{reason}. Give it a score instead.")
        match reply:
            case "u":
                if not self._made:
                    raise NotFoundError("There is nothing to undo in this sitting.")
                reviewer.undo(self._made.pop())
            case "s":
                self._score_student(group)
            case "v":
                if not self._agrees(f"Take {group.part} out of everyone's total?"):
                    return False
                self._made.append(reviewer.void(group.part, self._comment()).number)
            case "a":
                if not self._agrees("Change the problem file to accept this answer?"):
                    return False
                reviewer.add_also(group)
            case "m":
                score = self._score(group, self._ask("Score for this mistake > "))
                if not (feedback := self._ask("Feedback (Enter to cancel) > ").strip()):
                    return False
                reviewer.add_mistake(group, score, feedback)
            case _:
                typed, _, comment = reply.replace(" %", "%", 1).partition(" ")
                score = self._score(group, typed)
                decision = reviewer.score_group(group, score, comment.strip() or self._comment())
                self._made.append(decision.number)
        return True

    def _score_student(self, group: Group) -> None:
        members = [self._reviewer.record.by_id[each] for each in group.answers]
        student = members[0]
        if len(members) > 1:
            wanted = self._ask(f"Which of the {counted(len(members), 'student')} > ")
            try:
                student = find_student(members, wanted)
            except NotFoundError as error:
                raise NotFoundError(f"In this group, {error}") from None
        score = self._score(group, self._ask(f"Score for {one_line(student.id)} > "))
        decision = self._reviewer.score(
            group.part, [student.id], score, self._comment(), Scope.STUDENT
        )
        self._made.append(decision.number)

    def _score(self, group: Group, typed: str) -> float:
        try:
            return read_score(typed, group.result.out_of)
        except ValueError as error:
            raise NotFoundError(f"{error} Type ? for help.") from None

    def _comment(self) -> str:
        return self._ask("Comment (Enter for none) > ").strip()

    def _agrees(self, question: str) -> bool:
        return self._ask(f"{safe(question)} [y/N] ").strip().lower() in ("y", "yes")

    def _complain(self, error: Exception) -> None:
        self._console.print(safe(str(error)), style="red")
