title: The wall of a pipe
statement: |
  A pipe of length $L$ has inner radius $r_1$, outer radius $r_2$ and constant conductivity $k$.
  Its inner surface is held at $T_1$ and its outer surface at $T_2$. Heat flows steadily along the
  radius, and none is generated.
symbols:
  r: {is: positive, unit: m, range: [r_1, r_2]}
  r_1: {is: positive, unit: m, range: [0, r_2], aliases: [R_1, r_i]}
  r_2: {is: positive, unit: m, aliases: [R_2, r_o]}
  L: {is: positive, unit: m}
  k: {is: positive, unit: W/(m K), aliases: [K, kappa]}
  T_1: {is: positive, unit: K, aliases: [T_i]}
  T_2: {is: positive, unit: K, aliases: [T_o]}
  T: {is: function, of: [r], unit: K}
  C_1: constant
  C_2: constant
values:
  outer: {from: 60, to: 100, step: 10, unit: mm}
  conductivity: {choose: [0.04, 0.055], unit: W/(m K)}
parts:
  - id: general
    prompt: |
      State the heat equation for the pipe and integrate it twice, one step a line. End with $T(r)$
      in terms of $r$ and constants $C_1$ and $C_2$.
    hint: Leave the outer derivative unexpanded, and it can be integrated at once.
    check: working
    unknown: T(r)
    equation: diff(k r T', r)/r = 0
    reference: C_1 ln(r) + C_2
    marks: 4
    criteria:
      - {name: states the equation, marks: 1, reaches: "diff(r T', r) = 0"}
      - {name: integrates once, marks: 1, reaches: "r T' = C_1"}
      - {name: integrates twice, marks: 2, reaches: T = C_1 ln(r) + C_2}
    examples:
      - answer: |
          (1/r) d/dr(r dT/dr) = 0
          dT/dr = C₁/r
          T = C₁ ln r + C₂
        score: 4
      - answer: |
          d/dr(r dT/dr) = 0
          r dT/dr = C1
          T = C1 r + C2
        score: 2
  - id: profile
    prompt: Find $T(r)$, in terms of $r$, $r_1$, $r_2$, $T_1$ and $T_2$.
    hint: Write the condition at each surface, and subtract one from the other.
    check: solution
    unknown: T(r)
    equation: diff(k r T', r)/r = 0
    conditions: ["T(r_1) = T_1", "T(r_2) = T_2"]
    reference: T_1 + (T_2 - T_1) ln(r/r_1)/ln(r_2/r_1)
    marks: 4
    mistakes:
      - answer: T_1 + (T_2 - T_1) (r - r_1)/(r_2 - r_1)
        credit: 0.25
        feedback: A straight profile belongs to a plane wall. Here the area grows with $r$.
    criteria:
      - {name: solves the equation, marks: 2, conditions: []}
      - {name: fits the inner surface, marks: 1, conditions: ["T(r_1) = T_1"]}
      - {name: fits the outer surface, marks: 1, conditions: ["T(r_2) = T_2"]}
    examples:
      - {answer: '\frac{T_1 - T_2}{\ln(r_1/r_2)} \ln\frac{r}{r_2} + T_2', score: 4}
      - {answer: (T - T1)/(T2 - T1) = (ln r - ln r1)/(ln r2 - ln r1), score: 4}
      - {answer: T_1 - (T_2 - T_1) ln(r/r_1)/ln(r_2/r_1), score: 3}
  - id: rate
    prompt: |
      Find the rate at which heat flows outward, in terms of $k$, $L$, $r_1$, $r_2$, $T_1$ and $T_2$.
    hint: Multiply the flux at any radius by the area there.
    reference: 2 pi k L (T_1 - T_2)/ln(r_2/r_1)
    follows: -2 pi k L r diff(profile, r)
    marks: 2
    mistakes:
      - answer: 2 pi k (T_1 - T_2)/ln(r_2/r_1)
        credit: 0.75
        feedback: This is the rate per unit length of pipe.
      - answer: 2 pi k L r_1 (T_1 - T_2)/(r_2 - r_1)
        feedback: This treats the pipe as a plane wall, which is fair only if it is thin.
    examples:
      - {answer: 2πkL(T₂ − T₁)/ln(r₁/r₂), score: 2}
  - id: loss
    prompt: |
      A steam line is lagged from a radius of 30 mm to one of {{outer}}, with $k$ = {{conductivity}}.
      The lagging's surfaces are at 150 °C and 30 °C. Find the heat lost per unit length, with its
      unit.
    hint: The lagging is the shell here. Only the ratio of its radii matters.
    check: quantity
    reference: 2 pi * {{conductivity}} * (120 K)/ln({{outer.number}}/30)
    marks: 2
    mistakes:
      - answer: 2 pi * {{conductivity}} * (120 K)/log({{outer.number}}/30, 10)
        credit: 0.5
        feedback: This uses a logarithm to base 10.
    examples:
      - {answer: '754 * {{conductivity.number}}/ln({{outer.number}}/30) W/m', score: 2}
