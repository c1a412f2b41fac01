import pytest

from grader.syntax.prose import set_prose, split_maths


@pytest.mark.parametrize(
    "latex, shown",
    [
        (r"L \gg D", "L ≫ D"),
        (r"T_\infty + T_0 + T_{max}", "T∞ + T₀ + T_max"),
        (r"\Delta T", "ΔT"),
        (r"\frac{\partial^2 T}{\partial x^2}", "∂²T/∂x²"),
        (r"\dot q", "q̇"),
        (r"\frac{a + b}{2c}", "(a + b)/(2c)"),
        (r"\frac{1}{r}\frac{d}{dr}\left(r \frac{dT}{dr}\right)", "(1/r)(d/dr)(r dT/dr)"),
        (r"2\frac{1}{3}", "2 1/3"),
        (r"r\ln\frac{r}{R}", "r ln(r/R)"),
        (r"\sqrt{\nu t} + \sqrt[3]{x}", "√(νt) + ∛x"),
        (r"e^{-\alpha t}", "e^(-αt)"),
        (r"80^\circ\mathrm{C}", "80°C"),
        (r"10^{-4}\,\text{m/s}", "10⁻⁴ m/s"),
        (r"x \in \mathbb{R}", "x ∈ ℝ"),
        (r"\begin{pmatrix}1&2\\3&4\end{pmatrix}", "(1 2; 3 4)"),
        (r"\unheardof x", "unheardof x"),
    ],
)
def test_maths_is_set(latex, shown):
    assert set_prose(f"Let ${latex}$.") == f"Let {shown}."


@pytest.mark.parametrize(
    "text, pieces",
    [
        ("a $x$ b", [(False, "a "), (True, "x"), (False, " b")]),
        (r"$$x$$\(y\)\[z\]", [(True, "x"), (True, "y"), (True, "z")]),
        ("It costs $5 or $6.", [(False, "It costs $5 or $6.")]),
        (r"\$5 for $n$", [(False, "$5 for "), (True, "n")]),
        ("", []),
    ],
)
def test_maths_is_found(text, pieces):
    assert split_maths(text) == pieces


@pytest.mark.parametrize("latex", ["{" * 5000, r"\frac" * 5000, "^" * 5000, r"\begin{", "}}"])
def test_broken_latex_leaves_the_prose_around_it(latex):
    shown = set_prose(f"before ${latex}$ after")
    assert shown.startswith("before ")
    assert shown.endswith(" after")
