# A cart-pole that tows a trailer by a spring, beside a wheel that drags on the cart. Relative degrees 4 and 1.
parameters: {mc: 1, mp: 0.2, l: 0.4, mt: 0.5, k: 30, J: 0.1, c: 0.05, g: 9.81}
coordinates: {x: 0, theta: 0, w: 0, phi: 0}
lagrangian:
  kinetic: (mc + mp)*der(x)^2/2 + mp*l*cos(theta)*der(x)*der(theta) + mp*l^2*der(theta)^2/2 + mt*der(w)^2/2 + J*der(phi)^2/2
  potential: mp*g*l*cos(theta) + k*(w - x)^2/2
  dissipation: c*(der(phi) - der(x))^2/2
inputs: {force: x, torque: phi}
outputs: {trailer: w, spin: der(phi)}
