"""Measures speed and memory, beside two peers. Run it on a quiet Linux or macOS machine.

python tests/benchmarks/run.py [--peer-answers N] [--math-verify PYTHON] [SECTION...]
"""

import argparse
import csv
import json
import os
import platform
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median
from typing import NamedTuple

import answers
import samples

from grader.checks.judge import judge
from grader.checks.keys import comparison_from

GRADER = [sys.executable, "-m", "grader"]
PEERS = str(Path(__file__).with_name("peers.py"))
ANSWERS = 5000


class Run(NamedTuple):
    output: str
    wall: float
    #: Of the process and its workers together.
    cpu: float
    #: Of the largest one process.
    megabytes: float


def run(command, cap=None):
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (cap, cap))

    start = time.perf_counter()
    with tempfile.TemporaryFile("w+", encoding="utf-8") as out:
        process = subprocess.Popen(
            command, stdout=out, stderr=subprocess.DEVNULL, preexec_fn=limit if cap else None
        )
        _, status, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - start
        process.returncode = status
        if status:
            sys.exit(f"failed: {' '.join(map(str, command))}")
        out.seek(0)
        megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
        return Run(out.read(), wall, usage.ru_utime + usage.ru_stime, megabytes)


def written(folder, cases):
    path = folder / "cases.jsonl"
    path.write_text("".join(json.dumps(case) + "\n" for case in cases), encoding="utf-8")
    return path


def compare(folder, cases, cap=None):
    return run([*GRADER, "compare", "--jobs", "1", "--cases", written(folder, cases)], cap)


def statuses(result):
    return [json.loads(line)["status"] for line in result.output.splitlines()]


def report(name, result, cases):
    agreed = sum(s == case["expect"] for s, case in zip(statuses(result), cases, strict=True))
    each = 1000 * result.cpu / len(cases)
    print(f"{name}: {each:.2f} ms of CPU an answer; {agreed} of {len(cases)} agreed")
    return each


def peers(folder, options):
    cases = answers.cases(ANSWERS)
    ours = report("grader", compare(folder, cases), cases)
    some = cases[: options.peer_answers]
    for name, python in (("sympy", sys.executable), ("math-verify", options.math_verify)):
        if subprocess.run(
            [python, "-c", f"import {name.replace('-', '_')}"], check=False
        ).returncode:
            print(f"{name}: not installed")
            continue
        theirs = report(name, run([python, PEERS, name, written(folder, some)]), some)
        print(f"  grader is {theirs / ours:.1f} times as fast")


def problem_file(folder):
    questions = range(len(answers.QUESTIONS))
    symbols = {name: {"is": "positive"} for n in questions for name in answers.symbols(n)}
    for name, unit in {"T_a": "K", "T_b": "K", "x": "m", "L": "m"}.items():
        symbols[name]["unit"] = unit
    parts = [
        {"id": f"q{n}", "prompt": "Find it.", "reference": answers.reference(n), "marks": 1}
        for n in questions
    ]
    path = folder / "paper.yaml"
    path.write_text(
        json.dumps({"title": "Paper", "statement": "", "symbols": symbols, "parts": parts})
    )
    return path


def start_up(folder, options):
    check = [*GRADER, "check", problem_file(folder), "-a", "q0=T_b x/L + T_a (1 - x/L)"]
    pairs = [(run(check).wall, run([sys.executable, "-c", "import sympy"]).wall) for _ in range(9)]
    ours, theirs = map(median, zip(*pairs, strict=True))
    print(f"check: {ours:.2f} s, {ours / theirs:.2f} times `import sympy` ({theirs:.2f} s)")
    command = [sys.executable, "-X", "importtime", "-m", "grader", "--help"]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    print(
        "--help imports:",
        [name for name in ("sympy", "pint") if f" {name}\n" in imports] or "neither",
    )


def mark(folder, count, jobs):
    width = len(answers.QUESTIONS)
    texts = [case["answer"] for case in answers.cases(count)]
    with open(folder / "class.csv", "w", newline="", encoding="utf-8") as file:
        rows = [[f"s{at}", *texts[at : at + width]] for at in range(0, count, width)]
        csv.writer(file).writerows([["student", *(f"q{n}" for n in range(width))], *rows])
    command = ["mark", problem_file(folder), folder / "class.csv", "--json", "--jobs", str(jobs)]
    result = run([*GRADER, *command])
    print(f"mark, {count:,} answers, {jobs} job(s): {result.wall:.1f} s, {result.megabytes:.0f} MB")
    return result


def classes(folder, options):
    small, one, two = mark(folder, 1200, 1), mark(folder, 12_000, 1), mark(folder, 12_000, 2)
    print(f"  two jobs are {one.wall / two.wall:.2f} times as fast as one")
    print(f"  the same output: {one.output == two.output}")
    print(f"  ten times the class takes {one.wall / small.wall:.1f} times as long")
    tenth, whole = mark(folder, 10_000, 2), mark(folder, 100_000, 2)
    print(f"  ten times the class takes {whole.wall / tenth.wall:.1f} times as long")


def checks(folder, options):
    for name, (keys, answer) in samples.ORDINARY.items():
        times = []
        for n in (2, 2, 3, 2, 4):
            start = time.process_time()
            judge(comparison_from(keys), answer.replace("{n}", str(n)))
            times.append(1000 * (time.process_time() - start))
        print(f"{name}: {median(times[1:]):.1f} ms, at most {max(times[1:]):.1f} ms")


def hostile(folder, options):
    slowest = (0, "")
    plain = [{"reference": "x"}, {"reference": "x = 1"}, samples.ORDINARY["solution"][0]]
    for keys in [*plain, *({**each, "check": "working"} for each in plain[1:])]:
        for answer in samples.HOSTILE + samples.HOSTILE_PAGES * (keys.get("check") == "working"):
            pair = [
                {"id": "1", **keys, "answer": answer},
                {"id": "2", "reference": "x", "answer": "x"},
            ]
            result = compare(folder, pair, cap=2 * 2**30)
            slowest = max(slowest, (result.cpu, answer[:50]))
            if statuses(result)[0] == "error" or statuses(result)[1] != "correct":
                print(f"  FAILED: {answer[:50]!r}: {statuses(result)}")
    print(f"hostile answers, capped at 2 GB: at most {slowest[0]:.2f} s of CPU, for {slowest[1]!r}")


SECTIONS = {section.__name__: section for section in (peers, start_up, classes, checks, hostile)}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(SECTIONS))
    parser.add_argument("--peer-answers", type=int, default=ANSWERS, help="fewer, to save time")
    parser.add_argument("--math-verify", default=sys.executable, help="a Python that has it")
    arguments = parser.parse_args()
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    with tempfile.TemporaryDirectory() as scratch:
        for section in arguments.sections or SECTIONS:
            SECTIONS[section](Path(scratch), arguments)
