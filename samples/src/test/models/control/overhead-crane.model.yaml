# The load's position has no vector relative degree: the winch reaches both outputs before the trolley reaches either.
parameters: {mt: 10, m: 5, g: 9.81}
coordinates: {s: 0, r: 2, theta: 0}
let: {px: s + r*sin(theta), pz: -r*cos(theta)}
lagrangian:
  kinetic: mt*der(s)^2/2 + m*(der(px)^2 + der(pz)^2)/2
  potential: m*g*pz
inputs: {drive: s, winch: r}
outputs: {across: px, height: pz}
