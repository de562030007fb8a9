# A thin uniform disc that rolls on the ground. It stays up once it spins faster than sqrt(g/(3*r)).
format: 1
name: RollingDisc

parameters: {m: 2, r: 0.3, g: 9.81}
coordinates: {x: 0, y: 0, z: r, yaw: 0, lean: 0, spin: 0}
gravity: [0, 0, -g]

bodies:
  disc:
    joint: {type: free, coordinates: [x, y, z, yaw, lean, spin], axes: [z, x, y]}
    mass: m
    inertia: [m*r^2/4, m*r^2/2, m*r^2/4]
    points: {rim: [r, 0, 0]}

contacts:
  - {type: rolling, body: disc, radius: r, axis: y}
