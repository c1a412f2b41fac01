title: Convection
problems:
  - film-on-a-slope.yaml
  - sudden-plate.yaml
  - square-duct.yaml
  - liquid-metal-plate.yaml
  - viscous-heating.yaml
