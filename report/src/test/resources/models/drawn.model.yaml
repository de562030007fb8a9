# A bead on a turning rod, whose outputs are its place in the plane.
parameters: {m: 1, J: 0.5, offset: 0}
coordinates: {r: 1, phi: 0}
let: {reach: r + offset}
lagrangian:
  kinetic: m*(der(r)^2 + r^2*der(phi)^2)/2 + J*der(phi)^2/2
inputs: {push: r, twist: phi}
outputs: {north: reach*sin(phi), east: reach*cos(phi)}
drawing: [[[0, 0, 0], [reach*cos(phi), reach*sin(phi), 0]]]
