title: A linear differential equation
statement: The function $y(x)$ satisfies $y'' + y' - 6y = 12$.
symbols:
  x: real
  y: {is: function, of: [x]}
  C_1: constant
  C_2: constant
parts:
  - id: homogeneous
    prompt: |
      Find the general solution when the right side is replaced by zero, in terms of $x$ and
      constants $C_1$ and $C_2$.
    hint: Try an exponential, and solve for its rate.
    check: general-solution
    variable: x
    reference: C_1 exp(2x) + C_2 exp(-3x)
    marks: 3
    mistakes:
      - answer: C_1 exp(-2x) + C_2 exp(3x)
        credit: 0.5
        feedback: The roots of the characteristic equation have the wrong signs.
    examples:
      - {answer: 'y = Ae^{-3x} + Be^{2x}', score: 3}
      - {answer: C_1 exp(2x), score: 1.5, finding: missing-constant}
  - id: general
    prompt: Find the general solution of the full equation, in terms of $x$, $C_1$ and $C_2$.
    hint: The right side is a constant, so look for a particular solution of the same kind.
    check: general-solution
    variable: x
    reference: C_1 exp(2x) + C_2 exp(-3x) - 2
    follows: homogeneous - 2
    marks: 2
    mistakes:
      - answer: C_1 exp(2x) + C_2 exp(-3x) + 12
        credit: 0.25
        feedback: The right side is not itself a solution. Put your constant into the equation.
    examples:
      - {answer: -2 + A e^(2x) + B e^(-3x), score: 2}
      - answer: A exp(3x) + B exp(-2x) - 2
        given: {homogeneous: C_1 exp(-2x) + C_2 exp(3x)}
        score: 2
        finding: follow-through
  - id: particular
    prompt: Find the solution with $y(0) = 1$ and $y'(0) = 1$, in terms of $x$.
    hint: Apply the conditions to the whole solution, and not just to its homogeneous part.
    check: solution
    unknown: y(x)
    equation: y'' + y' - 6y = 12
    conditions: ["y(0) = 1", "y'(0) = 1"]
    reference: 2 exp(2x) + exp(-3x) - 2
    marks: 4
    mistakes:
      - answer: 4 exp(2x)/5 + exp(-3x)/5 - 2
        credit: 0.5
        feedback: The constants were fixed before the particular solution was added.
    criteria:
      - {name: solves the equation, marks: 2, conditions: []}
      - {name: starts at the right value, marks: 1, conditions: ["y(0) = 1"]}
      - {name: starts with the right slope, marks: 1, conditions: ["y'(0) = 1"]}
    examples:
      - {answer: 'y(x) = e^{-3x} + 2(e^{2x} - 1)', score: 4}
      - {answer: 3 e^(2x) - 2, score: 3}
