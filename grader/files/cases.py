"""Files of comparisons, one JSON object a line."""

import json
from functools import lru_cache
from typing import Any

from grader.checks.comparison import Comparison, ComparisonError
from grader.checks.judge import judge, prepare
from grader.checks.keys import COMPARISON_KEYS, comparison_from
from grader.checks.verdict import Status, Verdict
from grader.files.result_json import verdict_json
from grader.marking.guard import guarded_map
from grader.marking.single import UNDECIDED

_Line = tuple[int, str]
# `1.50` as a number would lose a significant figure, and `1e400` its value.
_AS_TYPED = json.JSONDecoder(parse_float=str, parse_int=str, parse_constant=str, strict=False)


def judge_cases(text: str, jobs: int | None = None) -> list[str]:
    """One line of JSON for each line of `text` that is not empty."""
    lines = [line for line in enumerate(text.split("\n"), start=1) if line[1].strip()]
    # Workers take and give plain lines, which cost far less to pass than objects.
    return guarded_map(_judge_line, lines, lambda line: _result(_id_of(line[1]), UNDECIDED), jobs)


def _judge_line(line: _Line) -> str:
    number, text = line
    try:
        case = _case(text)
        comparison = _comparison(json.dumps({k: case[k] for k in COMPARISON_KEYS if k in case}))
        verdict = judge(comparison, _answer(case))
    except ComparisonError as error:
        return _result(_id_of(text), Verdict(Status.REVIEW, f"line {number}: {error}"), "error")
    name = case.get("id")
    # Only an id that looks like a number may have been one.
    is_text = isinstance(name, str) and name.strip("0123456789+-.eE")
    return _result(name if is_text else _id_of(text), verdict)


def _case(text: str) -> dict[str, Any]:
    try:
        case = _AS_TYPED.decode(text)
    except json.JSONDecodeError as error:
        raise ComparisonError(f"this is not JSON: {error.msg} at column {error.colno}") from None
    except RecursionError:
        raise ComparisonError("the JSON is nested too deeply") from None
    if not isinstance(case, dict):
        raise ComparisonError('expected an object, as in {"reference": "x", "answer": "x"}')
    return case


@lru_cache(maxsize=1024)
def _comparison(keys: str) -> Comparison:
    comparison = comparison_from(json.loads(keys))
    prepare(comparison)
    return comparison


def _answer(case: dict[str, Any]) -> str:
    if "answer" not in case:
        raise ComparisonError('the case has no "answer"')
    answer = case["answer"]
    if isinstance(answer, list | dict):
        raise ComparisonError("expected text here. Put maths in quotes", ("answer",))
    return "" if answer is None else str(answer)


def _id_of(text: str) -> object:
    try:
        case = json.loads(text, strict=False, parse_constant=str)
    except (ValueError, RecursionError):
        return None
    return case.get("id") if isinstance(case, dict) else None


def _result(name: object, verdict: Verdict, status: str | None = None) -> str:
    data = {"id": name} | verdict_json(verdict)
    return json.dumps(data | {"status": status} if status else data)
