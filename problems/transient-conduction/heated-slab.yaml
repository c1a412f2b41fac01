title: A slab heated on one face and cooled on the other
statement: |
  A slab of conductivity $k$ fills $0 < x < a$. Time is measured by $\tau = \alpha t$, so that
  $\partial T/\partial \tau = \partial^2 T/\partial x^2$, and $T = 0$ at first. From $\tau = 0$ a
  constant flux $q$ enters at $x = a$, where $\partial T/\partial x = q/k$. The face $x = 0$ is
  cooled, with $\partial T/\partial x = h T$; here $h$ is the heat transfer coefficient divided by
  $k$. Write $U(x)$ for the Laplace transform of $T$ in $\tau$, and $p$ for its variable.
symbols:
  x: {is: nonnegative, unit: m, range: [0, a]}
  a: {is: positive, unit: m}
  p: {is: positive, unit: 1/m^2, aliases: [s]}
  h: {is: positive, unit: 1/m}
  k: {is: positive, unit: W/(m K), aliases: [K, kappa]}
  q: {is: positive, unit: W/m^2, aliases: ["q''"]}
  U: {is: function, of: [x], unit: K m^2, aliases: ['\tilde T', '\bar T', '\hat T']}
  C_1: constant
  C_2: constant
parts:
  - id: transformed
    prompt: Write the differential equation for $U(x)$, in terms of $p$. Type derivatives as U' or U''.
    hint: The transform of a derivative in time involves the initial temperature.
    reference: U'' = p U
    marks: 2
    mistakes:
      - answer: U'' + p U = 0
        credit: 0.5
        feedback: A sign changed when you moved a term across.
      - answer: U'' = p^2 U
        credit: 0.25
        feedback: The equation is only of first order in time.
    examples:
      - {answer: '\frac{d^2\tilde T}{dx^2} - p\tilde T = 0', score: 2}
  - id: general
    prompt: Give its general solution, in terms of $x$, $p$ and constants $C_1$ and $C_2$.
    hint: The coefficients are constant, so try an exponential.
    check: general-solution
    variable: x
    reference: C_1 cosh(sqrt(p) x) + C_2 sinh(sqrt(p) x)
    marks: 2
    mistakes:
      - answer: C_1 cos(sqrt(p) x) + C_2 sin(sqrt(p) x)
        credit: 0.25
        feedback: Differentiate this twice, and look at the sign.
      - answer: C_1 cosh(p x) + C_2 sinh(p x)
        credit: 0.25
        feedback: Differentiate this twice, and look at the power of $p$.
    examples:
      - {answer: 'A e^{\sqrt{p}x} + B e^{-\sqrt{p}x}', score: 2}
  - id: transform
    prompt: Find $U(x)$, in terms of $x$, $p$, $a$, $h$, $q$ and $k$.
    hint: Transform the boundary conditions too. A constant is not its own transform.
    check: solution
    unknown: U(x)
    equation: U'' = p U
    conditions: ["U'(0) = h U(0)", "U'(a) = q/(k p)"]
    reference: q (sqrt(p) cosh(sqrt(p) x) + h sinh(sqrt(p) x))/(k p^(3/2) (sqrt(p) sinh(sqrt(p) a) + h cosh(sqrt(p) a)))
    marks: 6
    mistakes:
      - answer: q (sqrt(p) cosh(sqrt(p) x) + h sinh(sqrt(p) x))/(k sqrt(p) (sqrt(p) sinh(sqrt(p) a) + h cosh(sqrt(p) a)))
        credit: 0.75
        feedback: The constant flux at $x = a$ was not transformed.
    criteria:
      - {name: solves the transformed equation, marks: 2, conditions: []}
      - {name: fits the cooled face, marks: 2, conditions: ["U'(0) = h U(0)"]}
      - {name: fits the heated face, marks: 2, conditions: ["U'(a) = q/(k p)"]}
    examples:
      - answer: (q/(k p)) (ch(√p x) + (h/√p) sh(√p x))/(√p sh(√p a) + h ch(√p a))
        score: 6
      - {answer: q cosh(sqrt(p) x)/(k p^(3/2) sinh(sqrt(p) a)), score: 4}
  - id: steady
    prompt: Find the temperature that remains after a long time, in terms of $x$, $h$, $q$ and $k$.
    hint: Take the residue at $p = 0$, or solve the steady problem.
    reference: q (1 + h x)/(k h)
    follows: limit(p transform, p, 0)
    marks: 3
    mistakes:
      - answer: q x/k
        credit: 0.25
        feedback: The cooled face must be above zero, or it would lose no heat.
    examples:
      - {answer: 'T = \frac{q}{k}\left(x + \frac{1}{h}\right)', score: 3}
  - id: eigenvalues
    prompt: |
      The other poles of $U$ are at $p = -\gamma^2/a^2$, with $\gamma > 0$. Write the equation that
      $\gamma$ satisfies, in terms of $h$ and $a$ and with real functions only.
    hint: A hyperbolic function of an imaginary argument is a circular one.
    symbols:
      gamma: {is: positive, unit: 1}
    reference: gamma tan(gamma) = h a
    marks: 3
    mistakes:
      - answer: gamma tan(gamma) = -h a
        credit: 0.5
        feedback: Two factors of $i$ meet in one term. Check its sign.
      - answer: gamma tanh(gamma) = h a
        credit: 0.25
        feedback: At these poles $\sqrt{p}$ is imaginary.
    examples:
      - {answer: γ sin γ − h a cos γ = 0, score: 3}
      - {answer: '\cot\gamma = \frac{\gamma}{ha}', score: 3}
