# Two parallelograms that share a crank. Whenever the cranks are level the constraints lose rank,
# and the mechanism could fold onto another branch.
format: 1
name: DoubleFourBar

parameters: {m: 1, L: 1, g: 9.81, I: m*L^2/12}
coordinates: {theta1: 90 deg, phi1: -90 deg, theta2: 90 deg, phi2: -90 deg, theta3: 90 deg}
gravity: [0, -g, 0]

bodies:
  crank1:
    joint: {type: revolute, coordinate: theta1, axis: z}
    mass: m
    com: [L/2, 0, 0]
    inertia: I
    points: {tip: [L, 0, 0]}
  coupler1:
    parent: crank1
    joint: {type: revolute, coordinate: phi1, axis: z, at: [L, 0, 0]}
    mass: m
    com: [L/2, 0, 0]
    inertia: I
    points: {tip: [L, 0, 0]}
  crank2:
    joint: {type: revolute, coordinate: theta2, axis: z, at: [L, 0, 0]}
    mass: m
    com: [L/2, 0, 0]
    inertia: I
    points: {tip: [L, 0, 0]}
  coupler2:
    parent: crank2
    joint: {type: revolute, coordinate: phi2, axis: z, at: [L, 0, 0]}
    mass: m
    com: [L/2, 0, 0]
    inertia: I
    points: {tip: [L, 0, 0]}
  crank3:
    joint: {type: revolute, coordinate: theta3, axis: z, at: [2*L, 0, 0]}
    mass: m
    com: [L/2, 0, 0]
    inertia: I
    points: {tip: [L, 0, 0]}

loops:
  - {type: revolute, from: coupler1.tip, to: crank2.tip, axis: z}
  - {type: revolute, from: coupler2.tip, to: crank3.tip, axis: z}

outputs: {tip_x: crank1.tip.x, tip_y: crank1.tip.y}
