title: Reading a heat equation
statement: |
  A report models the temperature $T$ of a solid by
  $(1/r) \partial/\partial r (k r \partial T/\partial r) + \partial/\partial z (k \partial T/\partial z) + q = 0$.
  Work out what its author has assumed. Answer a choice with its text or its letter.
symbols:
  R: {is: positive, unit: m}
  k: {is: positive, unit: W/(m K), aliases: [K, kappa]}
  q: {is: positive, unit: W/m^3, aliases: ['\dot q', "q'''", g]}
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
  - id: scale
    prompt: |
      The first report's solid has the size $R$ in every direction, and its surface is at one
      temperature. How does the difference between its inside and its surface scale with $R$ and
      with typical values of $q$ and $k$? A numerical factor does not matter.
    hint: Replace each derivative by a ratio of typical sizes.
    check: proportional
    reference: q R^2/k
    marks: 2
    mistakes:
      - answer: q R/k
        credit: 0.25
        feedback: This is a slope. The equation holds second derivatives.
    examples:
      - {answer: '\Delta T \sim \frac{\dot q R^2}{4k}', score: 2}
