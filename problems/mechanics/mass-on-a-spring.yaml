title: A mass on a spring
statement: |
  A block of mass $m$ slides without friction on a level table, held by a spring of stiffness $k$.
  Its displacement from rest is $x(t)$.
symbols:
  t: {is: real, unit: s}
  m: {is: positive, unit: kg, aliases: [M]}
  k: {is: positive, unit: N/m, aliases: [K]}
  v_0: {is: positive, unit: m/s, aliases: [v, u]}
  x: {is: function, of: [t], unit: m}
  C_1: constant
  C_2: constant
parts:
  - id: equation
    prompt: Write the equation of motion, in terms of $m$ and $k$. Type derivatives as x' or x''.
    hint: Which way does the spring pull when $x$ is positive?
    reference: m x'' + k x = 0
    marks: 2
    mistakes:
      - answer: m x'' = k x
        credit: 0.5
        feedback: This spring pushes the block farther from rest.
    examples:
      - {answer: '\ddot x = -\frac{k}{m} x', score: 2}
  - id: period
    prompt: How does the period scale with $m$ and $k$? A numerical factor does not matter.
    hint: Only one combination of the two is a time.
    check: proportional
    reference: sqrt(m/k)
    marks: 1
    mistakes:
      - answer: sqrt(k/m)
        feedback: This is a frequency. A heavier block should take longer.
    examples:
      - {answer: 2π√(m/k), score: 1}
  - id: general
    prompt: Find the general solution, in terms of $t$, $m$, $k$ and constants $C_1$ and $C_2$.
    hint: Which functions come back with the opposite sign when they are differentiated twice?
    check: general-solution
    variable: t
    reference: C_1 cos(sqrt(k/m) t) + C_2 sin(sqrt(k/m) t)
    marks: 2
    mistakes:
      - answer: C_1 cos(k t/m) + C_2 sin(k t/m)
        credit: 0.25
        feedback: Each differentiation brings out the frequency once.
    examples:
      - {answer: 'A\cos\left(\sqrt{k/m}\,t + \phi\right)', score: 2}
  - id: motion
    prompt: |
      At $t = 0$ the block is at $x = 0$, and a blow gives it the velocity $v_0$. Find $x(t)$, in
      terms of $t$, $m$, $k$ and $v_0$.
    hint: The starting position fixes one constant, and the starting velocity the other.
    check: solution
    unknown: x(t)
    equation: m x'' + k x = 0
    conditions: ["x(0) = 0", "x'(0) = v_0"]
    reference: v_0 sqrt(m/k) sin(sqrt(k/m) t)
    marks: 3
    mistakes:
      - answer: v_0 sin(sqrt(k/m) t)
        credit: 0.5
        feedback: This is a speed. The chain rule brings out a factor when you find the velocity.
    examples:
      - {answer: v0 sin(t sqrt(k/m))/sqrt(k/m), score: 3}
      - {answer: 0, score: 0}
  - id: speed
    prompt: |
      A block of 0.50 kg on a spring of 80 N/m swings with an amplitude of 3.0 cm. Find its greatest
      speed, to two significant figures and with its unit.
    hint: Energy passes back and forth between the spring and the block.
    check: quantity
    reference: 0.37947 m/s
    figures: 2
    marks: 2
    mistakes:
      - answer: 4.8 m/s
        feedback: This number is the greatest acceleration.
    examples:
      - {answer: 38 cm/s, score: 2}
      - {answer: 0.3795 m/s, score: 1.5, finding: figures}
