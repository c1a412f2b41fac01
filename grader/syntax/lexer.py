"""Text in the common notation to tokens, with names resolved and brackets matched."""

import re

from grader.syntax import notation
from grader.syntax.errors import MAX_BRACKETS, MAX_NAME_LENGTH, ReadError, past_limit
from grader.syntax.functions import FUNCTIONS
from grader.syntax.names import Follower, Meaning, Piece, split_run
from grader.syntax.normalise import Source
from grader.syntax.numbers import Commas, number_node, scan_number
from grader.syntax.places import settle_places
from grader.syntax.spelling import LETTER, RUN, cells_of, key_of
from grader.syntax.tokens import OPENERS, OPERAND_ENDS, Attempt, Token, type_at
from grader.syntax.tree import Constant, Number, Symbol

_OPERATORS = {
    spelling: (kind, value)
    for kind, value, spellings in (
        *(("SIGN", sign, sign) for sign in "+-"),
        ("SIGN", "±", "± +/-"),
        ("SIGN", "∓", "∓ -/+"),
        ("TIMES", "*", "*"),
        ("TIMES", "/", "/ :"),
        ("POWER", "^", "^ **"),
        ("UNDER", "_", "_"),
        *(("POSTFIX", mark, mark) for mark in ("!", "!!", "%", "°", "'")),
        ("RELATION", "=", "= == := =:"),
        ("RELATION", "!=", "!= ≠ <> =/="),
        ("RELATION", "<=", "<= ≤ =<"),
        ("RELATION", ">=", ">= ≥"),
        *(("RELATION", sign, sign) for sign in "<>"),
        ("RELATION", "~", "~ ≈ ~="),
        ("RELATION", "in", "∈"),
        ("RELATION", "not in", "∉"),
        ("RELATION", "to", "-> →"),
        *(("SET_OPERATOR", sign, sign) for sign in "∪∩∖"),
        ("AND", "and", "∧ && &"),
        ("OR", "or", "∨"),
        ("NOT", "not", "¬"),
        ("SEPARATOR", ",", f", {notation.SEPARATOR} {notation.NUMBER_COMMA}"),
        ("SEPARATOR", ";", ";"),
        ("BAR", "|", "|"),
        ("PARTIAL", "∂", "∂"),
        ("LARGE", "int", "∫"),
        ("LARGE", "sum", "∑"),
        ("LARGE", "product", "∏"),
        *(("FUNCTION", sign, sign) for sign in "√∛∜"),
    )
    for spelling in spellings.split()
}
_INFIX_WORDS = {
    "or": ("OR", "or"),
    "and": ("AND", "and"),
    "in": ("RELATION", "in"),
    "union": ("SET_OPERATOR", "∪"),
    **dict.fromkeys(("if", "for", "when"), ("IF", "if")),
}
_WORDS = {
    "not": ("NOT", "not"),
    **dict.fromkeys(("else", "otherwise", "elsewhere"), ("ELSE", "else")),
    **dict.fromkeys(("deg", "degree", "degrees"), ("POSTFIX", "°")),
}
_INFINITY = ("inf", "infty", "infinity", "oo")
_CLOSERS = {"(": ")", "[": "]", "{": "}", notation.OPEN: notation.CLOSE}
_HINTS = {
    "⇒": "Give the result alone here, without steps.",
    "=>": 'Give the result alone here, without steps. For "at least", write >=.',
    "∇": "Write the derivatives out, as in ∂²T/∂x² + ∂²T/∂y².",
    "…": 'Write every term, or a sum such as "sum(1/n^2, n, 1, inf)".',
    ".": 'A full stop belongs in a number. To multiply, write "*".',
}

_SPELLINGS = "|".join(map(re.escape, sorted([*_OPERATORS, "=>"], key=len, reverse=True)))
_TOKEN = re.compile(
    rf" *(?:({RUN})|([0-9]|\.[0-9])|([(\[{{{notation.OPEN}])|([)\]}}{notation.CLOSE}])"
    rf"|({_SPELLINGS})|([^ ]))"
)
_ENCLOSED = rf"\([^()]*\)|\{{[^{{}}]*\}}|{notation.OPEN}[^{notation.CLOSE}]*{notation.CLOSE}"
_FOLLOWER = re.compile(
    rf"[ ']*(?:(?:\^|\*\*) *-?(?>{_ENCLOSED}|[0-9]+|{LETTER}))? *"
    rf"(?:([(\[{{])|((?!(?:or|and)\b){LETTER}|[0-9|√∛∞{notation.OPEN}]|\.[0-9]))?"
)
_POWER_THEN_SUBSCRIPT = re.compile(
    rf"(?<={LETTER})(\^(?:[0-9]|\{{[^{{}}]*\}}|{notation.OPEN}[0-9]+{notation.CLOSE}))"
    rf"(_(?:\{{[^{{}}]*\}}|[0-9]+|∞|{LETTER}+))"
)
_STAR = re.compile(rf"(?<={LETTER})\^(?=\*(?!\*)|\{{\*\}})")
_LETTER_FOR_TIMES = re.compile(r"[xX](?:(?P<gap> *)(?=10 *(?:\^|\*\*))|(?<= .) (?=[0-9]))")
_PLACE = re.compile(rf" +{RUN} *(?:=|→|->)")
_FRENCH_INTERVAL = re.compile(
    r"(?:(?<![\w)\]])(\])|(\[))([^\[\]]+[;,][^\[\]]+)(?:(\[)(?![\w(\[-])|\])"
)
_SIGNED_EQUATION = re.compile(r"\s*[-+][^\n]*=")
_SUBSCRIPT_PLACE = re.compile(rf"({LETTER})('*)_\{{([^{{}}=]+=[^{{}}=]+)\}}")
_CHANGE = re.compile(rf"[Δδ] {RUN}")
# A new line starts a new item, unless an operator joins it to the last.
_GOES_ON = re.compile(r"\s*(?:[-+*/=<>≤≥≈]|or\b|and\b)")
_INTERVAL = re.compile(r" *(?:\{|[(\[][^()]*(?:\([^()]*\)[^()]*)*[,;])")
_ONLY_A_PAIR = re.compile(r"\s*[(\[{][-+\s]*[0-9]+,[0-9]+\s*[)\]}]\s*")


def scan(source: Source, attempt: Attempt, start: int = 0) -> list[Token]:
    return _Scanner(source, attempt).tokens_from(start)


def _with_round_ends(found: re.Match[str]) -> str:
    """`]0; 1[` is `(0; 1)`."""
    return ("(" if found[1] else "[") + found[3] + (")" if found[4] else "]")


class _Scanner:
    def __init__(self, source: Source, attempt: Attempt) -> None:
        self.source, self.attempt, self.scope = source, attempt, attempt.scope
        text = source.text.rstrip()
        text = (
            text[:-1].rstrip()
            if text.endswith((".", ";", ",")) and not text.endswith("..")
            else text
        )
        text = text.replace(" || ", " or ") if re.search("[<>=]", text) else text
        if "^" in text and ("_" in text or "*" in text):
            text = _STAR.sub("_", _POWER_THEN_SUBSCRIPT.sub(r"\2\1", text))
        if "]" in text and self.scope.lists:
            text = _FRENCH_INTERVAL.sub(_with_round_ends, text)
        if self.scope.arguments and "=" in text:
            text = _SUBSCRIPT_PLACE.sub(self.as_argument, text)
        self.text = text
        self.tokens: list[Token] = []
        #: Each open bracket, with what commas mean inside it and how many it has held.
        self.open: list[tuple[Token, Commas, list[Token]]] = []
        self.spaced = False
        self.colons: list[int] = []
        separates = self.scope.lists or _ONLY_A_PAIR.fullmatch(text)
        self.commas = Commas.SEPARATE_FIRST if separates and ";" not in text else Commas.IN_NUMBER

    def as_argument(self, found: re.Match[str]) -> str:
        """`T_{r=R}` is `T (r=R)`, which is as long."""
        is_function = self.scope.is_function(self.scope.lookup(key_of(cells_of(found[1]))) or "")
        return f"{found[1]}{found[2]} ({found[3]})" if is_function else found[0]

    def tokens_from(self, at: int) -> list[Token]:
        text = self.text
        while found := _TOKEN.match(text, at):
            group = found.lastindex or 0
            start, end = found.span(group)
            self.spaced = start > at
            if group == 1:
                end = self.run(start, end)
            elif group == 5 and found[5] != "=>":
                self.operator(found[5], start, end)
            elif group == 2:
                commas = self.open[-1][1] if self.open else self.commas
                digits, end = scan_number(text, start, commas, self.attempt)
                self.add("ATOM", number_node(digits, self.source.span(start, end)), start, end)
            elif group == 3:
                self.opener(found[3], start)
            elif group == 4:
                self.closer(found[4], start)
            else:
                self.other(found[group], start, end)
            at = end
        if self.open:
            bracket = self.open[-1][0]
            closer = _CLOSERS[bracket.value].replace(notation.CLOSE, "\\right.")
            message = f'This bracket is never closed. Add "{closer}" where it ends.'
            raise ReadError(message, bracket.span)
        if self.scope.arguments and "=" in text:
            settle_places(self.tokens, self.scope, self.colons)
        return self.tokens

    def add(self, kind: str, value: object, start: int, end: int) -> Token:
        token = Token(kind, value, self.source.span(start, end), self.spaced)
        self.tokens.append(token)
        self.spaced = False
        return token

    @property
    def last(self) -> str:
        return self.tokens[-1].type if self.tokens else ""

    def operator(self, spelling: str, start: int, end: int) -> None:
        kind, value = _OPERATORS[spelling]
        if kind == "SEPARATOR":
            if self.last == "SEPARATOR" and spelling == notation.SEPARATOR:
                return
            if self.open:
                self.open[-1][2].append(self.add(kind, value, start, end))
                return
        elif spelling == ":" and self.open and self.open[-1][0].value == "{":
            kind = "WHERE"
        elif spelling == ":":
            self.colons.append(len(self.tokens))
        self.add(kind, value, start, end)

    def other(self, char: str, start: int, end: int) -> None:
        if char == "∞":
            self.add("ATOM", Constant("inf", span=self.source.span(start, end)), start, end)
        elif char == "@" and _PLACE.match(" " + self.text[end:]):
            self.add("AT", "at", start, end)
        elif char != "\n":
            hint = _HINTS.get(char) or f'The character "{char}" has no meaning here. Remove it.'
            raise ReadError(hint, self.source.span(start, end))
        elif self.last in OPERAND_ENDS and not self.open and self.starts_item(end):
            self.add("SEPARATOR", ",", start, end)

    def starts_item(self, at: int) -> bool:
        """After one equation, a line such as `-k T' = q` is another."""
        has_relation = any(token.type == "RELATION" for token in self.tokens)
        is_equation = has_relation and _SIGNED_EQUATION.match(self.text, at)
        return bool(is_equation) or not _GOES_ON.match(self.text, at)

    def opener(self, bracket: str, at: int) -> None:
        commas = self.open[-1][1] if self.open else self.commas
        if self.last == "FUNCTION":
            name = self.tokens[-1].value
            single = FUNCTIONS[name].arity[1] == 1 if name in FUNCTIONS else name in ("∛", "∜")
            commas = Commas.IN_NUMBER if single or ";" in self.text else Commas.SEPARATE
        elif self.tokens and self.scope.is_function(name := self.tokens[-1].name or ""):
            commas = Commas.SEPARATE if len(self.scope.declared[name].of) != 1 else commas
        elif bracket == "[" and self.scope.lists:
            commas = Commas.SEPARATE_FIRST
        token = self.add("HIDDEN_OPEN" if bracket == notation.OPEN else "OPEN", bracket, at, at + 1)
        self.open.append((token, commas, []))
        if len(self.open) > MAX_BRACKETS:
            raise past_limit("brackets within brackets", MAX_BRACKETS, token.span)

    def closer(self, bracket: str, at: int) -> None:
        if self.last in OPENERS and type_at(self.tokens, len(self.tokens) - 2) == "POWER":
            raise ReadError("This exponent is empty.", self.tokens[-1].span)
        if self.last == "SEPARATOR" and "piecewise" in self.text:
            self.tokens.pop()  # Rows of \begin{cases} often end in a comma.
        token = self.add("CLOSE", bracket, at, at + 1)
        if not self.open or (self.open[-1][0].type == "HIDDEN_OPEN" and bracket != notation.CLOSE):
            raise ReadError("This bracket was never opened. Remove it, or open it.", token.span)
        opener, _, separators = self.open.pop()
        half_open = opener.value + bracket in ("(]", "[)") and len(separators) == 1
        if _CLOSERS[opener.value] != bracket and not half_open:
            closer = _CLOSERS[opener.value]
            message = f'This bracket is never closed. Add "{closer}" where it ends.'
            raise ReadError(message, opener.span)

    def run(self, start: int, end: int) -> int:
        text = self.text
        if text[start:end] in ("Δ", "δ") and (change := _CHANGE.match(text, start)):
            joined = self.scope.lookup(key_of(cells_of(change[0].replace(" ", "", 1))))
            if joined and not self.scope.lookup(key_of(cells_of(text[start]))):
                span = self.source.span(*change.span())
                self.add("ATOM", Symbol(joined, span=span), *change.span())
                return change.end()
        for spelling, name in self.scope.applied_aliases:
            if alias := spelling.match(text, start):
                self.add("ATOM", Symbol(name, span=self.source.span(*alias.span())), *alias.span())
                return alias.end()
        run = text[start:end]
        if run[0] in "ΣΠ" and "=" in run:
            self.add("LARGE", "sum" if run[0] == "Σ" else "product", start, start + 1)
            return start + 1
        if run == "U" and self.is_union(end):
            self.add("SET_OPERATOR", "∪", start, end)
            return end
        if len(run) > 1 and not self.scope.lookup(run) and self.word(run, start, end):
            return end
        if run[0] in "xX" and (times := self.letter_for_times(start)):
            return times
        if len(run) > MAX_NAME_LENGTH:
            raise past_limit("letters in a row", MAX_NAME_LENGTH, self.source.span(start, end))
        follower = self.follower(end) if len(run) > 1 or run in "WΓγ" else Follower.NOTHING
        pieces = split_run(run, follower, self.scope)
        if len(run) > 1 and any(piece.doubtful for piece in pieces) and self.attempt.pick(start):
            pieces = split_run(run, follower, self.scope, shy=True)
        is_idle = len(pieces) > 2 and not follower and run in FUNCTIONS
        if is_idle and not all(map(self.scope.knows, run)):
            message = f'"{run}" needs something to act on, as in {run}(x).'
            raise ReadError(message, self.source.span(start, end))
        for piece in pieces:
            if piece.meaning is Meaning.REST:
                return start + piece.start
            self.piece(piece, start + piece.start, start + piece.end)
        return end

    def piece(self, piece: Piece, start: int, end: int) -> None:
        span = self.source.span(start, end)
        if piece.meaning is Meaning.FUNCTION:
            self.add("FUNCTION", piece.name, start, end)
            if self.text[end : end + 1].isdigit() and end - start == 1:
                self.add("UNDER", "_", end, end + 1)  # J0(x) is J_0(x).
        elif piece.meaning is Meaning.CONSTANT:
            self.add("ATOM", Constant(piece.name, span=span), start, end)
        else:
            self.add("ATOM", Symbol(piece.name, span=span), start, end)

    def word(self, run: str, start: int, end: int) -> bool:
        word = run.lower()
        after_operand = self.last in (*OPERAND_ENDS, "BAR", "SEPARATOR")
        if word in _INFINITY:
            self.add("ATOM", Constant("inf", span=self.source.span(start, end)), start, end)
        elif word in _WORDS or (word == "true" and self.last == "SEPARATOR"):
            self.add(*_WORDS.get(word, _WORDS["else"]), start, end)
        elif self.is_before_place(word, end):
            self.add("AT", "at", start, end)
        elif word in ("or", "and") or (
            word in _INFIX_WORDS and after_operand and self.spaced and self.text[end:].strip()
        ):
            kind, value = _INFIX_WORDS[word]
            if self.last == "SEPARATOR":
                self.tokens.pop()
            if word == "in" and self.last == "NOT":
                value = self.tokens.pop().value + " in"
            self.add(kind, value, start, end)
        else:
            return False
        return True

    def is_before_place(self, word: str, end: int) -> bool:
        """`... at x = 0`, or `At x = 0: ...` and `for x = 0: ...`."""
        word = "at" if word in ("as", "bei", "en", "em") else word
        if word not in ("at", "for", "when") or not _PLACE.match(self.text, end):
            return False
        if self.last in ("", "SEPARATOR") and self.scope.arguments:
            return not self.tokens or word == "at"
        return word == "at" and self.spaced and self.last in (*OPERAND_ENDS, "BAR", "SEPARATOR")

    def is_union(self, end: int) -> bool:
        """The letter U between two intervals."""
        is_between = self.last == "CLOSE" and _INTERVAL.match(self.text, end)
        return bool(is_between) and self.scope.lists and not self.scope.knows("U")

    def letter_for_times(self, start: int) -> int | None:
        """The letter x as a multiplication sign, in `1.2x10^4` and `3 x 4`."""
        found = _LETTER_FOR_TIMES.match(self.text, start)
        if not (found and self.tokens and isinstance(self.tokens[-1].value, Number)):
            return None
        is_variable = self.scope.knows(self.text[start]) or (
            self.scope.lists and found["gap"] is None
        )
        if found["gap"] != "" and is_variable:
            return None
        self.add("TIMES", "*", start, start + 1)
        return found.end()

    def follower(self, end: int) -> str:
        found = _FOLLOWER.match(self.text, end)
        assert found
        return Follower.BRACKET if found[1] else Follower.OPERAND if found[2] else Follower.NOTHING
