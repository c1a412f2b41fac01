title: Calculus
problems:
  - rational-integral.yaml
  - turning-points.yaml
  - linear-ode.yaml
