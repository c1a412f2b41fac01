import pytest

from grader.files.saved.folder import ResultsFolder
from grader.marking import groups
from tests.marked_class import PROBLEM, Course, marked


def grouped(course):
    found = groups.group_answers(ResultsFolder(course.results).open().record, groups.WRONG)
    return [sorted(group.answers) for group in found]


def test_more_groups_than_one_round_holds(tmp_path):
    spellings = ("{} u + t", "t + u*{}", "(2t + 2*{} u)/2")
    rows = [
        (f"s{n:02}{k}", text.format(n), "")
        for n in range(2, 32)
        for k, text in enumerate(spellings)
    ]
    found = grouped(marked(tmp_path, rows=rows))
    assert sorted(found) == [[f"s{n:02}{k}" for k in range(3)] for n in range(2, 32)]


def test_the_same_answer_stays_apart_where_it_earns_differently(tmp_path):
    problem = PROBLEM.replace("marks: 6", "marks: 6\n    follows: speed/t").replace(
        "{credit: {}}", "{credit: {follow-through: 1}}"
    )
    course = marked(tmp_path, problem, [("s01", "u", "u/t"), ("s02", "u - a t", "u/t")])
    assert sorted(grouped(course)) == [["s01"], ["s01"], ["s02"]]


def test_the_work_is_bounded_when_all_answers_differ(tmp_path, monkeypatch):
    course = marked(tmp_path, rows=[(f"s{n}", f"u + {n}", "") for n in range(60)])
    tried = []
    monkeypatch.setattr(groups, "COMPARISONS_A_PART", 50)
    monkeypatch.setattr(groups, "_run", tried.extend)
    assert len(grouped(course)) == 60
    assert sum(len(leaders) for _, leaders in tried) <= 50 + groups.LEADERS_A_ROUND + 60


@pytest.mark.parametrize(
    ("name", "text"),
    [("pdf", "%PDF-1.7"), ("txt", "I forget"), ("html", "<p>speed: <img src=page.png></p>")],
)
def test_work_that_could_not_be_seen_is_decided_for_its_own_student_alone(tmp_path, name, text):
    course = Course(tmp_path)
    course.answers = tmp_path / "class"
    course.answers.mkdir()
    for file, content in {f"s01.{name}": text, f"s02.{name}": text, "s03.txt": "rate: s"}.items():
        (course.answers / file).write_text(content)
    course.mark()
    found = course.groups("--part", "speed")
    assert [group["students"] for group in found] == [["s01"], ["s02"]]
    course.review("--group", found[0]["id"], "--score", "full")
    assert course.totals() == {"s01": 4, "s02": 0, "s03": 0}


@pytest.mark.parametrize(("cell", "shared"), [("2-Jan", True), ("#NAME?", False)])
def test_spoilt_cells_are_one_answer_only_if_they_tell_what_was_typed(tmp_path, cell, shared):
    course = marked(tmp_path, rows=[("s01", cell, ""), ("s02", cell, "")])
    course.decide_unreadable("4")
    course.hand_in([(f"s0{n}", cell, "") for n in (1, 2, 3)])
    course.mark()
    assert course.totals() == {"s01": 4, "s02": 4 * shared, "s03": 4 * shared}
