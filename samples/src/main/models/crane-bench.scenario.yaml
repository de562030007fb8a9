# The crane's lift with three encoders, a noisy swing angle, a delay and a load 15 % heavier than modelled.
format: 1
model: crane.model.yaml
plant: {m: 1.15*m}
duration: 6
reference:
  waypoints: [{t: 0, at: [0, -4]}, {t: 3, at: [5, -1]}]
feedback: {period: 0.002}
hardware:
  delay: 0.004
  sensors:
    s: {resolution: 1e-4}
    l: {resolution: 1e-4}
    phi: {resolution: 2*pi/8192, noise: 0.001}
