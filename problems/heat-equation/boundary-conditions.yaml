title: Writing boundary conditions
statement: |
  A wall of conductivity $k$ fills $0 \le x \le L$ and has the steady temperature $T(x)$, in
  kelvins. Write each condition as one equation. Type the temperature at a face as T(0) or T(L),
  and the slope there as T'(0) or T'(L).
symbols:
  x: {is: real, unit: m}
  L: {is: positive, unit: m}
  k: {is: positive, unit: W/(m K), aliases: [K, kappa]}
  h: {is: positive, unit: W/(m^2 K)}
  q_0: {is: positive, unit: W/m^2, aliases: [q_o, "q_0''", "q''_0"]}
  T_s: {is: positive, unit: K}
  T_inf: {is: positive, unit: K}
  T_sur: {is: positive, unit: K, aliases: [T_surr]}
  epsilon: {is: positive, unit: 1, range: [0, 1], aliases: [eps]}
  sigma: {is: positive, unit: W/(m^2 K^4)}
  T: {is: function, of: [x], unit: K}
parts:
  - id: temperature
    prompt: Condensing steam holds the face $x = L$ at $T_s$.
    hint: This condition says nothing about the slope.
    reference: T(L) = T_s
    marks: 1
    mistakes:
      - answer: T(0) = T_s
        feedback: This is the other face.
    examples:
      - {answer: 'T|_{x=L} = T_s', score: 1}
  - id: flux
    prompt: A heater sends the flux $q_0$ into the wall through the face $x = 0$. Use $k$ and $q_0$.
    hint: Decide whether the temperature rises or falls as you go into the wall from the heater.
    reference: -k T'(0) = q_0
    marks: 2
    mistakes:
      - answer: k T'(0) = q_0
        credit: 0.5
        feedback: This draws heat out of the wall.
    examples:
      - {answer: '\left.\frac{dT}{dx}\right|_{x=0} = -\frac{q_0}{k}', score: 2}
  - id: right
    prompt: |
      The face $x = L$ meets a fluid at $T_\infty$, with the coefficient $h$. Use $k$, $h$ and
      $T_\infty$.
    hint: A surface stores nothing. Suppose that the wall is the hotter, and follow the heat.
    reference: -k T'(L) = h (T(L) - T_inf)
    marks: 2
    mistakes:
      - answer: k T'(L) = h (T(L) - T_inf)
        credit: 0.5
        feedback: With this sign, a wall hotter than the fluid would take heat from it.
      - answer: -k T'(L) = h T(L)
        credit: 0.25
        feedback: Convection is driven by a difference in temperature.
    examples:
      - {answer: "k T'(L) + h T(L) = h T∞", score: 2}
  - id: left
    prompt: The same fluid meets the face $x = 0$ instead. Use $k$, $h$ and $T_\infty$.
    hint: In which direction does heat travel when it leaves by this face?
    reference: k T'(0) = h (T(0) - T_inf)
    marks: 2
    mistakes:
      - answer: -k T'(0) = h (T(0) - T_inf)
        credit: 0.5
        feedback: The signs of the other face do not carry over. Here heat leaves against $x$.
    examples:
      - {answer: "h (T_inf - T(0)) = -k T'(0)", score: 2}
  - id: radiation
    prompt: |
      The face $x = L$, of emissivity $\epsilon$, is in a vacuum and radiates to large surroundings
      at $T_{sur}$. Use $k$, $\epsilon$, $T_{sur}$ and the Stefan-Boltzmann constant $\sigma$.
    hint: The face both emits radiation and absorbs it.
    reference: -k T'(L) = epsilon sigma (T(L)^4 - T_sur^4)
    marks: 2
    mistakes:
      - answer: -k T'(L) = epsilon sigma (T(L) - T_sur)^4
        credit: 0.25
        feedback: Each body radiates according to its own temperature, not to the difference.
      - answer: -k T'(L) = epsilon sigma T(L)^4
        credit: 0.5
        feedback: The face also absorbs radiation from its surroundings.
    examples:
      - {answer: 'k T''(L) = \varepsilon\sigma\left(T_{sur}^4 - T(L)^4\right)', score: 2}
  - id: symmetry
    prompt: The wall is one half of a slab that is symmetric about the plane $x = 0$.
    hint: If heat crossed this plane, which way would it go?
    reference: T'(0) = 0
    marks: 1
    mistakes:
      - answer: T(0) = 0
        feedback: Symmetry does not fix the temperature.
    examples:
      - {answer: "-k T'(0) = 0", score: 1}
