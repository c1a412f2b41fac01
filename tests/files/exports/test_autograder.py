"""Runs the zip's own scripts, laid out as on Gradescope."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from grader.files.exports import autograder
from tests.marked_class import Course, marked, run

SAMPLE = Path(__file__).with_name("version-1") / "assignment.json"


def submit(root, files, email="s01@example.edu"):
    shutil.rmtree(root / "submission", ignore_errors=True)
    (root / "submission").mkdir()
    for name, text in files.items():
        (root / "submission" / name).write_text(text, "utf-8")
    users = [{"email": email, "id": 1, "name": "Student"}]
    (root / "submission_metadata.json").write_text(json.dumps({"users": users}))


def results(root):
    return json.loads((root / "results" / "results.json").read_text("utf-8"))


@pytest.mark.skipif(sys.platform == "win32", reason="needs bash")
def test_the_scripts_mark_a_submission(tmp_path):
    root = tmp_path / "autograder"
    run("export", Course(tmp_path).problem, "--gradescope", "--out", tmp_path)
    with zipfile.ZipFile(tmp_path / "gradescope.zip") as archive:
        assert archive.getinfo("run_autograder").external_attr >> 16 & 0o111
        assert b"grader" not in archive.read("requirements.txt") + archive.read("pinned.txt")
        archive.extractall(root / "source")
    shutil.copy(root / "source" / "run_autograder", root)
    submit(root, {"answers.yaml": "speed: u - a t\nrate: <b>s\n"})
    # With this Python first on the path its libraries will do, so nothing is fetched.
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.defpath}"
    environment = {"PATH": path, "AUTOGRADER_ROOT": str(root), "PIP_NO_INDEX": "1"}
    for script in ("source/setup.sh", "run_autograder"):
        subprocess.run(["bash", root / script], cwd=root, env=environment, check=True)
    found = results(root)
    assert found["score"] == 4
    assert [(each["status"], each["max_score"]) for each in found["tests"]] == [
        ("passed", 4),
        ("failed", 6),
    ]
    assert found["output_format"] == found["test_output_format"] == "text"
    assert list((root / "source" / "grader").rglob("judge*.pyc"))


@pytest.mark.parametrize(
    "files, score, output",
    [
        ({"a_1_2_mine.txt": "speed: u - a t\nrate: 2s/t^2"}, 4, ""),
        ({"speed.md": "u - a t"}, 4, ""),
        ({"scan.pdf": "%PDF-"}, 0, "Nothing was marked"),
        ({}, 0, "Nothing was marked"),
    ],
)
def test_whatever_is_submitted_gets_results(tmp_path, files, score, output):
    course = marked(tmp_path)
    course.review("--part", "rate", "--void")
    course.export("--gradescope")
    with zipfile.ZipFile(course.exports / "gradescope.zip") as archive:
        assert b"s01" not in archive.read(autograder.SETTINGS)
        archive.extract(autograder.SETTINGS, tmp_path / "source")
    submit(tmp_path, files)
    autograder.run(tmp_path)
    assert results(tmp_path)["score"] == score
    assert output in results(tmp_path)["output"]


@pytest.mark.parametrize("email, score", [("S01@example.edu", 3), ("s03@example.edu", 0)])
def test_version_1_draws_values_for_whoever_is_logged_in(tmp_path, email, score):
    (tmp_path / "source").mkdir()
    shutil.copy(SAMPLE, tmp_path / "source" / autograder.SETTINGS)
    submit(tmp_path, {"answers.yaml": "student: s01\nforce: 12.0 N\n"}, email)
    autograder.run(tmp_path)
    assert results(tmp_path)["score"] == score
