name: Pendulum
parameters: {m: 2, l: 0.5, I: m*l^2/3, g: 9.81}
coordinates: {theta: 0.1}
lagrangian:
  kinetic: (m*l^2 + I)*der(theta)^2/2
  potential: -m*g*l*cos(theta)
inputs: {torque: theta}
outputs: {angle: theta}
