title: A plane wall that generates heat
statement: |
  A wall of thickness $L$ and constant conductivity $k$ generates heat at $q$ per unit volume. Its
  face $x = 0$ is held at $T_a$ and its face $x = L$ at $T_b$. The state is steady.
symbols:
  x: {is: nonnegative, unit: m, range: [0, L]}
  L: {is: positive, unit: m}
  A: {is: positive, unit: m^2}
  k: {is: positive, unit: W/(m K), aliases: [K, kappa]}
  q: {is: positive, unit: W/m^3, aliases: ['\dot q', "q'''", g]}
  T_a: {is: positive, unit: K, aliases: [T_A]}
  T_b: {is: positive, unit: K, aliases: [T_B]}
  T: {is: function, of: [x], unit: K}
  C_1: constant
  C_2: constant
parts:
  - id: general
    prompt: |
      State the heat equation for the wall and integrate it twice, one step a line. End with $T(x)$
      in terms of $x$, $q$, $k$ and constants $C_1$ and $C_2$.
    hint: Each integration brings in a constant.
    check: working
    unknown: T(x)
    equation: k T'' + q = 0
    reference: -q x^2/(2k) + C_1 x + C_2
    marks: 4
    criteria:
      - {name: states the equation, marks: 1, reaches: "k T'' + q = 0"}
      - {name: integrates once, marks: 1, reaches: "T' = -q x/k + C_1"}
      - {name: integrates twice, marks: 2, reaches: T = -q x^2/(2k) + C_1 x + C_2}
    examples:
      - answer: |
          \frac{d^2T}{dx^2} = -\frac{\dot q}{k}
          \frac{dT}{dx} = -\frac{\dot q}{k} x + C_1
          T = -\frac{\dot q x^2}{2k} + C_1 x + C_2
        score: 4
      - answer: |
          k T'' + q = 0
          T' = -q x/k + C1
          T = -q x^2/k + C1 x + C2
        score: 2
  - id: profile
    prompt: Find $T(x)$, in terms of $x$, $L$, $q$, $k$, $T_a$ and $T_b$.
    hint: The face $x = 0$ gives one constant at once.
    check: solution
    unknown: T(x)
    equation: k T'' + q = 0
    conditions: ["T(0) = T_a", "T(L) = T_b"]
    reference: T_a + (T_b - T_a) x/L + q x (L - x)/(2k)
    marks: 4
    mistakes:
      - answer: T_a + (T_b - T_a) x/L - q x (L - x)/(2k)
        credit: 0.5
        feedback: Generation should warm the inside of the wall, and here it cools it.
      - answer: T_a + (T_b - T_a) x/L - q x^2/(2k)
        credit: 0.75
        feedback: The generation term is not zero at $x = L$, so it changes $C_1$.
    criteria:
      - {name: solves the equation, marks: 2, conditions: []}
      - {name: fits the first face, marks: 1, conditions: ["T(0) = T_a"]}
      - {name: fits the second face, marks: 1, conditions: ["T(L) = T_b"]}
    examples:
      - {answer: 'T(x) = -\frac{q}{2k}x^2 + \left(\frac{T_b - T_a}{L} + \frac{qL}{2k}\right)x + T_a', score: 4}
      - {answer: T_a + (T_b - T_a) x/L, score: 0}
  - id: rate
    prompt: |
      Find the rate at which heat leaves through an area $A$ of the face $x = L$, in terms of $A$,
      $L$, $q$, $k$, $T_a$ and $T_b$.
    hint: The rate is not the same at every depth. Take the slope at this face.
    reference: k A (T_a - T_b)/L + q A L/2
    follows: -k A subs(diff(profile, x), x, L)
    marks: 2
    mistakes:
      - answer: k A (T_a - T_b)/L + q A L
        credit: 0.5
        feedback: Not all of the generated heat leaves by this face.
      - answer: k A (T_a - T_b)/L
        credit: 0.25
        feedback: This holds only for a wall with no generation.
    examples:
      - {answer: A (qL/2 - k (Tb - Ta)/L), score: 2}
  - id: peak
    prompt: |
      Suppose that the hottest plane lies inside the wall. Find its position $x$, in terms of $L$,
      $q$, $k$, $T_a$ and $T_b$.
    hint: No heat crosses the hottest plane.
    reference: L/2 + k (T_b - T_a)/(q L)
    follows: x - diff(profile, x)/diff(profile, x, 2)
    marks: 2
    mistakes:
      - answer: L/2
        credit: 0.25
        feedback: The middle is hottest only when the faces are equally hot.
    examples:
      - {answer: (q L^2 + 2k(T_b - T_a))/(2 q L), score: 2}
      - {answer: L/2 - k (T_b - T_a)/(q L), score: 1, finding: term-sign}
