# A point load on a rod. The drive reaches the load's acceleration only while the rod is tilted.
coordinates: {x: 0, swing: 0}
let: {px: x + sin(swing), pz: -cos(swing)}
lagrangian:
  kinetic: 5*der(x)^2 + der(px)^2 + der(pz)^2
  potential: 2*9.81*pz
inputs: {drive: x}
outputs: {load: px}
