title: Mechanics
problems:
  - thrown-ball.yaml
  - mass-on-a-spring.yaml
