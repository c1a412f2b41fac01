title: Integrating a rational function
statement: Let $f(x) = (5x + 7)/(x^2 + 2x - 3)$, for $x > 1$.
symbols:
  x: {is: positive, range: [1, inf]}
parts:
  - id: split
    prompt: Write $f(x)$ in partial fractions.
    hint: Factor the denominator, and give each factor a fraction of its own.
    reference: 3/(x - 1) + 2/(x + 3)
    form: partial-fractions
    marks: 3
    mistakes:
      - answer: 2/(x - 1) + 3/(x + 3)
        credit: 0.5
        feedback: The two numerators have changed places.
    examples:
      - {answer: '\frac{2}{x+3} - \frac{3}{1-x}', score: 3}
      - {answer: (5x + 7)/((x - 1)(x + 3)), score: 0, finding: wrong-form}
  - id: integral
    prompt: Find the indefinite integral of $f(x)$, with its constant $C$.
    hint: Integrate your fractions one at a time.
    check: antiderivative
    variable: x
    constant: required
    reference: 3 ln(x - 1) + 2 ln(x + 3)
    follows: int(split, x)
    marks: 3
    mistakes:
      - answer: -3/(x - 1)^2 - 2/(x + 3)^2
        feedback: This is the derivative.
    examples:
      - {answer: 3 ln|x - 1| + 2 ln|x + 3| + C, score: 3}
      - {answer: ln(C (x - 1)^3 (x + 3)^2), score: 3}
      - {answer: 3 ln(x - 1) + 2 ln(x + 3), score: 1.5, finding: missing-constant}
      - answer: 2 ln(x - 1) + 3 ln(x + 3) + C
        given: {split: 2/(x - 1) + 3/(x + 3)}
        score: 3
        finding: follow-through
  - id: area
    prompt: Find the integral of $f(x)$ from 2 to 5, as a decimal to three significant figures.
    hint: Evaluate your antiderivative at both ends, and round only at the last step.
    reference: 3 ln(4) + 2 ln(8/5)
    figures: 3
    follows: subs(integral, x, 5) - subs(integral, x, 2)
    marks: 2
    mistakes:
      - answer: 8.32
        credit: 0.25
        feedback: The antiderivative is not zero at the lower limit.
    examples:
      - {answer: 5.10, score: 2}
      - {answer: 5.0989, score: 1.5, finding: figures}
      - {answer: 4.18, given: {integral: 2 ln(x - 1) + 3 ln(x + 3) + C}, score: 2, finding: follow-through}
