"""Draws an answer's curve in braille dots, with its conditions, and the reference beside it."""

from itertools import pairwise

import plotille
from rich.console import Console
from rich.text import Text

from grader.syntax.unicode import symbol_to_unicode
from grader.terminal.console import safe
from grader.terminal.practice.curves import Condition, Curve, Picture
from grader.terminal.views.lines import room, write

_ROWS = 10
_MARGIN = 10
_WIDEST = 56
_TRIMMED = 6
_SIGNS = {True: ("✓", "green"), False: ("✗", "red"), None: ("·", "dim")}


def show_picture(console: Console, picture: Picture, indent: int) -> None:
    curves = {"your answer": picture.answer}
    if picture.reference:
        curves["the reference"] = picture.reference
    width = min((room(console, indent) - _MARGIN) // len(curves) - 2, _WIDEST)
    if width < 12:
        return
    frame = _Frame(picture, list(curves.values()), width)
    panels = [frame.rows(curve, own=curve is picture.answer) for curve in curves.values()]
    labels = {0: frame.top, _ROWS - 1: frame.bottom}
    lines = [" " * (_MARGIN + 1) + "  ".join(title.ljust(width) for title in curves)]
    for row in range(_ROWS):
        label = f"{labels[row]:.3g} " if row in labels else ""
        lines.append(label.rjust(_MARGIN) + " ".join(f"│{panel[row]}" for panel in panels))
    lines.append(" " * _MARGIN + " ".join("└" + "─" * width for _ in panels))
    lines.append(" " * (_MARGIN + 1) + "  ".join(frame.axis(picture.variable) for _ in panels))
    console.print()
    for line in lines:
        console.print(" " * indent + safe(line).rstrip(), soft_wrap=True)
    _show_legend(console, picture, indent)


def _show_legend(console: Console, picture: Picture, indent: int) -> None:
    for number, condition in enumerate(picture.conditions, 1):
        sign, style = _SIGNS[condition.met]
        slope = "  (the dashes show the slope it needs)" * _needs_dashes(condition)
        lead = Text.assemble((f"{number} ", "bold"), (f"{sign} ", style))
        write(console, condition.text + slope, indent, lead=lead)
    if picture.values:
        values = ", ".join(f"{symbol_to_unicode(name)} = {size}" for name, size in picture.values)
        write(console, f"Drawn with {values}.", indent, "dim")


def _needs_dashes(condition: Condition) -> bool:
    return condition.slope is not None and not condition.met


class _Frame:
    def __init__(self, picture: Picture, curves: list[Curve], width: int) -> None:
        self.conditions, self.width = picture.conditions, width
        self.left, self.right = picture.answer[0][0], picture.answer[-1][0]
        marks = [each.height for each in self.conditions if each.height is not None]
        heights = [height for curve in curves for height in _extent(curve)] + marks
        self.bottom, self.top = min(heights), max(heights)
        if self.top - self.bottom <= 1e-9 * abs(self.top):
            room = max(abs(self.top) / 10, 1)
            self.bottom, self.top = self.bottom - room, self.top + room

    def axis(self, variable: str) -> str:
        left, right = f"{self.left:.3g}", f"{self.right:.3g}"
        return left + symbol_to_unicode(variable).center(self.width - len(left + right)) + right

    def rows(self, curve: Curve, *, own: bool) -> list[str]:
        canvas = plotille.Canvas(self.width, _ROWS)
        for start, end in pairwise(self._spot(at, height) for at, height in curve):
            if start and end and abs(start[1] - end[1]) < 0.9:  # A longer jump is a pole.
                canvas.line(*start, *end)
        for condition in filter(_needs_dashes, self.conditions if own else ()):
            self._dash(canvas, condition)
        for number, condition in enumerate(self.conditions, 1):
            spot = self._spot(condition.at, condition.height)
            if spot and (own or condition.fixes_height):
                canvas.point(*spot, marker=str(number % 10))
        return [row.replace("\u2800", " ") for row in canvas.plot(linesep="\n").split("\n")]

    def _dash(self, canvas: plotille.Canvas, condition: Condition) -> None:
        at, height, slope = condition.at or 0, condition.height or 0, condition.slope or 0
        for step in range(-10, 11):
            run = step * (self.right - self.left) / 60
            if spot := self._spot(at + run, height + slope * run):
                canvas.point(*spot, marker="-")

    def _spot(self, at: float | None, height: float | None) -> tuple[float, float] | None:
        """In the canvas's unit square, whose far edges are just outside it."""
        if at is None or height is None or self.right <= self.left:
            return None
        across = (at - self.left) / (self.right - self.left)
        up = (height - self.bottom) / (self.top - self.bottom)
        if not (-1e-9 <= across <= 1 + 1e-9 and -1e-9 <= up <= 1 + 1e-9):
            return None
        return across * (1 - 0.51 / self.width), up * (1 - 0.26 / _ROWS)


def _extent(curve: Curve) -> list[float]:
    """Its lowest and highest values, leaving out a pole that would flatten the rest."""
    heights = sorted(height for _, height in curve if height is not None)
    inner = heights[_TRIMMED:-_TRIMMED]
    if inner and heights[-1] - heights[0] > 8 * (inner[-1] - inner[0]) > 0:
        heights = inner
    return heights[:1] + heights[-1:]
