"""A two-part assignment, and ways to read a class from text, a workbook, a folder or a zip."""

import io
import zipfile

import openpyxl
import pytest

from grader.checks.comparison import Comparison
from grader.files.classes.reader import read_class
from grader.marking.problem import Assignment, Part, Problem, Rubric

PARTS = {
    "quiz.speed": ("Speed of the cart at t = 0", {}),
    "quiz.force": ("Force on the cart", {}),
}


class Classes:
    def __init__(self, folder):
        self.folder = folder

    def assignment(self, parts):
        problems = {}
        for name, (prompt, keys) in parts.items():
            problem, _, part = name.partition(".")
            comparison = Comparison(**{"reference": "m*a", **keys})
            problems.setdefault(problem, []).append(Part(part, name, prompt, 1, comparison))
        return Assignment(
            "Quiz",
            tuple(Problem(id, id, "", tuple(parts), Rubric()) for id, parts in problems.items()),
        )

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def read(self, content, parts=PARTS, roster=None, **options):
        """`content` is a file's text or bytes, or a folder's files by name."""
        if isinstance(content, dict):
            for name, text in content.items():
                self.write(f"class/{name}", text)
        else:
            self.write("class", content)
        roster = self.write("roster", roster) if roster else None
        return read_class(self.folder / "class", self.assignment(parts), roster=roster, **options)

    def answers(self, content, parts=PARTS, **options):
        """Each student's answers in the order of the parts, with `!` before a damaged one."""
        return {
            each.id: ["!" * (name in each.damaged) + each.answers.get(name, "") for name in parts]
            for each in self.read(content, parts, **options).submissions
        }

    def warnings(self, content, parts=PARTS, **options):
        return "\n".join(self.read(content, parts, **options).warnings)

    def workbook(self, formats=None, **sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
            for cell, number_format in (formats or {}).items():
                sheet[cell].number_format = number_format
        data = io.BytesIO()
        book.save(data)
        return data.getvalue()

    def zip(self, files):
        data = io.BytesIO()
        with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in files.items():
                archive.writestr(name, content)
        return data.getvalue()


@pytest.fixture
def classes(tmp_path):
    return Classes(tmp_path)
