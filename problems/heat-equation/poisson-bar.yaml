title: Poisson's equation in a long bar
statement: |
  A long bar of constant conductivity $k$ generates heat at $q$ per unit volume. Its steady
  temperature $T(x, y)$ varies only over the cross-section, which is the ellipse
  $x^2/a^2 + y^2/b^2 \le 1$. The surface is held at $T_s$.
symbols:
  x: {is: real, unit: m}
  y: {is: real, unit: m}
  a: {is: positive, unit: m}
  b: {is: positive, unit: m}
  k: {is: positive, unit: W/(m K), aliases: [K, kappa]}
  q: {is: positive, unit: W/m^3, aliases: ['\dot q', "q'''", g]}
  T_s: {is: positive, unit: K}
  T: {is: function, of: [x, y], unit: K}
parts:
  - id: equation
    prompt: |
      Write the differential equation for $T(x, y)$, in terms of $k$ and $q$. Type a derivative as
      dT/dx or d2T/dx2, or in LaTeX.
    hint: Balance a small rectangle. Heat crosses all four of its sides.
    reference: diff(T, x, 2) + diff(T, y, 2) + q/k = 0
    marks: 3
    mistakes:
      - answer: diff(T, x, 2) + diff(T, y, 2) = q/k
        credit: 0.5
        feedback: With this sign the bar absorbs heat.
      - answer: diff(T, x, 2) + diff(T, y, 2) = 0
        credit: 0.25
        feedback: This is Laplace's equation, which has no generation.
    examples:
      - {answer: k(∂²T/∂x² + ∂²T/∂y²) = −q̇, score: 3}
  - id: rise
    prompt: |
      The profile $T = T_s + B (1 - x^2/a^2 - y^2/b^2)$ meets the condition at the surface. Find the
      constant $B$, in terms of $q$, $k$, $a$ and $b$.
    hint: Put the profile into your equation.
    reference: q a^2 b^2/(2 k (a^2 + b^2))
    marks: 3
    mistakes:
      - answer: q (a^2 + b^2)/(2k)
        feedback: The reciprocal of a sum is not the sum of the reciprocals.
      - answer: q a^2/(2k)
        credit: 0.25
        feedback: This is a plane wall. Heat also flows along $y$.
    examples:
      - {answer: 'B = \frac{q}{2k}\left(\frac{1}{a^2} + \frac{1}{b^2}\right)^{-1}', score: 3}
      - {answer: q a^2 b^2/(k (a^2 + b^2)), score: 1.5, finding: factor}
  - id: flux
    prompt: Find the heat flux out of the bar at the point $(a, 0)$, in terms of $q$, $a$ and $b$.
    hint: At this point the outward normal lies along one of the axes.
    reference: q a b^2/(a^2 + b^2)
    follows: 2 k rise/a
    marks: 2
    mistakes:
      - answer: q a^2 b/(a^2 + b^2)
        credit: 0.5
        feedback: This is the flux at the end of the other axis.
    examples:
      - {answer: q a/(1 + (a/b)^2), score: 2}
      - {answer: q a, given: {rise: q a^2/(2k)}, score: 2, finding: follow-through}
