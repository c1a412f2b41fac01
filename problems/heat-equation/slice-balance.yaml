title: Energy balance on a slice
statement: |
  Heat flows along $x$ in a bar of cross-section $A$ whose sides are insulated. Its conductivity
  $k$, density $\rho$ and specific heat $c_p$ are constant, and it generates heat at $q$ per unit
  volume. Its temperature is $T(x, t)$. Balance the energy of a thin slice of the bar.
  Type a derivative as dT/dx or d2T/dx2, or in LaTeX.
symbols:
  x: {is: real, unit: m}
  t: {is: positive, unit: s}
  A: {is: positive, unit: m^2}
  k: {is: positive, unit: W/(m K), aliases: [K, kappa]}
  rho: {is: positive, unit: kg/m^3}
  c_p: {is: positive, unit: J/(kg K), aliases: [c, C_p]}
  q: {is: real, unit: W/m^3, aliases: ['\dot q', "q'''", g]}
  T: {is: function, of: [x, t], unit: K}
parts:
  - id: conducted
    prompt: |
      Find the rate at which heat crosses the section at $x$, in the direction of $x$. Give an
      expression in $k$, $A$ and a derivative of $T$.
    hint: Heat flows from hot to cold, at a rate in proportion to the area that it crosses.
    reference: -k A diff(T, x)
    marks: 2
    mistakes:
      - answer: k A diff(T, x)
        credit: 0.5
        feedback: This sends heat towards the higher temperature.
      - answer: -k diff(T, x)
        credit: 0.5
        feedback: This is the flux, which is per unit area.
    examples:
      - {answer: 'Q_x = -kA\frac{\partial T}{\partial x}', score: 2}
      - {answer: -k A T, score: 0}
  - id: gained
    prompt: |
      Find the net rate at which conduction brings heat into the slice, per unit of its thickness.
      Give an expression in $k$, $A$ and a derivative of $T$.
    hint: Take what enters at one face less what leaves at the other, and let the slice shrink.
    reference: k A diff(T, x, 2)
    follows: -diff(conducted, x)
    marks: 2
    mistakes:
      - answer: -k A diff(T, x, 2)
        credit: 0.5
        feedback: This is what leaves less what enters.
    examples:
      - {answer: ∂/∂x (k A ∂T/∂x), score: 2}
      - {answer: k d2T/dx2, given: {conducted: -k dT/dx}, score: 2, finding: follow-through}
  - id: balance
    prompt: |
      Write the differential equation for $T(x, t)$, in terms of $k$, $q$, $\rho$ and $c_p$.
    hint: What conduction brings in and what is generated must together be stored.
    reference: k diff(T, x, 2) + q = rho c_p diff(T, t)
    marks: 4
    mistakes:
      - answer: k diff(T, x, 2) = rho c_p diff(T, t)
        credit: 0.5
        feedback: The heat generated in the slice is missing.
      - answer: k diff(T, x, 2) + q = 0
        credit: 0.25
        feedback: The bar need not be steady, so the slice can store energy.
      - answer: -k diff(T, x, 2) + q = rho c_p diff(T, t)
        credit: 0.5
        feedback: With this sign, conduction would make a hot spot hotter still.
    examples:
      - {answer: '\frac{\partial^2 T}{\partial x^2} + \frac{\dot q}{k} = \frac{\rho c_p}{k} \frac{\partial T}{\partial t}', score: 4}
      - {answer: rho c A dT/dt = d/dx(k A dT/dx) + q A, score: 4}
      - {answer: 0 = 0, score: 0}
  - id: diffusivity
    prompt: |
      With no generation, the material enters the equation only through one group, the diffusivity
      $\alpha$, in m²/s. Give it in terms of $k$, $\rho$ and $c_p$.
    hint: Divide your equation so that the time derivative stands alone.
    reference: k/(rho c_p)
    marks: 2
    mistakes:
      - answer: rho c_p/k
        credit: 0.25
        feedback: This is in s/m². A better conductor should spread heat faster.
    examples:
      - {answer: α = k/(ρ c_p), score: 2}
      - {answer: k/rho c_p, score: 0, status: review}
