"""The graders that we are measured against: `python peers.py sympy|math-verify CASES.jsonl`."""

import json
import sys
from functools import cache


def sympy_script():
    """What an instructor writes in ten minutes. It is only ever given our own generated text."""
    import sympy
    from sympy.parsing.sympy_parser import convert_xor, parse_expr, standard_transformations

    def read(text, names):
        symbols = {name: sympy.Symbol(name, positive=True) for name in names}
        return parse_expr(text, symbols, transformations=(*standard_transformations, convert_xor))

    reference = cache(read)

    def is_right(case):
        names = tuple(case["symbols"])
        return (
            sympy.simplify(read(case["answer"], names) - reference(case["reference"], names)) == 0
        )

    return is_right


def math_verify():
    from math_verify import parse, verify

    def read(text):
        for name in ("ln", "exp", "sinh", "cosh", "tanh", "pi"):
            text = text.replace(name, "\\" + name)
        return parse(f"${text.replace('^(1/3)', '^{1/3}')}$")

    reference = cache(read)
    return lambda case: verify(reference(case["reference"]), read(case["answer"]))


if __name__ == "__main__":
    is_right = {"sympy": sympy_script, "math-verify": math_verify}[sys.argv[1]]()
    with open(sys.argv[2], encoding="utf-8") as file:
        for line in file:
            print(json.dumps({"status": "correct" if is_right(json.loads(line)) else "incorrect"}))
