"""Sets the LaTeX in a statement as readable Unicode.

This only respells, and never parses: a statement may hold `L \\gg D`, or half a formula.
"""

import re
import unicodedata

from grader.syntax.alphabet import ACCENTS, GREEK, SUBSCRIPTS, SUPERSCRIPTS

_MAX_DEPTH = 50
# As in Pandoc, a lone $ hugs its maths, so that "$5 or $6" stays money.
_MATHS = re.compile(
    r"\\\$|\$\$(?P<a>[^$]+)\$\$|\\\[(?P<b>.{1,4000}?)\\\]|\\\((?P<c>.{1,4000}?)\\\)"
    r"|\$(?P<d>(?=\S)(?:\\.|[^$\\])+?)(?<=\S)\$(?!\d)|\$ (?P<e>(?:\\.|[^$\\\n])+?) \$(?!\d)",
    re.DOTALL,
)
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|\s+|.", re.DOTALL)
_TAKES_ARGUMENT = re.compile(r"(sinh?|cosh?|tanh?|cot|ln|log|exp|erfc?|/)[²³]? ?$")
_LOOSE_DIGITS = re.compile(r"(?<=\^)-\d+|(?<=[\^_])\d{2,}")


def _table(pairs: str) -> dict[str, str]:
    words = pairs.split()
    return dict(zip(words[::2], words[1::2], strict=True))


_LETTERS = GREEK | _table(
    "varepsilon ε vartheta ϑ varphi φ varrho ϱ varkappa ϰ varsigma ς ell ℓ hbar ħ infty ∞ "
    "partial ∂ nabla ∇ prime ′ circ ° degree ° Re ℜ Im ℑ emptyset ∅ varnothing ∅ angle ∠ "
    "langle ⟨ lfloor ⌊ lceil ⌈ lvert | lVert ‖ lbrace { neg ¬ forall ∀ exists ∃"
)
_SIGNS = _table(
    "cdot · times × div ÷ pm ± mp ∓ le ≤ leq ≤ leqslant ≤ ge ≥ geq ≥ geqslant ≥ ne ≠ neq ≠ lt < "
    "gt > ll ≪ gg ≫ approx ≈ sim ~ simeq ≃ cong ≅ equiv ≡ propto ∝ lesssim ≲ gtrsim ≳ to → "
    "rightarrow → longrightarrow → leftarrow ← leftrightarrow ↔ Rightarrow ⇒ implies ⇒ Leftarrow ⇐ "
    "Leftrightarrow ⇔ iff ⇔ mapsto ↦ rightleftharpoons ⇌ in ∈ notin ∉ subset ⊂ subseteq ⊆ cup ∪ "
    "cap ∩ setminus ∖ land ∧ wedge ∧ lor ∨ vee ∨ perp ⊥ parallel ∥ otimes ⊗ oplus ⊕ ast * star ⋆ "
    "int ∫ iint ∬ iiint ∭ oint ∮ sum Σ prod Π dots … ldots … cdots ⋯ rangle ⟩ rfloor ⌋ rceil ⌉ "
    "vert | rvert | mid | Vert ‖ rVert ‖ | ‖ rbrace } therefore ∴ dagger † colon :"
)
_SPACES = frozenset({",", ";", ":", " ", "\n", "quad", "qquad"})
_SILENT = re.compile(r"!|left|right|middle|[bB]igg?[lrm]?|(display|text)style|(no)?limits|rm|bf|it")
_STYLES = re.compile(r"(text|math)[a-z]*|operatorname|boldsymbol|bm|mbox|boxed|underline|si|unit")
_ACCENTS = ACCENTS | {"overline": "\u0305", "widehat": "\u0302", "widetilde": "\u0303"}
_DOUBLE_STRUCK = _table("R ℝ N ℕ Z ℤ Q ℚ C ℂ")
_RAISED = {plain: small for small, plain in SUPERSCRIPTS.items() if plain != "/"}
_RAISED |= {"−": "⁻", "°": "°", "′": "′", "*": "*", "†": "†"}
_LOWERED = {plain: small for small, plain in SUBSCRIPTS.items()} | {"∞": "∞", "−": "₋"}
_MATRIX_ENDS = {"pmatrix": "()", "bmatrix": "[]", "matrix": "[]", "vmatrix": "||", "cases": "{}"}


def split_maths(text: str) -> list[tuple[bool, str]]:
    """The text in pieces, each flagged True if it is LaTeX, which has lost its delimiters."""
    pieces: list[tuple[bool, str]] = []
    prose, at = "", 0
    for found in _MATHS.finditer(text):
        prose += text[at : found.start()]
        at = found.end()
        if found.lastgroup is None:
            prose += "$"
        else:
            pieces += [(False, prose), (True, found[found.lastgroup].strip())]
            prose = ""
    pieces.append((False, prose + text[at:]))
    return [piece for piece in pieces if piece[1]]


def set_prose(text: str) -> str:
    return "".join(set_latex(piece) if is_maths else piece for is_maths, piece in split_maths(text))


def set_latex(latex: str) -> str:
    # Strictly, `10^-4` and `m^10` are bad LaTeX, but what they mean is plain.
    setter = _Setter(_LOOSE_DIGITS.sub(r"{\g<0>}", latex))
    text = re.sub(" +", " ", setter.group(0)).strip()
    return re.sub(r"(?<=[(\[]) |(?<=∂[²³]) | (?=[)\],;])", "", text)


class _Setter:
    def __init__(self, latex: str) -> None:
        self._tokens: list[str] = _TOKEN.findall(latex)[::-1]

    def group(self, depth: int, closer: str | None = None) -> str:
        text = ""
        while self._tokens and self._tokens[-1] != closer:
            token = self._tokens[-1]
            is_word, piece = token[1:].isalpha(), self._atom(depth)
            if token.endswith("frac") and _TAKES_ARGUMENT.search(text[-12:]):
                text, is_word = text.rstrip(), False
                piece = f"({piece})" if _outside_brackets(piece) else piece
            # `k\frac{a}{b}` is not `ka/b`, nor `r\ln r` `rln r`.
            starts_word = piece[:2].isascii() and piece[:2].isalpha()
            if is_word and text[-1:].isalnum() and (starts_word or "/" in piece):
                text += " "
            text += piece
        del self._tokens[-1:]
        return text

    def _atom(self, depth: int) -> str:
        token = self._tokens.pop()
        if depth > _MAX_DEPTH:
            return token
        if token == "{":
            return self.group(depth + 1, "}")
        if token in ("^", "_"):
            return self._script(token, self._argument(depth))
        if token.startswith("\\") and len(token) > 1:
            return self._command(token[1:], depth)
        return " " if token.isspace() or token in "~&" else token.replace("'", "′")

    def _argument(self, depth: int) -> str:
        self._skip_space()
        return self._atom(depth + 1).strip() if self._tokens else ""

    def _skip_space(self) -> None:
        if self._peek().isspace():
            self._tokens.pop()

    def _peek(self, ahead: int = 1) -> str:
        return self._tokens[-ahead] if len(self._tokens) >= ahead else ""

    def _command(self, name: str, depth: int) -> str:
        if name in _LETTERS:
            # The space in `\Delta T` only ends the command.
            if self._peek(2).isalpha() or self._peek(2)[1:] in _LETTERS:
                self._skip_space()
            return _LETTERS[name]
        if name in _SIGNS or name in _SPACES:
            return _SIGNS.get(name, " ")
        if _SILENT.fullmatch(name):
            if name in ("left", "right") and self._peek() == ".":
                self._tokens.pop()
            return ""
        if name.endswith("frac"):
            return self._fraction(depth)
        if name == "sqrt":
            return self._root(depth)
        if name == "binom":
            return f"C({self._argument(depth)}, {self._argument(depth)})"
        if name in _ACCENTS:
            base = self._argument(depth)
            return base[:1] + _ACCENTS[name] + base[1:]
        if _STYLES.fullmatch(name):
            self._skip_space()
            inner = self._atom(depth + 1) if self._tokens else ""
            return _DOUBLE_STRUCK.get(inner, inner) if name == "mathbb" else inner
        if name == "begin":
            return self._environment(depth)
        if name == "\\":
            return "; "
        return name + " " if self._peek()[:1] in ("\\", "{") and name.isalpha() else name

    def _script(self, mark: str, inner: str) -> str:
        table = _RAISED if mark == "^" else _LOWERED
        tight = inner.replace(" ", "")
        # Small letters are hard to read, and few fonts have them all.
        if all(char in table for char in tight) and (mark == "^" or not tight.isalpha()):
            return "".join(table[char] for char in tight)
        is_word = len(inner) == 1 or (mark == "_" and inner.replace(",", "").isalnum())
        return mark + (inner if is_word else f"({inner})") + self._gap()

    def _fraction(self, depth: int) -> str:
        top, bottom = self._argument(depth), self._argument(depth)
        top = f"({top})" if re.search(r"(?<=.)[-+−±/]", _outside_brackets(top)) else top
        text = f"{top}/{_tight(bottom)}"
        following = self._peek(2) if self._peek().isspace() else self._peek()
        is_sign = following[1:] in _SIGNS or following[1:] in (
            "right",
            "quad",
            "qquad",
            "end",
            "\\",
        )
        is_factor = not is_sign and (following.isalnum() or following[:1] in tuple("\\([{^"))
        return f"({text})" if is_factor else text

    def _root(self, depth: int) -> str:
        index = ""
        if self._peek() == "[":
            self._tokens.pop()
            index = self.group(depth + 1, "]")
        sign = {"": "√", "3": "∛", "4": "∜"}.get(index) or self._script("^", index) + "√"
        return sign + _tight(self._argument(depth)) + self._gap()

    def _environment(self, depth: int) -> str:
        ends = _MATRIX_ENDS.get(name := self._argument(depth), "")
        if name == "array":
            self._argument(depth)
        body = self.group(depth + 1, "\\end").strip()
        self._argument(depth)
        return ends[:1] + body + ends[1:]

    def _gap(self) -> str:
        return " " if self._peek().isalnum() or self._peek()[1:] in _LETTERS else ""


def _outside_brackets(text: str) -> str:
    depth, outside = 0, []
    for char in text:
        depth += char in "(["
        outside += [] if depth else [char]
        depth -= char in ")]"
    return "".join(outside)


def _tight(text: str) -> str:
    """In brackets, unless it is one number, one symbol or one differential."""
    core = "".join(
        char
        for char in re.sub(r"_\w+", "", text)
        if char not in SUPERSCRIPTS and char not in SUBSCRIPTS and not unicodedata.combining(char)
    )
    is_one = re.fullmatch(r"[\d.]+|[d∂Δ√]?.?∞?", core) or (
        core and not _outside_brackets(core) and ")(" not in core
    )
    return text if is_one else f"({text})"
