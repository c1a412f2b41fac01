title: A slab whose face follows a given temperature
statement: |
  A slab fills $0 < x < a$. Time is measured by $\tau = \alpha t$, so that
  $\partial T/\partial \tau = \partial^2 T/\partial x^2$, and $T = 0$ at first. From $\tau = 0$ the
  face $x = 0$ has the temperature $f(\tau)$, while the face $x = a$ is kept at zero. Write $U(x)$
  and $F$ for the Laplace transforms of $T$ and $f$ in $\tau$, and $p$ for their variable.
symbols:
  x: {is: positive, unit: m, range: [0, a]}
  a: {is: positive, unit: m}
  p: {is: positive, unit: 1/m^2}
  tau: {is: positive, unit: m^2}
  n: {is: natural, unit: 1}
  F: {is: real, unit: K m^2, aliases: ['\tilde f', '\bar f', '\hat f', F(p), '\tilde f(p)', '\bar f(p)']}
  U: {is: function, of: [x], unit: K m^2, aliases: ['\tilde T', '\bar T', '\hat T']}
parts:
  - id: transform
    prompt: Find $U(x)$, in terms of $x$, $p$, $a$ and $F$.
    hint: The algebra is shortest if you measure distance from the face that is kept at zero.
    check: solution
    unknown: U(x)
    equation: U'' = p U
    conditions: ["U(0) = F", "U(a) = 0"]
    reference: F sinh(sqrt(p) (a - x))/sinh(sqrt(p) a)
    marks: 4
    mistakes:
      - answer: F sinh(sqrt(p) x)/sinh(sqrt(p) a)
        credit: 0.5
        feedback: The two faces have changed places.
      - answer: F exp(-sqrt(p) x)
        credit: 0.5
        feedback: This is a solid of infinite depth. It is not zero at $x = a$.
    criteria:
      - {name: solves the transformed equation, marks: 2, conditions: []}
      - {name: fits the driven face, marks: 1, conditions: ["U(0) = F"]}
      - {name: fits the far face, marks: 1, conditions: ["U(a) = 0"]}
    examples:
      - {answer: '\tilde T = \tilde f \left(\cosh(\sqrt{p}x) - \coth(\sqrt{p}a)\sinh(\sqrt{p}x)\right)', score: 4}
      - {answer: F sinh(sqrt(p) (a - x)), score: 3}
  - id: poles
    prompt: |
      Find the values of $p$ at which $U/F$ has poles. Give the $n$th from the origin, for
      $n = 1, 2, \dots$, in terms of $n$ and $a$.
    hint: The denominator has no real zero in $\sqrt{p}$ but the origin. Try imaginary ones.
    reference: -(n pi/a)^2
    marks: 2
    mistakes:
      - answer: (n pi/a)^2
        credit: 0.5
        feedback: Poles on the positive axis would make the temperature grow without limit.
      - answer: i n pi/a
        credit: 0.5
        feedback: This is $\sqrt{p}$.
    examples:
      - {answer: p_n = −n²π²/a², score: 2}
  - id: kernel
    prompt: |
      Invert $U/F$ to find the kernel $G(x, \tau)$, as a series in terms of $x$, $\tau$ and $a$. Type
      a series as sum(term, n, 1, inf), or in LaTeX.
    hint: Add up the residues of $e^{p \tau} U/F$. At a simple pole, differentiate the denominator in $p$.
    reference: (2 pi/a^2) sum(n sin(n pi x/a) exp(-n^2 pi^2 tau/a^2), n, 1, inf)
    marks: 4
    mistakes:
      - answer: (pi/a^2) sum(n sin(n pi x/a) exp(-n^2 pi^2 tau/a^2), n, 1, inf)
        credit: 0.5
        feedback: A factor is lost. Check the derivative of $\sqrt{p}$.
      - answer: (2 pi/a^2) sum((-1)^(n + 1) n sin(n pi x/a) exp(-n^2 pi^2 tau/a^2), n, 1, inf)
        credit: 0.5
        feedback: This is the kernel for a slab that is driven at $x = a$.
    examples:
      - answer: \sum_{m=1}^{\infty} \frac{2 m \pi}{a^2} e^{-(m\pi/a)^2 \tau} \sin\frac{m\pi x}{a}
        score: 4
  - id: duhamel
    prompt: |
      Write $T(x, \tau)$ as one integral over an earlier time $s$, in terms of the functions $f$ and
      $G(x, \tau)$. Type an integral as int(integrand, s, from, to), or in LaTeX.
    hint: The transform $U$ is a product of two transforms that you can invert.
    symbols:
      s: {is: positive, unit: m^2}
      f: {is: function, of: [tau], unit: K}
      G: {is: function, of: [x, tau], unit: 1/m^2}
    reference: int(f(s) G(x, tau - s), s, 0, tau)
    marks: 3
    mistakes:
      - answer: int(f(s) G(x, s), s, 0, tau)
        credit: 0.25
        feedback: The effect of the face's temperature at the time $s$ depends on how long ago that was.
      - answer: f(tau) G(x, tau)
        feedback: The inverse of a product of transforms is not the product of their inverses.
    examples:
      - {answer: '\int_0^\tau G(x, s) f(\tau - s)\,ds', score: 3}
