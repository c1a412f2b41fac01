"""Ordinary answers for each of the other checks, and answers made to hang a grader."""

ROD = {
    "symbols": dict.fromkeys(("r", "R", "k", "q", "h", "T_inf"), "positive"),
    "unknown": "T(r)",
    "equation": "diff(k r T', r)/r + q = 0",
    "conditions": ["T'(0) = 0", "-k T'(R) = h (T(R) - T_inf)"],
    "reference": "T_inf + q R/(2h) + q (R^2 - r^2)/(4k)",
}
PAGE = """d/dr(r dT/dr) = -q r/k
r T' = -q r^2/({n}k) + C1
T = -q r^2/(4k) + C1 ln r + C2
C1 = 0
C2 = T_inf + q R/(2h) + q R^2/(4k)
T = T_inf + q R/(2h) + q (R^2 - r^2)/(4k)"""
SLAB = {
    "symbols": {"x": {"range": [0, 1]}, "t": "positive"},
    "unknown": "u(x, t)",
    "equation": "u_t = u_xx",
    "conditions": ["u(0, t) = 0", "u(1, t) = 0", "u(x, 0) = x"],
}

#: By name: the keys, and an answer that is right when n is 2.
ORDINARY = {
    "quantity": ({"check": "quantity", "reference": "12000 W/m^2"}, "1{n} kW/m²"),
    "choice": ({"check": "choice", "options": ["a1", "a2", "a3"], "reference": "a2"}, "a{n}"),
    "proportional": ({"check": "proportional", "reference": "sqrt(a t^2)"}, "3 sqrt(a t^{n})"),
    "antiderivative": ({"check": "antiderivative", "reference": "sin(x)^2"}, "C - cos(2x)/{n}"),
    "general-solution": (
        {"check": "general-solution", "reference": "C1 e^(2x) + C2 e^(-2x)"},
        "A cosh({n}x) + B sinh(2x)",
    ),
    "solution": ({"check": "solution", **ROD}, "T_inf + q R/({n}h) + q (R - r)(R + r)/(4k)"),
    "solution, a series": (
        {"check": "solution", **SLAB},
        "sum({n} (-1)^(m+1) sin(m pi x) exp(-(m pi)^2 t)/(m pi), m, 1, inf)",
    ),
    "working, six lines": ({"check": "working", **ROD}, PAGE),
    "an inequality": ({"reference": "x^2 < 4"}, "|x| < {n}"),
    "a system": ({"reference": "x + y = 3 and x - y = 1"}, "x = {n}, y = 1"),
    "an integral": ({"reference": "erf(x)"}, "{n} int(exp(-s^2), s, 0, x)/sqrt(pi)"),
    "a form": ({"reference": "x^2 - 4", "form": "factored"}, "(x - 2)(x + {n})"),
}

HOSTILE = [
    "9^9^9^9^9",
    "x^x^x^x^x^x^x^x",
    "(10^9)!",
    "((10^100)!)!",
    "2^(10^400) x",
    "x + 10^(-10^18)",
    "(a+b+c+d+x+y+z)^200",
    "(a+b+c+d+x+y+z)^20 - (a+b+c+d+x+y+z)^20 + x",
    "sum(sum(sum(i j k, i, 1, 9000), j, 1, 9000), k, 1, 9000)",
    "sum(sum(1/(m^2 + n^3), m, 1, inf), n, 1, inf)",
    "product(n^n, n, 1, 9999)",
    "int(int(sin(e^(x y)), x, 0, 1000), y, 0, inf)",
    "int(sin(1/t)/t, t, 0, x)",
    "besselj(10^9, 10^9 x)",
    "x + besselk(400.5, 900 x) - besselk(400.5, 900 x)^1.000001",
    "airyai(10^11 x) + erfi(10^11) + Ei(e^25) + gamma(10^299 i)",
    "diff(tan(tan(tan(x^x))), x, 12)",
    "sec(" * 45 + "x" + ")" * 45,
    "round(" * 40 + "x" + ")" * 40,
    "|" * 4000,
    "|x" * 99 + "|" * 99,
    "(" * 2000 + "x" + ")" * 2000,
    "-" * 4000 + "x",
    "1" * 999 + "^" + "9" * 999,
    "x" + "/2y" * 90,
    "+".join(f"sqrt(x + {n})" for n in range(250)),
    "x^(10^10) = sin(10^50 x)",
    " and ".join(f"x_{n}^2 + x_{n + 1}^3 = {n}" for n in range(40)),
    "{" + ", ".join(f"x + {n}" for n in range(400)) + "}",
    "\x00\x1b[2J\x07x",
    "a" * 99 + (", " + "a_b" * 33) * 48 + " are constant!",
    "w, where "
    + " and ".join(f"{a} = ({b} + {b} {b})^{b}" for a, b in zip("wabcfg", "abcfgh", strict=True)),
    "word " * 990 + "x",
    "{" * 40 + "x" + " \\over 2}" * 40,
    "x for " + "1 < " * 1200 + "?",
]
HOSTILE_PAGES = [
    "\n".join(f"T = C_{n} sin(C_{n + 1} r^{n}) + exp(C_{n + 2} r)" for n in range(190)),
    "u_1 = r + 1\n"
    + "\n".join(f"u_{n + 1} = u_{n}^2 + u_{n}" for n in range(1, 190))
    + "\nT = u_190",
    "\n".join("T = " + "a/2b + " * 12 + str(n) for n in range(190)),
    "\n".join(f"x^{n} + sin({n} x) = {n}" for n in range(190)),
    "\n".join(f"x = {n} km = {n + 1} mm = {n} W/m^2" for n in range(190)),
    "x = 1" + " = x + 1" * 600,
    "word " * 3900,
    "∫Bi = Bi =  W/m^2Bi = Bi = x∫∫∫r\n∫pi∫∫x∫∫∫r\n=∫∫xxx∇²Tq mm\\sqrt\n1",
    "(a " * 6000,
    "ab " * 6000,
    "2 m " * 4000,
    "\\text{" * 3000,
    "\\cancel{x}" * 1900,
    "\\begin{cases}" * 1400,
    "~~" * 9000,
    "$ " * 9000,
    "| " * 9000,
    " " * 19_000 + "x",
    "∇²T " * 4000,
    "x = "
    + "\\begin{vmatrix}" * 12
    + "1&1&1\\\\1&1&1\\\\1&1&1"
    + "\\end{vmatrix}&1&1\\\\1&1&1\\\\1&1&1" * 11
    + "\\end{vmatrix}",
]
