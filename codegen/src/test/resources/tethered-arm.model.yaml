# Spatial, with both kinds of constraint, an input that turns with q, and internal dynamics.
parameters: {m: 1.5, l: 0.4}
coordinates: {a: 0.2, b: 0.5, c: -0.7, d: 0.3, e: 0.1}
gravity: [0, 0, -9.81]
bodies:
  first: {joint: {type: revolute, coordinate: a, axis: z}, mass: m, com: [l, 0, 0.1], inertia: [0.1, 0.2, 0.25]}
  second:
    parent: first
    joint: {type: revolute, coordinate: b, axis: y, at: [l, 0, 0], rpy: [0.3, 0, 0.2]}
    mass: m
    com: [l, 0.1, 0]
    inertia: 0.1
  third:
    parent: second
    joint: {type: revolute, coordinate: c, axis: [1, 2, 2], at: [l, 0, 0], stiffness: 5, damping: 0.1}
    mass: m/2
    com: [0, l, 0]
    inertia: 0.05
  slider: {parent: third, joint: {type: prismatic, coordinate: d, axis: x}, mass: 0.3, inertia: 0.01}
  wheel: {parent: first, joint: {type: revolute, coordinate: e, axis: x}, mass: 0.2, inertia: 0.02}
constraints: [d - l*cos(b)]
velocity_constraints: [der(e) - cos(c)*der(a) - sin(b)/10]
inputs: {push: {a: cos(b), b: l}}
outputs: {height: sin(b)}
