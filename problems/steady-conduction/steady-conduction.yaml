title: Steady conduction
problems:
  - plane-wall.yaml
  - generating-wall.yaml
  - cylindrical-shell.yaml
  - spherical-shell.yaml
  - generating-cylinder.yaml
  - generating-sphere.yaml
  - cooled-rod.yaml
  - tapered-bar.yaml
  - graded-cylinder.yaml
  - varying-conductivity.yaml
  - buried-pipe.yaml
