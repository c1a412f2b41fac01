format: 1
title: Most of the marks for an answer that is one slip away
credit:
  rounded: 1
  follow-through: 1
  figures: 1
  missing-unit: 0.9
  narrower-domain: 0.9
  missing-constant: 0.75
  wrong-unit: 0.75
  sign: 0.75
  factor: 0.75
  term-sign: 0.75
  term-factor: 0.75
  power-of-ten: 0.75
  missing-term: 0.5
  extra-term: 0.5
  wrong-power: 0.5
  swapped-symbols: 0.5
  # Little, since copying out the question is "the right value in the wrong form".
  wrong-form: 0.25
