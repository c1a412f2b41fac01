"""Problem and assignment files, read as far as they can be, with the line of everything kept."""

from dataclasses import dataclass, field
from pathlib import Path

from grader.checks.comparison import ComparisonError
from grader.files.bundled import DEFAULT_RUBRIC
from grader.files.errors import FileError
from grader.files.fields import Faults, Fields
from grader.files.model import ASSIGNMENT, PART, PROBLEM
from grader.files.parts import read_id, read_part, read_symbols
from grader.files.rubrics import load_rubric, named_file, rubric_in
from grader.files.value_keys import read_values
from grader.files.yaml_nodes import Node, read_yaml
from grader.marking.problem import Part, Problem, Rubric
from grader.marking.soundness import Audit


@dataclass
class Draft:
    """`problem` holds only the parts that could be read."""

    problem: Problem
    node: Node
    has_own_rubric: bool
    #: Every part that has an id, in order.
    part_nodes: dict[str, Node] = field(default_factory=dict)

    def audits(self, problem: Problem, *, thorough: bool) -> list[Audit]:
        """For `problem`, which is this one with some draw of its values."""
        comparisons = {part.id: part.comparison for part in problem.parts}
        names = list(self.part_nodes)
        return [
            Audit(
                part,
                tuple((name, comparisons.get(name)) for name in names[: names.index(part.id)])
                if part.follows
                else (),
                thorough,
            )
            for part in problem.parts
        ]

    def located(self, part: Part, error: ComparisonError) -> FileError:
        node, path = self.part_nodes[part.id], error.path
        if path[:1] == ("symbols",) and not node.has(path[:2]) and self.node.has(path[:2]):
            return FileError(node.file, str(error), self.node.line_of(path))
        keys = ".".join(key for key in path if isinstance(key, str))
        where = f'part "{part.id}", {keys}' if keys else f'part "{part.id}"'
        return FileError(node.file, f"{where}: {error.message}", node.line_of(path))


def kind_of(node: Node) -> str | None:
    """What a YAML file is meant to be, judged by its keys."""
    if node.kind != "mapping":
        return None
    keys = {key.typed for key in node.children[::2]}
    if keys & {"parts", "statement", "symbols"}:
        return "problem"
    if "problems" in keys or keys >= {"title", "rubric"}:
        return "assignment"
    if keys & {"credit", "feedback"}:
        return "rubric"
    return "problem" if "title" in keys else None


def read_drafts(node: Node, faults: Faults) -> tuple[str, list[Draft]]:
    """The title and problems of an assignment, or of one problem."""
    if node.is_null:
        raise FileError(node.file, "the file is empty. `grader new` writes a problem to start from")
    if kind_of(node) == "rubric":
        raise node.error("this is a rubric, and a problem or an assignment is needed")
    if kind_of(node) != "assignment":
        draft = read_problem(node, None, faults)
        return draft.problem.title, [draft]
    fields = Fields(node, ASSIGNMENT, "an assignment", faults)
    rubric = rubric_in(fields) or load_rubric(DEFAULT_RUBRIC)
    drafts: dict[str, Draft] = {}
    if fields.get("problems") and not fields.items("problems"):
        fields.fault("problems", "list at least one problem")
    for entry in fields.items("problems"):
        with faults.noting():
            draft = read_problem(_listed_problem(entry), rubric, faults)
            if drafts.setdefault(draft.problem.id, draft) is not draft:
                raise entry.error(f'the id "{draft.problem.id}" is repeated: two problems have it')
    return fields.text("title") or Path(node.file).stem, list(drafts.values())


def _listed_problem(entry: Node) -> Node:
    if entry.kind != "text":
        raise entry.error("give a problem's path or its bundled id here")
    node = read_yaml(named_file(entry, "problems"))
    if (kind := kind_of(node)) in ("assignment", "rubric"):
        raise entry.error(f"{entry.text()} is not a problem: it holds the keys of {kind}s")
    return node


def read_problem(node: Node, inherited: Rubric | None, faults: Faults) -> Draft:
    fields = Fields(node, PROBLEM, "a problem", faults)
    name = read_id(fields) or Path(node.file).stem
    own_rubric = rubric_in(fields)
    values = read_values(fields)
    part_nodes: dict[str, Node] = {}
    parts = _read_parts(fields, name, part_nodes)
    problem = Problem(
        id=name,
        title=fields.text("title") or name,
        statement=fields.text("statement"),
        parts=() if values is None else tuple(parts),
        rubric=own_rubric or inherited or load_rubric(DEFAULT_RUBRIC),
        source=node.file,
        values=values or (),
    )
    return Draft(problem.for_student(""), node, own_rubric is not None, part_nodes)


def _read_parts(problem: Fields, name: str, nodes: dict[str, Node]) -> list[Part]:
    symbols = read_symbols(problem)
    parts = []
    if problem.get("parts") and not problem.items("parts"):
        problem.fault("parts", "a problem needs at least one part")
    for node in problem.items("parts"):
        with problem.faults.noting():
            fields = Fields(node, PART, "a part", problem.faults)
            part = read_part(fields, name, symbols, list(nodes))
            part_id = fields.text("id")
            if part_id in nodes:
                first = nodes[part_id].line_of(("id",))
                fields.fault("id", f'"{part_id}" is repeated: line {first} has it too')
            elif part_id:
                nodes[part_id] = node
                parts += [part] if part else []
    return parts
