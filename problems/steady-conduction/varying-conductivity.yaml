title: Conductivity that varies with temperature
statement: |
  A long cylinder generates heat at $q$ per unit volume. Its conductivity is $k = k_0 + \lambda T$,
  where $k_0$ and $\lambda$ are positive constants. Its temperature $T(r)$ is steady.
symbols:
  r: {is: positive, unit: m, range: [0, R]}
  R: {is: positive, unit: m, aliases: [r_0, r_o]}
  k_0: {is: positive, unit: W/(m K), aliases: [K_0, k_o]}
  lambda: {is: positive, unit: W/(m K^2)}
  q: {is: positive, unit: W/m^3, aliases: ['\dot q', "q'''", g]}
  T_s: {is: positive, unit: K, aliases: [T_w]}
  T: {is: function, of: [r], unit: K}
  C_1: constant
  C_2: constant
parts:
  - id: implicit
    prompt: |
      State the heat equation and integrate it twice, one step a line. The cylinder may be hollow, so
      keep both constants. End with an equation in $T$, $r$, $q$, $k_0$, $\lambda$, $C_1$ and $C_2$
      that has no derivative in it. You need not solve it for $T$.
    hint: After the first integration, the variables separate.
    check: working
    unknown: T(r)
    equation: diff((k_0 + lambda T) r T', r)/r + q = 0
    reference: k_0 T + lambda T^2/2 = -q r^2/4 + C_1 ln(r) + C_2
    marks: 5
    criteria:
      - name: states the equation
        marks: 1
        reaches: diff((k_0 + lambda T) r T', r)/r + q = 0
      - name: integrates once
        marks: 2
        reaches: (k_0 + lambda T) r T' = -q r^2/2 + C_1
      - name: integrates twice
        marks: 2
        reaches: k_0 T + lambda T^2/2 = -q r^2/4 + C_1 ln(r) + C_2
    examples:
      - answer: |
          d/dr(r (k0 + λT) dT/dr) = -q r
          (k0 + λT) dT/dr = -q r/2 + C1/r
          λT²/2 + k0 T + q r²/4 = C1 ln r + C2
        score: 5
      - answer: |
          d/dr(r (k0 + λT) dT/dr) = -q r
          (k0 + λT) dT/dr = -q r/2 + C1/r
          (k0 + λT) T = -q r^2/4 + C1 ln(r) + C2
        score: 3
  - id: root
    prompt: Your equation has two roots for $T$. What singles out the physical one?
    hint: Work out the conductivity that each root gives.
    check: choice
    options:
      - it is the smaller root
      - it makes the conductivity positive
      - it makes the slope zero at the surface
    reference: it makes the conductivity positive
    marks: 1
    mistakes:
      - answer: it is the smaller root
        feedback: See what becomes of that root as $\lambda$ tends to zero.
    examples:
      - {answer: b, score: 1}
  - id: profile
    prompt: |
      The cylinder is now solid, and its surface, $r = R$, is held at $T_s$. Find the physical root
      $T(r)$ explicitly, in terms of $r$, $R$, $q$, $k_0$, $\lambda$ and $T_s$.
    hint: Fix both constants in the implicit equation before you solve it.
    reference: (sqrt((k_0 + lambda T_s)^2 + lambda q (R^2 - r^2)/2) - k_0)/lambda
    marks: 4
    mistakes:
      - answer: (-sqrt((k_0 + lambda T_s)^2 + lambda q (R^2 - r^2)/2) - k_0)/lambda
        credit: 0.5
        feedback: This is the other root. It does not give $T_s$ at the surface.
      - answer: T_s + q (R^2 - r^2)/(4 (k_0 + lambda T_s))
        credit: 0.25
        feedback: This gives the whole cylinder the conductivity of its surface.
    examples:
      - answer: T = -\frac{k_0}{\lambda} + \sqrt{\left(T_s + \frac{k_0}{\lambda}\right)^2 + \frac{q (R^2 - r^2)}{2\lambda}}
        score: 4
  - id: axis
    prompt: Find the temperature on the axis, in terms of $R$, $q$, $k_0$, $\lambda$ and $T_s$.
    hint: Read it from your profile.
    reference: (sqrt((k_0 + lambda T_s)^2 + lambda q R^2/2) - k_0)/lambda
    follows: subs(profile, r, 0)
    marks: 1
    examples:
      - answer: T_s + q R^2/(4 (k_0 + lambda T_s))
        given: {profile: T_s + q (R^2 - r^2)/(4 (k_0 + lambda T_s))}
        score: 1
        finding: follow-through
