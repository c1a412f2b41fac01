"""The examples in the docs' tables are true, and their links lead somewhere."""

import re
from pathlib import Path

import pytest
import yaml

from grader.checks.judge import judge
from grader.checks.keys import comparison_from
from grader.syntax.parser import parse
from grader.syntax.plain import to_plain

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def rows_under(*header):
    found = []
    for page in PAGES:
        for table in re.findall(r"(?:^\|.*\n)+", page.read_text(encoding="utf-8"), re.MULTILINE):
            head, _, *rows = (
                tuple(
                    cell.strip().replace("\\|", "|") for cell in re.split(r"(?<!\\)\|", line)[1:-1]
                )
                for line in table.splitlines()
            )
            found += rows if head == header else []
    assert found
    return found


@pytest.mark.parametrize("row", rows_under("Reference", "Answer", "Keys", "Result"), ids=str)
def test_comparison(row):
    reference, answer, keys, result = (cell.strip("`") for cell in row)
    given = yaml.load(keys, yaml.BaseLoader) or {}
    verdict = judge(comparison_from({"reference": reference or None, **given}), answer)
    status, *findings = re.findall(r"[a-z-]+", result)
    assert verdict.status == status
    assert set(findings) <= set(verdict.findings)


@pytest.mark.parametrize(("typed", "read_as"), rows_under("You type", "Read as"))
def test_notation(typed, read_as):
    readings = {to_plain(parse(text)) for text in re.findall("`([^`]+)`", typed)}
    assert readings == {read_as.strip("`")}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
