title: A spherical shell
statement: |
  A hollow sphere has inner radius $r_1$, outer radius $r_2$ and constant conductivity $k$. Its
  inner surface is held at $T_1$ and its outer surface at $T_2$. The state is steady, and no heat is
  generated.
symbols:
  r: {is: positive, unit: m, range: [r_1, r_2]}
  r_1: {is: positive, unit: m, range: [0, r_2], aliases: [R_1, r_i]}
  r_2: {is: positive, unit: m, aliases: [R_2, r_o]}
  k: {is: positive, unit: W/(m K), aliases: [K, kappa]}
  T_1: {is: positive, unit: K, aliases: [T_i]}
  T_2: {is: positive, unit: K, aliases: [T_o]}
  T: {is: function, of: [r], unit: K}
  C_1: constant
  C_2: constant
parts:
  - id: general
    prompt: |
      State the heat equation for the shell and integrate it twice, one step a line. End with $T(r)$
      in terms of $r$ and constants $C_1$ and $C_2$.
    hint: The same heat crosses every sphere between the two surfaces.
    check: working
    unknown: T(r)
    equation: diff(k r^2 T', r)/r^2 = 0
    reference: -C_1/r + C_2
    marks: 4
    criteria:
      - {name: states the equation, marks: 1, reaches: "diff(r^2 T', r) = 0"}
      - {name: integrates once, marks: 1, reaches: "r^2 T' = C_1"}
      - {name: integrates twice, marks: 2, reaches: T = -C_1/r + C_2}
    examples:
      - answer: |
          \frac{1}{r^2}\frac{d}{dr}\left(r^2\frac{dT}{dr}\right) = 0
          \frac{dT}{dr} = \frac{C_1}{r^2}
          T = C_2 - \frac{C_1}{r}
        score: 4
      - answer: |
          d/dr(r^2 dT/dr) = 0
          dT/dr = C1/r^2
          T = C1 ln(r^2) + C2
        score: 2
  - id: profile
    prompt: Find $T(r)$, in terms of $r$, $r_1$, $r_2$, $T_1$ and $T_2$.
    hint: Write the condition at each surface, and subtract one from the other.
    check: solution
    unknown: T(r)
    equation: diff(k r^2 T', r)/r^2 = 0
    conditions: ["T(r_1) = T_1", "T(r_2) = T_2"]
    reference: T_1 + (T_2 - T_1) (1/r_1 - 1/r)/(1/r_1 - 1/r_2)
    marks: 4
    mistakes:
      - answer: T_1 + (T_2 - T_1) ln(r/r_1)/ln(r_2/r_1)
        credit: 0.25
        feedback: This is the profile in a cylinder, whose area grows more slowly with $r$.
    criteria:
      - {name: solves the equation, marks: 2, conditions: []}
      - {name: fits the inner surface, marks: 1, conditions: ["T(r_1) = T_1"]}
      - {name: fits the outer surface, marks: 1, conditions: ["T(r_2) = T_2"]}
    examples:
      - {answer: T1 - (T1 - T2) r2 (r - r1)/(r (r2 - r1)), score: 4}
      - {answer: T_1 + (T_2 - T_1) (1 - r_1/r), score: 3}
  - id: rate
    prompt: Find the rate at which heat flows outward, in terms of $k$, $r_1$, $r_2$, $T_1$ and $T_2$.
    hint: Multiply the flux at any radius by the area there.
    reference: 4 pi k r_1 r_2 (T_1 - T_2)/(r_2 - r_1)
    follows: -4 pi k r^2 diff(profile, r)
    marks: 2
    mistakes:
      - answer: 4 pi k r_1^2 (T_1 - T_2)/(r_2 - r_1)
        feedback: This treats the shell as a plane wall, which is fair only if it is thin.
    examples:
      - {answer: '\frac{4\pi k (T_1 - T_2)}{1/r_1 - 1/r_2}', score: 2}
      - {answer: 4 pi k (T_1 - T_2)/(1/r_2 - 1/r_1), score: 1, finding: sign}
  - id: resistance
    prompt: Find the shell's thermal resistance, in terms of $k$, $r_1$ and $r_2$.
    hint: A resistance is a difference in temperature divided by the heat rate that it drives.
    reference: (1/r_1 - 1/r_2)/(4 pi k)
    follows: (T_1 - T_2)/rate
    marks: 2
    mistakes:
      - answer: 4 pi k r_1 r_2/(r_2 - r_1)
        credit: 0.25
        feedback: This is the conductance. A better conductor has less resistance.
    examples:
      - {answer: (r₂ − r₁)/(4πk r₁ r₂), score: 2}
