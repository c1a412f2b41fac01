"""Takes a student through the parts of an assignment."""

from collections.abc import Callable
from dataclasses import replace

from rich.console import Console

from grader.checks.sealed.seal import Sealed
from grader.checks.verdict import Status
from grader.marking.problem import Assignment, Part, PartNameError, Problem
from grader.marking.results import PartResult
from grader.marking.run import mark_student
from grader.marking.submission import Submission
from grader.terminal.console import counted
from grader.terminal.practice import screens
from grader.terminal.practice.keyboard import Keyboard, Stopped
from grader.terminal.practice.orders import Order, order_in
from grader.terminal.practice.screens import say
from grader.terminal.practice.work import Progress, Work
from grader.terminal.views.lines import labelled, prose, write
from grader.terminal.views.problem import INDENT, show_question, show_statement
from grader.terminal.views.verdict import show_answer

_PACK_WORKING = (
    "State the differential equation. A pack can check your lines only once one gives the right "
    "result."
)


class Session:
    def __init__(
        self, assignment: Assignment, work: Work, console: Console, keyboard: Keyboard
    ) -> None:
        self.assignment, self.work = assignment.for_student(work.student), work
        self.console, self.keyboard = console, keyboard
        self.parts = self.assignment.parts
        self.results = self._marked(self.assignment, work.answers)
        self.place = 0
        self._shown: Problem | None = None
        #: The wrong answer in hand, and whether its diagnosis has been shown.
        self._wrong: PartResult | None = None
        self._diagnosed = False

    @property
    def part(self) -> Part:
        return self.parts[self.place]

    @property
    def progress(self) -> Progress:
        return self.work.parts[self.part.name]

    def run(self, start: Part | None = None) -> None:
        try:
            if self.work.answers:
                write(self.console, f"Resuming from {self.work.path}.", style="dim")
                self._list()
            start = start or next((p for p in self.parts if self.work.parts[p.name].draft), None)
            if start:
                self._go_to(self.parts.index(start))
            else:
                self._go_on(-1)
            while True:
                self._turn()
        except (Stopped, KeyboardInterrupt):
            self._sum_up()

    def _turn(self) -> None:
        progress, is_working = self.progress, self.part.comparison.check == "working"
        prompt = f"  {len(self._page()) + 1:>2}> " if is_working else "  > "
        try:
            line = self.keyboard.line(self.part, prompt, progress.draft, progress.answer)
        except Stopped as stop:
            self._keep_draft("" if order_in(stop.typed, self.part.comparison) else stop.typed)
            raise
        if order := order_in(line, self.part.comparison):
            self._obey(order)
        elif is_working:
            self._add_lines(line) if line.strip() else self._end_derivation()
        elif line.strip():
            self._answer(line.strip())

    def _keep_draft(self, typed: str) -> None:
        if typed != self.progress.draft:
            self.progress.draft = typed
            self._save()

    def _save(self) -> None:
        self.work.save(self.part.name)

    def _marked(self, assignment: Assignment, answers: dict[str, str]) -> dict[str, PartResult]:
        return dict(mark_student(assignment, Submission(self.work.student, answers)).parts)

    def _judged(self, answer: str) -> PartResult:
        """With the earlier answers that it may follow from."""
        problem = self._problem()
        earlier = problem.parts[: problem.parts.index(self.part)] if self.part.follows else ()
        alone = replace(problem, parts=(*earlier, self.part), values=())
        answers = self.work.answers | {self.part.name: answer}
        return self._marked(Assignment("", (alone,)), answers)[self.part.name]

    def _problem(self) -> Problem:
        return next(each for each in self.assignment.problems if self.part in each.parts)

    def _answer(self, answer: str) -> None:
        self._keep_draft(answer)
        result = self._judged(answer)
        is_counted = result.status in (Status.CORRECT, Status.INCORRECT)
        is_unclear = result.status is Status.INVALID or screens.is_ambiguous(result.verdict)
        before = self.results[self.part.name].status
        was_right = before is Status.CORRECT
        is_worse = was_right or (is_unclear and before not in (Status.BLANK, Status.INVALID))
        if result.status is Status.CORRECT or not is_worse:
            self.progress.answer, self.results[self.part.name] = answer, result
        self.progress.draft = ""
        self.progress.tries += is_counted
        self._save()
        self._conclude(result)
        if was_right and result.status is not Status.CORRECT:
            say(self.console, "Your earlier, right answer is the one that stays saved.")

    def _conclude(self, result: PartResult) -> None:
        screens.show_outcome(self.console, self.part, result, self.progress.tries)
        if result.status is Status.INCORRECT:
            self._wrong, self._diagnosed = result, False
        elif result.status is Status.CORRECT:
            self._go_on(self.place)
        elif result.status is Status.REVIEW and not screens.is_ambiguous(result.verdict):
            say(self.console, "Try another form, or :skip to go on.")

    def _page(self) -> list[str]:
        return self.progress.answer.split("\n") if self.progress.answer else []

    def _set_page(self, lines: list[str]) -> PartResult:
        self.progress.answer, self.progress.draft = "\n".join(lines), ""
        self._save()
        result = self.results[self.part.name] = self._judged(self.progress.answer)
        is_wrong = result.status is Status.INCORRECT
        self._wrong, self._diagnosed = result if is_wrong else None, False
        return result

    def _add_lines(self, typed: str) -> None:
        before = self._page()
        lines = [line.strip() for line in typed.splitlines() if line.strip()]
        earlier = self.results[self.part.name].verdict
        marks = {(step.line, step.text, step.mark) for step in earlier.steps}
        result = self._set_page(before + lines)
        steps = tuple(step for step in result.verdict.steps if step.line > len(before))
        # A new line can settle the verdict on earlier ones.
        news = tuple(s for s in result.verdict.steps if (s.line, s.text, s.mark) not in marks)
        screens.show_steps(self.console, self.part, news, result.verdict)
        # Such a line would send the whole page to review. A pasted page is left to its owner.
        is_unread = any(step.note and not step.read_as for step in steps)
        is_ambiguous = screens.is_ambiguous(result.verdict) and not screens.is_ambiguous(earlier)
        if (is_unread or is_ambiguous) and len(lines) == 1:
            self._set_page(before)
            say(self.console, "This line is left out. ↑ brings it back: check its brackets.")

    def _end_derivation(self) -> None:
        if not self._page():
            return
        result = self.results[self.part.name]
        self.progress.tries += result.status in (Status.CORRECT, Status.INCORRECT)
        self._save()
        self._conclude(result)
        if result.status is not Status.CORRECT:
            say(self.console, "Add lines, :undo the last one, or :clear to start again.")

    def _take_back(self, count: int) -> None:
        if self.part.comparison.check != "working" or not self._page():
            say(self.console, "There is no line of working to take back.")
            return
        self._set_page(self._page()[:-count])
        say(self.console, f"{counted(len(self._page()), 'line')} left.")

    def _obey(self, order: Order) -> None:
        actions: dict[str, Callable[[], None]] = {
            "hint": self._help,
            "skip": lambda: self._go_on(self.place, skipping=True),
            "back": lambda: self._go_to(max(self.place - 1, 0)),
            "go": lambda: self._go_by_name(order.rest),
            "list": self._list,
            "show": lambda: self._go_to(self.place, again=True),
            "undo": lambda: self._take_back(1),
            "clear": lambda: self._take_back(len(self._page())),
            "done": self._done,
            "help": lambda: screens.show_orders(self.console),
        }
        if order.word == "quit":
            raise Stopped
        if order.word not in actions:
            say(self.console, f"There is no command :{order.word}. :help lists them.", "")
            return
        actions[order.word]()

    def _done(self) -> None:
        if self.part.comparison.check == "working":
            self._end_derivation()
        else:
            say(self.console, "Enter checks an answer. :skip goes on, and :quit stops.")

    def _help(self) -> None:
        part, progress, wrong = self.part, self.progress, self._wrong
        has_solution = bool(part.solution or part.comparison.reference)
        if wrong and not self._diagnosed:
            self._diagnosed = True
            screens.show_diagnosis(self.console, part, wrong)
            screens.show_curve(self.console, part, wrong.answer, reference=progress.solution_seen)
        elif part.hint and not (progress.hint_seen and has_solution):
            progress.hint_seen = True
            labelled(self.console, "Hint", prose(part.hint), INDENT)
        elif has_solution:
            progress.solution_seen = True
            screens.show_solution(self.console, part)
            if wrong:
                screens.show_curve(self.console, part, wrong.answer, reference=True)
        else:
            say(self.console, "There is no more help for this part.")
        self._save()
        if part.hint and not progress.hint_seen:
            say(self.console, "? again gives a hint.")
        elif has_solution and not progress.solution_seen:
            say(self.console, "? again shows the solution.")

    def _go_on(self, after: int, *, skipping: bool = False) -> None:
        """To the next part that is not yet right. After the last, the session is over."""
        for place in range(after + 1, len(self.parts)):
            if skipping or self.results[self.parts[place].name].status is not Status.CORRECT:
                self._go_to(place)
                return
        raise Stopped

    def _go_by_name(self, name: str) -> None:
        try:
            self._go_to(self.parts.index(self.assignment.part_named(name)))
        except PartNameError as error:
            say(self.console, str(error).capitalize()[0] + str(error)[1:], "")

    def _go_to(self, place: int, *, again: bool = False) -> None:
        self.place, console = place, self.console
        if again or self._problem() is not self._shown:
            self._shown = self._problem()
            console.print()
            show_statement(console, self._shown)
        console.print()
        show_question(console, self.part, f"{self.part.id} ({place + 1} of {len(self.parts)})")
        result = self.results[self.part.name]
        self._wrong = result if result.status is Status.INCORRECT else None
        self._diagnosed = False
        if self.part.hint and self.progress.hint_seen:
            labelled(console, "Hint", prose(self.part.hint), INDENT)
        if result.verdict.steps:
            bare = replace(result.verdict, summary="", reasons=())
            show_answer(console, self.part.comparison, "", bare, indent=INDENT, references=False)
        elif self.progress.answer:
            labelled(console, "Saved", self.progress.answer, INDENT)
        if self.part.comparison.check == "working":
            say(console, "An empty line ends the derivation. :undo takes a line back.")
            if isinstance(self.part.comparison, Sealed) and self.part.comparison.unknown:
                say(console, _PACK_WORKING)

    def _list(self) -> None:
        several = len(self.assignment.problems) > 1
        names = [part.name if several else part.id for part in self.parts]
        for part, name in zip(self.parts, names, strict=True):
            verdict, progress = self.results[part.name].verdict, self.work.parts[part.name]
            screens.show_standing(self.console, name, max(map(len, names)), verdict, progress)

    def _sum_up(self) -> None:
        console = self.console
        right = sum(result.status is Status.CORRECT for result in self.results.values())
        console.print()
        self._list()
        write(console, f"{right} of {counted(len(self.parts), 'part')} right.", style="bold")
        if self.work.path.exists():
            more = "" if right == len(self.parts) else " The same command takes it up again."
            write(console, f"Your work is saved in {self.work.path}.{more}")
