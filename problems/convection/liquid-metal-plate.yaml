title: A plate in a liquid metal
statement: |
  A liquid metal at $T_\infty$, of diffusivity $\alpha$ and conductivity $k$, flows steadily at the
  speed $U$ along a flat plate held at $T_w$. Its Prandtl number is so low that the speed may be taken
  as $U$ throughout the thermal layer. Measure $x$ from the leading edge and $y$ from the plate, and
  neglect conduction along $x$.
symbols:
  x: {is: positive, unit: m}
  y: {is: positive, unit: m}
  L: {is: positive, unit: m}
  U: {is: positive, unit: m/s, aliases: [U_inf, u_inf, u, V]}
  alpha: {is: positive, unit: m^2/s}
  T_w: {is: positive, unit: K, aliases: [T_s]}
  T_inf: {is: positive, unit: K}
  T: {is: function, of: [x, y], unit: K}
parts:
  - id: equation
    prompt: |
      Write the energy equation for $T(x, y)$, in terms of $U$ and $\alpha$. Type a derivative as
      dT/dx or d2T/dx2, or in LaTeX.
    hint: If the speed along the plate is uniform, what does continuity say of the speed across it?
    reference: U diff(T, x) = alpha diff(T, y, 2)
    marks: 2
    mistakes:
      - answer: U diff(T, x) = alpha (diff(T, x, 2) + diff(T, y, 2))
        credit: 0.75
        feedback: This is true, but conduction along the plate was to be neglected.
    examples:
      - {answer: ∂²T/∂y² = (U/α) ∂T/∂x, score: 2}
  - id: profile
    prompt: |
      Find $T(x, y)$, in terms of $x$, $y$, $U$, $\alpha$, $T_w$ and $T_\infty$. You may use erf or erfc.
    hint: Follow a column of liquid along the plate. It is a deep solid whose face is suddenly heated.
    check: solution
    unknown: T(x, y)
    equation: U diff(T, x) = alpha diff(T, y, 2)
    conditions: ["T(x, 0) = T_w", "T(x, inf) = T_inf", "T(0, y) = T_inf"]
    reference: T_w + (T_inf - T_w) erf(y sqrt(U/(4 alpha x)))
    marks: 4
    mistakes:
      - answer: T_inf + (T_w - T_inf) erf(y sqrt(U/(4 alpha x)))
        credit: 0.5
        feedback: The temperatures of the plate and of the stream have changed places.
      - answer: T_w + (T_inf - T_w) erf(y sqrt(U/(alpha x)))
        credit: 0.5
        feedback: The shape is right. Put it into the equation to fix the number in its argument.
    examples:
      - {answer: '\frac{T - T_\infty}{T_w - T_\infty} = \operatorname{erfc}\frac{y}{2\sqrt{\alpha x/U}}', score: 4}
  - id: local
    prompt: Find the local Nusselt number $h x/k$, in terms of $x$, $U$ and $\alpha$.
    hint: You need the slope of your profile at the plate.
    reference: sqrt(U x/(pi alpha))
    follows: x subs(diff(profile, y), y, 0)/(T_inf - T_w)
    marks: 3
    mistakes:
      - answer: sqrt(U x/alpha)/2
        credit: 0.5
        feedback: The slope of erf at zero is not 1.
    examples:
      - {answer: Nu_x = 0.564 (U x/α)^0.5, score: 3}
      - answer: 2 sqrt(U x/(pi alpha))
        given: {profile: T_w + (T_inf - T_w) erf(y sqrt(U/(alpha x)))}
        score: 3
        finding: follow-through
  - id: peclet
    prompt: Write the local Nusselt number in terms of the Péclet number $Pe_x = U x/\alpha$ alone.
    hint: Gather the symbols of your last answer into one group.
    symbols:
      Pe_x: {is: positive, unit: 1, aliases: [Pe]}
    reference: sqrt(Pe_x/pi)
    follows: subs(local, x, Pe_x alpha/U)
    marks: 1
    examples:
      - {answer: '\frac{1}{\sqrt{\pi}} Pe_x^{1/2}', score: 1}
      - {answer: sqrt(Pe)/2, given: {local: sqrt(U x/alpha)/2}, score: 1, finding: follow-through}
  - id: mean
    prompt: |
      Find the mean Nusselt number $\bar h L/k$ of a plate of length $L$, in terms of
      $Pe_L = U L/\alpha$.
    hint: Average the coefficient $h$ over the plate, and not the Nusselt number.
    symbols:
      Pe_L: {is: positive, unit: 1, aliases: [Pe]}
    reference: 2 sqrt(Pe_L/pi)
    also: [2 sqrt(U L/(pi alpha))]
    follows: 2 subs(local, x, Pe_L alpha/U)
    marks: 2
    mistakes:
      - answer: (2/3) sqrt(Pe_L/pi)
        credit: 0.25
        feedback: This is the average of the local Nusselt number, whose length changes along the plate.
      - answer: sqrt(Pe_L/pi)
        credit: 0.25
        feedback: This is the local value at the trailing edge.
    examples:
      - {answer: 1.128 Pe_L^(1/2), score: 2}
      - {answer: sqrt(4 U L/(pi alpha)), score: 2}
