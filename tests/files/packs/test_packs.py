"""Packs as files: what they hold, what they judge, and that old ones still open."""

import base64
import json
import re
from pathlib import Path

import pytest
from click.testing import CliRunner

from grader.files.bundled import bundled
from grader.files.packs import Pack, read_pack, write_pack
from grader.files.problems import load_assignment
from grader.marking.problem import Rubric
from grader.marking.scoring import score_answer
from grader.marking.sealing import seal_assignment
from grader.terminal.cli import cli

SOURCE = Path(__file__).parent / "version-1" / "source.yaml"
OLD_PACK = SOURCE.with_name("wall.pack")
BANK = [name for name, path in bundled("problems").items() if "\nparts:" in path.read_text("utf-8")]
DRAWN = """\
title: Doubling
statement: Take {{n}}.
values: {n: {from: 1001, to: 9000}}
parts: [{id: twice, prompt: Double it., reference: "2 {{n}}", marks: 1}]
"""


def run(*words):
    return CliRunner().invoke(cli, list(map(str, words)))


def checked(pack, part, answer):
    result = run("check", pack, "-a", f"{part}={answer}", "--json")
    return next(p for name, p in json.loads(result.stdout)["parts"].items() if name.endswith(part))


def readable(pack: Path) -> str:
    """Its text, and whatever its base64 holds."""
    text = pack.read_text("utf-8")
    blobs = [
        blob for blob in re.findall(r'"([A-Za-z0-9+/]{16,}={0,2})"', text) if not len(blob) % 4
    ]
    decoded = [base64.b64decode(blob).decode("latin-1") for blob in blobs]
    return json.dumps(json.loads(text), ensure_ascii=False).replace("\\\\", "\\") + "".join(decoded)


@pytest.mark.parametrize(
    ("part", "answer", "status", "score"),
    [
        ("general", "A + B x - q x^2/(2k)", "correct", 1),
        ("general", "A + B x + q x^2/(2k)", "incorrect", 0),
        ("profile", "q (L - x)(L + x)/(2k)", "correct", 2),
        ("profile", "q (L - x)(L + x)/(4k)", "incorrect", 1),
        ("flux", "12400 W/m^2", "correct", 1),
        ("flux", "13 kW/m^2", "incorrect", 0),
        ("balance", "F/L = q", "correct", 1),
        ("balance", "F = 2 q L", "incorrect", 0),
        ("shape", "b", "correct", 1),
        ("shape", "line", "incorrect", 0),
    ],
)
def test_a_version_1_pack_still_judges(part, answer, status, score):
    found = checked(OLD_PACK, part, answer)
    assert (found["status"], found["score"]) == (status, score)


def test_a_pack_whose_keys_were_sorted_still_opens(tmp_path):
    data = json.loads(OLD_PACK.read_text("utf-8"))
    (path := tmp_path / "p").write_text(json.dumps(dict(reversed(data.items()))))
    assert checked(path, "shape", "b")["status"] == "correct"


def test_feedback_opens_only_for_its_mistake():
    assert "cylinder" not in readable(OLD_PACK)
    assert "belongs to a cylinder" in checked(OLD_PACK, "profile", "q(L^2-x^2)/(4k)")["message"]


@pytest.mark.parametrize("name", BANK)
def test_a_bundled_problem_seals_without_its_answers(name, tmp_path):
    source = load_assignment(name)
    sealed, reports = seal_assignment(source)
    write_pack(path := tmp_path / "bank.pack", Pack(sealed))
    text, pack = readable(path), read_pack(path).assignment
    told = " ".join([source.problems[0].statement, *(part.prompt for part in source.parts)])
    for part, own, report in zip(source.parts, pack.parts, reports, strict=True):
        keys = part.comparison
        samples = [example.answer for example in part.examples] + [m.answer for m in part.mistakes]
        secrets = [keys.reference, *keys.also, *samples, part.follows, part.solution]
        secrets += [criterion.reaches for criterion in part.criteria]
        secrets += [] if part.reveal_equation else [keys.equation, *keys.conditions]
        told_by_others = " ".join(
            " ".join([other.comparison.equation or "", *other.comparison.conditions])
            for other in source.parts
            if other.reveal_equation
        )
        for secret in secrets if keys.check != "choice" else ():
            if secret and len(secret) > 7 and secret not in told + told_by_others:
                assert secret not in text or secret in [other.id for other in source.parts]
        assert report.unsealed is None or keys.check not in ("quantity", "solution")
        for answer in () if report.unsealed else samples:
            found, wanted = (score_answer(each, Rubric(), answer).status for each in (own, part))
            assert found is wanted, answer


def test_seal_says_what_is_lost_and_always_writes_the_same_pack(tmp_path):
    result = run("seal", SOURCE, "--out", tmp_path / "a.pack")
    run("seal", SOURCE, "--out", tmp_path / "b.pack")
    assert (tmp_path / "a.pack").read_bytes() == (tmp_path / "b.pack").read_bytes()
    assert "12.4" not in readable(tmp_path / "a.pack")
    for words in ("Sealed 5 of 5 parts", "which condition fails", "the hint", "advisory"):
        assert words in result.stdout


def test_a_part_that_cannot_be_sealed_goes_to_review(tmp_path):
    (source := tmp_path / "pair.yaml").write_text(
        "title: Pair\nparts: [{id: both, prompt: Go, reference: x + y = 3 and x = 2y, marks: 1}]"
    )
    assert "Not sealed" in run("seal", source, "--out", tmp_path / "p").stdout
    assert checked(tmp_path / "p", "both", "x = 2 and y = 1")["status"] == "review"


def test_a_pack_holds_one_students_numbers(tmp_path):
    (source := tmp_path / "drawn.yaml").write_text(DRAWN)
    run("seal", source, "--out", pack := tmp_path / "p", "--student", "s07")
    number = int(re.search(r"Take (\d+)", run("show", source, "--student", "s07").stdout)[1])
    assert f"Take {number}" in run("show", pack).stdout
    assert checked(pack, "twice", 2 * number)["status"] == "correct"
    assert run("check", pack, "--student", "s08").exit_code == 2
    run("seal", source, "--out", pack)
    assert "sample numbers" in run("check", pack, "--student", "s08").stderr


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"version": 1', '"version": 2', "Upgrade"),
        ("Name the", "Name a", "changed"),
        ("]", "", "damaged"),
    ],
)
def test_a_spoilt_or_newer_pack_is_refused(old, new, cause, tmp_path):
    (path := tmp_path / "p").write_text(OLD_PACK.read_text("utf-8").replace(old, new), "utf-8")
    result = run("check", path)
    assert result.exit_code == 2 and cause in result.stderr


def test_a_pack_shows_no_solutions_marks_no_class_and_replaces_no_other_file(tmp_path):
    (other := tmp_path / "notes.txt").write_text("mine")
    assert "no solutions" in run("show", OLD_PACK, "--solutions").stderr
    assert "sealed pack" in run("mark", OLD_PACK, other).stderr
    assert run("seal", SOURCE, "--out", other).exit_code == 2 and other.read_text() == "mine"
    assert "advisory" in run("check", OLD_PACK, "-a", "shape=b").stderr
