"""From a verdict to a score. The first rule that applies decides:

1. a correct answer; 2. follow-through; 3. a known mistake; 4. criteria; 5. the rubric's findings.

Only rule 2 depends on the student's other answers, so it is laid over the rest afterwards.
"""

from dataclasses import replace

from grader.checks.comparison import ComparisonError
from grader.checks.judge import equals, judge
from grader.checks.sealed.seal import Sealed
from grader.checks.verdict import Finding, Reason, Status, Verdict
from grader.marking.criteria import Assessment, assess_criteria
from grader.marking.problem import Mistake, Part, Rubric
from grader.marking.results import CriterionResult, PartResult

_FOLLOWS = (
    "Follow-through: this is worked correctly from your own earlier answer, "
    "and is wrong only because that was."
)
_CARRIED = "Follow-through: later steps are worked correctly from the slip."
_STEPS_MISSING = (
    "The working is sound but skips a step that carries marks, "
    "so a person must judge whether it shows enough."
)


def score_answer(part: Part, rubric: Rubric, answer: str) -> PartResult:
    """Rules 1, 3, 4 and 5."""
    try:
        verdict = judge(part.comparison, answer)
        if verdict.status is Status.BLANK:
            return unscored(part, answer, verdict)
        if verdict.status is Status.CORRECT:
            return _correct(part, rubric, answer, verdict)
        if mistake := _mistake_made(part, answer, verdict):
            return _by_mistake(part, rubric, answer, verdict, mistake)
        if part.criteria:
            return _by_criteria(
                part, rubric, answer, verdict, assess_criteria(part, rubric, answer)
            )
        return _by_findings(part, rubric, answer, verdict)
    except ComparisonError as error:
        # Its message may quote the reference, so only the key is named.
        key = f' (at "{error.path[0]}")' if error.path else ""
        summary = f"The problem has a fault{key}, so a person must mark this answer."
        return unscored(part, answer, Verdict(Status.REVIEW, summary))


def followed_through(part: Part, rubric: Rubric, result: PartResult) -> PartResult:
    """Rule 2, for an answer known to equal the part's `follows`."""
    verdict = result.verdict
    reasons = (Reason(Finding.FOLLOW_THROUGH, _FOLLOWS),)
    if verdict.status is Status.INCORRECT:
        verdict = replace(verdict, summary="", reasons=reasons)
    else:
        verdict = replace(verdict, reasons=(*reasons, *verdict.reasons))
    share = rubric.credit.get(Finding.FOLLOW_THROUGH, 0)
    why = f"the rubric gives {_percent(share)} for follow-through"
    return _scored(part, result.answer, _reworded(verdict, rubric), part.marks * share, why)


def unscored(part: Part, answer: str, verdict: Verdict) -> PartResult:
    return PartResult(answer, verdict, 0.0, part.marks)


def _correct(part: Part, rubric: Rubric, answer: str, verdict: Verdict) -> PartResult:
    if part.criteria and part.comparison.check == "working":
        assessment = assess_criteria(part, rubric, answer)
        if not all(criterion.met for criterion in assessment.results):
            reasons = (*verdict.reasons, Reason(Finding.STEPS_MISSING, _STEPS_MISSING))
            verdict = replace(verdict, status=Status.REVIEW, summary="", reasons=reasons)
            return _by_criteria(part, rubric, answer, verdict, assessment)
    met = tuple(CriterionResult(each.name, each.marks, each.marks, True) for each in part.criteria)
    return PartResult(answer, _reworded(verdict, rubric), part.marks, part.marks, met)


def _mistake_made(part: Part, answer: str, verdict: Verdict) -> Mistake | None:
    if verdict.status is Status.INVALID:
        return None
    made = next((m for m in part.mistakes if equals(part.comparison, m.answer, answer)), None)
    if made and isinstance(part.comparison, Sealed):  # Only this answer can decipher the feedback.
        return replace(made, feedback=judge(part.comparison.mistake(made.answer), answer).summary)
    return made


def _by_mistake(
    part: Part, rubric: Rubric, answer: str, verdict: Verdict, mistake: Mistake
) -> PartResult:
    feedback = mistake.feedback or rubric.feedback.get(
        Finding.KNOWN_MISTAKE, "This is a common mistake."
    )
    reasons = (Reason(Finding.KNOWN_MISTAKE, feedback), *_reworded(verdict, rubric).reasons)
    # The author's words say more than "this is not equal to the right answer".
    summary = "" if verdict.status is Status.INCORRECT else verdict.summary
    verdict = replace(verdict, summary=summary, reasons=reasons)
    why = f"the problem gives {_percent(mistake.credit)} for this mistake"
    return _scored(part, answer, verdict, part.marks * mistake.credit, why)


def _by_criteria(
    part: Part, rubric: Rubric, answer: str, verdict: Verdict, assessment: Assessment
) -> PartResult:
    is_judged = verdict.status is Status.INCORRECT or Finding.STEPS_MISSING in verdict.findings
    if not is_judged and not any(criterion.met for criterion in assessment.results):
        return unscored(part, answer, _reworded(verdict, rubric))
    if assessment.carried:
        reasons = (*verdict.reasons, Reason(Finding.FOLLOW_THROUGH, _CARRIED))
        verdict = replace(verdict, reasons=reasons)
    verdict = _reworded(verdict, rubric)
    if assessment.undecided and verdict.status is Status.INCORRECT:
        verdict = replace(verdict, status=Status.REVIEW)
    for remark in assessment.remarks:
        verdict = _with_sentence(verdict, remark)
    results = assessment.results
    missed = ", ".join(f'"{each.name}"' for each in results if not each.met)
    why = f"criteria not met: {missed}" if missed else "every criterion is met"
    score = min(sum(each.score for each in results), part.marks)
    return replace(_scored(part, answer, verdict, score, why), criteria=results)


def _by_findings(part: Part, rubric: Rubric, answer: str, verdict: Verdict) -> PartResult:
    verdict = _reworded(verdict, rubric)
    best = max(verdict.findings, key=lambda code: rubric.credit.get(code, 0), default="")
    if share := rubric.credit.get(best, 0):
        why = f'the rubric gives {_percent(share)} for "{best}"'
        return _scored(part, answer, verdict, part.marks * share, why)
    if best and verdict.status is Status.INCORRECT:
        return _scored(part, answer, verdict, 0, "the rubric gives nothing for this")
    return unscored(part, answer, verdict)


def _scored(part: Part, answer: str, verdict: Verdict, score: float, why: str) -> PartResult:
    score = round(float(score), 10)
    so_far = "" if verdict.status is Status.INCORRECT else " so far"
    sentence = f"Earns {score:g} of {part.marks:g}{so_far} ({why})."
    return PartResult(answer, _with_sentence(verdict, sentence), score, part.marks)


def _with_sentence(verdict: Verdict, sentence: str) -> Verdict:
    """Puts a sentence at the end of the message, after a full stop that an author may omit."""
    if not verdict.reasons:
        return replace(verdict, summary=f"{verdict.summary} {sentence}".strip())
    *others, last = verdict.reasons
    stop = "." * (last.text[-1:].isalnum() or last.text.endswith("$"))
    return replace(
        verdict, reasons=(*others, Reason(last.finding, f"{last.text}{stop} {sentence}"))
    )


def _reworded(verdict: Verdict, rubric: Rubric) -> Verdict:
    if not any(code in rubric.feedback for code in verdict.findings):
        return verdict
    reasons = (Reason(r.finding, rubric.feedback.get(r.finding, r.text)) for r in verdict.reasons)
    return replace(verdict, reasons=tuple(dict.fromkeys(reasons)))


def _percent(share: float) -> str:
    return f"{share * 100:.3g}%"
