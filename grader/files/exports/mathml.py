"""LaTeX to MathML that can hold nothing but maths."""

import html
import re
from functools import lru_cache
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from grader.files.exports.cells import printable
from grader.syntax.prose import set_prose, split_maths

MAX_LATEX_CHARACTERS = 5000
_ELEMENTS = re.compile(
    "math|mi|mn|mo|mtext|mspace|mrow|mfrac|msqrt|mroot|mstyle|mpadded|mphantom|menclose"
    "|msub|msup|msubsup|munder|mover|munderover|mtable|mtr|mtd"
)
_ATTRIBUTES = re.compile(
    "mathvariant|stretchy|fence|form|accent|accentunder|linethickness|displaystyle|scriptlevel"
    "|width|lspace|rspace|minsize|maxsize|movablelimits|columnalign|notation"
)
#: The library sets one such letter in italics, which would make a unit look like a variable.
_UPRIGHT_LETTER = re.compile(r"\\mathrm\s*\{([^\W\d_])\}")
_CHARACTER = re.compile(r"&#x[0-9A-Fa-f]{1,6};")


def escaped(text: str) -> str:
    return html.escape(printable(text))


def prose_html(text: str) -> str:
    pieces = (
        (mathml(piece) or escaped(set_prose(f"${piece}$"))) if is_maths else escaped(piece)
        for is_maths, piece in split_maths(text)
    )
    return "".join(pieces)


@lru_cache(maxsize=4096)
def mathml(latex: str, *, large: bool = False) -> str | None:
    """None when it cannot be set, so that the caller shows it as text."""
    if len(latex) > MAX_LATEX_CHARACTERS:
        return None
    try:
        root = convert_to_element(_UPRIGHT_LETTER.sub(r"\\text{\1}", latex))
        if large:
            root.set("displaystyle", "true")
        # The library leaves a command that it does not know as it was typed.
        return None if re.search(r"\\[A-Za-z]", "".join(root.itertext())) else _written(root)
    except Exception:  # noqa: BLE001 - its errors share no base, and bad input raises others too
        return None


def _written(element: Element) -> str:
    """The library's own serialiser unescapes text, so `\\text{<script>}` would become markup."""
    tag = element.tag if _ELEMENTS.fullmatch(element.tag) else "mrow"
    attributes = "".join(
        f' {name}="{html.escape(value)}"'
        for name, value in element.attrib.items()
        if _ATTRIBUTES.fullmatch(name)
    )
    text = _CHARACTER.sub(lambda match: html.unescape(match[0]), element.text or "")
    return f"<{tag}{attributes}>{escaped(text)}{''.join(map(_written, element))}</{tag}>"
