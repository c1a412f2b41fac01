"""Rows of `result | reference | answer | keys`. A result is a status and perhaps a finding."""

import pytest
import yaml

from grader.checks import judge as judging
from grader.checks.comparison import ComparisonError
from grader.checks.follow import Earlier, follows_through
from grader.checks.judge import judge
from grader.checks.keys import comparison_from

VALUES = r"""
correct | cosh(a + b) | cosh a cosh b + sinh a sinh b
correct | (p - q)^4000 | (q - p)^4000
incorrect sign | (p - q)^4001 | (q - p)^4001
correct | -3 | (-27)^(1/3)
correct | 2 + sqrt(3) | sqrt(7 + 4 sqrt(3))
correct | gamma(s + 2) | s (s + 1) gamma(s)
correct | y | lambertw(y) exp(lambertw(y))
correct | y e^(-lambertw(y)) | W(y)
correct | 105 | 7!!
correct | inf | +∞
incorrect | inf | -inf
correct | i | e^(i pi/2)
correct | abs(w)^2 | w conj(w) | {symbols: {w: complex}}
incorrect | w^2 | abs(w)^2 | {symbols: {w: complex}}
incorrect | 1 | tanh(9000 + u^2)
incorrect | 1 | erf(200 + u^2)
incorrect | u | u + 10^(-10^9)
incorrect | u | min(u, 10^12)
incorrect | u | u + floor(exp(-(u - 640)^2) + 0.02)
incorrect | sqrt(u - 9) | sqrt(-9 - u)
correct | sqrt(u - 800) + ln(v - 900) | sqrt(9u - 7200)/3 + ln(v - 900)
incorrect | sqrt(u - 800) + ln(v - 900) | sqrt(u - 800) + ln(v - 900)^3
correct | L - s | abs(s - L) | {symbols: {L: positive, s: {range: [0, L]}}}
incorrect | L - s | abs(s - L) | {symbols: {L: positive, s: {range: [0, 2L]}}}
correct | 0 | sin(m pi) | {symbols: {m: integer}}
incorrect | 0 | sin(m pi)
incorrect | m | m + floor(m/7000) | {symbols: {m: natural}}
incorrect | 1 | ceil(abs(sin(pi m/89))) | {symbols: {m: natural}}
correct | m (m + 1) (2m + 1)/6 | sum(k^2, k, 1, m)
correct | b_1 + b_2 | sum(b_j, j, 1, 2)
correct | erfc(s) | 2/sqrt(pi) int(exp(-t^2), t, s, inf)
correct narrower-domain | 1/(1 + s) | sum((-s)^k, k, 0, inf)
incorrect | cos(s) | sum((-1)^k s^(2k)/(2k)!, k, 1, inf)
correct | f'(s) g(s) + f(s) g'(s) | d/ds (f g) | {symbols: {f: {of: [s]}, g: {of: [s]}}}
incorrect | f'(s) g'(s) | d/ds (f g) | {symbols: {f: {of: [s]}, g: {of: [s]}}}
correct | 3 | 2 | {also: [2]}
review | u | (sqrt(3)^2 - 3)/(sqrt(3)^2 - 3)
incorrect | cos(u) | cos(u + 10^-600)
incorrect | 1 | exp(exp(-3000))
review | cos(u) | cos(u + 10^-60000)
incorrect | u = 3 | u = 3 + 10^-250
incorrect | v = 1 | v = tanh(700 + u^2)
review | 1 | 7^7^7^7^7
invalid | 1 | sum(k, k, 1, 10^6)
"""
READINGS = r"""
correct | 7 | n = 3 + 4 = 7
review | 7 | n = 3 + 3 = 7
incorrect | 7 | 2n + 1 = 7
correct | sqrt(3) | x = \sqrt3 \approx 1.732
review ambiguous | 15000 | 15,000
review ambiguous | 15 | 15,000
incorrect | 16 | 15,000
review ambiguous | a/(2b) + c/(3y) | a/2b + c/3y
correct | y = 3x | y(x) = 3x | {symbols: {y: positive}}
incorrect | C r | dr/ds | {check: general-solution, unknown: T(r), equation: "diff(T, r) = C"}
correct | T(L) = c | T = c at x = L | {symbols: {T: {of: [x]}}}
correct | T(L) = c | At x = L: T = c | {symbols: {T: {of: [x]}}}
correct | T'(L) = c | dT/dx = c, x = L | {symbols: {T: {of: [x]}}}
correct | T'(L) = c | T' = c @ x=L | {symbols: {T: {of: [x]}}}
correct | T(0) = b and T(L) = c | x = L: T = c; x = 0: T = b | {symbols: {T: {of: [x]}}}
incorrect | T(0) = b and T(L) = c | x = L: T = b; x = 0: T = c | {symbols: {T: {of: [x]}}}
correct | T'(L) = c T(L) | T_x(L) = c T_{x=L} | {symbols: {T: {of: [x]}}}
correct | s'(0) = c | \dot s(0) = c | {symbols: {s: {of: [t]}}}
correct | u' = u - u^2 | u' = u(1 - u) | {symbols: {u: {of: [t]}}}
correct | cosh(b L - b x) | \cosh b(L - x)
correct | 3 r | $$\boxed{P = 3r}$$
review | sqrt(c) | \delta^2 = c | {symbols: {c: positive}}
incorrect | sqrt(c) | \delta^3 = c | {symbols: {c: positive}}
correct | T'(0) = c | dT(0)/dx = c | {symbols: {T: {of: [x]}}}
correct | u_t = u_xx | ∂_t u = ∂_x^2 u | {symbols: {u: {of: [x, t]}}}
correct | F/p | F(p)/p | {symbols: {F: {aliases: [F(p)]}}}
review unknown-symbol | q L | q'' L | {symbols: {q: positive, L: positive}}
review | 1 - y | (T - c)/c = 1 - y | {symbols: {y: positive, c: positive}}
correct | (A T')' = 0 | T'' + A' T'/A = 0 | {symbols: {T: {of: [x]}, A: {of: [x], range: [0, inf]}}}
incorrect | a + n b + c = 0 | a + n^2 b + c = 0 | {symbols: {n: {is: integer, range: [0, 2]}}}
correct | 2 pi | =2*Pi
correct | 12 | The answer is 3 x 4
invalid | 12 | no idea at all
correct | e^(sqrt(t)) | e^√t
correct | pi/2 | acot(0)
correct | t^2 = 3t | t_1 = 0, t_2 = 3
incorrect | {0, 3} | t = 0, t = 3
correct | r/k | k T = r | {unknown: T(r), symbols: {k: positive}}
incorrect | r/k | T' = r/k | {unknown: T(r), symbols: {k: positive}}
review unknown-symbol | k A | K A | {symbols: {k: positive, A: positive}}
incorrect unknown-symbol | k A | z A | {symbols: {k: positive, A: positive}}
"""
FRAMES = r"""
correct | cosh(L sqrt(b/c)) | y = cosh(mL), where m = sqrt(b/c)
correct | cosh(L sqrt(b/c)) | with w = b/c and m = sqrt(w), cosh(mL)
incorrect | cosh(L sqrt(b/c)) | cosh(mL), m = b/c
incorrect | cosh(L) | cosh(L), m = 2
incorrect | 2 L | L^2, L = 2
correct | 1/(1 + b c) | \frac{1}{1 + \mathrm{Bi}} \quad \text{with } \mathrm{Bi} = bc
correct | k (a - b) | k\Delta T, \Delta T = a - b
correct | sum(sin(n pi u)/n^3, n, 1, inf) | \sum_{n \ge 1} \sin(w_n u)/n^3, w_n = n\pi
review ambiguous | sin(a/(2b)) | sin(w), where w = a/2b
correct | u' = c u | Balance: du/dt = c u (no losses)
correct | T(0) = 1, T(L) = c | BC1: T = 1 at x = 0 and T = c at x = L | {symbols: {T: {of: [x]}}}
correct | T(inf) = c | T → c as x → ∞ | {symbols: {T: {of: [x]}}}
correct | T(inf) = c | \lim_{x \to \infty} T(x) = c | {symbols: {T: {of: [x]}}}
correct | T(x, 0) = c | T(x, 0) = c for 0 < x < 1 | {symbols: {T: {of: [x, t]}}}
correct | b c | The drag is therefore b c
invalid | b c | The drag is less than b c
invalid | b c | b c (pointing the opposite way)
correct | b c | **F = b c**
correct | b c | b c [kg m/s^2] | {symbols: {b: positive, c: positive}}
review | b c | b c W | {symbols: {b: positive, c: positive}}
incorrect | b m | b m m/s | {symbols: {b: positive, m: positive}}
correct | n pi | w_n = n pi, n = 1, 2, 3, ...
correct | C1 + C2 x | P + Q x, where P and Q are constants | {check: general-solution}
correct | sin x | \int \cos x dx = \sin x + C | {check: antiderivative}
review | sin x | \int \sin x dx = \sin x + C | {check: antiderivative}
correct | b c | Ответ: {b \over 1/c}, b > 0
incorrect | b c | b c, b > 0 | {domain: same}
correct | b c | b c watts | {symbols: {b: positive, c: positive}}
invalid | b c | b c roughly | {symbols: {b: positive, c: positive}}
invalid | b c | b w, where w = c is my own name | {symbols: {b: positive, c: positive}}
correct | sin(sqrt(b)) | sin(w) mit w^2 = b
correct | {4, 5} | u_1 = 5, u_2 = 4
correct | 2 | ∛(0,5 * 16)
correct | u (u + 1) | p = u^2 + u = u(u + 1) | {form: factored}
review | 2 b | w = c at x = 2b
correct | sin(2b) | w = 2b; F = sin(w)
correct | 2b | a) I get 2b in °C | {symbols: {b: positive}}
correct | | y = e^x for 0 < x < 1 | {check: solution, unknown: y(x), equation: y' = y}
correct | 4 | N = w D/c = 4
correct | 1 < u < 3 | u ∈ ]1; 3[
correct | cbrt(b) Re^2 | ³√b 〖Re〗^2 | {symbols: {Re: positive, b: positive}}
correct | u_t = u_xx | \pdv{u}{t} = \pdv[2]{u}{x} | {symbols: {u: {of: [x, t]}}}
"""
STRUCTURES = r"""
correct | {2, 5} | 5, 2, 4/2
incorrect | {2, 5} | {2, 5, 6}
incorrect | [2, 5] | [5, 2]
incorrect | (5, 2) | [5, 2]
correct | p ± sqrt(q^2) | p ∓ q
incorrect | p ± q ± r | p ± q ∓ r
correct | [[3, 0], [6, 9]] | 3 [[1, 0], [2, 3]]
correct | [[7, 10], [15, 22]] | [[1, 2], [3, 4]]^2
correct | (4, inf) | {t : t > 4}
incorrect | [0, 3) | [0, 3]
correct | 1 <= t < 3 | t ∈ [1, 3)
correct | 2/t > 1 | 0 < t < 2
incorrect | sqrt(t) < 3 | t < 9
correct | t^2 - 2 sqrt(3) t + 3 > 0 | t != sqrt(3)
correct | 2^t = 5 | t = ln 5/ln 2
incorrect | cos t = 1 | cos t = 3
incorrect | t = i | t = 3i
correct | u^2 + v^2 = 0 | u = 0 and v = 0
incorrect | v = 3u | v/u = 3
incorrect | abs(u - 20) + abs(v) <= 2 | (u - 20)^2 + v^2 <= 4
correct | u v = 6 and u + v = 5 | (u = 2 and v = 3) or (u = 3 and v = 2)
incorrect | u v = 6 and u + v = 5 | u = 2, v = 3
review | a + b = 0 | a + 3b = 0 | {symbols: {a: positive, b: positive}}
correct | y' = 3y | dy/dx - 3y = 0
correct | T' = c/r | dT = c dr/r | {symbols: {T: {of: [r]}, r: positive}}
incorrect | T(0) = 0 | T'(0) = 0
incorrect term-sign | -k T'(L) = h T(L) | k T'(L) = h T(L) | {symbols: {T: {of: [x]}}}
"""
SLIPS = r"""
incorrect factor | sqrt(3 a b) | sqrt(a b)
incorrect factor | pi | 2 pi
incorrect rounded | a/7 + b/3 | 0.143a + 0.333b
incorrect rounded | 2^(-t) | exp(-0.693 t)
incorrect rounded | sqrt(3) | 1.732
incorrect factor | a/3 | 0.334a
incorrect term-sign | (s + 2)(s + 3) | s^2 - 5s + 6
incorrect term-sign | k/(1/a - 1/b) | k/(1/a + 1/b)
incorrect term-factor | c + q (R^2 - r^2) | c + q R^2 - pi q r^2
incorrect missing-term | c + q (R^2 - r^2) | c - q r^2
incorrect wrong-power | 0.66 a^0.5 b^0.33 | 0.66 a^0.55 b^0.33 | {symbols: {a: positive}}
incorrect wrong-power | sqrt(a b^3) + c | sqrt(a b^2) + c
"""
FAMILIES = r"""
correct | a^2 b | a^2 b ln(3) | {check: proportional}
incorrect | a^2 b | a^2 b^2 | {check: proportional}
correct | a^2 b | O(b a^2) | {check: proportional}
incorrect | a^2 b | 0 | {check: proportional}
correct narrower-domain | ln(abs(x)) | ln(5x) + K | {check: antiderivative}
incorrect | x^2 | int(2x, x) | {check: antiderivative}
incorrect sign | cos x | K - cos x | {check: antiderivative}
correct | C1 sin x + C2 cos x | P e^(i x) + Q e^(-i x) | {check: general-solution}
correct | 1/(C - x) | -1/(x + K) | {check: general-solution}
incorrect | 1/(C - x) | 1/(x + K) | {check: general-solution}
incorrect missing-constant | C1 + C2 x | (P + Q)(1 + x) | {check: general-solution}
incorrect | C1 + C2 x | P + Q x + S x^2 | {check: general-solution}
review | x^3 | x^3 + floor(x) | {check: antiderivative}
incorrect | a | a + 10^-70 | {check: proportional}
incorrect | C1 x | K min(x, 4000) | {check: general-solution}
review | | (x + K)^2 | {check: solution, unknown: y(x), equation: y' = 2 sqrt(y)}
review | | ceil(x) | {check: solution, unknown: y(x), equation: y' = 0}
review | C e^x | e^(x + K) | {check: general-solution}
"""
SOLUTIONS = {
    "{unknown: y(x), equation: y'' = 4y, conditions: [y(0) = 1, y(inf) = 0]}": """
correct | | cosh 2x - sinh 2x
incorrect condition-fails | | e^(-2x) + sinh(2x)/10^50
incorrect condition-fails | | K e^(-2x)
incorrect equation-fails | | e^(-x)
incorrect | | y' = -2y
incorrect | | y = y
""",
    '{unknown: T(r), equation: "diff(r^2 T\', r) = -r^2 T", '
    "conditions: [T(0) finite, T'(0) = 0]}": """
correct | | K sin(r)/r
incorrect condition-fails | | cos(r)/r
""",
    "{unknown: y(r), equation: \"(r y')' = b^2 r y\", conditions: [y(c) = 1], "
    "symbols: {r: positive, b: positive, c: positive}}": """
correct | | I_0(b r)/I_0(b c)
correct | | K_0(b r)/K_0(b c)
incorrect equation-fails | | I_1(b r)/I_1(b c)
""",
    "{unknown: y(x), equation: y y' = x}": """
correct | | y^2 - x^2 = K
correct | | y = ±sqrt(x^2 + K)
incorrect equation-fails | | y^2 + x^2 = K
""",
    "{unknown: 'u(x, t)', equation: u_t = u_xx, conditions: ['u(1, t) = 0', 'u(x, 0) = x'], "
    "symbols: {x: {range: [0, 1]}, t: positive}}": """
correct | | sum(2 (-1)^(n+1) sin(n pi x) exp(-(n pi)^2 t)/(n pi), n, 1, inf)
incorrect condition-fails | | sum(2 sin(n pi x) exp(-(n pi)^2 t)/(n pi), n, 1, inf)
""",
}


def rows(table, keys=None):
    cells = [[cell.strip() for cell in line.split("|")] for line in table.strip().splitlines()]
    return [(*row[:3], keys or (row[3] if len(row) > 3 else "{}")) for row in cells]


def comparison(reference, keys="{}"):
    return comparison_from({"reference": reference or None, **yaml.load(keys, yaml.BaseLoader)})


ROWS = [
    row for table in (VALUES, READINGS, FRAMES, STRUCTURES, SLIPS, FAMILIES) for row in rows(table)
]
ROWS += [
    row for keys, table in SOLUTIONS.items() for row in rows(table, "{check: solution, " + keys[1:])
]


@pytest.mark.parametrize(("result", "reference", "answer", "keys"), ROWS)
def test_verdict(result, reference, answer, keys):
    verdict = judge(comparison(reference, keys), answer)
    status, *findings = result.split()
    assert verdict.message != judging.OUR_FAILURE.message
    assert verdict.status == status
    assert set(findings) <= set(verdict.findings)
    assert verdict.read_as
    assert status == "correct" or verdict.message


@pytest.mark.parametrize(
    ("reference", "answer"),
    [("a + b x", "0"), ("8", "4"), ("a + b x + c x^2", "a"), ("sin(x)", "x"), ("1/3", "0.33")],
)
def test_no_finding_is_guessed(reference, answer):
    assert judge(comparison(reference), answer).findings == []


def test_a_message_points_at_the_students_own_term():
    verdict = judge(comparison("c + q R/(2h)"), "c - R q/(2h)")
    assert verdict.message == "Check the sign of R·q/(2h). The rest is right."


def test_a_remark_is_not_dropped_silently():
    verdict = judge(comparison("2 b"), "Flux: 2b (outward)")
    assert (verdict.status, verdict.message) == ("correct", 'Not marked: "Flux:", "(outward)".')


@pytest.mark.parametrize("answer", ["T'(0) = 0\n-T'(1) = c", "dT/dx|x=0 = 0, -dT/dx|x=1 = c"])
def test_two_conditions(answer):
    keys = "{symbols: {T: {of: [x]}}}"
    assert judge(comparison("T'(0) = 0, T'(1) = -c", keys), answer).status == "correct"


def test_a_counterexample_is_round_and_keeps_the_reference_out_of_the_message():
    verdict = judge(comparison("(a + b)^2"), "a^3 + b")
    example = verdict.counterexample
    assert (example.at, example.answer, example.expected) == ((("a", "2"), ("b", "3")), "11", "25")
    assert "25" not in verdict.message


@pytest.mark.parametrize(
    ("answer", "evidence"),
    [("(e^x - e^-x)/2", "proved"), ("int(cosh(t), t, 0, x)", "numeric")],
)
def test_evidence(answer, evidence):
    assert judge(comparison("sinh(x)"), answer).evidence == evidence


def test_a_failure_of_ours_is_review_and_still_shows_the_reading(monkeypatch):
    given = comparison("x + 41")
    monkeypatch.setattr(judging.prepare(given), "decide", lambda *_, **__: 1 / 0)
    verdict = judge(given, "2x")
    assert (verdict.status, verdict.read_as) == ("review", "2*x")


def test_a_verdict_does_not_depend_on_earlier_answers():
    given = comparison("a + sqrt(a b)/c")
    answers = [
        "a - sqrt(a b)/c",
        "a + sqrt(a) sqrt(b)/c",
        "b + sqrt(a b)/c",
        "a + z",
        "(a c + √(ab))/c",
    ]
    forwards = [judge(given, answer) for answer in answers]
    judging.prepare.cache_clear()
    assert [judge(given, answer) for answer in reversed(answers)] == forwards[::-1]


@pytest.mark.parametrize(
    ("reference", "keys", "path"),
    [
        ("x +", "{}", ("reference",)),
        ("", "{}", ("reference",)),
        ("x", "{also: ['(']}", ("also", 0)),
        ("x", "{figures: 3}", ("figures",)),
        ("x", "{symbols: {x: {range: [0, y]}, y: {range: [x, 1]}}}", ("symbols", "x", "range")),
        ("a b", "{check: antiderivative}", ("variable",)),
        ("", "{check: solution, unknown: y(x), equation: x + 1}", ("equation",)),
    ],
)
def test_an_authors_fault_names_its_key(reference, keys, path):
    with pytest.raises(ComparisonError) as caught:
        judge(comparison(reference, keys), "1")
    assert caught.value.path == path


@pytest.mark.parametrize(
    ("first", "second", "follows"),
    [
        ("T(x) = a - b x^2", "-2b L", True),
        ("a - b x^2", "b L", False),
        ("a", "0", False),
        ("0", "0", False),
        ("a + (", "-2b L", False),
        ("", "0", False),
    ],
)
def test_follow_through(first, second, follows):
    earlier = {"profile": Earlier(comparison("a + b x^2"), first, correct=False)}
    formula = "subs(diff(profile, x), x, L)"
    assert follows_through(comparison("2b L"), formula, earlier, second) is follows


@pytest.mark.parametrize(("answer", "follows"), [("(x - 2)(x + 2)", True), ("x^2 - 4", False)])
def test_follow_through_keeps_the_form(answer, follows):
    earlier = {"first": Earlier(comparison("x^2 - 1"), "x^2 - 4", correct=False)}
    given = comparison("(x - 1)(x + 1)", "{form: factored}")
    assert follows_through(given, "first", earlier, answer) is follows


def test_the_slope_of_a_long_product_is_paid_for():
    keys = "{check: solution, unknown: y(x), equation: y'' = 0}"
    assert judge(comparison("", keys), "x " * 2000).message == judging.TOO_MUCH.message
