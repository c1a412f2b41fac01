title: Algebraic fractions
statement: |
  Let $P = (x^2 - {{a.number}}^2)/(x^2 + {{a.number}} x)$ and $Q = 1/(x + 1)$, for $x > 0$.
symbols:
  x: positive
values:
  a: {from: 2, to: 7}
parts:
  - id: cancelled
    prompt: Write $P$ in its lowest terms.
    hint: Factor the numerator and the denominator. Only factors cancel.
    reference: (x - {{a}})/x
    form: lowest-terms
    marks: 2
    mistakes:
      - answer: -{{a}}/x
        feedback: $x^2$ is a term and not a factor, so it cannot be cancelled.
    examples:
      - {answer: '1 - {{a}}/x', score: 2}
      - {answer: '(x - {{a}})(x + {{a}})/(x (x + {{a}}))', score: 0, finding: wrong-form}
  - id: difference
    prompt: Write $P - Q$ as a single fraction.
    hint: Put both over a common denominator.
    reference: (x^2 - {{a}} x - {{a}})/(x (x + 1))
    form: single-fraction
    follows: cancelled - 1/(x + 1)
    marks: 2
    mistakes:
      - answer: (x - {{a}} - 1)/(x (x + 1))
        feedback: When a denominator is multiplied by something, its numerator must be too.
    examples:
      - {answer: '((x - {{a}})(x + 1) - x)/(x^2 + x)', score: 2}
      - {answer: '(x - {{a}})/x - 1/(x + 1)', score: 0, finding: wrong-form}
  - id: split
    prompt: Write the product $P Q$ in partial fractions.
    hint: Start from the cancelled form of $P$.
    reference: ({{a}} + 1)/(x + 1) - {{a}}/x
    form: partial-fractions
    follows: cancelled/(x + 1)
    marks: 3
    mistakes:
      - answer: '{{a}}/x - ({{a}} + 1)/(x + 1)'
        credit: 0.5
        feedback: Both signs are reversed. Check your answer at $x = 1$.
    examples:
      - {answer: '-\frac{ {{a}} }{x} + \frac{ {{a}} + 1}{1 + x}', score: 3}
