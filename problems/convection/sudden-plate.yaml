title: A plate that starts suddenly
statement: |
  A deep fluid, of kinematic viscosity $\nu$ and thermal diffusivity $\alpha$, rests above an infinite
  plate at $y = 0$. At $t = 0$ the plate starts to slide in its own plane at the constant speed $U_0$.
  At the same moment its temperature is raised to a new constant value. Neglect buoyancy and viscous
  heating.
symbols:
  y: {is: positive, unit: m}
  t: {is: positive, unit: s}
  U_0: {is: positive, unit: m/s, aliases: [U, u_0, U_o]}
  nu: {is: positive, unit: m^2/s, aliases: [v]}
  alpha: {is: positive, unit: m^2/s}
  u: {is: function, of: [y, t], unit: m/s}
parts:
  - id: equation
    prompt: |
      Write the differential equation for the fluid's speed $u(y, t)$, in terms of $\nu$. Type a
      derivative as du/dt or d2u/dy2, or in LaTeX.
    hint: Nothing changes along the plate, not even the pressure.
    reference: diff(u, t) = nu diff(u, y, 2)
    marks: 2
    mistakes:
      - answer: diff(u, y, 2) = 0
        feedback: The flow is not steady. The fluid is still gaining speed.
    examples:
      - {answer: ν ∂²u/∂y² − ∂u/∂t = 0, score: 2}
  - id: layer
    prompt: |
      How does the thickness $\delta$ of the moving layer scale? Give an expression in any of $t$,
      $U_0$, $\nu$ and $\alpha$. A numerical factor does not matter.
    hint: Estimate the size of each term of your equation, and set them equal.
    check: proportional
    reference: sqrt(nu t)
    marks: 2
    mistakes:
      - answer: nu t
        credit: 0.25
        feedback: This is an area.
      - answer: nu/U_0
        feedback: The layer keeps growing, and the plate's speed cancels from a linear equation.
    examples:
      - {answer: '\delta \sim (\nu t)^{1/2}', score: 2}
      - {answer: 3.6 sqrt(nu t), score: 2}
  - id: profile
    prompt: Find $u(y, t)$, in terms of $y$, $t$, $U_0$ and $\nu$. You may use erf or erfc.
    hint: Look for a function of the one variable $y/\delta$.
    check: solution
    unknown: u(y, t)
    equation: diff(u, t) = nu diff(u, y, 2)
    conditions: ["u(0, t) = U_0", "u(inf, t) = 0", "u(y, 0) = 0"]
    reference: U_0 erfc(y/(2 sqrt(nu t)))
    marks: 4
    mistakes:
      - answer: U_0 erf(y/(2 sqrt(nu t)))
        credit: 0.5
        feedback: Here the plate is at rest and the distant fluid moves.
      - answer: U_0 erfc(y/sqrt(nu t))
        credit: 0.5
        feedback: The shape is right. Put it into the equation to fix the number in its argument.
    examples:
      - {answer: 'U_0\left[1 - \operatorname{erf}\left(\frac{y}{\sqrt{4\nu t}}\right)\right]', score: 4}
      - {answer: U_0, score: 0}
  - id: thermal
    prompt: |
      How does the thickness $\delta_T$ of the heated layer scale? Give an expression in any of $t$,
      $U_0$, $\nu$ and $\alpha$. A numerical factor does not matter.
    hint: Does a flow along the plate carry heat to or from any place, if nothing varies along it?
    check: proportional
    reference: sqrt(alpha t)
    marks: 2
    mistakes:
      - answer: sqrt(nu t) (alpha/nu)^(1/3)
        credit: 0.25
        feedback: That power belongs to a steady layer that grows along a plate. Here convection drops out.
    examples:
      - {answer: δ_T ~ 2√(αt), score: 2}
  - id: ratio
    prompt: Find how $\delta_T/\delta$ scales, in terms of $\nu$ and $\alpha$.
    hint: Use your two thicknesses.
    check: proportional
    reference: sqrt(alpha/nu)
    follows: thermal/layer
    marks: 1
    mistakes:
      - answer: sqrt(nu/alpha)
        feedback: This is upside down. Faster diffusion of heat makes the heated layer thicker.
    examples:
      - {answer: (nu/alpha)^(-1/2), score: 1}
      - {answer: alpha/nu, given: {layer: nu t, thermal: alpha t}, score: 1, finding: follow-through}
