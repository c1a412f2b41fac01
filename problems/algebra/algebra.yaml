title: Algebra
problems:
  - quadratic-forms.yaml
  - algebraic-fractions.yaml
  - matrix-inverse.yaml
