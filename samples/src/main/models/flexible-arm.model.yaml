# A slender arm on a motor, as a hub and three segments joined by springs. The output is the tip's bearing.
format: 1
name: FlexibleArm

parameters: {Jh: 0.02, m: 0.2, L: 0.25, payload: 0.1, k: 40, c: 0.02}
gravity: [0, 0, 0]

bodies:
  hub:
    joint: {type: revolute, coordinate: theta, axis: z}
    mass: m
    com: [L/2, 0, 0]
    inertia: Jh + m*L^2/12
  inner:
    parent: hub
    joint: {type: revolute, coordinate: phi1, axis: z, at: [L, 0, 0], stiffness: k, damping: c}
    mass: m
    com: [L/2, 0, 0]
    inertia: m*L^2/12
  middle:
    parent: inner
    joint: {type: revolute, coordinate: phi2, axis: z, at: [L, 0, 0], stiffness: k, damping: c}
    mass: m
    com: [L/2, 0, 0]
    inertia: m*L^2/12
  outer:
    parent: middle
    joint: {type: revolute, coordinate: phi3, axis: z, at: [L, 0, 0], stiffness: k, damping: c}
    mass: m
    com: [L/2, 0, 0]
    inertia: m*L^2/12
  load:
    parent: outer
    joint: {type: fixed, at: [L, 0, 0]}
    mass: payload
    points: {tip: [0, 0, 0]}

inputs: {torque: theta}
outputs:
  bearing: atan2(load.tip.y, load.tip.x)
