"""Near spellings of declared symbols: another case, a look-alike, a lost or added dot or prime."""

from collections import Counter
from dataclasses import replace

from grader.syntax.alphabet import name_parts
from grader.syntax.scope import DeclarationError, Scope

_LOOK_ALIKES = (
    ("v", "nu", "upsilon"),
    ("p", "rho"),
    ("u", "mu"),
    ("k", "kappa"),
    ("w", "omega"),
    ("a", "alpha"),
    ("x", "chi"),
    ("t", "tau"),
    ("n", "eta"),
    ("B", "beta"),
    ("l", "I"),
    ("0", "o", "O"),
    ("1", "l"),
)


def _near(text: str) -> list[str]:
    twins = [twin for group in _LOOK_ALIKES if text in group for twin in group]
    return list(dict.fromkeys([text, text.lower(), text.upper(), text.title(), *twins]))


def near_spellings(name: str) -> list[str]:
    base, accent, subscript, primes = name_parts(name)
    return [
        f"{letters}{mark}{f'_{{{below}}}' if below else ''}{ticks}"
        for letters in _near(base)
        if letters.isalpha()
        for mark in dict.fromkeys((accent, "" if accent else "dot"))
        for below in _near(subscript)
        for ticks in (["'" * count for count in range(4)] if letters == base else [primes])
    ]


def forgiving(scope: Scope) -> Scope:
    """The scope in which each near spelling of just one symbol means that symbol."""
    options: dict[str, list[str]] = {}
    for name in scope.declared:
        try:
            resolved = dict.fromkeys(scope.resolve(option) for option in near_spellings(name))
        except DeclarationError:
            continue
        options[name] = [o for o in resolved if not scope.knows(o) and o not in ("e", "i", "pi")]
    uses = Counter(_key(option) for spellings in options.values() for option in spellings)
    return scope.extended(
        replace(
            scope.declared[name],
            aliases=(*scope.declared[name].aliases, *(o for o in near if uses[_key(o)] == 1)),
        )
        for name, near in options.items()
    )


def _key(name: str) -> str:
    return name.translate(str.maketrans("", "", "_{},"))
