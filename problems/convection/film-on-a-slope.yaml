title: A falling film, by the integral method
statement: |
  A liquid film of thickness $H$ runs steadily down a plate at the angle $\theta$ to the horizontal.
  At the distance $y$ from the plate its speed is $u = u_0 (2y/H - y^2/H^2)$. The liquid has
  conductivity $k$, diffusivity $\alpha$ and kinematic viscosity $\nu$, and arrives at $T_0$. From
  $x = 0$ onward the plate is held at $T_w$, and a thermal layer of thickness $\delta(x)$ grows from
  it. Take $\delta \ll H$, and keep only the leading term in $\delta/H$.
symbols:
  x: {is: positive, unit: m}
  L: {is: positive, unit: m}
  H: {is: positive, unit: m}
  u_0: {is: positive, unit: m/s, aliases: [U_0, u_o]}
  alpha: {is: positive, unit: m^2/s}
  nu: {is: positive, unit: m^2/s, aliases: [v]}
  k: {is: positive, unit: W/(m K), aliases: [K, kappa]}
  g: {is: positive, unit: m/s^2}
  theta: {is: positive, unit: 1, range: [0, pi/2]}
  T_0: {is: positive, unit: K, aliases: [T_o, T_inf]}
  T_w: {is: positive, unit: K, aliases: [T_s]}
parts:
  - id: speed
    prompt: Find the speed $u_0$ of the free surface, in terms of $g$, $H$, $\theta$ and $\nu$.
    hint: Friction at the plate carries the part of the film's weight that acts along it.
    reference: g H^2 sin(theta)/(2 nu)
    marks: 2
    mistakes:
      - answer: g H^2 cos(theta)/(2 nu)
        credit: 0.5
        feedback: The angle is measured from the horizontal. On a level plate nothing should flow.
      - answer: g H^2 sin(theta)/(3 nu)
        credit: 0.5
        feedback: This is the mean speed of the film.
    examples:
      - {answer: 'u_0 = \frac{g H^2 \sin\theta}{2\nu}', score: 2}
  - id: cubic
    prompt: |
      Find the cubic in $y$ that stands for $(T - T_0)/(T_w - T_0)$ within the layer, in terms of $y$
      and $\delta$.
    hint: Two conditions hold at the layer's edge, and two at the plate. One comes from the energy equation.
    symbols:
      y: {is: positive, unit: m, range: [0, delta]}
      delta: {is: positive, unit: m, aliases: [delta_T, delta_t]}
    reference: 1 - 3y/(2 delta) + y^3/(2 delta^3)
    marks: 3
    mistakes:
      - answer: 3y/(2 delta) - y^3/(2 delta^3)
        credit: 0.5
        feedback: This is $(T - T_w)/(T_0 - T_w)$. Check the value at the plate.
      - answer: (1 - y/delta)^3
        credit: 0.25
        feedback: The liquid at the plate is at rest. What does the energy equation say of the curvature there?
    examples:
      - {answer: 1 - 1.5 (y/δ_T) + 0.5 (y/δ_T)³, score: 3}
  - id: thickness
    prompt: Find $\delta(x)$ explicitly, in terms of $x$, $H$, $u_0$ and $\alpha$.
    hint: The heat carried by the layer grows along $x$ at the rate at which the plate supplies it.
    symbols:
      delta: {is: function, of: [x], unit: m, aliases: [delta_T, delta_t]}
    unknown: delta(x)
    reference: (45 alpha H x/(4 u_0))^(1/3)
    marks: 4
    solution: |
      With $u \approx 2 u_0 y/H$, the energy integral is
      $d/dx (u_0 \delta^2/(5H)) = 3 \alpha/(2 \delta)$, and $\delta = 0$ at $x = 0$.
    mistakes:
      - answer: delta^3 = 45 alpha H x/(4 u_0)
        credit: 1
        feedback: This is right. One more step gives the thickness itself.
      - answer: (45 alpha H x/(2 u_0))^(1/3)
        credit: 0.5
        feedback: A factor of 2 is lost, in the speed near the plate or in the derivative of $\delta^2$.
      - answer: 45 alpha H x/(4 u_0)
        credit: 0.75
        feedback: This is a power of the thickness. Check its dimensions.
    examples:
      - {answer: '\delta_T = H \sqrt[3]{\frac{45}{4} \frac{\alpha x}{u_0 H^2}}', score: 4}
      - {answer: 2.24 (alpha H x/u0)^(1/3), score: 4}
  - id: nusselt
    prompt: |
      Find the local Nusselt number $h x/k$, with $h$ based on $T_w - T_0$, in terms of $x$, $H$,
      $u_0$ and $\alpha$.
    hint: The slope of your cubic at the plate gives the flux.
    reference: (3 u_0 x^2/(10 alpha H))^(1/3)
    follows: 3x/(2 thickness)
    marks: 3
    mistakes:
      - answer: (4 u_0 x^2/(45 alpha H))^(1/3)
        credit: 0.5
        feedback: This takes $h = k/\delta$, as if the profile were a straight line.
    examples:
      - {answer: Nu_x = ∛(0.3 u₀x²/(αH)), score: 3}
      - answer: 1.5 (2 u_0 x^2/(45 alpha H))^(1/3)
        given: {thickness: (45 alpha H x/(2 u_0))^(1/3)}
        score: 3
        finding: follow-through
  - id: heat
    prompt: |
      Find the rate at which the film gains heat between $x = 0$ and $x = L$, per unit width, in
      terms of $L$, $H$, $u_0$, $\alpha$, $k$, $T_w$ and $T_0$.
    hint: The flux changes along the plate, so it must be integrated.
    reference: (3/2) k (T_w - T_0) (3 u_0 L^2/(10 alpha H))^(1/3)
    follows: (3/2) k (T_w - T_0) subs(nusselt, x, L)
    marks: 3
    mistakes:
      - answer: k (T_w - T_0) (3 u_0 L^2/(10 alpha H))^(1/3)
        credit: 0.5
        feedback: This applies the flux at $x = L$ to the whole plate. Upstream it is greater.
    examples:
      - {answer: k (Tw - T0) (81 u0 L^2/(80 alpha H))^(1/3), score: 3}
  - id: reach
    prompt: |
      Extend your $\delta(x)$ to estimate the $x$ at which the layer reaches the free surface, in
      terms of $H$, $u_0$ and $\alpha$.
    hint: How thick is the layer when it gets there?
    reference: 4 u_0 H^2/(45 alpha)
    follows: x (H/thickness)^3
    marks: 2
    mistakes:
      - answer: u_0 H^2/alpha
        credit: 0.25
        feedback: This is the right scale, but your thickness also gives the number in front.
    examples:
      - {answer: 'x = \frac{4}{45}\frac{u_0 H^2}{\alpha}', score: 2}
      - answer: 2 u_0 H^2/(45 alpha)
        given: {thickness: (45 alpha H x/(2 u_0))^(1/3)}
        score: 2
        finding: follow-through
