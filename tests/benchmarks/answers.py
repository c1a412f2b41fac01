"""Distinct synthetic answers to ten questions, in a syntax that every peer can read."""

import random
import re

#: For each question, its reference and other right forms, as lists of terms.
QUESTIONS = [
    (["T_a", "(T_b-T_a)*x/(L)"], ["T_b*x/(L)", "T_a*(1-x/(L))"], ["(T_a*(L-x)+T_b*x)/(L)"]),
    (
        ["T_f", "q*R/(3*h)", "q*(R^2-r^2)/(6*k)"],
        ["T_f", "q*(2*k*R+h*(R+r)*(R-r))/(6*h*k)"],
        ["q*R^2/(6*k)", "-q*r^2/(6*k)", "R*q/(3*h)", "T_f"],
    ),
    (
        ["T_s", "q*(L^2-x^2)/(2*k)"],
        ["T_s", "q*L^2*(1-(x/(L))^2)/(2*k)"],
        ["(2*k*T_s+q*(L-x)*(L+x))/(2*k)"],
    ),
    (
        ["T_b", "(T_a-T_b)*ln(b/(r))/(ln(b/(a)))"],
        ["T_a", "(T_b-T_a)*(ln(r)-ln(a))/(ln(b)-ln(a))"],
    ),
    (["(T_a-T_b)/(a/(k*A)+1/(h*A))"], ["h*k*A*T_a/(h*a+k)", "-h*k*A*T_b/(h*a+k)"]),
    (["G*(R^2-r^2)/(4*m)"], ["G*R^2*(1-r^2/(R^2))/(4*m)"], ["G*R^2/(4*m)", "-G*r^2/(4*m)"]),
    (
        ["T_a*sinh(m*(L-x))/(sinh(m*L))"],
        ["T_a*cosh(m*x)", "-T_a*sinh(m*x)/(tanh(m*L))"],
        ["T_a*(exp(m*(L-x))-exp(m*(x-L)))/(exp(m*L)-exp(-m*L))"],
    ),
    (
        ["T_f", "(T_a-T_f)*exp(-3*h*t/(c*R))"],
        ["T_a*exp(-3*h*t/(c*R))", "T_f*(1-exp(-3*t*h/(R*c)))"],
    ),
    (["k*(3*u*x^2/(10*a*H))^(1/3)/(x)"], ["3*k/(2*(45*a*H*x/(4*u))^(1/3))"]),
    (
        ["4*pi*(T_a-T_f)/((1/(a)-1/(b))/(k)+1/(h*b^2))"],
        ["4*pi*k*h*a*b^2*(T_a-T_f)/(h*b*(b-a)+k*a)"],
    ),
]
_NAME = re.compile(r"T_\w|\b[A-Za-z]\b")
_SLIPS = ("-({})", "2*({})", "({})/(3)", "pi*({})")


def reference(question):
    return "+".join(QUESTIONS[question][0])


def symbols(question):
    return dict.fromkeys(sorted(set(_NAME.findall(reference(question)))), "positive")


def _answer(question, chance):
    """Its text, and whether it is right. Each term may be multiplied and divided by a number."""
    terms = list(chance.choice(QUESTIONS[question]))
    is_right = chance.random() < 0.57
    if not is_right:
        place = chance.randrange(len(terms))
        terms[place] = chance.choice(_SLIPS).format(terms[place])
    for place in chance.sample(range(len(terms)), chance.randint(1, min(2, len(terms)))):
        padding = chance.randint(2, 99_999)
        terms[place] = f"{padding}*({terms[place]})/({padding})"
    chance.shuffle(terms)
    return "+".join(terms).replace("+-", "-"), is_right


def cases(count):
    """The same list each time; no answer stands twice."""
    chance, seen, found = random.Random(1), set(), []
    while len(found) < count:
        question = len(found) % len(QUESTIONS)
        answer, is_right = _answer(question, chance)
        if answer not in seen:
            seen.add(answer)
            found.append(
                {
                    "id": str(len(found)),
                    "reference": reference(question),
                    "symbols": symbols(question),
                    "answer": answer,
                    "expect": "correct" if is_right else "incorrect",
                }
            )
    return found
