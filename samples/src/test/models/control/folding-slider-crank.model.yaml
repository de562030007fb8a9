# A slider-crank with equal rods. Twice a turn it meets the branch on which the slider stays at the pivot.
coordinates: {theta: 1, phi: -2, s: 1.08}
gravity: [0, -9.81, 0]
bodies:
  crank: {joint: {type: revolute, coordinate: theta, axis: z}, mass: 1, com: [0.5, 0, 0], inertia: 1/12}
  rod:
    parent: crank
    joint: {type: revolute, coordinate: phi, axis: z, at: [1, 0, 0]}
    mass: 1
    com: [0.5, 0, 0]
    inertia: 1/12
    points: {end: [1, 0, 0]}
  slider: {joint: {type: prismatic, coordinate: s, axis: x}, mass: 1}
loops:
  - {type: point, from: rod.end, to: slider.origin}
