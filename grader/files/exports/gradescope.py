"""A Gradescope autograder: two scripts, the assignment, and this very copy of grader."""

import re
import tomllib
from importlib import metadata
from pathlib import Path

import grader
from grader.files.exports.archive import zipped
from grader.files.exports.autograder import SETTINGS, VERSION
from grader.files.saved.document import heading, to_json
from grader.files.saved.problem_data import problem_data
from grader.marking.decisions import Ledger

_PACKAGE = Path(grader.__file__).resolve().parent
_NOT_NEEDED = {"__pycache__", "bundled", "terminal", "scripts"}


def autograder_zip(ledger: Ledger, visibility: str) -> bytes:
    scripts = Path(__file__).with_name("scripts")
    files = {
        # A checkout on Windows may have changed the line endings, and bash would choke on them.
        name: (scripts / name).read_bytes().replace(b"\r\n", b"\n")
        for name in ("setup.sh", "run_autograder")
    }
    requirements = _requirements()
    files[SETTINGS] = _settings(ledger, visibility).encode()
    files["requirements.txt"] = "".join(f"{each}\n" for each in requirements).encode()
    files["pinned.txt"] = "".join(f"{_pinned(each)}\n" for each in requirements).encode()
    for path in sorted(_PACKAGE.rglob("*"), key=Path.as_posix):
        inside = path.relative_to(_PACKAGE)
        if path.is_file() and not _NOT_NEEDED.intersection(inside.parts):
            files[f"grader/{inside.as_posix()}"] = path.read_bytes()
    return zipped(files)


def _settings(ledger: Ledger, visibility: str) -> str:
    record = ledger.record
    # Gradescope knows an email, and values are drawn by the id. Otherwise no student is named.
    everyone = record.submissions() + list(record.absent) if record.assignment.has_values else []
    settings = heading("autograder", VERSION) | {
        "title": record.assignment.title,
        "visibility": visibility,
        "problems": [problem_data(problem) for problem in record.assignment.problems],
        "void": {part: decision.comment for part, decision in ledger.voids.items()},
        "ids": {
            other.casefold(): student.id
            for student in everyone
            for other in (student.id, *student.identities.values())
            if "@" in other
        },
    }
    return to_json(settings, indent=2) + "\n"


def _requirements() -> list[str]:
    checkout = _PACKAGE.parent / "pyproject.toml"
    if checkout.is_file() and not (_PACKAGE / "bundled").is_dir():
        return list(tomllib.loads(checkout.read_text(encoding="utf-8"))["project"]["dependencies"])
    return [each for each in metadata.requires("grader") or () if "extra ==" not in each]


def _pinned(requirement: str) -> str:
    name = re.split(r"[^\w.-]", requirement)[0]
    try:
        return requirement if ";" in requirement else f"{name}=={metadata.version(name)}"
    except metadata.PackageNotFoundError:
        return requirement
