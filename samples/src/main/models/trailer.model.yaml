# A tractor with a trailer on its axle. The output is a point ahead of that axle.
format: 1
parameters: {m: 15, I: 0.4, mt: 8, It: 0.3, D: 0.6, a: 0.2}
coordinates: [x, y, h, ht]
let: {tx: x - D*cos(ht), ty: y - D*sin(ht)}
lagrangian:
  kinetic: m*(der(x)^2 + der(y)^2)/2 + I*der(h)^2/2 + mt*(der(tx)^2 + der(ty)^2)/2 + It*der(ht)^2/2
velocity_constraints:
  - -sin(h)*der(x) + cos(h)*der(y)
  - -sin(ht)*der(tx) + cos(ht)*der(ty)
inputs: {drive: {x: cos(h), y: sin(h)}, steer: h}
outputs: {px: x + a*cos(h), py: y + a*sin(h)}
