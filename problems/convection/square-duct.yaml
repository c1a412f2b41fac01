title: Air in a heated square duct
statement: |
  Air flows at a mean speed of 0.3 m/s through a duct of square section, 4 cm by 4 cm. All four walls
  supply a uniform 590 W/m², which warms the air from 40 °C to 120 °C. For the air take
  $\rho$ = 1.00 kg/m³, $c_p$ = 1010 J/(kg K), $k$ = 0.030 W/(m K) and $\nu$ = 2.1×10⁻⁵ m²/s.
  Use the Nusselt number of fully developed laminar flow, which is 3.61 on the hydraulic diameter.
  The entrance region transfers heat better than this, so the estimate of the wall's temperature
  errs on the safe side.
parts:
  - id: reynolds
    prompt: Find the Reynolds number, based on the hydraulic diameter, as a number.
    hint: The hydraulic diameter is four times the area of the section, divided by its perimeter.
    check: quantity
    reference: 571.4
    marks: 2
    mistakes:
      - answer: 142.9
        credit: 0.5
        feedback: The hydraulic diameter has a factor of 4.
    examples:
      - {answer: Re = 570, score: 2}
  - id: length
    prompt: Find the length of the duct, with its unit.
    hint: Everything that the walls supply goes to warm the air.
    check: quantity
    reference: (1.00 kg/m^3) * (0.3 m/s) * (4 cm)^2 * (1010 J/(kg K)) * (80 K)/((590 W/m^2) * (16 cm))
    marks: 2
    mistakes:
      - answer: 1.643 m
        credit: 0.5
        feedback: This heats only one of the four walls.
    examples:
      - {answer: 41 cm, score: 2}
  - id: coefficient
    prompt: Find the heat transfer coefficient, with its unit.
    hint: Use the definition of the Nusselt number.
    check: quantity
    reference: 3.61 * (0.030 W/(m K))/(4 cm)
    marks: 2
    mistakes:
      - answer: 3.27 W/(m^2 K)
        credit: 0.5
        feedback: This uses the Nusselt number of a round tube.
    examples:
      - {answer: 2.71 W/m²K, score: 2}
      - {answer: 0.0271 W/(m^2 K), score: 1, finding: power-of-ten}
  - id: place
    prompt: Where is the wall hottest?
    hint: How do the air's temperature, and the wall's excess over it, change along the duct?
    check: choice
    options: [at the inlet, halfway along, at the outlet, the same everywhere]
    reference: at the outlet
    marks: 1
    mistakes:
      - answer: the same everywhere
        feedback: It is the flux that is uniform, and not the temperature.
    examples:
      - {answer: c, score: 1}
  - id: hottest
    prompt: Find the highest temperature of the wall to within 2 K, with its unit.
    hint: Apply Newton's law of cooling at that place, with the air's temperature there.
    check: quantity
    reference: 337.9 °C
    tolerance: {absolute: 2 K}
    follows: 120 °C + (590 W/m^2)/coefficient
    marks: 3
    mistakes:
      - answer: 297.9 °C
        credit: 0.5
        feedback: This uses the air's mean temperature over the whole duct.
      - answer: 217.9 °C
        credit: 0.5
        feedback: This is how far the wall is above the air.
    examples:
      - {answer: 611 K, score: 3}
      - {answer: 300.4 °C, given: {coefficient: 3.27 W/(m^2 K)}, score: 3, finding: follow-through}
