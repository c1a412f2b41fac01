"""The table of functions. A new function is one row here.

Formulas in a row are in our own notation, with the arguments called x, y, z in order.
"""

from dataclasses import dataclass

MANY = 100


@dataclass(frozen=True, slots=True)
class Function:
    name: str
    #: Other names, in any case.
    spellings: str = ""
    #: Short names that are also common symbols: exact case only, and only before a bracket.
    letters: str = ""
    arity: tuple[int, int] = (1, 1)
    #: The method of flint's balls that computes it. It is called on the last argument.
    ball: str = ""
    #: Its definition. Used for proof, and for values and slopes where the row gives no others.
    means: str = ""
    #: The derivative by the last argument.
    slope: str = ""
    #: Formulas that must not be negative for it to be real, separated by `;`.
    needs: str = ""
    #: Formulas at whose zeros it jumps or bends, separated by `;`.
    breaks: str = ""
    #: What `f^-1` means.
    inverse: str = ""
    sympy: str = ""


def _arc(name: str, others: str = "") -> str:
    """arcsin; arsinh and argsinh too; and the same for each national spelling."""
    prefixes = ("a", "arc", "ar", "arg") if name.endswith("h") else ("a", "arc")
    return " ".join(
        prefix + stem
        for stem in (name, *others.split())
        for prefix in prefixes
        if prefix != "a" or len(stem) > 2
    )


_F = Function
_TWO = (2, 2)
# fmt: off
_ROWS = (
    _F("exp", ball="exp", slope="exp(x)", inverse="ln", sympy="exp"),
    _F("ln", "loge", ball="log", slope="1/x", needs="x", inverse="exp", sympy="log"),
    _F("log", arity=_TWO, means="ln(x)/ln(y)"),
    _F("log10", "lg", means="ln(x)/ln(10)"),
    _F("log2", means="ln(x)/ln(2)"),
    _F("sqrt", ball="sqrt", means="x^(1/2)", slope="1/(2 sqrt(x))", needs="x"),
    _F("cbrt", means="x^(1/3)"),
    _F("root", "nthroot surd", arity=_TWO, means="x^(1/y)"),
    _F("pow", "power", arity=_TWO, means="x^y"),

    _F("sin", "sen", ball="sin", means="(exp(i x) - exp(-i x))/(2i)", slope="cos(x)",
       inverse="asin", sympy="sin"),
    _F("cos", ball="cos", means="(exp(i x) + exp(-i x))/2", slope="-sin(x)", inverse="acos",
       sympy="cos"),
    _F("tan", "tg", ball="tan", means="sin(x)/cos(x)", slope="1/cos(x)^2", breaks="cos(x)",
       inverse="atan", sympy="tan"),
    _F("cot", "ctg cotg cotan ctn", means="cos(x)/sin(x)", inverse="acot"),
    _F("sec", means="1/cos(x)", inverse="asec"),
    _F("csc", "cosec", means="1/sin(x)", inverse="acsc"),
    _F("sinc", ball="sinc", means="sin(x)/x"),
    _F("asin", _arc("sin", "sen"), ball="asin", slope="1/sqrt(1 - x^2)", needs="1 + x; 1 - x",
       inverse="sin", sympy="asin"),
    _F("acos", _arc("cos"), ball="acos", means="pi/2 - asin(x)", needs="1 + x; 1 - x",
       inverse="cos"),
    _F("atan", _arc("tan", "tg"), ball="atan", slope="1/(1 + x^2)", inverse="tan", sympy="atan"),
    _F("acot", _arc("cot", "ctg cotg cotan"), inverse="cot",
       means="piecewise((pi/2, x = 0), (atan(1/x), otherwise))"),
    _F("asec", _arc("sec"), means="acos(1/x)", inverse="sec"),
    _F("acsc", _arc("csc", "cosec"), means="asin(1/x)", inverse="csc"),
    _F("atan2", "arctan2", arity=_TWO,
       means="piecewise((pi, x = 0 and y < 0), (2 atan(x/(sqrt(x^2 + y^2) + y)), otherwise))"),

    _F("sinh", "sh senh", ball="sinh", means="(exp(x) - exp(-x))/2", slope="cosh(x)",
       inverse="asinh", sympy="sinh"),
    _F("cosh", "ch", ball="cosh", means="(exp(x) + exp(-x))/2", slope="sinh(x)", inverse="acosh",
       sympy="cosh"),
    _F("tanh", "th tgh", ball="tanh", means="sinh(x)/cosh(x)", slope="1/cosh(x)^2",
       inverse="atanh", sympy="tanh"),
    _F("coth", "cth ctgh cotgh cotanh", means="1/tanh(x)", inverse="acoth"),
    _F("sech", "sch", means="1/cosh(x)", inverse="asech"),
    _F("csch", "cosech", means="1/sinh(x)", inverse="acsch"),
    _F("asinh", _arc("sinh", "sh senh"), ball="asinh", means="ln(x + sqrt(x^2 + 1))",
       slope="1/sqrt(x^2 + 1)", inverse="sinh"),
    _F("acosh", _arc("cosh", "ch"), ball="acosh", means="ln(x + sqrt(x - 1) sqrt(x + 1))",
       slope="1/(sqrt(x - 1) sqrt(x + 1))", needs="x - 1", inverse="cosh"),
    _F("atanh", _arc("tanh", "th tgh"), ball="atanh", means="(ln(1 + x) - ln(1 - x))/2",
       slope="1/(1 - x^2)", needs="1 + x; 1 - x", inverse="tanh"),
    _F("acoth", _arc("coth", "cth ctgh"), means="atanh(1/x)", inverse="coth"),
    _F("asech", _arc("sech"), means="acosh(1/x)", inverse="sech"),
    _F("acsch", _arc("csch", "cosech"), means="asinh(1/x)", inverse="csch"),

    _F("abs", ball="__abs__", slope="sign(x)", breaks="x", sympy="Abs"),
    _F("sign", "sgn signum", ball="sgn", slope="0", breaks="x", sympy="sign"),
    _F("heaviside", means="(1 + sign(x))/2"),
    _F("floor", ball="floor", slope="0", breaks="sin(pi x); x; x - 1; x + 1", sympy="floor"),
    _F("ceil", "ceiling", means="-floor(-x)"),
    _F("round", means="sign(x) floor(abs(x) + 1/2)"),
    _F("mod", arity=_TWO, means="x - y floor(x/y)"),
    _F("max", arity=(2, MANY), ball="max", means="(x + y + abs(x - y))/2", breaks="x - y"),
    _F("min", arity=(2, MANY), ball="min", means="(x + y - abs(x - y))/2", breaks="x - y"),
    _F("re", letters="re Re RE", ball="real", sympy="re"),
    _F("im", letters="im Im IM", ball="imag", sympy="im"),
    _F("conj", "conjugate", means="re(x) - i im(x)"),
    _F("arg", ball="arg", breaks="x", sympy="arg"),

    _F("gamma", letters="gamma Gamma GAMMA", ball="gamma", slope="gamma(x) polygamma(0, x)",
       sympy="gamma"),
    _F("digamma", means="polygamma(0, x)"),
    _F("polygamma", arity=_TWO, ball="polygamma", slope="polygamma(x + 1, y)", sympy="polygamma"),
    _F("factorial", "fact", means="gamma(x + 1)"),
    _F("rgamma", ball="rgamma", means="1/gamma(x)"),
    _F("factorial2", means="2^(x/2) (2/pi)^((1 - cos(pi x))/4) gamma(x/2 + 1)"),
    _F("binomial", "binom nCr choose comb combin", arity=_TWO,
       means="gamma(x + 1) rgamma(y + 1) rgamma(x - y + 1)"),
    _F("nPr", "perm permut", arity=_TWO, means="gamma(x + 1) rgamma(x - y + 1)"),

    _F("erf", ball="erf", means="1 - erfc(x)", slope="2 exp(-x^2)/sqrt(pi)", inverse="erfinv",
       sympy="erf"),
    _F("erfc", ball="erfc", slope="-2 exp(-x^2)/sqrt(pi)", inverse="erfcinv", sympy="erfc"),
    _F("erfi", ball="erfi", slope="2 exp(x^2)/sqrt(pi)", sympy="erfi"),
    _F("ierfc", means="exp(-x^2)/sqrt(pi) - x erfc(x)"),
    _F("erfinv", ball="erfinv", slope="sqrt(pi) exp(erfinv(x)^2)/2", needs="1 + x; 1 - x",
       inverse="erf", sympy="erfinv"),
    _F("erfcinv", means="erfinv(1 - x)", inverse="erfc"),
    _F("besselj", letters="J_", arity=_TWO, ball="bessel_j",
       slope="(besselj(x - 1, y) - besselj(x + 1, y))/2", sympy="besselj"),
    _F("bessely", letters="Y_", arity=_TWO, ball="bessel_y",
       slope="(bessely(x - 1, y) - bessely(x + 1, y))/2", needs="y", sympy="bessely"),
    _F("besseli", letters="I_", arity=_TWO, ball="bessel_i",
       slope="(besseli(x - 1, y) + besseli(x + 1, y))/2", sympy="besseli"),
    _F("besselk", letters="K_", arity=_TWO, ball="bessel_k",
       slope="-(besselk(x - 1, y) + besselk(x + 1, y))/2", needs="y", sympy="besselk"),
    _F("airyai", letters="Ai", ball="airy_ai", slope="airyaiprime(x)", sympy="airyai"),
    _F("airybi", letters="Bi", ball="airy_bi", slope="airybiprime(x)", sympy="airybi"),
    _F("airyaiprime", ball="airy[1]", slope="x airyai(x)", sympy="airyaiprime"),
    _F("airybiprime", ball="airy[3]", slope="x airybi(x)", sympy="airybiprime"),
    _F("lambertw", "productlog", letters="W", ball="lambertw", slope="1/(x + exp(lambertw(x)))",
       needs="x + 1/e", sympy="LambertW"),
    _F("Ei", "expintegralei", letters="Ei", ball="ei", slope="exp(x)/x", breaks="x", sympy="Ei"),
    _F("expint", letters="E_", arity=_TWO, ball="expint", slope="-expint(x - 1, y)", needs="y",
       sympy="expint"),
    _F("Si", "sinint", letters="Si", ball="si", slope="sinc(x)", sympy="Si"),
    _F("Ci", "cosint", letters="Ci", ball="ci", slope="cos(x)/x", needs="x", sympy="Ci"),
    _F("Shi", "sinhint", letters="Shi", ball="shi", slope="sinh(x)/x", sympy="Shi"),
    _F("coshint", ball="chi", slope="cosh(x)/x", needs="x", sympy="Chi"),
    _F("li", "logint", letters="li", ball="li", slope="1/ln(x)", needs="x", sympy="li"),
)
# fmt: on

FUNCTIONS = {row.name: row for row in _ROWS}

#: Written like functions, but they build nodes of their own.
OPERATORS = {
    "diff": "diff",
    "derivative": "diff",
    "subs": "subs",
    "piecewise": "piecewise",
    "matrix": "matrix",
    "int": "int",
    "integral": "int",
    "integrate": "int",
    "sum": "sum",
    "product": "product",
    "prod": "product",
    "lim": "limit",
    "limit": "limit",
}

BY_LETTERS = {letters: row.name for row in _ROWS for letters in row.letters.split()}
BY_SPELLING = {
    spelling.lower(): row.name
    for row in _ROWS
    for spelling in (row.name, *row.spellings.split())
    if spelling not in BY_LETTERS
}
