title: Reading a heat equation
statement: |
  A report models the temperature $T$ of a solid by
  $(1/r) \partial/\partial r (k r \partial T/\partial r) + \partial/\partial z (k \partial T/\partial z) + q = 0$.
  Work out what its author has assumed. Answer a choice with its text or its letter.
symbols:
  r: {is: positive, unit: m}
  k: {is: function, of: [r], unit: W/(m K), aliases: [K, kappa]}
  q: {is: real, unit: W/m^3, aliases: ['\dot q', "q'''", g]}
  T: {is: function, of: [r], unit: K}
parts:
  - id: state
    prompt: Is the model steady or transient?
    hint: Which term of the full equation stands for stored energy?
    check: choice
    options: [steady, transient]
    reference: steady
    marks: 1
    mistakes:
      - answer: transient
        feedback: Look at which variables the derivatives are taken with respect to.
    examples:
      - {answer: Steady, score: 1}
      - {answer: b, score: 0}
  - id: dimensions
    prompt: In how many dimensions does heat flow?
    hint: Count the coordinates on which the temperature depends.
    check: choice
    options: [1, 2, 3]
    reference: 2
    marks: 1
    mistakes:
      - answer: 3
        feedback: The body has three dimensions, but its temperature need not vary in all of them.
    examples:
      - {answer: (b), score: 1}
  - id: coordinates
    prompt: Which coordinates does it use?
    hint: The factor inside the first derivative shows how the area grows.
    check: choice
    options: [Cartesian, cylindrical, spherical]
    reference: cylindrical
    marks: 1
    mistakes:
      - answer: spherical
        feedback: The area of a sphere grows as the square of its radius.
    examples:
      - {answer: cartesian, score: 0}
  - id: allows
    prompt: Which of these does the equation allow for? Give all that apply.
    hint: Match each term to an effect, and note what stands inside each derivative.
    check: choice
    options:
      - heat generation
      - motion of the material
      - variable conductivity
      - variation around the axis
    reference: [heat generation, variable conductivity]
    marks: 2
    mistakes:
      - answer: heat generation
        credit: 0.5
        feedback: That is one. Ask why the author has not simplified the derivatives.
      - answer: variable conductivity
        credit: 0.5
        feedback: That is one. A term of the equation is still unexplained.
    examples:
      - {answer: 'a, c', score: 2}
      - {answer: 'a, b, c, d', score: 0}
  - id: second
    prompt: |
      Another report has $\partial^2 T/\partial r^2 + (2/r) \partial T/\partial r = (1/\alpha) \partial T/\partial t$.
      Which of these describe its model? Give all that apply.
    hint: Compare it term by term with the full equation in each system of coordinates.
    check: choice
    options: [transient, one-dimensional, cylindrical, heat generation, constant conductivity]
    reference: [transient, one-dimensional, constant conductivity]
    marks: 2
    mistakes:
      - answer: a, b, c, e
        credit: 0.5
        feedback: Expand the conduction term of a cylinder, and compare the coefficients.
      - answer: a, e
        credit: 0.5
        feedback: Time does not count as a dimension.
    examples:
      - {answer: 'a, b and e', score: 2}
  - id: wire
    prompt: |
      Write what the first report's equation becomes for a long wire, in which nothing changes along
      $z$. Assume nothing else. Use $r$, $k$, $q$ and $T(r)$, and type a derivative as dT/dr or
      d/dr(...), or in LaTeX.
    hint: Drop only what the new assumption makes zero.
    reference: diff(k r diff(T, r), r)/r + q = 0
    marks: 2
    mistakes:
      - answer: k diff(T, r, 2) + k diff(T, r)/r + q = 0
        credit: 0.5
        feedback: This takes $k$ outside the derivative, which is a further assumption.
      - answer: diff(k diff(T, r), r) + q = 0
        credit: 0.25
        feedback: The $r$ inside the derivative does not cancel the one outside.
    examples:
      - {answer: d/dr(k r dT/dr) = -q r, score: 2}
      - {answer: '\frac{1}{r}\frac{\partial}{\partial r}\left(kr\frac{\partial T}{\partial r}\right) + \dot q = 0', score: 2}
      - {answer: (k/r) d/dr(r dT/dr) + q = 0, score: 1, finding: known-mistake}
