# A coasting car. Its place, heading and speed are zeros at 0 that feedback leaves alone.
parameters: {m: 1200}
gravity: [0, 0, 0]
bodies:
  body: {joint: {type: planar, coordinates: [x, y, heading]}, mass: m, com: [1.2, 0, 0], inertia: 1500}
  front: {parent: body, joint: {type: revolute, coordinate: steer, axis: z, at: [2.6, 0, 0]}, inertia: 2}
contacts:
  - {type: no_slip, point: front, direction: y}
  - {type: no_slip, point: body, direction: y}
inputs: {torque: steer}
outputs: {steer: steer}
