# A problem for grader. Edit it, then try it:
#   grader validate FILE     finds faults, and runs the examples below
#   grader show FILE         shows it as a student sees it
#   grader check FILE -a "flux=2.4 kW/m^2"
# Put maths in 'single quotes' if it starts with a bracket or a sign such as | or *,
# or if it holds ": " or " #".
format: 1
title: A cooling plate
# Prose takes LaTeX between $ signs.
statement: |
  A plate of area $A$ at temperature $T_s$ stands in air at $T_\infty$.
  The heat-transfer coefficient is $h$.

# Declare every symbol. Units are optional: they let a wrong answer be told which term does not fit.
symbols:
  A: {is: positive, unit: m^2}
  h: {is: positive, unit: W/(m^2 K), aliases: [alpha]}
  T_s: {is: positive, unit: K}
  T_inf: {is: positive, unit: K}

# To give each student their own numbers, declare them here and write {{name}} below.
# values:
#   coefficient: {from: 20, to: 60, step: 5, unit: W/(m^2 K)}

# strict, partial-credit (the default), lenient, or your own file.
rubric: partial-credit

parts:
  - id: rate
    prompt: Find the rate at which the plate loses heat.
    # Any equivalent answer is right, in plain text, LaTeX or Unicode.
    reference: h A (T_s - T_inf)
    marks: 3
    hint: The flux is proportional to the difference in temperature.
    # Signs, factors and lost terms are found without help. List only what deserves your own words.
    mistakes:
      - answer: h (T_s - T_inf)
        credit: 0.5
        feedback: This is the rate per unit area.
    # Answers with the score that they must get.
    examples:
      - {answer: 'Ah T_s - Ah T_\infty', score: 3}
      - {answer: h (T_s - T_inf), score: 1.5, finding: known-mistake}

  - id: resistance
    prompt: Find the thermal resistance between the plate and the air.
    reference: 1/(h A)
    # A student who works rightly from their own wrong `rate` does not lose the marks twice.
    follows: (T_s - T_inf)/rate
    marks: 2
    examples:
      - {answer: 1/h, given: {rate: h (T_s - T_inf)}, score: 2, finding: follow-through}

  - id: flux
    prompt: Find the heat flux when $h$ = 40 W/(m² K), the plate is at 80 °C and the air at 20 °C.
    # A number with a unit. Any unit of the same dimension will do.
    check: quantity
    reference: 2400 W/m^2
    tolerance: {relative: 0.01}
    marks: 2
    examples:
      - {answer: 2.4 kW/m^2, score: 2}
      - {answer: 2400, score: 1.5, finding: missing-unit}
