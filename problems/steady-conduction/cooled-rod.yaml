title: A fuel rod in a coolant
statement: |
  A long solid fuel rod has radius $R$ and constant conductivity $k$, and releases $q$ of heat per
  unit volume. Coolant at $T_\infty$ flows past it, with the heat transfer coefficient $h$. The
  temperature $T(r)$ in the rod is steady.
symbols:
  r: {is: positive, unit: m, range: [0, R]}
  R: {is: positive, unit: m, aliases: [r_0, r_o]}
  k: {is: positive, unit: W/(m K), aliases: [K, kappa]}
  h: {is: positive, unit: W/(m^2 K)}
  q: {is: positive, unit: W/m^3, aliases: ['\dot q', "q'''", g]}
  T_inf: {is: positive, unit: K, aliases: [T_f]}
  T: {is: function, of: [r], unit: K}
  C_1: constant
  C_2: constant
parts:
  - id: condition
    prompt: |
      Write the condition at the surface as an equation in T(R), T'(R), $k$, $h$ and $T_\infty$.
    hint: All the heat that conduction brings to the surface is carried off.
    reference: -k T'(R) = h (T(R) - T_inf)
    marks: 2
    mistakes:
      - answer: k T'(R) = h (T(R) - T_inf)
        credit: 0.5
        feedback: With this sign, a rod hotter than the coolant would take heat from it.
      - answer: T(R) = T_inf
        feedback: The surface must be hotter than the coolant, or no heat would leave.
    examples:
      - {answer: 'k \frac{dT}{dr}\Big|_{r=R} = h (T_\infty - T(R))', score: 2}
  - id: derivation
    prompt: |
      State the heat equation, integrate it with constants $C_1$ and $C_2$, and then fix them, one
      step a line. Call the surface temperature $T_s$, and end with $T(r)$ in terms of $r$, $R$, $q$,
      $k$ and $T_s$.
    hint: No heat crosses the axis, which settles the first constant.
    check: working
    symbols:
      T_s: {is: positive, unit: K}
    unknown: T(r)
    equation: diff(k r T', r)/r + q = 0
    conditions: ["T'(0) = 0", "T(R) = T_s"]
    reference: T_s + q (R^2 - r^2)/(4k)
    marks: 4
    criteria:
      - {name: states the equation, marks: 1, reaches: "diff(k r T', r)/r + q = 0"}
      - {name: integrates once, marks: 1, reaches: "r T' = -q r^2/(2k) + C_1"}
      - {name: fits the axis and the surface, marks: 2, reaches: T = T_s + q (R^2 - r^2)/(4k)}
    examples:
      - answer: |
          (1/r) d/dr(k r dT/dr) + q = 0
          r dT/dr = -q r^2/(2k) + C1
          By symmetry
          C1 = 0
          T = -q r^2/(4k) + C2
          C2 = Ts + q R^2/(4k)
          T = Ts + q (R^2 - r^2)/(4k)
        score: 4
  - id: profile
    prompt: Find $T(r)$, in terms of $r$, $R$, $q$, $k$, $h$ and $T_\infty$.
    hint: The condition at the surface gives its temperature.
    check: solution
    unknown: T(r)
    equation: diff(k r T', r)/r + q = 0
    conditions: ["T'(0) = 0", "-k T'(R) = h (T(R) - T_inf)"]
    reference: T_inf + q R/(2h) + q (R^2 - r^2)/(4k)
    marks: 4
    mistakes:
      - answer: q (R^2 - r^2)/(4k) - q R/(2h)
        credit: 0.5
        feedback: |
          The sign of the convective condition is reversed, and $T_\infty$ has been lost. With no
          generation, the rod should be at the coolant's temperature.
      - answer: T_inf - q R/(2h) + q (R^2 - r^2)/(4k)
        credit: 0.75
        feedback: The sign of the convective condition is reversed, so the surface is colder than the coolant.
      - answer: T_inf + q (R^2 - r^2)/(4k)
        credit: 0.5
        feedback: There must be a step in temperature between the surface and the coolant.
    criteria:
      - {name: solves the equation, marks: 2, conditions: []}
      - {name: behaves on the axis, marks: 1, conditions: ["T'(0) = 0"]}
      - {name: balances at the surface, marks: 1, conditions: ["-k T'(R) = h (T(R) - T_inf)"]}
    examples:
      - {answer: T∞ + (q̇R²/(4k))(1 − r²/R² + 2k/(hR)), score: 4}
      - {answer: 'T = \frac{q}{4k}(R^2 - r^2) - \frac{qR}{2h}', score: 2, finding: known-mistake}
      - {answer: T_inf + q R/h + q (R^2 - r^2)/(4k), score: 3}
  - id: hottest
    prompt: Find the rod's greatest temperature, in terms of $R$, $q$, $k$, $h$ and $T_\infty$.
    hint: It is at the place farthest from the coolant.
    reference: T_inf + q R/(2h) + q R^2/(4k)
    follows: subs(profile, r, 0)
    marks: 2
    mistakes:
      - answer: T_inf + q R/(2h)
        credit: 0.25
        feedback: This is the surface, which is the coolest part of the rod.
    examples:
      - {answer: Tinf + (q R/4) (2/h + R/k), score: 2}
      - answer: T_inf + q R^2/(4k)
        given: {profile: T_inf + q (R^2 - r^2)/(4k)}
        score: 2
        finding: follow-through
