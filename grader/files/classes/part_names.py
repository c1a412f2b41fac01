"""Which parts a header, a label or a question's wording may mean."""

import difflib
import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable

from grader.files.classes.html_text import html_to_text, looks_like_html
from grader.marking.problem import Assignment, Part
from grader.marking.values import PLACEHOLDER

_WORD = re.compile(r"\d+(?:\.\d+)?|[^\W\d_]+|[-+*/^=<>']")
_TYPESETTING = re.compile(
    r"\\(?:left|right|mathrm|text|displaystyle)\b|\[LaTeX:|\] ?\(\S*/equation_images/\S*\)"
)
_NUMBERING = re.compile(r"\s*(?:(?:question|part|q)\s*)?\(?(?:\d+[a-z]?|[a-z])[.):]\s+", re.I)
_MARKS = re.compile(r"[(\[]\s*[\d.]+\s*(?:marks?|points?|pts?)\s*[)\]]\s*$", re.I)
_DECORATED_ID = re.compile(
    r"(?:(?:part|question|answer)\s+)?\(?([\w.-]+?)(?:[:)].*|\.\s.*|\s+[-–(\[].*)?", re.I | re.S
)
#: A shorter prompt, such as "Why?", could lie inside any question.
_FEWEST_WORDS = 3
_LONGEST_QUESTION = 5000
_GAP = "drawnvalue"


class PartNames:
    def __init__(self, assignment: Assignment) -> None:
        self.parts = assignment.parts
        #: Problem ids, by the loose spelling of their id or title.
        self.problems = {
            loose(name): problem.id
            for problem in assignment.problems
            for name in (problem.title, problem.id)
            if name
        }
        self._exact = _index(self.parts, lambda part: (part.name, part.id))
        self._loose = _index(self.parts, lambda part: (loose(part.name), loose(part.id)))
        self._templates = [
            (_template(p.prompt), p) for p in self.parts if PLACEHOLDER.search(p.prompt)
        ]
        self._prompts = _index(self.parts, lambda part: (_wording(part.prompt),))

    def by_id(self, label: str) -> list[Part]:
        """As spelt if that is a part, since `q` and `Q` may both be; else in any case."""
        return self._exact.get(label.strip()) or self._loose.get(loose(label), [])

    def by_decorated_id(self, label: str) -> list[Part]:
        """`Part a`, `(a)`, `flux (W/m²)` or `flux: Heat flux at the wall`."""
        match = _DECORATED_ID.fullmatch(unicodedata.normalize("NFKC", label[:200]).strip())
        return self.by_id(match[1]) if match else []

    def by_prompt(self, text: str) -> list[Part]:
        wording = _wording(text)
        found = self._prompts.get(wording, [])
        if len(found) > 1:
            # "Find q" and "Find Q".
            found = [part for part in found if _words(part.prompt) == _words(text)] or found
        return found or [
            part for pattern, part in self._templates if pattern.fullmatch(wording + " ")
        ]

    def by_prompt_within(self, text: str) -> list[Part]:
        """A question often gives the problem's statement before the part's prompt."""
        wording = f" {_wording(text)} "
        inside = [
            prompt
            for prompt in self._prompts
            if prompt.count(" ") >= _FEWEST_WORDS - 1 and f" {prompt} " in wording
        ]
        longest = [one for one in inside if not any(one != two and one in two for two in inside)]
        return [part for prompt in longest for part in self._prompts[prompt]]

    def closest(self, label: str) -> Part | None:
        """The part whose name this may be a misspelling of."""
        close = difflib.get_close_matches(loose(label[:200]), self._loose, n=1, cutoff=0.8)
        found = self._loose[close[0]] if close else []
        return found[0] if len(found) == 1 else None


def loose(name: str) -> str:
    """`Plane wall.profile` as `planewallprofile`; but `1.11` and `11.1` stay apart."""
    text = unicodedata.normalize("NFKC", name).casefold().strip()
    return re.sub(r"(?<!\d)[\s._:/-]+|[\s._:/-]+(?!\d)", "", text)


def _index(parts: Iterable[Part], keys: Callable[[Part], Iterable[str]]) -> dict[str, list[Part]]:
    index = defaultdict(list)
    for part in parts:
        for key in dict.fromkeys(filter(None, keys(part))):
            index[key].append(part)
    return dict(index)


def _template(prompt: str) -> re.Pattern[str]:
    """A prompt in which each `{{value}}` stands for a number and its unit, or for itself."""
    words = _wording(PLACEHOLDER.sub(f" {_GAP} ", prompt)).split()
    gap = r"(?:\S+ ){1,6}?"
    return re.compile("".join(gap if word == _GAP else re.escape(word + " ") for word in words))


def _words(text: str) -> list[str]:
    text = text[:_LONGEST_QUESTION]
    text = html_to_text(text) if looks_like_html(text) else text
    text = unicodedata.normalize("NFKC", text).replace("−", "-").replace("’", "'")
    if numbering := _NUMBERING.match(text):
        text = text[numbering.end() :]
    return _WORD.findall(_TYPESETTING.sub(" ", _MARKS.sub("", text)))


def _wording(text: str) -> str:
    return " ".join(_words(text)).casefold()
