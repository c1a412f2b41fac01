"""What a check says about one answer."""

from dataclasses import dataclass
from enum import StrEnum


class Status(StrEnum):
    CORRECT = "correct"
    INCORRECT = "incorrect"
    INVALID = "invalid"
    BLANK = "blank"
    REVIEW = "review"


class Finding(StrEnum):
    """Stable codes that rubrics match on."""

    SIGN = "sign"
    FACTOR = "factor"
    POWER_OF_TEN = "power-of-ten"
    ROUNDED = "rounded"
    TERM_SIGN = "term-sign"
    TERM_FACTOR = "term-factor"
    MISSING_TERM = "missing-term"
    EXTRA_TERM = "extra-term"
    WRONG_POWER = "wrong-power"
    SWAPPED_SYMBOLS = "swapped-symbols"
    DIMENSION = "dimension"
    MISSING_UNIT = "missing-unit"
    WRONG_UNIT = "wrong-unit"
    FIGURES = "figures"
    WRONG_FORM = "wrong-form"
    MISSING_CONSTANT = "missing-constant"
    EQUATION_FAILS = "equation-fails"
    CONDITION_FAILS = "condition-fails"
    UNKNOWN_SYMBOL = "unknown-symbol"
    AMBIGUOUS = "ambiguous"
    NARROWER_DOMAIN = "narrower-domain"
    STEPS_MISSING = "steps-missing"
    KNOWN_MISTAKE = "known-mistake"
    FOLLOW_THROUGH = "follow-through"


class Evidence(StrEnum):
    PROVED = "proved"
    NUMERIC = "numeric"


class StepMark(StrEnum):
    HOLDS = "holds"
    SLIP = "slip"
    CARRIED = "carried"
    UNCHECKED = "unchecked"


@dataclass(frozen=True, slots=True)
class Reason:
    """A finding, and the sentence that tells the student about it."""

    finding: Finding
    text: str


@dataclass(frozen=True, slots=True)
class Step:
    """One step of a page of working. Several steps may share a line, counted from 1."""

    line: int
    text: str
    mark: StepMark
    read_as: str | None = None
    note: str = ""


@dataclass(frozen=True, slots=True)
class Counterexample:
    """A point where the answer fails. `expected` tells of the reference: keep it from students."""

    at: tuple[tuple[str, str], ...]
    answer: str
    expected: str


@dataclass(frozen=True, slots=True)
class Verdict:
    """No sentence in a verdict gives the reference away."""

    status: Status
    summary: str = ""
    reasons: tuple[Reason, ...] = ()
    read_as: str | None = None
    evidence: Evidence | None = None
    counterexample: Counterexample | None = None
    first_slip: int | None = None
    steps: tuple[Step, ...] = ()
    #: Where in the typed answer reading stopped, as start and end offsets.
    fault: tuple[int, int] | None = None

    @property
    def findings(self) -> list[str]:
        return [reason.finding.value for reason in self.reasons]

    @property
    def message(self) -> str:
        sentences = (self.summary, *(reason.text for reason in self.reasons))
        return " ".join(sentence for sentence in sentences if sentence)
