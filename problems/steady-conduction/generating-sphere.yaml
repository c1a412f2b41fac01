title: A sphere that generates heat
statement: |
  Radioactive decay in a sphere of constant conductivity $k$ generates heat at $q$ per unit volume.
  The temperature is steady, and depends only on the distance $r$ from the centre.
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
      State the heat equation and integrate it twice, one step a line. The sphere may be hollow, so
      keep both constants. End with $T(r)$ in terms of $r$, $q$, $k$, $C_1$ and $C_2$.
    hint: Clear the factor in front of the outer derivative before you integrate.
    check: working
    unknown: T(r)
    equation: diff(k r^2 T', r)/r^2 + q = 0
    reference: -q r^2/(6k) - C_1/r + C_2
    marks: 4
    criteria:
      - {name: states the equation, marks: 1, reaches: "diff(k r^2 T', r)/r^2 + q = 0"}
      - {name: integrates once, marks: 1, reaches: "r^2 T' = -q r^3/(3k) + C_1"}
      - {name: integrates twice, marks: 2, reaches: T = -q r^2/(6k) - C_1/r + C_2}
    examples:
      - answer: |
          \frac{d}{dr}\left(k r^2 \frac{dT}{dr}\right) = -\dot q r^2
          k r^2 \frac{dT}{dr} = -\frac{\dot q r^3}{3} + C_1
          T = -\frac{\dot q r^2}{6k} - \frac{C_1}{k r} + C_2
        score: 4
      - answer: |
          d/dr(r^2 dT/dr) = -q r^2/k
          dT/dr = -q r/(3k) + C1/r^2
          T = -q r^2/(3k) - C1/r + C2
        score: 2
  - id: profile
    prompt: |
      The sphere is now solid, and its surface, $r = R$, is held at $T_s$. Find $T(r)$, in terms of
      $r$, $R$, $q$, $k$ and $T_s$.
    hint: One term of the general solution cannot be allowed at the centre.
    check: solution
    unknown: T(r)
    equation: diff(k r^2 T', r)/r^2 + q = 0
    conditions: ["T'(0) = 0", "T(R) = T_s"]
    reference: T_s + q (R^2 - r^2)/(6k)
    marks: 4
    mistakes:
      - answer: T_s + q (R^2 - r^2)/(4k)
        credit: 0.5
        feedback: This is the profile in a cylinder.
    criteria:
      - {name: solves the equation, marks: 2, conditions: []}
      - {name: behaves at the centre, marks: 1, conditions: ["T'(0) = 0"]}
      - {name: fits the surface, marks: 1, conditions: ["T(R) = T_s"]}
    examples:
      - {answer: T = Ts + qR^2/(6k) * (1 - (r/R)^2), score: 4}
      - {answer: T_s - q r^2/(6k), score: 3}
  - id: centre
    prompt: Find the temperature at the centre, in terms of $R$, $q$, $k$ and $T_s$.
    hint: Read it from your profile.
    reference: T_s + q R^2/(6k)
    follows: subs(profile, r, 0)
    marks: 1
    mistakes:
      - answer: q R^2/(6k)
        credit: 0.5
        feedback: This is how far the centre is above the surface.
    examples:
      - {answer: T_s + q R^2/(4k), given: {profile: T_s + q (R^2 - r^2)/(4k)}, score: 1, finding: follow-through}
  - id: flux
    prompt: Find the heat flux out of the surface, in terms of $q$ and $R$.
    hint: Use Fourier's law at the surface, and check it against a balance on the whole sphere.
    reference: q R/3
    follows: -k subs(diff(profile, r), r, R)
    marks: 2
    mistakes:
      - answer: 4 pi q R^3/3
        credit: 0.5
        feedback: This is the whole heat rate. A flux is per unit area.
    examples:
      - {answer: '\frac{1}{3}\dot{q}R', score: 2}
