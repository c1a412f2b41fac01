"""What each LaTeX command and special character stands for in the common notation."""

from grader.syntax.alphabet import GREEK

# Private-use characters, which typed text may not hold.
#: Brackets that the reader of a typeset page does not see, such as those around a numerator.
OPEN, CLOSE = "\ue000", "\ue001"
#: A comma that is certainly a separator, and one that is certainly part of a number.
SEPARATOR, NUMBER_COMMA = "\ue002", "\ue003"

FRACTIONS = ("frac", "dfrac", "tfrac", "cfrac", "nicefrac", "sfrac")
SIZES = (
    *("left", "right", "middle"),
    *(size + side for size in ("big", "Big", "bigg", "Bigg") for side in ("", "l", "r", "m")),
)
STYLES = (
    *("text", "textrm", "textit", "textbf", "textnormal", "mbox", "operatorname", "boldsymbol"),
    *("bm", "mathrm", "mathit", "mathbf", "mathsf", "mathtt", "mathcal", "mathbb", "mathnormal"),
)


def _each(table: dict[str, str]) -> dict[str, str]:
    return {name: meaning for meaning, names in table.items() for name in names.split()}


COMMANDS = (
    GREEK
    | {f"var{name}": GREEK[name] for name in ("epsilon", "theta", "phi", "rho", "sigma", "kappa")}
    | {" ": " ", "\n": " "}
    | _each(
        {
            " ": ", ; : > ( ) [ ] quad qquad enspace thinspace displaystyle textstyle rm $",
            "": "! limits nolimits nonumber",
            "\n": "\\ newline",
            "*": "cdot times ast bullet cdotp",
            "/": "div",
            "±": "pm",
            "∓": "mp",
            "≤": "le leq leqslant",
            "≥": "ge geq geqslant",
            "≪": "ll",
            "≫": "gg",
            "<": "lt",
            ">": "gt",
            "≠": "ne neq",
            "=": "equiv coloneqq",
            "≈": "approx sim simeq cong propto",
            "∈": "in",
            "∉": "notin",
            "∪": "cup",
            "∩": "cap",
            "∖": "setminus backslash",
            "∧": "land wedge",
            "∨": "lor vee",
            "¬": "neg lnot",
            "→": "to rightarrow",
            "⇒": "Rightarrow implies Longrightarrow Leftrightarrow iff therefore",
            "∞": "infty",
            "∂": "partial",
            "∇": "nabla",
            "∫": "int",
            "∫∫": "iint",
            "∑": "sum",
            "∏": "prod",
            "°": "circ degree",
            "'": "prime",
            "%": "%",
            "_": "_",
            "{": "{ lbrace",
            "}": "} rbrace",
            "[": "lbrack",
            "]": "rbrack",
            "(": "langle",
            ")": "rangle",
            "|": "| vert lvert rvert mid",
            " floor(": "lfloor",
            " ceil(": "lceil",
            ") ": "rfloor rceil",
            "{}": "emptyset varnothing",
            "…": "ldots cdots dots",
            "l": "ell",
            "hbar": "hbar",
            "Pr": "Pr",
            "Re": "Re",
            "Im": "Im",
        }
    )
)

CHARACTERS = (
    dict(zip("АВЕКМНОРСТХУаекорсхуіјѕһ", "ABEKMHOPCTXYaekopcxyijsh", strict=True))
    | dict.fromkeys("$\t\r\x0b\x0c\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\u00ad\u2061", " ")
    | dict.fromkeys("\u2028\u2029\x85", "\n")
    | {"\u0305": "\u0304", "\u2062": "*"}
    # Word's linear format.
    | {"〖": OPEN, "〗": CLOSE, "▒": " ", "├": " ", "┤": ""}
    | _each(
        {
            "-": "− – — ‐ ‑ ‒ ﹣",
            "*": "× · ⋅ ∙ • ∗ ✕ ⨯",
            "/": "÷ ∕ ⁄",
            "'": "′ ’ ‘ ´ `",
            "''": '″ " ” “',
            "'''": "‴",
            "^": "ˆ",
            "°": "º ˚ ∘",
            "≤": "⩽ ≦",
            "≥": "⩾ ≧",
            "≈": "∼ ≃ ≅ ∝",
            "=": "≡",
            "|": "∣ │",
            "Δ": "∆",
            "σ": "ς",
            "⇒": "⟹ ⇔ ⟺ ∴",
            "(": "⟨",
            ")": "⟩",
            " floor(": "⌊",
            " ceil(": "⌈",
            ") ": "⌋ ⌉",
            "{}": "∅",
            f"(-∞{SEPARATOR}∞)": "ℝ",
            "Re": "ℜ",
            "Im": "ℑ",
            "hbar": "ħ ℏ",
            "…": "… ⋯",
        }
    )
)
