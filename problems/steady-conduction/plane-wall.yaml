title: A plane wall
statement: |
  A wall of thickness $L$, area $A$ and constant conductivity $k$ generates no heat. Its face
  $x = 0$ is held at $T_a$ and its face $x = L$ at $T_b$. The state is steady.
symbols:
  x: {is: nonnegative, unit: m, range: [0, L]}
  L: {is: positive, unit: m}
  A: {is: positive, unit: m^2}
  k: {is: positive, unit: W/(m K), aliases: [K, kappa]}
  T_a: {is: positive, unit: K, aliases: [T_A]}
  T_b: {is: positive, unit: K, aliases: [T_B]}
  T: {is: function, of: [x], unit: K}
  C_1: constant
  C_2: constant
values:
  thickness: {choose: [12, 20, 25, 30], unit: cm}
  inside: {from: 18, to: 22, step: 2, unit: °C}
parts:
  - id: profile
    prompt: |
      Derive $T(x)$, one step a line. Start from the heat equation, give its general solution with
      constants $C_1$ and $C_2$, and end with $T$ in terms of $x$, $L$, $T_a$ and $T_b$.
    hint: Strike out the terms for storage and generation. Each face then fixes one constant.
    check: working
    unknown: T(x)
    equation: k T'' = 0
    conditions: ["T(0) = T_a", "T(L) = T_b"]
    reference: T_a + (T_b - T_a) x/L
    marks: 4
    criteria:
      - {name: states the equation, marks: 1, reaches: "T'' = 0"}
      - {name: finds the general solution, marks: 1, reaches: T = C_1 x + C_2}
      - {name: fits both faces, marks: 2, reaches: T = T_a + (T_b - T_a) x/L}
    examples:
      - answer: |
          d/dx(k dT/dx) = 0
          T = C1 x + C2
          C2 = Ta
          C1 = (Tb - Ta)/L
          T = Ta (1 - x/L) + Tb x/L
        score: 4
      - answer: |
          T'' = 0
          T = C_1 x + C_2
          T = T_a + T_b x/L
        score: 2
  - id: rate
    prompt: |
      Find the rate at which heat crosses the wall in the direction of $x$, in terms of $k$, $A$,
      $L$, $T_a$ and $T_b$.
    hint: Apply Fourier's law to your profile.
    reference: k A (T_a - T_b)/L
    follows: -k A diff(profile, x)
    marks: 2
    mistakes:
      - answer: k A (T_b - T_a)/L
        credit: 0.5
        feedback: The rate should be positive when the face $x = 0$ is the hotter.
      - answer: k (T_a - T_b)/L
        credit: 0.5
        feedback: This is the flux, which is per unit area.
    examples:
      - {answer: 'Q = \frac{T_a - T_b}{L/(kA)}', score: 2}
      - answer: -k A T_b/L
        given: {profile: T = T_a + T_b x/L}
        score: 2
        finding: follow-through
  - id: loss
    prompt: |
      A brick wall of 15 m² is {{thickness}} thick, with $k$ = 0.72 W/(m K). Its inner face is at
      {{inside}} and its outer face at 4 °C. Find the rate at which it lets heat out, with its unit.
    hint: Put every length in metres first.
    check: quantity
    reference: (0.72 W/(m K)) * (15 m^2) * ({{inside}} - 4 °C)/{{thickness}}
    marks: 2
    mistakes:
      - answer: (0.72 W/(m K)) * ({{inside}} - 4 °C)/{{thickness}}
        credit: 0.5
        feedback: This is the loss through each square metre.
    examples:
      - {answer: '1.08 * ({{inside.number}} - 4)/{{thickness.number}} kW', score: 2}
      - {answer: '10.8 * ({{inside.number}} - 4)/{{thickness.number}} W', score: 1, finding: power-of-ten}
