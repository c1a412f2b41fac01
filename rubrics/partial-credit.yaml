format: 1
title: A slip costs part of the marks, and costs them once (the default)
# The share of a part's marks that an incorrect answer with this finding earns.
# The highest applies; a finding that is not listed earns nothing.
credit:
  rounded: 1
  follow-through: 1
  figures: 0.75
  missing-unit: 0.75
  missing-constant: 0.5
  wrong-unit: 0.5
  sign: 0.5
  factor: 0.5
  term-sign: 0.5
  term-factor: 0.5
  power-of-ten: 0.5
  narrower-domain: 0.5
  missing-term: 0.25
  extra-term: 0.25
  wrong-power: 0.25
  swapped-symbols: 0.25
