"""Fuzzes a parser and the checks behind it. Needs `pip install atheris`; not run in CI.

    python tests/fuzz/fuzz.py answers|units|pages -max_total_time=600

Prints each distinct crash and each slow input.
"""

import sys
import time
import traceback

import atheris

with atheris.instrument_imports(include=["grader"]):
    from grader.algebra.work import Undecidable
    from grader.checks.judge import prepare
    from grader.checks.keys import comparison_from
    from grader.checks.kinds import equivalent, quantity, solution, working  # noqa: F401
    from grader.syntax.errors import ReadError

ROD = {
    "symbols": dict.fromkeys(("r", "k", "q", "R"), "positive"),
    "unknown": "T(r)",
    "equation": "diff(k r T', r)/r + q = 0",
    "reference": "-q r^2/(4k) + C_1 ln(r) + C_2",
}
MATHS = r"""x y r k q T T' C1 2 0 1 10 0.5 1e9 , ; ( ) [ ] { } + - * / ^ _ = < >= != ± ! ' | % ° ∞
i e pi sin( ln( sqrt( abs( floor( max( gamma( besselj( erf( diff( int( sum( subs( limit( piecewise(
d dr dT /dr @ : T_r ∂ ∫ ∑ ² ₁ √ \frac \sqrt \left \right \dot \text{ \begin{cases}
\end{cases} \begin{pmatrix} \end{pmatrix} & \\ \in ∪ $ ~"""
WORDS = [" ", " or ", " and ", " not ", " if ", " else "]
UNITS = r"""1 2.5 12,000 e-3 x10^4 0 - + * / · ^ ² ⁻¹ ( ) m K W kg s h °C °F deg % " ' mK kWh Btu
ft dB mol µ k M per pi sqrt( = \mathrm{ } \, \frac{ \circ"""
PAGES = [
    "\n",
    "\n",
    " => ",
    "$$",
    "~~",
    "\\cancel{",
    " so ",
    "r T' = -q r^2/(2k) + C1",
    "T'' = ",
    "u = ",
    " at r = R: ",
    " where ",
    "Bi = ",
    "q''(",
    "O(",
    " mm",
    " W/m^2",
    "∇²T",
    " → ",
    "| ",
]
TARGETS = {
    "answers": (
        [{"reference": "x^2 + y"}, {"reference": "x^2 < 4"}, {"reference": "{1, x}"},
         {"reference": "ln(x)", "check": "antiderivative"}, {"check": "solution", **ROD},
         {"check": "general-solution", **ROD}, {"reference": "x^2 - 1", "form": "factored"}],
        MATHS.split() + WORDS,
    ),
    "units": (
        [{"check": "quantity", "reference": text} for text in ("40 W/(m K)", "80 °C", "2.5")],
        UNITS.split() + WORDS[:1],
    ),
    "pages": (
        [{"check": "working", **ROD}, {"check": "working", "reference": "x = 2"}],
        MATHS.split() + WORDS + PAGES * 3,
    ),
}  # fmt: skip
SLOW_SECONDS = 8  # Instrumented code runs several times slower.


def main():
    keys, pieces = TARGETS[sys.argv.pop(1)]
    checks = [prepare(comparison_from(given)) for given in keys]
    reported = set()

    def report(kind, text):
        if kind not in reported:
            reported.add(kind)
            print(f"FAULT {kind}: {text!r}", flush=True)

    def attempt(data):
        if len(data) < 2:
            return
        # Most inputs are spelt in whole tokens, and the rest are raw text.
        raw = data[0] > 220
        text = (
            data[1:].decode(errors="ignore")
            if raw
            else "".join(pieces[b % len(pieces)] for b in data[1:])
        )
        check, start = checks[data[0] % len(checks)], time.process_time()
        try:
            if text.strip():
                check.judge(text)
        except (ReadError, Undecidable):
            pass
        except Exception as error:  # noqa: BLE001 - any other exception is what we look for
            frame = traceback.extract_tb(error.__traceback__)[-1]
            report(
                f"{error!r:.80} in {frame.name}, line {frame.lineno}", (data[0] % len(checks), text)
            )
        if time.process_time() - start > SLOW_SECONDS:
            report(f"slow {len(reported)}", (data[0] % len(checks), text))

    atheris.Setup([*sys.argv, "-max_len=60", "-len_control=0", "-timeout=60"], attempt)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
