# A pendubot: the shoulder is driven and the elbow is free. Both links point up at 0.
format: 1
name: Pendubot
parameters: {m1: 0.5, m2: 0.3, L: 0.25, c2: 0.15, off: 0}
gravity: [0, 0, -9.81]
bodies:
  upper: {joint: {type: revolute, coordinate: shoulder, axis: y}, mass: m1, com: [0, 0, L/2], inertia: m1*L^2/12}
  lower: {parent: upper, joint: {type: revolute, coordinate: elbow, axis: y, at: [0, 0, L]}, mass: m2, com: [off, 0, c2], inertia: 0.003}
inputs: {torque: shoulder}
outputs: {shoulder: shoulder}
