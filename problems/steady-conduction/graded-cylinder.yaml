title: Conductivity that varies with radius
statement: |
  A long hollow cylinder is made of a graded material, with $k = k_0 + \lambda r$, where $k_0$ and
  $\lambda$ are positive constants. It generates heat at $q$ per unit volume, and its temperature
  $T(r)$ is steady. The first two parts prepare the integrals that you will need.
symbols:
  r: {is: positive, unit: m}
  k_0: {is: positive, unit: W/(m K), aliases: [K_0, k_o]}
  lambda: {is: positive, unit: W/(m^2 K)}
  q: {is: positive, unit: W/m^3, aliases: ['\dot q', "q'''", g]}
  T: {is: function, of: [r], unit: K}
  C_1: constant
  C_2: constant
parts:
  - id: first
    prompt: Integrate $r/(k_0 + \lambda r)$ with respect to $r$. You may leave out the constant.
    hint: Divide out the fraction, or substitute for its denominator.
    check: antiderivative
    variable: r
    reference: r/lambda - k_0 ln(k_0 + lambda r)/lambda^2
    marks: 2
    mistakes:
      - answer: r/lambda - k_0 ln(k_0 + lambda r)/lambda
        credit: 0.5
        feedback: Differentiate your logarithm. The chain rule brings out a factor.
      - answer: r ln(k_0 + lambda r)/lambda
        feedback: The $r$ in the numerator is not a constant.
    examples:
      - {answer: '\frac{1}{\lambda^2}\left(\lambda r - k_0 \ln\left|1 + \frac{\lambda r}{k_0}\right|\right) + C', score: 2}
  - id: second
    prompt: Integrate $1/(r (k_0 + \lambda r))$ with respect to $r$. You may leave out the constant.
    hint: Use partial fractions.
    check: antiderivative
    variable: r
    reference: ln(r/(k_0 + lambda r))/k_0
    marks: 2
    mistakes:
      - answer: ln(r (k_0 + lambda r))/k_0
        credit: 0.5
        feedback: Add your partial fractions together again, and check their signs.
      - answer: ln(r/(k_0 + lambda r))
        credit: 0.5
        feedback: Both partial fractions have a constant factor, which is missing.
    examples:
      - {answer: -ln(λ + k₀/r)/k₀, score: 2}
  - id: general
    prompt: |
      State the heat equation and integrate it twice, one step a line. End with $T(r)$ in terms of
      $r$, $q$, $k_0$, $\lambda$ and constants $C_1$ and $C_2$.
    hint: The conductivity stays inside the outer derivative. Integrate once, then solve for the slope.
    check: working
    unknown: T(r)
    equation: diff((k_0 + lambda r) r T', r)/r + q = 0
    reference: -q (r/lambda - k_0 ln(k_0 + lambda r)/lambda^2)/2 + C_1 ln(r/(k_0 + lambda r))/k_0 + C_2
    marks: 5
    criteria:
      - name: states the equation
        marks: 1
        reaches: diff((k_0 + lambda r) r T', r)/r + q = 0
      - name: integrates once
        marks: 2
        reaches: (k_0 + lambda r) r T' = -q r^2/2 + C_1
      - name: integrates twice
        marks: 2
        reaches: T = -q (r/lambda - k_0 ln(k_0 + lambda r)/lambda^2)/2 + C_1 ln(r/(k_0 + lambda r))/k_0 + C_2
    examples:
      - answer: |
          d/dr((k0 + λr) r dT/dr) = -q r
          dT/dr = -q r/(2(k0 + λr)) + C1/(r(k0 + λr))
          T = -q r/(2λ) + q k0 ln(k0 + λr)/(2λ^2) + (C1/k0) (ln(r) - ln(k0 + λr)) + C2
        score: 5
  - id: rise
    prompt: |
      The cylinder is now solid, with radius $R$. Find how much hotter its axis is than its surface,
      in terms of $R$, $q$, $k_0$ and $\lambda$.
    hint: One of the two integrals cannot appear in a solid cylinder.
    symbols:
      R: {is: positive, unit: m, aliases: [r_0, r_o]}
    reference: q R/(2 lambda) - q k_0 ln(1 + lambda R/k_0)/(2 lambda^2)
    follows: q (subs(first, r, R) - subs(first, r, 0))/2
    marks: 3
    mistakes:
      - answer: q R/(2 lambda) - q k_0 ln(k_0 + lambda R)/(2 lambda^2)
        credit: 0.5
        feedback: The logarithm is not zero on the axis.
      - answer: q R^2/(4 k_0)
        feedback: This holds only for constant conductivity.
    examples:
      - {answer: '\frac{q}{2\lambda^2}\left(\lambda R + k_0 \ln\frac{k_0}{k_0 + \lambda R}\right)', score: 3}
