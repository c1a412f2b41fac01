"""Loads an assignment that is safe to mark with."""

from dataclasses import replace
from os import PathLike

from grader.files.bundled import locate
from grader.files.drafts import Draft, read_drafts
from grader.files.errors import FileError
from grader.files.fields import Faults
from grader.files.packs import refuse_pack
from grader.files.rubrics import load_rubric
from grader.files.yaml_nodes import read_yaml
from grader.marking.problem import Assignment, Problem, Rubric
from grader.marking.soundness import run_audits


def load_assignment(
    source: str | PathLike[str], rubric: str | PathLike[str] | Rubric | None = None
) -> Assignment:
    """An assignment or one problem, by path or bundled name. Raises FileError at the first fault.

    `rubric`, a path or a bundled name, replaces every rubric that the files give.
    """
    refuse_pack(source)
    faults = Faults()
    title, drafts = read_drafts(read_yaml(locate(source, "problems")), faults)
    if found := faults or _unsafe_maths(drafts):
        raise min((fault for fault in found if fault.file == found[0].file), key=_line)
    problems = [draft.problem for draft in drafts]
    if rubric is not None:
        chosen = rubric if isinstance(rubric, Rubric) else load_rubric(rubric)
        problems = [with_rubric(problem, chosen) for problem in problems]
    return Assignment(title, tuple(problems))


def with_rubric(problem: Problem, rubric: Rubric) -> Problem:
    return replace(problem.template or problem, rubric=rubric).for_student("")


def _unsafe_maths(drafts: list[Draft]) -> list[FileError]:
    audits = [(d, audit) for d in drafts for audit in d.audits(d.problem, thorough=False)]
    outcomes = run_audits([audit for _, audit in audits])
    return [
        draft.located(audit.part, error)
        for (draft, audit), errors in zip(audits, outcomes, strict=True)
        for error in errors
    ]


def _line(fault: FileError) -> int:
    return fault.line or 0
