# Bead.java.txt and FrozenBead.java.txt are what version 0.1.0 generated from this file. Never generate them again.
parameters: {m: 2, l: 0.5, g: 10}
coordinates: {x: 0, y: -l}
gravity: [0, -g, 0]
bodies:
  slide: {joint: {type: prismatic, coordinate: x, axis: x}}
  bead: {parent: slide, joint: {type: prismatic, coordinate: y, axis: y}, mass: m}
constraints: [(x^2 + y^2 - l^2)/2]
inputs: {push: x}
outputs: {side: x}
