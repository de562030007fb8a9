# A flying body with two propellers, and more outputs than inputs.
gravity: [0, 0, -9.81]
bodies:
  hull:
    joint: {type: free, coordinates: [x, y, z, yaw, pitch, roll], axes: [z, y, x]}
    mass: 1
    inertia: 0.01
    points: {port: [0, 0.2, 0], starboard: [0, -0.2, 0]}
forces:
  - {type: force, point: hull.port, value: [0, 0, left], frame: body}
  - {type: force, point: hull.starboard, value: [0, 0, right], frame: body}
inputs: {left: , right: }
outputs: {x: x, y: y, z: z}
