"""Every key of every YAML file, once: the loader and the JSON Schema both read these tables."""

from dataclasses import dataclass
from typing import Any

from grader.checks.keys import KIND_NAMES, MAX_FIGURES, WORDS
from grader.checks.verdict import Finding, Status

FORMAT = 1
FINDING_NAMES = tuple(finding.value for finding in Finding)
STATUS_NAMES = tuple(status.value for status in Status)

Shape = dict[str, Any]


@dataclass(frozen=True)
class Key:
    meaning: str
    shape: Shape
    required: bool = False


Table = dict[str, Key]


def _named(table: str) -> Shape:
    return {"$ref": f"#/definitions/{table}"}


def _list(item: Shape) -> Shape:
    return {"type": "array", "items": item}


def _map(value: Shape) -> Shape:
    return {"type": "object", "additionalProperties": value}


def _either(*shapes: Shape) -> Shape:
    return {"anyOf": list(shapes)}


def _words(words: tuple[str, ...]) -> Shape:
    return {"enum": list(words)}


def _by_finding(value: Shape) -> Shape:
    properties = dict.fromkeys(FINDING_NAMES, value)
    return {"type": "object", "properties": properties, "additionalProperties": False}


_TEXT: Shape = {"type": ["string", "number", "boolean"]}
#: An editor sees `[1, 2]` as a list and `{1, 2}` as a mapping; we keep the typed text.
_MATHS: Shape = {"type": ["string", "number", "boolean", "array", "object"]}
_FLAG: Shape = {"type": "boolean"}
_NUMBER: Shape = {"type": ["number", "string"]}
_MARKS: Shape = {"type": "number", "exclusiveMinimum": 0}
_SHARE = _either(
    {"type": "number", "minimum": 0, "maximum": 1}, {"type": "string", "pattern": "%$"}
)
_FORMAT = Key("The version of the file format.", {"const": FORMAT})
_RUBRIC = Key(
    "A bundled rubric's name, a path, or a rubric written in place.",
    _either({"type": "string"}, _named("rubric")),
)
_SYMBOLS = Key(
    "What each symbol is. `x: positive` is short for `x: {is: positive}`.",
    _map(_either(_words(KIND_NAMES), _named("symbol"), {"type": "null"})),
)

SYMBOL: Table = {
    "is": Key("The kind of symbol. Default: real.", _words(KIND_NAMES)),
    "of": Key("For a function, its variables.", _MATHS),
    "aliases": Key("Other ways to write the symbol.", _MATHS),
    "unit": Key("Its unit, used to check dimensions.", _TEXT),
    "range": Key("The two ends of its range, which may use other symbols.", _list(_MATHS)),
}
TOLERANCE: Table = {
    "relative": Key("A share of the reference, such as 0.01 or 1%.", _NUMBER),
    "absolute": Key("An amount, such as 0.5 K.", _NUMBER),
}
COMPARISON: Table = {
    "check": Key("How the answer is judged. Default: equivalent.", _words(WORDS["check"])),
    "reference": Key("The model answer.", _MATHS),
    "also": Key("Further references that count as correct.", _MATHS),
    "symbols": _SYMBOLS,
    "tolerance": Key("Default: exact, but 1% for a quantity.", _named("tolerance")),
    "difference": Key("A lone °C or °F is a temperature difference.", _FLAG),
    "figures": Key(
        "The significant figures required.",
        {"type": "integer", "minimum": 1, "maximum": MAX_FIGURES},
    ),
    "form": Key("A form that the answer must also have.", _words(WORDS["form"])),
    "domain": Key("Refuse an answer defined on less than the reference.", _words(WORDS["domain"])),
    "variable": Key("The variable of integration or of a form.", _TEXT),
    "constant": Key("Whether an antiderivative needs its constant.", _words(WORDS["constant"])),
    "unknown": Key("The function sought, such as T(r).", _TEXT),
    "equation": Key("The differential equation of the unknown.", _MATHS),
    "conditions": Key("Boundary and initial conditions.", _MATHS),
    "options": Key("For a choice, the texts to choose from.", _list(_MATHS)),
}
MISTAKE: Table = {
    "answer": Key("The wrong answer, in any equivalent form.", _MATHS, required=True),
    "credit": Key("The share of the marks that it earns. Default: 0.", _SHARE),
    "feedback": Key("What the student is told.", _TEXT),
}
CRITERION: Table = {
    "name": Key("What the marks are for, as the student sees it.", _TEXT, required=True),
    "marks": Key("Its share of the part's marks.", _MARKS, required=True),
    "reaches": Key("In working, a line that the student must have written.", _MATHS),
} | {
    name: Key(key.meaning, _either(key.shape, {"type": "null"})) for name, key in COMPARISON.items()
}
EXAMPLE: Table = {
    "answer": Key("An answer that a student might type.", _MATHS, required=True),
    "score": Key("The score that it must get.", {"type": "number", "minimum": 0}, required=True),
    "status": Key("The status that it must get.", _words(STATUS_NAMES)),
    "finding": Key("A finding that it must get.", _words(FINDING_NAMES)),
    "given": Key("The same student's answers to earlier parts.", _map(_MATHS)),
}
PART: Table = {
    "id": Key("The part's name within its problem.", _TEXT, required=True),
    "prompt": Key("The question.", _TEXT),
    "marks": Key("What the part is worth.", _MARKS, required=True),
    **COMPARISON,
    "follows": Key("The answer as a formula in the ids of earlier parts.", _MATHS),
    "mistakes": Key("Wrong answers with their own credit and feedback.", _list(_named("mistake"))),
    "criteria": Key("Marks for what a wrong answer gets right.", _list(_named("criterion"))),
    "hint": Key("Help that a student may ask for.", _TEXT),
    "solution": Key("Prose shown with the solutions.", _TEXT),
    "examples": Key("Answers that `grader validate` marks.", _list(_named("example"))),
    "reveal_equation": Key("A sealed pack may keep the equation and conditions.", _FLAG),
}
VALUE: Table = {
    "choose": Key("The numbers to draw from.", _list(_NUMBER)),
    "from": Key("The first number of a stepped range.", _NUMBER),
    "to": Key("The upper end of the range.", _NUMBER),
    "step": Key("The step of the range. Default: 1.", _NUMBER),
    "unit": Key("The unit that follows the number.", _TEXT),
}
PROBLEM: Table = {
    "format": _FORMAT,
    "id": Key("Default: the file's name.", _TEXT),
    "title": Key("The problem's heading.", _TEXT),
    "statement": Key("The situation, with LaTeX between $ signs.", _TEXT),
    "symbols": _SYMBOLS,
    "values": Key("Numbers drawn for each student, used as {{name}}.", _map(_named("value"))),
    "rubric": _RUBRIC,
    "parts": Key("The questions.", _list(_named("part")), required=True),
}
ASSIGNMENT: Table = {
    "format": _FORMAT,
    "title": Key("The assignment's heading.", _TEXT),
    "problems": Key("Paths, or ids of bundled problems.", _list(_TEXT), required=True),
    "rubric": _RUBRIC,
}
RUBRIC: Table = {
    "format": _FORMAT,
    "title": Key("One line on what the rubric is for.", _TEXT),
    "credit": Key("The share of a part's marks that each finding earns.", _by_finding(_SHARE)),
    "feedback": Key("Your own wording for a finding.", _by_finding(_TEXT)),
}
TABLES = {
    "problem": PROBLEM,
    "assignment": ASSIGNMENT,
    "rubric": RUBRIC,
    "part": PART,
    "symbol": SYMBOL,
    "tolerance": TOLERANCE,
    "mistake": MISTAKE,
    "criterion": CRITERION,
    "example": EXAMPLE,
    "value": VALUE,
}


def json_schema() -> Shape:
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "A grader problem, assignment or rubric",
        **_either(_named("problem"), _named("assignment"), _named("rubric")),
        "definitions": {name: _object(table) for name, table in TABLES.items()},
    }


def _object(table: Table) -> Shape:
    return {
        "type": "object",
        "properties": {name: {"description": k.meaning} | k.shape for name, k in table.items()},
        "required": [name for name, key in table.items() if key.required],
        "additionalProperties": False,
    }
