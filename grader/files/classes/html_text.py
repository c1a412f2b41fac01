"""The text of an answer typed in a course system's editor, with its powers and equations."""

import html
import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

from grader.marking.submission import PICTURE

_MARKUP = re.compile(
    r"</(?:p|div|span|su[bp]|em|strong|[biu]|li|math|pre)>|<(?:br ?/?>|img |p>)", re.I
)
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)|<(?:!doctype|\?xml)[^<>]*>", re.IGNORECASE | re.DOTALL)
# HTMLParser takes quadratic time over unfinished tags, and fails on an endless character number.
_NOT_MARKUP = re.compile(r"""<(?!/?[A-Za-z](?:[^<>"]++|"[^"]*+"){0,100}+>)|&(?=#\w{9})""")
_BLOCKS = {"p", "div", "li", "tr", "pre", "blockquote", "h1", "h2", "h3", "h4", "h5", "h6"}
_UNSEEN = {"head", "title", "script", "style", "annotation", "annotation-xml"}
_EMPTY = {"br", "hr", "img", "meta", "link", "input", "col", "wbr"}
_MATHML = {
    "mfrac": "(({})/({}))",
    "msup": "{}^({})",
    "msub": "{}_{{{}}}",
    "msubsup": "{}_{{{}}}^({})",
    "mroot": "({})^(1/({}))",
}
#: MathML whose meaning would be lost if its pieces were merely joined.
_MATHML_NOT_READ = {"mtable", "mover", "munder", "munderover", "mmultiscripts", "menclose"}
_MAX_DEPTH = 200


@dataclass
class _Element:
    tag: str
    attributes: dict[str, str]
    pieces: list[str] = field(default_factory=list)
    latex: str | None = None


def looks_like_html(text: str) -> bool:
    """`a<b and c>d` does not."""
    return _MARKUP.search(text) is not None


def html_to_text(markup: str) -> str:
    parser = _Flattener()
    parser.feed(_NOT_MARKUP.sub(lambda sign: html.escape(sign[0]), _COMMENT.sub("", markup)))
    parser.close()
    lines = (line.strip() for line in parser.text().replace("\xa0", " ").split("\n"))
    return "\n".join(line for line in lines if line)


class _Flattener(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.open = [_Element("", {})]

    def text(self) -> str:
        self._close_to(1)
        return "".join(self.open[0].pieces)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        element = _Element(tag, {name: value or "" for name, value in attrs})
        if tag in _EMPTY or len(self.open) > _MAX_DEPTH:
            self.open[-1].pieces.append(_render(element))
        else:
            self.open.append(element)

    def handle_endtag(self, tag: str) -> None:
        depths = [depth for depth, element in enumerate(self.open) if element.tag == tag]
        if depths:
            self._close_to(depths[-1])

    def handle_data(self, data: str) -> None:
        if data.strip() or not any(element.tag == "math" for element in self.open):
            self.open[-1].pieces.append(data)

    def _close_to(self, depth: int) -> None:
        while len(self.open) > depth:
            element = self.open.pop()
            if (
                element.tag == "annotation"
                and "tex" in element.attributes.get("encoding", "").lower()
            ):
                self.open[-1].latex = "".join(element.pieces)
            if element.tag not in _UNSEEN:
                self.open[-1].pieces.append(element.latex or _render(element))


def _render(element: _Element) -> str:
    tag, inner = element.tag, "".join(element.pieces)
    if tag in _MATHML and len(element.pieces) == _MATHML[tag].count("{}"):
        return _MATHML[tag].format(*element.pieces)
    if tag in _MATHML or tag in _MATHML_NOT_READ:
        return PICTURE
    if tag == "img":
        return _equation(element.attributes)
    if tag in _BLOCKS or tag in ("br", "hr"):
        return f"\n{inner}\n"
    if not inner.strip():
        return inner
    if tag in ("s", "del", "strike") or "line-through" in element.attributes.get("style", ""):
        return f"~~{inner}~~"
    if tag == "sup":
        return f"^{inner}" if inner.isdecimal() else f"^({inner})"
    forms = {"sub": "_{{{}}}", "msqrt": "sqrt({})", "mfenced": "({})", "td": "{} ", "th": "{} "}
    return forms.get(tag, "{}").format(inner)


def _equation(attributes: dict[str, str]) -> str:
    latex = attributes.get("data-equation-content")
    kind = attributes.get("class", "")
    if not latex and ("equation_image" in kind or "texrender" in kind):
        latex = attributes.get("alt", "").removeprefix("LaTeX: ")
    return latex or PICTURE
