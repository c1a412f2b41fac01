# The problems that the pages in pages.txt answer.
wall:
  symbols: {x: {is: positive, range: [0, L]}, L: positive, k: {is: positive, aliases: [K]}, A: positive,
    q: {is: positive, aliases: ['\dot q', g]}, T_a: positive, T_b: positive}
  unknown: T(x)
  equation: k T'' + q = 0
  conditions: ["T(0) = T_a", "T(L) = T_b"]
  reference: T_a + (T_b - T_a) x/L + q x (L - x)/(2k)
bare-wall:
  symbols: {x: positive, L: positive, k: {is: positive, aliases: [K]}, A: positive, T_a: positive, T_b: positive}
  unknown: T(x)
  equation: T'' = 0
  conditions: ["T(0) = T_a", "T(L) = T_b"]
  reference: T_a + (T_b - T_a) x/L
rod: &rod
  symbols: {r: {is: positive, range: [0, R]}, R: positive, k: {is: positive, aliases: [K, kappa]}, h: positive,
    q: {is: positive, aliases: ['\dot q', g]}, T_inf: positive, C_1: constant, C_2: constant}
  unknown: T(r)
  equation: diff(k r T', r)/r + q = 0
  conditions: ["T'(0) = 0", "-k T'(R) = h (T(R) - T_inf)"]
  reference: T_inf + q R/(2h) + q (R^2 - r^2)/(4k)
cylinder:
  <<: *rod
  conditions: []
  reference: -q r^2/(4k) + C_1 ln(r) + C_2
ball:
  <<: *rod
  equation: diff(k r^2 T', r)/r^2 + q = 0
  conditions: ["T(0) is finite", "-k T'(R) = h (T(R) - T_inf)"]
  reference: T_inf + q R/(3h) + q (R^2 - r^2)/(6k)
sphere:
  <<: *rod
  equation: diff(k r^2 T', r)/r^2 + q = 0
  conditions: []
  reference: -q r^2/(6k) - C_1/r + C_2
shell:
  symbols: {r: positive, r_1: positive, r_2: positive, T_1: positive, T_2: positive, k: positive}
  unknown: T(r)
  equation: diff(r T', r) = 0
  conditions: ["T(r_1) = T_1", "T(r_2) = T_2"]
  reference: T_1 + (T_2 - T_1) ln(r/r_1)/ln(r_2/r_1)
graded:
  symbols: {r: positive, k_0: positive, lambda: positive, q: {is: positive, aliases: [g]}}
  unknown: T(r)
  equation: diff((k_0 + lambda r) r T', r)/r + q = 0
  reference: -q/(2 lambda^2) (lambda r - k_0 ln(k_0 + lambda r)) + C_1 ln(r/(k_0 + lambda r)) + C_2
kirchhoff: &kirchhoff
  symbols: {r: positive, k_0: positive, lambda: positive, q: {is: positive, aliases: [g]}}
  unknown: T(r)
  equation: diff((k_0 + lambda T) r T', r)/r + q = 0
  reference: k_0 T + lambda T^2/2 = -q r^2/4 + C_1 ln(r) + C_2
root:
  <<: *kirchhoff
  reference: (-k_0 + sqrt(k_0^2 + 2 lambda (-q r^2/4 + C_1 ln(r) + C_2)))/lambda
cooling:
  symbols: {t: positive, b: positive, T_0: positive, T_inf: positive}
  unknown: T(t)
  equation: T' = -b (T - T_inf)
  conditions: ["T(0) = T_0"]
  reference: T_inf + (T_0 - T_inf) exp(-b t)
film:
  symbols: {x: positive, H: positive, alpha: positive, u_0: positive}
  unknown: delta(x)
  equation: diff(delta^2/(5H), x) = 3 alpha/(2 delta u_0)
  conditions: ["delta(0) = 0"]
  reference: (45 alpha H x/(4 u_0))^(1/3)
logistic:
  unknown: y(t)
  equation: y' = y (1 - y)
  conditions: ["y(0) = 1/2"]
  reference: 1/(1 + exp(-t))
linear:
  symbols: {x: positive}
  unknown: y(x)
  equation: y' + 2y/x = x
  reference: x^2/4 + C/x^2
forced:
  unknown: y(x)
  equation: y'' - 3y' + 2y = 4x
  conditions: ["y(0) = 4", "y'(0) = 5"]
  reference: 2 exp(2x) - exp(x) + 2x + 3
spring:
  unknown: y(t)
  equation: y'' + 4y = 0
  reference: C_1 cos(2t) + C_2 sin(2t)
fin:
  symbols: {x: positive, h: positive, P: positive, k: positive, A: positive, T_b: positive, T_inf: positive}
  unknown: T(x)
  equation: k A T'' = h P (T - T_inf)
  conditions: ["T(0) = T_b", "T(inf) = T_inf"]
  reference: T_inf + (T_b - T_inf) exp(-sqrt(h P/(k A)) x)
laplace:
  symbols: {x: {is: positive, range: [0, a]}, a: positive, p: positive, h: positive, q: positive, k: positive}
  unknown: \tilde T(x)
  equation: \tilde T'' - p \tilde T = 0
  conditions: ['\tilde T''(0) = h \tilde T(0)', '\tilde T''(a) = q/(k p)']
  reference: q (sqrt(p) cosh(sqrt(p) x) + h sinh(sqrt(p) x))/(k p sqrt(p) (sqrt(p) sinh(sqrt(p) a) + h cosh(sqrt(p) a)))
quadratic: {reference: x = 2 or x = -5}
roots: {reference: "{2, -5}"}
radical: {reference: x = 2}
seven: {reference: "7"}
inequality: {reference: x < -2}
interval: {reference: -5 < x < 2}
system: {reference: "x = 3, y = 2"}
speed: {reference: sqrt(2 g h), symbols: {g: positive, h: positive, v: positive, m: positive}}
expand: {reference: 4x}
integral: {reference: sin(x^2) + C}
parts: {reference: "1"}
derivative: {reference: 2x sin(x) + x^2 cos(x)}
quarter: {reference: pi/2}
fractions: {reference: ln(abs(x)) - ln(abs(x + 1)) + C}
sine-limit: {reference: -1/6}
loss: {reference: "450"}
cubic: {reference: x = 0 or x = 3 or x = -3}
exponential: {reference: x = 0 or x = 2}
least: {reference: sqrt(b/a), symbols: {a: positive, b: positive, x: positive}}
similarity:
  symbols: {s: positive}
  unknown: f(s)
  equation: f'' + 2 s f' = 0
  conditions: ["f(0) = 0", "f(inf) = 1"]
  reference: erf(s)
log-integral: {reference: ln(a + r) + C, symbols: {a: positive, r: positive}}
split: {reference: 1/(x - 1) - 1/x}
power: {reference: 2.5 kW}
area:
  symbols: {x: positive, S: {of: [x], range: [0, inf]}}
  unknown: T(x)
  equation: diff(S T', x) = 0
  reference: C_1 int(1/S(s), s, 0, x) + C_2
