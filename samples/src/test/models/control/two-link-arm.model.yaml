# Fully actuated, with the hand's position as output. Γ is singular where the arm is stretched.
parameters: {m: 1, L: 0.5, g: 9.81}
coordinates: {shoulder: 0, elbow: 0}
gravity: [0, -g, 0]
bodies:
  upper:
    joint: {type: revolute, coordinate: shoulder, axis: z}
    mass: m
    com: [L/2, 0, 0]
    inertia: m*L^2/12
  lower:
    parent: upper
    joint: {type: revolute, coordinate: elbow, axis: z, at: [L, 0, 0]}
    mass: m
    com: [L/2, 0, 0]
    inertia: m*L^2/12
    points: {hand: [L, 0, 0]}
inputs: {tau1: shoulder, tau2: elbow}
outputs: {hx: lower.hand.x, hy: lower.hand.y}
