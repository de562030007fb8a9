# Has no inputs and no outputs, and lies in the plane of x and z.
parameters: {l: 0.5}
coordinates: {swing: 1}
gravity: [0, 0, -9.81]
world:
  points: {hook: [1, 0, 0]}
bodies:
  rod:
    joint: {type: revolute, coordinate: swing, axis: y}
    mass: 1
    com: [0, 0, -l/2]
    inertia: 0.02
    points: {end: [0, 0, -l]}
forces:
  - {type: spring, from: rod.end, to: world.hook, stiffness: 3, length: 1}
