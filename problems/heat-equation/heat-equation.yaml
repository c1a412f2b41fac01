title: The heat equation
problems:
  - slice-balance.yaml
  - coordinate-systems.yaml
  - boundary-conditions.yaml
  - classify-equation.yaml
  - wall-snapshot.yaml
  - poisson-bar.yaml
