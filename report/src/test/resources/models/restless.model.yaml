# Its second coordinate is pushed one way, whatever the state. Its forces use every kind of notation.
parameters: {m1: 1, m_1: 2, größe: 0.00001234, k_spring: 3, Omega: 2}
coordinates: {x: 0, z: 0}
equations:
  mass: [[m1, 0], [0, m_1]]
  forces:
    - -k_spring*sqrt(1 + x^2) + abs(x/(2 + z^2))*größe - atan2(x, 2)^2 + (2 + x^2)^(3/2)/7 + 1.5e-9*tanh(der(x))^2
    - 2 + exp(-Omega*z^2) + atan(der(z))^2/pi
inputs: {u: x}
outputs: {y: x}
