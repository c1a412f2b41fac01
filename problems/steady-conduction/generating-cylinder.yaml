title: A cylinder that generates heat
statement: |
  A current in a long cylinder of constant conductivity $k$ generates heat at $q$ per unit volume.
  The temperature is steady, and depends only on the distance $r$ from the axis.
symbols:
  r: {is: positive, unit: m, range: [0, R]}
  R: {is: positive, unit: m, aliases: [r_0, r_o]}
  k: {is: positive, unit: W/(m K), aliases: [K, kappa]}
  q: {is: positive, unit: W/m^3, aliases: ['\dot q', "q'''", g]}
  T_s: {is: positive, unit: K, aliases: [T_w]}
  T: {is: function, of: [r], unit: K}
  C_1: constant
  C_2: constant
parts:
  - id: general
    prompt: |
      State the heat equation and integrate it twice, one step a line. The cylinder may be hollow, so
      keep both constants. End with $T(r)$ in terms of $r$, $q$, $k$, $C_1$ and $C_2$.
    hint: Multiply through by $r$ before the first integration, and divide by it before the second.
    check: working
    unknown: T(r)
    equation: diff(k r T', r)/r + q = 0
    reference: -q r^2/(4k) + C_1 ln(r) + C_2
    marks: 4
    criteria:
      - {name: states the equation, marks: 1, reaches: "diff(k r T', r)/r + q = 0"}
      - {name: integrates once, marks: 1, reaches: "r T' = -q r^2/(2k) + C_1"}
      - {name: integrates twice, marks: 2, reaches: T = -q r^2/(4k) + C_1 ln(r) + C_2}
    examples:
      - answer: |
          (r T')' = -q r/k
          T' = -q r/(2k) + C₁/r
          T = C₂ + C₁ ln r − q r²/(4k)
        score: 4
      # One slip, in the first integration, costs one mark.
      - answer: |
          d/dr(r dT/dr) = -q r/k
          r dT/dr = -q r^2/k + C1
          T = -q r^2/(2k) + C1 ln(r) + C2
        score: 3
  - id: axis
    prompt: The cylinder is now a solid wire. What fixes one of the constants?
    hint: See what each term of your general solution does as $r$ shrinks.
    check: choice
    options:
      - the temperature is zero on the axis
      - the temperature is finite on the axis
      - no heat crosses the surface
    reference: the temperature is finite on the axis
    marks: 1
    mistakes:
      - answer: no heat crosses the surface
        feedback: The generated heat would then have no way out, and no state would be steady.
    examples:
      - {answer: B, score: 1}
  - id: profile
    prompt: |
      The wire's surface, $r = R$, is held at $T_s$. Find $T(r)$, in terms of $r$, $R$, $q$, $k$ and
      $T_s$.
    hint: Use the axis first, and then the surface.
    check: solution
    unknown: T(r)
    equation: diff(k r T', r)/r + q = 0
    conditions: ["T'(0) = 0", "T(R) = T_s"]
    reference: T_s + q (R^2 - r^2)/(4k)
    marks: 4
    mistakes:
      - answer: T_s + q (R^2 - r^2)/(2k)
        credit: 0.5
        feedback: This is the profile in a plane wall.
    criteria:
      - {name: solves the equation, marks: 2, conditions: []}
      - {name: behaves on the axis, marks: 1, conditions: ["T'(0) = 0"]}
      - {name: fits the surface, marks: 1, conditions: ["T(R) = T_s"]}
    examples:
      - {answer: 'T_s + \frac{\dot q r_0^2}{4k}\left(1 - \frac{r^2}{r_0^2}\right)', score: 4}
      - {answer: T_s - q r^2/(4k), score: 3}
  - id: loss
    prompt: Find the heat that the wire loses per unit length, in terms of $q$ and $R$.
    hint: Use Fourier's law at the surface, and check it against a balance on the whole wire.
    reference: pi q R^2
    follows: -2 pi R k subs(diff(profile, r), r, R)
    marks: 2
    mistakes:
      - answer: q R/2
        credit: 0.5
        feedback: This is the flux, which is per unit area of surface.
    examples:
      - {answer: q̇πR², score: 2}
      - {answer: 2 pi q R^2, given: {profile: T_s + q (R^2 - r^2)/(2k)}, score: 2, finding: follow-through}
