# A point mass on a rod that starts level, in a bearing with dry friction.
format: 1
name: RubbingPendulum

parameters: {m: 2, l: 0.5, Fc: 1}
gravity: [0, 0, -9.81]
bodies:
  rod:
    joint: {type: revolute, coordinate: theta, axis: y, friction: Fc}
    mass: m
    com: [l, 0, 0]
