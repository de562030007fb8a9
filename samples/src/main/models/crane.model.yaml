# An overhead crane: trolley, winch and a point load; z points up. Both inputs accelerate the load only along the rope,
# so there is no exact inverse, and the optimal feedforward is used.
format: 1
name: Crane

parameters: {mt: 10, m: 100, J: 0.1, r: 0.1, g: 9.81}
coordinates: {s: 0, l: 4, phi: 0}
let: {px: s + l*sin(phi), pz: -l*cos(phi)}

lagrangian:
  kinetic: mt*der(s)^2/2 + J/r^2*der(l)^2/2 + m*(der(px)^2 + der(pz)^2)/2
  potential: m*g*pz

inputs: {F: s, M: {l: -1/r}}
outputs: {x: px, z: pz}

drawing:                      # the gantry, the trolley, the rope and the load
  - [[-1.5, 0, -5], [-1.5, 0, 0], [6.5, 0, 0], [6.5, 0, -5]]
  - [[s - 0.45, 0, -0.15], [s + 0.45, 0, -0.15], [s + 0.45, 0, 0.25], [s - 0.45, 0, 0.25], [s - 0.45, 0, -0.15]]
  - [[s, 0, 0], [px, 0, pz]]
  - [[px - 0.4, 0, pz], [px + 0.4, 0, pz], [px + 0.4, 0, pz - 0.5], [px - 0.4, 0, pz - 0.5], [px - 0.4, 0, pz]]
