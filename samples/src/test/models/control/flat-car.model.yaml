# The mass on a car with a level ramp: relative degree 3, and one zero at -k/d.
parameters: {m1: 4, m2: 1, k: 2, d: 1}
coordinates: {x: 0, s: 0}
equations:
  mass: [[m1 + m2, m2], [m2, m2]]
  forces: [0, -k*s - d*der(s)]
inputs: {force: x}
outputs: {position: x + s}
