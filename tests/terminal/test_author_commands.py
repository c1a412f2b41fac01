import json
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from grader.terminal.cli import cli
from grader.terminal.views.lines import pointed_at

ROOT = Path(__file__).parents[2]


def grader(line, stdin=None):
    runner = CliRunner(env={"COLUMNS": "80"})
    return runner.invoke(cli, shlex.split(line), input=stdin, catch_exceptions=False)


@pytest.fixture(autouse=True)
def plate(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    grader("new plate")


@pytest.mark.parametrize(
    "arguments, status",
    [
        ("-x -1*x", "correct"),
        ("-h*x --x", "incorrect"),
        ("'sqrt(x^2)' x --symbols 'x: positive'", "correct"),
        ("100 100.5 --tolerance 1%", "correct"),
        ("100 100.5 --tolerance 'absolute: 0.1'", "incorrect"),
        ("b b --check choice --option a --option b", "correct"),
        ("x '(x'", "invalid"),
    ],
)
def test_compare(arguments, status):
    assert json.loads(grader(f"compare {arguments} --json").stdout)["status"] == status


def test_a_faulty_case_does_not_stop_the_rest():
    lines = [
        '{"id": 1, "reference": 1.5, "answer": 1.50, "figures": 3, "note": "ignored"}',
        "not json",
        "",
        '{"id": "b", "reference": "(x", "answer": "x"}',
        '{"id": "c", "reference": "x"}',
        "[" * 100_000,
        '{"id": "7", "reference": "x", "answer": "x + 1"}',
    ]
    out = grader("compare --cases -", "\n".join(lines)).stdout
    results = [json.loads(line) for line in out.splitlines()]
    assert [result["id"] for result in results] == [1, None, "b", "c", None, "7"]
    assert [result["status"] for result in results] == ["correct", *["error"] * 4, "incorrect"]
    assert results[2]["message"].startswith("line 4: ")
    assert results[0]["counterexample"] is None
    assert set(results[-1]["counterexample"]) == {"at", "answer", "expected"}
    assert grader("compare --cases - --jobs 2", "\n".join(lines)).stdout == out


@pytest.mark.parametrize(
    "line, words",
    [
        ("chekc", 'Did you mean "check"'),
        ("compare x", "a reference and an answer"),
        ("compare x --jsno", "No such option"),
        ("compare '(x' x", "reference"),
        ("compare x x --tolerance 0.1", "Say which"),
        ("check plat.yaml", 'Did you mean "plate.yaml"'),
        ("check plate.yaml -a rte=1", 'Did you mean "rate"'),
        ("check plate.yaml -a 1", "PART=TEXT"),
        ("check plate.yaml -a rate=1 -a plate.rate=2", "twice"),
        ("check plate.yaml --blank plate.yaml", "already exists"),
        ("new plate.yaml", "already exists"),
        ("new nowhere/plate.yaml", "nowhere"),
        ("validate nowhere", "no such file"),
        ("list nothing", "no topic"),
    ],
)
def test_an_unusable_call_exits_2(line, words):
    result = grader(line)
    assert (result.exit_code, result.stdout) == (2, "")
    assert words in result.stderr


def test_a_new_problem_validates_until_it_is_spoilt():
    assert grader("validate plate.yaml").exit_code == 0
    path = Path("plate.yaml")
    path.write_text(path.read_text("utf-8").replace("title:", "titel:"), "utf-8")
    result = grader("validate plate.yaml --json")
    [fault] = json.loads(result.stdout)["faults"]
    assert (result.exit_code, fault["file"], fault["line"]) == (1, "plate.yaml", 8)


def test_a_blank_sheet_is_filled_in_and_marked():
    sheet = grader("check plate.yaml --blank -").stdout.replace("rate: |\n", "rate: |\n  h A T_s\n")
    marks = json.loads(grader("check plate.yaml - -a 'flux=2.4 kW/m²' --json", sheet).stdout)
    statuses = [part["status"] for part in marks["parts"].values()]
    assert (statuses, marks["out_of"]) == (["incorrect", "blank", "correct"], 7)


def test_exit_status_is_only_on_request():
    right = "-a 'rate=hA(T_s - T_inf)' -a 'resistance=1/(hA)' -a 'flux=2400 W/m^2'"
    calls = ["-a rate=1", "-a rate=1 --exit-status", f"{right} --exit-status"]
    assert [grader(f"check plate.yaml {call}").exit_code for call in calls] == [0, 1, 0]


@pytest.mark.parametrize(
    "line", ["check plate.yaml -a 'flux=7 W/m^2'", "check plate.yaml --json", "show plate.yaml"]
)
def test_references_are_shown_only_on_request(line):
    assert not re.search("2 ?400", grader(line).stdout)
    assert re.search("2 ?400", grader(f"{line} --solutions").stdout)


def test_the_breakdown_explains_and_fits():
    out = grader(
        "check plate.yaml -a 'rate=h(T_s - T_inf)' -a resistance=1/h -a 'flux=[b]\x1b[2J(1'"
    ).stdout
    for words in ("T∞", "per unit area", "↳ resistance  follow-through", "provisional", "[b]␛[2J"):
        assert words in out
    assert "\x1b" not in out
    assert max(map(len, out.splitlines())) <= 80


@pytest.mark.parametrize("text", ["1 + (x", "a\nb + (x\nc", "x + " * 99 + "(" + " + y" * 99])
def test_the_caret_stands_under_the_fault(text):
    line, carets = pointed_at(text, (text.index("("), text.index("(") + 1), 40).plain.split("\n")
    assert (line[carets.index("^")], len(line) <= 40) == ("(", True)


def test_everything_listed_can_be_shown():
    listed = json.loads(grader("list --json").stdout)
    assert {rubric["id"] for rubric in listed["rubrics"]} == {"strict", "partial-credit", "lenient"}
    problem = listed["assignments"][0]["problems"][0]
    assert problem["id"] in grader("list").stdout
    assert problem["parts"][0] in grader(f"show {problem['id']}").stdout
    assert "50%" in grader("show partial-credit").stdout


def test_the_tutorial_works_as_written():
    page = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
    for name, text in re.findall(r"`(\S+\.(?:yaml|csv))`:\n\n```\w+\n(.*?)```", page, re.DOTALL):
        Path(name).write_text(text, encoding="utf-8")
    commands = re.findall(r"^grader (.*)$", page, re.MULTILINE)
    assert len(commands) >= 5
    assert [line for line in commands if grader(line).exit_code] == []


def python(*arguments, **options):
    return subprocess.run([sys.executable, *arguments], cwd=ROOT, check=False, **options)


def test_help_imports_no_heavy_library():
    result = python("-X", "importtime", "-m", "grader", "--help", capture_output=True, text=True)
    assert "Examples" in result.stdout
    assert not re.search("sympy|pint|flint|lark|rich", result.stderr)


def test_unicode_survives_an_ascii_locale():
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    result = python("-m", "grader", "compare", "pi", "π", env=os.environ | ascii_only, stdout=-1)
    assert result.stdout.decode().startswith("✓ correct")


@pytest.mark.skipif(sys.platform == "win32", reason="pipes break differently")
def test_a_closed_pipe_ends_the_run_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    result = python("-m", "grader", "new", stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (result.returncode, result.stderr) == (141, b"")


@pytest.mark.parametrize(
    "line, status, words",
    [
        ("show strict", 0, "All or nothing"),
        ("show own.yaml", 0, "Mind the sign"),
        ("validate lenient", 0, "No faults"),
        ("show Plane-Wall", 2, 'Did you mean "plane-wall"'),
        ("show spoilt.yaml", 2, "spoilt.yaml:2: a character here was lost"),
        ("new .", 2, "this is a folder"),
        ("mark class.csv plate.yaml", 2, "Give the assignment first"),
        ("compare '3 km' '3000 m'", 0, "With --check quantity, this is correct"),
    ],
)
def test_a_natural_call_works_or_says_what_to_do(line, status, words):
    Path("own.yaml").write_text("title: Mind the sign\ncredit: {sign: 0}\n")
    Path("spoilt.yaml").write_text("parts: []\ntitle: 20 \ufffdC\n", encoding="utf-8")
    result = grader(line)
    assert (result.exit_code, words in result.output) == (status, True), result.output
