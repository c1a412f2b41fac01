import pytest

from grader.checks.comparison import Comparison, ComparisonError
from grader.checks.judge import equals, judge, prepare
from grader.checks.keys import comparison_from

MODES = ["Conduction", "Forced convection", "Convection", "Radiation, and nothing else"]


def choice(options: list[str], reference: str | list[str] | None) -> Comparison:
    return comparison_from({"check": "choice", "options": options, "reference": reference})


def rows(options, reference, **answers):
    return [
        (options, reference, answer, status)
        for status, texts in answers.items()
        for answer in texts.split("|")
    ]


@pytest.mark.parametrize(
    ("options", "reference", "answer", "status"),
    [
        *rows(
            MODES,
            "Convection",
            correct="convection| CONVECTION. |c|C|c)|(c)|[C]|c.|c) Convection|(c) convection|"
            'Option C|Answer: c|The answer is convection|"Convection"|\\text{Convection}|с|ｃ|'
            "C - Convection|c (Convection)|Convection (c)",
            incorrect="a|Forced convection|forced  Convection|a, c|radiation, and nothing else",
            invalid="convektion|convect|e|3|not convection|a or c|a) Convection|c?|convections",
        ),
        *rows(
            MODES,
            ["Conduction", "Radiation, and nothing else"],
            correct="a, d|d a|A and D|a;d|a\nd|[a, d]|(a), (d)|a & d|a+d|"
            "Radiation, and nothing else, conduction|['a', 'd']",
            incorrect="a|a, b, d",
            invalid="a, x|a, radiation",
        ),
        *rows(["B", "A", "C"], "A", correct="A|a|(a)|a)", incorrect="b"),
        *rows(["1", "5", "2"], "2", correct="2|c", incorrect="1|b", invalid="3|1.5|15|1/2"),
        *rows(["-1", "1", "1/2"], "1", correct="1|b", incorrect="-1|−1|1/2"),
        *rows(["1 mW", "1 MW"], "1 MW", correct="1 MW", incorrect="1 mW", invalid="1 mw"),
        *rows(["$x^2$", "a + b"], "a + b", correct="a + b|a+b|b", incorrect="x^2|$x^2$"),
        *rows(["a wall", "a rod"], "a rod", correct="A rod|b", incorrect="a|a wall"),
    ],
)
def test_choice(options, reference, answer, status):
    comparison = choice(options, reference)
    verdict = judge(comparison, answer)
    assert verdict.status == status
    if status != "invalid":
        assert judge(comparison, verdict.read_as) == verdict


def test_an_unknown_answer_is_shown_the_letters():
    assert "(a) Conduction; (b) Forced" in judge(choice(MODES, "Convection"), "heat").message


def test_equals():
    assert equals(choice(MODES, "Convection"), "Conduction", "(a)")
    assert not equals(choice(MODES, "Convection"), "Conduction", "c")


@pytest.mark.parametrize(
    ("options", "reference", "path"),
    [
        (MODES, "Convektion", ("reference",)),
        (MODES, ["Conduction", "Boiling"], ("reference", 1)),
        (MODES, None, ("reference",)),
        (["Yes"], "Yes", ("options",)),
        (["Yes", "Yes."], "Yes", ("options", 1)),
    ],
)
def test_authors_faults(options, reference, path):
    with pytest.raises(ComparisonError) as raised:
        prepare(choice(options, reference))
    assert raised.value.path == path
