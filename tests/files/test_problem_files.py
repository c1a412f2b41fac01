import json
from pathlib import Path

import pytest

from grader import FileError, load_assignment
from grader.checks.keys import COMPARISON_KEYS, SYMBOL_KEYS
from grader.files import model
from grader.files.bundled import bundled
from grader.files.rubrics import load_rubric

DOCS = Path(__file__).parents[2] / "docs"
PART = "parts:\n  - id: a\n    marks: 2\n    "
PROBLEM = PART + "reference: x\n"


@pytest.fixture
def load(tmp_path):
    def load(text, **others):
        for name, content in (others | {"p": text}).items():
            (tmp_path / f"{name}.yaml").write_text(content, encoding="utf-8")
        return load_assignment(tmp_path / "p.yaml")

    return load


@pytest.mark.parametrize(
    "typed",
    ["1.50", "1e-4", "010", "[1, 2]", "{1, 2}", "{1, 1}", "[[1, 0], [0, 1]]", "2001-1-1", "-x"],
)
def test_yaml_does_not_alter_maths(load, typed):
    assert load(f"{PART}reference: {typed}\n").parts[0].comparison.reference == typed


def test_nor_the_options_of_a_choice(load):
    part = load(PART + "check: choice\n    options: [yes, no, 1:2]\n    reference: [no]").parts[0]
    assert (part.comparison.options, part.comparison.reference) == (("yes", "no", "1:2"), ("no",))


def test_a_comma_in_brackets_does_not_split_a_list(load):
    part = load(PROBLEM + "    also: [max(x, x), x]").parts[0]
    assert part.comparison.also == ("max(x, x)", "x")


def test_symbols_and_criteria_inherit(load):
    part = load(
        "symbols: {x: real, y: &p {is: positive}}\n" + PROBLEM + "    symbols: {x: {<<: *p}}\n"
        "    tolerance: {relative: 0.1}\n"
        "    criteria: [{name: close, marks: 1}, {name: exact, marks: 1, tolerance: null}]\n"
    ).parts[0]
    assert [symbol.kind for symbol in part.comparison.symbols] == ["positive", "positive"]
    assert part.criteria[0].comparison == part.comparison
    assert part.criteria[1].comparison.tolerance is None


LAUGHS = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40))


@pytest.mark.parametrize(
    "text, line, cause",
    [
        (PART + "referense: x", 4, 'Did you mean "reference"?'),
        (PROBLEM + "    marks: 3", 5, "given twice: here and on line 3"),
        (PART + "reference: (x +", 4, 'part "a", reference'),
        (PART + "reference: [0, 1)\n    hint: h", 4, "single quotes"),
        (PART + "reference: *x", 4, "single quotes"),
        (PART + "reference: !x", 4, "single quotes"),
        (PART + r'reference: "\frac{1}{2}"', 4, r"backslash of \frac"),
        (PART + r'reference: "\sqrt{2}"', 4, "single quotes"),
        (PROBLEM + "    check: quantitiy", 5, 'Did you mean "quantity"?'),
        (PROBLEM + "    mistakes: [{answer: y, feedback: No, never}]", 5, "a comma ends a value"),
        (PROBLEM + "    mistakes: [{answer: y, credit: 2}]", 5, "from 0 to 1"),
        (PROBLEM + "    criteria: [{name: n, marks: 3}]", 5, "add up to 3"),
        (PROBLEM.replace("2", "nan"), 3, "above 0"),
        (PROBLEM + "symbols:\n  x: postive", 6, 'Did you mean "positive"?'),
        (PROBLEM + "rubric: strickt", 5, 'Did you mean "strict"?'),
        (PROBLEM + "rubric: {credit: {sing: 1}}", 5, 'Did you mean "sign"?'),
        (PROBLEM + "values: {n: {from: 1 m, to: 2}}", 5, "not a plain number"),
        (PROBLEM + "values: {n: {from: 2, to: 1}}", 5, "must not be below"),
        (PROBLEM + "values: {n: {choose: [1]}}\ntitle: a {{m}}", 6, "names no value"),
        (PROBLEM + "---\n" + PROBLEM, 6, "second document"),
        ("parts:\n\t- id: a", 2, "not tabs"),
        ("parts:\n  - {id: a, reference: x}", 2, 'needs "marks"'),
        ("parts: []", 1, "at least one part"),
        ("novel: 1\nformat: 2\n" + PROBLEM, 2, "Upgrade grader"),
        ("title: t\nproblems:\n  - nowhere.yaml", 3, "no such file"),
        ("problems: [p.yaml]", 1, "is not a problem"),
        ("credit: {sign: 1}", 1, "this is a rubric"),
        ("just words", 1, "expected a problem"),
        ("", None, "empty"),
        ("a: " + "[" * 500, 1, "at most 40 deep"),
        ("a: &a [*a]", 1, "no earlier anchor"),
        pytest.param(LAUGHS, 15, "at most 100,000 values", id="aliases"),
        pytest.param("#" * 1_000_001, None, "at most 1,000,000 characters", id="size"),
    ],
)
def test_a_bad_file_is_refused_with_its_line(load, text, line, cause):
    with pytest.raises(FileError) as raised:
        load(text)
    assert cause in raised.value.cause
    assert (Path(raised.value.file).name, raised.value.line) == ("p.yaml", line)


def test_the_nearest_rubric_wins(load, tmp_path):
    own = PROBLEM + "rubric: {credit: {sign: 10%}}"
    both = load(
        "problems: [a.yaml, b.yaml]\nrubric: r.yaml", a=own, b=PROBLEM, r="credit: {sign: 1}"
    )
    assert [problem.rubric.credit["sign"] for problem in both.problems] == [0.1, 1]
    assert load(PROBLEM).problems[0].rubric == load_rubric("partial-credit")
    assert load_assignment(tmp_path / "a.yaml", rubric="strict").problems[0].rubric.credit == {}


def test_bundled_rubrics_are_ordered_by_kindness():
    default, lenient = load_rubric("partial-credit").credit, load_rubric("lenient").credit
    assert default["rounded"] == default["follow-through"] == 1
    assert all(lenient[finding] >= share for finding, share in default.items())


def test_bundled_problems_are_found_by_name(load):
    name = next(name for name, path in bundled("problems").items() if name != path.parent.name)
    assert load(f"problems: [{name}]").problems[0].id == name


def test_values_are_drawn_for_each_student(load):
    assignment = load(
        "values: {n: {from: 1, to: 999, unit: m}}\nstatement: It is {{n}} long.\n"
        + PART
        + "check: quantity\n    reference: 2 * {{n}}\n"
    )
    own = assignment.for_student("s01").problems[0]
    number = own.statement.split()[2]
    assert own.parts[0].comparison.reference == f"2 * ({number} m)"
    assert assignment.for_student("s02").problems[0] != own
    assert assignment.for_student("s02").for_student("s01").problems[0] is own


def test_without_values_every_student_shares_the_assignment(load):
    assignment = load(PROBLEM)
    assert assignment.for_student("s01") is assignment


def test_the_model_knows_the_keys_of_a_comparison():
    assert set(model.COMPARISON) == set(COMPARISON_KEYS)
    assert set(model.SYMBOL) == set(SYMBOL_KEYS)


def test_the_committed_schema_is_fresh():
    committed = json.loads((DOCS / "problem.schema.json").read_text(encoding="utf-8"))
    assert committed == model.json_schema(), "grader validate --schema > docs/problem.schema.json"


def test_every_key_and_finding_is_documented():
    keys = (DOCS / "problems.md").read_text(encoding="utf-8")
    assert [key for table in model.TABLES.values() for key in table if f"`{key}`" not in keys] == []
    marks = (DOCS / "marks.md").read_text(encoding="utf-8")
    assert [finding for finding in model.FINDING_NAMES if f"`{finding}`" not in marks] == []
