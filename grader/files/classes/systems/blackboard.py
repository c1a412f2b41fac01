"""Blackboard's test results, by user (wide) or by question and user (long)."""

import html
import re

from grader.files.classes.html_text import html_to_text, looks_like_html
from grader.files.classes.layout import Header, Layout, Slot, System
from grader.marking.problem import Part
from grader.marking.submission import PICTURE

_ANSWER = re.compile(r"answer(\d*)")
_ENTITY = re.compile(r"&(?:#\d{1,6}|#x[\da-f]{1,5}|[a-z]+\d*);", re.IGNORECASE)
# A line break is written \n, but \nu and \nabla are LaTeX.
_LINE_BREAK = re.compile(
    r"(?<!\\)(?:\\r)?\\n(?!(?:u|abla|e|eq|eg|ot|otin|i|mid|[lg]eq|ewline|olimits)(?![A-Za-z]))"
)


def _layout(header: Header) -> Layout | None:
    if not header.has({"username"}) or not header.has({"questionid", "questionid1"}):
        return None
    slots = []
    for column, key in enumerate(header.keys):
        if answer := _ANSWER.fullmatch(key):
            text = header.take_one({f"question{answer[1]}"})
            label = None if answer[1] else header.take_one({"questionid"})
            slots.append(Slot(column, text_column=text, label_column=label))
    if not slots:
        return None
    return Layout(header.take_people(), slots, not_questions=("Additional Content",))


def _clean(text: str, part: Part) -> str:
    if text == "<Unanswered>":
        return ""
    text = _LINE_BREAK.sub("\n", text)
    if looks_like_html(text):
        return html_to_text(text)
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)


def _doubt(text: str, part: Part) -> str | None:
    return "This answer holds an image. Look at it in Blackboard." if PICTURE in text else None


SYSTEM = System("Blackboard", _layout, _clean, _doubt)
