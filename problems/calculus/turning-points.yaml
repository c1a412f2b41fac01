title: Turning points of a quotient
statement: Let $f(x) = x/(x^2 + 4)$, for all real $x$.
symbols:
  x: real
parts:
  - id: slope
    prompt: Find $f'(x)$, as a single fraction in $x$.
    hint: Use the quotient rule.
    reference: (4 - x^2)/(x^2 + 4)^2
    form: single-fraction
    marks: 3
    mistakes:
      - answer: (x^2 - 4)/(x^2 + 4)^2
        credit: 0.5
        feedback: The two terms of the quotient rule are in the wrong order.
      - answer: 1/(2x)
        feedback: The derivative of a quotient is not the quotient of the derivatives.
    examples:
      - {answer: '-\frac{(x-2)(x+2)}{(x^2+4)^2}', score: 3}
      - {answer: 1/(x^2 + 4) - 2x^2/(x^2 + 4)^2, score: 0, finding: wrong-form}
  - id: points
    prompt: Give every $x$ at which $f$ is stationary, separated by commas.
    hint: A fraction is zero where its numerator is.
    reference: '{-2, 2}'
    also: [x = -2 or x = 2]
    marks: 2
    mistakes:
      - answer: 2
        credit: 0.5
        feedback: That is one of them.
    examples:
      - {answer: x = ±2, score: 2}
      - {answer: '2, -2', score: 2}
      - {answer: 'x = 2, x = -2', score: 2}
  - id: rising
    prompt: Where is $f'(x) > 0$? Give an inequality in $x$.
    hint: Test the sign of the slope on each side of each stationary point.
    reference: -2 < x < 2
    marks: 2
    mistakes:
      - answer: x < 2
        credit: 0.25
        feedback: Try a large negative $x$.
      - answer: -2 <= x <= 2
        credit: 0.75
        feedback: At the two ends the slope is zero.
    examples:
      - {answer: '|x| < 2', score: 2}
      - {answer: 'x ∈ (-2, 2)', score: 2}
  - id: tangent
    prompt: The tangent at $x = 1$ is $y = m x + c$. Find $m$ exactly.
    hint: The tangent has the slope of the curve at that point.
    reference: 3/25
    follows: subs(slope, x, 1)
    marks: 1
    mistakes:
      - answer: 1/5
        feedback: This is the height of the curve, and not its slope.
    examples:
      - {answer: m = 0.12, score: 1}
      - {answer: 1/2, given: {slope: 1/(2x)}, score: 1, finding: follow-through}
