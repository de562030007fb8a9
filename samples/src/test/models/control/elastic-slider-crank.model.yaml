# A loop driven through a spring: relative degree 4, which the paper's auxiliary system does not have.
parameters: {Jm: 0.02, k: 200, ms: 2, r: 0.1, L: 0.3}
coordinates: {motor: 1, crank: 1, s: 0.34}
lagrangian:
  kinetic: Jm*der(motor)^2/2 + 0.005*der(crank)^2/2 + ms*der(s)^2/2
  potential: k*(motor - crank)^2/2
constraints:
  - (s - r*cos(crank))^2 + (r*sin(crank))^2 - L^2
inputs: {torque: motor}
outputs: {stroke: s}
