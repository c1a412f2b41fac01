"""A small synthetic class, for the tests of saved results, review, report and export."""

import csv
import json
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from click.testing import CliRunner, Result

from grader.terminal.cli import cli

# The key of `speed` is wrong on purpose: it should be u + a t.
PROBLEM = """\
# A trolley on a track.
title: Trolley
statement: A trolley starts at speed $u$ and gains speed at the rate $a$.
symbols: {u: positive, a: positive, t: positive, s: positive}
rubric: {credit: {}}
parts:
  - id: speed
    prompt: Find the speed at time $t$.
    reference: u - a t  # check this
    marks: 4

  # The last part.
  - id: rate
    prompt: Find $a$ if the trolley covers $s$ from rest.
    reference: 2 s/t^2
    marks: 6
"""
ROWS = [
    ("s01", "u + a t", "2s/t^2"),
    ("s02", "a*t + u", "2*s*t^(-2)"),
    ("s03", "u + t a", "2 s/(t^2"),
    ("s04", "u - a t", "2  s/(t^2"),
    ("s05", "", "s/t"),
    ("s06", "u", "2s/t^2"),
]


def run(*words: object, status: int = 0) -> Result:
    result = CliRunner().invoke(cli, [str(word) for word in words], catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result


def said(result: Result) -> str:
    """All the output, however it was wrapped."""
    return " ".join(result.output.split())


class Course:
    def __init__(
        self, folder: Path, problem: str = PROBLEM, rows: Iterable[Sequence[str]] = ROWS
    ) -> None:
        self.folder = folder
        self.problem = folder / "trolley.yaml"
        self.answers = folder / "class.csv"
        self.results = folder / "results"
        self.exports = self.results / "export"
        self.problem.write_bytes(problem.encode())
        self.hand_in(rows)

    def hand_in(
        self, rows: Iterable[Sequence[str]], header: Sequence[str] = ("student", "speed", "rate")
    ) -> None:
        with open(self.answers, "w", encoding="utf-8", newline="") as stream:
            csv.writer(stream).writerows([header, *rows])

    def edit(self, old: str, new: str) -> None:
        assert old.encode() in self.problem.read_bytes()
        self.problem.write_bytes(self.problem.read_bytes().replace(old.encode(), new.encode()))

    def mark(self, *flags: object, status: int = 0) -> Result:
        return run("mark", self.problem, self.answers, "--out", self.results, *flags, status=status)

    def review(self, *flags: object, status: int = 0) -> Result:
        return run("review", self.results, *flags, status=status)

    def export(self, *flags: object, status: int = 0) -> Result:
        return run("export", self.results, *flags, status=status)

    def groups(self, *flags: object) -> list[dict[str, Any]]:
        return json.loads(self.review("--json", *flags).stdout)["groups"]

    def decide_unreadable(self, score: str = "5", comment: str = "Close the bracket.") -> None:
        self.review("--group", self.groups()[0]["id"], "--score", score, "--comment", comment)

    def totals(self) -> dict[str, float]:
        with open(self.results / "marks.csv", encoding="utf-8-sig", newline="") as stream:
            return {row["student"]: float(row["total"]) for row in csv.DictReader(stream)}

    def saved(self) -> dict[str, bytes]:
        return {path.name: path.read_bytes() for path in self.results.iterdir() if path.is_file()}


def marked(folder: Path, problem: str = PROBLEM, rows: Iterable[Sequence[str]] = ROWS) -> Course:
    course = Course(folder, problem, rows)
    course.mark()
    return course
