"""What a word may mean as a unit: `mK` is a millikelvin or a metre kelvin, and `kw` a kilowatt."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cache, lru_cache
from itertools import islice
from typing import Any

from grader.algebra.unit_table import LEVELS, METRIC, OTHER, PREFIXES, UNITS, Dimension, Unit
from grader.syntax.unit_lexer import Meaning, Vocabulary

_MAX_WORD = 40
_MAX_JOINED = 12
_MAX_SPLITS = 6


def _table(entries: str) -> dict[str, str]:
    return dict(entry.split("=") for entry in entries.split())


#: Spellings with other meanings than the tables give, the likeliest first.
_SPECIAL = _table(
    "C=C,°C F=F,°F R=°R c=°C oC=°C oF=°F °=deg °K=K Δ°K=K Δ°R=°R degK=K '=ft,arcmin ''=in,arcsec "
    "B=byte,bel lb=lb,lbf lbs=lb,lbf pound=lb,lbf pounds=lb,lbf lbm=lb Cal=kcal gm=g gms=g kgs=kg "
    "kilo=kg kilos=kg A\u030a=angstrom AA=angstrom AU=au kmph=kph var=VA kvar=kVA Mvar=MVA "
    "cycle=rev cycles=rev poundforce=lbf poundsforce=lbf angleminute=arcmin anglesecond=arcsec "
    "atomicmassunit=amu atomicmassunits=amu floz=fluid_ounce revs=rev mols=mol MMBtu=MBtu"
)
#: Real units, but more often a slip of the shift key, as in `5 M/S`.
_CAPITALS = _table("M=m S=s H=h")
_CYRILLIC_UNITS = _table(
    "м=m г=g с=s сек=s К=K А=A моль=mol Н=N Дж=J Вт=W Па=Pa Гц=Hz Кл=C В=V Ом=Ω Ф=F Гн=H Тл=T "
    "Вб=Wb л=L бар=bar эВ=eV кал=cal рад=rad мин=min ч=h т=t атм=atm об=rev дБ=dB град=deg"
)
_CYRILLIC_PREFIXES = _table("к=k м=m с=c М=M мк=μ н=n Г=G д=d п=p")
_CYRILLIC = {
    prefix + word: latin + symbol
    for prefix, latin in (*_CYRILLIC_PREFIXES.items(), ("", ""))
    for word, symbol in _CYRILLIC_UNITS.items()
    if not prefix or symbol in METRIC
}
_USUAL_PREFIXES = ("", "k", "m", "c", "M", "μ", "n", "G", "p")
#: The symbols that people run together, as in `kNm`, `Pas` and `kgK`.
_JOINABLE = frozenset(
    {prefix + symbol for prefix in ("", "k", "m", "M", "μ") for symbol in "mgsNJWVAΩ"}
    | {prefix + symbol for prefix in ("", "k", "m", "M") for symbol in ("Pa", "mol")}
    | {"K", "cm", "nm", "h", "hr", "C", "F", "T", "S", "H", "L", "Hz", "ft", "lb", "lbf", "rad"}
) - {"Mm", "Mg", "Ms", "ks", "Mmol"}
#: Inside a longer word, `ms` is rather a metre second.
_RATHER_SPLIT = ("ms",)
#: pint counts the constants of physics among its units.
_CONSTANTS = (
    *("_constant", "_number", "_mass", "_charge", "_density", "_factor", "speed_of_light", "pi"),
    *("vacuum_permeability", "vacuum_permittivity", "zeta", "tansec", "ln10", "wien_x", "wien_u"),
    *("number_meter", "lambda", "gamma"),
)
_BASES = {"meter": "m", "gram": "kg", "second": "s", "kelvin": "K", "ampere": "A", "mole": "mol"}
_BASES |= {"candela": "cd", "radian": "rad"}


def unit_named(name: str) -> Unit:
    """For a name that `meanings` has given."""
    unit = UNITS.get(name) or _from_pint(name)
    assert unit, name
    return unit


@lru_cache(maxsize=4096)
def meanings(word: str) -> tuple[Meaning, ...]:
    """Every way to read the word as units, the likeliest first."""
    if len(word) > _MAX_WORD:
        return ()
    if word in _SPECIAL:
        return tuple(Meaning((name,)) for name in _SPECIAL[word].split(","))
    if word in _CAPITALS:
        return Meaning((word,)), Meaning((_CAPITALS[word],), recased=True, guess=True)
    if word in _CYRILLIC:
        return meanings(_CYRILLIC[word])
    if word in METRIC or word in OTHER or word in LEVELS:
        return (Meaning((word,)),)
    if name := _spelt_out(word):
        return (Meaning((name,)),)
    if pair := _two_names(word):
        return (Meaning(pair),)
    micro = "μ" + word[1:] if word[0] == "u" else word
    joined = tuple(_joined(word, exact=True))
    if micro in UNITS:
        recased = _recased(word) if _is_unusual(micro) else ()
        return (Meaning((micro,)), *joined, *recased)
    return _uncommon(word, joined)


def _uncommon(word: str, joined: tuple[Meaning, ...]) -> tuple[Meaning, ...]:
    """For a word that is not in our tables as it stands."""
    recased, loose = _recased(word), tuple(_joined(word, exact=False))
    # Nobody means a kelvin watt by `KW`, or a picoyear by `pa`.
    if recased and (word[0] == "K" or word == "pa"):
        return (*sorted(recased, key=lambda each: each.names != ("Pa",)), *joined, *loose)
    # `Nm` needs no registry, and to pint it is a count of yarn.
    rare = () if (joined and len(word) <= 3) or not _from_pint(word) else (Meaning((word,)),)
    is_obscure = rare and word not in _defined() and word.endswith("s")
    if joined or (rare and not is_obscure):
        # As typed it is a real unit, so `Nm` for a nanometre is no more than a guess.
        recased = tuple(replace(meaning, guess=True) for meaning in recased)
    found = (*joined, *recased, *rare) if is_obscure else (*rare, *joined, *recased)
    return (*found, *loose)


VOCABULARY = Vocabulary(meanings, frozenset(name for name, _ in PREFIXES.values()))


@cache
def _names() -> dict[str, str]:
    names = {
        name.lower(): symbol
        for symbol, (spellings, _) in reversed((METRIC | OTHER | LEVELS).items())
        for name in spellings.split()
    }
    starts = [(start, prefix) for prefix, (start, _) in PREFIXES.items()] + [("deka", "da")]
    prefixed = {
        start + name: prefix + symbol
        for start, prefix in starts
        for name, symbol in names.items()
        if symbol in METRIC
    }
    return prefixed | names | {"kilohm": "kΩ", "megohm": "MΩ"}


def _spelt_out(word: str) -> str | None:
    """`Joules` and `kilometre`, but also `kOhm` and `msec`."""
    if len(word) < 3 and word != "hr":
        return None
    names = _names()
    for stem in (word, word.removesuffix("s")):
        if stem.lower() in names:
            return names[stem.lower()]
        prefix = {"u": "μ", "K": "k"}.get(stem[0], stem[0])
        if prefix in _USUAL_PREFIXES and names.get(stem[1:].lower()) in METRIC:
            return prefix + names[stem[1:].lower()]
    return None


def _two_names(word: str) -> tuple[str, str] | None:
    """`newtonmetre`."""
    for cut in range(4, len(word) - 3):
        first, second = _names().get(word[:cut].lower()), _spelt_out(word[cut:])
        if first and second and first not in OTHER:
            return first, second
    return None


def _is_unusual(symbol: str) -> bool:
    """`kM` is a kilomolar by the rules, but a kilometre to whoever typed it."""
    return symbol in ("kM", "cM", "MM", "PA", "kS", "Ml", "ML")


@cache
def _by_lower_case() -> dict[str, list[str]]:
    symbols = [prefix + symbol for symbol in METRIC for prefix in _USUAL_PREFIXES]
    table: dict[str, list[str]] = {}
    for symbol in (*symbols, *OTHER, *LEVELS, "psi", "mmHg", "hp", "mph"):
        if not _is_unusual(symbol) and symbol not in ("Mm", "Ms", "Mg"):
            table.setdefault(symbol.lower(), []).append(symbol)
    return table


def _recased(word: str) -> tuple[Meaning, ...]:
    """Case tells milli from mega, so `mw` and `MPA` are guesses, while `Mpa` is not."""
    symbols = [symbol for symbol in _by_lower_case().get(word.lower(), ()) if symbol != word]
    is_one_case = word.islower() or word.isupper()
    sizes = {symbol[0] for symbol in symbols if symbol not in METRIC}
    if sizes >= {"m", "M"} and not is_one_case:
        symbols, sizes = [symbol for symbol in symbols if symbol[0] == word[0]], set()
    symbols.sort(key=lambda symbol: symbol[0] != word[0])
    return tuple(Meaning((symbol,), recased=True, guess=sizes >= {"m", "M"}) for symbol in symbols)


def _joined(word: str, exact: bool) -> Iterator[Meaning]:
    if len(word) > _MAX_JOINED:
        return
    # `mm` is never a square metre.
    splits = [split for split in _splits(word, exact) if 1 < len(split) == len(set(split))]
    splits = [split for split in splits if exact or "".join(split) != word]
    splits.sort(key=lambda split: (any(name in _RATHER_SPLIT for name in split), len(split)))
    for split in islice(splits, _MAX_SPLITS):
        names = tuple("h" if name == "hr" else name for name in split)
        yield Meaning(names, recased=not exact)
        if names[-1] in ("C", "F"):
            yield Meaning((*names[:-1], "°" + names[-1]), recased=not exact)


def _splits(word: str, exact: bool) -> Iterator[tuple[str, ...]]:
    if not word:
        yield ()
    for length in range(min(len(word), 4), 0, -1):
        head = word[:length]
        if not exact:
            head = {"k": "K", "Kg": "kg", "w": "W", "j": "J", "KN": "kN"}.get(head, head)
        if head in _JOINABLE:
            yield from ((head, *rest) for rest in _splits(word[length:], exact))


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry(non_int_type=Fraction)


@cache
def _defined() -> frozenset[str]:
    """The names that need no prefix or plural. To pint, `Nms` is a plural."""
    return frozenset(_registry()._units)


@cache
def _run_together() -> dict[str, str]:
    """pint's long names, for `Knots` and `metric ton`."""
    return {name.replace("_", "").lower(): name for name in sorted(_defined()) if len(name) > 3}


@lru_cache(maxsize=4096)
def _from_pint(word: str) -> Unit | None:
    """Looks up one name, with its prefix and plural. pint's expression parser is never used."""
    registry = _registry()
    readings = sorted(registry.parse_unit_name(word), key=lambda reading: bool(reading[0]))
    if not readings and len(word) > 3:
        lower = word.lower()
        spelling = _run_together().get(lower) or _run_together().get(lower.removesuffix("s"))
        readings = registry.parse_unit_name(spelling) if spelling else []
    for prefix, name, _ in readings:
        definition = registry._units[name]
        is_constant = name.endswith(_CONSTANTS) or word.endswith(("gravity", "g_0", "g_n"))
        if is_constant or not definition.is_multiplicative:
            continue
        scale, root = registry.get_root_units(registry.UnitsContainer({name: 1}))
        size = Fraction(scale) * Fraction(registry._prefixes[prefix].value)
        powers = {_BASES.get(base, base): Fraction(power) for base, power in root._units.items()}
        powers.pop("count", None)
        grams = powers.get("kg", Fraction(0))
        return Unit(
            size * Fraction(Fraction(1000) ** -grams), Dimension(tuple(sorted(powers.items())))
        )
    return None
