"""Moodle's quiz report "Responses"."""

import re

from grader.files.classes.damage import rich_text_damage
from grader.files.classes.headers import header_keys
from grader.files.classes.layout import Header, Layout, NoAnswersError, Slot, System
from grader.marking.problem import Part

_RESPONSE = re.compile(
    r"(?:response|antwort|réponse|respuesta|resposta|risposta|antwoord|ответ)[ _]*(\d.*|\b\w+)",
    re.IGNORECASE,
)
_QUESTION = "question|frage|pregunta|questão|domanda|vraag|вопрос"
_GRADE = re.compile(r"Q\. ?\S+ ?/[\d.,]+")
_STARTED = header_keys(
    "started|started on|begonnen|begonnen am|commencé|commencé le|comenzado|comenzado el"
    "|iniciado em|iniziato|тест начат"
)
_STATUS = header_keys("status|state|état|statut|estado|stato|состояние")
_ITALIC = re.compile(r"(?<![\w}')\]|])_([^\W_]+)_(?![\w{(\\])")
_LESS_THAN = re.compile(r"[<>≤≥]|\\[lg][et]q?\b")
_CUT_SHORT = re.compile(r"[^<>≤≥∈\\,;]*|.*\b(?:and|or)\s+[^<>≤≥=\\]*", re.DOTALL)


def _layout(header: Header) -> Layout | None:
    if header.has({"student"}) or not (header.has(_STATUS) or header.has(_STARTED)):
        return None
    slots = [
        Slot(column, text_column=header.take_one(_question_keys(response[1])))
        for column, cell in enumerate(header.cells)
        if (response := _RESPONSE.fullmatch(cell))
    ]
    if not slots and any(map(_GRADE.fullmatch, header.cells)):
        raise NoAnswersError(
            "this is Moodle's Grades report, which holds no answers; "
            "download Results > Responses instead"
        )
    if not slots:
        return None
    started, status = header.take_one(_STARTED), header.take_one(_STATUS)
    return Layout(header.take_people(), slots, time=started, status=status)


def _question_keys(number: str) -> set[str]:
    return {word + key for word in header_keys(_QUESTION) for key in header_keys(number)}


def _clean(text: str, part: Part) -> str:
    if text == "-":
        return ""
    if part.comparison.check == "working" and "\n" not in text:
        text = re.sub(" {3,}", "\n", text)
    return _ITALIC.sub(r"\1", text)


def _doubt(text: str, part: Part) -> str | None:
    # Moodle strips what looks like a tag, so 0<x<L arrives as 0.
    inequality = part.comparison.check != "choice" and _LESS_THAN.search(
        str(part.comparison.reference)
    )
    if inequality and _CUT_SHORT.fullmatch(text[-200:]):
        return (
            'Moodle\'s export can drop everything from a "<" onward, and this answer looks cut '
            "short. Look at it in Moodle."
        )
    return rich_text_damage(text, part)


SYSTEM = System("Moodle", _layout, _clean, _doubt)
