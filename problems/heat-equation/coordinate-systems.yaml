title: One equation in three coordinate systems
statement: |
  A solid of constant conductivity $k$, density $\rho$ and specific heat $c_p$ generates heat at
  $q$ per unit volume. In each part its temperature $T$ depends on the time $t$ and on one
  coordinate. Write the heat equation in terms of these symbols.
  Type a derivative as dT/dr, d2T/dr2 or d/dr(...), or in LaTeX.
symbols:
  r: {is: positive, unit: m}
  t: {is: positive, unit: s}
  k: {is: positive, unit: W/(m K), aliases: [K, kappa]}
  rho: {is: positive, unit: kg/m^3}
  c_p: {is: positive, unit: J/(kg K), aliases: [c, C_p]}
  q: {is: real, unit: W/m^3, aliases: ['\dot q', "q'''", g]}
  T: {is: function, of: [r, t], unit: K}
parts:
  - id: plane
    prompt: Write the equation for a plane wall, with $T(x, t)$.
    hint: Every plane across the wall has the same area.
    symbols:
      x: {is: real, unit: m}
      T: {is: function, of: [x, t], unit: K}
    reference: k diff(T, x, 2) + q = rho c_p diff(T, t)
    marks: 2
    mistakes:
      - answer: diff(T, x, 2) + q = rho c_p diff(T, t)/k
        credit: 0.5
        feedback: When you divide by $k$, divide every term.
    examples:
      - {answer: ρ c_p ∂T/∂t = ∂/∂x(k ∂T/∂x) + q̇, score: 2}
  - id: cylinder
    prompt: Write the equation for a long cylinder, with $T(r, t)$ and $r$ measured from the axis.
    hint: Balance a thin tube. Its outer face is larger than its inner one.
    reference: diff(k r diff(T, r), r)/r + q = rho c_p diff(T, t)
    marks: 3
    mistakes:
      - answer: k diff(T, r, 2) + q = rho c_p diff(T, t)
        feedback: This is a plane wall. The area that the heat crosses changes with $r$.
      - answer: diff(k r diff(T, r), r) + q = rho c_p diff(T, t)
        credit: 0.5
        feedback: The conduction term must be divided by the tube's volume, which grows with $r$.
    examples:
      - {answer: k (d2T/dr2 + (1/r) dT/dr) + q = rho c_p dT/dt, score: 3}
  - id: sphere
    prompt: Write the equation for a sphere, with $T(r, t)$ and $r$ measured from the centre.
    hint: Balance a thin shell. How does its area depend on its radius?
    reference: diff(k r^2 diff(T, r), r)/r^2 + q = rho c_p diff(T, t)
    marks: 3
    mistakes:
      - answer: diff(k r diff(T, r), r)/r + q = rho c_p diff(T, t)
        credit: 0.25
        feedback: The area of a sphere does not grow in the same way as that of a cylinder.
      - answer: diff(k r^2 diff(T, r), r)/r + q = rho c_p diff(T, t)
        credit: 0.5
        feedback: The volume of a thin shell grows with $r$ just as its area does.
    examples:
      - {answer: '\frac{k}{r}\frac{\partial^2}{\partial r^2}(rT) + \dot q = \rho c \frac{\partial T}{\partial t}', score: 3}
  - id: general
    prompt: |
      Write one equation for $T(r, t)$, with a number $n$ in it, that is the wall's for $n = 0$,
      the cylinder's for $n = 1$ and the sphere's for $n = 2$.
    hint: Your three equations differ only in how the area depends on the coordinate.
    symbols:
      n: {is: integer, unit: 1, range: [0, 2]}
    reference: diff(k r^n diff(T, r), r)/r^n + q = rho c_p diff(T, t)
    marks: 2
    mistakes:
      - answer: diff(k r^n diff(T, r), r) + q = rho c_p diff(T, t)
        credit: 0.5
        feedback: Every term must be per unit volume. Check your equation with $n = 1$.
    examples:
      - {answer: k d2T/dr2 + (n k/r) dT/dr + q = rho c_p dT/dt, score: 2}
