# The Whipple bicycle, with the benchmark figures of Meijaard, Papadopoulos, Ruina and Schwab,
# Proc. R. Soc. A 463 (2007). x points forward and z down. It rides itself between 4.3 and 6.0 m/s.
format: 1
name: Bicycle

parameters:
  wheelbase: 1.02
  trail: 0.08
  tilt: pi/10
  rR: 0.3
  rF: 0.35
  g: 9.81

coordinates: {x: 0, y: 0, z: -rR, yaw: 0, lean: 0, pitch: 0, rear: 0, steer: 0, front: 0}
gravity: [0, 0, g]

bodies:
  frame:                      # with the rider; its origin is the rear hub
    joint: {type: free, coordinates: [x, y, z, yaw, lean, pitch], axes: [z, x, y]}
    mass: 85
    com: [0.3, 0, rR - 0.9]
    inertia: [[9.2, 0, 2.4], [0, 11, 0], [2.4, 0, 2.8]]
  rear_wheel:
    parent: frame
    joint: {type: revolute, coordinate: rear, axis: y}
    mass: 2
    inertia: [0.0603, 0.12, 0.0603]
  fork:                       # its origin is where the steer axis meets the ground
    parent: frame
    joint: {type: revolute, coordinate: steer, axis: [sin(tilt), 0, cos(tilt)], at: [wheelbase + trail, 0, rR]}
    mass: 4
    com: [0.9 - wheelbase - trail, 0, -0.7]
    inertia: [[0.05892, 0, -0.00756], [0, 0.06, 0], [-0.00756, 0, 0.00708]]
  front_wheel:
    parent: fork
    joint: {type: revolute, coordinate: front, axis: y, at: [-trail, 0, -rF]}
    mass: 3
    inertia: [0.1405, 0.28, 0.1405]

contacts:
  - {type: rolling, body: rear_wheel, radius: rR, axis: y}
  - {type: rolling, body: front_wheel, radius: rF, axis: y}

inputs: {steer_torque: steer}
outputs: {lean: lean}
