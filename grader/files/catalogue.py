"""What ships with grader, read without checking its maths."""

from dataclasses import dataclass

from grader.files.bundled import bundled
from grader.files.drafts import kind_of, read_drafts
from grader.files.fields import Faults
from grader.files.yaml_nodes import read_yaml
from grader.marking.problem import Assignment


@dataclass(frozen=True)
class Catalogue:
    assignments: dict[str, Assignment]
    #: The title of each.
    rubrics: dict[str, str]


def read_catalogue() -> Catalogue:
    assignments = {}
    for name, path in bundled("problems").items():
        if name == path.parent.name and kind_of(node := read_yaml(path)) == "assignment":
            title, drafts = read_drafts(node, Faults())
            assignments[name] = Assignment(title, tuple(draft.problem for draft in drafts))
    rubrics = {
        n: read_yaml(path).entries()["title"].text() for n, path in bundled("rubrics").items()
    }
    return Catalogue(assignments, rubrics)
