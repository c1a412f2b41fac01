title: A wall at one instant
statement: |
  At one instant the temperature in a large wall, 1 m thick, is $T = 900 - 300x - 50x^2$, with $T$
  in °C and $x$ in metres from the left face. The wall generates 1000 W/m³ throughout. Its
  conductivity is 40 W/(m K), its density 1600 kg/m³ and its specific heat 4000 J/(kg K).
  Count a heat flux as positive in the direction of $x$.
parts:
  - id: left
    prompt: Find the heat flux at the left face, $x = 0$. Give a number with its unit.
    hint: Fourier's law needs only the slope of the profile at the face.
    check: quantity
    reference: 12 kW/m^2
    marks: 2
    solution: The slope at the left face is −300 K/m, and the flux is $-k$ times the slope.
    mistakes:
      - answer: -12 kW/m^2
        credit: 0.5
        feedback: Heat flows towards lower temperatures, so Fourier's law has a minus sign.
      - answer: 36 kW/m^2
        feedback: The flux depends on the slope of the profile, not on the temperature itself.
    examples:
      - {answer: 1.2e4 W/m², score: 2}
      - {answer: '1.2\,\mathrm{W/cm^2}', score: 2}
      - {answer: 12000, score: 1.5, finding: missing-unit}
  - id: right
    prompt: Find the heat flux at the right face, $x = 1$ m. Give a number with its unit.
    hint: The profile is curved, so its slope differs from face to face.
    check: quantity
    reference: 16 kW/m^2
    marks: 2
    solution: The slope is $-300 - 100x$, which is −400 K/m at the right face.
    mistakes:
      - answer: -16 kW/m^2
        credit: 0.5
        feedback: Heat flows towards lower temperatures, so Fourier's law has a minus sign.
      - answer: 14 kW/m^2
        credit: 0.25
        feedback: This uses the mean slope across the wall. Differentiate $x^2$ with care.
      - answer: 13 kW/m^2
        feedback: Adding the generation to the inflow assumes a steady wall, and this one is not.
    examples:
      - {answer: 40*400 W/m^2, score: 2}
      - {answer: 16 kW, score: 1, finding: wrong-unit}
  - id: stored
    prompt: |
      Find the rate at which the wall gains energy, per unit area of a face. Give a number with its
      unit, negative for a loss.
    hint: Balance the whole wall. Energy crosses two faces, and is also released inside.
    check: quantity
    reference: -3 kW/m^2
    follows: left - right + 1 kW/m^2
    marks: 2
    solution: In, less out, plus generated, is 12 − 16 + 1 = −3 kW/m².
    mistakes:
      - answer: -4 kW/m^2
        credit: 0.5
        feedback: The heat generated inside the wall is missing from the balance.
    examples:
      - {answer: −3000 W m⁻², score: 2}
      - {answer: -1 kW/m^2, given: {right: 14 kW/m^2}, score: 2, finding: follow-through}
  - id: rate
    prompt: Find $\partial T/\partial t$, which is the same at every depth. Give a number with its unit.
    hint: Use the heat equation, or share the gain of energy over the wall's heat capacity.
    check: quantity
    reference: -4.6875e-4 K/s
    follows: stored/((1600 kg/m^3) * (4000 J/(kg K)) * (1 m))
    marks: 2
    solution: The gain per unit area, divided by $\rho c_p L$, is −4.69×10⁻⁴ K/s.
    mistakes:
      - answer: -6.25e-4 K/s
        credit: 0.5
        feedback: The generation term of the heat equation is missing.
    examples:
      - {answer: '-4.69 \times 10^{-4}\ \mathrm{K/s}', score: 2}
      - {answer: -1.69 °C/h, score: 2}
      - {answer: 4.69e-4 K/s, score: 1, finding: sign}
