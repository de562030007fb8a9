# The cart-pole with the cart's speed as its output: relative degree 1, and a zero at 0 besides the pole's two.
parameters: {mc: 1, mp: 0.2, l: 0.4, Ip: 0.01, g: 9.81}
coordinates: {x: 0, theta: 0}
lagrangian:
  kinetic: (mc + mp)*der(x)^2/2 + mp*l*cos(theta)*der(x)*der(theta) + (Ip + mp*l^2)*der(theta)^2/2
  potential: mp*g*l*cos(theta)
inputs: {force: x}
outputs: {speed: der(x)}
