title: A bar of varying section
statement: |
  A bar of constant conductivity $k$ has insulated sides and generates no heat. Its cross-section
  $A(x)$ changes so gently that its steady temperature depends on $x$ alone. The end $x = 0$ is
  held at $T_a$ and the end $x = L$ at $T_b$.
symbols:
  x: {is: nonnegative, unit: m, range: [0, L]}
  L: {is: positive, unit: m}
  A: {is: function, of: [x], unit: m^2, range: [0, inf]}
  A_0: {is: positive, unit: m^2, aliases: [A_o]}
  k: {is: positive, unit: W/(m K), aliases: [K, kappa]}
  T_a: {is: positive, unit: K, aliases: [T_A]}
  T_b: {is: positive, unit: K, aliases: [T_B]}
  T: {is: function, of: [x], unit: K}
  C_1: constant
  C_2: constant
parts:
  - id: equation
    prompt: |
      Write the second-order differential equation for $T(x)$, for any $A(x)$. Type a derivative as
      dT/dx or d/dx(...), or in LaTeX.
    hint: Which is the same at every section, the heat flux or the heat rate?
    reference: diff(k A diff(T, x), x) = 0
    marks: 2
    mistakes:
      - answer: diff(T, x, 2) = 0
        feedback: The area depends on $x$, so it cannot be taken outside the derivative.
    examples:
      - {answer: "A T'' + A' T' = 0", score: 2}
      - {answer: '\frac{1}{A(x)}\frac{d}{dx}\left(A(x)\frac{dT}{dx}\right) = 0', score: 2}
  - id: general
    prompt: |
      From here on, $A = A_0 (1 + x/L)$. State the equation with this area written out, and
      integrate it twice, one step a line. End with $T(x)$ in terms of $x$, $L$ and constants $C_1$
      and $C_2$.
    hint: After one integration, solve for the slope.
    check: working
    unknown: T(x)
    equation: diff(k A_0 (1 + x/L) T', x) = 0
    reference: C_1 ln(1 + x/L) + C_2
    marks: 4
    criteria:
      - {name: states the equation, marks: 1, reaches: "diff((1 + x/L) T', x) = 0"}
      - {name: integrates once, marks: 1, reaches: "(1 + x/L) T' = C_1"}
      - {name: integrates twice, marks: 2, reaches: T = C_1 ln(1 + x/L) + C_2}
    examples:
      - answer: |
          d/dx((L + x) dT/dx) = 0
          dT/dx = C1/(L + x)
          T = C1 ln(L + x) + C2
        score: 4
  - id: profile
    prompt: Find $T(x)$, in terms of $x$, $L$, $T_a$ and $T_b$.
    hint: Each end fixes one constant.
    check: solution
    unknown: T(x)
    equation: diff(k A_0 (1 + x/L) T', x) = 0
    conditions: ["T(0) = T_a", "T(L) = T_b"]
    reference: T_a + (T_b - T_a) ln(1 + x/L)/ln(2)
    marks: 4
    mistakes:
      - answer: T_a + (T_b - T_a) x/L
        credit: 0.25
        feedback: The profile must be steeper where the bar is narrower.
    criteria:
      - {name: solves the equation, marks: 2, conditions: []}
      - {name: fits the narrow end, marks: 1, conditions: ["T(0) = T_a"]}
      - {name: fits the wide end, marks: 1, conditions: ["T(L) = T_b"]}
    examples:
      - {answer: 'T_a - (T_a - T_b)\log_2\frac{L + x}{L}', score: 4}
      - {answer: T_a + (T_b - T_a) ln(1 + x/L), score: 3}
  - id: rate
    prompt: |
      Find the rate at which heat flows in the direction of $x$, in terms of $k$, $A_0$, $L$, $T_a$
      and $T_b$.
    hint: Take the area and the slope at the same section.
    reference: k A_0 (T_a - T_b)/(L ln(2))
    follows: -k A_0 subs(diff(profile, x), x, 0)
    marks: 2
    mistakes:
      - answer: 3 k A_0 (T_a - T_b)/(2L)
        credit: 0.25
        feedback: This uses the mean area. The slices are in series, so it is their resistances that add.
    examples:
      - {answer: '\frac{k A_0}{L \ln 2}(T_a - T_b)', score: 2}
