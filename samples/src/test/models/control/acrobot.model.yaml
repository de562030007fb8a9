# Two rods balanced upright, with a motor only at the elbow.
parameters: {m: 1}
gravity: [0, -9.81, 0]
coordinates: {lean: 90 deg, elbow: 0}
bodies:
  lower: {joint: {type: revolute, coordinate: lean, axis: z}, mass: 1, com: [0.5, 0, 0], inertia: 1/12}
  upper:
    parent: lower
    joint: {type: revolute, coordinate: elbow, axis: z, at: [1, 0, 0]}
    mass: m
    com: [0.5, 0, 0]
    inertia: 1/12
inputs: {torque: elbow}
outputs: {elbow: elbow}
