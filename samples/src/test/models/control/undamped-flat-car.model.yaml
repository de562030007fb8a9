# The same without its damper: relative degree 4, and no internal dynamics.
parameters: {m1: 4, m2: 1, k: 2}
coordinates: {x: 0, s: 0}
equations:
  mass: [[m1 + m2, m2], [m2, m2]]
  forces: [0, -k*s]
inputs: {force: x}
outputs: {position: x + s}
