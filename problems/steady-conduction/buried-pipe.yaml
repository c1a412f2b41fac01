title: A buried hot-water pipe
statement: |
  A straight pipe of diameter $D$ and length $L$ lies level in soil of conductivity $k$, with its
  axis at the depth $z$. It loses heat at the rate $k S \Delta T$, where $\Delta T$ is the difference
  in temperature between the pipe and the ground's surface, and $S$ is the shape factor. Neglect the
  effects of the ends, and the resistances of the pipe's wall and of the water in it.
symbols:
  D: {is: positive, unit: m, range: [0, 2z], aliases: [d]}
  L: {is: positive, unit: m, aliases: [l]}
  z: {is: positive, unit: m, aliases: [Z]}
parts:
  - id: exact
    prompt: Give the shape factor that holds at any depth $z > D/2$, in terms of $L$, $z$ and $D$.
    hint: Place an image of the pipe above the ground, or use a table of shape factors.
    reference: 2 pi L/acosh(2z/D)
    marks: 2
    mistakes:
      - answer: 2 pi L/ln(4z/D)
        credit: 0.5
        feedback: This is an approximation, which fails for a shallow pipe.
      - answer: 2 pi L/cosh(2z/D)
        credit: 0.25
        feedback: In a table, $\cosh^{-1}$ is the inverse function and not a reciprocal.
    examples:
      - {answer: 'S = \frac{2\pi L}{\cosh^{-1}(2z/D)}', score: 2}
      - {answer: 2 pi L/ln(2z/D + sqrt(4z^2/D^2 - 1)), score: 2}
  - id: deep
    prompt: |
      Give its simpler form for $z \gg D$, with one logarithm and no root, in terms of $L$, $z$ and $D$.
    hint: Write your exact form with a logarithm, and keep only the largest terms inside it.
    reference: 2 pi L/ln(4z/D)
    marks: 2
    mistakes:
      - answer: 2 pi L/ln(2z/D)
        credit: 0.5
        feedback: The definition of the hyperbolic cosine has a factor of one half.
    examples:
      - {answer: S ≈ 2πL/(ln(4z) − ln D), score: 2}
  - id: factor
    prompt: Find $S$, with its unit, for $z$ = 50 cm, $L$ = 2 m and $D$ = 1 inch (25.4 mm).
    hint: Put the depth and the diameter in the same unit.
    check: quantity
    reference: 2.878 m
    marks: 2
    mistakes:
      - answer: 2.484 m
        credit: 0.5
        feedback: This has the radius where the diameter should be.
      - answer: 6.627 m
        credit: 0.5
        feedback: This uses a logarithm to base 10.
    examples:
      - {answer: 288 cm, score: 2}
      - {answer: 2.88, score: 1.5, finding: missing-unit}
  - id: outlet
    prompt: |
      Water, of specific heat 4190 J/(kg K), enters this pipe at 80 °C and 0.01 kg/s. The ground's
      surface is at 25 °C, and $k$ = 1.5 W/(m K). Find the outlet temperature to within 0.1 K, with
      its unit.
    hint: The water cools as it goes, so the loss is not the same all along. Balance a short length.
    check: quantity
    reference: 74.615 °C
    tolerance: {absolute: 0.1 K}
    follows: 25 °C + (55 K) * exp(-factor * (1.5 W/(m K))/(41.9 W/K))
    marks: 4
    solution: The excess over 25 °C falls by the factor $\exp(-k S/(\dot m c_p))$, which is 0.902.
    mistakes:
      - answer: 74.33 °C
        credit: 0.75
        feedback: This takes the whole pipe to be at the inlet's temperature.
      - answer: 49.615 °C
        credit: 0.5
        feedback: This is how far the outlet is above the ground's surface.
    examples:
      - {answer: 347.8 K, score: 4}
      - {answer: 75.3 °C, given: {factor: 2.484 m}, score: 4, finding: follow-through}
