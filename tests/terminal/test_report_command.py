import json

import pytest

from tests.marked_class import PROBLEM, Course, marked, run, said


def report(course):
    return json.loads(run("report", course.results, "--json").stdout)


def test_figures(tmp_path):
    right, wrong = ("u - a t", "2s/t^2"), ("u", "s")
    rows = [("s01", *right), ("s02", *right), ("s03", right[0], wrong[1]), ("s04", *wrong)]
    found = report(marked(tmp_path, rows=rows))
    assert [each["count"] for each in found["histogram"]] == [1, 0, 0, 0, 1, 0, 0, 0, 0, 2]
    assert (found["totals"]["mean"], found["totals"]["median"]) == (6, 7)
    speed = found["parts"]["trolley.speed"]
    assert speed["difficulty"] == 0.75
    assert speed["discrimination"] == pytest.approx(3**-0.5, abs=1e-6)
    assert found["key_warnings"] == []


def test_agreement_on_a_wrong_answer_casts_doubt_on_the_key(tmp_path):
    course = marked(tmp_path)
    (warning,) = report(course)["key_warnings"]
    assert warning["group"]["students"] == ["s01", "s02", "s03"]
    assert "3 of the 5 who answered agree on u + a t" in said(run("report", course.results))


def test_a_mistake_that_the_author_foresaw_casts_none(tmp_path):
    foreseen = "marks: 4\n    mistakes: [{answer: u + a t, credit: 0, feedback: It slows.}]"
    found = report(marked(tmp_path, PROBLEM.replace("marks: 4", foreseen)))
    assert found["key_warnings"] == []
    assert "known-mistake" in found["parts"]["trolley.speed"]["wrong_answers"][0]["findings"]


def test_so_does_a_part_that_nobody_gets_right(tmp_path):
    course = marked(tmp_path, rows=[(f"s0{n}", f"{n} u", "") for n in range(1, 6)])
    assert report(course)["key_warnings"] == [{"part": "trolley.speed", "group": None}]


def test_a_class_of_one_with_every_part_void(tmp_path):
    course = marked(tmp_path, rows=[("s01", "u", "s")])
    assert report(course)["parts"]["trolley.rate"]["discrimination"] is None
    for part in ("speed", "rate"):
        course.review("--part", part, "--void")
    assert "void" in run("report", course.results).stdout


def test_a_folder_without_results(tmp_path):
    assert "no saved results" in run("report", tmp_path, status=2).stderr


def test_the_commonest_wrong_answers_are_those_that_cost_marks(tmp_path):
    problem = PROBLEM.replace("marks: 6", "marks: 6\n    follows: speed/t").replace(
        "{credit: {}}", "{credit: {follow-through: 1}}"
    )
    parts = report(marked(tmp_path, problem, [("s01", "u", "u/t")]))["parts"]
    assert [len(part["wrong_answers"]) for part in parts.values()] == [1, 0]


def test_a_page_of_working_is_known_by_its_slip(tmp_path):
    problem = PROBLEM.replace("reference: 2 s/t^2", "check: working\n    reference: 2 s/t^2")
    course = Course(tmp_path, problem, [("s01", "", "4 s/(2 t^2)\n= 3 s/t^2")])
    assert "slip in the working (1)" in course.mark().stdout
    assert "1 × line 2: " in run("report", course.results).stdout


def test_a_counterexample_is_told_once(tmp_path):
    course = marked(tmp_path, rows=[("s01", "u^2 + 7", "")])
    assert said(run("report", course.results, "--student", "s01")).count(" gives ") == 1
