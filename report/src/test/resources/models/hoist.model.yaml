# A crane without bodies, whose drawing has a line of each kind.
coordinates: {s: 0, l: 2, phi: 0}
let: {px: s + l*sin(phi), pz: -l*cos(phi)}
lagrangian:
  kinetic: der(s)^2 + (der(px)^2 + der(pz)^2)/2
  potential: 9.81*pz
inputs: {push: s, winch: l}
outputs: {x: px, z: pz}
drawing:
  - [[-1, 0, 0], [3, 0, 0]]
  - [[s - 0.2, 0, 0], [s + 0.2, 0, 0], [s, 0, 0.2], [s - 0.2, 0, 0]]
  - [[s, 0, 0], [px, 0, pz]]
