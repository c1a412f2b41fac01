"""Letters, accents and scripts, and their plain spellings."""

import re

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "sigma tau upsilon phi chi psi omega"
)
_SMALL = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
GREEK = _SMALL | {name.capitalize(): letter.upper() for name, letter in _SMALL.items()}
GREEK_NAMES = {letter: name for name, letter in GREEK.items()}

ACCENTS = {
    "ddot": "\u0308",
    "dot": "\u0307",
    "bar": "\u0304",
    "hat": "\u0302",
    "tilde": "\u0303",
    "vec": "\u20d7",
}
ACCENT_NAMES = {mark: name for name, mark in ACCENTS.items()}

#: Greek capitals that no eye can tell from Latin ones.
LATIN_TWINS = {
    GREEK_NAMES[greek]: latin
    for greek, latin in zip("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "ABEZHIKMNOPTYX", strict=True)
}

SUPERSCRIPTS = dict(
    zip(
        "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᐟᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴸᴺᴿᵀ",
        "0123456789+-=()/abcdefghijklmnoprstuvwxyzLNRT",
        strict=True,
    )
)
SUBSCRIPTS = dict(
    zip("₀₁₂₃₄₅₆₇₈₉₊₋₌ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", "0123456789+-=aehijklmnoprstuvx", strict=True)
)

_NAME = re.compile(
    rf"(?P<base>[A-Za-z]+?)(?:_?(?P<accent>{'|'.join(ACCENTS)}))?"
    r"(?:_\{(?P<braced>.+)\}|_(?P<loose>[^']+)|(?P<joined>\d+|inf))?(?P<primes>'*)"
)


def name_parts(name: str) -> tuple[str, str, str, str]:
    """The base, accent, subscript and primes of a symbol's plain name."""
    found = _NAME.fullmatch(name)
    if not found:
        return name, "", "", ""
    subscript = found["braced"] or found["loose"] or found["joined"] or ""
    return found["base"], found["accent"] or "", subscript, found["primes"]
