title: First homework
problems:
  - ../heat-equation/wall-snapshot.yaml
  - ../convection/viscous-heating.yaml
