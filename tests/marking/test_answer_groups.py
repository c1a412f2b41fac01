from grader.files.saved.folder import ResultsFolder
from grader.marking import groups
from tests.marked_class import PROBLEM, marked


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
