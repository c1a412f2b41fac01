id: fin
title: A heated wall
statement: A wall of thickness $L$ and conductivity $k$ generates heat at the rate $q$.
symbols:
  x: {is: positive, unit: m, range: [0, L]}
  L: {is: positive, unit: m}
  k: {is: positive, unit: W/(m K)}
  q: {is: positive, unit: W/m^3}
parts:
  - id: general
    prompt: Give the general solution.
    check: general-solution
    variable: x
    reference: -q x^2/(2k) + C_1 x + C_2
    symbols: {C_1: constant, C_2: constant}
    marks: 1
  - id: profile
    prompt: Find $T(x)$, with the face at $x = 0$ insulated and the other at zero.
    check: solution
    unknown: T(x)
    equation: k T'' + q = 0
    conditions: [T'(0) = 0, T(L) = 0]
    reference: q (L^2 - x^2)/(2k)
    hint: Integrate twice, then use both faces.
    solution: The slope at the insulated face removes one constant.
    mistakes:
      - {answer: q (L^2 - x^2)/(4k), credit: 0.5, feedback: That factor belongs to a cylinder.}
    marks: 2
  - id: flux
    prompt: Find the flux at the cold face of a wall 40 mm thick that generates 310 kW/m³.
    check: quantity
    reference: 12.4 kW/m^2
    hint: It comes to 12.4 kW/m^2.
    marks: 1
  - id: balance
    prompt: Write the balance of heat for a flux $F$ that leaves the wall.
    reference: F = q L
    symbols: {F: {unit: W/m^2}}
    marks: 1
  - id: shape
    prompt: Name the shape of the profile.
    check: choice
    options: [line, parabola, exponential]
    reference: parabola
    marks: 1
