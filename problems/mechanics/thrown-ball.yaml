title: A ball thrown over level ground
statement: |
  A ball leaves level ground at the speed $v$ and the angle $\theta$ above the horizontal. Gravity
  gives it the downward acceleration $g$. Neglect the air.
symbols:
  t: {is: positive, unit: s}
  v: {is: positive, unit: m/s, aliases: [v_0, u, V]}
  g: {is: positive, unit: m/s^2}
  theta: {is: positive, unit: 1, range: [0, pi/2]}
  y: {is: function, of: [t], unit: m}
values:
  speed: {from: 12, to: 24, step: 4, unit: m/s}
  angle: {choose: [25, 35, 55]}
parts:
  - id: height
    prompt: Find its height $y(t)$ at the time $t$ after the throw, in terms of $t$, $v$, $\theta$ and $g$.
    hint: The vertical motion does not depend on the horizontal one.
    check: solution
    unknown: y(t)
    equation: y'' = -g
    conditions: ["y(0) = 0", "y'(0) = v sin(theta)"]
    reference: v t sin(theta) - g t^2/2
    marks: 4
    mistakes:
      - answer: v t sin(theta) + g t^2/2
        credit: 0.5
        feedback: Height is measured upward, and gravity acts downward.
    criteria:
      - {name: has the acceleration of gravity, marks: 2, conditions: []}
      - {name: starts at the ground, marks: 1, conditions: ["y(0) = 0"]}
      - {name: starts at the right vertical speed, marks: 1, conditions: ["y'(0) = v sin(theta)"]}
    examples:
      - {answer: 'y = (v_0 \sin\theta) t - \frac{1}{2} g t^2', score: 4}
      - {answer: v t cos(theta) - g t^2/2, score: 3}
  - id: flight
    prompt: Find the time for which it is in the air, in terms of $v$, $\theta$ and $g$.
    hint: What is its height when it lands?
    reference: 2 v sin(theta)/g
    follows: t - 2 height/(t diff(height, t, 2))
    marks: 2
    mistakes:
      - answer: v sin(theta)/g
        credit: 0.5
        feedback: This is the time to the top of the path.
    examples:
      - {answer: (2v/g) sin θ, score: 2}
      - {answer: 2 v cos(theta)/g, given: {height: v t cos(theta) - g t^2/2}, score: 2, finding: follow-through}
  - id: range
    prompt: Find how far away it lands, in terms of $v$, $\theta$ and $g$.
    hint: No force acts horizontally.
    reference: v^2 sin(2 theta)/g
    follows: v cos(theta) flight
    marks: 2
    mistakes:
      - answer: 2 v^2 sin(theta)/g
        credit: 0.25
        feedback: Only a part of the speed is horizontal.
    examples:
      - {answer: 2v² sin θ cos θ/g, score: 2}
      - {answer: v^2 sin(2 theta)/(2g), given: {flight: v sin(theta)/g}, score: 2, finding: follow-through}
  - id: top
    prompt: |
      Find the greatest height, with its unit, for $v$ = {{speed}}, $\theta$ = {{angle}}° and
      $g$ = 9.81 m/s².
    hint: At the top of the path the ball moves horizontally.
    check: quantity
    reference: '{{speed}}^2 * sin({{angle}} pi/180)^2/(2 * 9.81 m/s^2)'
    marks: 2
    mistakes:
      - answer: '{{speed}}^2/(2 * 9.81 m/s^2)'
        credit: 0.25
        feedback: This is the height of a ball thrown straight up. At the top, this one is still moving.
    examples:
      - {answer: '5.097 * {{speed.number}}^2 * sin({{angle}} pi/180)^2 cm', score: 2}
