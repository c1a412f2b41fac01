"""Every fault in problem, assignment and rubric files, found in one run."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from grader.checks.comparison import ComparisonError
from grader.files.bundled import DEFAULT_RUBRIC, bundled, is_bundled, locate
from grader.files.drafts import Draft, kind_of, read_drafts
from grader.files.errors import FileError
from grader.files.fields import Faults
from grader.files.packs import refuse_pack
from grader.files.problems import with_rubric
from grader.files.rubrics import load_rubric, read_rubric
from grader.files.yaml_nodes import Node, read_yaml
from grader.marking.examples import failing_examples
from grader.marking.problem import Part, Problem
from grader.marking.soundness import Audit, run_audits
from grader.marking.values import describe, trial_draws

#: A problem with no more draws than this has every one tried.
DRAWS = 40


@dataclass(frozen=True)
class Validation:
    faults: list[FileError]
    files: int
    problems: int
    #: Counted once, however many draws they are run on.
    examples: int


def validate(paths: Iterable[str]) -> Validation:
    """Raises FileError only for a path that is not there, or a folder with nothing to check."""
    faults = Faults()
    files = {path.resolve(): (path, named) for name in paths for path, named in _files(name)}
    nodes = []
    for path, named in files.values():
        with faults.noting():
            node = read_yaml(path)
            # A folder may also hold answer sheets, and YAML that is not ours.
            nodes += [node] if named or kind_of(node) else []
    if not nodes and not faults:
        raise FileError(next(iter(files.values()))[0].parent, "no problem file was found here")
    drafts = _drafts(nodes, faults)
    for draft in drafts:
        faults += _maths_faults(draft)
    faults += _repeated_ids(drafts)
    distinct = {(fault.file, fault.line or 0, fault.cause): fault for fault in faults}
    problems = {_path(draft.node): draft.problem for draft in drafts}
    return Validation(
        faults=[distinct[key] for key in sorted(distinct)],
        files=len(problems.keys() | map(_path, nodes) | {Path(f.file).resolve() for f in faults}),
        problems=len(problems),
        examples=sum(len(part.examples) for each in problems.values() for part in each.parts),
    )


def _files(name: str) -> list[tuple[Path, bool]]:
    folder = Path(name)
    if not folder.is_dir():
        refuse_pack(name)
        return [(locate(name, "rubrics" if name in bundled("rubrics") else "problems"), True)]
    found = [
        (path, False)
        for path in sorted(folder.rglob("*"))
        if path.suffix.lower() in (".yaml", ".yml")
        and path.is_file()
        and not any(part.startswith(".") for part in path.relative_to(folder).parts)
    ]
    if not found:
        raise FileError(folder, "there is no YAML file in this folder")
    return found


def _drafts(nodes: list[Node], faults: Faults) -> list[Draft]:
    """A problem that an assignment here uses is checked under that assignment's rubric."""
    drafts: list[Draft] = []
    used: set[Path] = set()
    for node in sorted(nodes, key=lambda node: kind_of(node) != "assignment"):
        with faults.noting():
            if kind_of(node) == "rubric":
                read_rubric(node, faults)
            elif _path(node) not in used:
                found = read_drafts(node, faults)[1]
                drafts += found
                used |= {_path(draft.node) for draft in found}
    return drafts


def _path(node: Node) -> Path:
    return Path(node.file).resolve()


def _repeated_ids(drafts: list[Draft]) -> Iterator[FileError]:
    first: dict[tuple[Path, str], Draft] = {}
    for draft in drafts:
        path, name = _path(draft.node), draft.problem.id
        other = first.setdefault((path.parent, name), draft).node
        if _path(other) != path:
            cause = f'the id "{name}" is repeated: {other.file} has it too'
            yield FileError(draft.node.file, cause, draft.node.line_of(("id",)))


def _maths_faults(draft: Draft) -> Iterator[FileError]:
    problem = draft.problem
    if is_bundled(Path(problem.source)) and not draft.has_own_rubric:
        # Its examples were written for the default rubric, not for each assignment that uses it.
        problem = with_rubric(problem, load_rubric(DEFAULT_RUBRIC))
    unvarying = set(problem.template.parts) if problem.template else set(problem.parts)
    reported: set[object] = set()
    audited: dict[Audit, list[ComparisonError]] = {}
    for draw in trial_draws(problem.values, DRAWS):
        drawn = problem.with_draw(draw)
        fresh = set()
        for part, error in _faults_of_draw(draft, drawn, audited):
            if (key := (part.id, error.path)) not in reported:
                fresh.add(key)
                varies = part not in unvarying and error.path[:1] != ("symbols",)
                values = f" (with {describe(draw)})" if varies and draw else ""
                yield draft.located(part, ComparisonError(error.message + values, error.path))
        reported |= fresh


def _faults_of_draw(
    draft: Draft, problem: Problem, audited: dict[Audit, list[ComparisonError]]
) -> Iterator[tuple[Part, ComparisonError]]:
    audits = draft.audits(problem, thorough=True)
    new = [audit for audit in audits if audit not in audited]
    audited.update(zip(new, run_audits(new), strict=True))
    for audit in new:
        yield from ((audit.part, error) for error in audited[audit])
    # Examples would only repeat a fault in the reference or the symbols.
    sound = [
        audit.part
        for audit in new
        if not any(e.path[:1] in ((), ("reference",), ("symbols",)) for e in audited[audit])
    ]
    yield from failing_examples(problem, sound)
