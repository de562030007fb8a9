# Two rods balanced on a cart. The cart's position has two unstable zeros.
format: 1
name: DoublePendulumCart

parameters: {mc: 1.5, m1: 0.5, m2: 0.4, L1: 0.5, L2: 0.6, g: 9.81}
gravity: [0, 0, -g]

bodies:
  cart:
    joint: {type: prismatic, coordinate: x, axis: x}
    mass: mc
  lower:
    parent: cart
    joint: {type: revolute, coordinate: theta1, axis: y}
    mass: m1
    com: [0, 0, L1/2]
    inertia: m1*L1^2/12
  upper:
    parent: lower
    joint: {type: revolute, coordinate: theta2, axis: y, at: [0, 0, L1]}
    mass: m2
    com: [0, 0, L2/2]
    inertia: m2*L2^2/12
    points: {tip: [0, 0, L2]}

inputs: {force: x}
outputs: {position: x}
