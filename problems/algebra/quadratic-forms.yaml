title: One quadratic in three forms
statement: Let $f(x) = (2x - 1)(x + 4) - 3(x + 4) - 14$.
symbols:
  x: real
parts:
  - id: expanded
    prompt: Expand $f(x)$, leaving no brackets.
    hint: The minus sign applies to everything in the bracket after it.
    reference: 2x^2 + 4x - 30
    form: expanded
    marks: 2
    mistakes:
      - answer: 2x^2 + 4x - 6
        credit: 0.5
        feedback: Both terms of the last bracket are multiplied by −3.
    examples:
      - {answer: −30 + 4x + 2x², score: 2}
      - {answer: 2(x^2 + 2x - 15), score: 0, finding: wrong-form}
  - id: factored
    prompt: Factor $f(x)$ completely.
    hint: Take out the common factor first.
    reference: 2 (x + 5) (x - 3)
    form: factored
    follows: expanded
    marks: 2
    mistakes:
      - answer: 2 (x - 5) (x + 3)
        credit: 0.5
        feedback: Multiply this out, and look at the sign of the middle term.
      - answer: (x + 5) (x - 3)
        credit: 0.5
        feedback: The common factor is still part of the expression.
    examples:
      - {answer: -2(3 - x)(5 + x), score: 2}
      - {answer: (2x + 10)(x - 3), score: 0, finding: wrong-form}
      - {answer: 2(x + 3)(x - 1), given: {expanded: 2x^2 + 4x - 6}, score: 2, finding: follow-through}
  - id: square
    prompt: Complete the square, to write $f(x)$ in the form $a (x + b)^2 + c$.
    hint: Take the leading coefficient out of the terms in $x$, and halve what is left of the middle one.
    reference: 2 (x + 1)^2 - 32
    form: completed-square
    follows: expanded
    marks: 2
    mistakes:
      - answer: 2 (x + 1)^2 - 31
        credit: 0.5
        feedback: What you added inside the bracket is multiplied by the factor outside it.
    examples:
      - {answer: '-32 + 2\left(x+1\right)^2', score: 2}
  - id: roots
    prompt: |
      Solve $f(x) = 18$, one step a line. Start with $f(x)$ written out in any of its forms, and end
      with every value of $x$.
    hint: Factors help only when the other side is zero. A completed square works as it stands.
    check: working
    reference: x = 4 or x = -6
    marks: 3
    criteria:
      - {name: sets up the equation, marks: 1, reaches: 2x^2 + 4x - 30 = 18}
      - {name: finds every root without a slip, marks: 2}
    examples:
      - answer: |
          2(x + 1)^2 - 32 = 18
          (x + 1)^2 = 25
          x + 1 = ±5
          x = 4 or x = -6
        score: 3
      - answer: |
          2x^2 + 4x - 30 = 18
          x^2 + 2x - 24 = 0
          (x - 6)(x + 4) = 0
          x = 6 or x = -4
        score: 1
