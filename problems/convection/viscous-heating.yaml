title: Oil warmed by its own friction
statement: |
  Oil of viscosity $\mu$ and conductivity $k$ is pumped along a tube of radius $r_0$ by a constant
  pressure gradient $G = dP/dz$. The flow is laminar, with $u = G (r^2 - r_0^2)/(4 \mu)$, and
  friction releases $\mu (du/dr)^2$ of heat per unit volume. The wall is held at $T_0$. Far from the
  inlet the temperature depends on $r$ alone.
symbols:
  r: {is: positive, unit: m, range: [0, r_0]}
  r_0: {is: positive, unit: m, aliases: [R, r_o]}
  G: {is: real, unit: Pa/m, aliases: [dP/dz, dp/dz]}
  mu: {is: positive, unit: Pa s, aliases: [eta]}
  k: {is: positive, unit: W/(m K), aliases: [K, kappa]}
  T_0: {is: positive, unit: K, aliases: [T_w, T_o]}
  T: {is: function, of: [r], unit: K}
parts:
  - id: profile
    prompt: Find $T(r)$, in terms of $r$, $r_0$, $G$, $\mu$, $k$ and $T_0$.
    hint: Treat the oil as a solid cylinder whose generation varies with the radius.
    check: solution
    unknown: T(r)
    equation: diff(k r T', r)/r + G^2 r^2/(4 mu) = 0
    conditions: ["T'(0) = 0", "T(r_0) = T_0"]
    reference: T_0 + G^2 (r_0^4 - r^4)/(64 k mu)
    marks: 4
    solution: |
      The source is $G^2 r^2/(4 \mu)$. One integration gives $r T' = -G^2 r^4/(16 k \mu)$, with no
      constant as the axis is a line of symmetry. The wall fixes the second constant.
    mistakes:
      - answer: T_0 + G^2 (r_0^4 - r^4)/(48 k mu)
        credit: 0.5
        feedback: This solves the equation of a plane wall. In a tube the area grows with $r$.
      - answer: T_0 - G^2 (r_0^4 - r^4)/(64 k mu)
        credit: 0.5
        feedback: Friction is a source, so the oil must be warmer than the wall. Check its sign.
      - answer: T_0 + G^2 (r_0^4 - r^4)/(16 k mu)
        credit: 0.5
        feedback: A factor is lost. Square all of $du/dr$, and divide by the new power at each integration.
    criteria:
      - {name: solves the energy equation, marks: 2, conditions: []}
      - {name: is symmetric about the axis, marks: 1, conditions: ["T'(0) = 0"]}
      - {name: takes the wall's temperature, marks: 1, conditions: ["T(r_0) = T_0"]}
    examples:
      - {answer: 'T = T_w + \frac{R^4}{64 k \mu} \left(\frac{dP}{dz}\right)^2 \left(1 - \frac{r^4}{R^4}\right)', score: 4}
      - {answer: T_0 - G^2 r^4/(64 k mu), score: 3}
      - {answer: T_0, score: 0}
  - id: flux
    prompt: Find the heat flux from the oil into the wall, in terms of $r_0$, $G$ and $\mu$.
    hint: Apply Fourier's law at the wall, or add up the heat released over a cross-section.
    reference: G^2 r_0^3/(16 mu)
    follows: -k subs(diff(profile, r), r, r_0)
    marks: 2
    solution: The flux is $-k T'(r_0)$.
    mistakes:
      - answer: pi G^2 r_0^4/(8 mu)
        credit: 0.5
        feedback: This is the heat per unit length of tube. A flux is per unit area of wall.
    examples:
      - {answer: G²r₀³/(16μ), score: 2}
      - {answer: -G^2 r_0^3/(16 mu), score: 1, finding: sign}
      - answer: G^2 r_0^3/(12 mu)
        given: {profile: T_0 + G^2 (r_0^4 - r^4)/(48 k mu)}
        score: 2
        finding: follow-through
  - id: nusselt
    prompt: |
      Find the Nusselt number $2 h r_0/k$, as a number. Base $h$ on the difference in temperature
      between the axis and the wall.
    hint: By definition, $h$ is the wall's heat flux divided by the chosen temperature difference.
    reference: 8
    follows: 2 r_0 flux/(k (subs(profile, r, 0) - subs(profile, r, r_0)))
    marks: 2
    solution: The axis is $G^2 r_0^4/(64 k \mu)$ above the wall, so $h = 4k/r_0$.
    mistakes:
      - answer: 4
        credit: 0.5
        feedback: This is based on the radius. The length asked for is the diameter.
      - answer: 48/5
        credit: 0.5
        feedback: This is based on the bulk temperature, and not on that of the axis.
    examples:
      - {answer: Nu = 8, score: 2}
      - {answer: 16/2, score: 2}
