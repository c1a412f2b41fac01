"""Canvas's classic quiz report "Student Analysis"."""

import re
from itertools import pairwise
from urllib.parse import unquote

from grader.files.classes.damage import rich_text_damage
from grader.files.classes.layout import Header, Layout, NoAnswersError, Slot, System
from grader.marking.problem import Part

_QUESTION = re.compile(r"\d+: ?(.*)", re.DOTALL)
_POINTS = re.compile(r"\d+(?:[.,]\d+)*")
_EQUATION = re.compile(
    r"\[LaTeX: (?:(?!\[LaTeX: ).)*?\] ?\([^\s()]*/equation_images/"
    r"((?:[^\s()?]|\([^\s()]*\))*)(?:\?[^\s()]*)?\)",
    re.DOTALL,
)
_FORMULA_VALUES = re.compile(r"^(?:\w+=>[-+\d.e]+,)+")
_IMAGE = re.compile(r"\] ?\((?:https?:/)?/[^\s()]+\)")


def is_gradebook(header: Header) -> bool:
    named = header.has({"student"}) or header.has({"lastname"})
    return named and header.has({"id"}) and header.has({"section"})


def _layout(header: Header) -> Layout | None:
    if is_gradebook(header) and header.has({"sisloginid"}):
        raise NoAnswersError(
            "this is a Canvas gradebook, which holds no answers; give it as --roster, "
            "and download the quiz's Student Analysis"
        )
    slots = [
        Slot(column, question[1])
        for column, cell in enumerate(header.cells)
        if (question := _QUESTION.fullmatch(cell))
    ]
    scored = any(map(_POINTS.fullmatch, header.cells))
    if not slots or not (scored or header.has({"ncorrect", "sectionid"})):
        return None
    # A question is also known by the column of points after it, should its header be edited.
    known = {slot.column for slot in slots}
    slots += [
        Slot(column)
        for column, (cell, following) in enumerate(pairwise(header.cells))
        if column not in known and _POINTS.fullmatch(following) and not _POINTS.fullmatch(cell)
    ]
    slots.sort(key=lambda slot: slot.column)
    user = header.take_one({"id"})
    people = header.take_people() + ([] if user is None else [("canvas_id", user)])
    if not people and not header.has({"submitted"}):
        # Translated headers keep their places.
        people = [("name", 0), ("canvas_id", 1)] if slots[0].column > 1 else []
    return Layout(people, slots, header.take_one({"submitted"}), header.take_one({"attempt"}))


def _clean(text: str, part: Part) -> str:
    text = _EQUATION.sub(lambda equation: unquote(unquote(equation[1])), text)
    text = _FORMULA_VALUES.sub("", text.replace("\xa0", " "))
    return re.sub(r"\n\s*\n", "\n", text)


def _doubt(text: str, part: Part) -> str | None:
    if _IMAGE.search(text):
        return "This answer holds an image or a link, which cannot be read. Look at it in Canvas."
    return rich_text_damage(text, part)


SYSTEM = System("Canvas", _layout, _clean, _doubt)
