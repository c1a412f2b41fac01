"""Marks a class: each distinct answer is judged once, in guarded workers."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from grader.checks.follow import Earlier, follows_through
from grader.checks.judge import BLANK
from grader.checks.verdict import Status, Verdict
from grader.marking.guard import guarded_map
from grader.marking.problem import Assignment, Part, Problem, Rubric
from grader.marking.results import PartResult, StudentResult
from grader.marking.scoring import followed_through, score_answer, unscored
from grader.marking.single import UNDECIDED
from grader.marking.submission import Submission

__all__ = ["guarded_map", "mark_class", "mark_student"]

Progress = Callable[[int, int], None]


class _Question:
    """A part as set to some students, with the result of each distinct answer to it."""

    def __init__(self, part: Part, rubric: Rubric) -> None:
        # Workers are sent this with every batch.
        self.part = replace(part, prompt="", hint=None, examples=(), solution=None)
        self.rubric = rubric
        self.results: dict[str, PartResult] = {}


class _Earlier(NamedTuple):
    part: Part
    answer: str
    correct: bool


class _Carry(NamedTuple):
    """An answer that may follow from the same student's earlier ones."""

    part: Part
    answer: str
    earlier: tuple[_Earlier, ...]


#: One student's questions, problem by problem.
_Paper = list[list[_Question]]


def mark_student(assignment: Assignment, submission: Submission) -> StudentResult:
    return mark_class(assignment, [submission], jobs=1)[0]


def mark_class(
    assignment: Assignment,
    submissions: Sequence[Submission],
    jobs: int | None = None,
    progress: Progress | None = None,
) -> list[StudentResult]:
    """One result for each submission, in order. `progress` counts distinct answers."""
    setter = _Setter()
    papers = [setter.paper(assignment.for_student(each.id)) for each in submissions]
    _judge_distinct(papers, submissions, jobs, progress)
    marked = [_results(paper, each) for paper, each in zip(papers, submissions, strict=True)]
    _follow_through(papers, submissions, marked, jobs)
    return [
        StudentResult(each.id, each.name, parts, each.identities)
        for each, parts in zip(submissions, marked, strict=True)
    ]


class _Setter:
    """Gives students who drew the same numbers the same questions."""

    def __init__(self) -> None:
        self._of_problem: dict[int, list[_Question]] = {}
        self._of_part: dict[Part, _Question] = {}

    def paper(self, assignment: Assignment) -> _Paper:
        return [self._questions(problem) for problem in assignment.problems]

    def _questions(self, problem: Problem) -> list[_Question]:
        # A problem keeps each of its draws alive, so identity is a safe key.
        if id(problem) not in self._of_problem:
            questions = (_Question(part, problem.rubric) for part in problem.parts)
            self._of_problem[id(problem)] = [self._of_part.setdefault(q.part, q) for q in questions]
        return self._of_problem[id(problem)]


def _judge_distinct(
    papers: list[_Paper],
    submissions: Sequence[Submission],
    jobs: int | None,
    progress: Progress | None,
) -> None:
    answers: dict[_Question, dict[str, None]] = {}
    for paper, submission in zip(papers, submissions, strict=True):
        for questions in paper:
            for question in questions:
                if (answer := _sound_answer(question.part, submission)).strip():
                    answers.setdefault(question, {})[answer] = None
    # By question, so that a worker prepares few references for each batch.
    todo = [(question, answer) for question, distinct in answers.items() for answer in distinct]
    tasks = [(question.part, question.rubric, answer) for question, answer in todo]
    results = guarded_map(_score, tasks, _given_up, jobs, progress)
    for (question, answer), result in zip(todo, results, strict=True):
        question.results[answer] = result


def _score(task: tuple[Part, Rubric, str]) -> PartResult:
    return score_answer(*task)


def _given_up(task: tuple[Part, Rubric, str]) -> PartResult:
    return unscored(task[0], task[2], UNDECIDED)


def _sound_answer(part: Part, submission: Submission) -> str:
    return "" if part.name in submission.damaged else submission.answers.get(part.name, "")


def _results(paper: _Paper, submission: Submission) -> dict[str, PartResult]:
    results = {}
    for question in (question for questions in paper for question in questions):
        part = question.part
        answer = submission.answers.get(part.name, "")
        if part.name in submission.damaged:
            results[part.name] = unscored(part, answer, _damaged(submission.damaged[part.name]))
        else:
            if answer not in question.results:
                question.results[answer] = unscored(part, answer, BLANK)
            results[part.name] = question.results[answer]
    return results


def _damaged(reason: str) -> Verdict:
    sentence = reason[:1].upper() + reason[1:].rstrip(".")
    return Verdict(Status.REVIEW, f"{sentence}. A person must look at this answer.")


def _follow_through(
    papers: list[_Paper],
    submissions: Sequence[Submission],
    marked: list[dict[str, PartResult]],
    jobs: int | None,
) -> None:
    candidates: dict[object, tuple[_Question, _Carry, list[dict[str, PartResult]]]] = {}
    for paper, submission, results in zip(papers, submissions, marked, strict=True):
        for question, carry in _carries(paper, submission, results):
            key = (question, carry.answer, *((id(e.part), e.answer) for e in carry.earlier))
            candidates.setdefault(key, (question, carry, []))[2].append(results)
    carries = [carry for _, carry, _ in candidates.values()]
    outcomes = guarded_map(_follows, carries, lambda _: None, jobs)
    for (question, carry, students), follows in zip(candidates.values(), outcomes, strict=True):
        result = question.results[carry.answer]
        if follows is None:
            result = replace(result, verdict=replace(UNDECIDED, read_as=result.verdict.read_as))
        elif follows:
            result = followed_through(question.part, question.rubric, result)
        for results in students:
            results[question.part.name] = result


def _carries(
    paper: _Paper, submission: Submission, results: Mapping[str, PartResult]
) -> Iterator[tuple[_Question, _Carry]]:
    for questions in paper:
        for place, question in enumerate(questions):
            part = question.part
            if part.follows and _may_carry(results[part.name]) and _sound_answer(part, submission):
                earlier = tuple(_earlier(q.part, submission, results) for q in questions[:place])
                if any(each.answer.strip() and not each.correct for each in earlier):
                    yield question, _Carry(part, results[part.name].answer, earlier)


def _may_carry(result: PartResult) -> bool:
    return result.status in (Status.INCORRECT, Status.REVIEW) and result.verdict is not UNDECIDED


def _earlier(part: Part, submission: Submission, results: Mapping[str, PartResult]) -> _Earlier:
    result = results[part.name]
    # An answer that overran its worker once would do so again, and take this one with it.
    answer = "" if result.verdict is UNDECIDED else _sound_answer(part, submission)
    return _Earlier(part, answer, result.status is Status.CORRECT)


def _follows(carry: _Carry) -> bool | None:
    part = carry.part
    earlier = {e.part.id: Earlier(e.part.comparison, e.answer, e.correct) for e in carry.earlier}
    return follows_through(part.comparison, part.follows or "", earlier, carry.answer)
