# A wheeled robot with a trailer on a hitch: two knife edges and a position constraint together.
parameters: {m: 10, I: 0.5, mt: 4, It: 0.3, a: 0.3, d: 0.8}
coordinates: {x: 0, y: 0, heading: 0, xt: -0.8, yt: 0, psi: 0}
lagrangian:
  kinetic: m*(der(x)^2 + der(y)^2)/2 + I*der(heading)^2/2 + mt*(der(xt)^2 + der(yt)^2)/2 + It*der(psi)^2/2
constraints:
  - xt + d*cos(psi) - x
  - yt + d*sin(psi) - y
velocity_constraints:
  - -sin(heading)*der(x) + cos(heading)*der(y)
  - -sin(psi)*der(xt) + cos(psi)*der(yt)
inputs:
  drive: {x: cos(heading), y: sin(heading)}
  steer: heading
outputs: {px: x + a*cos(heading), py: y + a*sin(heading)}
