import pytest

from grader.files.saved.yaml_edit import LayoutError, item_text, with_item


@pytest.mark.parametrize(
    "before, after",
    [
        (
            "- id: a  # note\n\n# next\n- id: b",
            "- id: a  # note\n  also:\n    - 'x'\n\n# next\n- id: b",
        ),
        ("- id: a", "- id: a\n  also:\n    - 'x'"),
        (
            "- id: a\n  hint: |\n    one\n\n- id: b",
            "- id: a\n  hint: |\n    one\n  also:\n    - 'x'\n\n- id: b",
        ),
        ("- {id: a, marks: 1}  # note", "- {id: a, marks: 1, also: ['x']}  # note"),
        ("- {id: a, prompt: Is 𝜋 é?}", "- {id: a, prompt: Is 𝜋 é?, also: ['x']}"),
        ("- {id: a, }", "- {id: a, also: ['x'] }"),
        ("- {id: a, also: []}", "- {id: a, also: ['x']}"),
        ("- {id: a, also: [1.50]}", "- {id: a, also: [1.50, 'x']}"),
        (
            "- id: a\n  also:\n  - y  # old\n  marks: 1",
            "- id: a\n  also:\n  - y  # old\n  - 'x'\n  marks: 1",
        ),
        ("- id: a\n  also: f(y, z)  # old", "- id: a\n  also: ['f(y, z)', 'x']  # old"),
        ("- id: a\n  also:\n  marks: 1", "- id: a\n  also: ['x']\n  marks: 1"),
        (
            "- {id: b, hint: &h y}\n- id: a\n  hint: *h",
            "- {id: b, hint: &h y}\n- id: a\n  hint: *h\n  also:\n    - 'x'",
        ),
    ],
)
@pytest.mark.parametrize("start, newline", [("", "\n"), ("\ufeff", "\r\n")])
def test_only_the_item_is_added(before, after, start, newline):
    before, after = (f"{start}parts:\n{each}".replace("\n", newline) for each in (before, after))
    assert with_item(before, "a", "also", "'x'", newline) == after


@pytest.mark.parametrize(
    "parts",
    [
        "- {id: b, also: &both [y]}\n- {id: a, also: *both}",
        "- &b {id: b, also: [y]}\n- {<<: *b, id: a}",
        "- id: b",
    ],
)
def test_what_would_change_more_than_the_item_is_refused(parts):
    with pytest.raises(LayoutError):
        with_item(f"parts:\n{parts}\n", "a", "also", "'x'")


@pytest.mark.parametrize(
    "text", ["T'(0)", r"\frac{a}{b}", "a: b # c", "two\nlines", "\x1b[0m", "𝜋 é"]
)
@pytest.mark.parametrize("ascii_only", [False, True])
def test_any_text_stays_one_item(text, ascii_only):
    import yaml

    item = item_text({"feedback": text}, ascii_only=ascii_only)
    edited = with_item("parts:\n- id: a\n", "a", "mistakes", item)
    assert yaml.safe_load(edited) == {"parts": [{"id": "a", "mistakes": [{"feedback": text}]}]}
    assert edited.isascii() or not ascii_only
