# A turret, a shoulder and an elbow, with a forearm that bends at a passive joint and sags under gravity.
format: 1
name: SpatialArm

parameters: {m1: 4, m2: 2, m3: 1.5, L1: 0.5, L2: 0.3, L3: 0.4, h: 0.4, k: 120, c: 0.3, g: 9.81}
coordinates: {yaw: 0, shoulder: -0.6, elbow: 1.2, bend: 0}
gravity: [0, 0, -g]

bodies:
  turret:
    joint: {type: revolute, coordinate: yaw, axis: z}
    inertia: 0.05
  upper_arm:
    parent: turret
    joint: {type: revolute, coordinate: shoulder, axis: y, at: [0, 0, h]}
    mass: m1
    com: [L1/2, 0, 0]
    inertia: [0.004, m1*L1^2/12, m1*L1^2/12]
  forearm:
    parent: upper_arm
    joint: {type: revolute, coordinate: elbow, axis: y, at: [L1, 0, 0]}
    mass: m2
    com: [L2/2, 0, 0]
    inertia: [0.002, m2*L2^2/12, m2*L2^2/12]
  boom:
    parent: forearm
    joint: {type: revolute, coordinate: bend, axis: y, at: [L2, 0, 0], stiffness: k, damping: c}
    mass: m3
    com: [L3/2, 0, 0]
    inertia: [0.001, m3*L3^2/12, m3*L3^2/12]
    points: {tip: [L3, 0, 0]}

inputs: {tau_yaw: yaw, tau_shoulder: shoulder, tau_elbow: elbow}
outputs: {x: boom.tip.x, y: boom.tip.y, z: boom.tip.z}
