# A filling machine's carriage with an open can. The liquid's first mode is a lightly damped pendulum.
format: 1
name: Slosh
parameters: {M: 2, ml: 0.25, l: 0.03, c: 2e-4, g: 9.81}
coordinates: [x, wave]
lagrangian:
  kinetic: (M + ml)*der(x)^2/2 + ml*l*cos(wave)*der(x)*der(wave) + ml*l^2*der(wave)^2/2
  potential: -ml*g*l*cos(wave)
  dissipation: c*der(wave)^2/2
inputs: {F: x}
outputs: {x: x}
