import pytest

import grader


def test_every_public_name_resolves():
    assert [getattr(grader, name).__name__ for name in grader.__all__] == grader.__all__
    assert not hasattr(grader, "judge")


@pytest.mark.parametrize(
    "reference, answer, keys, status",
    [
        ("(x + 1)^2", "x^2 + 2x + 1", {}, "correct"),
        ("sqrt(x^2)", "x", {}, "incorrect"),
        ("sqrt(x^2)", "x", {"symbols": {"x": "positive"}}, "correct"),
        ("pi", 3.14, {"tolerance": {"relative": 0.01}}, "correct"),
        ("x", None, {}, "blank"),
    ],
)
def test_compare(reference, answer, keys, status):
    assert grader.compare(reference, answer, **keys).status == status


@pytest.mark.parametrize("reference, keys", [("(x", {}), ("x", {"tolerence": 1})])
def test_an_authors_fault_raises(reference, keys):
    with pytest.raises(grader.ComparisonError):
        grader.compare(reference, "x", **keys)


def test_an_unknown_part_raises(tmp_path):
    (tmp_path / "p.yaml").write_text("parts: [{id: area, reference: 1, marks: 1}]")
    with pytest.raises(grader.PartNameError, match='Did you mean "area"'):
        grader.mark(grader.load_assignment(tmp_path / "p.yaml"), {"aera": "1"})
