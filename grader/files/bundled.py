"""Finds the problems and rubrics that ship with grader, and files named by other files."""

import difflib
import os
from functools import cache
from pathlib import Path

from grader.files.errors import FileError

DEFAULT_RUBRIC = "partial-credit"


def bundled_folder(kind: str) -> Path:
    """`problems` or `rubrics`: inside the package when installed, beside it in a checkout."""
    package = Path(__file__).resolve().parent.parent
    installed = package / "bundled" / kind
    return installed if installed.is_dir() else package.parent / kind


@cache
def bundled(kind: str) -> dict[str, Path]:
    return {path.stem: path for path in sorted(bundled_folder(kind).rglob("*.yaml"))}


def is_bundled(path: Path) -> bool:
    return path.resolve().is_relative_to(bundled_folder("problems"))


def locate(name: str | os.PathLike[str], kind: str, folder: Path = Path()) -> Path:
    """A file in `folder` wins over a bundled one of the same name."""
    path = folder / name
    if os.path.exists(path) and not os.path.isdir(path):
        return path
    names = bundled(kind)
    for known in names.values():
        if os.fspath(name) in (known.stem, f"{known.parent.name}/{known.stem}"):
            return known
    if os.path.isdir(path):
        if (own := path / f"{path.resolve().name}.yaml").is_file():
            return own
        raise FileError(path, "this is a folder, and a YAML file is needed")
    beside = (
        sorted(each.name for each in path.parent.glob("*.y*ml"))
        if os.path.isdir(path.parent)
        else []
    )
    known_as = {each.casefold(): each for each in (*names, *beside)}
    near = difflib.get_close_matches(path.name.casefold(), known_as, n=1)
    advice = (
        f'Did you mean "{known_as[near[0]]}"?' if near else "`grader list` shows the bundled ones."
    )
    raise FileError(path, f"there is no such file, nor one of the bundled {kind}. {advice}")
