# A quadrotor: thrust and three torques in; position and yaw out. The four rotors share the thrust, and make the
# torques about x and y by their differences. There is no exact inverse, so the optimal feedforward is used.
format: 1
name: Quadrotor

parameters: {m: 0.5, Jx: 0.0023, Jz: 0.004, arm: 0.18}
gravity: [0, 0, -9.81]

bodies:
  frame:
    joint: {type: free, coordinates: [x, y, z, yaw, pitch, roll], axes: [z, y, x]}
    mass: m
    inertia: [Jx, Jx, Jz]
    points: {front: [arm, 0, 0], left: [0, arm, 0], back: [-arm, 0, 0], right: [0, -arm, 0]}

forces:
  - {type: force, point: frame.front, value: [0, 0, T/4 - ty/(2*arm)], frame: body}
  - {type: force, point: frame.back, value: [0, 0, T/4 + ty/(2*arm)], frame: body}
  - {type: force, point: frame.left, value: [0, 0, T/4 + tx/(2*arm)], frame: body}
  - {type: force, point: frame.right, value: [0, 0, T/4 - tx/(2*arm)], frame: body}
  - {type: torque, body: frame, value: [0, 0, tz], frame: body}

inputs: {T: , tx: , ty: , tz: }
outputs: {x: x, y: y, z: z, yaw: yaw}
