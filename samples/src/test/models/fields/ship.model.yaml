# A supply vessel under dynamic positioning: surge and sway forces and a yaw moment, in its own axes.
format: 1
name: Ship
parameters: {mu: 5.3e6, mv: 8.3e6, J: 3.7e9, du: 5e4, dv: 2.7e5, dr: 4.2e8, wind: 0}
coordinates: [north, east, heading]
let:
  surge: cos(heading)*der(north) + sin(heading)*der(east)
  sway: -sin(heading)*der(north) + cos(heading)*der(east)
lagrangian:
  kinetic: mu*surge^2/2 + mv*sway^2/2 + J*der(heading)^2/2
  potential: -wind*east
  dissipation: du*surge^2/2 + dv*sway^2/2 + dr*der(heading)^2/2
inputs:
  X: {north: cos(heading), east: sin(heading)}
  Y: {north: -sin(heading), east: cos(heading)}
  N: heading
outputs: {north: north, east: east, heading: heading}
